// Package router finds a spanning tree whose tour makes a good walk: one long backbone, with as little as possible
// hanging from it. It goes by a model of the score in which all gaps between values are alike.
//
// It reduces the map to its core (core.go), plans the way through towns or blocks (towns.go), and covers the core with
// rings, hanging the nodes that fit none (roam.go). Worms (worm.go) then merge the rings into the backbone (merge.go)
// and, with trades (trade.go), anneal it (polish.go), at last on the real gaps (align.go). A step of a loose end takes
// O(1), and a step of a worm O(log n).
package router

import (
	"taxi/internal/anneal"
	"taxi/internal/cover"
	"taxi/internal/num"
	"taxi/internal/problem"
)

// A Router makes routes for one map that is no tree.
type Router struct {
	*problem.Search
	core     *core
	rng      *anneal.Random
	baseLoad float64 // the least possible cost, in typical squared gaps
	current  *search
}

// Parts are the ways of searching that a router can do without. The zero value has none.
type Parts struct {
	plan         func(*route, anneal.Budget) towns
	grow         func(*cover.Cover)
	pair         func(*cover.Cover, anneal.Budget)
	care         func(*search, *start)
	trade        func(*crawler, float64) float64
	annealCovers func(s *search, planned, most anneal.Budget)
}

// AddTowns makes a start plan its way through a map of dense towns.
func (p *Parts) AddTowns() { p.plan = planTowns }

// AddGrowth makes a start grow its cover from the forced roads, as one front.
func (p *Parts) AddGrowth() { p.grow = (*cover.Cover).Grow }

// AddCovers lets a route through a tangled map be annealed as a cover.
func (p *Parts) AddCovers() { p.annealCovers = (*search).annealCovers }

// AddTrails makes a start pair most loose ends by alternating trails, before they have to roam.
func (p *Parts) AddTrails() {
	p.pair = func(c *cover.Cover, b anneal.Budget) { cover.NewTrails(c).Pair(b, 0) }
}

// AddTrades lets the polish make trades.
func (p *Parts) AddTrades() { p.trade = (*crawler).trade }

// New reduces the map, in O(m log m).
func New(s *problem.Search, rng *anneal.Random, parts Parts) *Router {
	n, least := float64(s.Cities()), float64(problem.LeastCost(s.Values))
	c := newCore(&s.Graph, parts)
	if s.Start != problem.Anywhere {
		c.pinned = c.nodeOf[s.Start]
	}
	return &Router{Search: s, core: c, rng: rng, baseLoad: min(max(1, least/s.Typical), 1000*n)}
}

// Begin returns a first route as soon as it can.
func (r *Router) Begin(b anneal.Budget) problem.Answer {
	b.Spend(100 * len(r.To))
	nodes := float64(r.core.Cities())
	share := min(max(beginShare, hurriedTimePerNode*nodes/b.Length()), hurriedShare)
	seconds := startTimePerNode * nodes
	patient := func(share float64) anneal.Budget { return b.Share(share).Next(startPatience * seconds) }
	r.current = r.start(b.Share(share).Next(seconds), patient(share+overrunShare), patient(min(share+slowOverrunShare, hurriedShare+overrunShare)))
	return r.Answer()
}

func (r *Router) start(planned, most, last anneal.Budget) *search {
	s := newSearch(newRoute(r.core, r.baseLoad, most.Clock, r.rng))
	s.last = last
	s.begin(planned, most)
	return s
}

// Tangled reports whether Begin found the map to have few short cycles, as a random one does.
func (r *Router) Tangled() bool { return r.current.tangled }

// Estimate returns the score that the route can be expected to have with good prestiges.
func (r *Router) Estimate() float64 {
	s := r.current
	return float64(s.days()) * (s.baseLoad + s.netLoad()) * r.Typical
}

// Careful reports whether Begin has spent its time on saving days, so that Improve and Persist will gain little.
func (r *Router) Careful() bool { return r.current.careful }

// heaviness runs from 0 to 1, as the route's bushes leave more to gain by better prestiges.
func (r *Router) heaviness() float64 {
	s := r.current
	return min(1, max(s.load/s.baseLoad, float64(len(s.hanging))/float64(r.core.Cities()))/heavyLoad)
}

