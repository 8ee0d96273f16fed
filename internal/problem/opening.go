package problem

import (
	"maps"
	"slices"

	"taxi/internal/graph"
	"taxi/internal/num"
)

// An Opening is the first part of an answer: a walk that has taken up the awkward cities, or as far as an engine got in
// its time. The cities that it lacks must be connected, together with its last one, the head.
type Opening struct {
	Walk    []int32
	Order   []int32 // its cities but for the head, by rank
	Falling bool    // they take the highest ranks, from the top down

	// Trips are bushes that the rest need not know of. Each is a drive from a city of the rest and back to it, by that city.
	Trips map[int32][]int32
}

// handleCities is the length of the path that stands for an opening. No engine gives up so long a way as an end of the walk.
const handleCities = 64

// A Rest is what an opening leaves to solve, as a map of its own. Its first cities are the handle, a path that
// leads to the head. Its values rise from there, whichever way the opening's go.
type Rest struct {
	Instance
	opening Opening
	whole   *Instance
	cities  []int32 // by its own number, less the handle: the city on the whole map
}

// Rest returns what an opening leaves, in O(n + m). It reports false if that is not connected.
func (in *Instance) Rest(o Opening) (*Rest, bool) {
	n, head := in.Cities(), o.Walk[len(o.Walk)-1]
	r := &Rest{opening: o, whole: in, cities: []int32{head}}
	placed := make([]bool, n)
	for _, v := range o.Walk {
		placed[v] = true
	}
	for _, trip := range o.Trips {
		for _, v := range trip {
			placed[v] = placed[v] || v != trip[0]
		}
	}
	for v := range int32(n) {
		if !placed[v] {
			r.cities = append(r.cities, v)
		}
	}
	r.Graph = withHandle(in.Induced(r.cities, num.Filled(n, -1)))
	for rank := len(o.Order) - handleCities; len(r.Values) < r.Cities(); rank++ {
		r.Values = append(r.Values, r.height(max(0, rank)))
	}
	_, reached := r.Distances(0)
	return r, len(reached) == r.Cities()
}

// height returns the value that an opening's rank has in the rest.
func (r *Rest) height(rank int) int32 {
	values := r.whole.Values
	if r.opening.Falling {
		return values[len(values)-1] - values[len(values)-1-rank]
	}
	return values[rank]
}

// withHandle puts a path before city 0 of a map.
func withHandle(g graph.Graph) graph.Graph {
	long := graph.Graph{First: []int32{0}, To: append(make([]int32, 0, len(g.To)+2*handleCities), 1)}
	for v := int32(1); v < handleCities; v++ {
		long.First = append(long.First, int32(len(long.To)))
		long.To = append(long.To, v-1, v+1)
	}
	long.First = append(long.First, int32(len(long.To)))
	long.To = append(long.To, handleCities-1)
	for v := range int32(g.Cities()) {
		for _, u := range g.Near(v) {
			long.To = append(long.To, handleCities+u)
		}
		long.First = append(long.First, int32(len(long.To)))
	}
	return long
}

// Join returns the whole answer: the opening, and then an answer to the rest. It reports false unless that has an end at
// the handle's tip, and never comes back to the handle.
func (r *Rest) Join(a Answer) (Answer, bool) {
	inHandle := func(v int32) bool { return v < handleCities }
	walk, order := slices.Clone(a.Walk), a.Order()
	if walk[0] != 0 {
		slices.Reverse(walk)
	}
	if walk[0] != 0 || slices.ContainsFunc(walk[handleCities:], inHandle) {
		return Answer{}, false
	}
	if 2*slices.Index(order, 0) > len(order) {
		slices.Reverse(order)
	}
	o, n := r.opening, r.whole.Cities()
	walk = slices.Concat(o.Walk[:len(o.Walk)-1], r.withTrips(walk[handleCities:]))
	order = slices.Concat(o.Order, VisitingOrder(r.withTrips(slices.DeleteFunc(order, inHandle)), n))
	if r.opening.Falling {
		slices.Reverse(order)
	}
	return Assign(r.whole.Values, walk, order), true
}

// withTrips returns a list of cities in the numbers of the whole map, with each trip in place of its city's first mention.
func (r *Rest) withTrips(list []int32) (whole []int32) {
	trips := maps.Clone(r.opening.Trips)
	for _, v := range list {
		city := r.cities[v-handleCities]
		if trip, waiting := trips[city]; waiting {
			whole = append(whole, trip...)
			delete(trips, city)
		} else {
			whole = append(whole, city)
		}
	}
	return whole
}
