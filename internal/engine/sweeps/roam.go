package sweeps

import (
	"math"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/num"
)

// A roamer covers a map in as few days as it can, whatever the steps cost.
type roamer struct {
	*graph.Graph
	rng    *anneal.Random
	wanted []bool  // no day has passed it yet, and it is in no pendant tree
	barred []bool  // today's search has used it, or has found that it leads to no wanted city
	before []int32 // the city from which today's search came to it
	gain   []int32 // how many wanted cities lie on the way there
	metBy  []int32 // the latest look around that met it
	looks  int32
	queue  []int32
}

// roam returns a route from a city through all but the pendant trees, or through as much as there is time for. It ends at
// another city, unless that is nowhere. Each day takes about O(m), so it gives up once it is on course for too many.
func roam(g *graph.Graph, from, to int32, b anneal.Budget, rng *anneal.Random) (route []int32, ok bool) {
	n, left := g.Cities(), int32(0)
	r := roamer{Graph: g, rng: rng, wanted: make([]bool, n), barred: make([]bool, n), before: make([]int32, n), gain: make([]int32, n), metBy: make([]int32, n)}
	degree, _ := g.Peel()
	for v, roads := range degree {
		if roads > 0 && int32(v) != from {
			r.wanted[v], left = true, left+1
		}
	}
	route = []int32{from}
	for days, head := 1, from; left > 0 && !b.Over(); days++ {
		day, ok := r.day(b, head)
		if !ok {
			return nil, false
		}
		for _, v := range day {
			route, r.wanted[v], head = append(route, v), false, v
		}
		// A day that is cut off may have gained nothing. Past the limit, the few cities that are left become excursions.
		gain := max(1, r.gain[head])
		if left -= gain; days == mostRoamingDays {
			break
		} else if tellingDays <= days && days <= lastTellingDay && left/gain > mostRoamingDays && !b.Over() {
			return nil, false
		}
	}
	if to != nowhere {
		distance, _ := g.Distances(to)
		for v := route[len(route)-1]; v != to; route = append(route, v) {
			v = g.Nearer(v, distance)
		}
	}
	return route, true
}

// day returns a path that leads on from a city, through many wanted ones. It is a depth-first search, which always heads
// for the nearest wanted city and backs out of dead ends. Of all the paths in its tree, it takes the one that gains most.
// It reports false if that takes many scans of the map, as it does where it backs out to a hub again and again.
func (r *roamer) day(b anneal.Budget, start int32) (path []int32, ok bool) {
	clear(r.barred)
	b.Spend(len(r.barred))
	r.barred[start], r.before[start], r.gain[start] = true, nowhere, 0
	best, mostWork := start, b.Work+int64(mostDayWork*(len(r.barred)+len(r.To)))
	for head := start; head != nowhere && !b.Over(); {
		if b.Work > mostWork {
			return nil, false
		}
		next := r.lookAround(b.Clock, head)
		if next == nowhere {
			head = r.before[head]
			continue
		}
		for v := next; v != head; v = r.before[v] {
			r.barred[v], r.gain[v] = true, r.gain[head]
		}
		r.gain[next]++
		if head = next; r.gain[head] > r.gain[best] {
			best = head
		}
	}
	for v := best; v != start; v = r.before[v] {
		path = append(path, v)
	}
	slices.Reverse(path)
	return path, true
}

// lookAround searches breadth first for the nearest wanted city, and notes the way there. If there is none, it bars all
// that it has met, so no city is searched in vain twice in a day.
func (r *roamer) lookAround(clock *anneal.Clock, head int32) int32 {
	r.looks++
	r.queue = append(r.queue[:0], head)
	for i := 0; i < len(r.queue); i++ {
		v, best, least := r.queue[i], int32(nowhere), math.Inf(1)
		clock.Spend(10 + 5*r.Degree(v))
		for _, u := range r.Near(v) {
			if r.barred[u] || r.metBy[u] == r.looks {
				continue
			}
			r.metBy[u], r.before[u], r.queue = r.looks, v, append(r.queue, u)
			if r.wanted[u] {
				if rating := r.rating(clock, u) + r.rng.Float(); rating < least {
					best, least = u, rating
				}
			}
		}
		if best != nowhere {
			return best
		}
	}
	for _, v := range r.queue {
		r.barred[v] = true
	}
	return nowhere
}

// rating is lowest for the city with the fewest ways on, as that is the likeliest to be stranded (Warnsdorff's rule).
// A dead end comes last.
func (r *roamer) rating(clock *anneal.Clock, v int32) float64 {
	if r.Degree(v) > fewRoads {
		return num.Square(fewRoads)
	}
	clock.Spend(5 * r.Degree(v))
	ways := 0
	for _, u := range r.Near(v) {
		if !r.barred[u] {
			ways++
		}
	}
	if ways == 0 {
		return 2 * num.Square(fewRoads)
	}
	return float64(ways)
}
