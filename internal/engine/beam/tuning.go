package beam

// The settings that were chosen by benchmark. Times are in seconds, and shares are of the time that is left.

// Whole runs.
const (
	guessedStateTime = 6e-6 // for one state, until a run has timed itself
	guessedStates    = 300  // how many states that guess counts for

	hurriedTimePerCity = 150e-6

	firstWidth      = 8    // of the trial
	trialPatience   = 1.5  // times its expected time,
	trialShareOfAll = 0.05 // and this share besides
	leastWidth      = 12
	goodWidth       = 45 // beyond this, a second run gains about as much
	widestSample    = 50 // on a small map, where variety is worth more
	widthJitter     = 2.5
	runPatience     = 3    // times the expected time, after which a run must end
	runShare        = 0.85 // the most for one run

	trialOvertime = 2.5  // the trial must end after so many times what was planned,
	overtime      = 1.2  // or what it was given,
	lastShare     = 0.88 // or this share of all the time, since a late run ends badly and must be mended

	falseStartRanks = 50  // a trial that dies with fewer placed begins again,
	mostStarts      = 3   // up to so many times in all,
	restartShare    = 0.5 // within this share of what was planned

	laysKept = 2 // a run from a sketch leaves the time to lay out a whole route so often

	provenEnds = 1 // the chance, by the end of the time, that a run ends where a good route does

	forwardShare = 0.8 // of an attempt; the rest is for delays, and for its ending
	tailShare    = 0.7
	mostTails    = 4
	shortestTail = 15 // ranks; each further try takes four times as many

	shortestEnding, longestEnding = 0.27, 0.6 // the share of the ranks that is solved again after a run,
	endingRanks                   = 1000      // but no more than this,
	endingWidth                   = 0.55      // at this share of its width

	longEndingRanks = 8000 // after a hurried run, and then half as many again and again,
	longEndingShare = 0.6  // each in this share of the time

	promisingRatio = 1.15 // what a trial may be behind
	fewerDays      = 0.93 // or have so much fewer days, whatever its cost
	competingRatio = 1.04 // runs compete if one has come this close to the best route,
	competingShare = 0.8  // and then get this share of the time
	losingShare    = 0.25 // or else this,
	failingShare   = 0.08 // or this, until one has come to an end at all
)

// FinishingTimePerCity is what the router needs to finish a trial better than a dash, or than its own route would have become.
const FinishingTimePerCity = 15e-6

// The pool.
const (
	poolSize   = 8
	closeRatio = 1.04 // the polish may put a route ahead that is no further behind
)

// The width of the beam.
const (
	ranksPerReview     = 16
	widening           = 0.28 // the width grows with this power of 1 / the ranks left
	lastRanks          = 20   // up to so many before the end
	paceBoost          = 1.15 // states get cheaper as the map empties
	hopelessWidth      = 0.55 // a run that cannot afford this gives up,
	trialShare         = 0.04 // once it has had this share of its cities, and up to half of them,
	trialTimeShare     = 0.16 // or this share of its time
	earlyHopelessWidth = 0.28 // early on, this plus the share placed is enough, as the first states are slow
	restWidth          = 0.35 // one that can be finished by the router stops when it cannot afford this
	sprintWidth        = 0.6  // a sprint takes this share of the time of the narrowest beam
	leastTimedRanks    = 200  // the speed is that over about so many of the latest ranks,
	timedShare         = 0.25 // and this share of those placed
	lookAhead          = 40   // ranks
	usualDearness      = 2    // where the gaps are dearer than this, the beam widens in proportion,
	chasmWidth         = 60   // up to here
	chasmDearness      = 10   // from here, the time of a state says nothing about the others
	narrowestMargin    = 5    // heats behind the best, from which a candidate is dropped
	marginGrowth       = 1.2  // with the logarithm of the width
	staleMargin        = 100  // heats behind the latest buckets, from which a large bush is dropped
	smallestStale      = 20   // cities in such a bush
	forcedNodes        = 3000 // among the last so many, it may be the only way on
	slack              = 1.6  // heats by which a state's children may be behind the cut

	firstBackUp        = 2 // steps; each further setback doubles them
	mostSetbacks       = 7
	setbackWidth       = 3 // what each adds to the width
	keptSteps          = 300
	ranksPerShortening = 128
)

// Windows.
const (
	shortestWindow = 50  // ranks
	windowGrowth   = 3   // from one size to the next
	longestWindow  = 0.7 // of the map
	fewestWindows  = 50  // the largest size must fit the time so often
	windowPatience = 4   // times that part of the time, after which a window must end
	windowMargin   = 0.2 // the share of a window on either side of its aim, at least
)

// The width of a window's beam. Narrow ones find the easy gains in a fraction of the time.
const (
	firstWindowWidth = 4   // on a route from the router; it grows by one each time that windows cover the route,
	windowWidth      = 20  // up to here
	usualWindow      = 100 // ranks; a longer one is narrower,
	windowNarrowing  = 0.4 // by this power of its length
)

