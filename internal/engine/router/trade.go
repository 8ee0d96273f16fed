package router

// trade leads the backbone through a bush and back to itself, and hangs the section that it then leaves out. If an end of
// the walk is in that section, the end moves into the bush instead. A worm would have to afford each step of this on its
// own. A trade takes time in proportion to its bushes, and returns its gain in merit.
func (c *crawler) trade(slack float64) float64 {
	c.Spend(30)
	if len(c.hanging) == 0 {
		return 0
	}
	x := c.rng.Pick(c.hanging)
	y := c.rng.Pick(c.Near(x))
	from, to := c.top(x), c.top(y)
	if from == to && !c.rng.OneIn(tradesPerEndTrade) || !c.findSection(from, to) {
		return 0
	}
	merit := func() float64 { return c.merit() - c.endBonus(c.Rings[garage][0]) - c.endBonus(c.Rings[garage][1]) }
	before, inner := merit(), len(c.section)-2
	cut := min(inner, max(0, c.rng.Below(3*inner+1)-inner)) // so many hang from its start, and the rest from its end
	if c.section[inner+1] == garage {
		cut, y = inner, garage
	}
	c.trail = c.trail[:0]
	c.open(c.section[cut+1], c.section[cut])
	c.drop(inner - cut)
	c.climb(y)
	c.turnAround()
	c.drop(cut)
	c.climb(x)
	c.shut()
	c.Spend(100 * len(c.trail))
	if gain := before - merit(); gain > -slack {
		return gain
	}
	c.Cut(c.head, c.tail)
	c.retrace(0)
	c.shut()
	return 0
}

// findSection lists the backbone from one node, either way, up to another or to the garage. It reports false if more cities
// lie between than hang from the two.
func (c *crawler) findSection(from, to int32) bool {
	v := c.Rings[from][c.rng.Below(2)]
	c.section = append(c.section[:0], from, v)
	for room := c.nodes[from].cities + c.nodes[to].cities; v != to && v != garage; c.section = append(c.section, v) {
		room -= c.nodes[v].cities + int64(c.nodes[v].length)
		if room < 0 {
			return false
		}
		c.Spend(5)
		v = c.Other(v, c.section[len(c.section)-2])
	}
	return true
}

// climb leads the head to a node of its bush.
func (c *crawler) climb(v int32) {
	if c.hangs(v) {
		c.climb(c.nodes[v].parent)
		c.leave(pushed, v, c.unhang(v))
		c.push(v)
	}
}
