package main

import (
	"math"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/engine/joint"
	"taxi/internal/engine/narrow"
	"taxi/internal/engine/paths"
	"taxi/internal/engine/pins"
	"taxi/internal/engine/router"
	"taxi/internal/engine/surplus"
	"taxi/internal/graph"
	"taxi/internal/num"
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
	pathTimePerRoad = 0.2e-6 // and at least, or it would be over once the finder is set up
	secondPathShare = 0.15
	likelyPathShare = 0.85 // if the finder has then come to far fewer pieces than the best walk has days,
	nearPathShare   = 0.6  // or else this,
	nearPathDays    = 3    // if that has so few that the router can gain little
)

func mayHavePath(r *run) bool { return r.Best.Bound.Days == 1 }

func firstPathTime(r *run) anneal.Budget {
	usual := min(firstPathShare*r.whole.Left(), pathTimePerCity*float64(r.Cities()))
	return r.whole.Next(max(usual, pathTimePerRoad*float64(r.Roads())))
}

func findPath(r *run, b anneal.Budget) {
	r.finder = paths.New(r.Search, b.Clock, r.rng, r.pathParts)
	r.finder.Find(b)
}

func nearlyHasPath(r *run) bool { return hasRoute(r) && r.finder != nil && r.finder.Fewest > 0 }

// findPathAgain gives the finder more time, and most of it if it is then well ahead of the other engines.
func findPathAgain(r *run, b anneal.Budget) {
	r.finder.Find(b.Share(secondPathShare))
	if days := r.lead().Days; 2*days > 3*r.finder.Fewest {
		r.finder.Find(b.Share(likelyPathShare))
	} else if days <= nearPathDays {
		r.finder.Find(b.Share(nearPathShare))
	}
	r.finder = nil
}

// Narrow maps, whose best backbone can be worked out exactly.

const narrowShare = 0.6 // it uses little of this unless the map is narrow

func mayHaveFewDays(r *run) bool {
	return hasCycle(r) && r.Best.Bound.Days <= narrow.MostDays(r.Instance)
}

func solveNarrow(r *run, b anneal.Budget) {
	if got, ok := narrow.Backbone(r.Instance, b.Reserve(r.AnswerTime())); ok {
		r.enter(given, got)
	}
}

// Surplus first, in a chain of beads, and then the rest as usual.

const (
	beadsShare       = 0.5
	chainTimePerCity = 32e-6 // one chain and its rest need this, and are lost if cut off,
	mostBeadsShare   = 0.8   // so they may take this share
	beadsTimePerCity = 2e-3  // at most; on a small map the jumps make better use of the rest
	beadsPatience    = 100   // tries in a row without a gain,
	idleBeadsShare   = 0.25  // or this share of their time
	hopefulShare     = 0.02  // a map that allows no chain in this is given up
	routedChains     = 20
	restTimePerCity  = 50e-6 // for each of those
)

func beadingTime(r *run) anneal.Budget {
	n := float64(r.Cities())
	return r.whole.Share(mostBeadsShare).Next(min(max(beadsShare*r.whole.Left(), chainTimePerCity*n), beadsTimePerCity*n))
}

// takeUpSurplus makes chains, and looks for a path through the rest of each that promises to be the best. If it finds none,
// the router gets a few, the most promising first.
func takeUpSurplus(r *run, b anneal.Budget) {
	beader := surplus.New(r.Search, b.Clock, r.rng)
	if beader == nil {
		return
	}
	var promising surplus.Try
	b = b.Reserve(2 * r.AnswerTime())
	best, patient, hopeful := &r.walks[byBeads], b.Share(idleBeadsShare), r.whole.Share(hopefulShare)
	for idle := 0; idle < beadsPatience && !r.Over(patient); idle++ {
		if promising.Walk == nil && hopeful.Over() {
			return
		}
		try, ok := beader.Try(patient)
		if !ok || !try.Forecast.Less(r.Best.Score) {
			continue
		}
		if promising.Walk == nil || try.Forecast.Less(promising.Forecast) {
			promising = try
		}
		if whole, ok := r.solveRest(b, try.Opening, byPathFinder); ok && (best.Walk == nil || whole.Less(best.Score)) {
			r.enter(byBeads, whole)
			idle, patient = 0, b.Next(idleBeadsShare*b.Length())
		}
	}
	if best.Walk != nil {
		return
	}
	for try, left := promising, routedChains; left > 0 && try.Walk != nil && !r.Over(b); left-- {
		if whole, ok := r.solveRest(b.Next(restTimePerCity*float64(r.Cities())), try.Opening, byPatientRouter); ok {
			r.enter(byBeads, whole)
		}
		try, _ = beader.Try(b)
	}
}

