package main

import (
	"taxi/internal/anneal"
	"taxi/internal/engine/slender"
)

// A more slender tree, for a route whose cost is mostly in its bushes.

const (
	heavyRatio       = 2   // such a route costs so many times the least
	slenderTurns     = 2.5 // one layout for each of two trees, and the rest for finding the second
	mostSlenderShare = 0.6
	leastPromise     = 1.02 // a short layout could not tell a smaller gain from chance
)

// slenderNeed returns the seconds without which two trees cannot be compared.
func (r *run) slenderNeed() float64 { return slenderTurns * turnTimePerCity * float64(r.Cities()) }

func hasHeavyBushes(r *run) bool {
	return routerLeads(r) && r.slenderNeed() < mostSlenderShare*r.whole.Left() &&
		r.router.Estimate() > heavyRatio*float64(r.routed.Days)*float64(r.Best.Bound.Cost)
}

func slenderTime(r *run) anneal.Budget {
	return r.whole.Next(max(r.slenderNeed(), slenderTurns*probeShare*r.whole.Left()))
}

// reopenRings gives the router's tree and a more slender one the same short layout, and keeps the better. The engine's measure
// is not to be trusted alone: it cannot see how the branches of a hub crowd one another.
func reopenRings(r *run, b anneal.Budget) {
	tour, promise := slender.Reopen(&r.Graph, r.routed.Walk, b.Share(1-2/slenderTurns))
	if promise < leastPromise {
		return
	}
	old := r.reassign(b.Share(1./2), r.AssignByDepth(r.routed.Walk))
	r.enter(byTree, old)
	if got := r.reassign(b, r.AssignByDepth(tour)); got.Less(old.Score) {
		r.takeRoute(got)
	}
}
