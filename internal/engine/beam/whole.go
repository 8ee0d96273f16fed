package beam

import (
	"math"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/graph"
)

// whole solves the map afresh, and returns nil if that fails. A beam has the least choice at its end, so the first run
// begins at the end with the dearer gaps; later ones go either way. Where the beam dies, most of its way is kept, and the
// rest is solved from the other end.
func (e *Searcher) whole(b, most anneal.Budget, p prices, width float64) (_ route, downward bool) {
	n, downward := e.Cities(), e.rng.OneIn(2)
	if e.ends == nil {
		downward = e.down.dearness(0) > e.up.dearness(0)
	}
	t, old := e.oriented(e.best.route, downward)
	last, least := int32(old.blockAt(n-1)), math.Inf(1)
	city := old[last].city
	for _, end := range e.ends {
		if rating := end.rating + endNoise*p.heat*math.Log(-math.Log(e.rng.Float())); rating < least {
			city, least = end.city, rating
		}
	}
	first := e.newRun(task{terrain: t, section: old, first: -1, last: old.placeOf(city), width: width}, p)
	began := b.Time()
	found, done := first.solve(b, most)
	e.ends, e.stateTime = first.ends, (e.stateTime+(b.Time()-began)/(first.area+1))/2
	for keep, tries := len(found), 0; !done; tries++ {
		keep = found.blockAt(min(keep, e.connectedUpTo(found)) - (n-keep)/8 - shortestTail<<(2*tries))
		if keep == 0 || tries == mostTails || most.Over() {
			return nil, downward
		}
		rest := e.citiesAfter(found[:keep])
		other, _ := e.oriented(nil, !downward)
		var tail route
		wider := width * min(4, max(1, float64(n)/5/float64(len(rest))))
		tail, done = e.newRun(task{terrain: other, section: rest, first: -1, last: rest.placeOf(found[keep].city), width: wider}, p).solve(most.Share(tailShare), most)
		if done {
			found = append(found[:keep], tail.mirrored()...)
		}
	}
	_, found = e.oriented(found, downward)
	return found, downward
}

// citiesAfter lists the cities that the beginning of a route lacks.
func (e *Searcher) citiesAfter(beginning route) (rest route) {
	placed := make([]bool, e.Cities())
	for _, s := range beginning {
		placed[s.city] = true
	}
	for city, is := range placed {
		if !is {
			rest = append(rest, stop{city: int32(city)})
		}
	}
	return rest
}

// connectedUpTo returns the last block in the beginning of a route such that the cities from there on are connected.
func (e *Searcher) connectedUpTo(beginning route) int {
	sets, back, parts := graph.NewSets(e.Cities()), make([]bool, e.Cities()), 0
	all := slices.Concat(beginning, e.citiesAfter(beginning))
	e.clock.Spend(10 * len(e.To))
	for i := len(all) - 1; i > 0; i-- {
		v := all[i].city
		back[v] = true
		parts++
		for _, u := range e.Near(v) {
			if back[u] && sets.Unite(u, v) {
				parts--
			}
		}
		if i < len(beginning) && all[i].up == 0 && parts == 1 {
			return i
		}
	}
	return 0
}

func (r route) placeOf(city int32) int32 {
	return int32(slices.IndexFunc(r, func(s stop) bool { return s.city == city }))
}
