package sweeps

import (
	"slices"
	"testing"

	"taxi/internal/graph"
	"taxi/internal/problem"
	"taxi/internal/testmaps"
)

// halfBeads returns a row of beads with three paths each, and then a plain path of as many cities. The gaps are 1 on one half of
// the ranks and 100 on the other. It also returns a tree walk that begins with the beads, at the lowest rank.
func halfBeads(t *testing.T, dearFirst bool) (*problem.Search, problem.Answer) {
	const beads, n = 100, 801
	var roads []graph.Road
	var walk []int32
	for v := int32(0); v < 4*beads; v += 4 {
		for u := v + 1; u < v+4; u++ {
			roads = append(roads, graph.Road{A: v, B: u}, graph.Road{A: u, B: v + 4})
		}
		walk = append(walk, v, v+1, v, v+2, v, v+3)
	}
	for v := int32(4 * beads); v < n; v++ {
		roads, walk = append(roads, graph.Road{A: v, B: min(v+1, n-1)}), append(walk, v)
	}
	values := []int32{0}
	for rank := 1; rank < n; rank++ {
		gap := int32(1)
		if dearFirst == (rank <= n/2) {
			gap = 100
		}
		values = append(values, values[rank-1]+gap)
	}
	s := testmaps.Search(t, &problem.Instance{Graph: graph.New(n, roads), Values: values})
	return s, s.AssignAlong(walk)
}

// Ears drive the plain path as often as the beads, but its steps are shorter.
func TestEarsCostTheSameOnMirroredValues(t *testing.T) {
	var costs []uint64
	for _, dearFirst := range []bool{false, true} {
		s, base := halfBeads(t, dearFirst)
		got, ok := ears(s, base)
		if !ok {
			t.Fatal("the ears do not beat the tree")
		}
		costs = append(costs, got.Cost)
	}
	if slices.Max(costs) > slices.Min(costs)*11/10 {
		t.Errorf("the costs are %v", costs)
	}
}

func TestAThinRegionTurnsToTheNarrowGaps(t *testing.T) {
	for _, dearFirst := range []bool{false, true} {
		s, _ := halfBeads(t, dearFirst)
		if got := (section{cities: make([]int32, s.Cities()/2)}).isCheaperMirrored(s.Values); got != dearFirst {
			t.Errorf("on the lower half, which is the dearer: %t, it turns: %t", dearFirst, got)
		}
	}
}
