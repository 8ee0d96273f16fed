package leaves

import (
	"testing"

	"taxi/internal/anneal"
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
