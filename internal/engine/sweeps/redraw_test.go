package sweeps

import (
	"testing"

	"taxi/internal/anneal"
	"taxi/internal/engine/router"
	"taxi/internal/problem"
	"taxi/internal/testmaps"
)

// TestRedrawingSavesPasses adds up many maps, since on some the first ears have the fewest passes already.
func TestRedrawingSavesPasses(t *testing.T) {
	var redrawing Parts
	redrawing.AddRedrawing()
	saved := 0
	for seed := uint64(1); seed <= 12; seed++ {
		s := testmaps.Search(t, testmaps.Generated(t, "band", 3000, "uniform", seed))
		base := router.New(s, anneal.NewRandom(seed), router.Parts{}).Begin(anneal.StepBudget(2e5))
		plain := Ears(s, base, anneal.StepBudget(1e6), anneal.NewRandom(seed), Parts{})
		got := Ears(s, base, anneal.StepBudget(1e6), anneal.NewRandom(seed), redrawing)
		if err := problem.Verify(s.Instance, got); err != nil {
			t.Fatal(err)
		}
		saved += plain.Days - got.Days
	}
	if saved < 3 {
		t.Errorf("it saved %d days on all maps", saved)
	}
}
