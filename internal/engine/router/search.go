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
	last     anneal.Budget // what a start may take to merge its rings where cycles are short, if that is set
	careful  bool          // its cover was closed with care
	tangled  bool          // the map is like a random one, and most of it is on the backbone
}

func newSearch(r *route) *search {
	worms := &crawler{route: r}
	return &search{route: r, merger: merger{crawler: worms}, polisher: polisher{crawler: worms}}
}

// A start is the first part of a search, in which the loose ends of a cover close and its rings merge. Where stopping at the
// planned time would spoil the route, it takes what more it needs of the most that it may.
type start struct {
	*roamer
	cover                  *cover.Cover
	closing, planned, most anneal.Budget
	merging                anneal.Budget // the most again, or more
	patched                int           // rings that have been joined
}

// begin covers the core with rings and merges them into one backbone.
func (s *search) begin(planned, most anneal.Budget) {
	if s.parts.plan != nil {
		s.town = s.parts.plan(s.route, planned.Share(planShare))
	}
	s.home = s.town
	if s.home == nil {
		s.home = planBlocks(s.route)
	}
	c := s.pair(most)
	st := start{roamer: newRoamer(s.route), cover: c, closing: planned.Share(coverShare), planned: planned, most: most, merging: most}
	if s.parts.care != nil {
		s.parts.care(s, &st)
	}
	st.close(st.closing, st.most)
	// A random map has about log n rings; a map with short cycles has them in proportion to n.
	s.merger.tangled = st.patched+c.Patch()+s.indexRings() < 8+bits.Len(uint(s.Cities()))
	s.merger.mergeRings(st.merging.Next(mergeShare*st.planned.Left()), st.merging)
	s.tangled = s.merger.tangled && float64(len(s.hanging)) < tangledHanging*float64(s.Cities())
	s.merger.tangled = s.tangled
}

// pair returns a cover with few loose ends.
func (s *search) pair(most anneal.Budget) *cover.Cover {
	region := slices.Clone(s.home)
	region[none], region[garage] = -1, -2
	c := cover.New(&s.Graph, s.Rings, region, s.Clock, s.rng)
	if s.parts.grow != nil {
		s.parts.grow(c)
	}
	if s.parts.pair != nil {
		s.parts.pair(c, most.Share(pairShare))
	}
	return c
}

// improve anneals the route.
func (s *search) improve(planned, most anneal.Budget) {
	hot := polishHot
	if s.parts.annealCovers != nil && s.tangled && s.pinned == none {
		hot = polishCold
		s.parts.annealCovers(s, planned, most)
	}
	s.unlessWorse(func() { s.polisher.polish(planned, hot, polishCold) })
}

// annealCovers is for a cover with few rings, which merge easily. To anneal it as a cover is many times faster than
// keeping it in one piece, but lets both its ends go.
func (s *search) annealCovers(planned, most anneal.Budget) {
	if len(s.hanging) < 8+s.Cities()/1000 {
		// The last few hanging nodes need only be found, and heat would make more.
		s.annealAsCover(planned.Share(coldCoverShare), most, coverCold)
	}
	s.annealAsCover(planned, most, coverHot)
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
