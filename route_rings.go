package main

import (
	"cmp"
	"slices"
)

// A ring lists its nodes in order and counts the cities on and below them.
type ring struct {
	nodes  []int32
	cities int64
	ports  []int32 // its nodes that have a road to the outside
}

// rings lists the open paths, from end to end, and then the rings, the backbone first.
func (r *router) rings() []ring {
	r.spend(20 * r.cities())
	var all []ring
	nodes := make([]int32, 0, r.cities())
	seen := make([]bool, r.cities())
	for _, open := range []bool{true, false} {
		for v := int32(garage); int(v) < r.cities(); v++ {
			if seen[v] || r.hangs(v) || r.loose(v) != open {
				continue
			}
			from := len(nodes)
			nodes = r.follow(nodes, v, max(r.links[v][0], r.links[v][1]))
			found := ring{nodes: nodes[from:]}
			for _, u := range found.nodes {
				seen[u] = true
				found.cities += r.nodes[u].cities + int64(r.nodes[u].length)
			}
			all = append(all, found)
		}
	}
	return all
}

// indexRings ends the covering, hangs the paths that are still open, and returns the number of rings.
func (r *router) indexRings() int {
	if backbone := r.backbone(); r.loose(backbone[len(backbone)-1]) {
		r.parkAtHeaviestPath()
	}
	all := r.rings()
	if open := func(g ring) bool { return r.loose(g.nodes[0]) }; slices.ContainsFunc(all, open) {
		r.hangRings(open)
		all = r.rings()
	}
	for _, g := range all {
		r.index(g.nodes)
	}
	return len(all)
}

// parkAtHeaviestPath makes a backbone of an open path.
func (r *router) parkAtHeaviestPath() {
	r.unpark()
	paths := slices.DeleteFunc(r.rings(), func(g ring) bool { return !r.loose(g.nodes[0]) || g.nodes[0] == garage })
	path := slices.MaxFunc(paths, byCities).nodes
	first, last := path[0], path[len(path)-1]
	if first == last {
		last = r.takeNeighbour(first)
	}
	r.join(garage, first)
	r.join(garage, last)
}

// takeNeighbour links v, which has no links, to a neighbour that gives up its own.
func (r *router) takeNeighbour(v int32) int32 {
	u := r.near(v)[0]
	if r.hangs(u) {
		r.unhang(u)
	}
	for _, w := range r.links[u] {
		if w != none {
			r.cut(u, w)
		}
	}
	r.join(u, v)
	return u
}

func byCities(a, b ring) int { return cmp.Compare(a.cities, b.cities) }

// hangRings turns the chosen rings and paths, other than the backbone, into hanging trees. It searches
// outward from the backbone and hangs each where it first meets it.
func (r *router) hangRings(chosen func(ring) bool) {
	all := r.rings()
	owner := filled(r.cities(), -1)
	pending := make([]bool, len(all))
	for i, g := range all {
		pending[i] = g.nodes[0] != garage && chosen(g)
		for _, v := range g.nodes {
			owner[v] = int32(i)
		}
	}
	for _, v := range r.hanging {
		known := v
		for owner[known] < 0 {
			known = r.nodes[known].parent
		}
		for ; v != known; v = r.nodes[v].parent {
			owner[v] = owner[known]
		}
	}
	queue := []int32{r.links[garage][0]}
	reached := make([]bool, r.cities())
	reached[queue[0]] = true
	for i := 0; i < len(queue); i++ {
		for _, u := range r.near(queue[i]) {
			if pending[owner[u]] {
				pending[owner[u]] = false
				r.dissolve(r.top(u))
				r.reroot(u)
				r.hang(u, queue[i])
			}
			if !reached[u] {
				reached[u], queue = true, append(queue, u)
			}
		}
	}
	r.spend(10 * len(r.to))
}

// dissolve turns the ring or path of v into a tree with v at the top.
func (r *router) dissolve(v int32) {
	for !r.unlinked(v) {
		arm := r.follow(nil, v, max(r.links[v][0], r.links[v][1]))
		for i := len(arm) - 1; i > 0; i-- {
			if slices.Contains(r.links[arm[i]][:], v) {
				r.cut(arm[i], v)
			}
			r.links[arm[i]] = [2]int32{}
			r.hang(arm[i], arm[i-1])
		}
	}
}
