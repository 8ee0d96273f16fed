package paths

import (
	"slices"
	"testing"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/testmaps"
)

func TestPathsThroughSmallTowns(t *testing.T) {
	for seed := range uint64(3) {
		if !finds(t, testmaps.Generated(t, "smalltowns", 10_000, "uniform", seed), 3e6) {
			t.Errorf("seed %d: no path was found", seed)
		}
	}
}

// crosses tries every way on from a city, through the cities that are left, to a last one.
func crosses(g *graph.Graph, v, last int32, left []int32) bool {
	for i, u := range left {
		if g.Linked(v, u) && crosses(g, u, last, slices.Delete(slices.Clone(left), i, i+1)) {
			return true
		}
	}
	return len(left) == 0 && v == last
}

func TestCrossingsMatchBruteForce(t *testing.T) {
	in := testmaps.Generated(t, "smalltowns", 300, "uniform", 1)
	plain := in.Renumbered(graph.NewSets(in.Cities()), firstNode)
	towns, outcomes := newTownMap(&plain, &anneal.Clock{}, anneal.NewRandom(1)), map[bool]int{}
	for town, cities := range towns.cities {
		for place := 1; place < len(cities) && len(cities) <= 10; place++ {
			path, want := towns.cross(int32(town), cities[0], 1<<place), crosses(&plain, cities[0], cities[place], cities[1:])
			if outcomes[want]++; (path != nil) != want || want && (len(path) != len(cities) || path[len(path)-1] != cities[place]) {
				t.Errorf("from %d to %d in the town %v: the path %v, where having one is %t", cities[0], cities[place], cities, path, want)
			}
		}
	}
	if min(outcomes[true], outcomes[false]) == 0 {
		t.Errorf("only one side was tested: %v", outcomes)
	}
}
