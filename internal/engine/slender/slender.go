// Package slender makes a spanning tree longer and thinner. It is for maps on which most cities must hang in large bushes.
//
// The cost of such a tree depends on how far its heavy branches can move away from each other. A good measure of that is the sum of
// the distances between all pairs of cities (the Wiener index). A road that parts s cities from the others lies between s(n - s) pairs, so
//
//	span = Σ s(n - s) over the tree's roads,
//
// and the score is about in proportion to days / span. A road outside the tree closes a ring, and the search opens each such ring
// where that ratio is lowest. This takes time in proportion to the ring's length.
package slender

import (
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/num"
	"taxi/internal/problem"
)

// leastGain is the share of the score that a pass over all roads must promise, for another to follow.
const leastGain = 1e-3

// Reopen returns the tour of a more slender tree than that of a walk, and the factor by which its score is expected to be lower.
func Reopen(g *graph.Graph, walk []int32, b anneal.Budget) (tour []int32, gain float64) {
	t := newTree(walk, g.Cities(), b.Clock)
	first := t.merit()
	for before := 0.0; t.merit() > (1+leastGain)*before && !b.Over(); {
		before = t.merit()
		for v := int32(0); int(v) < g.Cities() && !b.Over(); v++ {
			for _, u := range g.Near(v) {
				if u < v && t.parent[u] != v && t.parent[v] != u && !b.Over() {
					t.reopen(u, v)
				}
			}
			b.Spend(5 * g.Degree(v))
		}
	}
	return t.tour(), t.merit() / first
}

// A tree hangs from a root, whose parent is -1.
type tree struct {
	*anneal.Clock
	parent, degree []int32
	size           []int32 // by city: itself and all below it
	span           float64
	leaves         int
	arms           [2][]int32 // of the ring at hand: the cities from each end of the new road up to where they meet, without that
	places         []float64  // of its roads: the cities that lie between the new road and each, going one way round
}

// newTree returns the tree of a walk's first arrivals.
func newTree(walk []int32, n int, clock *anneal.Clock) *tree {
	t := &tree{Clock: clock, parent: problem.FirstArrivals(walk, n), degree: make([]int32, n), size: num.Filled(n, 1)}
	order := problem.VisitingOrder(walk, n)
	for i := n - 1; i > 0; i-- {
		v := order[i]
		t.size[t.parent[v]] += t.size[v]
		t.span += float64(t.size[v]) * float64(int32(n)-t.size[v])
		t.addRoad(v, t.parent[v], 1)
	}
	t.Spend(20 * len(walk))
	return t
}

// merit is span / days. A tour of a tree takes a day for each leaf but one.
func (t *tree) merit() float64 { return t.span / float64(t.leaves-1) }

// addRoad counts a road at both its cities, or takes it off their count if change is -1.
func (t *tree) addRoad(u, v, change int32) {
	for _, end := range [2]int32{u, v} {
		if t.degree[end] == 1 {
			t.leaves--
		}
		if t.degree[end] += change; t.degree[end] == 1 {
			t.leaves++
		}
	}
}

// findRing sets the arms and places of the ring that a road closes. Of two cities, the one with less below it is never above the other.
func (t *tree) findRing(u, v int32) {
	t.arms[0], t.arms[1], t.places = t.arms[0][:0], t.arms[1][:0], append(t.places[:0], 0)
	for u != v {
		if t.size[u] < t.size[v] {
			t.arms[0], t.places, u = append(t.arms[0], u), append(t.places, float64(t.size[u])), t.parent[u]
		} else {
			t.arms[1], v = append(t.arms[1], v), t.parent[v]
		}
	}
	for i := len(t.arms[1]) - 1; i >= 0; i-- {
		t.places = append(t.places, float64(len(t.size)-int(t.size[t.arms[1][i]])))
	}
	t.Spend(30 * len(t.places))
}

// reopen adds a road, and drops the road of its ring whose loss leaves the highest merit. If the ring is open at the place x,
// the road at p parts |p - x| cities from the others, so the ring's part of the span is
//
//	n Σ|p - x| - Σ(p - x)².
//
// Running sums give that for each x in turn.
func (t *tree) reopen(u, v int32) {
	t.findRing(u, v)
	n, k, sum := float64(len(t.size)), float64(len(t.places)), num.Sum(t.places)
	best, bestMerit, bestGain, passed := 0, t.merit(), 0.0, 0.0
	t.addRoad(u, v, 1)
	for i := 1; i < len(t.places); i++ {
		x, below := t.places[i], t.below(i)
		gain := n*((2*float64(i)-k)*x-2*passed) + 2*x*sum - k*x*x
		t.addRoad(below, t.parent[below], -1)
		if merit := (t.span + gain) / float64(t.leaves-1); merit > bestMerit {
			best, bestMerit, bestGain = i, merit, gain
		}
		t.addRoad(below, t.parent[below], 1)
		passed += x
	}
	if best == 0 {
		t.addRoad(u, v, -1)
		return
	}
	top := t.below(best)
	t.addRoad(top, t.parent[top], -1)
	t.span += bestGain
	if best <= len(t.arms[0]) {
		t.move(top, t.arms[0], t.arms[1], v)
	} else {
		t.move(top, t.arms[1], t.arms[0], u)
	}
}

// below returns the lower city of the ring's ith road.
func (t *tree) below(i int) int32 {
	if i <= len(t.arms[0]) {
		return t.arms[0][i-1]
	}
	return t.arms[1][len(t.places)-1-i]
}

// move cuts off the branch at top, and hangs it by the first city of its arm from a new parent, the first of the other arm.
func (t *tree) move(top int32, arm, other []int32, parent int32) {
	moved, at := t.size[top], slices.Index(arm, top)
	for _, v := range arm[at+1:] {
		t.size[v] -= moved
	}
	for _, v := range other {
		t.size[v] += moved
	}
	var above int32 // the cities of the branch that were below this one, and are now above it
	for _, v := range arm[:at+1] {
		t.size[v], above = moved-above, t.size[v]
		t.parent[v], parent = parent, v
	}
}

func (t *tree) tour() []int32 {
	roads := make([]graph.Road, 0, len(t.parent))
	for v, parent := range t.parent {
		if parent >= 0 {
			roads = append(roads, graph.Road{A: int32(v), B: parent})
		}
	}
	t.Spend(250 * len(t.parent))
	g := graph.New(len(t.parent), roads)
	return graph.LongestTour(&g)
}
