package leaves

import (
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/num"
	"taxi/internal/problem"
)

const (
	longestTrip = 64 // visits
	busyHost    = 4  // a host with so many visits still has a bush when one has left, so that costs no day
)

// rehangBushes moves the small bushes of busy hosts, each to the neighbour of its root that is nearest in prestige. Leaves
// alone cannot even out the hubs if most cities are in bushes. It takes O(n + m).
func rehangBushes(g *graph.Graph, a problem.Answer, clock *anneal.Clock) problem.Answer {
	n, walk := g.Cities(), a.Walk
	first, last, visits := make([]int, n), make([]int, n), make([]int32, n)
	for i, v := range walk {
		if visits[v] == 0 {
			first[v] = i
		}
		last[v], visits[v] = i, visits[v]+1
	}
	clock.Spend(30 * len(walk))
	step := func(u, v int32) float64 { return num.Square(float64(a.Prestige[u] - a.Prestige[v])) }
	moved, trips := make([]bool, n), map[int32][]int32{} // by new host: the visits to add after its first
	stem := make([]int32, 0, len(walk))
	for i := 0; i < len(walk); i++ {
		root, end := walk[i], last[walk[i]]
		if i == 0 || i == end || end-i > longestTrip || end+1 == len(walk) || walk[i-1] != walk[end+1] || visits[walk[i-1]] < busyHost {
			stem = append(stem, root)
			continue
		}
		old, trip := walk[i-1], walk[i:end+1]
		host := old
		for _, u := range g.Near(root) {
			if !moved[u] && (first[u] < i || first[u] > end) && step(root, u) < step(root, host) {
				host = u
			}
		}
		clock.Spend(5 * (g.Degree(root) + len(trip)))
		isTied := func(v int32) bool { return first[v] < i || last[v] > end || trips[v] != nil }
		if host == old || slices.ContainsFunc(trip, isTied) {
			stem = append(stem, root)
			continue
		}
		for _, v := range trip {
			moved[v] = true
		}
		trips[host], visits[old], i = append(append(trips[host], trip...), host), visits[old]-1, end+1
	}
	if len(trips) == 0 {
		return a
	}
	walk = make([]int32, 0, len(walk))
	for _, v := range stem {
		walk = append(append(walk, v), trips[v]...)
		delete(trips, v)
	}
	clock.Spend(60 * len(walk))
	return problem.NewAnswer(walk, a.Prestige)
}
