package main

import (
	"taxi/internal/anneal"
	"taxi/internal/engine/sweeps"
	"taxi/internal/problem"
)

// Roaming: few days in each plateau of the prestiges. It keeps how a walk crosses the chasms between them, so it comes as
// late as it can.

const (
	earlyRoamShare = 0.5
	roamAlignShare = 0.2 // of that, for aligning the route, and again for its layout
	roamShare      = 0.8
	driveShare     = 0.7 // of either; the rest is for a touch-up
	leastRoamGain  = 1.03

	answersPerRoaming = 3 // the plan, the drive and the touch-up each take as long as an answer, at the least
)

// mustRoamEarly leaves a map with even gaps to the strands, which cover it at a lower cost.
func mustRoamEarly(r *run) bool { return routerLeadsInHaste(r) && r.HasChasms() }

// roamEarly takes the time of the stages that would improve the tree, if roaming promises far more than they can gain.
func roamEarly(r *run, b anneal.Budget) {
	plan := func(a problem.Answer) sweeps.Roaming {
		return sweeps.PlanRoaming(r.Search, a, r.Best.Bound.Cost, true, b)
	}
	if plan(r.routed).Gain > decisiveGain {
		aligned := r.router.Align(b.Share(roamAlignShare))
		r.roam(b, plan(r.reassign(b.Share(roamAlignShare), aligned)))
	}
}

func hasDaysToRoam(r *run) bool {
	hasTime := r.whole.Left() > answersPerRoaming*r.AnswerTime()
	return hasCycle(r) && hasTime && r.leader != byRoaming && float64(r.walks[byTree].Days) > leastRoamGain*float64(r.Best.Bound.Days)
}

// roamLate begins with a careful plan for the leader. Where there is time to spare it also tries a bold one, and that for the
// tree, which crosses each chasm less often than sweeps do.
func roamLate(r *run, b anneal.Budget) {
	lead, tree := *r.lead(), r.walks[byTree].Answer
	r.roam(b, sweeps.PlanRoaming(r.Search, lead, lead.Cost, true, b))
	if r.timePerCity() > stateTimePerCity {
		r.roam(b, sweeps.PlanRoaming(r.Search, tree, min(tree.Cost, lead.Cost), false, b))
	}
}

// roam carries out a plan that promises a gain. Its prestiges are many times too dear until they are touched up.
func (r *run) roam(b anneal.Budget, plan sweeps.Roaming) {
	if plan.Gain > leastRoamGain && !r.Over(b) {
		rough := plan.Drive(b.Share(driveShare), r.rng)
		r.challenge(byRoaming, r.touchUp(b.Next(max(probeShare*r.whole.Length(), 2*turnTimePerCity*float64(r.Cities()))), rough))
	}
}
