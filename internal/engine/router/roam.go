package router

import (
	"cmp"
	"math"

	"taxi/internal/anneal"
	"taxi/internal/num"
)

// A roamer moves the loose ends of a route whose rings may be many. Since nothing has to stay connected, a step takes
// O(1): the end links to a neighbour and cuts either of that one's links, or it hangs a node or takes one in.
// Two ends that meet vanish.
type roamer struct {
	*route
	ends    []end   // some entries are stale
	beacon  []int32 // by node: a neighbour at which a loose end lately stopped
	defects defectList

	effort     float64                  // in closing, over the usual
	closesRing func(u, end int32) int32 // nil unless it is careful; see justBefore
}

type end struct {
	node int32
	savings
	age  float64 // it starts at 1, and grows by 1 in the time that an end may fairly take to meet another
	free bool    // it may leave its town
}

// newRoamer has an end at every link that is missing.
func newRoamer(r *route) *roamer {
	c := &roamer{route: r, effort: 1, beacon: make([]int32, r.Cities())}
	for v := int32(r.Cities() - 1); v >= firstNode; v-- {
		for _, u := range r.Rings[v] {
			if u == none && !r.hangs(v) {
				c.ends = append(c.ends, end{node: v, age: 1})
			}
		}
	}
	r.Spend(20 * r.Cities())
	return c
}

// close moves the ends, each within its home, until all have met. An end that takes long is trapped: it gets credit,
// and drifts toward firstNode, where the others go too. As the planned time runs out, ends age faster.
func (c *roamer) close(planned, most anneal.Budget) {
	// Where the ends are very many, most belong to nodes that must hang, and the time is better spent on their prestiges.
	planned = planned.Share(min(1, num.Square(float64(hopefulEnds+c.Cities()/nodesPerHopefulEnd)/float64(len(c.ends)+1))))
	effort := c.effort * min(closingSteps*float64(c.Cities())+1000, planned.Left()*closingStepsPerSecond)
	homeSize := make([]int32, c.Cities())
	for _, home := range c.home {
		homeSize[home]++
	}
	for late, before := 0, 0; len(c.ends) > 0 && !most.Over(); {
		// Past the planned time, ends that are still many are left open once they hardly close any more.
		late += int(planned.Progress())
		stalled := late > lateRounds || late > patientRounds && endsPerClosing*(before-len(c.ends)) < before
		if before = len(c.ends); stalled && before >= fewEnds+c.Cities()/nodesPerFewEnd {
			break
		}
		c.setPrices()
		usualPatience := effort / float64(len(c.ends)) / anneal.Cooling(planned, 1, 100)
		// One end that is left open may hang most of the map, so past the planned time they all grow desperate ever faster.
		usualPatience *= num.Square(most.Left() / max(most.Left(), most.Until()-planned.Until(), anneal.SecondsPerWork))
		c.takeTurns(func(e end) end {
			if most.Over() {
				return e
			}
			from, patience, bounds := e, usualPatience, towns(nil)
			if !e.free { // it has soon seen all of a small home
				patience, bounds = min(patience, closingSteps*float64(homeSize[c.home[e.node]])), c.home
			}
			steps := min(stepsPerTurn, 4+int(patience))
			e.odds, e.limit = 2, c.nodePrice*(closingCredit+min(e.age/4, 1+math.Log(2+e.age)))
			if e.age > franticAge && c.rng.OneIn(turnsPerRetreat) {
				// The way out may be to hang a long path, which steps that can be undone at a gain will never do.
				e.node = c.retreat(e.node, c.rng.Below(int(e.age/desperateAge)), bounds)
			}
			drifts := (c.town == nil || e.free) && c.rng.OneIn(2)
			e = c.roam(e, steps, c.nodePrice*closingHeat, bounds, drifts)
			e.age += min(1, float64(steps)/patience)
			switch {
			case c.parts.plan != nil && e.age >= hopelessAge && !e.free && c.holdsUpPlan(e.node):
				// Its town cannot join its gates as planned. This is the last resort, as a free end cuts planned roads wherever it goes.
				e = end{node: e.node, age: 1, free: true}
			case e.age >= hopelessAge || c.town == nil && c.remote[c.home[e.node]]:
				// A remote block will hang anyway, and a path hangs as well as a ring.
				e.node = none
			case int(e.age) > int(from.age):
				e.credit += c.nodePrice * ageingCredit * c.rng.Slack()
				if e.age > desperateAge && c.rng.OneIn(4) {
					// The way out may be one very dear step. What that does not use is lost to the limit.
					e.credit += c.nodePrice * num.Square(e.age/desperateAge) * c.rng.Slack()
				}
			case e.node == from.node:
				e.credit += c.nodePrice * stuckCredit * c.rng.Slack()
			}
			return e
		})
	}
}