// Prices. Each is a factor on the true or the expected one.
const (
	usualHeat     = 1.35 // mean costs of a city
	pendantHeat   = 0.45 // it grows with this power of the cities for each node, as each choice then moves more cost
	sparseDegree  = 5    // with more roads for each city, ways to finish are plenty, and their count is worth less
	sketchHeat    = 1.3  // of a run that goes by a sketch
	mostLift      = 3    // of the trial's price of a day, where they do
	dayWeight     = 1.1
	dearestDay    = 20 // heats; the heat rises to keep a day below it
	pendantWeight = 0.95
	hangWeight    = 0.9
	tipWeight     = 1.04
	depthPrice    = 1.35 // typical squared gaps, for each city that lies between a hanging one and the backbone
	steepestPrice = 22   // heats; beyond this, weights would vanish in a float32
	jitter        = 1.15 // between runs
	sampleJitter  = 1.5
	endNoise      = 3 // heats, in choosing where a run ends

	choiceDiscount     = 0.25 // standard deviations, times the root of its size, as the beam picks a good place for a shape
	fewestPriceSamples = 20
	priceSampleCities  = 2000 // over the square of the size: large shapes are many, and slow to lay out
	pendantShare       = 0.35 // of the cities in pendant trees, that lie between a child and its parent,
	siblingShare       = 0.45 // and of those in its siblings
	mostMass           = 12
)

// Blocks. Sizes are in cities.
const (
	largestTabled = 40
	smallestWoven = 20
	wovenWeight   = 1.5
	roughDepths   = 1.5 // the mean depth from which tables lay a block out badly
	mostOrders    = 30  // of a root and its kids
	mostRoots     = 6
	widestClimb   = 64 // the most siblings of a leaf that may begin the walk
	climbsPerCity = 50 // the most that trying such leaves may take, in shapes and their kids

	callsPerTightening = 25   // the grower then asks for three times the chance
	callsPerWidth      = 4    // or sooner in a narrow beam, which has no use for many blocks
	mostCalls          = 1000 // beyond those that its largest block needs; where all blocks are alike, no chance would stop it
	onlyLikeliest      = 0.9  // the most that it asks for, which leaves room for rounding
	leastLastChance    = 1e-4
)

// The scout.
const (
	scoutedRoughness = 0.1 // a hurried trial is scouted if its bushes are less rough than this

	scoutLag         = 40  // ranks that it looks beyond its plan
	longestStride    = 200 // ranks in a plan,
	strideGrowth     = 10  // and so many more after one that has held
	surprise         = 0.5 // a step is refused if its chance has fallen to this share
	widestScout      = 600
	fairScout        = 3    // with a width of 1, its routes cost a sixth more
	guessesPerState  = 8    // in time
	mostGuessWork    = 4000 // in the mean over a plan; 400 is usual
	scoutTolerance   = 0.2  // at first
	steepnessSamples = 3
	leastSquare      = 1e-3
	smallestGlanced  = 8 // cities

	unscoutedNodes = 3000 // the last ones, where a backbone often meets itself,
	unscoutedTime  = 0.3  // get these seconds,
	unscoutedWidth = 25   // and this width at most
)

// The dash.
const (
	dashDepth = 2  // of the bushes that its search may leave
	dashRoads = 64 // of a hub, that it chooses from
	dashDay   = 6  // the cities by which a bush may be larger, if that saves a day
)

// Luck.
const (
	leastReach = 0.06 // the chance of a way, below which it is not followed
	luckFading = 0.9  // that chance is multiplied by this for each block, as the beliefs grow stale
	luckWidth  = 9    // a wider beam looks less far ahead, as it sees for itself
	mostLuck   = 10   // heats, for one block
	leastLuck  = 1e-6
)

// Beliefs. Drift is the change in the chances of a road's uses.
const (
	convergingShare  = 0.04
	firstRounds      = 20
	firstTolerance   = 0.03
	usualTolerance   = 0.3
	sprintTolerance  = 0.6
	leastDrift       = 0.1 // of the tolerance; a smaller change is not sent
	fewestUpdates    = 15  // that a state may make,
	nodesPerUpdate   = 24  // and one more for each so many nodes left; on a small map, further ones gain nothing
	updatesPerWidth  = 30  // at most: a narrow beam is one that is short of time
	mostUpdates      = 200
	firstChildChance = 0.1 // that a road leads to a hanging city, before any message
	hubRoads         = 8
	exactNodes       = 200 // with fewer left, no node waits
	spareWays        = 3   // a node with so many roads open to the backbone can wait for its update

	firmBelief      = 0.8
	mostRings       = 20 // cut for one state
	ringSteps       = 20 // a cut ring counts as so many steps toward a check
	largestStranded = 2000
	largestChecked  = 3000 // nodes left
	checksPerRun    = 20   // for pockets, times the alarm
	firstAlarm      = 2
	alarmFading     = 0.96
	mostAlarm       = 200
)

// Memory.
const (
	cursorMemory     = 20_000_000 // bytes
	mostCursors      = 200
	nearSteps        = 8 // a cursor moves so far without a thought
	farSteps         = 1 << 10
	bytesPerStep     = 3000    // copying them takes as long as replaying a step
	mostSpareEntries = 1 << 14 // in the spare logs of each size
	mostLogged       = 500_000 // entries; beyond this, the beam narrows, and at twice this it gives up
	arcsPerLogged    = 2       // a large map takes the room of one entry for so many arcs,
	leastLogged      = 100_000 // down to this
	arcsPerEntry     = 8       // in offered bushes, which take the memory of one entry
	mostKeptArcs     = 256     // a spare state keeps room for so many
	mostStepArcs     = 100_000 // updated for one state
	cachedTables     = 1 << 15
	mostShapeWords   = 1_000_000
)

// slowestAnswer is how many times the usual time an answer may take, if its large bushes have not been laid out before.
const slowestAnswer = 8
