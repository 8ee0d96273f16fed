package leaves

import (
	"testing"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/problem"
	"taxi/internal/testmaps"
)

// patchyHubs returns a map on which each of a few hubs has roads to only some cities, and some cities have none to a hub.
func patchyHubs(n, hubs int32, rng *anneal.Random) *problem.Instance {
	var roads []graph.Road
	for v := int32(1); v < n; v++ {
		if v > hubs && rng.OneIn(3) {
			roads = append(roads, graph.Road{A: v, B: v - 1})
			continue
		}
		roads = append(roads, graph.Road{A: v, B: int32(rng.Below(int(min(v, hubs))))})
		for hub := range min(v, hubs) {
			if rng.OneIn(2) {
				roads = append(roads, graph.Road{A: v, B: hub})
			}
		}
	}
	in := &problem.Instance{Graph: graph.New(int(n), roads)}
	for v := range n {
		in.Values = append(in.Values, v*v/8)
	}
	return in
}

func TestEveryPlanIsValid(t *testing.T) {
	maps := []*problem.Instance{
		testmaps.Generated(t, "superhubs", 600, "skewed", 1),
		testmaps.Generated(t, "superhubs", 600, "equal", 1),
		testmaps.Generated(t, "fivehubs", 300, "extremes", 1),
	}
	for _, hubs := range []int32{2, 3, 7, mostApart} {
		maps = append(maps, patchyHubs(1000, hubs, anneal.NewRandom(uint64(hubs))))
	}
	for i, in := range maps {
		relay := NewRelay(in, anneal.StepBudget(1).Clock)
		if relay == nil {
			t.Fatalf("map %d has no relay", i)
		}
		for teams := 1; teams <= relay.Hubs(); teams++ {
			plan := relay.Plan(teams)
			for _, a := range []problem.Answer{plan.Answer, relay.Redrive(plan)} {
				if err := problem.Verify(in, a); err != nil || plan.Less(a.Score) {
					t.Errorf("map %d, %d teams: the score %g from %g, and the error %v", i, teams, a.Product(), plan.Product(), err)
				}
			}
		}
	}
}

func TestATeamServesACityForEachHubEachDay(t *testing.T) {
	const cities, hubs = 1005, 5
	relay := NewRelay(testmaps.Generated(t, "fivehubs", cities, "uniform", 1), anneal.StepBudget(1).Clock)
	if got, want := relay.Plan(1).Days, (cities-hubs)/hubs+1; got != want {
		t.Errorf("%d days, want %d", got, want)
	}
}

// Nearly all of these values are low, so the hubs that a second team does not need should stay there.
func TestFurtherHubsJoinTheBusiestTeam(t *testing.T) {
	relay := NewRelay(testmaps.Generated(t, "fivehubs", 1000, "outliers", 1), anneal.StepBudget(1).Clock)
	if sizes := relay.teamSizes(centres(relay.Values, 2)); sizes[0] != 4 || sizes[1] != 1 {
		t.Errorf("the teams have %v hubs, want 4 and 1", sizes)
	}
}

func TestOtherMapsHaveNoRelay(t *testing.T) {
	for _, kind := range []string{"random", "hubs", "windmill", "dense", "sides"} {
		if NewRelay(testmaps.Generated(t, kind, 600, "uniform", 1), anneal.StepBudget(1).Clock) != nil {
			t.Errorf("%s has one", kind)
		}
	}
}
