package joint

// The settings that were chosen by benchmark. Times are in seconds, and shares are of the time that is left.

const (
	roundTime, roundTimePerSquare = 0.5e-3, 0.1e-6 // a small map's round grows with the square of its cities
	freshRoutesShare              = 0.6
	poolSize                      = 80
)

// The joint search. Heat is in units of a typical squared gap.
const (
	coolStretch, hotStretch = 1.5, 7
	stretchCooling          = 0.15
	firmHeat                = 2   // above it, only the prestiges feel more heat
	rankHeat                = 0.2 // the most for moves of ranks alone

	endMoves     = 0.08 // the share of moves that begin at an end of the walk,
	repeatMoves  = 0.7  // that begin beside a repeated city,
	pendantMoves = 0.05 // and that may use roads in pendant trees
	dropChance   = 0.7  // that a loose end drops its visit, if it may
	lookChance   = 0.6  // that it looks for a step that closes the move
	detourChance = 0.2  // that it adds a visit, if it may
	usualSpan    = 60   // changes that span more visits are judged less often, in proportion

	quenchHope  = 8 // a proposal is quenched if it is within about this many usual gains of being accepted
	quenchReach = 3
)
