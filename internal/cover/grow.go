package cover

import (
	"math"

	"taxi/internal/graph"
)

// A grower builds paths, and never takes a road back: a contradiction just leaves a loose end.
type grower struct {
	*Cover
	far     []int32 // by end of a path: its other end
	barred  []int32 // by end of a path: that other end, if the road to it is counted as lost
	usable  []int32 // by node: the roads that it could still take
	reached []bool
	forced  []int32 // a queue of the nodes with no road to spare
	front   []int32 // a queue of the nodes in the order in which they lost their first road
}

// Grow adds roads until no more fit without closing a ring. A node with no road to spare takes them all. When there is
// none such, the node that was reached longest ago goes on, so that the cover advances as one front and leaves no holes.
func (c *Cover) Grow() {
	n := c.Cities()
	g := grower{Cover: c, far: graph.NewSets(n), barred: make([]int32, n), usable: make([]int32, n), reached: make([]bool, n)}
	for v := range int32(n) {
		for _, u := range c.Rings[v] {
			if u > v {
				g.unite(u, v)
			}
		}
		for _, u := range c.Near(v) {
			if g.open(v, u) {
				g.usable[v]++
			}
		}
		if int(g.usable[v]) <= c.needs(v) {
			g.forced = append(g.forced, v)
		}
	}
	c.rng.Shuffle(g.forced)
	for first, i := c.rng.Below(n), 0; i < n; {
		switch {
		case len(g.forced) > 0:
			g.forced = g.serve(g.forced[0], &g.forced)
		case len(g.front) > 0:
			g.front = g.serve(g.front[0], &g.front)
		case !g.extend(int32((first + i) % n)):
			i++
		}
	}
	c.Spend(100*n + 30*len(c.To))
}

// serve extends the first node of a queue, and returns the queue without it if it is done.
func (g *grower) serve(v int32, queue *[]int32) []int32 {
	if g.extend(v) {
		return *queue
	}
	return (*queue)[1:]
}

// open reports whether u could take the road from v.
func (g *grower) open(v, u int32) bool {
	return g.Loose(u) && g.region[u] == g.region[v] && !g.joined(v, u)
}

// extend links v to the neighbour with the fewest roads to spare, and reports whether it had any.
func (g *grower) extend(v int32) bool {
	if !g.Loose(v) {
		return false
	}
	best, least := int32(none), math.MaxInt
	for _, u := range g.Near(v) {
		if !g.open(v, u) || g.far[v] == u {
			continue
		}
		if spare := (int(g.usable[u])-g.needs(u))<<8 + g.rng.Below(1<<8); spare < least {
			best, least = u, spare
		}
	}
	if best != none {
		g.take(v, best)
	}
	return best != none
}

// take adds a road. A node that is then full is lost to its neighbours, and so is the road that would close a ring.
func (g *grower) take(a, b int32) {
	g.Add(a, b)
	for _, v := range [2]int32{a, b} {
		g.lose(v)
		if g.Loose(v) {
			continue
		}
		for _, u := range g.Near(v) {
			if g.open(v, u) && g.barred[v] != u {
				g.lose(u)
			}
		}
	}
	s, t := g.unite(a, b)
	g.barred[s], g.barred[t] = none, none
	if g.open(s, t) && g.Linked(s, t) {
		g.barred[s], g.barred[t] = t, s
		g.lose(s)
		g.lose(t)
	}
}

// unite makes one path of those that end at a and b, and returns its ends.
func (g *grower) unite(a, b int32) (s, t int32) {
	s, t = g.far[a], g.far[b]
	g.far[s], g.far[t] = t, s
	return s, t
}

// lose counts a road of v as gone.
func (g *grower) lose(v int32) {
	g.usable[v]--
	if int(g.usable[v]) <= g.needs(v) {
		g.forced = append(g.forced, v)
	}
	if !g.reached[v] {
		g.reached[v], g.front = true, append(g.front, v)
	}
}
