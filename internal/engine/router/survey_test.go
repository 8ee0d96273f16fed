package router

import (
	"testing"

	"taxi/internal/anneal"
	"taxi/internal/testmaps"
)

// TestASurveyForetellsTheRoute also tries maps that are wide but have short cycles, or have none but are narrow.
func TestASurveyForetellsTheRoute(t *testing.T) {
	for kind, want := range map[string]bool{"random": true, "hubs": true, "streets": false, "clusters": false, "cactus": false, "petersen": false, "fivehubs": false} {
		s, b := testmaps.Search(t, testmaps.Generated(t, kind, 15_000, "uniform", 1)), anneal.StepBudget(2e6)
		r := New(s, anneal.NewRandom(1), allParts())
		tips, tangled := r.Survey(b.Clock)
		if tangled != want {
			t.Errorf("%s: tangled is %t", kind, tangled)
		}
		if !tangled {
			continue
		}
		if foretold, days := float64(tips+s.Leaves()), float64(r.Begin(b).Days); foretold < 0.6*days || foretold > 1.2*days {
			t.Errorf("%s: it foretold %v days, and the first route has %v", kind, foretold, days)
		}
	}
}

// TestAWalkBeginsAtItsStart takes leaves that are no end of the tree's longest path.
func TestAWalkBeginsAtItsStart(t *testing.T) {
	s := testmaps.Search(t, testmaps.Generated(t, "sparse", 300, "uniform", 1))
	for s.Start = 0; int(s.Start) < s.Cities(); s.Start++ {
		if s.Degree(s.Start) > 1 {
			continue
		}
		if got := New(s, anneal.NewRandom(1), allParts()).Begin(anneal.StepBudget(1e4)); got.Walk[0] != s.Start || got.Prestige[s.Start] != s.Values[0] {
			t.Fatalf("start %d: the walk begins at %d, and the start has prestige %d", s.Start, got.Walk[0], got.Prestige[s.Start])
		}
	}
}

func TestEndsThatMustHangLeaveTheTime(t *testing.T) {
	s, b := testmaps.Search(t, testmaps.Generated(t, "fivehubs", 10_000, "uniform", 1)), anneal.StepBudget(3e6)
	if New(s, anneal.NewRandom(1), allParts()).Begin(b); b.Progress() > beginShare {
		t.Errorf("it took %.2f of the time", b.Progress())
	}
}
