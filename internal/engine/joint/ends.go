package joint

import (
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/problem"
)

// withNewEnd drives the cities at one end of an answer's walk again, so as to stop at any of them. The old end is then
// the tip of a long excursion, which often closes into a loop and saves a day. The annealer's own moves could get there
// only by paying for each step of the way back.
func withNewEnd(a problem.Answer, rng *anneal.Random) problem.Answer {
	walk := slices.Clone(a.Walk)
	if rng.OneIn(2) {
		slices.Reverse(walk)
	}
	cut := len(walk) - 2 - rng.Below(len(walk)/endParts)
	end := walk[cut:]
	var arrivals []graph.Road
	for v, parent := range problem.FirstArrivals(end, len(a.Prestige)) {
		if parent >= 0 {
			arrivals = append(arrivals, graph.Road{A: parent, B: int32(v)})
		}
	}
	tree := graph.New(len(a.Prestige), arrivals)
	return problem.NewAnswer(append(walk[:cut], graph.TreeTour(&tree, end[0], rng.Pick(end))...), a.Prestige)
}
