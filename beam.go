package main

import (
	"taxi/internal/anneal"
	"taxi/internal/engine/beam"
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

	finishingTimePerCity = 15e-6 // of those that a trial has left; with less, the router does better to go on with its own route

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

func hasTimeForBeam(r *run) bool {
	return r.leader == byTree && r.whole.Left() > leastBeamTimePerCity*float64(r.Cities())
}

func hasBeam(r *run) bool     { return r.beam != nil && r.leader == byTree }
func beamHasLost(r *run) bool { return hasBeam(r) && !r.afresh }

// tryBeam makes one whole run of the beam where that is promising, and sets the router's times in case it loses.
func tryBeam(r *run, b anneal.Budget) {
	hasTime := r.timePerCity() > stateTimePerCity
	r.beam = beam.New(r.Search, r.routed, b, r.rng, r.beamParts)
	rough := r.beam.Roughness()
	tangled := !hasRoute(r) || r.router.Tangled() // like a random map, as one is whose bushes could be pinned
	if hasManyDays(r) && (hasTime || r.Roads() < mostHurriedRoads) && (tangled || r.timePerCity() > planarTimePerCity) {
		r.afresh = r.beam.Try(b.Share(afreshShare-roughShare*rough), r.lead().Product())
	}
	if hasManyDays(r) && (hasTime || hasRoute(r) && r.router.Careful()) {
		r.timing.annealShare, r.timing.leastGain = briefRouteShare, briefRouteGain
	}
	// Aligning gets a fixed time for each city from the smooth part of the cost, and a fixed share from the rough part.
	forSmooth := (1 - rough) * min(r.timing.alignShare, alignTimePerCity/r.timePerCity())
	forRough := min(1, rough/fullyRough) * roughAligning
	r.timing.alignShare = min(r.timing.alignShare, forSmooth+forRough)
}

// finishTrial lets the router finish a trial that has died or run out of time.
func finishTrial(r *run, b anneal.Budget) {
	opening, ok := r.beam.Unfinished()
	if !ok || b.Left() < finishingTimePerCity*float64(r.Cities()-len(opening.Order)) {
		return
	}
	if whole, ok := r.solveRest(b, opening, byRouter); ok && (whole.Less(r.lead().Score) || r.savesDays(whole)) {
		*r.lead() = whole
		r.beam.Adopt(whole)
		r.afresh = true
	}
}

// savesDays reports whether a route is ahead of the leader whatever it costs. A late run often ends in one huge bush, which is
// dear only until it is laid out.
func (r *run) savesDays(a problem.Answer) bool {
	return float64(a.Days) < beam.FewerDays*float64(r.lead().Days)
}

func touchUpTime(r *run) anneal.Budget {
	return r.whole.Next(probeShare*r.whole.Left() + 2*r.AnswerTime())
}

// adoptRoute hands the route to the beam, or drops the beam if it would get too little time to gain anything.
func adoptRoute(r *run, b anneal.Budget) {
	if r.beam.Adopt(r.routed); beamTime(r).Left() < idleMendTimePerCity*float64(r.Cities()) {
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
	return b.Share(max(usual, least) * treeWorth(r.routed, *r.lead()))
}

// improveByBeam works on the beam's own routes, and on the tree of a given answer that is ahead of them.
func improveByBeam(r *run, b anneal.Budget) {
	r.router = nil // its memory is needed
	if r.walks[given].Less(r.lead().Score) {
		r.beam.Consider(r.walks[given].Answer)
	}
	r.beam.Improve(b.Reserve(r.AnswerTime() / 2))
}

// raceRoutes touches up the beam's best routes, to find which is really best, and crosses them with the router's.
func raceRoutes(r *run, b anneal.Budget) {
	b = b.Reserve(r.AnswerTime())
	answers := r.beam.Answers(int(b.Left()/raceTimePerCity) / r.Cities())
	r.beam = nil
	if r.afresh && b.Left() < turnTimePerCity*float64(r.Cities())/2 && r.savesDays(answers[0]) {
		*r.lead() = answers[0] // the little time that is left is better spent on one layout
		return
	}
	for i, a := range answers {
		r.enter(byTree, problem.Splice(*r.lead(), r.touchUp(b.Share(1/float64(len(answers)-i)), a)))
	}
}
