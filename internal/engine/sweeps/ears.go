package sweeps

import (
	"math"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/num"
	"taxi/internal/problem"
)

// An ear is a path that leaves the backbone and comes back to it further on.
type ear struct {
	from, to int32 // places on the backbone
	seed     int32 // the city that it was drawn for
	cities   []int32
	pass     int // the one that has room for it
}

// Ears drives the backbone of a tree walk several times, and offers that. Each pass after the first takes as many ears as
// fit beside one another, and so collects their bushes at no further day. That suits maps whose bushes are sparse and
// have short ways back. It takes about O(m) for each pass, and returns the given answer if more passes would not pay.
func Ears(s *problem.Search, base problem.Answer, b anneal.Budget, rng *anneal.Random, parts Parts) problem.Answer {
	if base.Days <= 2*s.Best.Bound.Days { // a second pass doubles the cost
		return base
	}
	walk, n := base.Uphill(), s.Cities()
	f, backbone := earFinder{&s.Graph, b.Clock, rng, num.Filled(n, -1), make([]bool, n)}, problem.Backbone(walk, n)
	for i, v := range backbone {
		f.place[v], f.taken[v] = int32(i), true
	}
	var ears []ear
	room := mostStrands * n // the places on all passes, which the long ears of a tangled map soon use up
	pace := b.Share(1)      // from now on
	for i, v := range walk {
		if pace.Progress() >= min(1, earSlack+float64(i)/float64(len(walk))) || room < 0 {
			return base
		}
		if !f.taken[v] {
			e := f.through(v)
			ears, room = append(ears, e), room-int(e.to-e.from)
		}
	}
	passes, score := shareOut(ears, n)
	if passes > 1 && parts.redraw != nil {
		ears, passes = parts.redraw(f, b, ears, passes, score)
	}
	if passes > 1 {
		b.Spend(100 * n * passes)
		base = driveEars(s.Instance, backbone, ears, passes)
		s.Offer(base)
	}
	return base
}

// An earFinder knows the backbone, and which cities beside it have an ear.
type earFinder struct {
	*graph.Graph
	*anneal.Clock
	rng   *anneal.Random
	place []int32 // by city: where on the backbone it is, or -1
	taken []bool
}

// through takes the best of some random ears through a city: a short one with many new cities. If it finds none, the
// ear has no cities.
func (f earFinder) through(v int32) (best ear) {
	least := math.MaxInt
	for tries := 0; tries < earTries || best.cities == nil && tries < mostEarTries; tries++ {
		path, fresh := f.wander(v)
		for range fewRoads {
			from, to := f.place[f.rng.Pick(f.Near(path[0]))], f.place[f.rng.Pick(f.Near(path[len(path)-1]))]
			if rating := int(to-from) - earCityWorth*fresh; from >= 0 && from < to && rating < least {
				best, least = ear{from: from, to: to, cities: path}, rating
			}
		}
	}
	for _, u := range best.cities {
		f.taken[u] = true
	}
	f.taken[v], best.seed = true, v
	return best
}

// wander returns a random path through a city that keeps off the backbone, and how many of its other cities are new.
func (f earFinder) wander(v int32) (path []int32, fresh int) {
	path = []int32{v}
	for range 2 {
		slices.Reverse(path)
		for range f.rng.Below(mostEarSteps >> f.rng.Below(4)) {
			f.Spend(15)
			u := f.rng.Pick(f.Near(path[len(path)-1]))
			if f.place[u] >= 0 || slices.Contains(path, u) || f.taken[u] && !f.rng.OneIn(oldCityOdds) {
				continue
			}
			path = append(path, u)
			if !f.taken[u] {
				fresh++
			}
		}
	}
	return path, fresh
}

