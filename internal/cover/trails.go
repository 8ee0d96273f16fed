package cover

import (
	"math"

	"taxi/internal/anneal"
)

// Trails moves loose ends along alternating trails: add a road, drop one of that neighbour's, and go on from the node
// that this leaves loose. It knows no blossoms, so an odd ring may hide a trail from a search.
type Trails struct {
	*Cover
	Parts
	tree  []branch // of the last search, by node
	queue []int32
	stamp int32
}

// Parts are what the trails can do without.
type Parts struct {
	// Bars forbids a trail to add the road from x to y and then drop that from y to z, or to end there if z is none.
	Bars func(x, y, z int32) bool
}

// A branch tells how a loose end gets to a node: from another, by adding the road to via, which drops the node.
type branch struct {
	stamp     int32
	from, via int32
	depth     int32
	jump      int32 // a skew-binary pointer, which finds any ancestor in logarithmic time
}

const (
	firstReach = 64            // nodes searched from each loose end, before any search goes further
	barren     = math.MaxInt32 // the stamp of a node that a failed search has been through
)

// NewTrails prepares to search a cover.
func NewTrails(c *Cover) *Trails { return &Trails{Cover: c, tree: make([]branch, c.Cities())} }

// Search goes breadth first from a loose end, through up to reach nodes. It calls found(x, none) for each node x that
// the end can move to, and found(x, y) if it can there meet a loose end at y. It stops when found returns true, and
// reports whether it ran out of nodes instead.
func (t *Trails) Search(root int32, reach int, found func(x, y int32) bool) (exhausted bool) {
	t.stamp++
	if t.stamp == barren {
		t.forget()
	}
	t.tree[root], t.queue = branch{stamp: t.stamp, jump: root}, append(t.queue[:0], root)
	for i := 0; i < len(t.queue); i++ {
		if i == reach || t.expand(t.queue[i], root, found) {
			return false
		}
	}
	return true
}

func (t *Trails) forget() {
	clear(t.tree)
	t.stamp = 1
}

// expand tries each road of x, from a random one on, and reports whether found has stopped it.
func (t *Trails) expand(x, root int32, found func(x, y int32) bool) bool {
	near, at := t.Near(x), t.tree[x]
	jump := x
	if up := &t.tree[at.jump]; at.depth-up.depth == up.depth-t.tree[up.jump].depth {
		jump = up.jump
	}
	t.Spend(20 + 25*len(near))
	k := t.rng.Below(len(near))
	for range near {
		k++
		if k == len(near) {
			k = 0
		}
		y, dropped := near[k], int32(none)
		if t.joined(x, y) || t.region[y] != t.region[x] {
			continue
		}
		if passed := &t.tree[y]; passed.stamp == t.stamp && passed.depth < at.depth {
			next := &t.tree[t.ancestor(x, passed.depth+1)]
			if next.from == y && next.via == x {
				continue // the trail has added this road already
			}
			if next.from == y {
				dropped = passed.via
			}
		}
		meets := t.Loose(y) && (y != root || t.Unlinked(y))
		if t.Bars != nil && meets {
			meets = !t.Bars(x, y, none)
		}
		if meets && found(x, y) {
			return true
		}
		side := t.rng.Bits()
		for i := range uint64(2) {
			z := t.Rings[y][(side+i)&1]
			if t.tree[z].stamp >= t.stamp || z == dropped || t.region[z] != t.region[y] {
				continue
			}
			if t.Bars != nil && t.Bars(x, y, z) {
				continue
			}
			t.tree[z], t.queue = branch{t.stamp, x, y, at.depth + 1, jump}, append(t.queue, z)
			if found(z, none) {
				return true
			}
		}
	}
	return false
}

func (t *Trails) ancestor(x, depth int32) int32 {
	for t.tree[x].depth > depth {
		if b := &t.tree[x]; t.tree[b.jump].depth >= depth {
			x = b.jump
		} else {
			x = b.from
		}
	}
	return x
}

// Back returns the step by which the last search got to x, or none at its root.
func (t *Trails) Back(x int32) (from, via int32) { return t.tree[x].from, t.tree[x].via }

// Nearby returns one of the first nodes that the last search got to.
func (t *Trails) Nearby() int32 { return t.queue[t.rng.Below(min(len(t.queue), 8<<t.rng.Below(8)))] }

// Flip moves the loose end along the trail to x, and joins it to y unless that is none.
func (t *Trails) Flip(x, y int32) {
	for z := x; t.tree[z].from != none; z = t.tree[z].from {
		t.Drop(z, t.tree[z].via)
	}
	for z := x; t.tree[z].from != none; z = t.tree[z].from {
		t.Add(t.tree[z].from, t.tree[z].via)
	}
	if y != none {
		t.Add(x, y)
	}
}

// Unflip undoes Flip.
func (t *Trails) Unflip(x, y int32) {
	if y != none {
		t.Drop(x, y)
	}
	for z := x; t.tree[z].from != none; z = t.tree[z].from {
		t.Drop(t.tree[z].from, t.tree[z].via)
	}
	for z := x; t.tree[z].from != none; z = t.tree[z].from {
		t.Add(z, t.tree[z].via)
	}
}

// Pair leads loose ends to each other, near ones first, until only keep are left or no search finds another. A round
// of searches passes over the nodes that its failed ones have been through. An end that is shut in moves a little way,
// from where a later call may find a trail.
func (t *Trails) Pair(b anneal.Budget, keep int) {
	meet := func(x, y int32) bool {
		if y != none {
			t.Flip(x, y)
		}
		return y != none
	}
	for reach, more := firstReach, true; more; reach *= 4 {
		more = false
		for v := int32(firstNode); int(v) < len(t.tree); v++ {
			if !t.Loose(v) || t.tree[v].stamp == barren || t.Ends <= keep || b.Over() {
				continue
			}
			before := t.Ends
			if t.Search(v, reach, meet) {
				t.Flip(t.Nearby(), none)
			} else if t.Ends < before {
				more = more || t.Loose(v)
				continue
			} else {
				more = true
			}
			for _, x := range t.queue {
				t.tree[x].stamp = barren
			}
		}
		t.forget()
		t.Spend(5 * len(t.tree))
	}
}
