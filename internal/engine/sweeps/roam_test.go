package sweeps

import (
	"testing"

	"taxi/internal/anneal"
	"taxi/internal/problem"
	"taxi/internal/testmaps"
)

// roamed plans and drives a roaming from the sorted values along a depth-first walk, whose bushes lie across every chasm.
func roamed(t *testing.T, s *problem.Search, careful bool, steps int64) (Roaming, problem.Answer) {
	plan := PlanRoaming(s, s.Best.Answer, s.Best.Cost, careful, anneal.StepBudget(1e6))
	got := plan.Drive(anneal.StepBudget(steps), anneal.NewRandom(1))
	if err := problem.Verify(s.Instance, got); err != nil {
		t.Fatal(err)
	}
	return plan, got
}

func TestRoamingIsValidAndAddsNoDays(t *testing.T) {
	for _, kind := range []string{"hubs", "highways", "streets", "cactus", "superhubs", "sides", "windmill"} {
		for _, values := range []string{"equal", "few", "outliers", "bell"} {
			for _, steps := range []int64{3e3, 1e6} {
				s := testmaps.Search(t, testmaps.Generated(t, kind, 601, values, 1))
				if _, got := roamed(t, s, false, steps); got.Days > s.Best.Days {
					t.Errorf("%s, %s, %d steps: %d days, from %d", kind, values, steps, got.Days, s.Best.Days)
				}
			}
		}
	}
}

func TestRoamingTakesFewDays(t *testing.T) {
	for kind, mostShare := range map[string]float64{"hubs": 0.1, "sides": 0.1, "highways": 0.5} {
		s := testmaps.Search(t, testmaps.Generated(t, kind, 2000, "outliers", 1))
		if plan, got := roamed(t, s, false, 1e6); plan.Gain <= 1 || float64(got.Days) > mostShare*float64(s.Best.Days) {
			t.Errorf("%s: it promised a gain of %.2f, and took %d days, from %d", kind, plan.Gain, got.Days, s.Best.Days)
		}
	}
}

func TestEvenValuesHaveNoPlateaus(t *testing.T) {
	s := testmaps.Search(t, testmaps.Generated(t, "hubs", 2000, "uniform", 1))
	if plan := PlanRoaming(s, s.Best.Answer, s.Best.Bound.Cost, false, anneal.StepBudget(1e6)); plan.Gain != 1 || plan.plateaus != nil {
		t.Errorf("%d plateaus, with a gain of %v", len(plan.plateaus), plan.Gain)
	}
}

func TestAFreeSectionIsSweptFromItsWiderGaps(t *testing.T) {
	free := section{first: true, last: true}
	if !free.isSweptBackward([]int32{0, 1, 2, 900}) || free.isSweptBackward([]int32{0, 898, 899, 900}) {
		t.Error("it starts among the narrower gaps")
	}
}
