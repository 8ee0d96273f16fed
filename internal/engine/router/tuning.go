package router

import "taxi/internal/bushes"

// The settings that were chosen by benchmark.

// Times are in seconds, and shares are of the time that is left.
const (
	beginShare         = 0.35
	hurriedTimePerNode = 7e-6   // a start that gets less is in pieces, which nothing later can mend,
	hurriedShare       = 0.7    // so it may take up to this share
	overrunShare       = 0.2    // more, at most
	slowOverrunShare   = 0.35   // or this where cycles are short, which makes closing and merging slow
	mostRouteShare     = 0.85   // if a cover will not close or its rings will not merge
	routeTimePerNode   = 500e-6 // the route gains no more by then
	startTimePerNode   = 50e-6  // and its start by then
	startPatience      = 3      // times that, after which a start must end
	planTimePerGate    = 150e-6

	citiesPerManyDays = 100 // with more days than one in so many, a start is careful

	carefulShare      = 0.8  // of the most that a start may take
	carefulPlanShare  = 0.92 // of that, with the merging
	planShare         = 0.3  // of a start, for the way through towns
	pairShare         = 0.3  // at most; pairing takes far less on all but dense maps
	coverShare        = 0.8  // the rest is for merging,
	mergeShare        = 0.6  // which plans on less than it has, since it tends to run over
	coldCoverShare    = 0.25 // for a cold pass before the hot one
	samplePolishShare = 0.15 // the rest is for aligning
	lastPolishShare   = 0.5  // to mend what merging has broken

	sliceShare   = 0.044
	hopeOfDay    = 0.05 // the chance that it saves a day
	persistUntil = 0.9  // the share of the whole time at which slices end,
	layoutShare  = 0.3  // or this much sooner
	heavyLoad    = 0.1  // if the bushes add this share to the cost, or hold it of the core

	restartDays   = 16 // with fewer, every other slice is for a fresh start,
	restartSlices = 3  // if that takes no more than so many
)

// A survey. Shares are of the core's nodes.
const (
	surveyedNodes = 10_000 // at least
	tangledBlock  = 0.9    // a tangled map has this share in one block,
	tangledLevel  = 0.03   // this share at one distance from a node,
	tangledPaths  = 0.25   // and fewer paths than this share in a cover
)

// The model.
const (
	pathLoad     = bushes.PathLoad
	freeChildren = 4 // so many fit beside their parent; with more, the load grows with their cube
	fanLoad      = 0.1
	beyondLoad   = 0.005 // the same for their descendants,
	mostBeyond   = 4     // of which so many count for each child

	tangledHanging = 1. / 3 // with more of its nodes hanging, a map is not like a random one

	roadsPerCity  = 8  // in choosing the ends: the distance between them that is worth one more city on the way
	lopsidedParts = 64 // a start is bad if one part in this many hangs from one node

	cheapestDays, dearestDays = 0.6, 8 // a sample's price of a day, over the true one

	mostRelief   = 2
	reliefCities = 2000 // on a smaller map the search for towns cannot tell whether cycles are short

	roundingError = 1e-6
)

// Loose ends. Heat, credit and room are in node prices.
const (
	dearestTip    = 5  // a moving end pays at most the load of this many nodes for a tip,
	affordableDay = 50 // unless there is relief, and a day costs less than so many

	stepsPerTurn                    = 128
	closingSteps                    = 64    // per node: the work in which a cover's ends grow older by 1,
	closingStepsPerSecond           = 1.5e6 // or sooner, if that is more than the time allows
	closingHeat                     = 0.08
	closingCredit                   = 0.6  // the limit of a new end's savings, which rises with age
	ageingCredit                    = 0.5  // for an end that has grown older by 1
	stuckCredit                     = 0.15 // for one that ends its turn where it began
	fewEnds, nodesPerFewEnd         = 20, 20
	patientRounds                   = 3      // or so many, if each
	endsPerClosing                  = 200    // closes less than one in so many
	hopefulEnds, nodesPerHopefulEnd = 500, 2 // with more ends, the planned time falls with their square
	lateRounds                      = 20     // in a hurry, so many close most of the ends that can be closed
	desperateAge                    = 8
	franticAge                      = 200  // an end then retreats,
	turnsPerRetreat                 = 8    // at one turn in so many
	hopelessAge                     = 1000 // no end goes on for ever; the paths that are left open are hung

	carefulEffort         = 20  // times the closing steps
	citiesPerCarefulEnd   = 3   // at least
	shortestCareful       = 4   // roads, from the busiest node to the farthest
	nodesPerSquaredLength = 5   // a map with more branches like a tree,
	sparseRoads           = 2   // unless it has so many roads for each node
	thinAspect            = 100 // a thin map is so many times longer than wide
	smallRing             = 16  // nodes
	smallRingOdds         = 100 // against a careful step that closes one

	coverHot, coverCold             = 0.15, 0.03
	coverCreditHot, coverCreditCold = 1.6, 0.8 // the limit of an end's savings
)

// Worms and trades.
const (
	firstMergeSteps   = 16
	manyRings         = 100
	mergeStepsPerCity = 200            // a ring is given up when the worms are this long
	stepsPerRingPrice = 400            // a merge may cost one node price for this many steps of a worm,
	lastRingPrice     = 30             // and this many when the time is up;
	endRingPrice      = 0.7            // for an end of the walk, this many for each doubling of its steps
	hungRingLoad      = 1.5 * pathLoad // per city: a hung ring also strains the bushes around it
	lastingDays       = 0.25           // the share of hung rings whose day worms will not win back, on a map with short cycles
	costlyRings       = 0.05           // the share of the cost from which merging does not give up by itself
	mergeTimePerLoss  = 3              // the share of the time that rings are worth, over their share of the cost

	polishHot, polishCold = 0.18, 0.04
	longestWormPerSecond  = 1e5
	wormCold, wormHot     = 0.5, 2.2 // to be divided by the logarithm of its length
	wormRoom              = 1.4      // how far it may rise above where it began
	wormCredit            = 1.2
	stepsPerSide          = 32  // after which the other end of the strand moves
	stepsPerReading       = 256 // of the clock
	wormSpendingOdds      = 24
	freshRoads            = 0.85 // the share of steps that take the road least lately tried
	sheddingWorms         = 0.7  // the share of worms that shed rings,
	mostShedding          = 0.3  // at up to this share of their steps

	tradesPerEndTrade = 8 // of those that find no way out of their bush, one in so many looks for an end of the walk

	trailPerNode, leastTrail = 4, 50_000 // a worm turns back at this length, which bounds its memory
)

// Rotations of one tip.
const (
	fewestRotations, mostRotations = 64, 4096
	idleRotationShare              = 0.25 // for those that save no day; to take them back may take as long again
	rotationsPerCity               = 8    // of its bush, at most
)

// Aligning.
const (
	evenGaps         = 1.05 // if the least cost is within this factor of what equal gaps would give, there is nothing to align
	zoneCities       = 45   // a zone holds at least so many on average,
	zonesPerRootTime = 250  // and more if time is short: an end's chance to hit it falls with their number
	riskPower        = 2.5  // of a gap
	passTimePerNode  = 5e-6
	briefPassTime    = 0.012
	briefPassShare   = 0.4 // of the time, where the values have chasms
	mostZonePasses   = 1000
	zoneHeat         = 0.07

	wholePasses = 0.6 // the share that begins at the lowest rank, at first;
	keptGrowth  = 0.7 // the part that a pass leaves alone grows by this much in time,
	mostKept    = 0.9 // up to here
)
