package main

import "slices"

const (
	// garage is a node with no roads that links the walk's two ends, so that the backbone is a ring too.
	garage    = none + 1
	firstNode = garage + 1
)

// A core is the part of the map where the route has a choice. Pendant trees are peeled off, and each bare
// chain of cities with two roads shrinks to one node. Nodes are numbered breadth first, so that neighbours
// lie close in memory and a lower number is a step toward firstNode.
type core struct {
	graph
	full     *graph
	chains   [][]int32 // the cities of each node, in order
	nodeOf   []int32   // by city; a peeled city has the node that its tree hangs from
	pendants []bush    // by node
	blockOf  []int32   // by node: the block nearest to firstNode that holds it
	fixed    []road    // the roads inside pendant trees and chains, which every route uses
	leaves   int       // cities with one road
}

// newCore reduces a map that is not a tree, in O(n + m).
func newCore(g *graph) *core {
	c := &core{full: g, nodeOf: make([]int32, g.cities()), chains: make([][]int32, firstNode)}
	degree, hung := c.peel()
	peeled := c.fixed
	c.number(degree)
	for i := len(peeled) - 1; i >= 0; i-- {
		c.nodeOf[peeled[i].a] = c.nodeOf[peeled[i].b]
	}
	c.pendants = make([]bush, len(c.chains))
	roads := make([]road, 0, g.roads()-len(c.fixed))
	for v := range int32(g.cities()) {
		if degree[v] == 0 {
			continue
		}
		c.pendants[c.nodeOf[v]] = hung[v]
		for _, u := range g.near(v) {
			if c.nodeOf[u] < c.nodeOf[v] {
				roads = append(roads, road{c.nodeOf[u], c.nodeOf[v]})
			}
		}
	}
	c.graph = newGraph(len(c.chains), roads)
	c.blockOf = filled(c.cities(), int32(c.cities()-1))
	for i, block := range blocks(&c.graph, firstNode) {
		for _, v := range block[1:] {
			c.blockOf[v] = int32(i)
		}
	}
	return c
}

// block returns the number of the biconnected block that holds the road between two nodes.
func (c *core) block(u, v int32) int32 { return min(c.blockOf[u], c.blockOf[v]) }

// peel removes leaves until none is left. It returns the roads that each city keeps and what hangs from it.
func (c *core) peel() (degree []int32, hung []bush) {
	g := c.full
	degree, hung = make([]int32, g.cities()), make([]bush, g.cities())
	for v := range int32(g.cities()) {
		if degree[v] = int32(g.degree(v)); degree[v] == 1 {
			c.leaves++
		}
	}
	for leaf := range int32(g.cities()) {
		for v := leaf; degree[v] == 1; {
			parent := g.near(v)[slices.IndexFunc(g.near(v), func(u int32) bool { return degree[u] > 0 })]
			degree[v] = 0
			degree[parent]--
			hung[parent] = hung[parent].plus(hung[v].below(1))
			c.fixed = append(c.fixed, road{v, parent})
			v = parent
		}
	}
	return degree, hung
}

// withoutPendants returns the map with only those roads that are in no pendant tree.
func withoutPendants(g *graph) graph {
	degree, _ := (&core{full: g}).peel()
	kept := graph{first: make([]int32, 1, len(g.first)), to: make([]int32, 0, len(g.to))}
	for v := range int32(g.cities()) {
		for _, u := range g.near(v) {
			if degree[v] > 0 && degree[u] > 0 {
				kept.to = append(kept.to, u)
			}
		}
		kept.first = append(kept.first, int32(len(kept.to)))
	}
	return kept
}

// number gives a node to every city that was not peeled.
func (c *core) number(degree []int32) {
	g := c.full
	bare := func(v int32) bool { return degree[v] == 2 && g.degree(v) == 2 && c.nodeOf[v] == none }
	cities := make([]int32, 0, g.cities())
	add := func(from, v int32) {
		start := len(cities)
		for grows := from != v && bare(v); ; {
			c.nodeOf[v] = int32(len(c.chains))
			cities = append(cities, v)
			if !grows {
				break
			}
			next := g.near(v)[0]
			if !bare(next) {
				next = g.near(v)[1]
			}
			// A chain that comes back to where it began stays two nodes, or it would lose a road.
			if !bare(next) || g.linked(next, from) {
				break
			}
			c.fixed = append(c.fixed, road{v, next})
			v = next
		}
		c.chains = append(c.chains, cities[start:])
	}
	root := int32(slices.Index(degree, slices.Max(degree)))
	add(root, root)
	for i := 0; i < len(cities); i++ {
		for _, u := range g.near(cities[i]) {
			if degree[u] > 0 && c.nodeOf[u] == none {
				add(cities[i], u)
			}
		}
	}
}

// roadBetween returns the road that joins two neighbouring nodes.
func (c *core) roadBetween(u, v int32) road {
	a, b := c.chains[u], c.chains[v]
	for _, r := range [...]road{{a[0], b[0]}, {a[len(a)-1], b[0]}, {a[0], b[len(b)-1]}} {
		if len(a)+len(b) == 2 || c.full.linked(r.a, r.b) {
			return r
		}
	}
	return road{a[len(a)-1], b[len(b)-1]}
}

// farEnds returns two nodes such that a path between them can pass through the most cities:
// the ends of the heaviest path in the tree of biconnected blocks.
func (c *core) farEnds(rng *random) (a, b int32) {
	type branch struct {
		cities int
		tip    int32
	}
	down := make([]branch, c.full.cities())
	for v := range down {
		down[v].tip = int32(v)
	}
	most := 0
	offer := func(x, y branch, between int) {
		if total := x.cities + y.cities + between; total > most {
			most, a, b = total, c.nodeOf[x.tip], c.nodeOf[y.tip]
		}
	}
	for _, block := range blocks(c.full, 0) {
		top, rest := block[0], block[1:]
		shift := rng.below(len(rest))
		best := down[rest[shift]]
		for i := 1; i < len(rest); i++ {
			next := down[rest[(i+shift)%len(rest)]]
			if offer(best, next, len(block)); next.cities > best.cities {
				best = next
			}
		}
		offer(best, down[top], len(block))
		if best.cities += len(rest); best.cities > down[top].cities {
			down[top] = best
		}
	}
	if a == b {
		b = rng.pick(c.near(a))
	}
	return a, b
}
