package layout

// The settings that were chosen by benchmark. Times are in seconds, and shares are of the time that is left.

// Levels.
const (
	levelRatio = 0.6   // a level gets a search if it is this much smaller than the last that did
	smallLevel = 200   // nodes; a smaller one soon has nothing left to find
	lightRatio = 1.15  // a node may be removed if it weighs this much of the lightest third at most
	keyNoise   = 0.05  // so that no two coarsenings are alike
	almostOne  = 0.999 // rounds by chance, but never a whole number up

	placingNoise = 0.1  // ranks; it parts the leaves that come back to one parent
	tieBreak     = 1e-6 // and this puts a parent first
	tiny         = 1e-9

	longestSmoothing  = 8.0 // smoothing runs from the long waves to the short, in units of a level's stiffness
	shortestSmoothing = 0.3
	smoothingDecay    = 0.8
	hurriedDecay      = 0.3 // and by this much more
)

// Cycles. A level's time grows with powers of its energy and size, and a fresh order is decided on coarse levels.
const (
	cycleTime       = 1.3e-5 // per city
	fairTimePerCity = 1.5e-6 // for smoothing the finest levels
	mostCycles      = 400
	firstCycleShare = 0.9  // at most; it counts for two
	finishingCycles = 0.1  // kept for a last, cool search of the best order
	wideCost        = 12   // times the least cost, from which fresh orders are worth trying
	mirrorShare     = 0.05 // for each of an order and its mirror image

	freshEnergyPower = 0.8
	freshSizePower   = 0.35
	laterEnergyPower = 0.67
	laterSizePower   = 0.55
)

// Pools of orders.
const (
	poolTimePerNode = 35e-6 // for each order
	largestPool     = 300
	growingShare    = 0.8   // the rest is for crossing them
	eliteShare      = 0.3   // of the pool, that takes grafts
	donorBias       = 1.5   // toward the better orders
	graftRatio      = 1.2   // an order further behind has nothing to give
	twinDistance    = 0.002 // of the pool's range: two energies so close belong to one order
)

// Kicks. Heat is in units of a typical move at the same place.
const (
	kickShare      = 0.97 // the rest is for the last descent
	kickHeat       = 0.7
	hotTimePerNode = 30e-6 // a shorter run starts cooler, as it could not undo what a hot start does
	frozenAt       = 0.9   // the progress at which the heat is 0
	kicksPerSecond = 5e4   // for each second left, in one pass, so that a short run still has several passes
	runRate        = 0.3   // of kicks to a run of ranks, beside those to a small subtree
	slideMargin    = 0.15  // a slide looks on while it is no further above its best
	leastSlideGain = 1e-4  // less is rounding
	passOptimism   = 1.2   // what the next pass of a repair may gain, over the last
)

// Building the levels.
const (
	setUpTimePerCity    = 0.8e-6
	citiesPerExtraVisit = 2 // a visit beyond two for each city takes as long as so many cities
)

// Chasms. Prices are in crossings of the chasm.
const (
	mostCrossings = 100  // a gap is a chasm if so many steps across it would cost as much as the whole walk
	leastWaste    = 0.3  // the share of the energy that the steps across chasms must waste
	recutRatio    = 0.5  // at most, to the time of the cycle before
	idleRecuts    = 40   // for each chasm
	mostFlips     = 10   // that even out one try
	rootFlipOdds  = 4    // one try in so many begins by flipping the whole tree
	pricePerBit   = 0.45 // of the number of cities that are still on the wrong side
	evenBonus     = 1    // for a flip that leaves none
)

// Sections.
const (
	fewestToCut      = 1500 // cities
	sectionCities    = 300
	longestSection   = 2000 // cities; longer ones must not hold most of the cost
	hurriedParts     = 4    // unless time is short, and they hold at most one in so many cities
	longStep         = 3    // ranks; shorter steps have little to gain
	crowdReach       = 1    // times its length: how far a long step may want to move other cities
	mostCrowd        = 60   // the sum of the lengths of the steps that may reach over a cut
	longestUsualStep = 12   // a step's potential counts in full from here
	potentialPower   = 0.7  // time goes by less than the potential, since gains level off
	anchorParts      = 7    // each end of a section is held in place by the mass of one of so many parts of it
	leastTimePerCity = 4e-6
)
