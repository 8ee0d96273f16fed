package testmaps

import (
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/problem"
)

// families are kinds of map that the generator lacks. Each returns the roads among n cities.
var families = map[string]func(n int32, rng *anneal.Random) []graph.Road{
	"smalltowns": smallTowns,
	"split":      split,
	"strip":      strip,
}

// FromRoads returns a map with the prestiges 0 to n-1.
func FromRoads(n int, roads []graph.Road) *problem.Instance {
	return &problem.Instance{Graph: graph.New(n, roads), Values: graph.NewSets(n)}
}

// shuffled renumbers the cities at random, so that their numbers give no walk away.
func shuffled(n int, roads []graph.Road, rng *anneal.Random) []graph.Road {
	name := graph.NewSets(n)
	rng.Shuffle(name)
	for i, r := range roads {
		roads[i] = graph.Road{A: name[r.A], B: name[r.B]}
	}
	return roads
}

// withUniformValues gives a map new prestiges, from the whole range.
func withUniformValues(in *problem.Instance, rng *anneal.Random) *problem.Instance {
	for i := range in.Values {
		in.Values[i] = int32(rng.Below(200_001))
	}
	slices.Sort(in.Values)
	return in
}

// smallTowns is a path through towns of ten cities. Each town has up to 15 more roads inside, and one to anywhere.
func smallTowns(n int32, rng *anneal.Random) (roads []graph.Road) {
	const size = 10
	for v := int32(1); v < n; v++ {
		roads = append(roads, graph.Road{A: v - 1, B: v})
	}
	for first := int32(0); first+size <= n; first += size {
		citizen := func() int32 { return first + int32(rng.Below(size)) }
		for range 3 * size / 2 {
			roads = append(roads, graph.Road{A: citizen(), B: citizen()})
		}
		roads = append(roads, graph.Road{A: citizen(), B: int32(rng.Below(int(n)))})
	}
	return roads
}

// split is a clique of a twentieth of the cities. Each of the others has roads to about twenty of those.
func split(n int32, rng *anneal.Random) (roads []graph.Road) {
	hubs := n / 20
	for v := range hubs {
		for u := range v {
			roads = append(roads, graph.Road{A: u, B: v})
		}
	}
	for v := hubs; v < n; v++ {
		for range 20 {
			roads = append(roads, graph.Road{A: int32(rng.Below(int(hubs))), B: v})
		}
	}
	return roads
}

// strip is a row of layers, 12 and 18 cities wide by turns. Each city has roads to three in the layer before.
func strip(n int32, rng *anneal.Random) (roads []graph.Road) {
	for before, first, width := int32(0), int32(1), int32(12); first < n; before, first, width = first, first+width, 30-width {
		for v := first; v < min(n, first+width); v++ {
			for range 3 {
				roads = append(roads, graph.Road{A: before + int32(rng.Below(int(first-before))), B: v})
			}
		}
	}
	return roads
}
