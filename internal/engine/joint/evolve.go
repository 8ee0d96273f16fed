package joint

import (
	"cmp"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/num"
	"taxi/internal/problem"
)

// Evolve searches a small map in many short rounds, with a pool of answers. Fresh routes fill it at first; then
// its members are heated and cooled again, at random settings, while it shrinks to the best ones.
func Evolve(s *problem.Search, b anneal.Budget, rng *anneal.Random, helpers Helpers) {
	joint := newStretch(s.Graph, s.Heights, nil, b.Clock, rng)
	round := min(roundTime+roundTimePerSquare*num.Square(float64(s.Cities())), b.Left()/20)
	pool := []problem.Answer{s.Best.Answer}
	for !s.Over(b) {
		var from problem.Answer
		var span anneal.Budget
		plan := annealPlan{hot: rng.Between(1, hotStretch), firm: rng.Between(1.5, 20)}
		if b.Progress() < freshRoutesShare && !rng.OneIn(8) {
			span, plan.hot = b.Next(round*rng.Between(0.5, 2)), plan.hot/2
			from = helpers.Route(span.Share(0.5))
		} else {
			span, plan.forget = b.Next(round*rng.Between(1, 3)), true
			from = pool[rng.Below(len(pool))]
			if 2*len(from.Walk) > 3*s.Cities() && rng.OneIn(4) {
				from, plan.hot = helpers.Reassign(span.Share(0.7), from), 0.3
			}
		}
		s.Offer(from)
		if s.Best.Optimal() {
			return
		}
		plan.cold = min(0.4, plan.hot*stretchCooling)
		joint.setState(from.Walk, from.Order())
		joint.anneal(span, plan)
		got := s.Assign(slices.Clone(joint.best.walk), joint.best.order)
		s.Offer(got)
		at, known := slices.BinarySearchFunc(pool, got, func(a, b problem.Answer) int { return cmp.Compare(a.Product(), b.Product()) })
		if !known {
			pool = slices.Insert(pool, at, got)
		}
		pool = pool[:min(len(pool), 2+int(poolSize*min(1, (1-b.Progress())/(1-freshRoutesShare))))]
	}
}

// Helpers are what Evolve asks of other engines.
type Helpers struct {
	Route    func(anneal.Budget) problem.Answer                 // a fresh answer
	Reassign func(anneal.Budget, problem.Answer) problem.Answer // better prestiges for a walk
}
