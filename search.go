package main

import (
	"taxi/internal/anneal"
	"taxi/internal/edition"
	"taxi/internal/engine/beam"
	"taxi/internal/engine/bound"
	"taxi/internal/engine/exact"
	"taxi/internal/engine/joint"
	"taxi/internal/engine/layout"
	"taxi/internal/engine/paths"
	"taxi/internal/engine/router"
	"taxi/internal/engine/sweeps"
	"taxi/internal/graph"
	"taxi/internal/problem"
)

// The engines, in the order in which they run. The small submission has those that are starred.
//
//	bound*   proves how few days there can be
//	paths    looks for a Hamiltonian path, where the bound allows one
//	exact    solves a tiny map, and proves it
//	router*  finds a spanning tree with a long backbone and few leaves
//	sweeps   covers the map or its thin regions by passes from end to end instead, where that is cheaper
//	beam     finds the tree again in rank order, with its bushes fitted to the gaps
//	layout*  finds the best prestiges for a walk, which is all that a tree needs
//	joint*   anneals walk and prestiges together, and adds loops
//
// A large map goes through them once, and a small one many times.

// How the time is divided, as chosen by benchmark. Times are in seconds, and shares are of the time that is left.

// Looking for a path.
const (
	firstPathShare  = 0.08
	pathTimePerCity = 0.3e-3 // at most, for that first try
	secondPathShare = 0.15   // if it got as far as merging
	likelyPathShare = 0.85   // if it has then come to far fewer pieces than the router has days
)

// Small maps.
const (
	incumbentShare = 0.04 // on a tiny map, for the answer that the exact search starts from
	proofShare     = 0.7

	smallMapCities   = 200   // up to here, many short rounds beat one long one
	firstSampleShare = 0.002 // for the route from which the beam takes its prices
	beamSamples      = 0.6   // the share of fresh routes that the beam makes,
	sweptSamples     = 0.05  // and that are offered to the sweeps
	longestSample    = 0.02  // the share after which either gives one up
)

// Routing a large map. A bush is rough if the beam's tables cannot lay it out well.
const (
	earShare            = 0.08
	earLead             = 2      // with less, the backbone may still catch up
	earRoutesShare      = 0.7    // for further backbones, if the ears lead,
	earRouteTimePerCity = 2.5e-6 // and for each

	sweepShare  = 0.93 // they use little of it unless they win
	quickShare  = 0.04 // for the router, so that the beam's prices come from a fair route
	probeShare  = 0.03 // for a short polish, which tells what a route is really worth
	afreshShare = 0.95 // for the beam's trial,
	roughShare  = 0.6  // and so much less if all the cost is in rough bushes

	fewDays           = 10 // with fewer, each day counts for more than all that the beam can gain
	citiesPerFewDay   = 1000
	stateTimePerCity  = 200e-6  // with less time than this, a whole run of the beam leaves none to spare
	planarTimePerCity = 2000e-6 // and with less than this, it is only worth trying on a map like a random one

	routeShare      = 0.35  // for the router, where the beam loses;
	leastRouteGain  = 0.003 // it then persists while a slice of time gains this much
	briefRouteShare = 0.05  // the same where the beam's windows have time to do that work
	briefRouteGain  = 0.03

	alignShare       = 0.55  // at most
	alignTimePerCity = 25e-6 // windows do better from there on; rough bushes need that time for their layout,
	roughAligning    = 0.12  // and get this share instead
	fullyRough       = 0.3   // once they hold this much of the cost

	mendShare         = 0.95   // for the beam's runs and windows,
	refineTimePerCity = 30e-6  // less what the last stages need,
	roughTimePerCity  = 200e-6 // which is this much more if all is rough,
	leastMendShare    = 0.7    // but this at least if nothing is
	loopedMending     = 9      // it shrinks by this much for each share of the days that the probe's loops saved

	raceShare       = 0.5   // for touching up the beam's best routes, to find which is really best
	raceTimePerCity = 50e-6 // for each
	touchUpShare    = 0.6   // of that, for its prestiges
)

// Refining.
const (
	assignShare       = 0.45 // at most, for the first turn at the prestiges
	assignTimePerCity = 30e-6
	shuttleShare      = 0.1
	turnTimePerCity   = 4e-6 // a turn begins with work in proportion to the map, and must have time to search after it
	shortestPolish    = 0.02 // the shares of a pass, which vary so that both quick and deep gains are found
	longestPolish     = 0.3
)

// A searcher runs the engines in turn.
type searcher struct {
	*problem.Search
	rng    *anneal.Random
	finder *paths.Finder // nil if there is no Hamiltonian path
}

