package sweeps

import (
	"math"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/num"
	"taxi/internal/problem"
)

// A weaver leads strands through the cities that they miss. Its one move draws a random way through a city, and puts that in
// the place of the piece of a strand between the way's ends. It makes the move if that lowers
//
//	the cost of the strands + the prices of the missed cities.
//
// A city's price rises at each move for as long as it is missed. So the cheap ways are taken first, and then the strands give up
// another city for it, and the hole moves about until it closes (Morris's breakout method, AAAI 1993).
type weaver struct {
	*graph.Graph
	*anneal.Clock
	rng             *anneal.Random
	heights, floors []float64 // by rank
	haste           float64   // prices rise so many times as fast as usual. It then ends far sooner, and on slightly dearer ways.

	strands []strand
	rank    []int32 // by city. Several may share one, until rerank is called.
	passes  []int32 // by city: the strands through it

	// Of the cover that is under way.
	missed  []int32
	urgency []float64 // by city: by how many ranks of a step its price has risen
	chanced []bool    // by city: it was not asked for, and may be dropped again
	touched []int32   // the cities that have any urgency, or were chanced on
	unit    float64   // what a step of one rank costs there
	rise    float64   // of the cost
	log     []rerouting
	logged  int // the cities in it

	way, wayRanks, old []int32 // scratch
	onWay              []bool
}

// A strand is a path that can be changed in the middle.
type strand struct {
	first int32
	next  []int32   // by city, or nowhere
	along []float64 // by city: a number that rises along the path, or 0 off it
}

// A rerouting replaces a piece of a strand by a way with the same ends.
type rerouting struct {
	*strand
	old, way []int32
	ranks    []int32 // that the cities of the way had before
}

// newWeaver has no strands yet. The order lists the cities by rank.
func newWeaver(g *graph.Graph, heights []float64, order []int32, clock *anneal.Clock, rng *anneal.Random) *weaver {
	n := g.Cities()
	w := &weaver{
		Graph: g, Clock: clock, rng: rng, heights: heights, floors: problem.Floors(heights), haste: 1,
		rank: make([]int32, n), passes: make([]int32, n), urgency: make([]float64, n),
		chanced: make([]bool, n), onWay: make([]bool, n),
	}
	w.setRanks(order)
	return w
}

// add lays one more strand, along a path of two cities or more.
func (w *weaver) add(path []int32) {
	s := strand{path[0], num.Filled(w.Cities(), nowhere), make([]float64, w.Cities())}
	for i, end := range [2]int32{path[0], path[len(path)-1]} {
		s.along[end] = float64(1 + i)
		w.passes[end]++
	}
	w.lay(&s, path)
	w.strands = append(w.strands, s)
	w.Spend(15 * w.Cities())
}

// lay puts a way into a strand, and lift takes one out. Its ends stay.
func (w *weaver) lay(s *strand, way []int32) {
	last := len(way) - 1
	from, step := s.along[way[0]], (s.along[way[last]]-s.along[way[0]])/float64(last)
	s.next[way[0]] = way[1]
	for i := 1; i < last; i++ {
		s.next[way[i]], s.along[way[i]] = way[i+1], from+step*float64(i)
		w.passes[way[i]]++
	}
}

func (w *weaver) lift(s *strand, way []int32) {
	for _, v := range way[1 : len(way)-1] {
		s.next[v], s.along[v] = nowhere, 0
		w.passes[v]--
	}
}

func (s *strand) cities() (path []int32) {
	for v := s.first; v != nowhere; v = s.next[v] {
		path = append(path, v)
	}
	return path
}

func (w *weaver) setRanks(order []int32) {
	for rank, v := range order {
		w.rank[v] = int32(rank)
	}
}

// rerank gives each city a rank of its own, and returns the cost of the strands.
func (w *weaver) rerank() (cost float64) {
	w.setRanks(num.SortedBy(graph.NewSets(w.Cities()), func(v int32) int32 { return w.rank[v] }))
	for _, s := range w.strands {
		for v, u := range s.next {
			if u != nowhere {
				cost += w.square(w.rank[v], w.rank[u])
			}
		}
	}
	w.Spend((20 + 5*len(w.strands)) * w.Cities())
	return cost
}