// anneal lets two ends roam while they cool, and leaves them where they stop.
func (c *roamer) anneal(b anneal.Budget, hot float64) {
	for !b.Over() && len(c.hanging) > 0 {
		c.setPrices()
		heat, limit := c.nodePrice*anneal.Cooling(b, hot, coverCold), c.nodePrice*anneal.Cooling(b, coverCreditHot, coverCreditCold)
		for range 16 {
			met := false
			c.takeTurns(func(e end) end {
				from := e.node
				e.odds, e.limit = 2, limit
				e = c.roam(e, stepsPerTurn, heat, nil, false)
				if e.node == from {
					e.credit += c.nodePrice * stuckCredit * c.rng.Slack()
				}
				met = met || e.node == none
				return e
			})
			if met {
				v, w := c.defects.near(c.route)
				c.Cut(v, w)
				c.ends = append(c.ends[:0], end{node: v}, end{node: w})
			}
			for range 8 {
				c.rehangAny(heat)
			}
		}
	}
}

// takeTurns moves every end that is still loose.
func (c *roamer) takeTurns(move func(end) end) {
	kept := c.ends[:0]
	for _, e := range c.ends {
		if c.hangs(e.node) || !c.Loose(e.node) {
			continue
		}
		e = move(e)
		if e.node != none {
			kept = append(kept, e)
			near := c.Near(e.node)
			for _, u := range near[:min(len(near), 32)] {
				c.beacon[u] = e.node
			}
		}
	}
	c.ends = kept
}

// roam moves one loose end and returns where it stopped: at none if it met another.
func (c *roamer) roam(e end, steps int, heat float64, bounds towns, drifts bool) end {
	r := c.route
	head, last, energy := e.node, int32(none), r.energy()
	for range steps {
		r.Spend(35)
		back := r.Other(head, none)
		switch u := c.aim(head, back, last, drifts); {
		case bounds.part(head, u):
		case u == back || back == none && r.rng.OneIn(4):
			if !r.tryHang(head, e.allowance(heat, r.rng)) {
				continue
			}
			if back == none {
				return end{}
			}
			r.Cut(head, back)
			head = back
		case r.Unlinked(u) && r.hangs(u):
			if r.tryUnhang(u, e.allowance(heat, r.rng)) != none {
				r.Join(head, u)
				head = u
			}
		case r.Loose(u):
			if r.parts.care != nil && c.closesRing != nil && c.closesRing(u, head) != none {
				continue
			}
			r.Join(head, u)
			return end{}
		default:
			w := r.Rings[u][r.rng.Bits()&1]
			if r.parts.care != nil && c.closesRing != nil && !r.rng.OneIn(smallRingOdds) {
				w = cmp.Or(c.closesRing(u, head), w)
			}
			if w == garage || bounds.part(u, w) {
				continue
			}
			cost, drops := r.dropCost(w, u)
			if drops > 0 && cost > e.allowance(heat, r.rng) {
				continue
			}
			r.Cut(u, w)
			r.Join(head, u)
			head, last = r.retreat(w, drops, bounds), u
		}
		if now := r.energy(); now != energy {
			e.earn(energy - now)
			energy = now
		}
	}
	e.node = head
	return e
}

// retreat hangs up to so many nodes from a loose end backward, and returns the new end.
func (r *route) retreat(head int32, nodes int, bounds towns) int32 {
	for ; nodes > 0; nodes-- {
		back := r.Other(head, none)
		if back <= garage || bounds.part(head, back) {
			break
		}
		r.Cut(head, back)
		r.hang(head, back)
		head = back
	}
	return head
}

// aim picks the neighbour that an end tries next: another end if it sees one, and seldom the way it came.
func (c *roamer) aim(head, back, last int32, drifts bool) int32 {
	if v := c.beacon[head]; v != none {
		c.beacon[head] = none
		if v != back && c.Loose(v) && !c.hangs(v) {
			return v
		}
	}
	near := c.Near(head)
	u := c.rng.Pick(near)
	if u == back || u == last {
		u = c.rng.Pick(near)
	}
	if drifts && c.rng.OneIn(2) {
		u = min(u, c.rng.Pick(near))
	}
	return u
}
