package router

import (
	"math"
	"math/bits"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/num"
)

// A merger makes one backbone of a route's rings.
type merger struct {
	*crawler
	tangled bool // the map has few short cycles, so a ring cannot be taken in piece by piece
}

// mergeRings sends worms from each ring to take in another, in passes of growing effort and at growing prices.
// The rings that are left when the passes stop paying are hung. It goes on past the planned time for as long as
// that loss is worth.
func (r merger) mergeRings(planned, most anneal.Budget) {
	for steps, idle := firstMergeSteps, 0; !most.Over() && idle < 4 && steps < 4*r.Cities()+10_000; idle++ {
		// A small ring that resists is better hung, as worms can then take it in bit by bit.
		all := r.mergeable()
		days := float64(r.days() + len(all)) // were they all hung
		all = slices.DeleteFunc(all, func(g ring) bool { return int64(steps) > mergeStepsPerCity*g.cities })
		lostLoad, lostDays := r.stranded(all)
		costly := lostLoad+lostDays*r.dayPrice > costlyRings*(r.baseLoad+r.load)
		loss := lostLoad/(r.baseLoad+r.load) + lostDays/days
		pass := most.Next(planned.Left() + max(0, most.Length()*(mergeTimePerLoss*loss-most.Progress())))
		if len(all) == 0 || pass.Over() {
			break
		}
		r.setPrices()
		merges, began := 0, r.Work
		for _, g := range all {
			urgency := max(float64(steps)/stepsPerRingPrice, lastRingPrice*num.Square(planned.Progress()))
			if r.mergeRing(pass, g, steps, urgency) {
				merges++
			}
		}
		effort := 15 * int64(steps) * int64(len(all)+20)
		if r.tangled {
			effort += 3 * (r.Work - began)
		}
		merges += r.mergeByEnds(pass, 4*steps, effort, len(all)-merges)
		if merges > 0 || steps < 1000 || costly {
			idle = -1
		}
		if 5*merges < 2*len(all) {
			steps *= 2
		}
		// Where no plan has strung the towns together, a pass over their rings is slow, and worms twice as long would fail too.
		if r.town == nil && len(all) > manyRings && 10*merges < len(all) {
			steps *= 2
		}
	}
	if largest := slices.MaxFunc(r.rings(), byCities).nodes; largest[0] != garage {
		r.parkInRing(largest)
	}
	r.hangRings(func(ring) bool { return true })
	r.findRemote()
}

// stranded returns the load and the days that some rings would add for good, if they were hung.
func (r merger) stranded(rings []ring) (load, days float64) {
	for _, g := range rings {
		load, days = load+pathLoad*float64(g.cities), days+lastingDays
		if r.tangled {
			days++
		}
	}
	return load, days
}

// mergeByEnds lets the walk's ends take in up to wanted rings, and returns how many they did. Unlike a worm
// from a ring, an end does not have to find its way back, which on a random-like map takes about n steps.
func (r merger) mergeByEnds(b anneal.Budget, steps int, effort int64, wanted int) (merges int) {
	price := endRingPrice * r.nodePrice * float64(bits.Len(uint(steps/64)))
	for until := r.Work + effort; merges < wanted && r.Work < until && !b.Over(); {
		w := worm{steps: steps, ringPrice: price}
		if len(r.hanging) > 0 {
			w.credit = price * r.rng.Float()
		}
		if _, merged := r.crawl(b, r.anyEnd(), garage, w); merged {
			merges++
		}
	}
	return merges
}

// mergeable lists the rings that share a block with the backbone or with a larger ring, smallest first.
func (r merger) mergeable() []ring {
	r.findRemote()
	alone := slices.Clone(r.remote)
	others := r.rings()[1:]
	slices.SortFunc(others, func(a, b ring) int { return byCities(b, a) })
	others = slices.DeleteFunc(others, func(g ring) bool {
		block := r.block(g.nodes[0], g.nodes[1])
		largest := alone[block]
		alone[block] = false
		return largest
	})
	slices.Reverse(others)
	inside := num.Filled(r.Cities(), -1)
	for i := range others {
		g := &others[i]
		for _, v := range g.nodes {
			inside[v] = int32(i)
		}
		for _, v := range g.nodes {
			if slices.ContainsFunc(r.Near(v), func(u int32) bool { return inside[u] != int32(i) }) {
				g.ports = append(g.ports, v)
			}
		}
		r.Spend(20 * len(g.nodes))
	}
	return others
}

// mergeRing sends worms from a ring, longer ones the larger it is, until one takes in another ring. That may
// cost up to urgency units, and no more than hanging the ring would.
func (r merger) mergeRing(b anneal.Budget, g ring, steps int, urgency float64) bool {
	if r.together(garage, r.top(g.nodes[0])) {
		return true
	}
	w := worm{ringPrice: min(r.dayPrice+hungRingLoad*float64(g.cities), r.nodePrice*urgency)}
	longest := float64(steps) * min(20, math.Floor(math.Sqrt(float64(len(g.nodes)))))
	for until := r.Work + int64(200*longest); r.Work < until && !b.Over(); {
		w.steps, w.credit = int(r.rng.Between(longest/4, longest)), w.ringPrice*max(0, 2*r.rng.Float()-1)
		head := r.top(r.rng.Pick(g.ports))
		if _, merged := r.crawl(b, head, r.Rings[head][r.rng.Below(2)], w); merged {
			return true
		}
	}
	return false
}
