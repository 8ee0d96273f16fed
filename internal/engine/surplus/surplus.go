// Package surplus takes up the cities that no path can reach, before the rest is routed.
//
// Take a set of cities with no road between any two: the large side. A path must pass another city between two of those, so
// if the large side outnumbers all others, it misses the surplus. A bead is a number of short paths side by side, between
// two cities of the small side, its joints. With k paths it holds k - 1 more of the large side than of the small. So one chain
// of beads, driven k times in k days, takes up any surplus, and what is left is balanced (chain.go).
//
// A chain takes about O(√n) for each bead on a random map, and less where cycles are short.
package surplus

import (
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/num"
	"taxi/internal/problem"
)

// The settings that were chosen by benchmark.
const (
	leavesPerSurplus = 4 // with more, the days that a chain saves are not worth what the bushes lose by lying anywhere
	extraPasses      = 3 // that are tried beyond the fewest
	mostPasses       = 40
	mostReached      = 20_000 // cities, in the search for one bead
	mostRefused      = 12     // beads that would leave a neighbour too few roads
	spareBackUps     = 40     // of a chain, and one more for each few beads:
	beadsPerBackUp   = 8
	longestBackUp    = 3 // beads
)

// A Beader makes chains on one map.
type Beader struct {
	*problem.Search
	*anneal.Clock
	rng *anneal.Random

	pendants   graph.Forest
	coreDegree []int32 // 0 in a pendant tree
	large      []bool  // by city of the core
	surplus    int
	small      int // cities on that side
	leaves     int
	tries      int
	bead       beadSearch
}

// A Try is an opening with a chain.
type Try struct {
	problem.Opening
	Forecast problem.Score // with a day for each city of the surplus that is left
}

// New returns nil unless the map has a surplus that is worth a chain. It takes O(n + m).
func New(s *problem.Search, clock *anneal.Clock, rng *anneal.Random) *Beader {
	b := &Beader{Search: s, Clock: clock, rng: rng, leaves: s.Leaves()}
	b.coreDegree, _ = s.Peel()
	distance, _ := s.Distances(0)
	core := slices.DeleteFunc(graph.NewSets(s.Cities()), func(v int32) bool { return b.coreDegree[v] == 0 })
	// The sides of a bipartite map lie at even and at odd distances. Elsewhere, cities with few roads are the best guess.
	for _, key := range []func(v int32) int32{
		func(v int32) int32 { return distance[v] % 2 },
		func(v int32) int32 { return 1 - distance[v]%2 },
		func(v int32) int32 { return b.coreDegree[v] },
	} {
		if large, count := b.IndependentSet(num.SortedBy(core, key)); 2*count-len(core) > b.surplus {
			b.large, b.surplus, b.small = large, 2*count-len(core), len(core)-count
		}
	}
	clock.Spend(15 * len(s.To))
	if b.surplus < 2 || b.surplus*leavesPerSurplus < b.leaves || b.surplus > mostPasses*b.small {
		return nil
	}
	b.pendants, _ = s.Pendants()
	b.bead = newBeadSearch(s.Cities())
	return b
}

// Try returns the best of a few chains, with ever more passes until one takes up all of the surplus. It reports false if
// none takes up half: the days that it saves would not pay for its long steps.
func (b *Beader) Try(budget anneal.Budget) (best Try, ok bool) {
	b.tries++
	fewest := 2 + b.surplus/b.small
	for passes := fewest; passes <= fewest+extraPasses && !budget.Over(); passes++ {
		c := b.newChain(passes)
		left := c.grow(budget)
		if len(c.beads) == 0 || c.passes < 2 {
			break
		}
		if 2*left > c.wanted {
			continue
		}
		if try := c.opening(left); !ok || try.Forecast.Less(best.Forecast) {
			best, ok = try, true
		}
		if left == 0 {
			break
		}
	}
	return best, ok
}

// opening drives the chain. The last pass goes up, to the rest, and the first covers only the beads that have a path for it.
// The chain takes the end of the values where it costs less.
func (c *chain) opening(surplusLeft int) Try {
	o := problem.Opening{Trips: map[int32][]int32{}}
	turned := false
	for pass := range c.passes {
		var way []int32
		for _, bead := range c.beads {
			if at := pass - (c.passes - len(bead)); at >= 0 {
				way = append(way[:max(0, len(way)-1)], bead[at]...)
			}
		}
		falls := (c.passes-pass)%2 == 0
		if falls {
			slices.Reverse(way)
		}
		if len(way) > 0 {
			o.Walk = append(o.Walk[:max(0, len(o.Walk)-1)], way...)
		}
		if falls && !turned && len(way) > 0 {
			o.Walk, turned = append(o.Walk[:len(o.Walk)-1], c.turn...), true
		}
	}
	o.Order = c.order()
	for v := range int32(c.Cities()) {
		if c.coreDegree[v] > 0 && len(c.pendants[v]) > 0 && v != c.last && v != c.turn[0] {
			o.Trips[v] = c.pendants.Tour(nil, v)
		}
	}
	rising, falling := c.cost(o, c.Values), c.cost(o, mirrored(c.Values))
	o.Falling = falling < rising
	c.Spend(40 * c.Cities())
	return Try{o, problem.Score{Days: c.passes + max(0, c.leaves-2) + surplusLeft, Cost: min(rising, falling)}}
}

// order lists the chain's cities but for its last joint. Those of a bead go by how far along their paths they lie.
func (c *chain) order() []int32 {
	const parts = 1 << 8
	order := problem.VisitingOrder(c.turn, c.Cities())
	slices.Reverse(order)
	along := make([]int32, c.Cities())
	for _, bead := range c.beads {
		from := len(order)
		for _, path := range bead {
			for i, v := range path[1 : len(path)-1] {
				order, along[v] = append(order, v), int32(parts*(i+1)/(len(path)-1))
			}
		}
		slices.SortFunc(order[from:], func(u, v int32) int { return int(along[u] - along[v]) })
		order = append(order, bead.end())
	}
	return order[:len(order)-1]
}

// cost returns that of an opening on some values, with the least for the rest.
func (c *chain) cost(o problem.Opening, values []int32) uint64 {
	prestige := num.Filled(c.Cities(), values[len(o.Order)])
	for rank, v := range o.Order {
		prestige[v] = values[rank]
	}
	return problem.NewAnswer(o.Walk, prestige).Cost + problem.LeastCost(values[len(o.Order):])
}

// mirrored returns the values as they rise when read from the top down.
func mirrored(values []int32) []int32 {
	mirror, top := make([]int32, len(values)), len(values)-1
	for r := range mirror {
		mirror[r] = values[top] - values[top-r]
	}
	return mirror
}
