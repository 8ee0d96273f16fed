package router

import (
	"math/bits"

	"taxi/internal/anneal"
)

// A worm opens a ring and lets the head wander until it can shut the ring again on good terms. Its steps keep
// the strand in one piece. If it fails, it retraces them. With the garage for a tail, it moves an end of the
// walk, and can stop anywhere.
type worm struct {
	steps     int
	slack     float64 // how much worse the result may be
	credit    float64 // that it starts with
	ringPrice float64 // what taking in another ring is worth
}

// A crawler runs worms on a route, one at a time.
type crawler struct {
	*route
	trail   []footprint
	section []int32 // scratch for trade
	habits
}

// Habits are the state of the worm under way.
type habits struct {
	savings
	free       bool    // it moves an end of the walk
	bounds     towns   // which it may not leave
	heat       float64 // of its steps
	ceiling    float64 // on the energy
	shedding   float64 // the chance that it sheds a ring where it could pivot
	shedAt     int     // the length of its trail before it shed a ring that it has yet to take in again, or -1
	shedFor    int     // how many steps it has for that
	extraRings int     // how many more rings there are than when it began
}

// A footprint records one step, for the way back.
type footprint struct {
	kind        stepKind
	node, other int32
}

type stepKind uint8

const (
	pivoted  stepKind = iota // about node
	pushed                   // node, which hung from other
	popped                   // node, which now hangs
	absorbed                 // the ring of node
	shed                     // the ring from node to other, the former head
	turned
)

const (
	mergedPatience = 4 // a worm that has taken in a ring gets so many times its steps
	leastWorkPart  = 8 // a free worm that has gained nothing goes on for at least this part of its steps
)

// crawl runs a worm from the link between head and tail. It returns the gain in merit and whether the worm
// took in a ring. After each step it asks whether to shut the ring there, which it does if
//
//	it can:       head and tail are neighbours, or the tail is the garage, and no ring that it shed is left over;
//	it wants to:  it has gained, taken in a ring, or changed enough to be worth the work;
//	it may:       gain ≥ -slack - leeway (Metropolis' rule; the leeway is the most that the end zone could add).
//
// The gain is what the route's merit has fallen by, measured from a baseline. Two events move that baseline: a change of the
// end zone that has been accepted on the way, which must not count twice, and a ring taken in, which counts at its price.
func (c *crawler) crawl(b anneal.Budget, head, tail int32, w worm) (gain float64, merged bool) {
	c.Spend(50)
	c.adoptHabits(w, tail == garage)
	baseline := c.meritAt(head)
	endBonus := c.merit() - baseline
	if !c.begin(head, tail) {
		return 0, false
	}
	start, leeway, zoneChanged := c.head, c.leeway(), false
	for step := 1; step <= w.steps && c.mayGoOn(b, step); step++ {
		if !c.free && step%stepsPerSide == 0 {
			c.turnAround()
		}
		mark, moved := c.advance()
		if !moved {
			continue
		}
		if c.free && c.zone.disturbedBy(c.trail[mark]) {
			// An end of the walk can be judged on the way, which saves all its other steps from being wasted.
			excess := c.zone.excess
			if !c.favours(0, w.slack) {
				c.retrace(mark)
				continue
			}
			baseline += excess - c.zone.excess
			zoneChanged = true
		}
		if c.extraRings < 0 && !merged {
			// It gets longer to find its way back. It may also give up the leaf that it left, and be moved to one later.
			merged = true
			w.steps *= mergedPatience
			baseline += w.ringPrice + endBonus
		}
		gain = baseline - c.meritAt(c.head)
		wanted := gain > roundingError || merged || c.head != start && (!c.free || step > w.steps/leastWorkPart)
		ringsLeftOver := c.extraRings > 0 || merged && c.extraRings == 0
		if !wanted || gain < -w.slack-leeway || ringsLeftOver || !c.mayShut() {
			continue
		}
		c.shut()
		if c.favours(gain, w.slack) {
			return gain, merged
		}
		c.Cut(c.head, c.tail)
		if !c.free || gain >= -w.slack {
			break // the zone has refused it, and would refuse the next steps too
		}
	}
	c.retrace(0)
	c.shut()
	if zoneChanged {
		c.enter(c.survey())
	}
	return 0, false
}

// adoptHabits sets how hot a worm is, and how far it may rise. A longer worm must be cooler, or it would leave more
// nodes hanging than it can pick up again: the heat falls with the logarithm of its steps.
func (c *crawler) adoptHabits(w worm, free bool) {
	c.habits = habits{free: free, ceiling: c.energy() + c.nodePrice*wormRoom + w.ringPrice, shedAt: -1}
	c.heat = (c.nodePrice + w.credit) * (wormCold + (wormHot-wormCold)*c.rng.Float()) / float64(bits.Len(uint(w.steps)))
	c.savings = savings{w.credit, max(c.nodePrice*wormCredit, w.credit), wormSpendingOdds}
}

// mayGoOn reports whether the trail has room, and there is time.
func (c *crawler) mayGoOn(b anneal.Budget, step int) bool {
	return len(c.trail) < trailPerNode*c.Cities()+leastTrail && (step%stepsPerReading != 0 || !b.Over())
}

func (c *crawler) meritAt(head int32) float64 {
	if c.free {
		return c.merit() - c.endBonus(head)
	}
	return c.merit()
}

func (c *crawler) mayShut() bool {
	return (c.free || c.Linked(c.head, c.tail)) && c.Other(c.head, none) != c.tail
}

