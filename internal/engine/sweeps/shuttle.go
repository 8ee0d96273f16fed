package sweeps

import (
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/problem"
)

// Shuttle keeps the prestiges of an answer, and drives up and down them until it has been everywhere. It steps to the
// nearest new city, ahead if it can, and otherwise to the next old one ahead. Among a few hubs that passes every one of
// them each day, which no small change to a tree walk leads to. It takes about O(m), and reports false if it sticks or
// is far behind the given answer.
func Shuttle(in *problem.Instance, from problem.Answer, clock *anneal.Clock) (problem.Answer, bool) {
	order, n := from.Order(), in.Cities()
	s := newShuttle(in.Renumbered(order, 0))
	clock.Spend(100*n + 10*len(s.To))
	walk := s.drive()
	if walk == nil {
		return from, false
	}
	clock.Spend(30 * len(walk))
	for i, v := range walk {
		walk[i] = order[v]
	}
	got := problem.NewAnswer(walk, from.Prestige)
	return got, got.Product() < shuttleHope*from.Product()
}

// A shuttle drives on a map that is numbered by rank, so each city's neighbours are listed by prestige.
type shuttle struct {
	graph.Graph
	seen         []bool
	below, above [][]int32 // by city: its neighbours on either side, less the nearest ones that are known to be old
	rising       bool
	passed       int32 // the last old city of this sweep; those behind it are not used again until the next
}

const nowhere = -1

func newShuttle(g graph.Graph) *shuttle {
	n := g.Cities()
	s := &shuttle{Graph: g, seen: make([]bool, n), below: make([][]int32, n), above: make([][]int32, n), rising: true, passed: nowhere}
	for v := range int32(n) {
		lower, _ := slices.BinarySearch(g.Near(v), v)
		s.below[v], s.above[v] = g.Near(v)[:lower], g.Near(v)[lower:]
	}
	return s
}

// drive returns the walk, or nil if it grows too long, or a sweep each way finds no new city.
func (s *shuttle) drive() []int32 {
	walk := []int32{0}
	s.seen[0] = true
	for left, idleTurns := s.Cities()-1, 0; left > 0; {
		if idleTurns > 2 || len(walk) > longestShuttle*s.Cities() {
			return nil
		}
		v := walk[len(walk)-1]
		u := s.nearestNew(v, s.rising)
		if u == nowhere {
			u = s.nearestNew(v, !s.rising)
		}
		if u != nowhere {
			walk, s.seen[u] = append(walk, u), true
			left, idleTurns = left-1, 0
		} else if s.passed = s.nextOld(v); s.passed != nowhere {
			walk = append(walk, s.passed)
		} else {
			s.rising = !s.rising
			idleTurns++
		}
	}
	return walk
}

// nearestNew returns the new neighbour of a city that is nearest above it, or below it.
func (s *shuttle) nearestNew(v int32, above bool) int32 {
	if above {
		for ; len(s.above[v]) > 0; s.above[v] = s.above[v][1:] {
			if u := s.above[v][0]; !s.seen[u] {
				return u
			}
		}
		return nowhere
	}
	for ; len(s.below[v]) > 0; s.below[v] = s.below[v][:len(s.below[v])-1] {
		if u := s.below[v][len(s.below[v])-1]; !s.seen[u] {
			return u
		}
	}
	return nowhere
}

// nextOld returns the first neighbour of a city that this sweep has not passed.
func (s *shuttle) nextOld(v int32) int32 {
	near := s.Near(v)
	if s.passed != nowhere && s.rising {
		first, _ := slices.BinarySearch(near, s.passed+1)
		near = near[first:]
	} else if s.passed != nowhere {
		end, _ := slices.BinarySearch(near, s.passed)
		near = near[:end]
	}
	switch {
	case len(near) == 0:
		return nowhere
	case s.rising:
		return near[0]
	}
	return near[len(near)-1]
}
