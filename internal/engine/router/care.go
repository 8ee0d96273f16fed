package router

// Where cycles are short, worms can hardly move a tip far, and a small ring will often not merge. So the days are decided
// while the loose ends close. With care they take their time over that, and keep from closing small rings.

// AddCare lets the start be careful on a large map with short cycles and many days.
func (p *Parts) AddCare() { p.care = (*search).takeCare }

// takeCare hands the small rings of a patched cover back to the loose ends, and returns a careful roamer. It reports how
// many rings the cover had.
func (s *search) takeCare() (_ *roamer, rings int) {
	for _, g := range s.rings() {
		v := s.rng.Pick(g.nodes)
		if len(g.nodes) <= smallRing && g.nodes[0] != garage && !s.Loose(g.nodes[0]) && !s.remote[s.home[v]] {
			s.Cut(v, s.Rings[v][0])
			rings++
		}
	}
	c := newRoamer(s.route)
	c.effort, c.closesRing = carefulEffort, c.justBefore
	return c, rings
}

// justBefore returns the node before u on the path from a loose end, if u is within a small ring's length of it. To link
// the end to u would close a ring, unless the link to that node is cut.
func (c *roamer) justBefore(u, end int32) int32 {
	from, v := end, c.Other(end, none)
	for steps := 0; steps < smallRing && v > garage; steps++ {
		if v == u {
			return from
		}
		c.Spend(2)
		from, v = v, c.Other(v, from)
	}
	return none
}
