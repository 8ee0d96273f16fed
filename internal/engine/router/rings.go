package router

import (
	"cmp"
	"slices"

	"taxi/internal/graph"
	"taxi/internal/num"
)

// A ring lists its nodes in order and counts the cities on and below them.
type ring struct {
	nodes  []int32
	cities int64
	ports  []int32 // its nodes that have a road to the outside
}

// rings lists the open paths, from end to end, and then the rings, the backbone first.
func (r *route) rings() []ring {
	r.Spend(20 * r.Cities())
	var all []ring
	nodes := make([]int32, 0, r.Cities())
	seen := make([]bool, r.Cities())
	for _, open := range []bool{true, false} {
		for v := int32(garage); int(v) < r.Cities(); v++ {
			if seen[v] || r.hangs(v) || r.Loose(v) != open {
				continue
			}
			from := len(nodes)
			nodes = r.Onward(nodes, v)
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
func (r *route) indexRings() int {
	if backbone := r.backbone(); r.Loose(backbone[len(backbone)-1]) {
		r.parkAtHeaviestPath()
	}
	all := r.rings()
	if open := func(g ring) bool { return r.Loose(g.nodes[0]) }; slices.ContainsFunc(all, open) {
		r.hangRings(open)
		all = r.rings()
	}
	for _, g := range all {
		r.index(g.nodes)
	}
	return len(all)
}

// parkAtHeaviestPath makes a backbone of an open path.
func (r *route) parkAtHeaviestPath() {
	r.unpark()
	paths := slices.DeleteFunc(r.rings(), func(g ring) bool { return !r.Loose(g.nodes[0]) || g.nodes[0] == garage })
	path := slices.MaxFunc(paths, byCities).nodes
	first, last := path[0], path[len(path)-1]
	if first == last {
		last = r.takeNeighbour(first)
	}
	r.Join(garage, first)
	r.Join(garage, last)
}

// takeNeighbour links v, which has no links, to a neighbour that gives up its own.
func (r *route) takeNeighbour(v int32) int32 {
	u := r.Near(v)[0]
	if r.hangs(u) {
		r.unhang(u)
	}
	for _, w := range r.Rings[u] {
		if w != none {
			r.Cut(u, w)
		}
	}
	r.Join(u, v)
	return u
}

func byCities(a, b ring) int { return cmp.Compare(a.cities, b.cities) }

// hangRings turns the chosen rings and paths, other than the backbone, into hanging trees. It searches
// outward from the backbone and hangs each where it first meets it.
func (r *route) hangRings(chosen func(ring) bool) {
	all := r.rings()
	owner := num.Filled(r.Cities(), -1)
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
	var joints []graph.Road
	queue := []int32{r.Rings[garage][0]}
	reached := make([]bool, r.Cities())
	reached[queue[0]] = true
	for i := 0; i < len(queue); i++ {
		for _, u := range r.Near(queue[i]) {
			if pending[owner[u]] {
				pending[owner[u]] = false
				r.dissolve(r.top(u))
				r.reroot(u)
				joints = append(joints, graph.Road{A: u, B: queue[i]})
			}
			if !reached[u] {
				reached[u], queue = true, append(queue, u)
			}
		}
	}
	r.hangAll(joints)
	r.Spend(10 * len(r.To))
}

// dissolve turns the ring or path of v into a tree with v at the top.
func (r *route) dissolve(v int32) {
	for !r.Unlinked(v) {
		arm := r.Onward(nil, v)
		for i := len(arm) - 1; i > 0; i-- {
			if slices.Contains(r.Rings[arm[i]][:], v) {
				r.Cut(arm[i], v)
			}
			r.Rings[arm[i]] = [2]int32{}
			r.hang(arm[i], arm[i-1])
		}
	}
}

// parkInRing makes another ring the backbone. It is opened beside the old one if they touch, so that an end
// can go on from there.
func (r *route) parkInRing(ring []int32) {
	old := make([]bool, r.Cities())
	for _, v := range r.backbone() {
		old[v] = true
	}
	at := max(0, slices.IndexFunc(ring, func(v int32) bool {
		return slices.ContainsFunc(r.Near(v), func(u int32) bool { return old[u] })
	}))
	r.unpark()
	r.index(slices.Insert(slices.Clone(ring), at, garage))
}
