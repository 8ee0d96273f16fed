package beam

import (
	"cmp"
	"math"
	"slices"

	"taxi/internal/graph"
	"taxi/internal/num"
	"taxi/internal/problem"
)

// A route is a spanning tree, or a section of one, block by block along the backbone. A block takes as many
// consecutive ranks as it has stops, so a section can be changed without moving anything outside it.
type route []stop

// gather lists the blocks of a backbone, given each city's parent or -1.
func gather(backbone, parent []int32) route {
	firstKid, sibling := num.Filled(len(parent), -1), make([]int32, len(parent))
	for v, p := range parent {
		if p >= 0 {
			sibling[v], firstKid[p] = firstKid[p], int32(v)
		}
	}
	r := make(route, 0, len(parent))
	for _, root := range backbone {
		r = append(r, stop{city: root})
		for i := len(r) - 1; i < len(r); i++ {
			for v := firstKid[r[i].city]; v >= 0; v = sibling[v] {
				r = append(r, stop{v, int32(len(r) - i)})
			}
		}
	}
	return r
}

// routeOf returns the tree of an answer's first arrivals, with the way between its ends for a backbone.
func routeOf(a problem.Answer) route {
	parent, backbone := problem.FirstArrivals(a.Walk, len(a.Prestige)), problem.Backbone(a.Walk, len(a.Prestige))
	for _, v := range backbone {
		parent[v] = -1
	}
	if a.Prestige[backbone[0]] > a.Prestige[backbone[len(backbone)-1]] {
		slices.Reverse(backbone)
	}
	return gather(backbone, parent)
}

// blockAt returns where the block begins that holds place i, which may be the end of the route.
func (r route) blockAt(i int) int {
	for i = min(max(i, 0), len(r)); i < len(r) && r[i].up != 0; {
		i -= int(r[i].up)
	}
	return i
}

// blockFrom returns where the first block begins at or after place i, or the end of the route.
func (r route) blockFrom(i int) int {
	for i < len(r) && r[i].up != 0 {
		i++
	}
	return min(i, len(r))
}

// mirrored returns the blocks in reverse.
func (r route) mirrored() route {
	mirror := make(route, 0, len(r))
	for end := len(r); end > 0; end = r.blockAt(end - 1) {
		mirror = append(mirror, r[r.blockAt(end-1):end]...)
	}
	return mirror
}

// A leg is one block of a route that has been laid on the ranks.
type leg struct {
	at      int32   // where it begins in the route
	before  front   // of the blocks before it
	way             // the best way through it, as seen from the end
	arrival float64 // the cost on entering it that way
}

// A bill is the cheapest layout of a route.
type bill struct {
	legs   []leg
	shapes []*shape // by stop
	total  float64  // with the tips
	tips   int
}

// lay finds the cheapest layout of a route on the ranks from low, in about O(its length).
func (t *terrain) lay(r route, low int32, dayPrice float64) bill {
	b := bill{shapes: t.of(r, nil), legs: make([]leg, 0, len(r))}
	var f front
	for at := int32(0); int(at) < len(r); at += b.shapes[at].size {
		b.legs = append(b.legs, leg{at: at, before: f})
		f = t.advance(&f, b.shapes[at], low+at, dayPrice)
		b.tips += int(b.shapes[at].tips)
	}
	w := slices.MinFunc(f.ways[:f.count], func(a, b way) int { return cmp.Compare(a.cost, b.cost) })
	b.total = w.cost
	for i := len(b.legs) - 1; i >= 0; i-- {
		l := &b.legs[i]
		previous, arrival := t.reach(&l.before, w.in)
		l.way, l.arrival, w = w, arrival, l.before.ways[previous]
	}
	t.Spend(120 * len(r))
	return b
}

// answer lays a whole route on the ranks and drives it.
func (t *terrain) answer(in *problem.Instance, r route) problem.Answer {
	walk, order := t.drive(r, in.Cities())
	return problem.Assign(in.Values, walk, order)
}

// drive returns the tour of a route that begins at the first rank of a map of n cities, and its cities by rank.
// A woven block is left for the layout engine to put in order.
func (t *terrain) drive(r route, n int) (walk, order []int32) {
	b := t.lay(r, 0, 0)
	cities, roads := make([]int32, len(r)), make([]graph.Road, 0, len(r))
	for i, s := range r {
		cities[i] = s.city
		if s.up != 0 {
			roads = append(roads, graph.Road{A: s.city, B: r[i-int(s.up)].city})
		}
	}
	for i, l := range b.legs {
		if l.in == l.out {
			t.place(r[l.at:][:b.shapes[l.at].size], b.shapes[l.at:], 0, l.at, l.in, cities)
		}
		if i > 0 {
			roads = append(roads, graph.Road{A: r[b.legs[i-1].at].city, B: r[l.at].city})
		}
	}
	tree := graph.New(n, roads)
	t.Spend(200 * len(r))
	return graph.TreeTour(&tree, r[0].city, r[r.blockAt(len(r)-1)].city), cities
}

// place writes into cities, by rank, the tree below stop i of a block, on the ranks from low and with its root at a given one.
func (t *terrain) place(block route, shapes []*shape, i int, low, root int32, cities []int32) {
	cities[root] = block[i].city
	if shapes[i].size == 1 {
		return
	}
	var best order
	s, least := shapes[i], math.Inf(1)
	for orders := t.ordersOf(s); len(orders) > 0; orders = orders[len(s.kids)+1:] {
		if at, cost := t.arrange(s, orders, low); at == root && cost < least {
			best, least = orders[:len(s.kids)+1], cost
		}
	}
	placed := make([]bool, len(block))
	for _, which := range best {
		if which == 0 {
			low++
			continue
		}
		kid, k := s.kids[which-1], i+1
		for placed[k] || shapes[k].key != kid.key || k-int(block[k].up) != i {
			k++
		}
		at, _ := t.hang(kid, low, root)
		t.place(block, shapes, k, low, at, cities)
		placed[k], low = true, low+kid.size
	}
}

// cityKey and headKey make up the key of a state: the cities that it has placed, and the one that comes next.
func cityKey(city int32) uint64 { return num.Scramble(uint64(city)) }
func headKey(city int32) uint64 { return num.Scramble(^uint64(city + 1)) }

// A join is a state through which a route passes.
type join struct {
	key     uint64
	in      int32
	arrival float64
}

// joins lists the states of a route by the number of cities placed, with the end of the route last.
func (b bill) joins(r route) []join {
	joins := make([]join, len(r)+1)
	var placed uint64
	legs := b.legs
	for i, s := range r {
		if s.up == 0 {
			joins[i], legs = join{placed ^ headKey(s.city), legs[0].in, legs[0].arrival}, legs[1:]
		}
		placed ^= cityKey(s.city)
	}
	joins[len(r)] = join{placed, -1, b.total}
	return joins
}

// splice takes the better of two routes over the same cities, between each two states that they share.
func splice(a, b route, aJoins, bJoins []join) route {
	child := make(route, 0, len(a))
	for from, to := 0, 1; to <= len(a); to++ {
		if aJoins[to].key == 0 || aJoins[to].key != bJoins[to].key {
			continue
		}
		better := b
		if aJoins[to].arrival-aJoins[from].arrival < bJoins[to].arrival-bJoins[from].arrival {
			better = a
		}
		child, from = append(child, better[from:to]...), to
	}
	return child
}
