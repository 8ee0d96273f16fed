package main

import "math"

// A cover puts the core on rings, however many. Since nothing has to stay connected, a loose end moves in
// O(1): it links to a neighbour and cuts either of that one's links. Two ends that meet vanish.
type cover struct {
	*router
	ends   []end   // some entries are stale
	beacon []int32 // by node: a neighbour at which a loose end lately stopped
}

type end struct {
	node int32
	purse
	age float64 // at 1 it should long have met another end
}

const (
	stepsPerTurn = 128
	// An end that has just begun cannot be blamed for the time that the others take.
	firstAge = -1.5
	// In a remote block an end gives up early: the block will hang anyway, and a path hangs as well as a ring.
	retiringAge = 0.5
	// A town may be unable to join its gates as planned, so an old end may leave it.
	leavingAge = 4
	// No end goes on for ever. The paths that are left open are hung.
	hopelessAge = 1000
)

// newCover has an end at every link that is missing.
func newCover(r *router) *cover {
	c := &cover{router: r, beacon: make([]int32, r.cities())}
	for v := int32(r.cities() - 1); v >= firstNode; v-- {
		for _, u := range r.links[v] {
			if u == none && !r.hangs(v) {
				c.ends = append(c.ends, end{node: v, age: firstAge})
			}
		}
	}
	r.spend(20 * r.cities())
	return c
}

// close moves the ends, each within its home, until all have met. An end that takes too long is trapped: it
// gets credit, and drifts toward firstNode, where the other old ones go too. As the planned time runs out,
// ends age faster.
func (c *cover) close(planned, most budget) {
	effort := min(closingSteps*float64(c.cities())+1000, planned.left()*closingStepsPerSecond)
	for len(c.ends) > 0 && !most.over() {
		c.setPrices()
		patience := effort / float64(len(c.ends)) / cooling(planned, 1, 100)
		steps := min(stepsPerTurn, 4+int(patience))
		c.takeTurns(func(e end) end {
			if most.over() {
				return e
			}
			from, bounds := e, c.home
			if c.town != nil && e.age > leavingAge {
				bounds = nil
			}
			e.thrift, e.limit = 2, c.unit*(0.6+min(e.age/4, 1+math.Log(2+e.age)))
			drifts := e.age > 1 && (c.town == nil || bounds == nil) && c.rng.oneIn(2)
			e = c.roam(e, steps, c.unit*closingHeat, bounds, drifts)
			switch e.age += min(1, float64(steps)/patience); {
			case e.age >= hopelessAge || e.age >= retiringAge && c.town == nil && c.remote[c.home[e.node]]:
				e.node = none
			case e.age >= 1 && int(e.age) > int(from.age):
				e.credit += c.unit * ageingCredit * c.rng.slack()
				if e.age > 8 && c.rng.oneIn(4) {
					// The way out may be one very dear step. What that does not use is lost to the limit.
					e.credit += c.unit * square(e.age/8) * c.rng.slack()
				}
			case e.age >= 1 && e.node == from.node:
				e.credit += c.unit * stuckCredit * c.rng.slack()
			}
			return e
		})
	}
}

// anneal lets two ends roam while they cool, and leaves them where they stop.
func (c *cover) anneal(b budget, hot float64) {
	for !b.over() && len(c.hanging) > 0 {
		c.setPrices()
		heat, limit := c.unit*cooling(b, hot, coverCold), c.unit*cooling(b, coverCreditHot, coverCreditCold)
		for range 16 {
			met := false
			c.takeTurns(func(e end) end {
				from := e.node
				e.thrift, e.limit = 2, limit
				if e = c.roam(e, stepsPerTurn, heat, nil, false); e.node == from {
					e.credit += c.unit * stuckCredit * c.rng.slack()
				}
				met = met || e.node == none
				return e
			})
			if met {
				v, w := c.nearDefect()
				c.cut(v, w)
				c.ends = append(c.ends[:0], end{node: v}, end{node: w})
			}
			for range 8 {
				c.rehangAny(heat)
			}
		}
	}
}

// takeTurns moves every end that is still loose.
func (c *cover) takeTurns(move func(end) end) {
	kept := c.ends[:0]
	for _, e := range c.ends {
		if c.hangs(e.node) || !c.loose(e.node) {
			continue
		}
		if e = move(e); e.node != none {
			kept = append(kept, e)
			near := c.near(e.node)
			for _, u := range near[:min(len(near), 32)] {
				c.beacon[u] = e.node
			}
		}
	}
	c.ends = kept
}

// roam moves one loose end and returns where it stopped: at none if it met another.
func (c *cover) roam(e end, steps int, heat float64, bounds towns, drifts bool) end {
	r := c.router
	head, last, energy := e.node, int32(none), r.energy()
	for range steps {
		r.spend(35)
		back := r.other(head, none)
		switch u := c.aim(head, back, last, drifts); {
		case bounds.part(head, u):
		case u == back || back == none && r.rng.oneIn(4):
			if !r.tryHang(head, e.allowance(heat, r.rng)) {
				continue
			}
			if back == none {
				return end{}
			}
			r.cut(head, back)
			head = back
		case r.unlinked(u) && r.hangs(u):
			if r.tryUnhang(u, e.allowance(heat, r.rng)) != none {
				r.join(head, u)
				head = u
			}
		case r.loose(u):
			r.join(head, u)
			return end{}
		default:
			w := r.links[u][r.rng.bits()&1]
			if w == garage || bounds.part(u, w) {
				continue
			}
			cost, drops := r.dropCost(w, u)
			if drops > 0 && cost > e.allowance(heat, r.rng) {
				continue
			}
			r.cut(u, w)
			r.join(head, u)
			for head, last = w, u; drops > 0; drops-- {
				if back = r.other(head, none); back <= garage || bounds.part(head, back) {
					break
				}
				r.cut(head, back)
				r.hang(head, back)
				head = back
			}
		}
		if now := r.energy(); now != energy {
			e.earn(energy - now)
			energy = now
		}
	}
	e.node = head
	return e
}

// aim picks the neighbour that an end tries next: another end if it sees one, and seldom the way it came.
func (c *cover) aim(head, back, last int32, drifts bool) int32 {
	if v := c.beacon[head]; v != none {
		if c.beacon[head] = none; v != back && c.loose(v) && !c.hangs(v) {
			return v
		}
	}
	near := c.near(head)
	u := c.rng.pick(near)
	if u == back || u == last {
		u = c.rng.pick(near)
	}
	if drifts && c.rng.oneIn(2) {
		u = min(u, c.rng.pick(near))
	}
	return u
}
