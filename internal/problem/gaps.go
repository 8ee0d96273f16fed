package problem

import (
	"slices"

	"taxi/internal/num"
)

const (
	typicalShare = 0.97 // of the gaps, the narrowest
	leastSquare  = 1e-3 // so that one can divide by it where all values are equal
)

// LeastCost sums the squared gaps between sorted values.
func LeastCost(values []int32) (cost uint64) {
	for r := 1; r < len(values); r++ {
		gap := uint64(values[r] - values[r-1])
		cost += gap * gap
	}
	return cost
}

// Floors returns, for each rank, the sum of the squared gaps up to there: the least cost of climbing to it.
func Floors(values []float64) []float64 {
	floors := make([]float64, len(values))
	for r := 1; r < len(values); r++ {
		floors[r] = floors[r-1] + num.Square(values[r]-values[r-1])
	}
	return floors
}

// TypicalSquare returns the square of a typical gap between sorted values, measured over a few ranks. The
// widest places are left out, since a good answer crosses them with a single step, and so they decide little.
func TypicalSquare(values []float64) float64 {
	span := min(8, (len(values)+3)/4)
	squares := make([]float64, len(values)-span)
	for r := range squares {
		squares[r] = num.Square((values[r+span] - values[r]) / float64(span))
	}
	slices.Sort(squares)
	widest := squares[max(0, int(typicalShare*float64(len(squares)))-span)]
	for r, s := range squares {
		squares[r] = min(s, widest)
	}
	return num.Sum(squares)/float64(len(squares)) + leastSquare
}

// evenSquares is how many typical squares the mean squared gap may be, before a few chasms hold most of the least cost.
const evenSquares = 4

// Unevenness is 1 for values without chasms, and rises with the share of the least cost that those hold.
func (s *Search) Unevenness() float64 {
	return max(1, float64(LeastCost(s.Values))/float64(s.Cities())/s.Typical/evenSquares)
}

// HasChasms reports whether a few gaps hold most of the least cost.
func (s *Search) HasChasms() bool { return s.Unevenness() > 1 }
