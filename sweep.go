package main

import (
	"taxi/internal/anneal"
	"taxi/internal/engine/sweeps"
	"taxi/internal/problem"
)

// Sweeps: several passes from end to end.

const (
	earShare            = 0.08
	earTimePerCity      = 12e-6
	plannedEarShare     = 0.5  // at most
	earOvertime         = 3    // ears that promise to win may take so many times their usual time,
	mostEarShare        = 0.85 // up to this
	earLayoutShare      = 0.4  // of their time, at most
	strandShare         = 0.93 // they use little of it unless they win
	strandTries         = 3
	strandRetryShare    = 0.15 // a further try begins only within this
	passesShare         = 0.3
	meandersShare       = 0.5
	firstMeandersShare  = 0.2   // of that
	meanderTimePerCity  = 20e-6 // of the whole search; with less, their share is over once they are set up
	backbonesShare      = 0.15
	lateBackbonesShare  = 0.6
	varyingTimePerCity  = 400e-6 // at most; on a small map the polish makes better use of the rest
	fewBackbones        = 4      // the ears of one may take a part in so many
	backboneTimePerCity = 4e-6
	mostBackbones       = 25
	shuttleShare        = 0.1
)

// challenge puts a walk forward, and makes it the leader if it is ahead as it stands. A close call is left to the race.
func (r *run) challenge(k kind, a problem.Answer) {
	r.enter(k, a)
	r.leader = r.bestKind(byTree)
}

// hasTimeForEars spares a tangled map their sample, if time is short. Its ways back to the backbone are all long.
func hasTimeForEars(r *run) bool { return !r.router.Tangled() || r.timePerCity() > stateTimePerCity }

func mayHaveEars(r *run) bool     { return hasRoute(r) && hasDaysToSweep(r) && hasTimeForEars(r) }
func mayHaveLateEars(r *run) bool { return routerLeads(r) && hasTimeForEars(r) }

// usualEarTime returns the seconds for one try and its layout.
func (r *run) usualEarTime() float64 {
	return min(plannedEarShare*r.whole.Left(), max(earShare*r.whole.Left(), earTimePerCity*float64(r.Cities())))
}

func earTime(r *run) anneal.Budget {
	return r.whole.Share(mostEarShare).Next(earOvertime * r.usualEarTime())
}

// beforeLayout keeps back the time that takeEars needs.
func (r *run) beforeLayout(b anneal.Budget) anneal.Budget {
	return b.Reserve(min(earLayoutShare*b.Left(), turnTimePerCity*float64(r.Cities())))
}

func tryEars(r *run, b anneal.Budget) {
	planned := r.beforeLayout(b.Next(r.usualEarTime()))
	if eared, ok := sweeps.Ears(r.Search, r.routed, r.routed.Product(), planned, b.Reserve(2*r.AnswerTime()), r.rng, r.sweepParts); ok {
		r.takeEars(b, eared)
	}
}

// takeEars lays a walk out first. That takes up to a third off its cost, and gives the strands a real score to beat.
func (r *run) takeEars(b anneal.Budget, eared problem.Answer) {
	r.roughEars = eared.Product()
	r.challenge(byEars, r.reassign(b.Next(turnTimePerCity*float64(r.Cities())), eared))
}

func backbonesTime(r *run) anneal.Budget {
	return r.whole.Share(backbonesShare).Next(varyingTimePerCity * float64(r.Cities()))
}

func lateBackbonesTime(r *run) anneal.Budget {
	return r.sweepingTime().Share(lateBackbonesShare).Next(varyingTimePerCity * float64(r.Cities()))
}

// varyBackbone makes new backbones, while there is time for one and its ears. Each is a new chance that those fit in fewer sweeps.
func varyBackbone(r *run, b anneal.Budget) {
	r.beam = nil // its memory is needed
	var best problem.Answer
	working, routing := r.beforeLayout(b), backboneTimePerCity*float64(r.Cities())
	for tries := 0; tries < mostBackbones && working.Left() > 2*routing; tries++ {
		r.router.Improve(working.Next(routing), 1)
		own := working.Next(max(r.usualEarTime(), working.Length()/fewBackbones))
		if eared, ok := sweeps.Ears(r.Search, r.router.Answer(), r.roughEars, own, own, r.rng, r.sweepParts); ok {
			best, r.roughEars = eared, eared.Product()
		}
	}
	if best.Walk != nil {
		r.takeEars(b, best)
	}
}

func strandTime(r *run) anneal.Budget { return r.sweepingTime().Share(strandShare) }

// tryStrands tries again where strands win quickly, since a narrow beam may take a day more by chance. They begin with the
// leanest route: a day that the router has spent to save a little cost is one in a thousand to it, but one in three to them.
func tryStrands(r *run, b anneal.Budget) {
	treeCost := max(r.router.Estimate()/float64(r.routed.Days), float64(r.Best.Bound.Cost))
	rival, early := r.lead().Product(), b.Share(strandRetryShare)
	for tries := 0; tries == 0 || tries < strandTries && r.leader == byStrands && !r.Over(early); tries++ {
		if swept, ok := sweeps.Improve(r.Search, r.leanest, treeCost, rival, b.Reserve(r.AnswerTime()), r.rng, r.sweepParts); ok {
			r.challenge(byStrands, swept)
		}
	}
}

// sweepGreedily makes a stage of a greedy sweep. Its prestiges are rough, so its rival is the route with rough ones. It must halve
// the days, to make up for crossing every gap again.
func sweepGreedily(sweep func(*problem.Search, float64, anneal.Budget, *anneal.Random) (problem.Answer, bool)) func(*run, anneal.Budget) {
	return func(r *run, b anneal.Budget) {
		if swept, ok := sweep(r.Search, r.routed.Product(), b.Reserve(r.AnswerTime()), r.rng); ok && 2*swept.Days < r.routed.Days {
			r.challenge(byStrands, swept)
		}
	}
}

// meander goes on for as long as its walk leads, since the days of one try differ by half from those of the next.
func meander(r *run, b anneal.Budget) {
	once := sweepGreedily(sweeps.Meanders)
	for once(r, b.Share(firstMeandersShare)); r.leader == byStrands && !r.Over(b.Reserve(firstMeandersShare*b.Length())); {
		once(r, b)
	}
}

// hasDaysToSweep reports whether sweeps could halve the days, even after the router has saved a third of its first route's.
func hasDaysToSweep(r *run) bool { return r.routed.Days > 3*r.Best.Bound.Days }

func mayBeSwept(r *run) bool       { return r.leader == byTree && !r.afresh && hasDaysToSweep(r) }
func hasTimeToMeander(r *run) bool { return mayBeSwept(r) && r.timePerCity() > meanderTimePerCity }

func tryHubLine(r *run, b anneal.Budget) {
	if swept, ok := sweeps.AmongHubs(r.Instance, b.Clock); ok {
		r.enter(byShuttle, swept)
	}
}

func tryShuttle(r *run, b anneal.Budget) {
	if shuttled, ok := sweeps.Shuttle(r.Instance, *r.lead(), b.Clock); ok {
		r.enter(byShuttle, shuttled)
		r.touchUpKind(b, byShuttle)
	}
}
