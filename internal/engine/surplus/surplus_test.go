package surplus

import (
	"testing"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/problem"
	"taxi/internal/testmaps"
)

// unequalSides returns a connected bipartite map with roads to spare. The cities below small are its small side.
func unequalSides(small, surplus int, rng *anneal.Random) *problem.Instance {
	var roads []graph.Road
	n := 2*small + surplus
	for v := small; v < n; v++ {
		for _, u := range []int{v, v + 1, v + 11, v + 37, v + 101, rng.Below(small), rng.Below(small)} {
			roads = append(roads, graph.Road{A: int32(u % small), B: int32(v)})
		}
	}
	return &problem.Instance{Graph: graph.New(n, roads), Values: graph.NewSets(n)}
}

// finished joins an opening to a depth-first tour of its rest. It reports false if the rest is in pieces.
func finished(t *testing.T, in *problem.Instance, o problem.Opening) bool {
	t.Helper()
	rest, connected := in.Rest(o)
	if !connected {
		return false
	}
	whole, joined := rest.Join(testmaps.Search(t, &rest.Instance).Best.Answer)
	if err := problem.Verify(in, whole); !joined || err != nil {
		t.Fatalf("joined is %t, and the error %v", joined, err)
	}
	return true
}

// TestAChainLeavesEqualSides counts what the rest has of each side. It begins at a joint, so a path through it needs as many
// cities of the small side as of the large, or one more.
func TestAChainLeavesEqualSides(t *testing.T) {
	const small = 500
	for seed := range uint64(3) {
		for _, surplus := range []int{2, 9, 30} {
			rng, b := anneal.NewRandom(seed), anneal.StepBudget(1e6)
			in := unequalSides(small, surplus, rng)
			beader := New(testmaps.Search(t, in), b.Clock, rng)
			if beader == nil || beader.surplus != surplus {
				t.Fatalf("seed %d: it has not found the surplus of %d", seed, surplus)
			}
			for range 3 {
				try, ok := beader.Try(b)
				if !ok || !finished(t, in, try.Opening) {
					t.Fatalf("seed %d, surplus %d: no chain, or its rest is in pieces", seed, surplus)
				}
				left := surplus
				for _, v := range try.Order {
					if v < small {
						left++
					} else {
						left--
					}
				}
				days := len(problem.DayStarts(try.Walk, in.Cities()))
				if left > 0 || left < -1 || days != try.Forecast.Days || days > 3 {
					t.Errorf("seed %d, surplus %d: %d left after %d days, with %d forecast", seed, surplus, left, days, try.Forecast.Days)
				}
			}
		}
	}
}

// TestOpeningsAreValid drives every chain that has a bead, also those that Try would pass over.
func TestOpeningsAreValid(t *testing.T) {
	whole := 0
	for seed := range uint64(3) {
		for _, kind := range []string{"sides", "layers", "necklace", "leafy", "fivehubs", "holes"} {
			s, b := testmaps.Search(t, testmaps.Generated(t, kind, 200, "skewed", seed)), anneal.StepBudget(1e5)
			beader := New(s, b.Clock, anneal.NewRandom(seed))
			for tries := 0; beader != nil && tries < 6; tries++ {
				beader.tries++
				c := beader.newChain(2 + beader.surplus/beader.small + tries%(extraPasses+1))
				if left := c.grow(b); len(c.beads) > 0 && c.passes >= 2 && finished(t, s.Instance, c.opening(left).Opening) {
					whole++
				}
			}
		}
	}
	if whole == 0 {
		t.Error("no opening led to an answer")
	}
}

// TestAShortChainIsNoTry has too few roads for a chain to take up much of the surplus.
func TestAShortChainIsNoTry(t *testing.T) {
	for seed := range uint64(3) {
		s, b := testmaps.Search(t, testmaps.Generated(t, "sides", 3000, "uniform", seed)), anneal.StepBudget(1e6)
		if try, ok := New(s, b.Clock, anneal.NewRandom(seed)).Try(b); ok {
			t.Errorf("seed %d: a try, with a forecast of %d days", seed, try.Forecast.Days)
		}
	}
}

func TestAMapWithAPathHasNoSurplus(t *testing.T) {
	for seed := range uint64(3) {
		for _, kind := range []string{"grid", "bricks", "petersen", "complete"} {
			s := testmaps.Search(t, testmaps.Generated(t, kind, 100, "uniform", seed))
			if beader := New(s, &anneal.Clock{}, anneal.NewRandom(seed)); beader != nil {
				t.Errorf("seed %d, %s: a surplus of %d", seed, kind, beader.surplus)
			}
		}
	}
}
