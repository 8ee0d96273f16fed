package jumps

// The settings that were chosen by benchmark. Tolls and fees are in heats, and heat is in the board's units of cost.

const (
	mostVisits = 640
	memoBits   = 14
	rounding   = 1e-7
)

// The worm. Most of these are chances.
const (
	mostSteps    = 3 // of a move
	triesPerStep = 4

	startAtJump   = 0.85
	startInKnot   = 0.45
	startAtEnd    = 0.04
	newEndChance  = 0.08 // that a step makes a new end of the walk,
	leafEndChance = 0.25 // or does so at a leaf
	dropChance    = 0.6  // that the head drops its visit, if the city has another
	addChance     = 0.4  // that it tries to add one,
	addReach      = 8    // within about so many ranks
	lookChance    = 0.2  // that the head looks for a step that closes the walk
	deadEndChance = 0.2  // that it moves to a city from which it can only go back
	turnChance    = 0.3  // that head and tail change roles
)

// Judging a move.
const (
	freshChance = 0.1
	mostGain    = 15 // a move that would have to save more is not judged
	settleHope  = 4  // heats that settling may gain, beyond what the crossings tell
	settleReach = 4  // ranks around a swap that are looked at again

	rankMoves       = 0.05 // the share of moves that change only ranks,
	reversals       = 0.3  // and of those, that reverse them
	rankHeat        = 0.5  // their share of the heat
	longestRankMove = 16
)

// Tolls and fees.
const (
	movesPerTick   = 16
	ticksPerFading = 10

	leastRise, mostRise = 0.12, 0.6 // of a price in a tick. Long folds like little, and an end that the map pins down needs much.
	brokenFade          = 0.0012    // the share of a price that fades in a tick, while there is a jump,
	wholeFade           = 0.004     // and while there is none

	feeStep     = 0.0015
	brokenTicks = 9 // the fees aim at so many ticks with a jump for each without,
	cappedTicks = 8 // and so many within the cap for each beyond

	leastFee, firstFee, mostFee          = 1.5, 10, 300
	leastDayFee, firstDayFee, mostDayFee = 3, 30, 3000

	targetShare = 0.85 // of the cap's best excess
	usefulRatio = 1.3
	slopeBelow  = 0.1
)

// Epochs.
const (
	epochTicks    = 1800
	mostHeat      = 8
	heatPerExcess = 0.4
	heatSpread    = 0.4 // an epoch begins at least this hot,
	cooling       = 0.4 // and cools by this factor

	firstReturn, lastReturn = 0.3, 0.8 // the chance that it begins at its cap's best walk,
	borrowChance            = 0.15     // or else where the last epoch ended

	firstHope, lastHope = 0.65, 0.2 // the share of a cap's excess that more search may save
	gainPower           = 0.25      // a cap's weight grows with this power of what it may gain
	unknownGain         = 0.01
	outsiderWeight      = 0.06 // of a cap that would not win even so
	untriedWeight       = 0.8  // of one below all known walks,
	untriedFade         = 0.1  // and what is left of that at the end
)
