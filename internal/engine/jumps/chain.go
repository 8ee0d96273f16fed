package jumps

import (
	"math"
	"slices"

	"taxi/internal/anneal"
)

// A chain accepts moves by Metropolis' rule, on
//
//	energy(cost) + heat × (the tolls of its jumps + dayFee × the days beyond its cap).
//
// Both fees adapt, so that the walk is whole and within the cap for a fixed share of the time. Below a target, cost counts for
// little. The chain then stays among folds that are large enough to work, where it would else drop a fold for a jump.
type chain struct {
	*board
	plan   plan
	worm   worm
	draft  draft
	record func(*plan)

	limit                int // the cap on the days
	heat, target, dayFee float64

	// Visits whose step to the next is a jump, and those where it is anything but one rank up between cities visited once.
	jumps, knots         [mostVisits]int16
	jumpCount, knotCount int
	memos                [1 << memoBits]memo
}

// A memo holds the least cost that has lately been seen for a walk.
type memo struct {
	check, days uint16
	cost        float32
}

func newChain(b *board, record func(*plan)) *chain {
	return &chain{board: b, worm: worm{board: b, fee: firstFee}, draft: draft{board: b}, record: record, dayFee: firstDayFee}
}

func (c *chain) begin(from *plan) {
	c.draft.adopt(from)
	c.draft.measure()
	c.accept()
}

// cool runs one epoch.
func (c *chain) cool(b anneal.Budget, limit int, hot, target float64) {
	c.limit, c.target = limit, target
	hot *= c.rng.Between(heatSpread, 1)
	rise := c.rng.Between(leastRise, mostRise)
	for tick := 0; tick < epochTicks && !b.Over(); tick++ {
		if tick%ticksPerFading == 0 {
			c.heat = hot * math.Pow(cooling, float64(tick)/epochTicks)
			c.fadePrices()
		}
		for range movesPerTick {
			c.move()
		}
		for _, x := range c.jumps[:c.jumpCount] {
			c.worm.price[c.plan.walk[x]] += rise
			c.worm.price[c.plan.walk[x+1]] += rise
		}
		overCap := c.plan.days > limit
		broken := c.jumpCount > 0 || overCap && tick%4 != 0 // a whole walk beyond the cap counts for a quarter
		c.worm.fee = adapt(c.worm.fee, broken, 1, brokenTicks, leastFee, mostFee)
		c.dayFee = adapt(c.dayFee, overCap, cappedTicks, 1, leastDayFee, mostDayFee)
	}
}

func (c *chain) fadePrices() {
	fade := wholeFade
	if c.jumpCount > 0 {
		fade = brokenFade
	}
	for v, price := range c.worm.price[:c.n] {
		c.worm.price[v] = (price + rounding) * (1 - ticksPerFading*fade) // a float close to 0 is slow
	}
}

// adapt raises a fee after a tick with a fault, and else lowers it. It is steady if up × faulty ticks = down × the others.
func adapt(fee float64, faulty bool, up, down, least, most float64) float64 {
	if faulty {
		return min(most, fee*(1+feeStep*up))
	}
	return max(least, fee*(1-feeStep*down))
}

func (c *chain) energyOf(cost float64) float64 {
	if cost > c.target {
		return cost - c.target
	}
	return (cost - c.target) * slopeBelow
}

// mostCost returns the highest cost at which a walk of so many days stays within an energy.
func (c *chain) mostCost(energy float64, days int) float64 {
	if energy -= c.priceOf(days); energy > 0 {
		return c.target + energy
	}
	return c.target + energy*(1/slopeBelow)
}

func (c *chain) priceOf(days int) float64 { return c.heat * c.dayFee * float64(max(0, days-c.limit)) }

// move lets a worm take a few steps, and closes it after the first at which the walk is accepted.
func (c *chain) move() {
	w, d := &c.worm, dice(c.rng.Bits())
	if d.chance(rankMoves) {
		c.moveRanks()
		return
	}
	port := c.anyPort(&d)
	c.Spend(40)
	fresh := d.chance(freshChance) // it ignores the memos
	mirror := fresh && d.chance(0.5)
	allowed := c.energyOf(c.plan.cost) + c.priceOf(c.plan.days) + c.heat*c.rng.Slack()
	w.open(port, c.plan.key)
	turns := dice(c.rng.Bits())
	for step, failures := 0, 0; step < mostSteps && failures < 2; step++ {
		if w.head <= 1 || w.tail > 1 && step > 0 && (failures > 0 || turns.chance(turnChance)) {
			w.turn()
		}
		if w.head <= 1 {
			break
		}
		if failures++; !w.step() {
			continue
		}
		if failures = 0; c.judge(allowed, fresh, mirror) {
			c.accept()
			return
		}
	}
	w.undo()
}

