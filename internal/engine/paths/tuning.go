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

// Towns.
const (
	townReach          = 16 // cities searched from each end of a road for a short cycle through it
	searchesPerFailure = 1.5
	largestTown        = 64     // cities, each a bit of one word
	townGain           = 3      // towns are shrunk only if the map gets so many times smaller
	crossingTries      = 20_000 // steps of the search for a path through one town
	plainTries         = 5      // one try in so many ignores them
)
