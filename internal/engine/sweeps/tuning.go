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

// The weaver. A reach is a price, given as the ranks of a step that costs as much.
const (
	firstReach       = 5    // of a missed city
	urgencyPerMove   = 0.1  // by which that grows
	leastUnit        = 0.25 // of the mean squared gap
	movesPerClearing = 4    // one in so many goes through a city nearby
	mostMoves        = 50_000
	mostLogged       = 1_000_000 // cities; a cover with more gives up, which bounds its memory

	longestArm        = 40  // cities with more than two roads
	landingChance     = 0.6 // that an arm ends at such a city of the strand
	lookCounts        = 3   // an arm looks at 1, 2 or 4 neighbours,
	stepsPerLookCount = 4   // and keeps to that for about so many steps
	longestPiece      = 100 // cities that a move may take out, beside twice those that it puts in,
	piecePerReach     = 4   // and so many more for each rank of reach

	leastRoom = 1e-11 // between two cities along a strand; far above the rounding error
)

// Absorbing an excursion.
const (
	absorbedCheckpoints = 3    // that the beam looks back, to tell whether it can be done
	longestAbsorbed     = 24   // its visits
	mostUnabsorbed      = 5    // after so many failures, the others are left alone
	absorbingMoves      = 2000 // of the first try, and twice as many for each next one,
	excursionShare      = 0.15 // within this share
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
	leastTrialShare   = 0.03  // beyond its share of the ranks
	finishShare       = 0.9

	widenShare = 0.6
	driveShare = 0.5
	mostMisses = 2
	leastGain  = 0.002

	passesHope     = 4 // how far above the rival their rough forecast may be
	shortestSweep  = 4 // roads from end to end; a shorter map has hubs, and is left to the shuttle
	mostPassVisits = 8 // for each node

	longestShuttle = 4 // visits for each city
	shuttleHope    = 3 // how far behind a shuttle may be with rough prestiges
)

// Ears.
const (
	calmEarTime = 2.3e-3 // for each excursion. With less, the weaver makes haste,
	mostHaste   = 16     // up to this

	firstMoves   = 200 // for each city in the first round,
	effortGrowth = 4   // and so many times more in each next one

	unluckyFailures = 50 // a first round may have so many,
	failuresPerDay  = 2  // and so many more for each day that it has saved

	lateRounds     = 3    // a braid goes on only while there is time for so many rounds
	pairShare      = 0.3  // for the first round with two strands, which is by far the slowest
	stalledShare   = 0.5  // a round that leaves more of the excursions is the last,
	slowRoundShare = 0.15 // if the next would take more than this of the planned time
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
