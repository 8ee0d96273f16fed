package main

import (
	"taxi/internal/anneal"
	"taxi/internal/engine/beam"
	"taxi/internal/engine/router"
	"taxi/internal/problem"
)

// The beam: the tree again, in rank order. A bush is rough if the beam's tables cannot lay it out well, and the
// roughness of a tree is the share of its cost in such bushes.

const (
	afreshShare = 0.95 // for the beam's trial,
	roughShare  = 0.6  // and so much less if all the cost is in rough bushes

	leastBeamTimePerCity = 10e-6   // with less time left than this, the router makes better use of it
	stateTimePerCity     = 200e-6  // with less time than this, a whole run of the beam leaves none to spare
	planarTimePerCity    = 2000e-6 // and with less than this, it is only worth trying on a map like a random one
	mostHurriedRoads     = 400_000 // with more, a run that has no time to spare takes 60 MB and does not get to the end

	surveysPerRoute     = 4   // the router's first route needs so many times as long as a survey,
	surveysPerTips      = 10  // and so many more times the share of tips, whose loose ends must close
	surveysPerRun       = 12  // a run that beats the router needs so many,
	surveysPerRoutedRun = 40  // and one with a first route and no scout so many
	sketchRatio         = 1.5 // a run that costs so many times what its sketch promised gets the router for a rival

	briefRouteShare = 0.05 // for the router, where the beam's windows have time to do its work
	briefRouteGain  = 0.03

	alignTimePerCity = 25e-6 // windows do better from there on; rough bushes need that time for their layout,
	roughAligning    = 0.12  // and get this share instead
	fullyRough       = 0.3   // once they hold this much of the cost

	mendShare           = 0.95   // for the beam's runs and windows,
	refineTimePerCity   = 30e-6  // less what the last stages need,
	roughTimePerCity    = 200e-6 // which is this much more if all is rough,
	leastMendShare      = 0.7    // but this at least if nothing is
	idleMendTimePerCity = 2e-6   // is not worth the two touch-ups that go with it

	raceShare       = 0.5   // at most, for touching up several walks
	raceTimePerCity = 50e-6 // for each of the beam's routes
)

// hasTimeForBeam does not count the time that heavy bushes need for their layout.
func hasTimeForBeam(r *run) bool {
	return r.leader == byTree && !r.afresh && persistingTime(r).Left() > leastBeamTimePerCity*float64(r.Cities())
}

func hasBeam(r *run) bool     { return r.beam != nil && r.leader == byTree }
func beamHasLost(r *run) bool { return hasBeam(r) && !r.afresh }

func trialTime(b anneal.Budget, searcher *beam.Searcher) anneal.Budget {
	return b.Share(afreshShare - roughShare*searcher.Roughness())
}

func isHurried(r *run) bool {
	return needsRoute(r) && r.timePerCity() < stateTimePerCity && r.Roads() < mostHurriedRoads && r.walks[r.bestKind(byTree)].Walk == nil
}

// makeHaste gives a large, tangled map to the beam at once, without a first route. The time of the survey tells how fast the
// machine is, and so what fits in: a run, or else the router's route, or else only a dash.
func makeHaste(r *run, b anneal.Budget) {
	began := b.Now()
	r.unbegun = router.New(r.Search, r.rng, r.routerParts)
	tips, tangled := r.unbegun.Survey(b.Clock)
	survey := b.Now() - began
	routerTime := survey * (surveysPerRoute + surveysPerTips*float64(tips)/float64(r.Cities()))
	switch {
	case !tangled || !r.areMany(tips+r.Leaves()):
	case b.Left() < routerTime:
		r.tried = true
		r.enter(given, beam.FromSketch(r.Search, tips, b, r.rng, r.beamParts).Dash())
		r.OfferRoute(r.walks[given].Answer)
	case r.HasChasms(): // a sketch prices those badly
		r.tried = b.Left() < surveysPerRoutedRun*survey
	default:
		r.tried = true
		r.runIfItFits(b, tips, survey, routerTime)
	}
}

// runIfItFits leaves the map to the router, unless a run can get to the end. The survey has skipped the pendant trees, which a
// run must lay out, and only the sketch tells how much time their roughness leaves it.
func (r *run) runIfItFits(b anneal.Budget, tips int, survey, routerTime float64) {
	_, peeled := r.Peel()
	needed := surveysPerRun * survey * float64(r.Cities()) / float64(r.Cities()-len(peeled))
	if b.Left() < needed {
		return
	}
	if searcher := beam.FromSketch(r.Search, tips, b, r.rng, r.beamParts); trialTime(b, searcher).Left() > needed {
		r.unbegun = nil // its memory is needed
		r.runFromSketch(b, searcher, routerTime)
	}
}

// runFromSketch makes the beam's route the tree to work on. If that is far dearer than the sketch promised, or needed a
// dash, and the router has the time that it needs, it only enters the route as a rival.
func (r *run) runFromSketch(b anneal.Budget, searcher *beam.Searcher, routerTime float64) {
	promised := uint64(sketchRatio * searcher.Cost())
	got, whole := searcher.First(trialTime(b, searcher))
	fair := whole
	if !whole {
		got, fair = r.finishFirstRun(b, searcher)
	}
	if r.OfferRoute(got); fair && got.Cost > promised {
		got, whole = r.mendFirstRun(b, searcher, got, whole)
	}
	if (!fair || got.Cost > promised) && b.Left() > routerTime {
		r.enter(given, got)
		return
	}
	r.takeFreshRoute(got)
	r.beam = searcher
	if !hasTimeToMend(r) {
		r.beam = nil
	} else if !whole {
		searcher.Adopt(got)
	}
}

