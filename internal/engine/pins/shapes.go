package pins

import (
	"cmp"
	"math"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/num"
	"taxi/internal/problem"
)

// A shape is a backbone city with its bush, less the cities' names. It takes a run of ranks.
type shape struct {
	parent  []int32   // by place in preorder; the backbone city is 0
	layouts [][]int32 // a few good ones: how far above the lowest rank each city lies

	stall // what the current try knows of it
}

func (s *shape) size() int { return len(s.parent) }

// A terrain is the sorted values, and the shapes that have been laid on them.
type terrain struct {
	*anneal.Clock
	values, floors []float64
	shapes         map[uint64]*shape // by the sum of the scrambled keys of its kids
	narrowest      map[int][]int32   // by size: lowest ranks, from that where so many values lie closest
}

func newTerrain(values []float64, clock *anneal.Clock) *terrain {
	return &terrain{clock, values, problem.Floors(values), map[uint64]*shape{}, map[int][]int32{}}
}

// shapesOf returns the shape of each city of the core that has a bush, but for the ends. It sorts each city's kids by their
// shapes, so that bushes of one shape have the same preorder.
func (t *terrain) shapesOf(f *forest) []*shape {
	key, shapes := make([]uint64, f.Cities()), make([]*shape, f.Cities())
	name := func(v int32) {
		slices.SortFunc(f.kids[v], func(a, b int32) int { return cmp.Compare(key[a], key[b]) })
		for _, kid := range f.kids[v] {
			key[v] += num.Scramble(key[kid])
		}
	}
	for _, v := range f.peeled {
		name(v)
	}
	for v := range int32(f.Cities()) {
		if f.hangs[v] || len(f.kids[v]) == 0 || v == f.first || v == f.last {
			continue
		}
		name(v)
		if t.shapes[key[v]] == nil {
			t.shapes[key[v]] = t.newShape(f, v)
		}
		shapes[v] = t.shapes[key[v]]
	}
	return shapes
}

// newShape samples layouts in which each kid's tree lies in one piece, below or above its parent. It keeps those that are
// best on even gaps.
func (t *terrain) newShape(f *forest, root int32) *shape {
	s, cities, placeOf := &shape{}, f.kids.Preorder(nil, root), map[int32]int32{}
	s.parent = make([]int32, len(cities))
	even := make([]float64, len(cities)+2)
	for i, v := range cities {
		placeOf[v], even[i+2] = int32(i), float64(i+2)
	}
	even[1] = 1
	sizes := num.Filled(len(cities), 1)
	for i := len(cities) - 1; i >= 0; i-- {
		for _, kid := range f.kids[cities[i]] {
			s.parent[placeOf[kid]] = int32(i)
			sizes[i] += sizes[placeOf[kid]]
		}
	}
	samples := min(layoutSamples, 1+sampledCities/len(cities))
	for range samples {
		layout := s.randomLayout(sizes, f.rng)
		mirror := make([]int32, len(layout))
		for i, place := range layout {
			mirror[i] = int32(len(layout)-1) - place
		}
		s.layouts = append(s.layouts, layout, mirror)
	}
	slices.SortFunc(s.layouts, func(a, b []int32) int {
		return cmp.Or(cmp.Compare(s.cost(a, even), s.cost(b, even)), slices.Compare(a, b))
	})
	s.layouts = slices.CompactFunc(s.layouts, slices.Equal)
	s.layouts = slices.Clone(s.layouts[:min(len(s.layouts), keptLayouts)])
	t.Spend(500 * samples * len(cities))
	return s
}

// randomLayout gives each tree a run of ranks, from the top down. A kid takes the lowest or the highest part of what its
// parent's run has left, and the parent gets the one rank that remains. Most kids keep to the side away from the backbone.
func (s *shape) randomLayout(sizes []int32, rng *anneal.Random) []int32 {
	low, high, below := make([]int32, s.size()), make([]int32, s.size()), make([]bool, s.size())
	high[0] = sizes[0]
	for i := 1; i < s.size(); i++ {
		p := s.parent[i]
		below[i] = below[p] != rng.OneIn(3)
		if below[i] {
			low[i], high[i] = low[p], low[p]+sizes[i]
			low[p] = high[i]
		} else {
			low[i], high[i] = high[p]-sizes[i], high[p]
			high[p] = low[i]
		}
	}
	return low
}

// cost returns that of driving a layout. The values are those of its ranks, with one more on either side.
func (s *shape) cost(layout []int32, values []float64) float64 {
	own := values[1:]
	cost := num.Square(own[layout[0]]-values[0]) + num.Square(own[s.size()]-own[layout[0]])
	for i := 1; i < len(layout); i++ {
		cost += 2 * num.Square(own[layout[i]]-own[layout[s.parent[i]]])
	}
	return cost
}

// bestLayout returns the best layout of a shape on the ranks from low, and what it adds to the least cost.
func (t *terrain) bestLayout(s *shape, low int) (best []int32, excess float64) {
	high, least := low+s.size(), math.Inf(1)
	if high >= len(t.values) {
		return s.layouts[0], least
	}
	for _, layout := range s.layouts {
		if cost := s.cost(layout, t.values[low-1:]); cost < least {
			best, least = layout, cost
		}
	}
	t.Spend(10 + 3*len(s.layouts)*s.size())
	return best, least - (t.floors[high] - t.floors[low-1])
}

func (t *terrain) excess(s *shape, low int) float64 {
	_, excess := t.bestLayout(s, low)
	return excess
}

// span returns how far apart the values of so many ranks from low lie. A shape is cheap only where that is little.
func (t *terrain) span(size, low int) float64 { return t.values[low+size-1] - t.values[low] }

// narrowestRanks lists the lowest ranks that a shape of some size could have, by their span. Of a large shape it lists only the best.
func (t *terrain) narrowestRanks(size int) []int32 {
	if t.narrowest[size] == nil {
		lows := graph.NewSets(max(1, len(t.values)-size))[1:]
		lows = num.SortedBy(lows, func(low int32) int32 { return int32(t.span(size, int(low))) })
		t.narrowest[size] = slices.Clone(lows[:min(len(lows), 2*len(t.values)/size)])
		t.Spend(20 * len(lows))
	}
	return t.narrowest[size]
}
