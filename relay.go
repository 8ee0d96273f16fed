package main

import (
	"taxi/internal/anneal"
	"taxi/internal/engine/leaves"
)

// The relay: a few hubs that take turns.

const (
	relayShare    = 0.17
	relayTurns    = 4      // at least: for the plans, two layouts and a touch-up
	planningShare = 1. / 4 // at most
)

func relayTime(r *run) anneal.Budget {
	return r.whole.Share(raceShare).Next(max(relayShare*r.whole.Left(), relayTurns*turnTimePerCity*float64(r.Cities())))
}

// tryRelay lays out the most promising plans, and polishes the better. Across chasms the router's route still has much to gain
// from its later stages, so there the relay takes the lead only if it is far ahead.
func tryRelay(r *run, b anneal.Budget) {
	relay := leaves.NewRelay(r.Instance, b.Clock)
	if relay == nil {
		return
	}
	plans := r.planRelay(b.Share(planningShare), relay)
	for i, plan := range plans {
		own := b.Share(1 / float64(len(plans)-i+1))
		plan.Answer = r.reassign(own.Reserve(r.AnswerTime()), plan.Answer)
		r.enter(byRelay, relay.Redrive(plan))
	}
	r.takeTurn(b, byRelay, r.polish)
	if !routerLeads(r) || !r.HasChasms() || decisiveGain*r.walks[byRelay].Product() < r.lead().Product() {
		r.leader = r.bestKind(byTree)
	}
}

// planRelay returns the plan with one team, and the best other if that is better. One team gains the most from a layout, since
// the largest pieces can then stretch across all the values that are far from the hubs.
func (r *run) planRelay(b anneal.Budget, relay *leaves.Relay) []leaves.Plan {
	plans := []leaves.Plan{relay.Plan(1)}
	r.enter(byRelay, relay.Redrive(plans[0]))
	for teams := relay.Hubs(); teams > 1 && !b.Over(); teams-- {
		plan := relay.Plan(teams)
		if got := relay.Redrive(plan); got.Less(r.walks[byRelay].Score) {
			r.enter(byRelay, got)
			plans = append(plans[:1], plan)
		}
	}
	return plans
}
