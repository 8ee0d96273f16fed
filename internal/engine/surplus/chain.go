package surplus

import (
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/graph"
)

// A bead lists its paths, each from one joint to the next.
type bead [][]int32

func (b bead) end() int32 { return b[0][len(b[0])-1] }

// A chain grows from the lowest rank, bead by bead.
type chain struct {
	*Beader
	passes int
	beads  []bead
	turn   []int32 // a trip from the first joint. The walk spends a night there anyway, so it is free.
	last   int32   // the city with the pendant path at which the walk will end, or -1

	wanted    int // the surplus that the beads must take up
	count     int // the beads that are to do that. Those that the first pass leaves out have a path less.
	leastLeft int32
	taken     []bool
	left      []int32 // by city: its roads to those of the core that are not taken
}

func (b *Beader) newChain(passes int) *chain {
	c := &chain{Beader: b, passes: passes, last: -1, taken: make([]bool, b.Cities()), left: slices.Clone(b.coreDegree)}
	c.leastLeft = 3 - int32(b.tries+1)%2 // a planar map has no roads to spare
	c.chooseEnds()
	// The rest begins on the small side, so it has as many of each, or one less of the large if it must end on the small too.
	// A knot there may force it to, so some tries allow for that.
	c.wanted = b.surplus
	if c.last >= 0 && !b.large[c.last] || c.last < 0 && b.tries%3 == 0 {
		c.wanted++
	}
	if len(b.pendants[c.turn[0]]) == 0 && len(c.turn) > 1 {
		c.wanted--
	}
	// Narrow beads cost less for what they take up, but use more joints. Later tries dare more of them.
	c.count = (c.wanted + passes - 2) / (passes - 1)
	if most := min(b.small-1, (c.wanted-1)/max(1, passes-2)); passes > 2 && most > c.count && b.tries > 1 {
		c.count += b.rng.Below(most - c.count + 1)
	}
	return c
}

// chooseEnds ends the walk on a pendant path, and begins the chain at another bush. Failing that, it begins at a city with
// few roads, such as a corner, and takes one of the large side there.
func (c *chain) chooseEnds() {
	cities := graph.NewSets(c.Cities())
	c.rng.Shuffle(cities)
	cities = slices.DeleteFunc(cities, func(v int32) bool { return c.coreDegree[v] == 0 })
	if at := slices.IndexFunc(cities, func(v int32) bool { return c.pendants.PathBelow(v) > 0 }); at >= 0 {
		c.last = cities[at]
	}
	joints := slices.DeleteFunc(cities, func(v int32) bool { return c.large[v] || v == c.last })
	if len(joints) == 0 {
		joints = []int32{c.last}
	}
	if at := slices.IndexFunc(joints, func(v int32) bool { return len(c.pendants[v]) > 0 }); at >= 0 {
		c.turn = c.pendants.Tour(nil, joints[at])
		return
	}
	first := slices.MinFunc(joints[:1+c.rng.Below(len(joints))], func(u, v int32) int { return int(c.coreDegree[u] - c.coreDegree[v]) })
	c.turn = []int32{first}
	for _, tip := range c.neediestFirst(nil, first) {
		if c.take([]int32{tip}) {
			c.turn = []int32{first, tip, first}
			return
		}
	}
}

func (c *chain) joint() int32 {
	if len(c.beads) == 0 {
		return c.turn[0]
	}
	return c.beads[len(c.beads)-1].end()
}

// width returns the number of paths in a bead. The first pass begins within the chain, and goes up if the passes are odd.
func (c *chain) width(bead int) int {
	full := c.wanted - c.count*(c.passes-2)
	if c.passes%2 == 1 {
		bead = c.count - 1 - bead
	}
	if bead < full {
		return c.passes
	}
	return c.passes - 1
}

// grow adds beads, and goes back a few where it finds none. It returns the surplus that is left.
func (c *chain) grow(b anneal.Budget) (left int) {
	for backUps := 0; len(c.beads) < c.count && !b.Over(); {
		if next := c.findBead(c.joint(), c.width(len(c.beads))); next != nil {
			c.beads = append(c.beads, next)
			continue
		}
		if backUps++; backUps > spareBackUps+len(c.beads)/beadsPerBackUp || len(c.beads) == 0 {
			break
		}
		for range min(len(c.beads), 1+c.rng.Below(longestBackUp)) {
			c.giveBack(c.beads[len(c.beads)-1].cities())
			c.beads = c.beads[:len(c.beads)-1]
		}
	}
	left = c.wanted
	for _, bead := range c.beads {
		left -= len(bead) - 1
	}
	if !slices.ContainsFunc(c.beads, func(b bead) bool { return len(b) == c.passes }) {
		c.passes--
	}
	return left
}

