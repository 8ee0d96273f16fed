package main

import (
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/engine/beam"
	"taxi/internal/engine/joint"
	"taxi/internal/engine/paths"
	"taxi/internal/engine/router"
	"taxi/internal/engine/sweeps"
	"taxi/internal/graph"
	"taxi/internal/problem"
)

// depthFirstWalk tours a depth-first tree of the map from city 0 and stops at the last new city. It takes O(n + m) and has
// fewer than 2n steps. An answer cuts it into days wherever a city would repeat (problem.DayStarts).
func depthFirstWalk(g *graph.Graph) []int32 {
	tour := graph.DepthFirstTour(g)
	last := problem.VisitingOrder(tour, g.Cities())[g.Cities()-1]
	return tour[:slices.Index(tour, last)+1]
}

// A Hamiltonian path, which with the sorted values along it is optimal.

const (
	firstPathShare  = 0.08
	pathTimePerCity = 0.3e-3 // at most, for that first try
	secondPathShare = 0.15
	likelyPathShare = 0.85 // if the finder has then come to far fewer pieces than the best walk has days
)

func mayHavePath(r *run) bool { return r.Best.Bound.Days == 1 }

func firstPathTime(r *run) anneal.Budget {
	return r.whole.Share(firstPathShare).Next(pathTimePerCity * float64(r.Cities()))
}

func findPath(r *run, b anneal.Budget) {
	r.finder = paths.New(r.Search, r.rng)
	r.finder.Find(b)
}

func nearlyHasPath(r *run) bool { return r.course != 0 && r.finder != nil && r.finder.Fewest > 0 }

// findPathAgain gives the finder more time, and most of it if it is then well ahead of the other engines.
func findPathAgain(r *run, b anneal.Budget) {
	days := r.Best.Days
	if r.course == byRouter {
		days = r.routed.Days
	}
	r.finder.Find(b.Share(secondPathShare))
	if 2*days > 3*r.finder.Fewest {
		r.finder.Find(b.Share(likelyPathShare))
	}
}

// Small maps, which keep a pool of answers.

const (
	firstSampleShare = 0.002 // for the route from which the beam takes its prices
	beamSamples      = 0.6   // the share of fresh routes that the beam makes,
	sweptSamples     = 0.05  // and that are offered to the sweeps
	longestSample    = 0.02  // the share after which either gives one up
)

// A sampler makes a fresh answer for the pool, given a number drawn from 0 to 1.
type sampler func(b anneal.Budget, drawn float64) problem.Answer

func evolve(r *run, b anneal.Budget) {
	sample := func(anneal.Budget, float64) problem.Answer { return r.Best.Answer }
	for _, add := range r.samplers {
		sample = add(r, sample)
	}
	route := func(b anneal.Budget) problem.Answer { return sample(b, r.rng.Float()) }
	joint.Evolve(r.Search, b, r.rng, r.jointParts, joint.Helpers{Reassign: r.reassign, Route: route})
}

func routerSampler(r *run, _ sampler) sampler {
	routes := router.New(r.Search, r.rng, r.routerParts)
	return func(b anneal.Budget, _ float64) problem.Answer { return routes.Sample(b) }
}

func sweepSampler(r *run, other sampler) sampler {
	return func(b anneal.Budget, drawn float64) problem.Answer {
		var got problem.Answer
		var ok bool
		switch {
		case drawn < beamSamples:
		case drawn < beamSamples+sweptSamples:
			base := other(b.Share(1./4), 1)
			got, ok = sweeps.Improve(r.Search, base, float64(base.Cost), base.Product(), r.whole.Share(longestSample), r.rng)
		case drawn < beamSamples+2*sweptSamples:
			got, ok = sweeps.Shuttle(r.Instance, r.Best.Answer, b.Clock)
		}
		if ok {
			return got
		}
		return other(b, drawn)
	}
}