func (w *weaver) square(rank, other int32) float64 {
	return num.Square(w.heights[rank] - w.heights[other])
}

// cover reports whether it has led the strands through some cities, within so many moves and at so much cost. If not, they are
// as they were.
func (w *weaver) cover(b anneal.Budget, cities []int32, moves int, mostCost float64) bool {
	w.log, w.logged, w.rise, w.unit = w.log[:0], 0, 0, w.unitAt(int(w.rank[cities[0]]))
	w.missed = slices.DeleteFunc(append(w.missed[:0], cities...), w.isPassed)
	for ; len(w.missed) > 0 && moves > 0 && w.logged < mostLogged && !b.Over(); moves-- {
		u := w.rng.Pick(w.missed)
		if w.urgency[u] == 0 {
			w.touched = append(w.touched, u)
		}
		w.urgency[u] += w.haste * urgencyPerMove
		reach := firstReach + w.urgency[u]
		if w.rng.OneIn(movesPerClearing) { // a move nearby may make room for it
			u = w.rng.Pick(w.Near(w.rng.Pick(w.Near(u))))
		}
		w.reroute(&w.strands[w.rng.Below(len(w.strands))], u, reach)
	}
	for _, u := range w.touched {
		w.urgency[u], w.chanced[u] = 0, false
	}
	w.touched = w.touched[:0]
	if len(w.missed) == 0 && w.rise < mostCost {
		return true
	}
	for i := len(w.log) - 1; i >= 0; i-- {
		r := w.log[i]
		w.replace(r.strand, r.way, r.old)
		w.swapRanks(r.way, r.ranks)
	}
	return false
}

// unitAt returns the mean squared gap near a rank. It has a floor, since long steps do little harm where the gaps are far below the usual.
func (w *weaver) unitAt(rank int) float64 {
	last := len(w.floors) - 1
	low, high := max(0, rank-localRanks), min(last, rank+localRanks)
	return max((w.floors[high]-w.floors[low])/float64(high-low), leastUnit*w.floors[last]/float64(last), leastSquare)
}

// price returns what it costs to miss a city: as much as a step over firstReach ranks, and its urgency more.
func (w *weaver) price(v int32) float64 { return w.unit * num.Square(firstReach+w.urgency[v]) }

// reroute tries one move, for a city that is worth a step over so many ranks. It accepts a small loss by Metropolis' rule.
func (w *weaver) reroute(s *strand, v int32, reach float64) {
	way := s.trim(w.wander(s, v))
	if way == nil {
		return
	}
	old := s.piece(w.old[:0], way[0], way[len(way)-1], longestPiece+int(piecePerReach*reach)+2*len(way))
	w.old = old
	if w.Spend(100 + 8*len(old)); old[len(old)-1] != way[len(way)-1] || slices.Equal(old, way) {
		return
	}
	ranks := w.spread(s, way)
	rise, prices := 0.0, 0.0
	for i, u := range way[1:] {
		if rise += w.square(ranks[i], ranks[i+1]); w.isOwn(s, u) {
			prices -= w.price(u)
		}
	}
	for i, u := range old[1:] {
		if rise -= w.square(w.rank[old[i]], w.rank[u]); w.passes[u] == 1 {
			prices += w.price(u)
		}
	}
	if rise+prices >= w.unit*reach*w.rng.Slack() {
		return
	}
	w.rise += rise
	w.apply(rerouting{s, slices.Clone(old), slices.Clone(way), slices.Clone(ranks)})
}

// apply makes a move and logs it. It is given the new ranks, and logs the old.
func (w *weaver) apply(r rerouting) {
	for _, v := range r.way {
		if !w.isPassed(v) && !slices.Contains(w.missed, v) {
			w.chanced[v], w.touched = true, append(w.touched, v)
		}
	}
	w.replace(r.strand, r.old, r.way)
	w.swapRanks(r.way, r.ranks)
	w.log, w.logged = append(w.log, r), w.logged+len(r.old)+len(r.way)
	w.missed = slices.DeleteFunc(append(w.missed, r.old...), func(v int32) bool { return w.isPassed(v) || w.chanced[v] })
	w.Spend(200 + 20*(len(r.old)+len(r.way)))
}