// cities lists all but the bead's second joint.
func (b bead) cities() []int32 {
	cities := []int32{b[0][0]}
	for _, path := range b {
		cities = append(cities, path[1:len(path)-1]...)
	}
	return cities
}

// take removes cities from the map, unless that leaves a neighbour too few roads. The joints are exempt, since the chain
// counts as a road of theirs.
func (c *chain) take(cities []int32, joints ...int32) bool {
	c.mark(cities, true, -1)
	for _, v := range cities {
		for _, u := range c.Near(v) {
			if c.coreDegree[u] > 0 && !c.taken[u] && c.left[u] < c.leastLeft && u != c.turn[0] && !slices.Contains(joints, u) {
				c.giveBack(cities)
				return false
			}
		}
	}
	return true
}

func (c *chain) giveBack(cities []int32) { c.mark(cities, false, 1) }

func (c *chain) mark(cities []int32, taken bool, change int32) {
	for _, v := range cities {
		c.taken[v] = taken
		for _, u := range c.Near(v) {
			c.left[u] += change
		}
		c.Spend(10 + 8*c.Degree(v))
	}
}

// isFree reports whether a bead may use a city.
func (c *chain) isFree(v int32) bool {
	return !c.taken[v] && c.coreDegree[v] > 0 && len(c.pendants[v]) == 0
}

// neediestFirst appends a joint's free neighbours on the large side, those with the fewest roads first, since the rest would
// have most trouble with them.
func (c *chain) neediestFirst(list []int32, joint int32) []int32 {
	for _, v := range c.Near(joint) {
		if c.large[v] && c.isFree(v) {
			list = append(list, v)
		}
	}
	c.rng.Shuffle(list)
	if len(list) > mostReached { // a search gets no further than that
		list = list[:mostReached]
	}
	slices.SortStableFunc(list, func(u, v int32) int { return int(c.left[u] - c.left[v]) })
	c.Spend(50 * len(list))
	return list
}

// A beadSearch is a breadth-first tree from a joint. Its branches share no city, so ways to one city through different
// branches make a bead.
type beadSearch struct {
	stamp    int32
	reached  []reach   // by city
	arrivals []arrival // at cities of the small side
	queue    []int32
}

type reach struct {
	stamp, from, branch int32
	latest              int32 // its latest arrival, or -1
}

type arrival struct{ from, earlier int32 }

func newBeadSearch(n int) beadSearch { return beadSearch{reached: make([]reach, n)} }

// findBead takes about the shortest bead of so many paths from a joint, or returns nil.
func (c *chain) findBead(joint int32, width int) bead {
	s := &c.bead
	s.stamp++
	s.queue, s.arrivals, s.reached[joint] = c.neediestFirst(s.queue[:0], joint), s.arrivals[:0], reach{s.stamp, -1, -1, -1}
	for _, v := range s.queue {
		s.reached[v] = reach{s.stamp, joint, v, -1}
	}
	for i, refused := 0, 0; i < min(len(s.queue), mostReached) && refused < mostRefused; i++ {
		v := s.queue[i]
		near, first := c.Near(v), c.rng.Below(c.Degree(v))
		c.Spend(10 + 20*len(near))
		for k := range near {
			u := near[(first+k)%len(near)]
			if u == joint || c.large[u] == c.large[v] || !c.isFree(u) {
				continue
			}
			if s.reached[u].stamp != s.stamp {
				s.reached[u], s.queue = reach{s.stamp, v, s.reached[v].branch, -1}, append(s.queue, u)
			}
			if c.large[u] || s.arrive(u, v) != width {
				continue
			}
			if found := s.beadTo(u); c.take(found.cities(), u) {
				return found
			}
			refused++
		}
	}
	return nil
}

// arrive notes a way to a city from a neighbour, and returns how many branches now lead there. It returns 0 if that
// neighbour's branch did already.
func (s *beadSearch) arrive(to, from int32) (ways int) {
	for at := s.reached[to].latest; at >= 0; at = s.arrivals[at].earlier {
		if s.reached[s.arrivals[at].from].branch == s.reached[from].branch {
			return 0
		}
		ways++
	}
	s.arrivals = append(s.arrivals, arrival{from, s.reached[to].latest})
	s.reached[to].latest = int32(len(s.arrivals) - 1)
	return ways + 1
}

func (s *beadSearch) beadTo(end int32) (b bead) {
	for at := s.reached[end].latest; at >= 0; at = s.arrivals[at].earlier {
		path := []int32{end}
		for v := s.arrivals[at].from; v >= 0; v = s.reached[v].from {
			path = append(path, v)
		}
		slices.Reverse(path)
		b = append(b, path)
	}
	return b
}
