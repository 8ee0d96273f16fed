package sweeps

import (
	"math"
	"slices"
	"testing"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/testmaps"
)

// TestEachStrandTakesOneWayThroughABead has two strands on the first of three ways from city 0 to city 4.
func TestEachStrandTakesOneWayThroughABead(t *testing.T) {
	g := graph.New(5, []graph.Road{{A: 0, B: 1}, {A: 0, B: 2}, {A: 0, B: 3}, {A: 1, B: 4}, {A: 2, B: 4}, {A: 3, B: 4}})
	b := anneal.StepBudget(1e6)
	w := newWeaver(&g, []float64{0, 1, 2, 3, 4}, graph.NewSets(5), b.Clock, anneal.NewRandom(1))
	w.add([]int32{0, 1, 4})
	w.add([]int32{0, 1, 4})
	both := func() []int32 { return slices.Concat(w.strands[0].cities(), w.strands[1].cities()) }
	if !w.cover(b, []int32{2}, firstMoves, math.Inf(1)) {
		t.Fatal("the second way is not covered")
	}
	before, ranks := both(), slices.Clone(w.rank)
	if len(before) != 6 || !slices.Contains(before, 1) || !slices.Contains(before, 2) {
		t.Fatalf("the strands are %v, want one through city 1 and one through city 2", before)
	}
	if covered := w.cover(b, []int32{3}, firstMoves, math.Inf(1)); covered || !slices.Equal(both(), before) || !slices.Equal(w.rank, ranks) {
		t.Errorf("the third way is covered: %t; the strands went from %v to %v, and the ranks from %v to %v", covered, before, both(), ranks, w.rank)
	}
}

// TestStrandsStayPathsAndLoseNoCity begins with two shortest ways across each map.
func TestStrandsStayPathsAndLoseNoCity(t *testing.T) {
	for _, kind := range []string{"band", "necklace", "highways", "hubs", "cactus"} {
		s, b := testmaps.Search(t, testmaps.Generated(t, kind, 300, "uniform", 1)), anneal.StepBudget(1e9)
		distance, order := s.Distances(farthest(&s.Graph, 0))
		path := []int32{order[len(order)-1]}
		for v := path[0]; distance[v] > 0; path = append(path, v) {
			v = s.Nearer(v, distance)
		}
		w := newWeaver(&s.Graph, s.Heights, order, b.Clock, anneal.NewRandom(1))
		w.add(path)
		w.add(path)
		covered := slices.DeleteFunc(slices.Clone(order), func(v int32) bool { return !w.cover(b, []int32{v}, firstMoves, math.Inf(1)) })
		passes := make([]int32, s.Cities())
		for _, strand := range w.strands {
			cities := strand.cities()
			for i, v := range cities {
				passes[v]++
				if i > 0 && (!s.Linked(cities[i-1], v) || strand.along[cities[i-1]] >= strand.along[v]) {
					t.Fatalf("%s: a strand steps from %d to %d, which has no road or is no further along", kind, cities[i-1], v)
				}
			}
		}
		if len(covered) <= len(path) || !slices.Equal(passes, w.passes) || slices.ContainsFunc(covered, func(v int32) bool { return passes[v] == 0 }) {
			t.Errorf("%s: of %d cities that were covered, %d of them at first, one is missed or miscounted", kind, len(covered), len(path))
		}
	}
}

func TestAWayIsTrimmedToItsEarliestAndLatestCities(t *testing.T) {
	s := strand{along: []float64{1, 1.25, 1.5, 2, 0, 0, 0}}
	if got, want := s.trim([]int32{4, 3, 5, 1, 0, 2, 6}), []int32{0, 1, 5, 3}; !slices.Equal(got, want) {
		t.Errorf("the way is %v, want %v", got, want)
	}
	if got := s.trim([]int32{4, 2, 5}); got != nil {
		t.Errorf("a path that meets the strand once gives the way %v", got)
	}
}

// TestHasteFindsALongEarSooner has a row, and one more city that joins two places 60 apart. Its ear costs about 2 × 30², and at
// the usual pace its price takes 370 moves to get there.
func TestHasteFindsALongEarSooner(t *testing.T) {
	const row = 100
	roads := []graph.Road{{A: 20, B: row}, {A: row, B: 80}}
	heights := make([]float64, row+1)
	for v := range int32(row) {
		if heights[v+1] = float64(v + 1); v > 0 {
			roads = append(roads, graph.Road{A: v - 1, B: v})
		}
	}
	g := graph.New(row+1, roads)
	for haste, want := range map[float64]bool{1: false, mostHaste: true} {
		b := anneal.StepBudget(1e6)
		w := newWeaver(&g, heights, graph.NewSets(row+1), b.Clock, anneal.NewRandom(1))
		w.add(graph.NewSets(row))
		w.add(graph.NewSets(row))
		if w.haste = haste; w.cover(b, []int32{row}, firstMoves, math.Inf(1)) != want {
			t.Errorf("at a haste of %g, the ear is made: %t; want %t", haste, !want, want)
		}
	}
}
