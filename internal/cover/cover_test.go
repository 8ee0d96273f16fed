package cover

import (
	"slices"
	"testing"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/linked"
	"taxi/internal/testmaps"
)

func grown(t *testing.T, kind string, cities int, seed uint64) *Cover {
	in := testmaps.Generated(t, kind, cities, "equal", seed)
	_, order := in.Distances(0)
	g := in.Renumbered(order, firstNode)
	region := make([]int32, g.Cities())
	region[none] = -1
	c := New(&g, make(linked.Rings, g.Cities()), region, &anneal.Clock{}, anneal.NewRandom(seed))
	c.Grow()
	return c
}

// check fails unless the links are distinct roads, known at both ends, and the loose ends are counted right.
func check(t *testing.T, c *Cover) {
	t.Helper()
	ends := 0
	for v := int32(firstNode); int(v) < c.Cities(); v++ {
		for _, u := range c.Rings[v] {
			if u == none {
				ends++
			} else if !c.Linked(u, v) || !c.joined(u, v) || c.Rings[v][0] == c.Rings[v][1] {
				t.Fatalf("node %d has the links %v, and node %d %v", v, c.Rings[v], u, c.Rings[u])
			}
		}
	}
	if ends != c.Ends {
		t.Fatalf("%d loose ends, counted as %d", ends, c.Ends)
	}
}

func TestPairingLeavesTwoEndsWhereThereIsAPath(t *testing.T) {
	for seed := range uint64(10) {
		for _, kind := range []string{"planted", "grid", "bricks", "petersen"} {
			c := grown(t, kind, 400, seed)
			check(t, c)
			trails := NewTrails(c)
			for range 10 {
				trails.Pair(anneal.StepBudget(1e9), 2)
			}
			check(t, c)
			if c.Ends > 2 {
				t.Errorf("%s, seed %d: %d loose ends are left", kind, seed, c.Ends)
			}
		}
	}
}

func pieces(c *Cover) int {
	sets, count := graph.NewSets(c.Cities()), c.Cities()-firstNode
	for v, links := range c.Rings {
		for _, u := range links {
			if u != none && sets.Unite(u, int32(v)) {
				count--
			}
		}
	}
	return count
}

func TestPatchingJoinsMostRingsOfAMapWithShortCycles(t *testing.T) {
	for seed := range uint64(5) {
		c := grown(t, "geometric", 2000, seed)
		NewTrails(c).Pair(anneal.StepBudget(1e9), 0)
		before := pieces(c)
		c.Patch()
		check(t, c)
		if after := pieces(c); 4*after > 3*before {
			t.Errorf("seed %d: %d pieces of %d are left", seed, after, before)
		}
	}
}

func TestEveryTrailCanBeFlippedAndUndone(t *testing.T) {
	for seed := range uint64(20) {
		c := grown(t, "random", 60, seed)
		trails, before := NewTrails(c), slices.Clone(c.Rings)
		for root := int32(firstNode); int(root) < c.Cities(); root++ {
			if !c.Loose(root) {
				continue
			}
			trails.Search(root, c.Cities(), func(x, y int32) bool {
				trails.Flip(x, y)
				check(t, c)
				trails.Unflip(x, y)
				return false
			})
		}
		for v, links := range before {
			if now := c.Rings[v]; now != links && now != [2]int32{links[1], links[0]} {
				t.Fatalf("node %d has the links %v, and had %v", v, now, links)
			}
		}
	}
}

// TestTownsAreTheNodesOnShortCycles has cliques of five in a ring, which is too long to count.
func TestTownsAreTheNodesOnShortCycles(t *testing.T) {
	const size, nodes = 5, 500
	var roads []graph.Road
	for v := range int32(nodes) {
		roads = append(roads, graph.Road{A: firstNode + v, B: firstNode + (v+1)%nodes})
		for u := v - v%size; u < v; u++ {
			roads = append(roads, graph.Road{A: firstNode + u, B: firstNode + v})
		}
	}
	g := graph.New(firstNode+nodes, roads)
	sets := Towns(&g, 16, 1.5, &anneal.Clock{})
	for _, r := range roads {
		if want := (r.A-firstNode)/size == (r.B-firstNode)/size; (sets.Find(r.A) == sets.Find(r.B)) != want {
			t.Errorf("nodes %d and %d: sharing a town should be %t", r.A, r.B, want)
		}
	}
	if Towns(grown(t, "cubic", 20_000, 1).Graph, 16, 1.5, &anneal.Clock{}) != nil {
		t.Error("it found towns on a random map")
	}
}
