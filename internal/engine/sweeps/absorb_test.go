package sweeps

import (
	"slices"
	"testing"

	"taxi/internal/anneal"
	"taxi/internal/graph"
)

// TestEachStrandTakesOneWayThroughABead has two strands on the first of three ways from city 0 to city 4.
func TestEachStrandTakesOneWayThroughABead(t *testing.T) {
	g := graph.New(5, []graph.Road{{A: 0, B: 1}, {A: 0, B: 2}, {A: 0, B: 3}, {A: 1, B: 4}, {A: 2, B: 4}, {A: 3, B: 4}})
	b := anneal.StepBudget(1e6)
	a := newAbsorber(&g, graph.NewSets(5), [][]int32{{0, 1, 4}, {0, 1, 4}}, b.Clock, anneal.NewRandom(1))
	both := func() []int32 { return slices.Concat(a.follow(0, 0, 5), a.follow(1, 0, 5)) }
	if !a.cover(b, []int32{2}, mostReroutings) {
		t.Fatal("the second way is not covered")
	}
	a.tidy()
	before := both()
	if len(before) != 6 || !slices.Contains(before, 1) || !slices.Contains(before, 2) {
		t.Fatalf("the strands are %v, want one through city 1 and one through city 2", before)
	}
	if covered := a.cover(b, []int32{3}, mostReroutings); covered || !slices.Equal(both(), before) {
		t.Errorf("the third way is covered: %t; the strands went from %v to %v", covered, before, both())
	}
}

func TestSettlingSortsARow(t *testing.T) {
	const n = 8
	var roads []graph.Road
	for v := range int32(n - 1) {
		roads = append(roads, graph.Road{A: v, B: v + 1})
	}
	g, row, order := graph.New(n, roads), graph.NewSets(n), []int32{0, 1, 5, 2, 3, 4, 6, 7}
	a := newAbsorber(&g, order, [][]int32{row}, &anneal.Clock{}, anneal.NewRandom(1))
	a.changed = []int32{5}
	if a.settle(order); !slices.Equal(order, row) {
		t.Errorf("the order is %v, want %v", order, row)
	}
}
