package main

import "taxi/internal/graph"

// depthFirstWalk tours a depth-first tree of the map from city 0 and stops at the last new city.
// It takes O(n + m) and has fewer than 2n steps.
func depthFirstWalk(g *graph.Graph) []int32 {
	n := g.Cities()
	tried := make([]int32, n) // how many of each city's roads the tour has looked down
	seen := make([]bool, n)
	seen[0] = true
	walk, stack := []int32{0}, []int32{0}
	for left := n - 1; left > 0; {
		v := stack[len(stack)-1]
		if int(tried[v]) == g.Degree(v) {
			stack = stack[:len(stack)-1]
			walk = append(walk, stack[len(stack)-1])
			continue
		}
		u := g.Near(v)[tried[v]]
		tried[v]++
		if !seen[u] {
			seen[u] = true
			left--
			walk, stack = append(walk, u), append(stack, u)
		}
	}
	return walk
}
