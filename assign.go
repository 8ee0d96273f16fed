package main

import (
	"taxi/internal/anneal"
	"taxi/internal/engine/joint"
	"taxi/internal/engine/leaves"
	"taxi/internal/graph"
	"taxi/internal/num"
	"taxi/internal/problem"
)

// firstAnswer lays the sorted values along the depth-first walk, in the order in which it meets the cities.
// On a path, that is the optimum.
func firstAnswer(in *problem.Instance) problem.Answer {
	walk := depthFirstWalk(&in.Graph)
	return problem.Assign(in.Values, walk, problem.VisitingOrder(walk, in.Cities()))
}

// reassign returns an answer with better prestiges on the same walk, and offers it.
func (r *run) reassign(b anneal.Budget, a problem.Answer) problem.Answer {
	if r.layout != nil {
		a = r.layout(r.Search, a, b, r.rng, r.layoutParts)
	}
	return a
}

// rehangLeaves returns an answer with each leaf at its nearest host, and offers it.
func (r *run) rehangLeaves(b anneal.Budget, a problem.Answer) problem.Answer {
	if r.rehang != nil {
		a = r.rehang(r.Instance, a, b, r.rng)
		r.Offer(a)
	}
	return a
}

// polish makes one pass over an answer that anneals its walk and its prestiges together.
func (r *run) polish(b anneal.Budget, a problem.Answer) problem.Answer {
	a = r.rehangLeaves(b, a)
	return joint.NewPolisher(r.Instance, b, r.rng, r.jointParts).Polish(b, a, b.Left())
}

const (
	probeShare   = 0.03 // for a touch-up
	touchUpShare = 0.6  // of that, for the prestiges alone
)

// touchUp tells what a walk is really worth. It gives it a short turn at its prestiges, and a short polish.
func (r *run) touchUp(b anneal.Budget, a problem.Answer) problem.Answer {
	r.Offer(a)
	a = r.polish(b, r.reassign(b.Share(touchUpShare), a))
	r.Offer(a)
	return a
}

// layOutTree solves a tree. Its best walk is a tour between two leaves, so only those and the prestiges are left to choose.
func layOutTree(r *run, b anneal.Budget) {
	tour := r.AssignAlong(graph.LongestTour(&r.Graph))
	r.OfferRoute(tour)
	if r.Best.Days == tour.Days {
		tour = r.Best.Answer
	}
	r.reassign(b, tour)
}

const (
	assignShare       = 0.45 // at most, for the first turn at the prestiges
	assignTimePerCity = 30e-6
	turnTimePerCity   = 4e-6 // a turn begins with work in proportion to the map, and must have time to search after it
	shortestPolish    = 0.02 // the shares of a pass, which vary so that both quick and deep gains are found
	longestPolish     = 0.3
	assignTurnShare   = 1. / 16
)

// firstLayoutTime returns the time for the first turn at the prestiges. Rough prestiges can be many times too dear, and on a
// large map no later turn will have time to mend them. So it is at least the need for a layout times one whole turn.
func firstLayoutTime(r *run) anneal.Budget {
	n, left := float64(r.Cities()), r.whole.Left()
	usual := min(assignShare*left, assignTimePerCity*n+assignTurnShare*left)
	return r.whole.Next(max(usual, r.layoutNeed()*min(left, turnTimePerCity*n)))
}

// layoutNeed runs from 0 to 1. It is the square of the share of the leader's cost that is above the bound, and so counts only
// where nearly all of the cost is excess.
func (r *run) layoutNeed() float64 {
	return num.Square(1 - float64(r.Best.Bound.Cost+1)/float64(r.lead().Cost+1))
}

const (
	excessRatio = 100 // a walk that hangs its bushes from a few hubs costs at least so many times the least
	spreadShare = 0.08
)

func isMostlyExcess(r *run) bool { return r.lead().Cost/excessRatio > r.Best.Bound.Cost }

