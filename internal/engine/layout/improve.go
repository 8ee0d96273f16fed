package layout

import (
	"taxi/internal/anneal"
	"taxi/internal/problem"
)

// Improve looks for better prestiges on the walk of an answer. It offers its gains, and returns the best that it finds.
func Improve(s *problem.Search, from problem.Answer, b anneal.Budget, rng *anneal.Random) problem.Answer {
	if s.Over(b) {
		return from
	}
	var got problem.Answer
	if sections := cutIntoSections(s, from, b, rng); len(sections) > 1 {
		got = improveSections(s.Instance, from, sections, b, rng)
	} else {
		ends := freeEnds
		if s.Roads() < s.Cities() {
			ends = endsOfTree
		}
		a, shown := newAssigner(s.Values, from, ends, b.Clock, rng), b.Time()
		a.improve(b, func() (done bool) {
			// An answer takes a while to build, so not every gain is shown at once.
			if b.Time() > shown+showTimePerCity*float64(s.Cities()) || a.best.energy <= float64(s.Best.Bound.Cost) {
				s.Offer(a.answer())
				shown = b.Time()
			}
			return s.Best.Optimal()
		})
		got = a.answer()
	}
	if got.Less(from.Score) {
		s.Offer(got)
		return got
	}
	return from
}
