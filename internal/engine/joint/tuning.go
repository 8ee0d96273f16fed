package joint

// The settings that were chosen by benchmark. Times are in seconds, and heat is in typical squared gaps.

// Small maps.
const (
	roundTime          = 0.5e-3
	roundTimePerSquare = 0.05e-6 // a round grows with the square of the cities
	freshRoutesShare   = 0.6
	adoptedRounds      = 2 // the length of a round for an answer from elsewhere
	poolSize           = 50

	coldRound    = 0.4 // a round ends at most this hot
	firmestRound = 20
	hottestShare = 0.4 // of a round from a known answer, before which nothing counts as its best
)

// Large maps.
const (
	leastWindow  = 12  // ranks
	windowHeat   = 0.5 // of a stretch's
	coolStretch  = 1.5
	hotStretch   = 7
	leastStretch = 40 // visits
	sizeStep     = 5.5
	sizeJitter   = 1.6
	longStretch  = 400 // a part with no border in so many visits is better taken in windows
	fewestRanks  = 4
	mostStrands  = 200 // in a window; beside hubs, every city would be one
)

// Dear windows. Shares are of the whole cost.
const (
	leastDearWindow, mostDearWindow = 10, 60 // ranks
	leastDearShare                  = 0.02   // a dear window has this in excess,
	dearRatio                       = 3      // and so many times its share of the ranks

	dearPassTime                = 0.02
	dearPassTimePerCity         = 0.4e-6
	longestDearRound            = 5e-3
	coolDearRound, hotDearRound = 1, 16
	idleDearPasses              = 6
	leastDearGain               = 0.005
)

// The annealer.
const (
	stretchCooling = 0.15
	firmHeat       = 2 // above it, only the prestiges feel more heat

	rankMoves     = 2   // for each move of the walk
	rankHeat      = 0.2 // the most that they feel
	ranksFrozenAt = 0.7 // the progress from which they feel none

	endMoves     = 0.08 // the share of moves that begin at an end of the walk,
	repeatMoves  = 0.7  // that begin beside a repeated city,
	pendantMoves = 0.05 // and that may use roads in pendant trees
	dropChance   = 0.7  // that a loose end drops its visit, if it may
	lookChance   = 0.6  // that it looks for a step that closes the move
	detourChance = 0.2  // that it adds a visit, if it may
	usualSpan    = 40   // changes that span more visits are judged less often, in proportion

	shiftMoves       = 0.5 // the share of moves that lift out a piece and put it in elsewhere
	bridgeChance     = 0.3 // that a loose end, in its first steps, tries to close through a third city
	longBridgeChance = 0.5 // that a joint with no city beside both ends tries two cities
	trimChance       = 0.3 // that an open joint drops a spare visit although that does not close it

	quenchHope  = 8 // a proposal is quenched if it is within about this many usual gains of being accepted
	quenchReach = 3
)
