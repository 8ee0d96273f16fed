package leaves

import (
	"math"

	"taxi/internal/graph"
	"taxi/internal/num"
	"taxi/internal/problem"
)

// closedTours is the price of a day at which every tour comes back to its root. A layout can then stretch it far from its hub.
const closedTours = -math.MaxFloat64

// A rota makes the walk of a plan. Each piece waits at the hubs of its nearest team, which serve it by turns.
type rota struct {
	*Relay
	Plan
	errands [][]int32 // by piece: its visits, or nil once they are made
	plain   [][]int32 // by hub: the pieces that wait there and can be driven in one day,
	nightly [][]int32 // and those that cannot
	latest  []int     // by hub: the length of the walk at its last visit
	walk    []int32
}

// drive returns the answer for the prestiges and teams of a plan, in O(n + m) for each hub.
func (r *Relay) drive(plan Plan, dayPrice float64) problem.Answer {
	k := len(r.hubs)
	o := rota{Relay: r, Plan: plan, plain: make([][]int32, k), nightly: make([][]int32, k), latest: make([]int, k)}
	for i, p := range r.pieces {
		o.enlist(int32(i), p, dayPrice)
	}
	for _, i := range num.SortedBy(graph.NewSets(k), func(i int32) int32 { return plan.Prestige[r.hubs[i]] }) {
		for hub := int(i); o.latest[hub] == 0 || o.isBusy(hub); {
			o.travel(hub)
			o.serve(hub)
		}
	}
	r.Spend(40*len(o.walk) + 20*k*len(r.pieces))
	return problem.NewAnswer(o.walk, plan.Prestige)
}

// enlist lets a piece wait at its team. Its tour leaves from its last new city, if the days that this saves are worth the step.
func (o *rota) enlist(i int32, p piece, dayPrice float64) {
	root, last, nearest := p.tour[0], p.tour[p.last], -1
	toHub := func(v int32, hub int) float64 { return step(o.Prestige, v, o.hubs[hub]) }
	for hub := range o.hubs {
		if o.links[root].has(hub) && (nearest < 0 || toHub(root, hub) < toHub(root, nearest)) {
			nearest = hub
		}
	}
	team, visits := o.teams[nearest]&o.links[root], p.tour
	wayBack := toHub(root, nearest) + dayPrice*(1-1/float64(team.count()))
	for at := p.last + 1; at < len(visits); at++ {
		wayBack += step(o.Prestige, visits[at-1], visits[at])
	}
	if dayPrice != closedTours && o.links[last]&team == team && toHub(last, nearest) < wayBack {
		visits = visits[:p.last+1]
	}
	o.errands = append(o.errands, visits)
	waiting := o.plain
	if len(visits) > len(p.cities) {
		waiting = o.nightly
	}
	for hub := range o.hubs {
		if team.has(hub) {
			waiting[hub] = append(waiting[hub], i)
		}
	}
}

// isBusy drops the pieces at the head of a hub's lists that another hub has served, and reports whether any wait.
func (o *rota) isBusy(hub int) bool {
	for _, list := range []*[]int32{&o.plain[hub], &o.nightly[hub]} {
		for len(*list) > 0 && o.errands[(*list)[0]] == nil {
			*list = (*list)[1:]
		}
	}
	return len(o.plain[hub])+len(o.nightly[hub]) > 0
}

// travel goes to a hub by a shortest way, or begins there.
func (o *rota) travel(hub int) {
	city := o.hubs[hub]
	if o.walk == nil {
		o.walk = []int32{city}
	}
	distance, _ := o.Distances(city)
	for v := o.walk[len(o.walk)-1]; v != city; {
		v = o.Nearer(v, distance)
		o.walk = append(o.walk, v)
	}
	o.latest[hub] = len(o.walk)
	o.Spend(5 * len(o.To))
}

// serve drives from a hub through one piece after another, until it is at a hub where none waits. It goes on by the busy hub that
// has rested longest. Once the whole team has had its turn a night is due anyway, and so it takes a piece that needs one.
func (o *rota) serve(hub int) {
	for turns := 1; o.isBusy(hub); turns++ {
		team, list := o.teams[hub], o.plain[hub]
		if due := turns >= team.count(); len(list) == 0 || due && len(o.nightly[hub]) > 0 {
			list, turns = o.nightly[hub], 0
		} else if due {
			turns = 0
		}
		visits := o.errands[list[0]]
		o.walk, o.errands[list[0]] = append(o.walk, visits...), nil
		for other := range o.hubs {
			if (team & o.links[visits[len(visits)-1]]).has(other) && o.latest[other] < o.latest[hub] && o.isBusy(other) {
				hub = other
			}
		}
		o.walk = append(o.walk, o.hubs[hub])
		o.latest[hub] = len(o.walk)
	}
}
