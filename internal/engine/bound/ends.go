package bound

import (
	"taxi/internal/anneal"
	"taxi/internal/forcing"
	"taxi/internal/graph"
)

// largestKnot bounds the cities that one search for a knot takes to be inner.
const largestKnot = 64

// HasNoPath reports whether forced roads prove that one day is too few. A knot is a set of cities that cannot all be passed
// through, so a Hamiltonian path ends in it; a leaf is the smallest. Three knots with no city in common would need three ends.
//
// No more days can be proven in this way. With two, a walk can pass any knot by coming back on the other day.
func HasNoPath(g *graph.Graph, b anneal.Budget) bool {
	roads, knots := forcing.New(g, b.Clock), 0
	inKnot, searchedFrom := make([]bool, g.Cities()), make([]int32, g.Cities())
	var inner []int32
	for _, degree := range [2]int{1, 2} {
		for seed := range int32(g.Cities()) {
			if g.Degree(seed) != degree || searchedFrom[seed] != 0 || b.Over() {
				continue
			}
			// Each city that is left with no road to spare is taken to be inner in its turn.
			inner, searchedFrom[seed] = append(inner[:0], seed), seed+1
			for i := 0; i < min(len(inner), largestKnot); i++ {
				mark := roads.Mark()
				if !roads.Require(inner[i]) {
					for _, v := range inner[:i+1] {
						inKnot[v] = true
					}
					knots++
					break
				}
				roads.Touched(mark, func(touched int32) {
					consider := func(v int32) {
						if roads.Left(v) <= 2 && !inKnot[v] && searchedFrom[v] != seed+1 {
							inner, searchedFrom[v] = append(inner, v), seed+1
						}
					}
					consider(touched)
					if roads.Used(touched) == 1 && g.Degree(touched) <= largestKnot {
						for _, v := range g.Near(touched) {
							consider(v)
						}
					}
				})
			}
			roads.Undo(0)
			if knots > 2 {
				return true
			}
		}
	}
	return false
}
