package bound

import (
	"testing"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/testmaps"
)

func TestBoundsAgainstBruteForce(t *testing.T) {
	rng := anneal.NewRandom(1)
	for range 300 {
		in := testmaps.Tiny(rng)
		if least, best := Plain(in), testmaps.BruteForce(in); least.Days > best.Days || least.Cost > best.Cost {
			t.Fatalf("%v: the bound is %#v, but the optimum %#v", in, least, best)
		}
	}
}

func TestDayBoundsAgainstBruteForce(t *testing.T) {
	rng := anneal.NewRandom(2)
	stronger := 0
	for range 3000 {
		in := testmaps.Tiny(rng)
		plain, least, fewest := Plain(in).Days, Days(&in.Graph), testmaps.BruteDays(&in.Graph)
		if max(plain, least) > fewest {
			t.Fatalf("%v: the bounds are %d and %d days, but %d are enough", in.Graph, plain, least, fewest)
		}
		if least > plain {
			stronger++
		}
	}
	if stronger == 0 {
		t.Error("Days never beat the end blocks")
	}
}

func TestDaysBoundWithoutCutCities(t *testing.T) {
	var hubs, grid, wheel []graph.Road
	for v := range int32(100) { // cities 0 to 2 are joined to each other and to 100 more
		hubs = append(hubs, graph.Road{A: 0, B: 3 + v}, graph.Road{A: 1, B: 3 + v}, graph.Road{A: 2, B: 3 + v}, graph.Road{A: v % 3, B: (v + 1) % 3})
	}
	for v := range int32(9) { // a 3 × 3 grid, with city 9 joined to three middles of its sides
		grid = append(grid, graph.Road{A: v, B: v + min(1, 2-v%3)}, graph.Road{A: v, B: v + 3*min(1, 2-v/3)}, graph.Road{A: 9, B: 1 + v%3*2})
	}
	for v := range int32(20) { // a ring of 20, with a city on each spoke to the hub
		wheel = append(wheel, graph.Road{A: v, B: (v + 1) % 20}, graph.Road{A: v, B: 20 + v}, graph.Road{A: 20 + v, B: 40})
	}
	for _, c := range []struct {
		name string
		g    graph.Graph
		want int
	}{
		{"one city", graph.New(1, nil), 1},
		{"three hubs", graph.New(103, hubs), 33},
		{"unequal sides", graph.New(10, grid), 2},
		{"forced spokes", graph.New(41, wheel), 7},
	} {
		if got := Days(&c.g); got != c.want {
			t.Errorf("%s: %d days, want %d", c.name, got, c.want)
		}
	}
}
