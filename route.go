package main

import (
	"slices"

	"taxi/internal/graph"
	"taxi/internal/problem"
)

// depthFirstWalk tours a depth-first tree of the map from city 0 and stops at the last new city. It takes O(n + m) and has
// fewer than 2n steps. An answer cuts it into days wherever a city would repeat (problem.DayStarts).
func depthFirstWalk(g *graph.Graph) []int32 {
	tour := graph.DepthFirstTour(g)
	last := problem.VisitingOrder(tour, g.Cities())[g.Cities()-1]
	return tour[:slices.Index(tour, last)+1]
}