// shareOut sorts the ears, gives each the first pass that has room for it, and returns the number of passes that promises
// the best score, with that score. Ears that cross can share a pass, which then goes back a little between them; nested ones cannot.
func shareOut(ears []ear, n int) (passes int, least float64) {
	slices.SortFunc(ears, func(a, b ear) int { return int(a.to - b.to) })
	var reach, closed [mostStrands + 1]int32 // by pass: the place that it has come to, and that which it cannot go back to
	var counts, costs [mostStrands + 1]float64
	passesOf := make([]uint16, n) // by city. An ear with no cities begins at place 0, and so fits no pass.
	for i := range ears {
		e := &ears[i]
		var busy uint16
		for _, v := range e.cities {
			busy |= passesOf[v]
		}
		for e.pass = 1; e.pass < mostStrands && (busy>>e.pass&1 != 0 || closed[e.pass] >= e.from || reach[e.pass] == e.to); {
			e.pass++
		}
		for _, v := range e.cities {
			passesOf[v] |= 1 << e.pass
		}
		reach[e.pass], closed[e.pass] = e.to, max(reach[e.pass], e.from)
		counts[e.pass]++
		costs[e.pass] += num.Square(float64(e.to-e.from)) / float64(len(e.cities)+1)
	}
	// An ear that is left out becomes an excursion.
	days, cost := float64(len(ears)), 0.0
	least = math.Inf(1)
	for pass := range mostStrands {
		days, cost = days+1-counts[pass], cost+float64(n)+costs[pass]
		if days*cost < least {
			passes, least = pass+1, days*cost
		}
	}
	return passes, least
}

// driveEars returns the walk of so many passes, with each ear's ranks spread evenly beside the backbone's.
func driveEars(in *problem.Instance, backbone []int32, ears []ear, passes int) problem.Answer {
	const parts = 16 // of a step on the backbone, in which places are counted here
	place := num.Filled(in.Cities(), -1)
	for i, v := range backbone {
		place[v] = parts * int32(i)
	}
	route := []int32{backbone[0]}
	for pass := range passes {
		var path []int32
		var at int32
		for _, e := range ears {
			if e.pass != pass {
				continue
			}
			for ; at > e.from; at-- {
				path = append(path, backbone[at])
			}
			path, at = append(append(path, backbone[at:e.from+1]...), e.cities...), e.to
			for i, v := range e.cities {
				place[v] = parts*e.from + parts*(e.to-e.from)*int32(i+1)/int32(len(e.cities)+1)
			}
		}
		path = append(path, backbone[at:]...)
		if pass%2 == 1 {
			slices.Reverse(path)
		}
		route = append(route, path[1:]...)
	}
	return byPlace(in, route, place)
}

// byPlace answers with a route and excursions to the cities that it lacks. It gives out the ranks by the cities' places, from
// whichever end is cheaper: the part that is driven most often belongs on the narrow gaps.
func byPlace(in *problem.Instance, route, place []int32) problem.Answer {
	walk := withExcursions(&in.Graph, route, place)
	order := problem.VisitingOrder(walk, in.Cities())
	slices.SortFunc(order, func(u, v int32) int { return int(place[u] - place[v]) })
	rising := problem.Assign(in.Values, walk, order)
	slices.Reverse(order)
	if falling := problem.Assign(in.Values, walk, order); falling.Less(rising.Score) {
		return falling
	}
	return rising
}

// withExcursions adds the cities that have no place to a route, depth first, and gives them that of where they hang.
func withExcursions(g *graph.Graph, route, place []int32) (walk []int32) {
	next := slices.Clone(g.First)
	for _, v := range route {
		for stack := []int32{v}; len(stack) > 0; {
			top := stack[len(stack)-1]
			walk = append(walk, top)
			for next[top] < g.First[top+1] && place[g.To[next[top]]] >= 0 {
				next[top]++
			}
			if next[top] == g.First[top+1] {
				stack = stack[:len(stack)-1]
				continue
			}
			u := g.To[next[top]]
			place[u], stack = place[v], append(stack, u)
		}
	}
	return walk
}
