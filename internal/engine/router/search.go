package router

import (
	"math/bits"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/cover"
)

// A search takes one route through its stages.
type search struct {
	*route
	merger   merger
	polisher polisher
	kept     routeCopy
	careful  bool // its cover was closed with care
	tangled  bool // the map is like a random one, and most of it is on the backbone
}

func newSearch(r *route) *search {
	worms := &crawler{route: r}
	return &search{route: r, merger: merger{crawler: worms}, polisher: polisher{crawler: worms}}
}

// begin covers the core with rings and merges them into one backbone. Where stopping at the planned time
// would spoil the route, it takes what more it needs of the most that it may.
func (s *search) begin(planned, most anneal.Budget, relief float64) {
	if s.parts.plan != nil {
		s.town = s.parts.plan(s.route, planned.Share(planShare))
	}
	s.home = s.town
	if s.home == nil {
		s.home = planBlocks(s.route)
	}
	if s.parts.care != nil && s.shortCycles && s.town == nil && s.full.Cities() > reliefCities {
		s.relief = relief
	}
	c, patched := s.pair(most), 0
	manyDays := (s.leaves+c.Ends/2)*citiesPerManyDays > s.full.Cities()
	s.careful = manyDays && s.relief > 1
	closing, roamer := planned.Share(coverShare), newRoamer(s.route)
	switch {
	case s.careful:
		joined := c.Patch()
		roamer, patched = s.parts.care(s)
		closing, patched = most.Share(carefulShare), patched+joined
	case manyDays && s.parts.hasty && !s.shortCycles && s.Cities() > hastyNodes:
		planned = planned.Next(hastyTimePerNode * float64(s.Cities()))
		closing, most = planned.Share(coverShare), most.Next(startPatience*planned.Length())
	}
	roamer.close(closing, most)
	if s.careful {
		planned = most.Share(mergeShare)
	}
	// A random map has about log n rings; a map with short cycles has them in proportion to n.
	s.merger.tangled = patched+c.Patch()+s.indexRings() < 8+bits.Len(uint(s.Cities()))
	s.merger.mergeRings(planned.Share(mergeShare), most)
	s.tangled = s.merger.tangled && 3*len(s.hanging) < s.Cities()
	s.merger.tangled = s.tangled
}

// pair returns a cover with few loose ends.
func (s *search) pair(most anneal.Budget) *cover.Cover {
	region := slices.Clone(s.home)
	region[none], region[garage] = -1, -2
	c := cover.New(&s.Graph, s.Rings, region, s.Clock, s.rng)
	c.Grow()
	if s.parts.pair != nil {
		s.parts.pair(c, most.Share(pairShare))
	}
	return c
}

// improve anneals the route. Where a cover has few rings they merge easily, so it is annealed as a cover,
// which is many times faster than keeping it in one piece, but lets both its ends go.
func (s *search) improve(planned, most anneal.Budget) {
	hot := polishHot
	if s.tangled && s.pinned == none {
		hot = polishCold
		if len(s.hanging) < 8+s.Cities()/1000 {
			// The last few hanging nodes need only be found, and heat would make more.
			s.annealAsCover(planned.Share(coldCoverShare), most, coverCold)
		}
		s.annealAsCover(planned, most, coverHot)
	}
	s.unlessWorse(func() { s.polisher.polish(planned, hot, polishCold) })
}

func (s *search) annealAsCover(planned, most anneal.Budget, hot float64) {
	if s.finished() {
		return
	}
	s.unlessWorse(func() {
		s.unpark()
		newRoamer(s.route).anneal(planned.Share(coverShare), hot)
		s.indexRings()
		s.merger.mergeRings(planned, most)
		s.polisher.polish(planned.Share(lastPolishShare), polishCold, polishCold)
	})
}

// unlessWorse makes a change, and takes it back if the model's score has risen.
func (s *search) unlessWorse(change func()) {
	before := s.model()
	s.kept.save(s.route)
	change()
	if s.model() > before {
		s.kept.restore(s.route)
		s.findRemote()
	}
}
