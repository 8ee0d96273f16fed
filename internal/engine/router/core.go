package router

import (
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/linked"
	"taxi/internal/num"
)

const none, garage, firstNode = linked.None, linked.Garage, linked.FirstNode

// A core is the part of the map where the route has a choice. Pendant trees are peeled off, and each bare
// chain of cities with two roads shrinks to one node. Nodes are numbered breadth first, so that neighbours
// lie close in memory and a lower number is a step toward firstNode.
type core struct {
	graph.Graph
	full         *graph.Graph
	parts        Parts        // that its routes may use
	chains       [][]int32    // the cities of each node, in order
	nodeOf       []int32      // by city; a peeled city has the node that its tree hangs from
	pendants     []bush       // by node
	blockOf      []int32      // by node: the block nearest to firstNode that holds it
	fixed        []graph.Road // the roads inside pendant trees and chains, which every route uses
	largestBlock int          // in nodes
	pinned       int32        // the node at which the walk must begin, or none
	leaves       int          // cities with one road

	searched  bool // see shortCycleSets
	cycleSets graph.Sets
}

// newCore reduces a map that is not a tree, in O(n + m).
func newCore(g *graph.Graph, parts Parts) *core {
	c := &core{full: g, parts: parts, nodeOf: make([]int32, g.Cities()), chains: make([][]int32, firstNode)}
	degree, hung := c.peel()
	peeled := c.fixed
	c.number(degree)
	for i := len(peeled) - 1; i >= 0; i-- {
		c.nodeOf[peeled[i].A] = c.nodeOf[peeled[i].B]
	}
	c.pendants = make([]bush, len(c.chains))
	roads := make([]graph.Road, 0, g.Roads()-len(c.fixed))
	for v := range int32(g.Cities()) {
		if degree[v] == 0 {
			continue
		}
		c.pendants[c.nodeOf[v]] = hung[v]
		for _, u := range g.Near(v) {
			if c.nodeOf[u] < c.nodeOf[v] {
				roads = append(roads, graph.Road{A: c.nodeOf[u], B: c.nodeOf[v]})
			}
		}
	}
	c.Graph = graph.New(len(c.chains), roads)
	c.blockOf = num.Filled(c.Cities(), int32(c.Cities()-1))
	for i, block := range graph.Blocks(&c.Graph, firstNode) {
		c.largestBlock = max(c.largestBlock, len(block))
		for _, v := range block[1:] {
			c.blockOf[v] = int32(i)
		}
	}
	return c
}

// block returns the number of the biconnected block that holds the road between two nodes.
func (c *core) block(u, v int32) int32 { return min(c.blockOf[u], c.blockOf[v]) }

// peel removes the pendant trees. It returns the roads that each city keeps and what hangs from it.
func (c *core) peel() (degree []int32, hung []bush) {
	degree, c.fixed = c.full.Peel()
	hung = make([]bush, c.full.Cities())
	for _, r := range c.fixed {
		hung[r.B] = hung[r.B].plus(hung[r.A].below(1))
		if c.full.Degree(r.A) == 1 {
			c.leaves++
		}
	}
	return degree, hung
}

// number gives a node to every city that was not peeled.
func (c *core) number(degree []int32) {
	g := c.full
	bare := func(v int32) bool { return degree[v] == 2 && g.Degree(v) == 2 && c.nodeOf[v] == none }
	cities := make([]int32, 0, g.Cities())
	add := func(from, v int32) {
		start := len(cities)
		for grows := from != v && bare(v); ; {
			c.nodeOf[v] = int32(len(c.chains))
			cities = append(cities, v)
			if !grows {
				break
			}
			next := g.Near(v)[0]
			if !bare(next) {
				next = g.Near(v)[1]
			}
			// A chain that comes back to where it began stays two nodes, or it would lose a road.
			if !bare(next) || g.Linked(next, from) {
				break
			}
			c.fixed = append(c.fixed, graph.Road{A: v, B: next})
			v = next
		}
		c.chains = append(c.chains, cities[start:])
	}
	root := int32(slices.Index(degree, slices.Max(degree)))
	add(root, root)
	for i := 0; i < len(cities); i++ {
		for _, u := range g.Near(cities[i]) {
			if degree[u] > 0 && c.nodeOf[u] == none {
				add(cities[i], u)
			}
		}
	}
}

// roadBetween returns the road that joins two neighbouring nodes.
func (c *core) roadBetween(u, v int32) graph.Road {
	a, b := c.chains[u], c.chains[v]
	for _, r := range [...]graph.Road{{A: a[0], B: b[0]}, {A: a[len(a)-1], B: b[0]}, {A: a[0], B: b[len(b)-1]}} {
		if len(a)+len(b) == 2 || c.full.Linked(r.A, r.B) {
			return r
		}
	}
	return graph.Road{A: a[len(a)-1], B: b[len(b)-1]}
}

// farEnds returns two nodes such that a path between them can pass through the most cities: the ends of the heaviest
// path in the tree of biconnected blocks. Among the like it takes those farthest apart. A long, thin map is then crossed
// an odd number of times everywhere, so the backbone of any cover runs all through it.
func (c *core) farEnds(rng *anneal.Random) (a, b int32) {
	type branch struct {
		worth int32
		tip   int32
	}
	_, order := c.full.Distances(0)
	along, _ := c.full.Distances(order[len(order)-1])
	down := make([][2]branch, len(along)) // by city: the best branch toward either end of the map
	for v, x := range along {
		down[v] = [2]branch{{-x, int32(v)}, {x, int32(v)}}
	}
	most := int32(0)
	// join offers the path from one set of branches to another, and then adds the second to the first.
	join := func(x *[2]branch, y [2]branch, between, beyond int) {
		for side := range x {
			if worth := x[side].worth + y[1-side].worth + int32(between*roadsPerCity); worth > most {
				most, a, b = worth, c.nodeOf[x[side].tip], c.nodeOf[y[1-side].tip]
			}
		}
		for side, next := range y {
			next.worth += int32(beyond * roadsPerCity)
			if next.worth > x[side].worth {
				x[side] = next
			}
		}
	}
	for _, block := range graph.Blocks(c.full, 0) {
		rest := block[1:]
		rng.Shuffle(rest)
		best := down[rest[0]]
		for _, v := range rest[1:] {
			join(&best, down[v], len(block), 0)
		}
		join(&down[block[0]], best, len(block), len(rest))
	}
	if c.pinned != none && a != c.pinned && b != c.pinned {
		a = c.pinned
	}
	if a == b {
		b = rng.Pick(c.Near(a))
	}
	return a, b
}
