package joint

import (
	"slices"

	"taxi/internal/graph"
)

// Most changes of the walk are made by one kind of move. It cuts the ring of visits and lets a loose end
// wander until it is one road from the other. The end can take over a link of a neighbouring visit, add a
// visit, or drop a visit that is not the city's only one. Reversals, moved pieces, new loops and new ends
// are all short cases of this.

// A proposal is a change that has been made to the ring but not yet to the walk.
type proposal struct {
	head, tail  int32
	usable      *graph.Graph // the roads that it may use
	spare       int          // how many more detours it may make than remove
	touched     []int32      // nodes of the walk whose links have changed
	counted     []int32      // cities that gained a visit, and the complements of those that lost one
	nodes       []int32      // in their new order, in place of walk[from:until]
	middle      []int32      // their cities
	from, until int

	changes    []rankChange
	pieceOf    []int32 // by rank: the piece that its city follows, counted from 1
	cursors    []cursor
	movers     []int32
	slots      []int32
	unsettled  []int32 // cities
	quenchGain float64 // what a quench has lately gained, on average
}

// propose makes a random change to the ring, and reports whether that gives another walk.
func (s *stretch) propose() bool {
	s.touched, s.counted = s.touched[:0], s.counted[:0]
	s.Spend(50)
	if s.parts.shift != nil && s.rng.Float() < shiftMoves {
		return s.parts.shift(s)
	}
	v, w := s.anyLink()
	if !s.mayCut(v, w) {
		return false
	}
	s.unlink(v, w)
	s.head, s.tail = v, w
	avoid, tailAvoids := int32(-1), int32(-1) // the cities to which head and tail would step straight back
	if w != garage {
		avoid, tailAvoids = s.cityOf[w], s.cityOf[v]
	}
	s.spare = s.rng.Below(1 + s.rng.Below(5))
	for step, steps := 0, 6<<s.rng.Below(1+s.rng.Below(5)); step < steps; step++ {
		if s.tail != garage && (s.head == garage || step == 1 || s.rng.OneIn(4)) {
			s.head, s.tail, avoid, tailAvoids = s.tail, s.head, tailAvoids, avoid
		}
		var moved bool
		avoid, moved = s.moveHead(avoid)
		if moved && s.mayClose() && s.close() {
			return true
		}
		if s.parts.mend != nil && moved && step < 3 && s.head != garage && s.tail != garage && s.rng.Float() < bridgeChance && s.parts.mend(s) {
			return s.close()
		}
	}
	return false
}

// anyLink chooses where a move begins, most often beside a repeated city, and which roads it may use.
func (s *stretch) anyLink() (v, w int32) {
	s.usable = &s.Graph
	if s.rng.Float() < endMoves {
		return s.Rings[garage][s.rng.Below(2)], garage
	}
	if len(s.core.To) > 0 && s.rng.Float() > pendantMoves {
		s.usable = &s.core
	}
	for range 8 {
		v = int32(firstNode + s.rng.Below(len(s.walk)))
		if len(s.repeats) > 0 && s.rng.Float() < repeatMoves {
			v = s.rng.Pick(s.repeats)
			if near := s.usable.Near(s.cityOf[v]); len(near) > 0 && s.rng.OneIn(2) {
				v = s.anyVisit(s.rng.Pick(near))
			}
		}
		w = s.Rings[v][s.rng.Below(2)]
		if s.mayCut(v, w) {
			break
		}
	}
	return v, w
}

