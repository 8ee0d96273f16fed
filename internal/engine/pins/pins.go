// Package pins places the bushes first, each on ranks where it costs next to nothing. What is left has no bushes, so any
// Hamiltonian path through it is perfect. That suits maps with few leaves and many roads to choose from.
//
//  1. Peel the pendant trees, and hang each city that forced roads leave no way through (hang.go).
//  2. Work out what each shape of bush costs at each rank (shapes.go). A rank is cheap for a shape if it is among the best few
//     still ahead (market.go).
//  3. Grow the backbone from the first rank. Aim at the next cheap rank, and search depth first for a way that meets a bush of
//     that shape exactly there (steer.go). Forced roads keep the rest of the map passable.
//
// A try takes O(m) for each round of hanging, and some hundreds of steps for each bush.
package pins

import (
	"math"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/forcing"
	"taxi/internal/graph"
	"taxi/internal/problem"
)

// A Pinner makes tries on one map.
type Pinner struct {
	*problem.Search
	rng     *anneal.Random
	roads   *forcing.Roads
	terrain *terrain
	terms   terms   // of the best try
	best    float64 // its excess
}

// A Try is an opening whose rest has no bushes, but for the path at which the walk will end.
type Try struct {
	problem.Opening
	Forecast problem.Score // if the rest has a Hamiltonian path
}

// HasRoom reports whether a map leaves enough choice to steer by, in about O(n). A city with under three roads leaves none,
// and among many short cycles the backbone soon cuts a part of the map off.
func HasRoom(g *graph.Graph) bool {
	var bare, triangles float64
	for v := range int32(g.Cities()) {
		near := g.Near(v)
		if len(near) == 2 {
			bare++
		}
		if len(near) > 1 && g.Linked(near[0], near[len(near)-1]) { // one pair is sample enough
			triangles++
		}
	}
	n := float64(g.Cities())
	return bare < mostBare*n && triangles < mostTriangles*n
}

// New prepares for a map that is no tree.
func New(s *problem.Search, clock *anneal.Clock, rng *anneal.Random) *Pinner {
	return &Pinner{s, rng, forcing.New(&s.Graph, clock), newTerrain(s.Heights, clock), terms{firstHorizon, firstSpare}, math.Inf(1)}
}

// Try hangs and places the bushes anew, on terms near those of its best try. It reports false if it sticks. If the days
// alone could not beat a given score, it returns only their forecast.
func (p *Pinner) Try(b anneal.Budget, toBeat problem.Score) (Try, bool) {
	f, ok := hangBushes(p.roads, b, p.rng)
	if !ok {
		return Try{}, false
	}
	forecast := problem.Score{Days: f.tips() - 1, Cost: p.Best.Bound.Cost}
	if !forecast.Less(toBeat) {
		return Try{Forecast: forecast}, true
	}
	t := p.terms
	if !math.IsInf(p.best, 1) {
		t.horizon = min(lastHorizon, t.horizon*p.rng.Between(1/horizonJitter, horizonJitter))
		t.spare = max(leastSpare, t.spare*p.rng.Between(1/spareJitter, spareJitter))
	}
	g := newGrower(f, p.terrain, t)
	if bushes := g.left; !g.grow(b) && g.left > bushes/unplacedPart {
		return Try{}, false
	}
	g.tolerance = math.Inf(1)
	if !g.cruise(g.rank+1) && len(g.backbone) < 2 { // so that the last bush is behind the head
		return Try{}, false
	}
	opening, excess := g.opening()
	if excess <= p.best {
		p.terms, p.best = t, excess
	}
	forecast.Cost += uint64(excess)
	return Try{opening, forecast}, true
}

// opening returns the backbone so far with its bushes, and what all bushes are expected to add to the least cost.
func (g *grower) opening() (o problem.Opening, excess float64) {
	o.Trips = map[int32][]int32{}
	o.Walk = g.wayIn()
	o.Order = problem.VisitingOrder(o.Walk, g.Cities())
	var block []int32
	for _, v := range g.backbone[1 : len(g.backbone)-1] {
		o.Walk = g.kids.Tour(o.Walk, v)
		block = g.kids.Preorder(block[:0], v)
		low := len(o.Order)
		o.Order = append(o.Order, block...)
		if s := g.shapeOf[v]; s != nil {
			places, cost := g.terrain.bestLayout(s, low)
			for i, city := range block {
				o.Order[low+int(places[i])] = city
			}
			excess += cost
		}
	}
	o.Walk = append(o.Walk, g.head())
	for v, s := range g.shapeOf {
		if city := int32(v); s != nil && (!g.placed[city] || city == g.head()) {
			o.Trips[city] = g.kids.Tour(nil, city)
			excess += g.terrain.excess(s, 1+g.rng.Below(g.Cities()-s.size()-1))
		}
	}
	for v := g.last; len(g.kids[v]) > 0; v = g.deepestKid(v) {
		if trip := g.sideTrip(v); len(trip) > 1 {
			o.Trips[v] = trip
		}
	}
	g.Spend(30 * len(o.Walk))
	return o, excess
}

// wayIn drives the first city's bush, from its deepest leaf up to that city.
func (f *forest) wayIn() (way []int32) {
	v := f.first
	for ; len(f.kids[v]) > 0; v = f.deepestKid(v) {
		way = append(way, f.sideTrip(v)...)
	}
	way = append(way, v)
	slices.Reverse(way)
	return way
}

func (f *forest) deepestKid(v int32) int32 {
	return slices.MaxFunc(f.kids[v], func(a, b int32) int { return int(f.depth[a] - f.depth[b]) })
}

// sideTrip drives round a city's bush, but for its deepest kid.
func (f *forest) sideTrip(v int32) []int32 {
	trip, deepest := []int32{v}, f.deepestKid(v)
	for _, kid := range f.kids[v] {
		if kid != deepest {
			trip = append(f.kids.Tour(trip, kid), v)
		}
	}
	return trip
}
