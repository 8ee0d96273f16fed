package main

import (
	"taxi/internal/anneal"
	"taxi/internal/engine/router"
	"taxi/internal/problem"
)

const (
	restShare      = 0.5 // of an engine's time: the most that the path finder may spend on one opening
	restAlignShare = 0.3

	mostJoiningShare = 0.7 // a hasty rest is still far better than none, which would lose the whole opening
)

// The ways to solve the rest. They are functions, not stages, so that they work whatever is switched off.

func byPathFinder(r *run, b anneal.Budget) {
	if mayHavePath(r) {
		findPath(r, b.Share(restShare))
	}
}

func byRouter(r *run, b anneal.Budget) {
	if hasCycle(r) {
		routes := router.New(r.Search, r.rng, r.routerParts)
		r.Offer(routes.Begin(b))
		// The beam's windows cannot move the large bushes of a rest, so one that lies across a chasm would stay there.
		if own := b.Share(restAlignShare).Next(alignTimePerCity * float64(r.Cities())); !r.Over(own) {
			r.Offer(routes.Align(own))
		}
	}
}

func byPatientRouter(r *run, b anneal.Budget) {
	if hasCycle(r) {
		startRoute(r, b)
		r.timing = usualTiming
		persist(r, b)
	}
}

// solveRest runs an engine on what an opening leaves, as a map of its own. It offers each whole answer as it comes, and
// returns the best, or false if there was none.
func (r *run) solveRest(b anneal.Budget, o problem.Opening, solve func(*run, anneal.Budget)) (best problem.Answer, ok bool) {
	if b.Left() < r.AnswerTime() {
		return best, false
	}
	b = b.Reserve(min(3*r.AnswerTime(), mostJoiningShare*b.Left())) // for making the rest, and for joining it on
	rest, connected := r.Rest(o)
	b.Spend(40 * len(rest.To))
	if !connected {
		return best, false
	}
	join := func(part problem.Result) {
		if whole, joined := rest.Join(part.Answer); joined && (!ok || whole.Less(best.Score)) {
			best, ok = whole, true
			r.Offer(whole)
		}
		b.Spend(100 * r.Cities())
	}
	first := firstResult(&rest.Instance)
	if first.Optimal() {
		join(first)
		return best, ok
	}
	inner := run{Search: problem.NewSearch(&rest.Instance, first, join), rng: r.rng, parts: r.parts}
	inner.Start = 0
	solve(&inner, b)
	return best, ok
}
