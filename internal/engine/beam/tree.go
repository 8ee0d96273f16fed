package beam

import (
	"slices"
	"unsafe"
)

// A state is a backbone up to its head, which is the next node to place.
type state struct {
	parent   *state
	depth    int
	children int
	waiting  int  // candidates that it has offered, and other claims on it
	listed   bool // in tree.living
	place    int  // in that list

	cursor *cursor // the one that it was made with

	made      candidate // what it was made from
	placed    int32
	head      int32
	left      int32 // nodes not yet placed
	unchecked int32 // the steps since it was checked for pockets
	key       uint64
	logCount  float64
	start     int32   // the city where the walk begins, for a state that has placed no node yet; else -1
	bush      []int32 // the arcs from parent to child in the block that it placed last
	offered   []int32 // the same for its candidates
	log       stepLog
}

// A cursor is a set of beliefs that is moved from state to state, by undoing and redoing steps.
type cursor struct {
	beliefs
	at    *state
	users int // living states that were made with it
}

// A tree holds the states of the beam and their ancestors. A set of beliefs is as large as the map, so states share
// them: near relatives have one cursor between them, and get another when they have grown far apart and memory
// allows. The steps that all states agree on are handed over and forgotten.
type tree struct {
	network    *network
	cursors    []*cursor
	latest     *cursor  // the one last used
	living     []*state // those that may have candidates, in preorder, which keeps the cursors' ways short
	stock      *stock
	path, line []*state // scratch
}

// plant makes the network's beliefs those of the root, and returns that.
func (t *tree) plant() *state {
	t.stock.inUse = 0
	root := &state{left: int32(len(t.network.sites)), listed: true}
	root.cursor = &cursor{t.network.beliefs, root, 1}
	t.cursors, t.latest, t.living = []*cursor{root.cursor}, root.cursor, []*state{root}
	return root
}

// distance returns the number of steps between two states, or limit if that is less.
func distance(a, b *state, limit int) (steps int) {
	for ; a != b && steps < limit; steps++ {
		if a.depth < b.depth {
			a, b = b, a
		}
		a = a.parent
	}
	return steps
}

// cursorFor returns a cursor that is near a state, or that nobody else needs.
func (t *tree) cursorFor(s *state) *cursor {
	c, steps := s.cursor, distance(s.cursor.at, s, farSteps)
	if other := distance(t.latest.at, s, steps); other < steps {
		c, steps = t.latest, other
	}
	if steps <= nearSteps {
		return c
	}
	var idle *cursor
	for _, other := range t.cursors {
		if other.users == 0 && (idle == nil || other.at.depth > idle.at.depth) {
			idle = other
		}
	}
	size := int(unsafe.Sizeof(message{}))*len(c.messages) + int(unsafe.Sizeof(tally{}))*len(c.tallies)
	switch {
	case idle == nil && ((len(t.cursors)+1)*size > cursorMemory || len(t.cursors) == mostCursors):
		return c
	case idle == nil:
		idle = &cursor{}
		t.cursors = append(t.cursors, idle)
	case distance(idle.at, s, size/bytesPerStep+1) <= size/bytesPerStep:
		return idle
	}
	idle.messages, idle.tallies, idle.at = append(idle.messages[:0], c.messages...), append(idle.tallies[:0], c.tallies...), c.at
	t.network.Spend(size / 20)
	return idle
}

func (t *tree) move(c *cursor, target *state) {
	down, work := t.path[:0], 0
	for s := target; s != c.at; {
		if c.at.depth >= s.depth {
			work += c.replay(&c.at.log, before)
			c.at = c.at.parent
		} else {
			down, s = append(down, s), s.parent
		}
	}
	for i := len(down) - 1; i >= 0; i-- {
		work += c.replay(&down[i].log, after)
	}
	c.at, t.path = target, down
	t.network.Spend(2 * work)
}

// sprout returns a new child of a state. The network gets that state's beliefs, and logs its changes for the child.
func (t *tree) sprout(parent *state) *state {
	c := t.cursorFor(parent)
	t.move(c, parent)
	s := t.stock.state()
	t.latest, c.at = c, s
	s.parent, s.depth, s.children, s.waiting, s.listed, s.cursor = parent, parent.depth+1, 0, 0, true, c
	s.left, s.unchecked, s.key, s.offered = parent.left, parent.unchecked, parent.key, s.offered[:0]
	parent.children++
	c.users++
	t.network.resume(c.beliefs, parent.logCount)
	return s
}

// renew makes the states with candidates, among those given, the living ones, and drops the branches that have none.
func (t *tree) renew(states []*state) {
	t.living = t.living[:0]
	for _, s := range states {
		if s.waiting > 0 {
			s.place, t.living = len(t.living), append(t.living, s)
			continue
		}
		s.cursor.users--
		t.prune(s)
	}
}

// prune unlists a state, and drops it and its ancestors as far as they lead to no other.
func (t *tree) prune(s *state) {
	for s.listed = false; !s.listed && s.children == 0 && s.parent != nil; {
		parent := s.parent
		parent.children--
		t.drop(s, parent)
		s = parent
	}
}

// fell gives all states back to the stock.
func (t *tree) fell() {
	t.cursors = nil
	for _, s := range t.living {
		t.prune(s)
	}
}

// drop moves the cursors at a state to a neighbour, and keeps its memory for another.
func (t *tree) drop(s, neighbour *state) {
	for _, c := range t.cursors {
		if c.at == s {
			t.move(c, neighbour)
		}
	}
	t.stock.takeBack(s)
}

// shorten passes each step that all states share to commit, and moves the root down past it.
// The latest steps are kept, to go back on.
func (t *tree) shorten(commit func(*state), kept int) {
	line := t.lineage(t.living[0])
	for _, s := range line[:max(0, len(line)-kept)] {
		if s.parent.children > 1 || s.parent.listed {
			return
		}
		commit(s)
		t.drop(s.parent, s)
		s.parent = nil
	}
}

// lineage lists the states from a root's child down to s. The list is good until the next call.
func (t *tree) lineage(s *state) []*state {
	t.line = t.line[:0]
	for ; s.parent != nil; s = s.parent {
		t.line = append(t.line, s)
	}
	slices.Reverse(t.line)
	return t.line
}
