package cover

import (
	"taxi/internal/anneal"
	"taxi/internal/graph"
)

// spareFailures are the searches that may fail on any map.
const spareFailures = 100

// Towns groups the nodes that lie on short cycles together. For each road it searches about reach nodes from either end.
// It returns nil as soon as more than one search in so many has failed, as on a random map.
func Towns(g *graph.Graph, reach int, searchesPerFailure float64, clock *anneal.Clock) graph.Sets {
	sets := graph.NewSets(g.Cities())
	searchedBy, from := make([]int32, g.Cities()), make([]int32, g.Cities())
	var queue []int32
	// cycleThrough searches from both ends of a road in turn, and unites the nodes of the cycle that it finds.
	cycleThrough := func(u, v, stamp int32) bool {
		queue = append(queue[:0], u, v)
		searchedBy[u], searchedBy[v], from[u], from[v] = stamp, -stamp, none, none
		for i := 0; i < len(queue) && len(queue) < 2*reach; i++ {
			x := queue[i]
			near := g.Near(x)[:min(g.Degree(x), reach)]
			clock.Spend(5 * len(near))
			for _, y := range near {
				if searchedBy[y] == -searchedBy[x] && (x != u && x != v || y != u && y != v) {
					for _, z := range [2]int32{x, y} {
						for ; z != none; z = from[z] {
							sets.Unite(u, z)
						}
					}
					return true
				}
				if searchedBy[y] != stamp && searchedBy[y] != -stamp {
					searchedBy[y], from[y], queue = searchedBy[x], x, append(queue, y)
				}
			}
		}
		return false
	}
	var searches, failures int32
	for v := int32(g.Cities() - 1); v >= firstNode; v-- {
		for _, u := range g.Near(v) {
			if u < v && sets.Find(u) != sets.Find(v) {
				searches++
				if !cycleThrough(u, v, searches) {
					failures++
				}
			}
		}
		if failures > spareFailures+int32(float64(searches)/searchesPerFailure) {
			return nil
		}
	}
	return sets
}