// finishFirstRun offers a dash at once. It reports whether the router has finished the run too, and returns the better.
func (r *run) finishFirstRun(b anneal.Budget, searcher *beam.Searcher) (problem.Answer, bool) {
	dashed := searcher.Dash()
	if r.OfferRoute(dashed); r.finish == nil {
		return dashed, false
	}
	got, ok := r.finish(r, b, searcher)
	if !ok || dashed.Less(got.Score) {
		got = dashed
	}
	return got, ok
}

// mendFirstRun is for a run that has left huge bushes. A dash breaks them up at once, but a layout does better if it has the time.
// It also reports whether the result is still the tree of the run.
func (r *run) mendFirstRun(b anneal.Budget, searcher *beam.Searcher, got problem.Answer, whole bool) (problem.Answer, bool) {
	dashed := got
	if whole && !b.Over() {
		dashed = searcher.Dash()
		r.Offer(dashed)
	}
	got = r.reassign(b.Share(raceShare).Next(turnTimePerCity*float64(r.Cities())), got)
	if dashed.Less(got.Score) {
		return dashed, false
	}
	return got, whole
}

func (r *run) takeFreshRoute(a problem.Answer) {
	r.takeRoute(a)
	r.leader, r.afresh = byTree, true
}

func hasTimeToMend(r *run) bool { return beamTime(r).Left() > idleMendTimePerCity*float64(r.Cities()) }

// tryBeam makes one whole run of the beam where that is promising, and sets the router's times in case it loses.
func tryBeam(r *run, b anneal.Budget) {
	hasTime := r.timePerCity() > stateTimePerCity
	r.beam = beam.New(r.Search, r.routed, b, r.rng, r.beamParts)
	rough := r.beam.Roughness()
	tangled := !hasRoute(r) || r.router.Tangled() // like a random map, as one is whose bushes could be pinned
	if !r.tried && hasManyDays(r) && (hasTime || r.Roads() < mostHurriedRoads) && (tangled || r.timePerCity() > planarTimePerCity) {
		r.afresh = r.beam.Try(trialTime(b, r.beam), r.lead().Product())
	}
	if r.finish != nil {
		if whole, ok := r.finish(r, b, r.beam); ok && whole.Less(r.lead().Score) {
			*r.lead(), r.afresh = whole, true
			r.beam.Adopt(whole)
		}
	}
	if hasManyDays(r) && (hasTime || hasRoute(r) && r.router.Careful()) {
		r.timing.annealShare, r.timing.leastGain = briefRouteShare, briefRouteGain
	}
	// Aligning gets a fixed time for each city from the smooth part of the cost, and a fixed share from the rough part.
	forSmooth := (1 - rough) * min(r.timing.alignShare, alignTimePerCity/r.timePerCity())
	forRough := min(1, rough/fullyRough) * roughAligning
	r.timing.alignShare = min(r.timing.alignShare, forSmooth+forRough)
}

// finishTrial lets the router finish a trial that has died or run out of time, if there is time for that.
func finishTrial(r *run, b anneal.Budget, searcher *beam.Searcher) (problem.Answer, bool) {
	opening, ok := searcher.Unfinished(int(b.Left() / beam.FinishingTimePerCity))
	if !ok {
		return problem.Answer{}, false
	}
	return r.solveRest(b, opening, byRouter)
}

func touchUpTime(r *run) anneal.Budget {
	return r.whole.Next(probeShare*r.whole.Left() + 2*r.AnswerTime())
}

// adoptRoute hands the route to the beam, or drops the beam if it would get too little time to gain anything.
func adoptRoute(r *run, b anneal.Budget) {
	if r.beam.Adopt(r.routed); !hasTimeToMend(r) {
		r.beam = nil
		return
	}
	r.touchUpKind(b, byTree)
}

// beamTime returns the time for the beam's runs and windows. The stages after it must lay out the rough bushes, so
//
//	usual = mendShare - (what those stages need) / (the time left).
//
// On a large map that would leave the beam nothing. It then still gets a share that falls with the roughness, and with the
// time that is gone. All of this counts for less where loops will change the tree anyway.
func beamTime(r *run) anneal.Budget {
	b, rough := r.whole, r.beam.Roughness()
	needed := (refineTimePerCity + roughTimePerCity*rough) * float64(r.Cities())
	usual := mendShare - needed/b.Left()
	least := leastMendShare * (1 - rough) * (1 - b.Progress())
	return b.Share(max(usual, least) * r.treeWorth(*r.lead()))
}

// improveByBeam works on the beam's own routes, and on the tree of a given answer that is ahead of them.
func improveByBeam(r *run, b anneal.Budget) {
	r.router = nil // its memory is needed
	if r.walks[given].Less(r.lead().Score) {
		r.beam.Consider(r.walks[given].Answer)
	}
	r.beam.Improve(b.Reserve(r.AnswerTime() / 2))
}

// routesRaceTime falls to that of a single route where loops save many days. Each route has to find those anew, and
// one long polish finds more of them than several short ones.
func routesRaceTime(r *run) anneal.Budget {
	most := r.whole.Share(raceShare)
	return most.Next(max(r.treeWorth(*r.lead())*most.Left(), raceTimePerCity*float64(r.Cities())))
}

// raceRoutes touches up the beam's best routes, to find which is really best, and crosses them with the router's.
func raceRoutes(r *run, b anneal.Budget) {
	b = b.Reserve(r.AnswerTime())
	answers := r.beam.Answers(int(b.Left()/raceTimePerCity) / r.Cities())
	r.beam = nil
	for i, a := range answers {
		r.enter(byTree, problem.Splice(*r.lead(), r.touchUp(b.Share(1/float64(len(answers)-i)), a)))
	}
}
