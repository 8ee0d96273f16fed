package sweeps

import (
	"math"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/num"
	"taxi/internal/problem"
)

// AmongHubs covers a map on which most cities have roads only to hubs, and the hubs to one another. It lines the hubs up along
// a path, and makes each other city an ear between two of its hubs that lie close together. Each day then passes the hubs from
// end to end, and takes the ears that fit. It takes O(m log m), and reports false at once on any other map.
func AmongHubs(in *problem.Instance, clock *anneal.Clock) (problem.Answer, bool) {
	n := in.Cities()
	isEar, ears := in.IndependentSet(num.SortedBy(graph.NewSets(n), func(v int32) int32 { return int32(in.Degree(v)) }))
	clock.Spend(50*n + 2*len(in.To))
	if ears < earsPerHub*(n-ears) || ears == n {
		return problem.Answer{}, false
	}
	hubs := greedyPath(&in.Graph, int32(slices.Index(isEar, false)), isEar)
	if 2*len(hubs) <= max(2, n-ears) {
		return problem.Answer{}, false
	}
	clock.Spend(200*n + 30*len(in.To))
	route, place := newHubLine(&in.Graph, hubs).drive()
	if route == nil {
		return problem.Answer{}, false
	}
	return byPlace(in, route, place), true
}

// greedyPath goes from a city to the first neighbour that is not barred, for as long as there is one. It bars those that it meets.
func greedyPath(g *graph.Graph, v int32, barred []bool) (path []int32) {
	for {
		path, barred[v] = append(path, v), true
		at := slices.IndexFunc(g.Near(v), func(u int32) bool { return !barred[u] })
		if at < 0 {
			return path
		}
		v = g.Near(v)[at]
	}
}

// A hubLine is the hubs in a row, and the ears between them. A slot is the step from one hub to the next.
type hubLine struct {
	*graph.Graph
	hubs []int32
	ears [][]hubEar // by the place of the hub at which they begin
}

type hubEar struct {
	city int32
	to   int32 // the place of the hub at which it ends
}

// newHubLine gives each city the one of its shortest ears whose slots are emptiest, as the fullest slot decides the days.
func newHubLine(g *graph.Graph, hubs []int32) *hubLine {
	l := &hubLine{Graph: g, hubs: hubs, ears: make([][]hubEar, len(hubs))}
	place, load := num.Filled(g.Cities(), -1), make([]int, len(hubs))
	for i, v := range hubs {
		place[v] = int32(i)
	}
	choices := make([][][2]int32, g.Cities())
	var cities []int32
	for v := range int32(g.Cities()) {
		if place[v] >= 0 {
			continue
		}
		if choices[v] = shortestEars(g.Near(v), place); choices[v] != nil {
			cities = append(cities, v)
		}
	}
	// Those with the least choice go first.
	for _, v := range num.SortedBy(cities, func(v int32) int32 { return int32(len(choices[v])) }) {
		best, least := choices[v][0], math.MaxInt
		for _, c := range choices[v] {
			if fullest := slices.Max(load[c[0]:c[1]]); fullest < least {
				best, least = c, fullest
			}
		}
		for slot := best[0]; slot < best[1]; slot++ {
			load[slot]++
		}
		l.ears[best[0]] = append(l.ears[best[0]], hubEar{v, best[1]})
	}
	return l
}

// shortestEars lists the pairs of places that are least far apart, of the hubs among some cities.
func shortestEars(cities, place []int32) (pairs [][2]int32) {
	var places []int32
	for _, v := range cities {
		if place[v] >= 0 {
			places = append(places, place[v])
		}
	}
	slices.Sort(places)
	for i, shortest := 1, int32(longestHubEar); i < len(places); i++ {
		length := places[i] - places[i-1]
		if length < shortest {
			shortest, pairs = length, pairs[:0]
		}
		if length == shortest {
			pairs = append(pairs, [2]int32{places[i-1], places[i]})
		}
	}
	return pairs
}

// drive returns the route of as many passes as take every ear, and each city's place in half slots, or -1. It returns no
// route if that would be too long.
func (l *hubLine) drive() (route, place []int32) {
	place, route = num.Filled(l.Cities(), -1), []int32{l.hubs[0]}
	left := 0
	for i, ears := range l.ears {
		left += len(ears)
		for _, e := range ears {
			place[e.city] = int32(i) + e.to
		}
	}
	for day := 0; day == 0 || left > 0; day++ {
		var pass []int32
		for at := int32(0); int(at) < len(l.hubs); {
			pass, place[l.hubs[at]] = append(pass, l.hubs[at]), 2*at
			if len(l.ears[at]) == 0 {
				at++
				continue
			}
			e := l.ears[at][0]
			pass, l.ears[at], left = append(pass, e.city), l.ears[at][1:], left-1
			at = e.to
		}
		if day%2 == 1 {
			slices.Reverse(pass)
		}
		if route = append(route, pass[1:]...); len(route) > mostPassVisits*l.Cities() {
			return nil, nil
		}
	}
	return route, place
}
