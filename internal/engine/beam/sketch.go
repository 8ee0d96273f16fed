package beam

import (
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/num"
	"taxi/internal/problem"
)

// Where there is time for only one run, a first route would take a quarter of it, and give the run nothing but its prices.
// A sketch gives those for far less. It is a route whose backbone need not keep to the roads: each city of the core with its
// pendant trees, in any order.

// FromSketch returns a Searcher that has no route until First has made one, or it has adopted one. It is told how many tips to
// expect beside the map's own leaves.
func FromSketch(s *problem.Search, tips int, b anneal.Budget, rng *anneal.Random, parts Parts) *Searcher {
	e, began := newSearcher(s, b, rng, parts), b.Now()
	sketch, t := &entry{route: sketchOf(s), tips: tips}, e.up
	sketch.cost = t.floor(t.ranks()) + float64(tips)*t.price(t.with(t.with()))
	shapes := t.of(sketch.route, nil)
	for at := int32(0); int(at) < len(shapes); at += shapes[at].size {
		block := shapes[at]
		sketch.cost, sketch.tips = sketch.cost+t.price(block), sketch.tips+int(block.tips)
		if block.isRough() {
			sketch.rough += t.price(block)
		}
	}
	sketch.rough /= sketch.cost
	b.Spend(100 * s.Cities())
	e.admit(sketch)
	e.sketchTime = b.Now() - began
	return e
}

// sketchOf lists the blocks in the order of the best walk so far, which keeps many neighbours close in memory. At its ends
// are the two cities that lie deepest in pendant trees.
func sketchOf(s *problem.Search) route {
	n := s.Cities()
	parent, depth := num.Filled(n, -1), make([]int32, n)
	_, peeled := s.Peel()
	for i := len(peeled) - 1; i >= 0; i-- {
		r := peeled[i]
		parent[r.A], depth[r.A] = r.B, depth[r.B]+1
	}
	var ends [2]int32
	for i := range ends {
		ends[i] = int32(slices.Index(depth, slices.Max(depth)))
		for v := ends[i]; v >= 0; v = parent[v] {
			depth[v] = -1
		}
	}
	inner := slices.DeleteFunc(problem.VisitingOrder(s.Best.Walk, n), func(v int32) bool {
		return parent[v] >= 0 || v == ends[0] || v == ends[1]
	})
	parent[ends[0]], parent[ends[1]] = -1, -1
	return gather(slices.Concat(ends[:1], inner, ends[1:]), parent)
}

// First makes the trial of a Searcher that has only a sketch. It reports false if the run did not get to the end.
func (e *Searcher) First(b anneal.Budget) (problem.Answer, bool) {
	p := e.prices(1)
	p.heat *= sketchHeat
	got := e.trial(b, p)
	if got == nil {
		return problem.Answer{}, false
	}
	e.pool, e.best = []*entry{got}, got
	return e.up.answer(e.Instance, got.route), true
}
