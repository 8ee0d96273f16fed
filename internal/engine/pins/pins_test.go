package pins

import (
	"math"
	"slices"
	"testing"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/problem"
	"taxi/internal/testmaps"
)

var noAnswer = problem.Score{Days: math.MaxInt32, Cost: math.MaxUint64}

// withBushes returns a ring with random chords. Its last cities hang, some from one another.
func withBushes(t *testing.T, ring, hanging int, seed uint64) *problem.Instance {
	in, rng := testmaps.Generated(t, "path", ring+hanging, "uniform", seed), anneal.NewRandom(seed)
	var roads []graph.Road
	for v := range int32(ring) {
		roads = append(roads, graph.Road{A: v, B: (v + 1) % int32(ring)})
		roads = append(roads, graph.Road{A: v, B: int32(rng.Below(ring))}, graph.Road{A: v, B: int32(rng.Below(ring))})
	}
	for v := ring; v < ring+hanging; v++ {
		parent := rng.Below(ring)
		if rng.OneIn(4) {
			parent = v - 1
		}
		roads = append(roads, graph.Road{A: int32(v), B: int32(parent)})
	}
	in.Graph = graph.New(ring+hanging, roads)
	return in
}

// finish requires that an opening and a depth-first tour of its rest make a valid answer. It returns the rest, or nil if that is
// in pieces.
func finish(t *testing.T, in *problem.Instance, o problem.Opening) *problem.Rest {
	t.Helper()
	rest, connected := in.Rest(o)
	if !connected {
		return nil
	}
	whole, joined := rest.Join(testmaps.Search(t, &rest.Instance).Best.Answer)
	if err := problem.Verify(in, whole); !joined || err != nil {
		t.Fatalf("joined is %t, and the error %v", joined, err)
	}
	return rest
}

// TestBushesFallWhereTheyAreNearlyFree drives each opening on the true gaps, and again on shuffled ones, where its bushes
// lie anywhere.
func TestBushesFallWhereTheyAreNearlyFree(t *testing.T) {
	for seed := range uint64(3) {
		in, b, rng := withBushes(t, 2000, 40, seed), anneal.StepBudget(1e7), anneal.NewRandom(seed)
		pinner, placed, anywhere := New(testmaps.Search(t, in), b.Clock, rng), 0.0, 0.0
		shuffled := withShuffledGaps(in.Values, rng)
		for range 4 {
			try, ok := pinner.Try(b.Share(0.1), noAnswer)
			if !ok {
				continue
			}
			if rest := finish(t, in, try.Opening); rest != nil && rest.Leaves() > 2 {
				t.Errorf("seed %d: the rest has %d leaves, too many for a path", seed, rest.Leaves())
			}
			if try.Forecast.Days != in.Leaves()-1 {
				t.Errorf("seed %d: it forecasts %d days for %d leaves", seed, try.Forecast.Days, in.Leaves())
			}
			placed, anywhere = placed+excessOf(try.Opening, in.Values), anywhere+excessOf(try.Opening, shuffled)
		}
		if placed >= anywhere/3 {
			t.Errorf("seed %d: the bushes add %g to the cost, and %g if they lie anywhere", seed, placed, anywhere)
		}
	}
}

func withShuffledGaps(values []int32, rng *anneal.Random) []int32 {
	shuffled := make([]int32, len(values))
	for r := 1; r < len(values); r++ {
		shuffled[r] = values[r] - values[r-1]
	}
	rng.Shuffle(shuffled[1:])
	for r := 1; r < len(values); r++ {
		shuffled[r] += shuffled[r-1]
	}
	return shuffled
}

// excessOf returns how much more an opening costs on some values than a path would.
func excessOf(o problem.Opening, values []int32) float64 {
	prestige := make([]int32, len(values))
	for rank, v := range append(slices.Clone(o.Order), o.Walk[len(o.Walk)-1]) {
		prestige[v] = values[rank]
	}
	return float64(problem.NewAnswer(o.Walk, prestige).Cost - problem.LeastCost(values[:len(o.Order)+1]))
}

func TestOpeningsAreValid(t *testing.T) {
	whole := 0
	for seed := range uint64(3) {
		for _, kind := range []string{"random", "planted", "geometric", "hubs", "bipartite", "clusters", "cubic", "cactus"} {
			s, b := testmaps.Search(t, testmaps.Generated(t, kind, 300, "clumped", seed)), anneal.StepBudget(1e5)
			if try, ok := New(s, b.Clock, anneal.NewRandom(seed)).Try(b, noAnswer); ok && finish(t, s.Instance, try.Opening) != nil {
				whole++
			}
		}
	}
	if whole == 0 {
		t.Error("no opening led to an answer")
	}
}

func TestATryThatCannotWinPlacesNothing(t *testing.T) {
	s, b := testmaps.Search(t, withBushes(t, 500, 20, 1)), anneal.StepBudget(1e6)
	if try, ok := New(s, b.Clock, anneal.NewRandom(1)).Try(b, s.Best.Bound); !ok || try.Walk != nil || try.Forecast.Less(s.Best.Bound) {
		t.Errorf("ok is %t, with %d visits and the forecast %v against the bound %v", ok, len(try.Walk), try.Forecast, s.Best.Bound)
	}
}

func TestOnlyTangledMapsHaveRoom(t *testing.T) {
	for kind, want := range map[string]bool{"planted": true, "clusters": false, "cliques": false, "necklace": false} {
		in := testmaps.Showcase{Kind: kind, Cities: 2000, Values: "uniform"}
		if want {
			in.Roads = 8000
		}
		if got := HasRoom(&in.Instance(t, 1).Graph); got != want {
			t.Errorf("%s: room is %t", kind, got)
		}
	}
}
