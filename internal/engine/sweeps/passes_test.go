package sweeps

import (
	"math"
	"testing"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/problem"
	"taxi/internal/testmaps"
)

// TestPassesTakeADayForEachPathOfABead covers rows of beads, some too wide for the beam.
func TestPassesTakeADayForEachPathOfABead(t *testing.T) {
	for seed := range uint64(3) {
		rng := anneal.NewRandom(seed)
		for _, width := range []int{3, mostStrands + 1, 30} {
			var roads []graph.Road
			joint := int32(0)
			for range 100 {
				next := joint + int32(width) + 1
				for v := joint + 1; v < next; v++ {
					roads = append(roads, graph.Road{A: joint, B: v}, graph.Road{A: v, B: next})
				}
				joint = next
			}
			s := testmaps.Search(t, testmaps.FromRoads(int(joint)+1, roads))
			got, ok := Passes(s, math.Inf(1), anneal.StepBudget(1e6), rng)
			if err := problem.Verify(s.Instance, got); !ok || err != nil || got.Days != width {
				t.Errorf("seed %d, beads of %d paths: %d days, and the error %v", seed, width, got.Days, err)
			}
		}
	}
}

func TestGreedySweepsAreValidOnAnyMapAndBudget(t *testing.T) {
	for seed := range uint64(3) {
		for _, kind := range []string{"necklace", "layers", "leafy", "joined", "band", "cactus", "streets", "fivehubs", "strip", "split", "star"} {
			s := testmaps.Search(t, testmaps.Generated(t, kind, 500, "uniform", seed))
			for _, steps := range []int64{1, 1e3, 1e6} {
				check := func(got problem.Answer, ok bool) {
					t.Helper()
					if err := problem.Verify(s.Instance, got); ok && err != nil {
						t.Errorf("seed %d, %s in %d steps: %v", seed, kind, steps, err)
					}
				}
				check(Passes(s, math.Inf(1), anneal.StepBudget(steps), anneal.NewRandom(seed)))
				check(Meanders(s, math.Inf(1), anneal.StepBudget(steps), anneal.NewRandom(seed)))
				check(AmongHubs(s.Instance, &anneal.Clock{}))
			}
		}
	}
}

func TestPassesGiveUpAWideMapAtOnce(t *testing.T) {
	for seed := range uint64(3) {
		s, b := testmaps.Search(t, testmaps.Generated(t, "random", 5000, "uniform", seed)), anneal.StepBudget(1e6)
		rival := s.Best.Bound.Product() * 4 // about what a backbone scores
		if _, ok := Passes(s, rival, b, anneal.NewRandom(seed)); ok || b.Progress() > 0.01 {
			t.Errorf("seed %d: swept is %t, after %.3f of the time", seed, ok, b.Progress())
		}
	}
}

// TestMeandersShareDays covers a strip whose wide layers would take 18 straight passes.
func TestMeandersShareDays(t *testing.T) {
	for seed := range uint64(3) {
		s := testmaps.Search(t, testmaps.Generated(t, "strip", 3000, "uniform", seed))
		got, ok := Meanders(s, math.Inf(1), anneal.StepBudget(1e7), anneal.NewRandom(seed))
		if !ok || got.Days >= 18 {
			t.Errorf("seed %d: swept is %t, in %d days", seed, ok, got.Days)
		}
	}
}

// TestALineOfHubsTakesManyCitiesADay has 1,900 cities around 100 hubs. No day can take more than 101 of them.
func TestALineOfHubsTakesManyCitiesADay(t *testing.T) {
	for seed := range uint64(3) {
		if got, ok := AmongHubs(testmaps.Generated(t, "split", 2000, "uniform", seed), &anneal.Clock{}); !ok || got.Days > 1900/4 {
			t.Errorf("seed %d: swept is %t, in %d days", seed, ok, got.Days)
		}
		if _, ok := AmongHubs(testmaps.Generated(t, "random", 2000, "uniform", seed), &anneal.Clock{}); ok {
			t.Errorf("seed %d: it took a random map for one of hubs", seed)
		}
	}
}
