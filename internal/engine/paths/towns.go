package paths

import (
	"math"
	"math/bits"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/cover"
	"taxi/internal/graph"
	"taxi/internal/linked"
)

// A town is a few cities that lie on short cycles together. A cover closes a ring in nearly every one, and thousands of
// such rings will not merge. So a try may begin with a cover of the towns, which passes each once. The roads to other towns are its
// gates. A turn, from one gate to another, is allowed only if a path between those meets all of the town's cities.

// A townMap is a map with a node for each town.
type townMap struct {
	graph.Graph
	*anneal.Clock
	rng    *anneal.Random
	plain  *graph.Graph
	cities [][]int32         // by town
	place  []int32           // by city: where it is in that list
	near   []uint64          // by city: the places of its neighbours in its town, as bits
	gates  []int32           // by arc of the town map: the city from which it leaves
	turns  map[[2]int32]bool // by the cities at which a path enters and leaves, for those that have been asked about
}

// AddTowns lets most tries begin with a cover of the map's towns, where it has many small ones.
func (p *Parts) AddTowns() {
	p.townCover = func(f *Finder, clock *anneal.Clock) func(anneal.Budget, linked.Rings) {
		if t := newTownMap(&f.networks[0].Graph, clock, f.rng); t != nil {
			return t.cover
		}
		return nil
	}
}

// newTownMap returns nil unless that is much smaller than the map. It takes about O(m).
func newTownMap(g *graph.Graph, clock *anneal.Clock, rng *anneal.Random) *townMap {
	sets := cover.Towns(g, townReach, searchesPerFailure, clock)
	if sets == nil {
		return nil
	}
	size := make([]int, g.Cities())
	for v := range int32(g.Cities()) {
		size[sets.Find(v)]++
	}
	t := &townMap{Clock: clock, rng: rng, plain: g, cities: make([][]int32, firstNode), turns: map[[2]int32]bool{}}
	t.place, t.near = make([]int32, g.Cities()), make([]uint64, g.Cities())
	townOf := make([]int32, g.Cities())
	for v := int32(firstNode); int(v) < g.Cities(); v++ {
		top := sets.Find(v)
		if size[top] > largestTown {
			top = v // each of its cities is a town of its own
		}
		if townOf[top] == none {
			townOf[top], t.cities = int32(len(t.cities)), append(t.cities, nil)
		}
		townOf[v] = townOf[top]
		t.place[v], t.cities[townOf[v]] = int32(len(t.cities[townOf[v]])), append(t.cities[townOf[v]], v)
		if len(t.cities) > g.Cities()/townGain {
			return nil
		}
	}
	t.connect(townOf)
	clock.Spend(30 * len(g.To))
	return t
}

// connect finds the roads within towns and between them. Of several between two towns, it keeps one.
func (t *townMap) connect(townOf []int32) {
	var between, roads []graph.Road
	for v := range int32(t.plain.Cities()) {
		for _, u := range t.plain.Near(v) {
			if townOf[u] == townOf[v] {
				t.near[v] |= 1 << t.place[u]
			} else if u < v {
				between, roads = append(between, graph.Road{A: u, B: v}), append(roads, graph.Road{A: townOf[u], B: townOf[v]})
			}
		}
	}
	t.Graph = graph.New(len(t.cities), roads)
	t.gates = make([]int32, len(t.To))
	for i, r := range roads {
		*t.gate(r.A, r.B), *t.gate(r.B, r.A) = between[i].A, between[i].B
	}
}

// gate returns where it keeps the city of a town from which the road to another town leaves.
func (t *townMap) gate(town, toward int32) *int32 {
	i, _ := slices.BinarySearch(t.Near(town), toward)
	return &t.gates[int(t.First[town])+i]
}

// allows reports whether a path may pass a town between two others. Either may be none, as the path may yet go anywhere.
func (t *townMap) allows(from, town, to int32) bool {
	if from == none || to == none {
		return true
	}
	in, out := *t.gate(town, from), *t.gate(town, to)
	turn := [2]int32{min(in, out), max(in, out)}
	t.Spend(50)
	allowed, asked := t.turns[turn]
	if !asked {
		allowed = t.cross(town, turn[0], 1<<t.place[turn[1]]) != nil
		t.turns[turn] = allowed
	}
	return allowed
}

