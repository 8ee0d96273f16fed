package main

// route finds a walk for a large map, and returns it with its first prestiges.
func (s *searcher) route(b budget) answer {
	c := newCore(&s.graph)
	b.spend(100 * len(s.to))
	planned, most := b.share(routeShare).next(routeTimePerNode*float64(c.cities())), b.share(mostRouteShare)
	r := s.begin(c, planned, most)
	routed := s.assignAlong(r.tour(r.links[garage][0]))
	if s.best.less(routed.score) && s.best.product() < r.model()*s.unit {
		return s.best.answer // the answer given at the start is ahead, so the time is better spent on it
	}
	if s.offer(routed); s.over(b) {
		return routed
	}
	r.improve(planned, most)
	s.persist(r, b, planned.length()/8)
	routed = s.assignAlong(r.tour(r.links[garage][0]))
	if s.offer(routed); s.over(b) || !s.uneven {
		return routed
	}

	// Aligning is of less use the more that loops will change the walk afterwards, which a short sweep tells.
	probe := b.share(0.02)
	looped := s.sweep(probe, routed, newScheduler(sweepWays, b), probe.left())
	saved := max(0, 1-float64(looped.days)/float64(routed.days))
	routed = s.assignAlong(r.tour(r.align(b.share(alignShare/(1+10*saved)), s.heights)))
	s.offer(routed)
	return routed
}

// begin starts a route. Now and then a start leaves much of the map hanging; while there is time, it tries again.
func (s *searcher) begin(c *core, planned, most budget) (best *router) {
	seconds, retries := startTimePerNode*float64(c.cities()), planned.share(0.5)
	for best == nil || best.lopsided() && retries.left() > seconds {
		r, own := newRouter(c, s.baseLoad, planned.clock, s.rng), most
		if retries.left() > 2*seconds {
			own = most.next(3 * seconds)
		}
		if r.begin(planned.next(seconds), own); best == nil || r.model() < best.model() {
			best = r
		}
	}
	return best
}

// persist improves the route in slices for as long as that pays. With few days, one less is worth a long wait.
// The heavier the bushes, the more time it leaves for laying them out.
func (s *searcher) persist(r *router, b budget, slice float64) {
	for hope := 1.0; hope > leastRouteGain && !r.finished() && b.progress() < 0.9-0.3*min(1, 10*r.load/r.baseLoad); {
		before := r.model()
		r.rescue(b.next(slice))
		r.unlessWorse(func() { r.polish(b.next(slice), polishHot/2, polishCold) })
		hope = min(hope/4, leastRouteGain) + 1 - r.model()/before
		if r.days() > s.best.bound.days {
			hope += hopeOfDay / float64(r.days())
		}
	}
}

// refine takes turns at the prestiges alone and at walk and prestiges together, by what each gains.
func (s *searcher) refine(b budget, from answer) {
	const bySweeping, byAssigning = 0, 1
	seconds, n := b.left(), float64(s.cities())
	if from = s.reassign(b.share(assignShare).next(assignTimePerCity*n+seconds/20), from); s.best.less(from.score) {
		from = s.best.answer
	}
	least := 4e-6 * n // a turn begins with work in proportion to the map, and must have time to search after it
	stages, sweeps := newScheduler(2, b), newScheduler(sweepWays, b)
	for !s.over(b) {
		before := from.product()
		if stages.next() == byAssigning && b.left() > least {
			from = s.reassign(b.next(max(2*least, seconds/16)), from)
		} else {
			from = s.sweep(b, from, sweeps, min(b.left(), least/2+seconds*s.rng.between(0.02, 0.3)))
		}
		stages.record(1 - from.product()/before)
	}
}

// A stretch is annealed in one of three sizes, from one of two heats.
const sweepWays = 3 * 2

// sweep anneals one stretch of the walk after another, for about the given time in all.
func (s *searcher) sweep(b budget, from answer, turns *scheduler, seconds float64) answer {
	sizes, heats := [3]float64{40, 200, 1200}, [2]float64{coolStretch, hotStretch}
	w := newSweeper(s.instance, from, seconds, b.clock, s.rng)
	for !w.done() && !b.over() {
		way := turns.next()
		turns.record(w.advance(b, int(sizes[way%3]*s.rng.between(0.6, 1.6)), heats[way/3]))
	}
	if got := w.answer(); !from.less(got.score) {
		s.offer(got)
		return got
	}
	return from
}
