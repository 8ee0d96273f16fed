package main

// The search has three engines, each for what it does best, and answers pass from one to the next.
//
//   - The router (route_*.go) finds a spanning tree with few leaves and one long backbone, by a model of the
//     score, then aligns it with the values.
//   - The assigner (assign_*.go) finds the best prestiges for a fixed walk.
//   - A stretch (joint*.go) anneals walk and prestiges together on the true score, and adds loops.
//
// A tree needs only the assigner. A large map goes through all three once (search_large.go), a small one
// many times (search_small.go), and a tiny one is then solved exactly (exact*.go).

// A result is the best answer so far and the highest lower bound proven so far.
type result struct {
	answer
	bound score
}

// firstResult is the depth-first answer, which is valid at once, beside the plain bound.
func firstResult(in *instance) result {
	return result{in.assignAlong(depthFirstWalk(&in.graph)), lowerBound(in)}
}

// optimal reports whether the answer meets the bound.
func (r result) optimal() bool { return !r.bound.less(r.score) }

// A searcher runs the stages of the search and keeps the best that they find.
type searcher struct {
	*instance
	rng      *random
	best     result
	report   func(result)
	heights  []float64 // the values, ascending
	unit     float64   // the square of a typical gap between them
	baseLoad float64   // the least possible cost, in that unit
	uneven   bool      // the gaps differ enough for it to matter where a bush lies
}

// search improves on start until the budget is over or the answer is proven optimal.
// It passes each better answer or higher bound to report, which must not change it.
func search(in *instance, start result, b budget, rng *random, report func(result)) {
	if start.optimal() || b.over() {
		return
	}
	s := newSearcher(in, start, rng, report)
	if days := daysBound(&in.graph); days > start.bound.days {
		s.best.bound.days = days
		report(s.best)
	}
	if in.cities() <= exactCities {
		s.explore(b.share(incumbentShare))
		s.best = prove(in, s.best, b.share(proofShare), report)
	}
	s.explore(b)
}

func newSearcher(in *instance, start result, rng *random, report func(result)) *searcher {
	s := &searcher{instance: in, rng: rng, best: start, report: report, heights: make([]float64, in.cities())}
	for r, value := range in.values {
		s.heights[r] = float64(value)
	}
	n, least := float64(in.cities()), float64(leastCost(in.values))
	s.unit = typicalSquare(s.heights)
	s.baseLoad = min(max(1, least/s.unit), 1000*n)
	s.uneven = least > 1.05*square(s.heights[in.cities()-1]-s.heights[0])/(n-1)
	return s
}

// explore searches in the way that suits the map.
func (s *searcher) explore(b budget) {
	switch {
	case s.over(b):
	case s.roads() < s.cities():
		tour := s.assignAlong(longestTour(&s.graph))
		if s.offer(tour); s.best.days == tour.days {
			tour = s.best.answer
		}
		s.reassign(b, tour)
	case s.cities() <= smallMapCities:
		s.evolve(b)
	default:
		s.refine(b, s.route(b))
	}
}

// offer keeps an answer if it is the best so far.
func (s *searcher) offer(a answer) {
	if a.less(s.best.score) {
		s.best.answer = a
		s.report(s.best)
	}
}

func (s *searcher) over(b budget) bool { return b.over() || s.best.optimal() }

// reassign looks for better prestiges on the walk of an answer, and returns the best answer that it finds.
func (s *searcher) reassign(b budget, from answer) answer {
	if s.over(b) {
		return from
	}
	a, shown := newAssigner(s.instance, from, b.clock, s.rng), b.time()
	a.improve(b, func() (done bool) {
		// An answer takes a while to build, so not every gain is shown at once.
		if b.time() > shown+4e-6*float64(s.cities()) || a.best.energy <= float64(s.best.bound.cost) {
			s.offer(a.answer())
			shown = b.time()
		}
		return s.best.optimal()
	})
	if got := a.answer(); got.less(from.score) {
		s.offer(got)
		return got
	}
	return from
}