func (w *weaver) replace(s *strand, old, way []int32) {
	w.lift(s, old)
	w.lay(s, way)
}

func (w *weaver) swapRanks(cities, ranks []int32) {
	for i, v := range cities {
		ranks[i], w.rank[v] = w.rank[v], ranks[i]
	}
}

func (w *weaver) isPassed(v int32) bool { return w.passes[v] > 0 }

// isOwn reports whether no other strand passes a city.
func (w *weaver) isOwn(s *strand, v int32) bool {
	return w.passes[v] == 0 || w.passes[v] == 1 && s.along[v] > 0
}

// wander returns a random path through a city. Each of its two arms is likely to end where it meets the strand. The more
// neighbours it looks at, the more closely it follows the ranks, and that number changes every few steps.
func (w *weaver) wander(s *strand, v int32) []int32 {
	w.way, w.onWay[v] = append(w.way[:0], v), true
	for range 2 {
		slices.Reverse(w.way)
		for choices, looks := 0, 0; choices < longestArm; {
			if looks == 0 || w.rng.OneIn(stepsPerLookCount) {
				looks = 1 << w.rng.Below(lookCounts)
			}
			u := w.nearest(w.way[len(w.way)-1], looks)
			if u == nowhere {
				break
			}
			w.way, w.onWay[u] = append(w.way, u), true
			if w.Degree(u) == 2 {
				continue
			}
			if choices++; s.along[u] > 0 && w.rng.Float() < landingChance {
				break
			}
		}
	}
	for _, u := range w.way {
		w.onWay[u] = false
	}
	w.Spend(40 * len(w.way))
	return w.way
}

// nearest looks at so many neighbours that are not on the way. It returns a missed one, or else the nearest in rank.
func (w *weaver) nearest(v int32, looks int) int32 {
	near, best, least := w.Near(v), int32(nowhere), int32(math.MaxInt32)
	for at, left := w.rng.Below(len(near)), len(near); left > 0 && looks > 0; left-- {
		if at++; at == len(near) {
			at = 0
		}
		if u := near[at]; !w.onWay[u] {
			looks--
			if far := max(w.rank[u]-w.rank[v], w.rank[v]-w.rank[u]) * min(1, w.passes[u]); far < least {
				best, least = u, far
			}
		}
	}
	return best
}

// trim returns the part of a path that runs from its earliest city on the strand to its latest, or nil. Whatever else it shares with the
// strand lies in the piece that it would replace, so the strand stays a path.
func (s *strand) trim(path []int32) []int32 {
	first, last, earliest, latest := 0, 0, math.Inf(1), 0.0
	for i, v := range path {
		if at := s.along[v]; at > 0 && at < earliest {
			first, earliest = i, at
		}
		if at := s.along[v]; at > latest {
			last, latest = i, at
		}
	}
	if latest-earliest < leastRoom*float64(len(path)) {
		return nil
	}
	if first > last {
		first, last = last, first
		slices.Reverse(path[first : last+1])
	}
	return path[first : last+1]
}

// piece appends the cities from one to a later one, but no more than so many.
func (s *strand) piece(list []int32, from, to int32, most int) []int32 {
	for ; from != to && len(list) < most; from = s.next[from] {
		list = append(list, from)
	}
	return append(list, from)
}

// spread returns ranks for the cities of a way. Its ends, and those that another strand passes, keep theirs. The others are
// spread evenly between those.
func (w *weaver) spread(s *strand, way []int32) []int32 {
	ranks, from := w.wayRanks[:0], 0
	for i, v := range way {
		if ranks = append(ranks, w.rank[v]); i < len(way)-1 && w.isOwn(s, v) {
			continue
		}
		for k := from + 1; k < i; k++ {
			ranks[k] = ranks[from] + int32(int(ranks[i]-ranks[from])*(k-from)/(i-from))
		}
		from = i
	}
	w.wayRanks = ranks
	return ranks
}