// Bushes first, each where it is free, and then a Hamiltonian path.

const (
	pinningShare   = 0.85
	pinTimePerCity = 200e-6 // at most; on a small map the beam makes better use of the rest
	closeRatio     = 1.03   // to the bound. An answer further off leaves the time to the router,
	farTries       = 3      // after so many tries
	tryTimePerCity = 12e-6  // a try that takes longer has stuck
	leastTryTime   = 0.02
)

func hasRoomToSteer(r *run) bool {
	return hasCycle(r) && r.walks[byBeads].Walk == nil && pins.HasRoom(&r.Graph)
}

func pinningTime(r *run) anneal.Budget {
	return r.whole.Share(pinningShare).Next(pinTimePerCity * float64(r.Cities()))
}

// pinBushes makes tries, and solves the rest of each that promises to be the best. It ends once more have stuck than not.
func pinBushes(r *run, b anneal.Budget) {
	pinner := pins.New(r.Search, b.Clock, r.rng)
	best := problem.Answer{Score: problem.Score{Days: r.Cities(), Cost: math.MaxUint64}}
	isClose := func(s problem.Score) bool { return s.Product() < closeRatio*r.Best.Bound.Product() }
	for tries, stuck := 0, 0; 2*stuck <= tries && (tries < farTries || isClose(best.Score)) && !r.Over(b.Reserve(r.AnswerTime())); tries++ {
		own := b.Next(leastTryTime + tryTimePerCity*float64(r.Cities()))
		try, ok := pinner.Try(own, best.Score)
		if !ok {
			stuck++
		} else if try.Forecast.Less(best.Score) {
			late := own.Over()
			if whole, ok := r.solveRest(b, try.Opening, byPathFinder); ok && whole.Less(best.Score) {
				best = whole
			} else if late && !ok {
				stuck++
			}
		}
	}
	switch {
	case isClose(best.Score):
		r.takeRoute(best)
		r.leader = r.bestKind(byTree)
	case best.Walk != nil:
		r.enter(given, best)
	}
}

// The router: a backbone with bushes.

const (
	quickShare    = 0.04
	rotationShare = 0.05
	spareAnswers  = 20  // see rotateBushes
	mostKeptShare = 0.6 // see persistingTime

	fewDays         = 10 // with fewer, each day counts for more than all that the beam can gain
	citiesPerFewDay = 1000

	loopedMending       = 9  // see treeWorth
	citiesPerSampledDay = 50 // at most
	sampleShare         = 0.02
	sampleTimePerCity   = 20e-6 // about what the polish gets on a large map, if it is favoured
)

// A routeTiming says how much time the router gets. The beam's trial lowers it where the beam will do that work better.
type routeTiming struct {
	annealShare float64
	leastGain   float64 // the router then persists while a slice of time gains this much
	alignShare  float64
}

var usualTiming = routeTiming{annealShare: 0.35, leastGain: 0.003, alignShare: 0.55}

func needsRoute(r *run) bool         { return hasCycle(r) && r.routed.Walk == nil }
func hasRoute(r *run) bool           { return r.router != nil }
func routerLeads(r *run) bool        { return hasRoute(r) && r.leader == byTree && !r.afresh }
func routerLeadsInHaste(r *run) bool { return routerLeads(r) && r.timePerCity() < stateTimePerCity }
func hasManyDays(r *run) bool        { return r.areMany(r.routed.Days) }

func (r *run) areMany(days int) bool { return days > fewDays+r.Cities()/citiesPerFewDay }

// takeRoute makes the router's latest answer the tree to work on. Its prestiges are rough, so it replaces one that has been
// touched up.
func (r *run) takeRoute(a problem.Answer) {
	if r.routed, r.walks[byTree].Answer = a, a; r.leanest.Walk == nil || a.Days <= r.leanest.Days {
		r.leanest = a
	}
	r.OfferRoute(a)
}

