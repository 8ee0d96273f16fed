package bound

import (
	"testing"

	"taxi/internal/anneal"
	"taxi/internal/graph"
)

// hasPath tries every way on from every city.
func hasPath(g *graph.Graph) bool {
	var extend func(v int32, seen int) bool
	extend = func(v int32, seen int) bool {
		for _, u := range g.Near(v) {
			if seen>>u&1 == 0 && extend(u, seen|1<<u) {
				return true
			}
		}
		return seen == 1<<g.Cities()-1
	}
	for v := range int32(g.Cities()) {
		if extend(v, 1<<v) {
			return true
		}
	}
	return false
}

// TestHasNoPathAgainstBruteForce joins a few junctions by chains, which force their roads.
func TestHasNoPathAgainstBruteForce(t *testing.T) {
	rng := anneal.NewRandom(1)
	withPath, stronger := 0, 0
	for range 5000 {
		junctions := 2 + rng.Below(7)
		n := int32(junctions)
		var roads []graph.Road
		join := func(from, to int32) {
			for range rng.Below(3) {
				roads, from = append(roads, graph.Road{A: from, B: n}), n
				n++
			}
			roads = append(roads, graph.Road{A: from, B: to})
		}
		for v := 1; v < junctions; v++ {
			join(int32(v), int32(rng.Below(v)))
		}
		for range rng.Below(9) {
			join(int32(rng.Below(junctions)), int32(rng.Below(junctions)))
		}
		g := graph.New(int(n), roads)
		denied, exists := HasNoPath(&g, anneal.StepBudget(1e6)), hasPath(&g)
		if denied && exists {
			t.Fatalf("%v: it denies a path that exists", g)
		}
		if exists {
			withPath++
		}
		if denied && max(endBlocks(&g)-1, Days(&g)) == 1 {
			stronger++
		}
	}
	if withPath < 500 || stronger == 0 {
		t.Errorf("%d maps have a path, and on %d it beats the other bounds", withPath, stronger)
	}
}

// TestThreeKnotsAreTooMany makes knots in a clique: cities with three neighbours that have no road to spare.
func TestThreeKnotsAreTooMany(t *testing.T) {
	const clique = 12
	var roads []graph.Road
	for v := range int32(clique) {
		for u := range v {
			roads = append(roads, graph.Road{A: u, B: v})
		}
	}
	n := int32(clique)
	for knots := int32(1); knots <= 3; knots++ {
		for i := range int32(3) {
			roads = append(roads, graph.Road{A: n, B: n + 1 + i}, graph.Road{A: n + 1 + i, B: 3*knots + i})
		}
		n += 4
		g := graph.New(int(n), roads)
		if got := HasNoPath(&g, anneal.StepBudget(1e6)); got != (knots == 3) {
			t.Errorf("%d knots: HasNoPath is %t", knots, got)
		}
	}
}
