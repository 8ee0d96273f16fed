package bound

import (
	"sort"

	"taxi/internal/graph"
	"taxi/internal/num"
)

// Days returns a number of days that no walk through every city can go below, in about
// O(n + m). It rests on a day visiting each city once, and does not include Plain's end blocks.
func Days(g *graph.Graph) int {
	return max(1, daysByHubs(g), daysBySides(g), daysByForcedRoads(g))
}

// daysToReach bounds the days for a map that falls into parts when some cities, the gates, are taken
// out. The walk passes a gate between any two parts, so k days reach at most k × gates + 1 of them.
func daysToReach(parts, gates int) int { return (parts - 1 + gates - 1) / gates }

// daysByHubs tries the s cities of highest degree as gates, for every s. It starts from an empty map
// and puts the cities back, lowest degree first, counting the parts by union-find.
func daysByHubs(g *graph.Graph) int {
	n := g.Cities()
	sets, back := graph.NewSets(n), make([]bool, n)
	days, parts := 0, 0
	byDegree := num.SortedBy(graph.NewSets(n), func(v int32) int32 { return int32(g.Degree(v)) })
	for i, v := range byDegree[:n-1] {
		back[v] = true
		parts++
		for _, u := range g.Near(v) {
			if back[u] && sets.Unite(u, v) {
				parts--
			}
		}
		days = max(days, daysToReach(parts, n-1-i))
	}
	return days
}

// daysBySides takes the smaller side of a bipartite map as gates. It returns 0 for any other map.
func daysBySides(g *graph.Graph) int {
	n := g.Cities()
	side := make([]int8, n) // 1 or -1 once reached
	side[0] = 1
	queue, surplus := append(make([]int32, 0, n), 0), 0
	for i := 0; i < len(queue); i++ {
		v := queue[i]
		surplus += int(side[v])
		for _, u := range g.Near(v) {
			if side[u] == side[v] {
				return 0
			}
			if side[u] == 0 {
				side[u], queue = -side[v], append(queue, u)
			}
		}
	}
	smaller := (n - max(surplus, -surplus)) / 2
	return daysToReach(n-smaller, max(1, smaller))
}

// daysByForcedRoads counts dead ends, the cities at which the walk uses a single road. Each holds one
// of the k + 1 starts and ends of days. Every leaf is one. Besides, k days use at most 2k of a city's
// roads, so if more than that lead to cities of degree 1 or 2, each one over makes another dead end.
func daysByForcedRoads(g *graph.Graph) int {
	n := g.Cities()
	forced := make([]int32, n) // by city: its neighbours of degree 1 or 2
	leaves := 0
	for v := range int32(n) {
		if g.Degree(v) == 1 {
			leaves++
		}
		if g.Degree(v) <= 2 {
			for _, u := range g.Near(v) {
				forced[u]++
			}
		}
	}
	return sort.Search(n, func(days int) bool {
		deadEnds := leaves
		for _, roads := range forced {
			deadEnds += max(0, int(roads)-2*days)
		}
		return deadEnds <= days+1
	})
}
