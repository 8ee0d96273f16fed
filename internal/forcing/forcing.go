// Package forcing works out which roads a Hamiltonian path must take, given some that it does. It applies three rules until
// none has more to say:
//
//   - an inner city, one that the path passes through, with only two roads left takes both;
//   - a city that has taken two roads drops its others;
//   - the road that would close a run of taken roads into a ring is dropped.
//
// Every change goes into a log, so that a search can take it back. A change takes O(1), or O(log degree) for the last rule.
package forcing

import (
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/graph"
)

// A State is what is known of a road.
type State uint8

const (
	Free State = iota
	Taken
	Dropped
)

// Roads holds the state of each road of a map. A road is known by either of its arcs: its place in Graph.To.
type Roads struct {
	*graph.Graph
	*anneal.Clock
	State  []State // by arc
	twin   []int32 // by arc: the same road from its other end
	cities []city
	log    []change
	todo   []int32 // cities to apply the rules to
}

type city struct {
	left   int32 // its roads that are not dropped
	farEnd int32 // if it ends a run of taken roads, the other end of that; at first itself
	taken  int8
	inner  bool
}

// A change is a road that got a state, or a city that became inner.
type change struct {
	arc  int32    // or the complement of the city
	ends [2]int32 // of the run that a taken road has made
}

// New begins with every road free, and no city inner.
func New(g *graph.Graph, clock *anneal.Clock) *Roads {
	r := &Roads{Graph: g, Clock: clock, State: make([]State, len(g.To)), twin: make([]int32, len(g.To)), cities: make([]city, g.Cities())}
	next := slices.Clone(g.First)
	for e, u := range g.To {
		r.twin[e] = next[u]
		next[u]++
	}
	r.Reset()
	return r
}

// Reset goes back to the beginning.
func (r *Roads) Reset() {
	clear(r.State)
	for v := range int32(r.Cities()) {
		r.cities[v] = city{left: int32(r.Degree(v)), farEnd: v}
	}
	r.log, r.todo = r.log[:0], r.todo[:0]
	r.Spend(5*r.Cities() + len(r.To))
}

// Left returns how many of a city's roads are not dropped.
func (r *Roads) Left(v int32) int { return int(r.cities[v].left) }

// Used returns how many roads a city has taken.
func (r *Roads) Used(v int32) int { return int(r.cities[v].taken) }

// Tie makes two cities the ends of the path, as if they had taken a road between them. It must come before any road is
// taken, and cannot be undone.
func (r *Roads) Tie(first, last int32) {
	for _, end := range [2][2]int32{{first, last}, {last, first}} {
		c := &r.cities[end[0]]
		c.left, c.taken, c.farEnd = c.left+1, 1, end[1]
	}
}

// Require makes a city inner, and reports whether the rules then hold. If not, the caller must undo it.
func (r *Roads) Require(v int32) bool {
	r.cities[v].inner = true
	r.log, r.todo = append(r.log, change{arc: ^v}), append(r.todo, v)
	return r.propagate()
}

// Take takes a free road, and reports whether the rules then hold. If not, the caller must undo it.
func (r *Roads) Take(arc int32) bool { return r.take(arc) && r.propagate() }

// Drop drops a free road. The rules are applied by the next Take or Require.
func (r *Roads) Drop(arc int32) {
	r.State[arc], r.State[r.twin[arc]] = Dropped, Dropped
	r.log = append(r.log, change{arc: arc})
	for _, v := range r.endsOf(arc) {
		r.cities[v].left--
		if c := &r.cities[v]; c.left <= 2 && c.inner {
			r.todo = append(r.todo, v)
		}
	}
	r.Spend(30)
}

func (r *Roads) endsOf(arc int32) [2]int32 { return [2]int32{r.To[r.twin[arc]], r.To[arc]} }

func (r *Roads) take(arc int32) bool {
	ends := r.endsOf(arc)
	a, b := &r.cities[ends[0]], &r.cities[ends[1]]
	if a.taken == 2 || b.taken == 2 || a.farEnd == ends[1] {
		return false
	}
	p, q := a.farEnd, b.farEnd
	r.State[arc], r.State[r.twin[arc]] = Taken, Taken
	r.cities[p].farEnd, r.cities[q].farEnd = q, p
	a.taken++
	b.taken++
	r.log, r.todo = append(r.log, change{arc, [2]int32{p, q}}), append(r.todo, ends[0], ends[1])
	if at, linked := slices.BinarySearch(r.Near(p), q); linked && r.State[r.First[p]+int32(at)] == Free {
		r.Drop(r.First[p] + int32(at))
	}
	r.Spend(60)
	return true
}

func (r *Roads) propagate() bool {
	for len(r.todo) > 0 {
		v := r.todo[len(r.todo)-1]
		r.todo = r.todo[:len(r.todo)-1]
		c := &r.cities[v]
		if c.inner && c.left < 2 {
			return false
		}
		full, needsAll := c.taken == 2, c.inner && c.left == 2
		if c.left == int32(c.taken) || !full && !needsAll {
			continue
		}
		for arc := r.First[v]; arc < r.First[v+1]; arc++ {
			switch {
			case r.State[arc] != Free:
			case full:
				r.Drop(arc)
			case !r.take(arc):
				return false
			}
		}
	}
	return true
}

// Mark returns a point in the log to undo to.
func (r *Roads) Mark() int { return len(r.log) }

// Touched calls visit for both ends of each road that has got a state since a mark.
func (r *Roads) Touched(mark int, visit func(city int32)) {
	for _, c := range r.log[mark:] {
		if c.arc >= 0 {
			visit(r.To[c.arc])
			visit(r.To[r.twin[c.arc]])
		}
	}
}

// Undo takes back all changes since a mark.
func (r *Roads) Undo(mark int) {
	for i := len(r.log) - 1; i >= mark; i-- {
		c := r.log[i]
		if c.arc < 0 {
			r.cities[^c.arc].inner = false
			continue
		}
		for side, v := range r.endsOf(c.arc) {
			if r.State[c.arc] == Dropped {
				r.cities[v].left++
			} else {
				r.cities[v].taken--
				r.cities[c.ends[side]].farEnd = v
			}
		}
		r.State[c.arc], r.State[r.twin[c.arc]] = Free, Free
	}
	r.log, r.todo = r.log[:mark], r.todo[:0]
}