func beamSampler(r *run, other sampler) sampler {
	searcher := beam.New(r.Search, other(r.whole.Share(firstSampleShare), 1), r.whole, r.rng)
	return func(b anneal.Budget, drawn float64) problem.Answer {
		if drawn < beamSamples {
			if got, ok := searcher.Sample(r.whole.Share(longestSample)); ok {
				return got
			}
		}
		return other(b, drawn)
	}
}

// The router: a backbone with bushes.

const (
	quickShare = 0.04

	fewDays         = 10 // with fewer, each day counts for more than all that the beam can gain
	citiesPerFewDay = 1000

	loopedMending = 9
)

// A routeTiming says how much time the router gets. The beam's trial lowers it where the beam will do that work better.
type routeTiming struct {
	annealShare float64
	leastGain   float64 // the router then persists while a slice of time gains this much
	alignShare  float64
}

var usualTiming = routeTiming{annealShare: 0.35, leastGain: 0.003, alignShare: 0.55}

// takeRoute makes the router's latest answer the one to work on.
func (r *run) takeRoute(a problem.Answer) {
	r.routed, r.lead = a, a
	r.Offer(a)
}

func startRoute(r *run, b anneal.Budget) {
	given := r.Best.Answer
	r.Offer(r.AssignByDepth(given.Walk)) // in case the time is too short for a route
	r.router = router.New(r.Search, r.rng, r.routerParts)
	routed := r.router.Begin(b)
	if given.Less(routed.Score) && given.Product() < r.router.Estimate() {
		r.lead = r.Best.Answer // the answer given at the start is ahead, so the time is better spent on it
		return
	}
	r.takeRoute(routed)
	r.course, r.eared, r.manyDays = byRouter, routed, routed.Days > fewDays+r.Cities()/citiesPerFewDay
}

func needsFairRoute(r *run) bool {
	return r.course == byRouter && (!r.manyDays || r.timePerCity() > stateTimePerCity)
}

// quickRoute anneals the route briefly, so that the beam's prices come from a fair one.
func quickRoute(r *run, b anneal.Budget) { r.takeRoute(r.router.Improve(b, 1)) }

func persist(r *run, b anneal.Budget) {
	r.router.Improve(b, r.timing.annealShare)
	r.takeRoute(r.router.Persist(b, r.timing.leastGain))
}

func aligningTime(r *run) anneal.Budget { return r.whole.Share(r.timing.alignShare) }

// align lets the router fit its bushes to the gaps. That is of less use the more that loops will change the walk.
func align(r *run, b anneal.Budget) {
	r.unoffered = r.beam != nil
	probe := b.Share(probeShare)
	looped := joint.NewPolisher(r.Instance, b, r.rng, r.jointParts).Polish(probe, r.routed, probe.Left())
	r.takeRoute(r.router.Align(b.Share(treeWorth(r.routed, looped))))
}

// treeWorth returns the share of its usual time that fitting a tree deserves, given what a short polish made of it.
func treeWorth(tree, looped problem.Answer) float64 {
	return 1 / (1 + loopedMending*max(0, 1-float64(looped.Days)/float64(tree.Days)))
}

// Sweeps: several passes from end to end.

const (
	earShare            = 0.08
	earLead             = 2    // with less, the backbone may still catch up
	strandShare         = 0.93 // they use little of it unless they win
	backbonesShare      = 0.7
	backboneTimePerCity = 2.5e-6
	shuttleShare        = 0.1
)

func tryEars(r *run, b anneal.Budget) {
	r.eared = sweeps.Ears(r.Search, r.routed, b, r.rng)
	if earLead*r.eared.Product() <= min(r.router.Estimate(), r.routed.Product()) {
		r.course = byEars
	}
}

func tryStrands(r *run, b anneal.Budget) {
	if swept, ok := sweeps.Improve(r.Search, r.routed, r.router.Estimate()/float64(r.routed.Days), r.eared.Product(), b, r.rng); ok {
		r.course, r.lead = byStrands, swept
		r.Offer(swept)
	}
}

