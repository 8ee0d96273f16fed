package beam

import (
	"math"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/problem"
)

// whole solves the map afresh, and returns nil if that fails. A beam has the least choice at its end, so the first run
// begins at the end that is nearer to the dear gaps; later ones go either way. Where the beam dies, most of its way is kept, and the
// rest is solved from the other end.
//
// Much depends on the last city, which is fixed. It is that of a good route, more often as time goes on, or else one
// that a run the other way found promising to begin at.
func (e *Searcher) whole(b, most anneal.Budget, p prices, width float64) (_ route, downward bool) {
	n, downward := e.Cities(), e.rng.OneIn(2)
	if e.up.ends == nil && e.down.ends == nil {
		downward = e.down.earliness() > e.up.earliness()
	}
	t, old := e.oriented(e.pool[e.rng.Below(1+e.rng.Below(len(e.pool)))].route, downward)
	other, _ := e.oriented(nil, !downward)
	city := old[old.blockAt(n-1)].city
	if e.rng.Float() > provenEnds*e.all.Progress() {
		city = e.drawEnd(other.ends, p.heat, city)
	}
	job := task{terrain: t, section: old, first: -1, last: old.placeOf(city), width: width, mayStop: e.inTrial, alone: e.sketchTime > 0 && e.inTrial}
	if e.parts.sendScout != nil && e.inTrial && e.hurried() {
		job.prepare = func(r *run, b anneal.Budget) { e.parts.sendScout(e, r, b) }
	}
	first := e.newRun(job, p)
	began := b.Time()
	found, done := first.solve(b, most)
	t.ends = first.ends
	if first.pace.least == 1 && first.pace.first == 0 { // or else a scout has taken most of the time
		e.stateTime = (e.stateTime + (b.Time()-began)/(first.pace.area+1)) / 2
	}
	if 2*len(found) < n {
		most = b // there is little to save
	}
	if !done && e.inTrial {
		e.begun, e.begunFalls = slices.Clone(found), downward
	}
	for keep, tries := len(found), 0; !done; tries++ {
		if most.Left() < e.stateTime*float64(n-keep) {
			return nil, downward
		}
		keep = found.blockAt(min(keep, e.connectedUpTo(found)) - (n-keep)/8 - shortestTail<<(2*tries))
		if keep == 0 || tries == mostTails || most.Over() {
			return nil, downward
		}
		rest := e.citiesAfter(found[:keep])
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

// Unfinished returns as much as can be kept of a trial that did not get to the end, or false if that is little, or leaves more than
// so many cities.
func (e *Searcher) Unfinished(mostLeft int) (problem.Opening, bool) {
	found, n := e.begun, e.Cities()
	if 4*len(found) <= n || len(found) == n || n-len(found) > mostLeft {
		return problem.Opening{}, false
	}
	head := e.connectedUpTo(found)
	if head == 0 {
		return problem.Opening{}, false
	}
	t, _ := e.oriented(nil, e.begunFalls)
	walk, order := t.drive(found[:head+1], e.Cities())
	return problem.Opening{Walk: walk, Order: order[:head], Falling: e.begunFalls}, true
}

// drawEnd returns one of the cities, most likely one that is rated well, or the given one if there are none.
func (e *Searcher) drawEnd(ends []ending, heat float64, city int32) int32 {
	least := math.Inf(1)
	for _, end := range ends {
		if rating := end.rating + endNoise*heat*math.Log(-math.Log(e.rng.Float())); rating < least {
			city, least = end.city, rating
		}
	}
	return city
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
	e.all.Spend(10 * len(e.To))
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