// search improves on start until the budget is over or the answer is proven optimal.
// It passes each better answer or higher bound to report, which must not change it.
func search(in *problem.Instance, start problem.Result, b anneal.Budget, rng *anneal.Random, report func(problem.Result)) {
	if start.Optimal() || b.Over() {
		return
	}
	s := searcher{Search: problem.NewSearch(in, start, report), rng: rng}
	s.Raise(problem.Score{Days: bound.Days(&in.Graph), Cost: start.Bound.Cost})
	if edition.Full && s.Best.Bound.Days == 1 {
		s.finder = paths.New(s.Search, rng)
		s.finder.Find(b.Share(firstPathShare).Next(pathTimePerCity * float64(in.Cities())))
	}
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
		joint.Evolve(s.Search, b, s.rng, joint.Helpers{Reassign: s.reassign, Route: s.sampler(b)})
	default:
		s.refine(b, s.route(b))
	}
}

func (s searcher) reassign(b anneal.Budget, from problem.Answer) problem.Answer {
	return layout.Improve(s.Search, from, b, s.rng)
}

// sampler returns a source of varied answers for a small map.
func (s searcher) sampler(whole anneal.Budget) func(anneal.Budget) problem.Answer {
	sample := router.New(s.Search, s.rng).Sample
	if edition.Full {
		routed := sample
		fitter := beam.New(s.Search, routed(whole.Share(firstSampleShare)), whole, s.rng)
		sample = func(b anneal.Budget) problem.Answer {
			var got problem.Answer
			var ok bool
			switch drawn := s.rng.Float(); {
			case drawn < beamSamples:
				got, ok = fitter.Sample(whole.Share(longestSample))
			case drawn < beamSamples+sweptSamples:
				base := routed(b.Share(1. / 4))
				got, ok = sweeps.Improve(s.Search, base, float64(base.Cost), base.Product(), whole.Share(longestSample), s.rng)
			case drawn < beamSamples+2*sweptSamples:
				got, ok = sweeps.Shuttle(s.Instance, s.Best.Answer, b.Clock)
			}
			if ok {
				return got
			}
			return routed(b)
		}
	}
	return sample
}

// route finds a walk for a large map, and returns it with its first prestiges.
func (s searcher) route(b anneal.Budget) problem.Answer {
	given := s.Best.Answer
	s.Offer(s.AssignByDepth(given.Walk)) // in case the time is too short for a route
	r := router.New(s.Search, s.rng)
	routed := r.Begin(b)
	if given.Less(routed.Score) && given.Product() < r.Estimate() {
		return s.Best.Answer // the answer given at the start is ahead, so the time is better spent on it
	}
	s.Offer(routed)
	if edition.Full && !s.Over(b) {
		return s.sweep(b, r, routed)
	}
	routed = s.persist(b, r, routeShare, leastRouteGain)
	if s.Over(b) {
		return routed
	}
	return s.align(b.Share(alignShare), r, routed)
}

// sweep covers the map by several passes where that beats the router's first route, and otherwise fits that route.
func (s searcher) sweep(b anneal.Budget, r *router.Router, routed problem.Answer) problem.Answer {
	eared := sweeps.Ears(s.Search, routed, b.Share(earShare), s.rng)
	swept, ok := sweeps.Improve(s.Search, routed, r.Estimate()/float64(routed.Days), eared.Product(), b.Share(sweepShare), s.rng)
	if !ok && earLead*eared.Product() > min(r.Estimate(), routed.Product()) {
		return s.fit(b, r, routed)
	}
	s.Offer(swept)
	s.findPathAgain(b, s.Best.Days)
	// Each new backbone is a new chance that its ears fit in fewer passes.
	for more := b.Share(earRoutesShare); !ok && !s.Over(more); {
		sweeps.Ears(s.Search, r.Improve(more.Next(earRouteTimePerCity*float64(s.Cities())), 1), b, s.rng)
		swept = s.Best.Answer
	}
	return swept
}

// align lets the router fit its bushes to the gaps. That is of less use the more that loops will change the walk.
func (s searcher) align(b anneal.Budget, r *router.Router, routed problem.Answer) problem.Answer {
	probe := b.Share(probeShare)
	looped := joint.NewPolisher(s.Instance, b, s.rng).Polish(probe, routed, probe.Left())
	routed = r.Align(b.Share(treeWorth(routed, looped)))
	s.Offer(routed)
	return routed
}

// treeWorth returns the share of its usual time that fitting a tree deserves, given what a short polish made of it.
func treeWorth(tree, looped problem.Answer) float64 {
	return 1 / (1 + loopedMending*max(0, 1-float64(looped.Days)/float64(tree.Days)))
}

// persist lets the router finish.
func (s searcher) persist(b anneal.Budget, r *router.Router, share, gain float64) problem.Answer {
	if s.Over(b) {
		return s.Best.Answer
	}
	r.Improve(b, share)
	routed := r.Persist(b, gain)
	s.Offer(routed)
	return routed
}

