package joint

import (
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/num"
	"taxi/internal/problem"
)

// Where several days pass through the same cities, no stretch of the walk holds all the visits of any. A window of ranks
// does. The walk enters it several times, and each stay is a strand with its two ends pinned. What the walk does between
// two strands is replaced by a few stand-ins, cities with no roads, which no move can touch:
//
//	exit, side, [night, turn, night, side,] entry
//
// Exit and entry have the prestiges of the cities next to the strands. The bracketed part forces a night, if there is
// one outside. There is one side for all that lies below the window and one for all above, so that a day cannot join two
// parts of the walk that might share a city there.

// A strand is a stay of the walk in one window.
type strand struct {
	from, to int     // its visits in the old walk
	walk     []int32 // its cities now
}

// A windowPass improves an answer by annealing one window after another.
type windowPass struct {
	*problem.Instance
	rng       *anneal.Random
	parts     Parts
	old       problem.Answer
	dayOf     []int32 // by step of the old walk, which is known by the visit that it leads to
	strands   []strand
	strandsOf [][]int   // by window
	claims    []float64 // by window: its share of the nights and the ends of the walk
	prestige  []int32
	local     []int32 // scratch for Induced
	days      int
	cost      float64
}

// newWindowPass cuts the walk into the strands of so many windows. It is given the window of each city.
func newWindowPass(in *problem.Instance, from problem.Answer, windowOf []int, count int, clock *anneal.Clock, rng *anneal.Random, parts Parts) *windowPass {
	n := in.Cities()
	w := &windowPass{
		Instance: in, rng: rng, parts: parts, old: from, dayOf: make([]int32, len(from.Walk)+1), strandsOf: make([][]int, count),
		claims: make([]float64, count), prestige: slices.Clone(from.Prestige), local: num.Filled(n, -1), days: from.Days, cost: float64(from.Cost),
	}
	for i, city := range from.Walk {
		if at := windowOf[city]; i == 0 || at != windowOf[from.Walk[i-1]] {
			w.strands, w.strandsOf[at] = append(w.strands, strand{from: i}), append(w.strandsOf[at], len(w.strands))
		}
		last := &w.strands[len(w.strands)-1]
		last.to, last.walk = i+1, from.Walk[last.from:i+1]
	}
	for _, i := range append(problem.DayStarts(from.Walk, n), int32(len(from.Walk)-1)) {
		w.dayOf[i+1]++
		w.claims[windowOf[from.Walk[i]]] += 1 / float64(from.Days+1)
	}
	for i := range from.Walk {
		w.dayOf[i+1] += w.dayOf[i]
	}
	clock.Spend(100*n + 30*len(from.Walk))
	return w
}

func (w *windowPass) answer() problem.Answer {
	walk := make([]int32, 0, len(w.old.Walk)+w.Cities()/16)
	for _, s := range w.strands {
		walk = append(walk, s.walk...)
	}
	return problem.NewAnswer(walk, w.prestige)
}

// throughWindows anneals windows of about the given size, for about the given time in all. Half of it goes to those with
// a night or an end of the walk, where a day may be saved.
func throughWindows(in *problem.Instance, from problem.Answer, b anneal.Budget, rng *anneal.Random, parts Parts, size int, heat, seconds float64) problem.Answer {
	n, order := in.Cities(), from.Order()
	shift, windowOf := rng.Below(size), make([]int, n)
	for r, city := range order {
		windowOf[city] = (r + shift) / size
	}
	w := newWindowPass(in, from, windowOf, (n-1+shift)/size+1, b.Clock, rng, parts)
	for at := 0; at < len(w.claims) && !b.Over(); at++ {
		cities := order[max(0, at*size-shift):min(n, (at+1)*size-shift)]
		own := b.Next(seconds * (w.claims[at] + float64(len(cities))/float64(n)) / 2)
		w.anneal(at, cities, b.Clock, func(s *stretch) { s.improve(own, &w.days, &w.cost, heat) })
	}
	return w.answer()
}

