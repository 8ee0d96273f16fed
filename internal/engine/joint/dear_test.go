package joint

import (
	"testing"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/num"
	"taxi/internal/problem"
)

// sweptRow returns a row of cities whose first gaps are wide, and three sweeps from end to end of it.
func sweptRow(n, dear, wide int32) (*problem.Instance, problem.Answer) {
	var roads []graph.Road
	var walk []int32
	values := make([]int32, n)
	for v := int32(1); v < n; v++ {
		roads, values[v] = append(roads, graph.Road{A: v - 1, B: v}), values[v-1]+1
		if v <= dear {
			values[v] += wide - 1
		}
	}
	for step := range 3*(n-1) + 1 {
		walk = append(walk, min(step%(2*n-2), 2*n-2-step%(2*n-2)))
	}
	return &problem.Instance{Graph: graph.New(int(n), roads), Values: values}, problem.NewAnswer(walk, values)
}

func TestSweepsTurnShortOfDearGaps(t *testing.T) {
	const n, dear, wide = 1000, 5, 1000
	in, from := sweptRow(n, dear, wide)
	got := MendDearWindows(in, from, anneal.StepBudget(1e6), anneal.NewRandom(1), allMoves())
	want := uint64(dear*wide*wide + 3*(n-1-dear)) // once across the wide gaps, and thrice across the others
	if err := problem.Verify(in, got); err != nil || got.Days > from.Days || got.Cost > want {
		t.Errorf("%d days and cost %d, want at most %d and %d; the error %v", got.Days, got.Cost, from.Days, want, err)
	}
}

func TestEvenGapsHaveNoDearWindow(t *testing.T) {
	_, a := sweptRow(1000, 0, 1)
	if got := dearWindows(a, a.Order(), mostDearWindow); got != nil {
		t.Errorf("windows %v, want none", got)
	}
	if got, want := num.Sum(excessByRank(a, a.Order())), 2.*999; got != want {
		t.Errorf("an excess of %g, want %g", got, want)
	}
}

// Each city of a row has a triangle, whose two other cities the walk first visits one by one, at a day each. A loop takes
// both in one day. If the triangle lacks its far road, no day can be saved.
func TestASampleTellsWhatLoopsSave(t *testing.T) {
	for _, closed := range []bool{true, false} {
		const n = 6000
		var roads []graph.Road
		var walk []int32
		for v := int32(0); v < n; v += 3 {
			roads, walk = append(roads, graph.Road{A: v, B: v + 1}, graph.Road{A: v, B: v + 2}), append(walk, v, v+1, v, v+2, v)
			if v > 0 {
				roads = append(roads, graph.Road{A: v - 3, B: v})
			}
			if closed {
				roads = append(roads, graph.Road{A: v + 1, B: v + 2})
			}
		}
		in, b := &problem.Instance{Graph: graph.New(n, roads), Values: graph.NewSets(n)}, anneal.StepBudget(1e5)
		got := NewPolisher(in, b, anneal.NewRandom(1), allMoves()).SampleSavings(b, in.AssignAlong(walk), 20*b.Left())
		if closed && (got < 0.3 || got > 0.5) || !closed && got != 0 {
			t.Errorf("closed triangles %t: %g of the days saved", closed, got)
		}
	}
}