// findPathAgain gives the path finder more time if it has come close to a path, and most of it if that is far closer
// than a walk of so many days.
func (s searcher) findPathAgain(b anneal.Budget, days int) {
	if s.finder == nil || s.finder.Fewest == 0 {
		return
	}
	s.finder.Find(b.Share(secondPathShare))
	if 2*days > 3*s.finder.Fewest {
		s.finder.Find(b.Share(likelyPathShare))
	}
}

// fit improves on the router's first route: by whole runs of the beam where they can compete, or else by the router
// itself, and then by the beam's windows.
func (s searcher) fit(b anneal.Budget, r *router.Router, routed problem.Answer) problem.Answer {
	timePerCity := b.Length() / float64(s.Cities())
	manyDays := routed.Days > fewDays+s.Cities()/citiesPerFewDay
	if !manyDays || timePerCity > stateTimePerCity {
		routed = r.Improve(b.Share(quickShare), 1)
		s.Offer(routed)
	}
	s.findPathAgain(b, routed.Days)
	if s.Over(b) {
		return routed
	}
	// The beam's own estimate is too high for large bushes and knows no loops, so it has to beat a real score.
	rival := routed
	if timePerCity > stateTimePerCity {
		rival = s.touchUp(b.Share(probeShare), routed)
	}
	fitter := beam.New(s.Search, routed, b, s.rng)
	rough := fitter.Roughness()
	promising := manyDays && (r.Tangled() || timePerCity > planarTimePerCity)
	if !promising || !fitter.Try(b.Share(afreshShare-roughShare*rough), rival.Product()) {
		share, gain := routeShare, leastRouteGain
		if manyDays && timePerCity > stateTimePerCity {
			share, gain = briefRouteShare, briefRouteGain
		}
		routed = s.persist(b, r, share, gain)
		if s.Over(b) {
			return routed
		}
		routed = s.align(b.Share(min(alignShare, alignTimePerCity/timePerCity*(1-rough)+roughAligning*min(1, rough/fullyRough))), r, routed)
		fitter.Adopt(routed)
		rival = s.touchUp(b.Share(probeShare), routed)
	}
	return s.mend(b, fitter, routed, rival)
}

// mend lets the beam improve its routes, and crosses the best of them with the rival, which is routed touched up.
func (s searcher) mend(b anneal.Budget, fitter *beam.Searcher, routed, rival problem.Answer) problem.Answer {
	// The beam gets less time the more that layout and loops will change the walk afterwards.
	needed := (refineTimePerCity + roughTimePerCity*fitter.Roughness()) * float64(s.Cities())
	fitter.Improve(b.Share(max(leastMendShare*(1-fitter.Roughness())*(1-b.Progress()), mendShare-needed/b.Left()) * treeWorth(routed, rival)))
	race := b.Share(raceShare)
	answers := fitter.Answers(int(race.Left()/raceTimePerCity) / s.Cities())
	for i, a := range answers {
		got := s.touchUp(race.Share(1/float64(len(answers)-i)), a)
		rival = problem.Splice(rival, got)
	}
	s.Offer(rival)
	return rival
}

// touchUp gives an answer a short turn at its prestiges, and one at both walk and prestiges.
func (s searcher) touchUp(b anneal.Budget, a problem.Answer) problem.Answer {
	s.Offer(a)
	a = s.reassign(b.Share(touchUpShare), a)
	a = joint.NewPolisher(s.Instance, b, s.rng).Polish(b, a, b.Left())
	s.Offer(a)
	return a
}

// refine takes turns at the prestiges alone and at walk and prestiges together, by what each gains.
func (s searcher) refine(b anneal.Budget, from problem.Answer) {
	const byPolishing, byAssigning = 0, 1
	seconds, n := b.Left(), float64(s.Cities())
	from = s.reassign(b.Share(assignShare).Next(assignTimePerCity*n+seconds/20), from)
	if edition.Full && !s.Over(b) {
		if shuttled, ok := sweeps.Shuttle(s.Instance, from, b.Clock); ok {
			s.Offer(shuttled)
			s.reassign(b.Share(shuttleShare), shuttled)
		}
	}
	if s.Best.Less(from.Score) {
		from = s.Best.Answer
	}
	least := turnTimePerCity * n
	turns, polisher := anneal.NewScheduler(2, b), joint.NewPolisher(s.Instance, b, s.rng)
	for !s.Over(b) {
		before := from.Product()
		if turns.Next() == byAssigning && b.Left() > least {
			from = s.reassign(b.Next(max(2*least, seconds/16)), from)
		} else {
			from = polisher.Polish(b, from, min(b.Left(), least/2+seconds*s.rng.Between(shortestPolish, longestPolish)))
			s.Offer(from)
		}
		turns.Record(1 - from.Product()/before)
	}
}
