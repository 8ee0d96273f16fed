package router

import (
	"math"
	"math/bits"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/num"
)

// mergeRings sends worms from each ring to take in another, in passes of growing effort and at growing
// prices. The rings that are left when the passes stop paying are hung. While that would cost much, it goes
// on past the planned time.
func (r *router) mergeRings(planned, most anneal.Budget) {
	for steps, idle := 16, 0; !most.Over() && idle < 4 && steps < 4*r.Cities()+10_000; idle++ {
		// A small ring that resists is better hung, as worms can then take it in bit by bit.
		all := slices.DeleteFunc(r.mergeable(), func(g ring) bool { return int64(steps) > mergeStepsPerCity*g.cities })
		stranded := 0.0
		for _, g := range all {
			stranded += pathLoad * float64(g.cities)
			if r.fewRings {
				stranded += r.dayPrice
			}
		}
		costly := stranded > costlyRings*(r.baseLoad+r.load)
		if len(all) == 0 || planned.Over() && !costly {
			break
		}
		r.setPrices()
		merges, began := 0, r.Work
		for _, g := range all {
			urgency := max(float64(steps)/stepsPerRingPrice, lastRingPrice*num.Square(planned.Progress()))
			if r.mergeRing(most, g, steps, urgency) {
				merges++
			}
		}
		effort := 15 * int64(steps) * int64(len(all)+20)
		if r.fewRings {
			effort += 3 * (r.Work - began)
		}
		merges += r.mergeByEnds(most, 4*steps, effort, len(all)-merges)
		if merges > 0 || steps < 1000 || costly {
			idle = -1
		}
		if 5*merges < 2*len(all) {
			steps *= 2
		}
	}
	if largest := slices.MaxFunc(r.rings(), byCities).nodes; largest[0] != garage {
		r.parkInRing(largest)
	}
	r.hangRings(func(ring) bool { return true })
	r.findRemote()
}

// mergeByEnds lets the walk's ends take in up to wanted rings, and returns how many they did. Unlike a worm
// from a ring, an end does not have to find its way back, which on a random-like map takes about n steps.
func (r *router) mergeByEnds(b anneal.Budget, steps int, effort int64, wanted int) (merges int) {
	price := 0.7 * r.nodePrice * float64(bits.Len(uint(steps/64)))
	for until := r.Work + effort; merges < wanted && r.Work < until && !b.Over(); {
		w := worm{steps: steps, ringPrice: price}
		if len(r.hanging) > 0 {
			w.credit = price * r.rng.Float()
		}
		if _, merged := r.crawl(b, r.Rings[garage][r.rng.Below(2)], garage, w); merged {
			merges++
		}
	}
	return merges
}

// mergeable lists the rings that share a block with the backbone or with a larger ring, smallest first.
func (r *router) mergeable() []ring {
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
func (r *router) mergeRing(b anneal.Budget, g ring, steps int, urgency float64) bool {
	if r.together(garage, r.top(g.nodes[0])) {
		return true
	}
	w := worm{ringPrice: min(r.dayPrice+1.5*pathLoad*float64(g.cities), r.nodePrice*urgency)}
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

// parkInRing makes another ring the backbone. It is opened beside the old one if they touch, so that an end
// can go on from there.
func (r *router) parkInRing(ring []int32) {
	old := make([]bool, r.Cities())
	for _, v := range r.backbone() {
		old[v] = true
	}
	at := max(0, slices.IndexFunc(ring, func(v int32) bool {
		return slices.ContainsFunc(r.Near(v), func(u int32) bool { return old[u] })
	}))
	r.unpark()
	r.index(slices.Insert(slices.Clone(ring), at, garage))
}
