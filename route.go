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

// treeTour drives from one city of a tree to another and down every side branch on the way.
// Between two leaves, it is the best walk on that tree.
func treeTour(tree *graph, from, to int32) []int32 {
	distance, _ := tree.distances(to)
	tried := make([]int32, tree.cities())
	onward := make([]int32, tree.cities())
	walk := make([]int32, 0, 2*tree.cities()-1-int(distance[from]))
	seen := make([]bool, tree.cities())
	for v := from; ; {
		walk, seen[v] = append(walk, v), true
		next := int32(-1)
		for ; next < 0 && int(tried[v]) < tree.degree(v); tried[v]++ {
			if u := tree.near(v)[tried[v]]; distance[u] < distance[v] {
				onward[v] = u
			} else if !seen[u] {
				next = u
			}
		}
		if next < 0 && v == to {
			return walk
		} else if next < 0 {
			next = onward[v]
		}
		v = next
	}
}

// longestTour is the tour of a tree between its two farthest leaves.
func longestTour(tree *graph) []int32 {
	_, order := tree.distances(0)
	from := order[len(order)-1]
	_, order = tree.distances(from)
	return treeTour(tree, from, order[len(order)-1])
}
