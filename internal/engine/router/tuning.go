package router

// The settings that were chosen by benchmark. Times are in seconds, and shares are of the time that is left.

const (
	routeShare        = 0.35
	mostRouteShare    = 0.85   // if a cover will not close or its rings will not merge
	routeTimePerNode  = 500e-6 // the route has settled by then
	startTimePerNode  = 50e-6
	rescueShare       = 0.7
	rescueTimePerNode = 3e-6
	leastRouteGain    = 0.003 // the share of the score that a further slice of polishing must promise
	hopeOfDay         = 0.05  // the chance that it saves a day
)

// The router. Heat, credit and room are in its unit: the typical cost of leaving one node hanging.
const (
	dearestTip = 5 // a moving end pays at most the load of this many nodes for a tip

	planTimePerGate = 150e-6

	closingSteps          = 64    // per node: the work after which a cover's ends come of age,
	closingStepsPerSecond = 1.5e6 // or sooner, if that is more than the time allows
	closingHeat           = 0.08
	ageingCredit          = 0.5  // for an end that has grown older by 1
	stuckCredit           = 0.15 // for one that ends its turn where it began

	coverHot, coverCold             = 0.15, 0.03
	coverCreditHot, coverCreditCold = 1.6, 0.8 // the limit of an end's purse

	mergeStepsPerCity = 200  // a ring is given up when the worms are this long
	stepsPerRingPrice = 400  // a merge may cost one unit for this many steps of a worm,
	lastRingPrice     = 30   // and this many units when the time is up
	costlyRings       = 0.05 // the share of the cost from which rings get extra time

	strandedNodes = 4 // a bush of this many is a region that the backbone has missed

	polishHot, polishCold = 0.18, 0.04
	longestWormPerSecond  = 1e5
	wormCold, wormHot     = 0.5, 2.2 // to be divided by the logarithm of its length
	wormRoom              = 1.4      // how far it may rise above where it began
	wormCredit            = 1.2
	wormSpendingOdds      = 24
	freshRoads            = 0.85 // the share of steps that take the road least lately tried
	sheddingWorms         = 0.7
	mostShedding          = 0.3

	zoneCities       = 45  // a zone holds at least so many on average,
	zonesPerRootTime = 250 // and more if time is short: an end's chance to hit it falls with their number
	passTimePerNode  = 5e-6
	mostZonePasses   = 1000
	zoneHeat         = 0.07
)