// begin opens the ring, unless that costs too much, and chooses the worm's habits.
func (c *crawler) begin(head, tail int32) bool {
	var headDrops, tailDrops int
	if !c.free {
		var headCost, tailCost float64
		headCost, headDrops = c.dropCost(head, tail)
		tailCost, tailDrops = c.dropCost(tail, head)
		if headCost+tailCost > c.heat*c.rng.Slack()+c.credit {
			return false
		}
	}
	if (!c.free || c.zone == nil) && c.rng.Float() < sheddingWorms {
		c.shedding, c.shedFor = c.rng.Between(mostShedding/16, mostShedding), int(c.rng.Between(3, 24))
	}
	if c.town != nil && !c.rng.OneIn(6) {
		c.bounds = c.town
	}
	c.open(head, tail)
	c.trail = c.trail[:0]
	c.drop(headDrops)
	if tailDrops > 0 {
		c.turnAround()
		c.drop(tailDrops)
		c.turnAround()
	}
	return true
}

// advance tries one step, and returns where its footprints begin.
func (c *crawler) advance() (mark int, moved bool) {
	if c.shedAt >= 0 && len(c.trail) > c.shedAt+c.shedFor {
		c.retrace(c.shedAt) // the ring that it shed is not coming back
		c.extraRings, c.shedAt = c.extraRings-1, -1
	}
	c.Spend(25)
	mark, energy := len(c.trail), c.energy()
	allowed := min(c.allowance(c.heat, c.rng), c.ceiling-energy)
	head, back := c.head, c.Other(c.head, none)
	switch u := c.aim(back); {
	case c.frozen[u] || c.bounds.part(head, u):
	case u == back:
		if back != c.tail && c.tryHang(head, allowed) {
			c.pop()
			c.leave(popped, head, none)
		}
	case c.hangs(u):
		if parent := c.tryUnhang(u, allowed); parent != none {
			c.push(u)
			c.leave(pushed, u, parent)
		}
	case c.find(u):
		c.rotate(u, allowed)
	default:
		c.takeRing(u)
	}
	if len(c.trail) == mark {
		return mark, false
	}
	c.earn(energy - c.energy())
	return mark, true
}

func (c *crawler) leave(kind stepKind, node, other int32) {
	c.trail = append(c.trail, footprint{kind, node, other})
}

// aim picks the neighbour that the head tries next. Mostly it is the one least lately tried, which leads out
// of a town or a corner many times sooner than a random one.
func (c *crawler) aim(back int32) int32 {
	const most = 8 // of a hub's roads
	near := c.Near(c.head)
	u := c.rng.Pick(near)
	if c.rng.Float() < freshRoads {
		if len(near) > most {
			near = near[c.rng.Below(len(near)-most+1):][:most]
		}
		for _, v := range near {
			if v != back && (c.triedAt[v] < c.triedAt[u] || u == back) {
				u = v
			}
		}
	}
	c.triedAt[u] = c.Work
	return u
}

// mayCut reports whether the worm may cut a ring's link from u to w.
func (c *crawler) mayCut(u, w int32) bool {
	return w > garage && w != c.tail && !c.frozen[w] && !c.bounds.part(u, w)
}

// rotate links the head to u, just found on the strand, and cuts one of u's links. Cutting the one toward
// the tail sheds a ring; taking that in again elsewhere moves a piece, which pivots alone cannot.
func (c *crawler) rotate(u int32, allowed float64) {
	c.Spend(150)
	next := c.after(u)
	sheds := c.shedAt < 0 && c.rng.Float() < c.shedding
	if sheds {
		next = c.Other(u, next)
	}
	if !c.mayCut(u, next) {
		return
	}
	cost, drops := c.dropCost(next, u)
	if drops > 0 && cost > allowed {
		if !c.free {
			return
		}
		drops = 0
	}
	if sheds {
		c.extraRings, c.shedAt = c.extraRings+1, len(c.trail)
		c.leave(shed, u, c.head)
		c.shed(u)
	} else {
		c.leave(pivoted, u, none)
		c.pivot(u)
	}
	c.drop(drops)
}

// takeRing links the head to u, on another ring, and takes that in.
func (c *crawler) takeRing(u int32) {
	c.Spend(300)
	w := c.Rings[u][c.rng.Below(2)]
	if !c.mayCut(u, w) {
		w = c.Other(u, w)
	}
	if c.mayCut(u, w) {
		c.absorb(u, w)
		c.extraRings, c.shedAt = c.extraRings-1, -1
		c.leave(absorbed, u, none)
	}
}

// drop leaves up to count nodes at the head hanging, each from the one before it.
func (c *crawler) drop(count int) {
	for ; count > 0; count-- {
		head := c.head
		back := c.Other(head, none)
		if back == c.tail || back == garage || c.frozen[back] {
			return
		}
		c.pop()
		c.hang(head, back)
		c.leave(popped, head, none)
	}
}

func (c *crawler) turnAround() {
	c.turn()
	c.leave(turned, none, none)
}

// retrace undoes steps until the trail has the given length.
func (c *crawler) retrace(length int) {
	for i := len(c.trail) - 1; i >= length; i-- {
		switch f := c.trail[i]; f.kind {
		case pivoted:
			c.Spend(100)
			c.find(f.node)
			c.pivot(f.node)
		case pushed:
			c.pop()
			c.hang(f.node, f.other)
		case popped:
			c.unhang(f.node)
			c.push(f.node)
		case absorbed:
			c.find(f.node)
			c.shed(f.node)
		case shed:
			c.absorb(f.node, f.other)
		case turned:
			c.turn()
		}
	}
	c.trail = c.trail[:length]
}
