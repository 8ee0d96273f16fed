package main

import (
	"taxi/internal/anneal"
	"taxi/internal/edition"
	"taxi/internal/engine/bound"
	"taxi/internal/engine/exact"
	"taxi/internal/engine/joint"
	"taxi/internal/engine/layout"
	"taxi/internal/engine/router"
	"taxi/internal/graph"
	"taxi/internal/problem"
)

// How the time is divided. Times are in seconds, and shares are of the time that is left.
const (
	smallMapCities    = 200  // up to here, many short rounds beat one long one
	incumbentShare    = 0.04 // on a tiny map, for the answer that the exact search starts from
	proofShare        = 0.7
	alignShare        = 0.55
	assignShare       = 0.45
	assignTimePerCity = 30e-6
)

// A searcher runs the engines in turn.
type searcher struct {
	*problem.Search
	rng *anneal.Random
}

// search improves on start until the budget is over or the answer is proven optimal.
// It passes each better answer or higher bound to report, which must not change it.
func search(in *problem.Instance, start problem.Result, b anneal.Budget, rng *anneal.Random, report func(problem.Result)) {
	if start.Optimal() || b.Over() {
		return
	}
	s := searcher{problem.NewSearch(in, start, report), rng}
	s.Raise(problem.Score{Days: bound.Days(&in.Graph), Cost: start.Bound.Cost})
	if edition.Full && in.Cities() <= exact.MostCities {
		s.explore(b.Share(incumbentShare))
		exact.Prove(s.Search, firstAnswer(in), b.Share(proofShare))
	}
	s.explore(b)
}

// firstResult is the depth-first answer, which is valid at once, beside the plain bound.
func firstResult(in *problem.Instance) problem.Result {
	return problem.Result{Answer: firstAnswer(in), Bound: bound.Plain(in)}
}

// explore searches in the way that suits the map.
func (s searcher) explore(b anneal.Budget) {
	switch {
	case s.Over(b):
	case s.Roads() < s.Cities():
		tour := s.AssignAlong(graph.LongestTour(&s.Graph))
		s.Offer(tour)
		if s.Best.Days == tour.Days {
			tour = s.Best.Answer
		}
		s.reassign(b, tour)
	case s.Cities() <= smallMapCities:
		joint.Evolve(s.Search, b, s.rng, joint.Helpers{Route: router.Sampler(s.Search, s.rng), Reassign: s.reassign})
	default:
		s.refine(b, s.route(b))
	}
}

func (s searcher) reassign(b anneal.Budget, from problem.Answer) problem.Answer {
	return layout.Improve(s.Search, from, b, s.rng)
}

// route finds a walk for a large map, and returns it with its first prestiges.
func (s searcher) route(b anneal.Budget) problem.Answer {
	routed, align := router.Find(s.Search, b, s.rng)
	if align == nil {
		return routed
	}
	// Aligning is of less use the more that loops will change the walk afterwards, which a short polish tells.
	probe := b.Share(0.02)
	looped := joint.Polisher(s.Instance, b, s.rng)(probe, routed, probe.Left())
	s.Offer(looped)
	saved := max(0, 1-float64(looped.Days)/float64(routed.Days))
	routed = align(b.Share(alignShare / (1 + 10*saved)))
	s.Offer(routed)
	return routed
}

// refine takes turns at the prestiges alone and at walk and prestiges together, by what each gains.
func (s searcher) refine(b anneal.Budget, from problem.Answer) {
	const byPolishing, byAssigning = 0, 1
	seconds, n := b.Left(), float64(s.Cities())
	from = s.reassign(b.Share(assignShare).Next(assignTimePerCity*n+seconds/20), from)
	if s.Best.Less(from.Score) {
		from = s.Best.Answer
	}
	least := 4e-6 * n // a turn begins with work in proportion to the map, and must have time to search after it
	stages, polish := anneal.NewScheduler(2, b), joint.Polisher(s.Instance, b, s.rng)
	for !s.Over(b) {
		before := from.Product()
		if stages.Next() == byAssigning && b.Left() > least {
			from = s.reassign(b.Next(max(2*least, seconds/16)), from)
		} else {
			from = polish(b, from, min(b.Left(), least/2+seconds*s.rng.Between(0.02, 0.3)))
			s.Offer(from)
		}
		stages.Record(1 - from.Product()/before)
	}
}
