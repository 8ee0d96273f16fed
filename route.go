package main

// depthFirstWalk tours a depth-first tree of the map from city 0 and stops at the last new city.
// It takes O(n + m) and has fewer than 2n steps.
func depthFirstWalk(g *graph) []int32 {
	n := g.cities()
	tried := make([]int32, n) // how many of each city's roads the tour has looked down
	seen := make([]bool, n)
	seen[0] = true
	walk, stack := []int32{0}, []int32{0}
	for left := n - 1; left > 0; {
		v := stack[len(stack)-1]
		if int(tried[v]) == g.degree(v) {
			stack = stack[:len(stack)-1]
			walk = append(walk, stack[len(stack)-1])
			continue
		}
		u := g.near(v)[tried[v]]
		tried[v]++
		if !seen[u] {
			seen[u] = true
			left--
			walk, stack = append(walk, u), append(stack, u)
		}
	}
	return walk
}

// dayStarts cuts a walk over n cities into days and returns the position at which each begins.
// A day runs to the next one's start, inclusive. Each cut is as late as possible, which gives the
// fewest days.
func dayStarts(walk []int32, n int) []int32 {
	starts := []int32{0}
	lastVisit := filled(n, -1)
	for i, v := range walk {
		if lastVisit[v] >= starts[len(starts)-1] {
			starts = append(starts, int32(i-1))
		}
		lastVisit[v] = int32(i)
	}
	return starts
}
