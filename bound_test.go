package main

import "testing"

func TestBoundsAgainstBruteForce(t *testing.T) {
	rng := newRandom(1)
	for range 300 {
		in := tinyInstance(rng)
		if bound, best := lowerBound(in), bruteForce(in); bound.days > best.days || bound.cost > best.cost {
			t.Fatalf("%v: the bound is %#v, but the optimum %#v", in, bound, best)
		}
	}
}

func TestDayBoundsAgainstBruteForce(t *testing.T) {
	rng := newRandom(2)
	stronger := 0
	for range 3000 {
		in := tinyInstance(rng)
		plain, bound, fewest := lowerBound(in).days, daysBound(&in.graph), bruteDays(&in.graph)
		if max(plain, bound) > fewest {
			t.Fatalf("%v: the bounds are %d and %d days, but %d are enough", in.graph, plain, bound, fewest)
		}
		if bound > plain {
			stronger++
		}
	}
	if stronger == 0 {
		t.Error("daysBound never beat the end blocks")
	}
}

func TestDaysBoundWithoutCutCities(t *testing.T) {
	var hubs, grid, wheel []road
	for v := range int32(100) { // cities 0 to 2 are joined to each other and to 100 more
		hubs = append(hubs, road{0, 3 + v}, road{1, 3 + v}, road{2, 3 + v}, road{v % 3, (v + 1) % 3})
	}
	for v := range int32(9) { // a 3 × 3 grid, with city 9 joined to three middles of its sides
		grid = append(grid, road{v, v + min(1, 2-v%3)}, road{v, v + 3*min(1, 2-v/3)}, road{9, 1 + v%3*2})
	}
	for v := range int32(20) { // a ring of 20, with a city on each spoke to the hub
		wheel = append(wheel, road{v, (v + 1) % 20}, road{v, 20 + v}, road{20 + v, 40})
	}
	for _, c := range []struct {
		name string
		g    graph
		want int
	}{
		{"one city", newGraph(1, nil), 1},
		{"three hubs", newGraph(103, hubs), 33},
		{"unequal sides", newGraph(10, grid), 2},
		{"forced spokes", newGraph(41, wheel), 7},
	} {
		if got := daysBound(&c.g); got != c.want {
			t.Errorf("%s: %d days, want %d", c.name, got, c.want)
		}
	}
}
