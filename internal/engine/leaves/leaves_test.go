package leaves

import (
	"slices"
	"testing"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/problem"
	"taxi/internal/testmaps"
)

// TestLeavesEndAtTheirNearestHosts starts from depth-first answers, whose leaves hang wherever the walk first saw them.
func TestLeavesEndAtTheirNearestHosts(t *testing.T) {
	for _, kind := range []string{"fivehubs", "superhubs", "sides", "hubs"} {
		s, b := testmaps.Search(t, testmaps.Generated(t, kind, 2000, "clumped", 1)), anneal.StepBudget(1e6)
		got := Rehang(s.Instance, s.Best.Answer, b, anneal.NewRandom(1))
		if err := problem.Verify(s.Instance, got); err != nil || got.Days > s.Best.Days || got.Cost >= s.Best.Cost {
			t.Fatalf("%s: %d days and cost %d, from %d and %d; the error %v", kind, got.Days, got.Cost, s.Best.Days, s.Best.Cost, err)
		}
		if again := newPlant(&s.Graph, got, b.Clock).answer(); float64(again.Cost) < 0.9*float64(got.Cost) {
			t.Errorf("%s: hanging the leaves again lowers the cost from %d to %d", kind, got.Cost, again.Cost)
		}
	}
}

// Most cities of this map are in small bushes, and a depth-first walk hangs them all from one hub.
func TestBushesMoveToTheNearestHub(t *testing.T) {
	for seed := range uint64(5) {
		const n, hubs = 602, 2
		roads, walk, prestige := []graph.Road{{A: 0, B: 1}}, []int32{1, 0}, []int32{0, 100}
		rng := anneal.NewRandom(seed)
		for v := int32(hubs); v < n; v += 2 {
			roads = append(roads, graph.Road{A: v, B: 0}, graph.Road{A: v, B: 1}, graph.Road{A: v, B: v + 1})
			value := prestige[rng.Below(hubs)]
			walk, prestige = append(walk, v, v+1, v, 0), append(prestige, value, value)
		}
		in, from := &problem.Instance{Graph: graph.New(n, roads), Values: slices.Clone(prestige)}, problem.NewAnswer(walk, prestige)
		slices.Sort(in.Values)
		got := Rehang(in, from, anneal.StepBudget(1e6), rng)
		// One step leads from hub to hub, and the first hub keeps a few bushes.
		if err := problem.Verify(in, got); err != nil || got.Days > from.Days || got.Cost > (1+2*busyHost)*100*100 {
			t.Errorf("seed %d: %d days and cost %d, from %d and %d; the error %v", seed, got.Days, got.Cost, from.Days, from.Cost, err)
		}
	}
}