// moveHead takes one step, not to the city to avoid if it can help it, and returns the one to avoid next.
func (s *stretch) moveHead(avoid int32) (next int32, moved bool) {
	s.Spend(50)
	city := s.cityOf[s.head]
	near := s.usable.Near(city)
	if needed := 1 + s.Degree(city) - len(near); int(s.visits[city]) > needed && s.rng.Float() < dropChance && s.dropVisits() {
		s.spare++
		return ^s.counted[len(s.counted)-1], true
	}
	if len(near) == 0 {
		return avoid, false
	}
	if s.tail != garage && len(near) <= 16 && s.rng.Float() < lookChance {
		if x, y := s.closingLink(near, avoid); x != none && s.takeLink(s.head, x, y) {
			return s.cityOf[x], true
		}
	}
	u := s.rng.Pick(near)
	for tries := 0; u == avoid && tries < 3; tries++ {
		u = s.rng.Pick(near)
	}
	back := s.Other(s.head, none)
	if retreats := back > garage && s.cityOf[back] == u; s.spare > 0 && (retreats && len(near) <= 2 || s.rng.Float() < detourChance) {
		s.spare--
		return s.addVisits(u), true
	}
	x := s.anyVisit(u)
	y := s.Rings[x][s.rng.Bits()&1]
	if !s.mayCut(x, y) || s.deadEnd(y) {
		y = s.Other(x, y)
		if s.deadEnd(y) {
			return avoid, false
		}
	}
	if s.takeLink(s.head, x, y) {
		return u, true
	}
	return avoid, false
}

// closingLink looks among the head's neighbours for a visit x whose neighbour y is one road from the tail.
func (s *stretch) closingLink(near []int32, avoid int32) (x, y int32) {
	goal, found := s.cityOf[s.tail], 0
	for _, u := range near {
		if u == avoid || u == goal {
			continue
		}
		v := s.latest[u]
		for _, w := range s.Rings[v] {
			if w > garage && w != s.head && w != s.touched[0] && w != s.touched[1] && s.adjacent(s.cityOf[w], goal) {
				found++
				if s.rng.OneIn(found) {
					x, y = v, w
				}
			}
		}
	}
	s.Spend(6 * len(near))
	return x, y
}

// deadEnd reports whether a head at v could do nothing but go back.
func (s *stretch) deadEnd(v int32) bool {
	city := s.cityOf[v]
	return s.spare == 0 && v > garage && s.tail != garage && s.usable.Degree(city) == 2 &&
		int(s.visits[city]) < s.Degree(city) && !s.adjacent(city, s.cityOf[s.tail])
}

// anyVisit returns a random node of a city. It may be one that the proposal has dropped.
func (s *stretch) anyVisit(city int32) int32 {
	v := s.latest[city]
	if s.earlier[v] != none {
		for skip := s.rng.Below(int(s.visits[city]) + 1); skip > 0; skip-- {
			s.Spend(2)
			if s.earlier[v] == none {
				return s.latest[city]
			}
			v = s.earlier[v]
		}
	}
	return v
}

// mayCut reports whether the link between v and w is free to change.
func (s *stretch) mayCut(v, w int32) bool {
	if v == garage {
		v, w = w, v
	}
	if w == garage {
		return !(s.pinned[0] && v == firstNode || s.pinned[1] && int(v) == firstNode+len(s.walk)-1) && s.usable.Degree(s.cityOf[v]) > 0
	}
	return w != none && s.usable.Degree(s.cityOf[v]) > 0 && s.usable.Degree(s.cityOf[w]) > 0
}

func (s *stretch) unlink(v, w int32) {
	s.Cut(v, w)
	s.touched = append(s.touched, v, w)
}

// takeLink joins the loose end v to visit x, which gives up its neighbour y: that becomes the head.
func (s *stretch) takeLink(v, x, y int32) bool {
	if s.Loose(x) || s.Other(v, none) == x || y == garage && s.tail == garage || !s.mayCut(x, y) {
		return false
	}
	s.unlink(x, y)
	s.Join(v, x)
	s.head = y
	return true
}

// addVisits drives the head to city u, and on along a chain that has no choice. It returns the city before
// the last.
func (s *stretch) addVisits(u int32) (from int32) {
	for count := 0; ; count++ {
		from = s.cityOf[s.head]
		s.addVisit(u)
		near := s.usable.Near(u)
		arrived := len(near) != 2 || count == longestChain || s.tail != garage && s.adjacent(u, s.cityOf[s.tail])
		if arrived || (count == 0 || s.Degree(u) > 2) && s.rng.OneIn(3) {
			return from
		}
		u = near[0] ^ near[1] ^ from
	}
}

