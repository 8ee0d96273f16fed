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
	s := shuttle{Graph: in.Renumbered(order, 0), seen: make([]bool, n)}
	for v := range int32(n) {
		below, _ := slices.BinarySearch(s.Near(v), v)
		s.next = append(s.next, [2]int32{s.First[v] + int32(below), s.First[v] + int32(below)})
	}
	clock.Spend(100*n + 10*len(s.To))
	walk, down, passed := []int32{0}, int32(0), int32(-1)
	s.seen[0] = true
	for left, turns := n-1, 0; left > 0; {
		if turns > 2 || len(walk) > longestShuttle*n {
			return from, false
		}
		v := walk[len(walk)-1]
		u := s.nearestNew(v, down)
		if u < 0 {
			u = s.nearestNew(v, 1-down)
		}
		if u >= 0 {
			walk, s.seen[u], left, turns = append(walk, u), true, left-1, 0
			continue
		}
		near := s.Near(v)
		at, _ := slices.BinarySearch(near, passed+1-down)
		at -= int(down)
		if at < 0 || at == len(near) {
			down, passed, turns = 1-down, (1-down)*int32(n+1)-1, turns+1
			continue
		}
		walk, passed = append(walk, near[at]), near[at]
	}
	clock.Spend(30 * len(walk))
	for i, v := range walk {
		walk[i] = order[v]
	}
	got := problem.NewAnswer(walk, from.Prestige)
	return got, got.Product() < shuttleHope*from.Product()
}

// A shuttle knows which cities are new, on a map that is numbered by rank.
type shuttle struct {
	graph.Graph
	seen []bool
	next [][2]int32 // by city: how far its roads are used up, upward and downward
}

// nearestNew returns the closest new neighbour of a city, above it or below it, or -1.
func (s *shuttle) nearestNew(v, down int32) int32 {
	for at := &s.next[v][down]; *at != s.First[v+1-down]; *at += 1 - 2*down {
		if u := s.To[*at-down]; !s.seen[u] {
			return u
		}
	}
	return -1
}