// isCrowded reports whether a window has too many strands to be annealed.
func (w *windowPass) isCrowded(window int) bool { return len(w.strandsOf[window]) > mostStrands }

// anneal lets a search improve one window as a stretch. Its cities are listed by rank.
func (w *windowPass) anneal(window int, cities []int32, clock *anneal.Clock, search func(*stretch)) {
	strands, own := w.strands, w.strandsOf[window]
	if len(cities) < fewestRanks || w.isCrowded(window) {
		return
	}
	g, heights := w.Induced(cities, w.local), make([]float64, len(cities))
	for r, city := range cities {
		w.local[city], heights[r] = int32(r), float64(w.prestige[city])
	}
	walk, heights, exits := w.contract(strands, own, heights)
	for _, city := range cities {
		w.local[city] = -1
	}
	for g.Cities() < len(heights) {
		g.First = append(g.First, int32(len(g.To)))
	}
	s := newStretch(g, heights[:len(cities)], heights[len(cities):], clock, w.rng, w.parts)
	s.allows = s.keepsStandIns
	s.setState(walk, graph.NewSets(len(cities)))
	search(s)

	for r, v := range s.best.order {
		w.prestige[cities[v]] = int32(heights[r])
	}
	rest := s.best.walk
	for i, at := range own {
		rest = rest[slices.IndexFunc(rest, s.ranked):]
		end := len(rest)
		if i < len(exits) {
			end = slices.Index(rest, exits[i])
		}
		strands[at].walk = make([]int32, end)
		for k, v := range rest[:end] {
			strands[at].walk[k] = cities[v]
		}
		rest = rest[end:]
	}
}

// contract returns the walk through a window, the heights with the stand-ins' added, and the stand-in after each strand.
func (w *windowPass) contract(strands []strand, own []int, heights []float64) (walk []int32, _ []float64, exits []int32) {
	middle := (heights[0] + heights[len(heights)-1]) / 2
	standIn := func(height float64) int32 {
		heights = append(heights, height)
		return int32(len(heights) - 1)
	}
	var sides, lastSeen [2]int32
	// side returns the stand-in for where a visit lies. A day that was there already needs no night, so it gets another.
	side := func(visit, step int) int32 {
		k := 0
		if float64(w.prestige[w.old.Walk[visit]]) > middle {
			k = 1
		}
		if sides[k] == 0 || lastSeen[k] == w.dayOf[step] {
			sides[k] = standIn(middle)
		}
		lastSeen[k] = w.dayOf[step]
		return sides[k]
	}
	beside := func(visit int) int32 { return standIn(float64(w.prestige[w.old.Walk[visit]])) }
	for i, at := range own {
		s := strands[at]
		if i > 0 && w.dayOf[strands[own[i-1]].to] != w.dayOf[s.from] {
			night := standIn(middle)
			walk = append(walk, night, standIn(middle), night, side(s.from-1, s.from))
		} else if i == 0 && s.from > 0 {
			walk = append(walk, side(s.from-1, s.from))
		}
		if s.from > 0 {
			walk = append(walk, beside(s.from-1))
		}
		for _, city := range s.walk {
			walk = append(walk, w.local[city])
		}
		if s.to < len(w.old.Walk) {
			exits = append(exits, beside(s.to))
			walk = append(walk, exits[i], side(s.to, s.to))
		}
	}
	return walk, heights, exits
}

// keepsStandIns reports whether the proposal leaves the stand-ins in their order, so that the strands stay apart.
func (s *stretch) keepsStandIns() bool {
	old := s.walk[s.from:s.until]
	s.Spend(len(old))
	for _, city := range s.middle {
		if s.ranked(city) {
			continue
		}
		for s.ranked(old[0]) {
			old = old[1:]
		}
		if old[0] != city {
			return false
		}
		old = old[1:]
	}
	return true
}