// anyPort returns where a move begins: most often at a jump, and else in a knot.
func (c *chain) anyPort(d *dice) int {
	side := d.below(2)
	switch {
	case c.jumpCount > 0 && d.chance(startAtJump):
		return 2*int(c.jumps[c.rng.Below(c.jumpCount)]) + 1 + side
	case d.chance(startAtEnd):
		return side
	case c.knotCount > 0 && d.chance(startInKnot):
		return 2*int(c.knots[c.rng.Below(c.knotCount)]) + 1 + side
	}
	return 2 + c.rng.Below(2*c.plan.size)
}

// judge reports whether the worm may close as it is, and if so leaves the result in the draft. Its tests go from the
// cheapest to the dearest, and most moves fail the first two.
func (c *chain) judge(allowed float64, fresh, mirror bool) bool {
	w, d := &c.worm, &c.draft
	u, v := w.at(w.head), w.at(w.tail)
	key := w.key + c.stepKey[u][v]
	if u == v || key == c.plan.key && !fresh {
		return false
	}
	allowed += c.heat * (w.refund - w.toll(u, v))
	least, mostDays := max(c.floor-rounding, c.plan.cost-mostGain), c.plan.days
	if w.dropped {
		mostDays--
	}
	if c.mostCost(allowed, mostDays) < least {
		return false
	}
	m := &c.memos[key>>(32-memoBits)]
	known := m.check == uint16(key)
	if known && !fresh && float64(m.cost) > c.mostCost(allowed, int(m.days)) {
		return false
	}
	var room [mostPieces]piece
	pieces := w.trace(room[:0], mirror)
	if pieces == nil {
		return false
	}
	for mostDays <= max(c.plan.days, c.limit) && c.mostCost(allowed, mostDays+1) >= least {
		mostDays++
	}
	if !d.spell(&w.cityOf, pieces, mostDays) {
		if !known {
			*m = memo{uint16(key), uint16(mostDays + 1), 0}
		}
		return false
	}
	d.key = key
	d.follow(&c.plan, &w.rank, pieces, mirror)
	d.measure()
	most, guess := c.mostCost(allowed, d.days), c.plan.cost+d.crossed-c.plan.crossed-settleHope*c.heat
	if min(d.cost, guess) < most {
		d.settle()
		guess = d.cost
	}
	if !known || guess < float64(m.cost) || int(m.days) != d.days || m.cost == 0 {
		*m = memo{uint16(key), uint16(d.days), float32(guess)}
	}
	return d.cost <= most
}

// moveRanks reverses or rotates a run of ranks in a knot.
func (c *chain) moveRanks() {
	c.Spend(20)
	if c.knotCount == 0 {
		return
	}
	d, length := &c.draft, 1+c.rng.Below(1+c.rng.Below(longestRankMove))
	low := int(c.worm.rank[c.plan.walk[int(c.knots[c.rng.Below(c.knotCount)])+c.rng.Below(2)]]) - length*c.rng.Below(2)
	run := d.order[max(0, low):min(low+length+1, c.n)]
	if len(run) < 2 {
		return
	}
	d.adopt(&c.plan)
	slices.Reverse(run)
	if c.rng.Float() > reversals {
		split := 1 + c.rng.Below(len(run)-1)
		slices.Reverse(run[:split])
		slices.Reverse(run[split:])
	}
	d.measure()
	d.settle()
	if d.cost != c.plan.cost && d.cost < c.plan.cost+rankHeat*c.heat*c.rng.Slack() {
		c.accept()
	}
}

// accept makes the draft the plan.
func (c *chain) accept() {
	p, w := &c.plan, &c.worm
	*p = c.draft.plan
	w.load(p)
	c.jumpCount, c.knotCount = 0, 0
	for x := 1; x < p.size; x++ {
		u, v := p.walk[x], p.walk[x+1]
		if w.rank[v]-w.rank[u] != 1 || w.visits[u]+w.visits[v] > 2 {
			c.knots[c.knotCount] = int16(x)
			c.knotCount++
		}
		if !c.road[u][v] {
			c.jumps[c.jumpCount] = int16(x)
			c.jumpCount++
		}
	}
	c.Spend(100 + 6*p.size)
	if c.jumpCount == 0 {
		c.record(p)
	}
}
