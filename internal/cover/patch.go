package cover

import "taxi/internal/graph"

// Patch joins any two pieces that run side by side, by exchanging a link of each for the two roads between them. It takes
// about O(m), and returns how often it did so.
func (c *Cover) Patch() (joined int) {
	pieces := graph.NewSets(c.Cities())
	for v, links := range c.Rings {
		for _, u := range links {
			if u != none {
				pieces.Unite(u, int32(v))
			}
		}
	}
	for v := range int32(c.Cities()) {
		for _, u := range c.Near(v) {
			for i := 0; i < 4 && pieces.Find(u) != pieces.Find(v); i++ {
				a, b := c.Rings[v][i/2], c.Rings[u][i%2]
				if home := c.region[v]; c.region[u] == home && c.region[a] == home && c.region[b] == home && c.Linked(a, b) {
					c.Cut(v, a)
					c.Cut(u, b)
					c.Join(v, u)
					c.Join(a, b)
					pieces.Unite(u, v)
					joined++
				}
			}
		}
	}
	c.Spend(40*c.Cities() + 5*len(c.To))
	return joined
}
