package paths

// The settings that were chosen by benchmark. Work is in the clock's units.
const (
	idlePairings  = 40         // rounds that may pair no ends, times the ends too many
	mostUnpaired  = 3          // pairs of ends too many, summed over tries, after which there is most likely no path
	firstPatience = 30_000_000 // work without progress; each try gets a quarter more

	attackedSlots = 1 << 16 // the size of the table of prices
	piecePrice    = 16      // of a piece that was never attacked
	uphillOdds    = 10      // a trail that does not pay is taken once in so many times
	pathOdds      = 8       // and an attack begins at an end of the path
	trailsTried   = 2       // in one attack
	leastReach    = 24      // nodes that its search may meet
	workPerNode   = 30      // for counting the pieces afresh
)