// varyBackbone makes new backbones. Each is a new chance that its ears fit in fewer passes.
func varyBackbone(r *run, b anneal.Budget) {
	for !r.Over(b) {
		sweeps.Ears(r.Search, r.router.Improve(b.Next(backboneTimePerCity*float64(r.Cities())), 1), r.whole, r.rng)
		r.lead = r.Best.Answer
	}
}

func tryShuttle(r *run, b anneal.Budget) {
	if shuttled, ok := sweeps.Shuttle(r.Instance, r.lead, b.Clock); ok {
		r.Offer(shuttled)
		r.reassign(b.Share(shuttleShare), shuttled)
	}
}

// The beam: the tree again, in rank order. A bush is rough if the beam's tables cannot lay it out well.

const (
	afreshShare = 0.95 // for the beam's trial,
	roughShare  = 0.6  // and so much less if all the cost is in rough bushes

	stateTimePerCity  = 200e-6  // with less time than this, a whole run of the beam leaves none to spare
	planarTimePerCity = 2000e-6 // and with less than this, it is only worth trying on a map like a random one

	briefRouteShare = 0.05 // for the router, where the beam's windows have time to do its work
	briefRouteGain  = 0.03

	alignTimePerCity = 25e-6 // windows do better from there on; rough bushes need that time for their layout,
	roughAligning    = 0.12  // and get this share instead
	fullyRough       = 0.3   // once they hold this much of the cost

	mendShare         = 0.95   // for the beam's runs and windows,
	refineTimePerCity = 30e-6  // less what the last stages need,
	roughTimePerCity  = 200e-6 // which is this much more if all is rough,
	leastMendShare    = 0.7    // but this at least if nothing is

	raceShare       = 0.5
	raceTimePerCity = 50e-6 // for each route
)

func hasBeam(r *run) bool     { return r.beam != nil }
func beamHasLost(r *run) bool { return r.beam != nil && r.course == byRouter }

func tryBeam(r *run, b anneal.Budget) {
	// The beam's own estimate is too high for large bushes and knows no loops, so it has to beat a real score.
	r.rival = r.routed
	if r.timePerCity() > stateTimePerCity {
		r.rival = r.touchUp(b.Share(probeShare), r.routed)
	}
	r.beam = beam.New(r.Search, r.routed, b, r.rng)
	rough := r.beam.Roughness()
	promising := r.manyDays && (r.router.Tangled() || r.timePerCity() > planarTimePerCity)
	if promising && r.beam.Try(b.Share(afreshShare-roughShare*rough), r.rival.Product()) {
		r.course, r.unoffered = byBeam, true
	}
	if r.manyDays && r.timePerCity() > stateTimePerCity {
		r.timing.annealShare, r.timing.leastGain = briefRouteShare, briefRouteGain
	}
	r.timing.alignShare = min(r.timing.alignShare, alignTimePerCity/r.timePerCity()*(1-rough)+roughAligning*min(1, rough/fullyRough))
}

func adoptRoute(r *run, b anneal.Budget) {
	r.beam.Adopt(r.routed)
	r.rival = r.touchUp(b.Share(probeShare), r.routed)
}

func beamTime(r *run) anneal.Budget {
	b := r.whole
	needed := (refineTimePerCity + roughTimePerCity*r.beam.Roughness()) * float64(r.Cities())
	return b.Share(max(leastMendShare*(1-r.beam.Roughness())*(1-b.Progress()), mendShare-needed/b.Left()) * treeWorth(r.routed, r.rival))
}

func improveByBeam(r *run, b anneal.Budget) { r.beam.Improve(b) }

// raceRoutes touches up the beam's best routes, to find which is really best, and crosses them with the router's.
func raceRoutes(r *run, b anneal.Budget) {
	answers := r.beam.Answers(int(b.Left()/raceTimePerCity) / r.Cities())
	r.lead = r.rival
	for i, a := range answers {
		r.lead = problem.Splice(r.lead, r.touchUp(b.Share(1/float64(len(answers)-i)), a))
	}
	r.Offer(r.lead)
	r.unoffered = false
}
