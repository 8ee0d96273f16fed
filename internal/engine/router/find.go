package router

import (
	"taxi/internal/anneal"
	"taxi/internal/num"
	"taxi/internal/problem"
)

// A finder runs routers on one map.
type finder struct {
	*problem.Search
	core     *core
	rng      *anneal.Random
	baseLoad float64 // the least possible cost, in typical squared gaps
	uneven   bool    // the gaps differ enough for it to matter where a bush lies
}

func newFinder(s *problem.Search, rng *anneal.Random) *finder {
	n, least := float64(s.Cities()), float64(problem.LeastCost(s.Values))
	return &finder{
		Search: s, core: newCore(&s.Graph), rng: rng, baseLoad: min(max(1, least/s.Typical), 1000*n),
		uneven: least > 1.05*num.Square(s.Heights[s.Cities()-1]-s.Heights[0])/(n-1),
	}
}

// Find returns a route for a map that is no tree, with its first prestiges. If it matters where the bushes lie,
// it also returns a function that goes on to align the route with the values.
func Find(search *problem.Search, b anneal.Budget, rng *anneal.Random) (routed problem.Answer, align func(anneal.Budget) problem.Answer) {
	s := newFinder(search, rng)
	b.Spend(100 * len(s.To))
	planned, most := b.Share(routeShare).Next(routeTimePerNode*float64(s.core.Cities())), b.Share(mostRouteShare)
	r := s.begin(planned, most)
	routed = s.AssignAlong(r.tour(r.Rings[garage][0]))
	if s.Best.Less(routed.Score) && s.Best.Product() < r.model()*s.Typical {
		return s.Best.Answer, nil // the answer given at the start is ahead, so the time is better spent on it
	}
	s.Offer(routed)
	if s.Over(b) {
		return routed, nil
	}
	r.improve(planned, most)
	s.persist(r, b, planned.Length()/8)
	routed = s.AssignAlong(r.tour(r.Rings[garage][0]))
	s.Offer(routed)
	if s.Over(b) || !s.uneven {
		return routed, nil
	}
	return routed, func(b anneal.Budget) problem.Answer { return s.AssignAlong(r.tour(r.align(b, s.Heights))) }
}

// Sampler returns a function that makes a new route at each call, for a small map that is no tree.
func Sampler(search *problem.Search, rng *anneal.Random) func(anneal.Budget) problem.Answer {
	return newFinder(search, rng).sample
}

// sample returns a new route, aligned with the values. For variety, its ends are most often random, and
// its price of a day is off by chance: mostly too high, as the loops to come make long excursions cheaper.
func (s *finder) sample(b anneal.Budget) problem.Answer {
	r := newRouter(s.core, s.baseLoad*s.rng.Between(0.6, 8), b.Clock, s.rng)
	b.Spend(200 * len(s.To))
	if !s.rng.OneIn(5) {
		r.scatterEnds()
	}
	r.begin(b.Share(0.2), b.Share(0.4))
	if s.rng.Below(5) < 2 || !s.uneven {
		r.polish(b.Share(0.2), 2*polishHot, 2*polishCold)
	}
	low := r.Rings[garage][0]
	if r.load > 0 && s.uneven {
		low = r.align(b, s.Heights)
	}
	return s.AssignAlong(r.tour(low))
}

// begin starts a route. Now and then a start leaves much of the map hanging; while there is time, it tries again.
func (s *finder) begin(planned, most anneal.Budget) (best *router) {
	c := s.core
	seconds, retries := startTimePerNode*float64(c.Cities()), planned.Share(0.5)
	for best == nil || best.lopsided() && retries.Left() > seconds {
		r, own := newRouter(c, s.baseLoad, planned.Clock, s.rng), most
		if retries.Left() > 2*seconds {
			own = most.Next(3 * seconds)
		}
		r.begin(planned.Next(seconds), own)
		if best == nil || r.model() < best.model() {
			best = r
		}
	}
	return best
}

// persist improves the route in slices for as long as that pays. With few days, one less is worth a long wait.
// The heavier the bushes, the more time it leaves for laying them out.
func (s *finder) persist(r *router, b anneal.Budget, slice float64) {
	for hope := 1.0; hope > leastRouteGain && !r.finished() && b.Progress() < 0.9-0.3*min(1, 10*r.load/r.baseLoad); {
		before := r.model()
		r.rescue(b.Next(slice))
		r.unlessWorse(func() { r.polish(b.Next(slice), polishHot/2, polishCold) })
		hope = min(hope/4, leastRouteGain) + 1 - r.model()/before
		if r.days() > s.Best.Bound.Days {
			hope += hopeOfDay / float64(r.days())
		}
	}
}