// addVisit drives the head one road on.
func (s *stretch) addVisit(u int32) {
	v := int32(len(s.Rings))
	s.Rings, s.cityOf, s.earlier = append(s.Rings, [2]int32{}), append(s.cityOf, u), append(s.earlier, s.latest[u])
	s.latest[u], s.counted = v, append(s.counted, u)
	s.visits[u]++
	s.Join(s.head, v)
	s.head = v
	s.Spend(10)
}

// longestChain bounds the visits that one step may add.
const longestChain = 64

// dropVisits drops the head, whose city has another visit, and then the rest of a chain that is visited twice.
// Half of the time, that other visit takes over the head's link first.
func (s *stretch) dropVisits() (dropped bool) {
	for s.head != garage && s.visits[s.cityOf[s.head]] > 1 {
		v, city := s.head, s.cityOf[s.head]
		back := s.Other(v, none)
		if dropped && s.Degree(city) > 2 || back == none || back == s.tail || !s.mayCut(v, back) || back == garage && s.tail == garage {
			break
		}
		s.unlink(v, back)
		s.head = back
		if x := s.anyVisit(city); !dropped && back != garage && s.rng.OneIn(2) {
			s.takeLink(back, x, s.Rings[x][s.rng.Bits()&1])
		}
		s.visits[city]--
		s.counted, dropped = append(s.counted, ^city), true
		s.Spend(10)
	}
	return dropped
}

func (s *stretch) mayClose() bool {
	if s.head == s.tail || s.Other(s.head, none) == s.tail {
		return false
	}
	if s.head == garage || s.tail == garage {
		return s.rng.Below(5) < 2
	}
	return s.adjacent(s.cityOf[s.head], s.cityOf[s.tail])
}

// close joins the loose ends and reads off the new middle. If that leaves a ring apart or changes nothing,
// it parts them again.
func (s *stretch) close() bool {
	last := int32(firstNode + len(s.walk) - 1)
	low, high, added := last, int32(garage), 0
	for _, v := range s.touched {
		if v <= last {
			low, high = min(low, v), max(high, v)
		}
	}
	for _, city := range s.counted {
		added += int(city>>31 | 1)
	}
	s.Spend(len(s.touched))
	whole := low == garage
	if whole {
		low, high = firstNode, last
	}
	if added >= 0 && float64(high-low)*s.rng.Float() > usualSpan {
		return false // long changes cost more to judge, and so are tried less often
	}
	s.Join(s.head, s.tail)
	before, v, stop := low-1, low, high+1
	if high == last {
		stop = garage
	}
	if whole {
		v = s.Rings[garage][1]
		if v == last || s.Rings[garage][0] == firstNode {
			v = s.Rings[garage][0]
		}
	}
	nodes, middle := s.nodes[:0], s.middle[:0]
	for links, cityOf := s.Rings, s.cityOf; ; {
		nodes, middle = append(nodes, v), append(middle, cityOf[v])
		next := links.Other(v, before)
		if next == garage || next == stop && v == high && !whole {
			break
		}
		before, v = v, next
	}
	s.nodes, s.middle, s.from, s.until = nodes, middle, int(low-firstNode), int(high+1-firstNode)
	s.Spend(20 + 2*len(nodes))
	if len(nodes) == s.until-s.from+added && !slices.Equal(middle, s.walk[s.from:s.until]) {
		return true
	}
	s.Cut(s.head, s.tail)
	return false
}

// withdraw restores the ring to the walk.
func (s *stretch) withdraw() {
	size := int32(firstNode + len(s.walk))
	for _, v := range s.touched {
		s.Rings[v] = [2]int32{v - 1, v + 1}
	}
	s.Rings[garage], s.Rings[size-1][1] = [2]int32{size - 1, firstNode}, garage
	for v := int32(len(s.Rings)) - 1; v >= size; v-- {
		s.latest[s.cityOf[v]] = s.earlier[v]
	}
	for _, city := range s.counted {
		if city >= 0 {
			s.visits[city]--
		} else {
			s.visits[^city]++
		}
	}
	s.Rings, s.cityOf, s.earlier = s.Rings[:size], s.cityOf[:size], s.earlier[:size]
}
