package sweeps

// The settings that were chosen by benchmark. Times are in seconds, and shares are of the time that is left.

// Regions and strips. A span is how far apart in number a road's ends are, on average.
const (
	widestLevel    = 16 // cities in a thin level, for each road of a city
	smallestRegion = 8
	mostRegions    = 50
	smallestBranch = 16 // cities; a smaller one is toured depth first

	leastNightShare = 0.15 // a region with fewer of the nights cannot repay what the router and the beam would gain
	mirrorGain      = 2    // by which the gaps under a region must shrink, for the walk to be turned around

	voltageShare       = 0.05
	voltageTimePerCity = 3e-6
	fewestRounds       = 8
	settledCurrent     = 1e-9
	tieNoise           = 1e-6
	leastCurrent       = 0.02 // a road with less is in a dead end,
	deadEndSpans       = 4    // if there are so many spans of such
	mixedSpans         = 4    // over which the two sides are interleaved
	leastHeaviest      = 8    // cities of excursions that one step may bring
)

// Fronts.
const (
	mostStrands      = 12
	fewRoads         = 8 // a node with more is dense
	mostChoices      = 3 // of the next node, for each head
	mostDenseChoices = 1
	mostInspected    = 3 // neighbours of a dense node
	mostTeams        = 24
	lagSpans         = 5  // a node that waits longer will cost a day
	lagMargin        = 32 // and is hung when the ring of bits has only this room left
	leastRingWords   = 4
	ringSpans        = 8
)

// The beam. Prices are in squared gaps.
const (
	narrowBeam       = 10
	widestBeam       = 2000
	mostSteps        = 3_000_000 // kept in memory
	guessedFrontTime = 0.6e-6    // until a run has timed itself
	guessedFronts    = 2000      // how many fronts that guess counts for

	margin        = 60 // behind the best, from which a front is dropped
	dearestDay    = 30 // times the square of span and strands
	excursionCost = 4  // for each of its cities
	usualDrag     = 0.4
	dragJitter    = 1.5
	endDrag       = 12 // the drag doubles so many spans before the end
	localRanks    = 40 // over which the gaps are averaged
	leastSquare   = 1e-3

	ranksPerCheckpoint = 16
	keptCheckpoints    = 16
	mostSetbacks       = 6
	leastRetryWidth    = 8
	retryGrowth        = 1.5    // of the width, at each setback; going further back helps more than doubling it
	firstTryShare      = 0.5    // of the time, when it is short: a retry may save a day, and width only some cost
	keptRetryShare     = 0.08   // of a run's time, which only retries may use
	retryingWidth      = 3      // a run that cannot afford this has no time for them
	widthPerSetback    = 3      // a run makes one retry for so much width that it can afford, before it settles for absorbing
	ampleWidth         = 100    // one that can afford this may do so from its start
	wasteRatio         = 4      // retries that did not help may take one part in so many,
	freeRetries        = 20_000 // beyond this many fronts
)

// Absorbing an excursion.
const (
	absorbedCheckpoints = 3    // that the beam looks back, to tell whether it can be done
	longestAbsorbed     = 24   // its visits
	mostUnabsorbed      = 5    // after so many failures, the others are left alone
	absorbingTries      = 10   // for one excursion,
	excursionShare      = 0.15 // within this share; the first has
	mostReroutings      = 300  // at most, and each next one so many more
	tidyReroutings      = 60   // to make the result cheaper
	mostSettling        = 50   // looks at a rank, for each city that they have moved
	longestPiece        = 12   // cities, of the way that one takes out,
	longestWay          = 16   // and of the one that it puts in
	mostWaySteps        = 400  // in the search for that
	tidyWeight          = 1e12 // of a missed city while it tidies, in squared steps of rank
)

// Choosing.
const (
	trialRanks        = 600
	trialSpans        = 10
	trialExcursions   = 10    // a trial ends with more
	trialShare        = 0.25  // a run that has come further, in both time and ranks, goes on whatever its excursions
	tellingShare      = 0.125 // of the ranks, from which a forecast counts in full
	unluckyExcursions = 2     // see hope
	strandCost        = 1.3   // the least that a further strand adds, over the least cost
	choosingShare     = 0.2   // after this, the most promising is finished and no other is tried
	lateChoosingShare = 0.7   // or after this, if that one is finished or has lost after a flawless trial
	turningShare      = 0.5   // within which a sweep that has lost may begin again from the other end
	leastTrialShare   = 0.03  // beyond its share of the ranks
	finishShare       = 0.9

	widenShare = 0.6
	driveShare = 0.5
	mostMisses = 2
	leastGain  = 0.002

	idleRedrawings = 40 // of the crowded ears, without saving a pass
	nearEars       = 4  // late ones that are asked whether they overlap an ear

	passesHope     = 4 // how far above the rival their rough forecast may be
	shortestSweep  = 4 // roads from end to end; a shorter map has hubs, and is left to the shuttle
	mostPassVisits = 8 // for each node

	longestShuttle = 4 // visits for each city
	shuttleHope    = 3 // how far behind a shuttle may be with rough prestiges
)

// Ears.
const (
	earSlack     = 0.25 // the share of its time by which a try may fall behind its pace
	earTries     = 30   // for each city that has none yet,
	mostEarTries = 300  // or up to this many until one is found
	mostEarSteps = 100  // that a try takes either way, counting those that it refuses
	oldCityOdds  = 4    // against a step to a city that has an ear already
	earCityWorth = 20   // places on the backbone that an ear may span for one more new city
)

// Meanders.
const (
	meanderDays   = 4 // in their forecast, beside those of the bound
	meanderTries  = 12
	mostWays      = 32 // to new nodes, among which a pass chooses
	meanderDetour = 2  // steps by which such a way may be longer than the shortest
	meanderLag    = 20 // spans by which a pass may go back

	cheapestStep, dearestStep = 0.4, 4 // in spans of height
)

// Among hubs.
const (
	earsPerHub    = 2  // at least
	longestHubEar = 64 // slots; a city with no shorter ear is left to an excursion
)

// Roaming.
const (
	roamingDays     = 6 // for a plateau, in the forecast
	knotDays        = 2 // see detours
	chainSteps      = 0.25
	mostDayWork     = 150  // for each city and each end of a road
	smallPlateau    = 4000 // cities; a smaller one is covered so many times as it fits in this, and the best is kept
	mostRoamingDays = 100  // a plateau that is on course for more is cut in two,
	tellingDays     = 4    // as judged from this day on,
	lastTellingDay  = 24   // until this one
)
