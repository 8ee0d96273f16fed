package main

import (
	"cmp"
	"slices"
)

// evolve searches a small map in many short rounds, with a pool of answers. Fresh routes fill it at first; then
// its members are heated and cooled again, at random settings, while it shrinks to the best ones.
func (s *searcher) evolve(b budget) {
	c, joint := newCore(&s.graph), newStretch(s.graph, s.heights, nil, b.clock, s.rng)
	round := min(roundTime+roundTimePerSquare*square(float64(s.cities())), b.left()/20)
	pool := []answer{s.best.answer}
	for !s.over(b) {
		var from answer
		var span budget
		plan := annealPlan{hot: s.rng.between(1, hotStretch), firm: s.rng.between(1.5, 20)}
		if b.progress() < freshRoutesShare && !s.rng.oneIn(8) {
			span, plan.hot = b.next(round*s.rng.between(0.5, 2)), plan.hot/2
			from = s.freshRoute(span.share(0.5), c)
		} else {
			span, plan.forget = b.next(round*s.rng.between(1, 3)), true
			if from = pool[s.rng.below(len(pool))]; 2*len(from.walk) > 3*s.cities() && s.rng.oneIn(4) {
				from, plan.hot = s.reassign(span.share(0.7), from), 0.3
			}
		}
		if s.offer(from); s.best.optimal() {
			return
		}
		plan.cold = min(0.4, plan.hot*stretchCooling)
		joint.load(from.walk, from.order())
		joint.anneal(span, plan)
		got := s.assign(slices.Clone(joint.best.walk), joint.best.order)
		s.offer(got)
		at, known := slices.BinarySearchFunc(pool, got, func(a, b answer) int { return cmp.Compare(a.product(), b.product()) })
		if !known {
			pool = slices.Insert(pool, at, got)
		}
		pool = pool[:min(len(pool), 2+int(poolSize*min(1, (1-b.progress())/(1-freshRoutesShare))))]
	}
}

// freshRoute returns a new route, aligned with the values. For variety, its ends are most often random, and
// its price of a day is off by chance: mostly too high, as the loops to come make long excursions cheaper.
func (s *searcher) freshRoute(b budget, c *core) answer {
	r := newRouter(c, s.baseLoad*s.rng.between(0.6, 8), b.clock, s.rng)
	b.spend(200 * len(s.to))
	if !s.rng.oneIn(5) {
		r.scatterEnds()
	}
	if r.begin(b.share(0.2), b.share(0.4)); s.rng.below(5) < 2 || !s.uneven {
		r.polish(b.share(0.2), 2*polishHot, 2*polishCold)
	}
	low := r.links[garage][0]
	if r.load > 0 && s.uneven {
		low = r.align(b, s.heights)
	}
	return s.assignAlong(r.tour(low))
}
