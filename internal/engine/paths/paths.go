// Package paths looks for a Hamiltonian path, which with the sorted values along it is an optimal answer.
//
// It grows a cover from the forced roads and pairs its loose ends until two are left (package cover). That gives one
// path and some rings: the pieces. It then merges them by alternating trails (merge.go), each priced by the pieces that
// it would leave (pieces.go). The price of a piece rises whenever it is attacked, so a ring that resists is at last
// traded for several new ones, and does not come back: a cut constraint in the form of a penalty. A merge that stalls
// starts afresh. Every other try first shrinks the map's triangles (triangles.go), unless it begins with a cover of the
// map's towns (towns.go).
//
// A try takes about O(m log n) on most maps with a path. The search is not complete, and proves nothing if it fails.
package paths

import (
	"taxi/internal/anneal"
	"taxi/internal/cover"
	"taxi/internal/graph"
	"taxi/internal/linked"
	"taxi/internal/problem"
)

const none, firstNode = linked.None, linked.FirstNode

// Parts are the ways of searching that a finder can do without. The zero value has none.
type Parts struct {
	townCover func(*Finder, *anneal.Clock) func(anneal.Budget, linked.Rings)
}

// A Finder searches one map, in as many slices of time as it is given.
type Finder struct {
	*problem.Search
	rng       *anneal.Random
	networks  [2]network                        // tries take turns: a path that ends in a triangle may be lost when that shrinks
	network   *network                          // of the try under way
	townCover func(anneal.Budget, linked.Rings) // nil if the map has no towns
	cityOf    []int32                           // by node; they are numbered breadth first, so that neighbours lie close in memory
	tries     int
	merger    *merger // of the try under way, if any
	patience  int64   // the work without progress after which a try is given up
	unpaired  int     // tries in a row that were left with more than two loose ends

	// Fewest is the least number of pieces that a try has come to, or 0 if none has got as far as merging.
	Fewest int
}

// New prepares a search in O(m log m).
func New(s *problem.Search, clock *anneal.Clock, rng *anneal.Random, parts Parts) *Finder {
	_, order := s.Distances(0)
	f := &Finder{Search: s, rng: rng, cityOf: append(make([]int32, firstNode), order...), patience: firstPatience}
	plain := s.Renumbered(order, firstNode)
	f.networks = [2]network{{Graph: plain}, shrink(&plain)}
	if parts.townCover != nil {
		f.townCover = parts.townCover(f, clock)
	}
	return f
}

// Find offers a path if it finds one within the budget. It gives up sooner if the map seems to have no cover with
// only two loose ends.
func (f *Finder) Find(b anneal.Budget) {
	for !f.Over(b) && f.unpaired < mostUnpaired {
		if f.merger == nil {
			f.begin(b)
			continue
		}
		m := f.merger
		m.merge(b, f.patience)
		if f.Fewest == 0 || m.fewest < f.Fewest {
			f.Fewest = m.fewest
		}
		if m.fewest == 1 {
			walk := f.network.expand(m.order)
			for i, v := range walk {
				walk[i] = f.cityOf[v]
			}
			f.Offer(f.AssignAlong(walk))
			return
		}
		if !b.Over() {
			f.merger, f.patience = nil, f.patience+f.patience/4
		}
	}
}

// begin starts a try, unless its loose ends will not pair.
func (f *Finder) begin(b anneal.Budget) {
	f.tries++
	byTowns := f.townCover != nil && f.tries%plainTries != 0
	if f.network = &f.networks[f.tries%2]; byTowns {
		f.network = &f.networks[0]
	}
	links := make(linked.Rings, f.network.Cities())
	if byTowns {
		f.townCover(b, links)
	}
	if c := newCover(&f.network.Graph, links, b.Clock, f.rng); pair(b, c) {
		f.merger, f.unpaired = newMerger(c, f.rng), 0
	} else if !b.Over() {
		f.unpaired += c.Ends/2 - 1
	}
}

// newCover grows a cover from some links.
func newCover(g *graph.Graph, links linked.Rings, clock *anneal.Clock, rng *anneal.Random) *cover.Trails {
	region := make([]int32, g.Cities())
	region[none] = -1
	c := cover.New(g, links, region, clock, rng)
	c.Grow()
	return cover.NewTrails(c)
}

// pair reports whether it could pair all loose ends but two. The more that resist, the less likely it is that they are
// only hidden from each other, and the sooner it gives up.
func pair(b anneal.Budget, c *cover.Trails) bool {
	for idle := 0; c.Ends > 2 && idle*(c.Ends-2) < idlePairings && !b.Over(); idle++ {
		before := c.Ends
		c.Pair(b, 2)
		if c.Ends < before {
			idle = -1
		}
	}
	return c.Ends <= 2
}
