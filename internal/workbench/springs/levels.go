package springs

import (
	"math/rand/v2"

	"taxi/internal/graph"
)

// shrink gathers the cities of a connected map into groups of two or more, and returns the map of those groups.
// A city pairs off with a free neighbour if it has one, and otherwise joins its smallest neighbouring group.
func shrink(g *graph.Graph, random *rand.Rand) (smaller graph.Graph, group []int32) {
	const free = -1
	group = make([]int32, g.Cities())
	for city := range group {
		group[city] = free
	}
	var sizes []int
	for _, city := range random.Perm(g.Cities()) {
		if group[city] != free {
			continue
		}
		size := func(other int32) int {
			if group[other] == free {
				return 1
			}
			return sizes[group[other]]
		}
		near := g.Near(int32(city))
		mate := near[random.IntN(len(near))]
		for _, other := range near {
			if size(other) < size(mate) {
				mate = other
			}
		}
		if group[mate] == free {
			group[mate], sizes = int32(len(sizes)), append(sizes, 1)
		}
		group[city] = group[mate]
		sizes[group[city]]++
	}
	roads := make([]graph.Road, 0, g.Roads())
	eachRoad(g, func(a, b int32) { roads = append(roads, graph.Road{A: group[a], B: group[b]}) })
	return graph.New(len(sizes), roads), group
}
