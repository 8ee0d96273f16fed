package router

import "taxi/internal/linked"

// A sequence gives rings a direction, so that one of them can be opened into a strand from tail to head
// and rearranged without falling apart. Each ring is a splay tree with lazy reversal (Sleator and
// Tarjan, 1985), which makes every operation O(log n) amortised, and nearly O(1) while they stay local.
type sequence struct {
	linked.Rings
	tree       []splayNode
	root       int32 // of the open strand's tree
	head, tail int32
}

type splayNode struct {
	child   [2]int32
	parent  int32
	flipped uint8 // the whole subtree is due to be reversed
	forward uint8 // which link leads on, once no reversal is due above
}

// index builds the tree of a ring, given its nodes in order.
func (s *sequence) index(ring []int32) {
	for i, v := range ring {
		s.Rings[v] = [2]int32{ring[(i+len(ring)-1)%len(ring)], ring[(i+1)%len(ring)]}
	}
	s.balance(ring, none)
}

func (s *sequence) balance(nodes []int32, parent int32) int32 {
	if len(nodes) == 0 {
		return none
	}
	half := len(nodes) / 2
	v := nodes[half]
	s.tree[v] = splayNode{[2]int32{s.balance(nodes[:half], v), s.balance(nodes[half+1:], v)}, parent, 0, 1}
	return v
}

// pushDown carries out the reversal due at v and passes it on to the children.
func (s *sequence) pushDown(v int32) {
	if x := &s.tree[v]; x.flipped != 0 {
		x.child[0], x.child[1] = x.child[1], x.child[0]
		x.flipped, x.forward = 0, x.forward^1
		s.tree[x.child[0]].flipped ^= 1
		s.tree[x.child[1]].flipped ^= 1
	}
}

func (s *sequence) adopt(parent int32, side int, child int32) {
	s.tree[parent].child[side&1] = child
	s.tree[child].parent = parent
}

func (s *sequence) sideOf(child, parent int32) int {
	if s.tree[parent].child[1] == child {
		return 1
	}
	return 0
}

// splay makes v the root of its tree.
func (s *sequence) splay(v int32) {
	t := s.tree
	s.pushDown(v)
	for p := t[v].parent; p != none; {
		g := t[p].parent
		if g != none {
			s.pushDown(g)
		}
		s.pushDown(p)
		s.pushDown(v)
		side := s.sideOf(v, p)
		s.adopt(p, side, t[v].child[side^1])
		s.adopt(v, side^1, p)
		if g == none {
			break
		}
		above := t[g].parent
		if upper := s.sideOf(p, g); upper == side {
			s.adopt(g, side, t[p].child[side^1])
			s.adopt(p, side^1, g)
		} else {
			s.adopt(g, upper, t[v].child[side])
			s.adopt(v, side, g)
		}
		t[above].child[s.sideOf(g, above)] = v
		p = above
	}
	t[v].parent = none
}

// after returns the node that follows v, which must be the root of its tree.
func (s *sequence) after(v int32) int32 { return s.Rings[v][s.tree[v].forward&1] }

// unroll cuts a ring's link from v to w and returns the root of a tree that runs from w to v.
func (s *sequence) unroll(v, w int32) int32 {
	s.splay(v)
	if s.after(v) != w {
		s.tree[v].flipped = 1
		s.pushDown(v)
	}
	s.Cut(v, w)
	last := s.tree[v].child[1]
	if last == none {
		return v
	}
	s.tree[v].child[1], s.tree[last].parent = none, none
	for s.pushDown(last); s.tree[last].child[1] != none; s.pushDown(last) {
		last = s.tree[last].child[1]
	}
	s.splay(last)
	s.adopt(last, 1, v)
	return last
}

// open cuts the link between two nodes of a ring, which become the strand's head and tail.
func (s *sequence) open(head, tail int32) { s.root, s.head, s.tail = s.unroll(head, tail), head, tail }

// shut makes a ring of the strand.
func (s *sequence) shut() { s.Join(s.head, s.tail) }

// turn swaps head and tail.
func (s *sequence) turn() {
	s.tree[s.root].flipped ^= 1
	s.head, s.tail = s.tail, s.head
}

// push makes v, which is on no ring, the new head.
func (s *sequence) push(v int32) {
	s.tree[v] = splayNode{forward: 1}
	s.adopt(v, 0, s.root)
	s.Join(v, s.head)
	s.root, s.head = v, v
}

// pop takes the head off a strand of three nodes or more.
func (s *sequence) pop() {
	v := s.head
	s.splay(v)
	s.root, s.head = s.tree[v].child[0], s.Other(v, none)
	s.tree[s.root].parent = none
	s.Cut(v, s.head)
}

// find makes v the root of its tree and reports whether it is on the strand rather than a ring.
func (s *sequence) find(v int32) bool {
	s.splay(v)
	if s.root != v && s.tree[s.root].parent == none {
		return false
	}
	s.root = v
	return true
}

// together reports whether two nodes are on one ring. No strand may be open.
func (s *sequence) together(u, v int32) bool {
	s.splay(u)
	s.root = u
	return s.find(v)
}

// pivot is Pósa's rotation: it links the head to v, just found on the strand, and reverses what followed v.
func (s *sequence) pivot(v int32) {
	next := s.after(v)
	s.tree[s.tree[v].child[1]].flipped ^= 1
	s.Replace(v, next, s.head)
	s.Replace(next, v, none)
	s.Replace(s.head, none, v)
	s.head = next
}

// absorb links the head to v and takes in all of v's ring, which ends at v's former neighbour w.
func (s *sequence) absorb(v, w int32) {
	s.unroll(w, v)
	s.splay(v)
	s.adopt(v, 0, s.root)
	s.Join(v, s.head)
	s.root, s.head = v, w
}

// shed undoes absorb: the strand from v, just found, to the head becomes a ring.
func (s *sequence) shed(v int32) {
	before := s.Other(v, s.after(v))
	s.root = s.tree[v].child[0]
	s.tree[v].child[0], s.tree[s.root].parent = none, none
	s.Cut(v, before)
	s.Join(v, s.head)
	s.head = before
}
