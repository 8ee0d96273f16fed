package slender

import (
	"math"
	"testing"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/problem"
	"taxi/internal/testmaps"
)

// meritOf counts span / days for the tree of a tour, from the distances between all pairs.
func meritOf(tour []int32, n int) float64 {
	var roads []graph.Road
	for v, parent := range problem.FirstArrivals(tour, n) {
		if parent >= 0 {
			roads = append(roads, graph.Road{A: int32(v), B: parent})
		}
	}
	tree, twice := graph.New(n, roads), 0
	for v := range int32(n) {
		distance, _ := tree.Distances(v)
		for _, d := range distance {
			twice += int(d)
		}
	}
	return float64(twice/2) / float64(tree.Leaves()-1)
}

func TestThePromisedGainIsTheTrueOne(t *testing.T) {
	for _, kind := range []string{"cactus", "streets", "highways", "hubs", "sparse", "windmill", "tree"} {
		const n = 300
		in := testmaps.Generated(t, kind, n, "uniform", 1)
		walk := graph.DepthFirstTour(&in.Graph)
		tour, gain := Reopen(&in.Graph, walk, anneal.StepBudget(1e6))
		if err := problem.Verify(in, in.AssignAlong(tour)); err != nil {
			t.Fatalf("%s: %v", kind, err)
		}
		if want := meritOf(tour, n) / meritOf(walk, n); gain < 1 || math.Abs(gain-want) > 1e-9 {
			t.Errorf("%s: a gain of %g, want %g and at least 1", kind, gain, want)
		}
	}
}

// Two long tails hang from neighbours on a ring. The best tree drops the road between those, and is a path.
func TestARingIsOpenedBetweenItsHeavyBranches(t *testing.T) {
	const ring, n = 10, 50
	var roads []graph.Road
	for v := range int32(ring) {
		roads = append(roads, graph.Road{A: v, B: (v + 1) % ring})
	}
	for v, ends := int32(ring), [2]int32{4, 5}; v < n; v++ {
		roads = append(roads, graph.Road{A: ends[v%2], B: v})
		ends[v%2] = v
	}
	g := graph.New(n, roads)
	if tour, _ := Reopen(&g, graph.DepthFirstTour(&g), anneal.StepBudget(1e5)); len(tour) != n {
		t.Errorf("the tour has %d visits, want a path of %d", len(tour), n)
	}
}
