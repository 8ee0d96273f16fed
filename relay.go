package main

import (
	"taxi/internal/anneal"
	"taxi/internal/engine/leaves"
)

// The relay: a few hubs that take turns.

const relayShare = 0.15

func relayTime(r *run) anneal.Budget {
	return r.whole.Share(raceShare).Next(max(relayShare*r.whole.Left(), 4*turnTimePerCity*float64(r.Cities())))
}

// tryRelay plans for each number of teams, and lays out the best plan. It also lays out that with one team, which gains the most
// from it: the largest pieces can then stretch across all the values that are far from the hubs.
func tryRelay(r *run, b anneal.Budget) {
	relay := leaves.NewRelay(r.Instance, b.Clock)
	if relay == nil {
		return
	}
	plans, planning := []leaves.Plan{relay.Plan(1)}, b.Share(1./3)
	r.enter(byRelay, relay.Redrive(plans[0]))
	for teams := relay.Hubs(); teams > 1 && !planning.Over(); teams-- {
		plan := relay.Plan(teams)
		if got := relay.Redrive(plan); got.Less(r.walks[byRelay].Score) {
			r.enter(byRelay, got)
			plans = append(plans[:1], plan)
		}
	}
	for i, plan := range plans {
		own := b.Share(1 / float64(len(plans)-i))
		plan.Answer = r.reassign(own.Reserve(r.AnswerTime()), plan.Answer)
		got := relay.Redrive(plan)
		r.enter(byRelay, got)
	}
}