// Improve anneals the route that was begun, for a share of the budget.
func (r *Router) Improve(b anneal.Budget, share float64) {
	r.current.improve(b.Share(share).Next(routeTimePerNode*float64(r.core.Cities())), b.Share(mostRouteShare))
}

// Persist improves the route in slices for as long as each gains the given share of the score. With few days, one less
// is worth a long wait, and often only a fresh start finds it. A lopsided route gets fresh starts too.
// The heavier the bushes, the more time it leaves for laying them out. But it goes on into the most that it may take, for as
// long as it gains a share of fastPace each second.
func (r *Router) Persist(b, most anneal.Budget, leastGain, fastPace float64) {
	s, nodes := r.current, float64(r.core.Cities())
	slice, startTime := min(sliceShare*b.Length(), routeTimePerNode/8*nodes), startTimePerNode*nodes
	mayRestart := startTime < restartSlices*slice
	if s.careful { // such a start takes nearly all the time that it may
		mayRestart = startPatience*startTime < restartSlices*slice
	}
	until := persistUntil - layoutShare*r.heaviness()
	for hope, fast := 1.0, true; hope > leastGain && !s.finished() && (b.Progress() < until || fast && !most.Over()); {
		r.Show(b.Clock, r.Answer)
		before, began := s.model(), b.Now()
		if mayRestart && !b.Over() && (s.lopsided() || s.days() < restartDays && r.rng.OneIn(2)) {
			s = r.start(b.Next(startTime), b.Next(startPatience*startTime), anneal.Budget{})
		}
		s.unlessWorse(func() { s.polisher.polish(most.Next(slice), polishHot/2, polishCold) })
		if s.model() < r.current.model() {
			r.current = s
		}
		s = r.current
		gain := 1 - s.model()/before
		hope, fast = min(hope/4, leastGain)+gain+hopeOfDay/float64(s.days()), gain > fastPace*(b.Now()-began)
	}
}

// Align fits the route's bushes to the gaps between the values, by an estimate that holds for bushes of any size.
func (r *Router) Align(b anneal.Budget) problem.Answer { return r.align(b, r.current) }

func (r *Router) align(b anneal.Budget, s *search) problem.Answer {
	low, n := s.Rings[garage][0], r.Cities()
	s.relief = 1 // the zone knows what the bushes really cost
	if float64(problem.LeastCost(r.Values)) > evenGaps*num.Square(r.Heights[n-1]-r.Heights[0])/float64(n-1) {
		show := func(low int32) { r.Show(b.Clock, func() problem.Answer { return r.answer(s.route, low) }) }
		aligner := aligner{crawler: s.polisher.crawler, kept: &s.kept}
		if r.HasChasms() {
			aligner.briefShare = briefPassShare
		}
		low = aligner.align(b, r.Heights, show)
	}
	return r.answer(s.route, low)
}

// Sample returns a new route for a small map. For variety, its ends are most often random, and its price of a day is
// off by chance: mostly too high, as the loops to come make long excursions cheaper.
func (r *Router) Sample(b anneal.Budget) problem.Answer {
	s := newSearch(newRoute(r.core, r.baseLoad*r.rng.Between(cheapestDays, dearestDays), b.Clock, r.rng))
	b.Spend(200 * len(r.To))
	if !r.rng.OneIn(5) {
		s.scatterEnds()
	}
	s.begin(b.Share(beginShare), b.Share(mostRouteShare))
	s.polisher.polish(b.Share(samplePolishShare), 2*polishHot, 2*polishCold)
	return r.align(b, s)
}

// Answer returns the route that was begun, as it is now.
func (r *Router) Answer() problem.Answer {
	return r.answer(r.current.route, r.current.Rings[garage][0])
}

// answer tours a route from one of its ends, with rough prestiges. Small bushes are best taken as they come, and large
// ones side by side with the backbone.
func (r *Router) answer(from *route, end int32) problem.Answer {
	walk := from.tour(end, r.Start)
	plain, layered := r.AssignAlong(walk), r.AssignByDepth(walk)
	if layered.Less(plain.Score) {
		return layered
	}
	return plain
}
