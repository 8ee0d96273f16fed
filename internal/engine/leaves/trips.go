package leaves

import (
	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/num"
	"taxi/internal/problem"
)

const busyHost = 4 // a host with so many visits still has a trip when one has left, so that costs no day

// A trip is the part of a walk between two visits of one city, its host: a bush, or a loop. It is closed if the walk visits
// its cities nowhere else, and can then leave from any city that has a road to both its ends.

// rehangTrips moves the closed trips of busy hosts, each to the host that is nearest in prestige. Leaves alone cannot even out
// the hubs if most cities are in bushes. It takes O(n + m log m).
func rehangTrips(g *graph.Graph, a problem.Answer, clock *anneal.Clock) problem.Answer {
	walk, visits := a.Walk, countVisits(a.Walk, g.Cities())
	next, first, open := surveyTrips(walk, visits)
	clock.Spend(40 * len(walk))
	moved, trips := make([]bool, g.Cities()), map[int32][]int32{} // by new host: the visits to add after its first
	stem := append(make([]int32, 0, len(walk)), walk[0])
	for i := int32(1); int(i) < len(walk); i++ {
		old, back := walk[i-1], next[i-1]
		host := old
		if visits[old] >= busyHost && back > i+1 && open[back] == open[i] {
			in, out := walk[i], walk[back-1]
			cost := func(u int32) float64 { return step(a.Prestige, in, u) + step(a.Prestige, out, u) }
			for _, u := range g.Near(in) {
				if !moved[u] && (first[u] < i || first[u] >= back) && cost(u) < cost(host) && g.Linked(u, out) {
					host = u
				}
			}
			clock.Spend(10 * g.Degree(in))
		}
		if host == old {
			stem = append(stem, walk[i])
			continue
		}
		for _, v := range walk[i:back] {
			moved[v] = true
		}
		trips[host], visits[old], i = append(append(trips[host], walk[i:back]...), host), visits[old]-1, back
	}
	if len(trips) == 0 {
		return a
	}
	clock.Spend(60 * len(walk))
	return problem.NewAnswer(appendWithTrips(make([]int32, 0, len(walk)), stem, trips), a.Prestige)
}

// surveyTrips returns, by place in the walk, that of the city's next visit or 0, and by city the place of its first. It also
// sums a random key for each visit before a place, so chosen that those of one city add up to 0. A part of the walk is
// closed if the sum is the same at both its ends, but for a chance of about 2⁻⁶⁴.
func surveyTrips(walk, visits []int32) (next, first []int32, open []uint64) {
	next, first, open = make([]int32, len(walk)), make([]int32, len(visits)), make([]uint64, len(walk)+1)
	for i := len(walk) - 1; i >= 0; i-- {
		next[i], first[walk[i]] = first[walk[i]], int32(i)
	}
	for i, v := range walk {
		key := num.Scramble(uint64(v))
		if open[i+1] = open[i] + key; next[i] == 0 {
			open[i+1] -= key * uint64(visits[v])
		}
	}
	return next, first, open
}

// appendWithTrips extends a walk by some visits, and by the trips that leave from them. It uses those up.
func appendWithTrips(walk, visits []int32, trips map[int32][]int32) []int32 {
	for _, v := range visits {
		own := trips[v]
		delete(trips, v)
		walk = appendWithTrips(append(walk, v), own, trips)
	}
	return walk
}
