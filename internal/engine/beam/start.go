package beam

import (
	"math"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/num"
)

// How a run begins.

// An ending is a city where the walk could begin or end, and how good that would be.
type ending struct {
	city   int32
	rating float64
}

// begin lets the beliefs converge, and offers the ways to start.
func (r *run) begin(b, most anneal.Budget) {
	w, p := r.network, r.part
	if r.first >= 0 {
		w.head = p.nodeOf[r.first]
		r.inspector.cutPockets(p.nodes())
	}
	for round := 0; round < 2 || len(w.queue) > 0 && round < firstRounds && !b.Over(); round++ {
		w.updateAwake(firstTolerance)
	}
	w.propagate(1, 0)
	for r.inspector.cutRing() && !b.Over() {
		w.propagate(firstTolerance, mostUpdates)
		w.calm()
	}
	root := r.plant()
	load, climbs := num.Sum(r.loads), climbsPerCity*len(p.names)
	for _, city := range r.starts() {
		if climbs < 0 || r.ends != nil && most.Over() {
			break // each leaf of a deep tree climbs all of it
		}
		v, blocks := p.nodeOf[city], p.climb(city, r.catalogue)
		for _, s := range blocks {
			climbs -= 1 + len(s.kids)
		}
		c := candidate{from: root, key: headKey(-2 - city), head: v, start: city, shape: blocks[len(blocks)-1], front: r.before}
		c.load = load - r.loads[v] + r.load(c.shape)
		placed := int32(0)
		for _, s := range blocks[:len(blocks)-1] {
			c.front, placed = r.advance(&c.front, s, r.low+placed, r.day), placed+s.size
		}
		r.Spend(100 * len(blocks))
		logCount := 0.0
		if r.first < 0 {
			logCount = math.Log(w.asEnd(v) / w.tallies[v].sum)
		}
		r.rate(&c, placed, logCount)
		// A walk that ends here has no choice of place for the head's block.
		r.ends = append(r.ends, ending{p.names[city], c.rating + r.excess(c.shape, r.low+placed) - r.pendant*r.price(c.shape)})
		if r.admits(placed, c.rating) {
			r.push(placed, &c)
		}
	}
}

// starts lists the cities at which the walk may begin, the deepest in their pendant trees first.
func (r *run) starts() (cities []int32) {
	if r.first >= 0 {
		return []int32{r.first}
	}
	p := r.part
	for city := range int32(len(p.names)) {
		atLast := p.nodeOf[city] == r.network.last && p.nodes() > 1
		crowded := p.parent[city] >= 0 && len(p.shapes[p.parent[city]].kids) > widestClimb
		if p.shapes[city].size == 1 && !atLast && !crowded {
			cities = append(cities, city)
		}
	}
	slices.SortFunc(cities, func(u, v int32) int { return int(p.depth[v] - p.depth[u]) })
	return cities
}