// cross returns a path through all the cities of a town, from one of them to any of some places, or nil. It
// searches depth first, and gives up after a while.
func (t *townMap) cross(town, from int32, ends uint64) (path []int32) {
	cities, tries := t.cities[town], crossingTries
	var goOn func(v int32, left uint64) bool
	goOn = func(v int32, left uint64) bool {
		path, tries = append(path, v), tries-1
		t.Spend(30 + 2*len(cities))
		if left == 0 && ends>>t.place[v]&1 != 0 {
			return true
		}
		for choices := t.choices(cities, v, left, ends); choices != 0 && tries > 0; {
			i := t.neediest(cities, choices, left, ends)
			if choices &^= 1 << i; goOn(cities[i], left&^(1<<i)) {
				return true
			}
		}
		path = path[:len(path)-1]
		return false
	}
	if !goOn(from, (1<<len(cities)-1)&^(1<<t.place[from])) {
		return nil
	}
	return path
}

// choices returns the places to which a path may go on from a city. A neighbour that would be left with only one road
// must come next, unless the path can end there.
func (t *townMap) choices(cities []int32, v int32, left, ends uint64) uint64 {
	if left&ends == 0 || !t.connected(cities, left) {
		return 0
	}
	for rest := t.near[v] & left &^ ends; rest != 0; rest &= rest - 1 {
		if i := bits.TrailingZeros64(rest); bits.OnesCount64(t.near[cities[i]]&left) < 2 {
			return 1 << i
		}
	}
	return t.near[v] & left
}

// connected reports whether some places hang together.
func (t *townMap) connected(cities []int32, places uint64) bool {
	for front := places & -places; front != 0; front &= places {
		i := bits.TrailingZeros64(front)
		places &^= 1 << i
		front |= t.near[cities[i]]
	}
	return places == 0
}

// neediest returns the choice with the fewest roads left, which is Warnsdorff's rule. An end comes last.
func (t *townMap) neediest(cities []int32, choices, left, ends uint64) (best int) {
	for fewest := math.MaxInt; choices != 0; choices &= choices - 1 {
		i := bits.TrailingZeros64(choices)
		if roads := bits.OnesCount64(t.near[cities[i]]&left) + largestTown*int(ends>>i&1); roads < fewest {
			best, fewest = i, roads
		}
	}
	return best
}

// cover links the cities along a cover of the towns with few pieces. A town that it cannot cross is left without links.
func (t *townMap) cover(b anneal.Budget, links linked.Rings) {
	c := newCover(&t.Graph, make(linked.Rings, t.Cities()), b.Clock, t.rng)
	for town, sides := range c.Rings {
		if !t.allows(sides[0], int32(town), sides[1]) {
			c.Drop(int32(town), sides[t.rng.Below(2)])
		}
	}
	c.Bars = func(x, y, z int32) bool {
		_, dropped := c.Back(x)
		return !t.allows(c.Other(x, dropped), x, y) || !t.allows(x, y, c.Other(y, z))
	}
	if pair(b, c) {
		newMerger(c, t.rng).merge(b, firstPatience)
	}
	for town := int32(firstNode); int(town) < t.Cities(); town++ {
		t.link(links, town, c.Rings[town])
	}
}

// link adds the roads that leave a town toward higher ones, and a path between its gates.
func (t *townMap) link(links linked.Rings, town int32, sides [2]int32) {
	var gates []int32
	for _, other := range sides {
		if other != none {
			gates = append(gates, *t.gate(town, other))
		}
		if other > town {
			links.Join(*t.gate(town, other), *t.gate(other, town))
		}
	}
	if gates == nil {
		return
	}
	ends := uint64(math.MaxUint64)
	if len(gates) == 2 {
		ends = 1 << t.place[slices.Max(gates)]
	}
	path := t.cross(town, slices.Min(gates), ends)
	for i := 1; i < len(path); i++ {
		links.Join(path[i-1], path[i])
	}
}