func startRoute(r *run, b anneal.Budget) {
	r.Offer(r.AssignByDepth(r.Best.Walk)) // in case the time is too short for a route
	if r.router, r.unbegun = r.unbegun, nil; r.router == nil {
		r.router = router.New(r.Search, r.rng, r.routerParts)
	}
	r.takeRoute(r.router.Begin(b))
	r.leader = r.bestKind(byTree)
}

func needsFairRoute(r *run) bool {
	return routerLeads(r) && (!hasManyDays(r) || r.timePerCity() > stateTimePerCity)
}

// quickRoute anneals the route briefly, so that the race and the beam's prices go by a fair one.
func quickRoute(r *run, b anneal.Budget) {
	r.router.Improve(b.Reserve(r.AnswerTime()), 1)
	r.takeRoute(r.router.Answer())
}

func rotationTime(r *run) anneal.Budget {
	return r.whole.Next(rotationShare*r.whole.Left() + r.AnswerTime())
}

// rotateBushes takes the route only if it has saved a day, since an answer takes a scan of the map. With little time left,
// even that waits for router/persist.
func rotateBushes(r *run, b anneal.Budget) {
	if r.router.Rotate(b.Reserve(r.AnswerTime())) && r.whole.Left() > spareAnswers*r.AnswerTime() {
		r.takeRoute(r.router.Answer())
	}
}

// persistingTime keeps back a turn at the prestiges, without which heavy bushes cost many times too much.
func persistingTime(r *run) anneal.Budget {
	layoutTime := 2 * turnTimePerCity * float64(r.Cities()) * r.layoutNeed()
	return r.whole.Reserve(min(layoutTime, mostKeptShare*r.whole.Left()))
}

// persist lets a router in haste go past its usual time while it gains a hundredth in each hundredth of the whole search. No
// later stage would do as well.
func persist(r *run, b anneal.Budget) {
	most, worth := b.Reserve(r.AnswerTime()), r.treeWorth(*r.lead())
	b = most.Share(worth)
	if !routerLeadsInHaste(r) {
		most = b
	}
	r.router.Improve(b, r.timing.annealShare)
	r.router.Persist(b, most, r.timing.leastGain, 1/(worth*r.whole.Length()))
	r.takeRoute(r.router.Answer())
}

// aligningTime falls to nothing as the layout comes to decide the cost.
func aligningTime(r *run) anneal.Budget {
	return persistingTime(r).Share(r.timing.alignShare * (1 - num.Square(r.layoutNeed())))
}

// align lets the router fit its bushes to the gaps. That is of less use the more that loops will change the walk.
func align(r *run, b anneal.Budget) {
	b = b.Reserve(r.AnswerTime())
	if b.Left() < r.AnswerTime() { // it would be over once it is set up
		return
	}
	looped := r.polish(b.Share(probeShare), r.routed)
	r.takeRoute(r.router.Align(b.Share(r.treeWorth(looped))))
}

// alignWithChasms is for a route that the usual aligning has had no time for. A bush across a chasm stays there whatever
// loops and the layout do, and a short alignment moves it away.
func alignWithChasms(r *run, b anneal.Budget) {
	r.takeRoute(r.router.Align(b.Reserve(r.AnswerTime())))
}

// needsSample reports whether the route has had no touch-up, and has days enough for a small piece of it to tell anything. After a
// careful start the router has little time to give up.
func needsSample(r *run) bool {
	return routerLeadsInHaste(r) && r.routed.Days > r.Cities()/citiesPerSampledDay && !r.router.Careful()
}

// sampleLoops polishes a piece of a large route at a full pace. A touch-up of all of it would be too thin to find any loops.
func sampleLoops(r *run, b anneal.Budget) {
	polisher := joint.NewPolisher(r.Instance, b, r.rng, r.jointParts)
	r.looping = max(0, polisher.SampleSavings(b, r.routed, sampleTimePerCity*float64(r.Cities())))
}

// treeWorth returns the share of its usual time that work on the route deserves, given what a short polish made of it.
// Loops that save a tenth of the days have moved most of the bushes, and undo most of that work:
//
//	worth = exp(-loopedMending × the share of the days saved).
//
// A beam that has beaten the router changes the whole tree, not only its bushes, so its worth falls half as fast.
func (r *run) treeWorth(looped problem.Answer) float64 {
	saved := max(r.looping, 1-float64(looped.Days)/float64(r.routed.Days))
	if r.afresh {
		saved /= 2
	}
	return math.Exp(-loopedMending * saved)
}
