package beam

import (
	"math"

	"taxi/internal/anneal"
)

// A pace sets the width of the beam so that a run ends in time. The beam widens toward the end, where there is less
// choice and a mistake cannot be put off.
type pace struct {
	b, most anneal.Budget // what it plans on, and what it may take rather than give up
	began   float64
	mean    float64 // the width, if there is time for it
	size    float64
	area    float64 // the sum of the widths so far, over all ranks
}

func newPace(b, most anneal.Budget, mean float64, size int) *pace {
	return &pace{b: b, most: most, began: b.Time(), mean: mean, size: float64(size)}
}

// width returns the width for the next ranksPerReview ranks, or 0 if the run cannot end in time.
func (p *pace) width(placed int) int {
	left := p.size - float64(placed)
	seconds := (p.b.Time() - p.began + guessedStates*guessedStateTime) / (p.area + guessedStates) // for each unit of area
	affordable := p.b.Left() / seconds / left
	if p.most.Over() || p.most.Left() < hopelessWidth*seconds*left && float64(placed) > p.size*trialShare {
		return 0
	}
	width := min(p.mean*math.Pow((p.size+lastRanks)/(left+lastRanks), widening), affordable*paceBoost) * (1 - widening)
	// Rounding by the area so far gives a narrow beam the right width on average.
	rounded := max(1, int(width+math.Mod(p.area*math.Phi, 1)))
	p.area += float64(rounded * ranksPerReview)
	return rounded
}
