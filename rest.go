package main

import (
	"taxi/internal/anneal"
	"taxi/internal/problem"
)

// solveRest runs some stages on what an opening leaves, as a map of its own. It offers each whole answer as it comes, and
// returns the best, or false if there was none.
func (r *run) solveRest(b anneal.Budget, o problem.Opening, stages []stage) (best problem.Answer, ok bool) {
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
	}
	inner := run{Search: problem.NewSearch(&rest.Instance, first, join), rng: r.rng, timing: usualTiming, parts: r.parts}
	inner.Start = 0
	inner.walks[given].Answer = first.Answer
	inner.play(stages, b)
	return best, ok
}