// spreadOverHubs gives each bush a run of ranks, and lets the hubs share them out. A layout would crowd the bushes around
// the hub that they happen to hang from, and no other hub would then be nearer to any.
func spreadOverHubs(r *run, b anneal.Budget) {
	layouts := leaves.Spread(r.Instance, *r.lead(), b.Clock)
	for i, got := range layouts {
		if own := b.Share(1 / float64(len(layouts)-i)); !own.Over() {
			r.enter(r.leader, r.rehangLeaves(own, r.rehangLeaves(own.Share(1./2), got)))
		}
	}
}

// firstLayout hangs the leaves before the layout too, which then chooses the walk's ends for where they really belong.
func firstLayout(r *run, b anneal.Budget) {
	*r.lead() = r.rehangLeaves(b, r.reassign(b, r.rehangLeaves(b, *r.lead())))
}

const (
	chasmShare      = 0.2
	bareTimePerCity = 15e-6 // for one whole cycle of the layout
	decisiveGain    = 2
)

// hasTimeForChasms reports whether the values have chasms, and there is time to mend how the router's route crosses them.
func hasTimeForChasms(r *run) bool {
	return routerLeads(r) && r.timePerCity() > stateTimePerCity && r.HasChasms()
}

// crossesChasmsOften reports whether the values have chasms, most of the best cost is excess, and there is time for a layout.
func crossesChasmsOften(r *run) bool {
	hasTime := chasmShare*r.whole.Left() > bareTimePerCity*float64(r.Cities())
	return routerLeads(r) && hasTime && r.HasChasms() && r.Best.Cost > 3*r.Best.Bound.Cost
}

// layOutBareRoute gives the router's tree a full layout, before loops tie its walk to prestiges that cross a chasm many times.
// If that decides the score, the beam would gain nothing, and its time goes to the last stages.
func layOutBareRoute(r *run, b anneal.Budget) {
	before := r.Best.Product()
	if *r.lead() = r.reassign(b, r.routed); decisiveGain*r.lead().Product() < before {
		r.beam = nil
	}
}

const (
	dearShare     = 0.7
	keptDearShare = 0.13 // of the whole search
)

func sweepsLead(r *run) bool { return r.leader > byTree }

func dearTime(r *run) anneal.Budget { return persistingTime(r).Share(dearShare) }

// sweepingTime keeps back a turn at the dear windows, if the values may have any. Every sweep crosses their gaps again.
func (r *run) sweepingTime() anneal.Budget {
	if r.HasChasms() {
		return r.whole.Reserve(keptDearShare * r.whole.Length())
	}
	return r.whole
}

// mendDearWindows works on each hopeful, since the gain can be several times larger than what parts them.
func mendDearWindows(r *run, b anneal.Budget) {
	hopefuls := r.hopefuls()
	for i, k := range hopefuls {
		r.enter(k, joint.MendDearWindows(r.Instance, r.walks[k].Answer, b.Share(1/float64(len(hopefuls)-i)), r.rng, r.jointParts))
	}
}

// refine takes turns at the prestiges alone and at walk and prestiges together, by what each gains.
func refine(r *run, b anneal.Budget) {
	const byPolishing, byAssigning = 0, 1
	if r.Best.Less(r.walks[r.bestKind(given)].Score) {
		r.walks[given].Answer = r.Best.Answer
	}
	seconds, least := b.Left(), turnTimePerCity*float64(r.Cities())
	turns, polisher := anneal.NewScheduler(2, b), joint.NewPolisher(r.Instance, b, r.rng, r.jointParts)
	assign := func(b anneal.Budget, a problem.Answer) problem.Answer {
		own := b.Next(max(2*least, assignTurnShare*seconds))
		return r.rehangLeaves(own, r.reassign(own, a))
	}
	polish := func(b anneal.Budget, a problem.Answer) problem.Answer {
		return polisher.Polish(b, a, min(b.Left(), least/2+seconds*r.rng.Between(shortestPolish, longestPolish)))
	}
	for !r.Over(b) {
		if r.wayBack != nil && r.wayBack(r, b) {
			continue
		}
		improve := polish
		if turns.Next() == byAssigning && b.Left() > least {
			improve = assign
		}
		turns.Record(r.takeTurn(b, r.bestKind(given), improve))
	}
}
