// Package cover finds 2-matchings: sets of roads with at most two at each node, which form paths and rings.
// A node that is short of a road has a loose end. Grow makes a cover with few of those in O(m), and Pair leads most of
// the rest to each other. Patch then joins the rings that lie side by side.
package cover

import (
	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/linked"
)

const none, firstNode = linked.None, linked.FirstNode

// A Cover is a 2-matching of a map whose nodes are numbered from linked.FirstNode.
type Cover struct {
	*graph.Graph
	linked.Rings
	*anneal.Clock
	rng    *anneal.Random
	region []int32 // by node
	Ends   int     // how many are loose
}

// New works on the given links. It leaves those between regions as they are, and adds none there.
// The nodes below linked.FirstNode must be in no region but their own.
func New(g *graph.Graph, links linked.Rings, region []int32, clock *anneal.Clock, rng *anneal.Random) *Cover {
	c := &Cover{Graph: g, Rings: links, Clock: clock, rng: rng, region: region}
	for v := int32(firstNode); int(v) < len(links); v++ {
		c.Ends += c.needs(v)
	}
	return c
}

// needs returns the number of loose ends at a node.
func (c *Cover) needs(v int32) int {
	return int(uint32(c.Rings[v][0]-1)>>31 + uint32(c.Rings[v][1]-1)>>31)
}

func (c *Cover) joined(u, v int32) bool { return c.Rings[u][0] == v || c.Rings[u][1] == v }

// Add takes the road between two loose ends.
func (c *Cover) Add(u, v int32) {
	c.Join(u, v)
	c.Ends -= 2
}

// Drop gives up a road.
func (c *Cover) Drop(u, v int32) {
	c.Cut(u, v)
	c.Ends += 2
}
