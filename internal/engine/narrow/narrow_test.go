package narrow

import (
	"math/bits"
	"slices"
	"testing"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/problem"
	"taxi/internal/testmaps"
)

// longestPath returns the most cities on any path, by trying every set of them.
func longestPath(g *graph.Graph) (most int) {
	endsOf := make([]uint16, 1<<g.Cities()) // by set: the cities at which a path through just those can end
	for set := 1; set < len(endsOf); set++ {
		for v := range int32(g.Cities()) {
			for _, u := range g.Near(v) {
				if set == 1<<v || set>>v&1 == 1 && endsOf[set^1<<v]>>u&1 == 1 {
					endsOf[set] |= 1 << v
					most = max(most, bits.OnesCount(uint(set)))
				}
			}
		}
	}
	return most
}

func TestLongestPathsMatchBruteForce(t *testing.T) {
	rng, withoutPath := anneal.NewRandom(1), 0
	for i := range 400 {
		n := 2 + i%10
		var roads []graph.Road
		for v := 1; v < n; v++ {
			roads = append(roads, graph.Road{A: int32(v), B: int32(rng.Below(1 + rng.Below(v)))})
		}
		for range rng.Below(n) {
			roads = append(roads, graph.Road{A: int32(rng.Below(n)), B: int32(rng.Below(n))})
		}
		g, b := graph.New(n, roads), anneal.StepBudget(1e9)
		want := longestPath(&g)
		withoutPath += min(1, n-want)
		for _, mayHang := range []bool{false, true} {
			path, ok := newMachine(b).solve(&g, eliminate(&g, b), func(int32) bool { return false }, mayHang, 1000)
			if ok != (mayHang || want == n) || ok && (len(path) != want-1 || !isPath(n, path)) {
				t.Fatalf("roads %v: found is %v, with %v; want %d cities", roads, ok, path, want)
			}
		}
	}
	if withoutPath < 50 {
		t.Errorf("only %d maps had no Hamiltonian path", withoutPath)
	}
}

func isPath(n int, roads []graph.Road) bool {
	g := graph.New(n, roads)
	_, reached := g.Distances(roads[0].A)
	return g.Leaves() == 2 && len(reached) == len(roads)+1
}

func TestLeavesCostOnlyTheirDays(t *testing.T) {
	in := testmaps.Generated(t, "outerplanar", 2000, "uniform", 1)
	var roads []graph.Road
	for v := range int32(in.Cities()) {
		for _, u := range in.Near(v) {
			roads = append(roads, graph.Road{A: u, B: v})
		}
	}
	const leaves = 5
	for leaf := range int32(leaves) {
		roads = append(roads, graph.Road{A: 2000 + leaf, B: leaf})
	}
	in = testmaps.FromRoads(2000+leaves, roads)
	// The path may be unable to end at any leaf, and its own ends then cost a day each.
	if got, ok := Backbone(in, anneal.StepBudget(1e8)); !ok || problem.Verify(in, got) != nil || got.Days > leaves+1 {
		t.Errorf("found is %v, with %d days", ok, got.Days)
	}
}

func TestWideMapsAreGivenUpAtOnce(t *testing.T) {
	for _, kind := range []string{"grid", "cubic", "planted"} {
		in, b := testmaps.Generated(t, kind, 50_000, "uniform", 1), anneal.StepBudget(1e9)
		if _, ok := Backbone(in, b); ok || b.Work > 500*int64(in.Cities()) {
			t.Errorf("%s: found is %v, after %d units of work", kind, ok, b.Work)
		}
	}
}

// TestDepthFirstKeepsEachBagBeforeItsNeighbours checks that the new order is still one in which the cities can be eliminated.
func TestDepthFirstKeepsEachBagBeforeItsNeighbours(t *testing.T) {
	in := testmaps.Generated(t, "outerplanar", 500, "uniform", 1)
	order, gone := depthFirst(eliminate(&in.Graph, anneal.StepBudget(1e9))), make([]bool, in.Cities())
	for _, bag := range order {
		if slices.ContainsFunc(bag, func(v int32) bool { return gone[v] }) {
			t.Fatalf("the bag %v holds a city that is gone", bag)
		}
		gone[bag[0]] = true
	}
	if len(order) != in.Cities() {
		t.Errorf("%d bags for %d cities", len(order), in.Cities())
	}
}
