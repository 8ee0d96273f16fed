// Package layout finds the best prestiges for a fixed walk: a quadratic arrangement of the cities at the given values.
//
// It coarsens the graph of the roads driven, orders the coarsest level and refines that order level by level
// (multilevel.go, levels.go, layout.go), then kicks parts of the order and repairs them (kicks.go). A pass takes about
// O(n log n). A long walk whose parts barely touch is taken in sections (sections.go), and a tree that
// has to cross a chasm in the values is cut there at as few roads as can be found (chasms.go).
package layout

import (
	"taxi/internal/anneal"
	"taxi/internal/problem"
)

// Parts are the ways of searching that the engine can do without. The zero value has none.
type Parts struct {
	pool  func(*layout, anneal.Budget, func(int, anneal.Budget) candidate) []candidate
	recut func(*assigner, anneal.Budget, candidate) candidate
}

// AddPools lets a level that is small for its time carry a pool of orders, and cross them.
func (p *Parts) AddPools() { p.pool = (*layout).growPool }

// AddChasms lets a tree be cut anew where the values have a chasm.
func (p *Parts) AddChasms() { p.recut = (*assigner).recut }

// Improve looks for better prestiges on the walk of an answer. It offers its gains, and returns the best that it finds.
func Improve(s *problem.Search, from problem.Answer, b anneal.Budget, rng *anneal.Random, parts Parts) problem.Answer {
	b, ok := workingTime(s, from, b)
	if !ok {
		return from
	}
	ends := freeEnds
	if s.Roads() < s.Cities() {
		ends = endsOfTree
	}
	a := newAssigner(s.Values, from.Walk, ends, rng, parts)
	a.begin(from, b.Clock)
	a.improve(b, func() (done bool) {
		if a.best.energy <= float64(s.Best.Bound.Cost) {
			s.Offer(a.answer())
		} else {
			s.Show(b.Clock, a.answer)
		}
		return s.Best.Optimal()
	})
	return better(s, from, a.answer())
}

// workingTime keeps back the time for an answer, and reports whether enough is left to build the levels. A walk that is
// longer than any tour of a tree has many more springs, which are slow to coarsen.
func workingTime(s *problem.Search, from problem.Answer, b anneal.Budget) (anneal.Budget, bool) {
	b = b.Reserve(s.AnswerTime())
	size := s.Cities() + citiesPerExtraVisit*max(0, len(from.Walk)-2*s.Cities())
	return b, !s.Over(b) && b.Left() > setUpTimePerCity*float64(size)
}

// better returns the better of an old answer and a new one, and offers the new one.
func better(s *problem.Search, old, got problem.Answer) problem.Answer {
	if got.Less(old.Score) {
		s.Offer(got)
		return got
	}
	return old
}
