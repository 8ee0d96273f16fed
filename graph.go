package main

import (
	"fmt"
	"slices"

	"taxi/internal/graph"
)

// buildGraph turns the roads that were read into a map in compressed sparse rows, without loops or repeated roads.
// It refuses a map that is not connected, since that has no answer.
func buildGraph(cities int, roads []graph.Road) (graph.Graph, error) {
	g := graph.New(cities, roads)
	distance, reached := g.Distances(0)
	if len(reached) < cities {
		return g, fmt.Errorf("the map is not connected: no roads lead from city 1 to city %d", slices.Index(distance, -1)+1)
	}
	return g, nil
}
