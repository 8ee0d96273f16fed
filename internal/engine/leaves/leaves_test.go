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

// Each loop leaves the low hub, through a hundred cities with the prestige of the high one.
func TestLongLoopsMoveToTheNearestHub(t *testing.T) {
	const loops, length, low, high = 10, 100, 0, 1
	roads, walk, prestige := []graph.Road{{A: low, B: high}}, []int32{high, low}, []int32{0, 100}
	for range loops {
		for i := range length {
			v := int32(len(prestige))
			roads = append(roads, graph.Road{A: v, B: walk[len(walk)-1]})
			if i == 0 || i == length-1 {
				roads = append(roads, graph.Road{A: v, B: low}, graph.Road{A: v, B: high})
			}
			walk, prestige = append(walk, v), append(prestige, 100)
		}
		walk = append(walk, low)
	}
	in, from := &problem.Instance{Graph: graph.New(len(prestige), roads), Values: slices.Clone(prestige)}, problem.NewAnswer(walk, prestige)
	got := rehangTrips(&in.Graph, from, anneal.StepBudget(1e6).Clock)
	// One step leads from hub to hub, and the low one keeps the loops of its last visits.
	want := uint64(1+2*(busyHost-2)) * 100 * 100
	if err := problem.Verify(in, got); err != nil || got.Days > from.Days || got.Cost != want {
		t.Errorf("%d days and cost %d, want at most %d and %d; the error %v", got.Days, got.Cost, from.Days, want, err)
	}
}

func TestCentresLieInTheirClusters(t *testing.T) {
	values := []int32{0, 1, 2, 3, 4, 500, 501, 502, 900, 901, 902}
	if got, want := centres(values, 3), []int{2, 6, 9}; !slices.Equal(got, want) {
		t.Errorf("ranks %v, want %v", got, want)
	}
	if got, want := centres([]int32{7, 7, 7}, 3), []int{0, 1, 2}; !slices.Equal(got, want) {
		t.Errorf("equal values: ranks %v, want %v", got, want)
	}
}

func TestEverySpreadIsValid(t *testing.T) {
	for _, values := range []string{"uniform", "equal", "extremes", "few", "outliers"} {
		s := testmaps.Search(t, testmaps.Generated(t, "superhubs", 1000, values, 1))
		layouts := Spread(s.Instance, s.Best.Answer, anneal.StepBudget(1e6).Clock)
		if len(layouts) != 3 {
			t.Errorf("%s: %d layouts, want 3", values, len(layouts))
		}
		for i, got := range layouts {
			if err := problem.Verify(s.Instance, got); err != nil {
				t.Errorf("%s, layout %d: %v", values, i, err)
			}
		}
	}
}
