package graph

// TreeTour drives from one city of a tree to another and down every side branch on the way.
// Between two leaves, it is the best walk on that tree.
func TreeTour(tree *Graph, from, to int32) []int32 {
	distance, _ := tree.Distances(to)
	tried := make([]int32, tree.Cities())
	onward := make([]int32, tree.Cities())
	walk := make([]int32, 0, 2*tree.Cities()-1-int(distance[from]))
	seen := make([]bool, tree.Cities())
	for v := from; ; {
		walk, seen[v] = append(walk, v), true
		next := int32(-1)
		for ; next < 0 && int(tried[v]) < tree.Degree(v); tried[v]++ {
			if u := tree.Near(v)[tried[v]]; distance[u] < distance[v] {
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

// LongestTour is the tour of a tree between its two farthest leaves.
func LongestTour(tree *Graph) []int32 {
	_, order := tree.Distances(0)
	from := order[len(order)-1]
	_, order = tree.Distances(from)
	return TreeTour(tree, from, order[len(order)-1])
}

// DepthFirstTour drives round a depth-first tree of a connected map, from city 0 and back, in O(n + m).
func DepthFirstTour(g *Graph) []int32 {
	tried := make([]int32, g.Cities()) // how many of each city's roads the tour has looked down
	seen := make([]bool, g.Cities())
	seen[0] = true
	walk := []int32{0}
	for stack := []int32{0}; ; {
		v := stack[len(stack)-1]
		if int(tried[v]) < g.Degree(v) {
			u := g.Near(v)[tried[v]]
			tried[v]++
			if !seen[u] {
				seen[u], walk, stack = true, append(walk, u), append(stack, u)
			}
			continue
		}
		if len(stack) == 1 {
			return walk
		}
		stack = stack[:len(stack)-1]
		walk = append(walk, stack[len(stack)-1])
	}
}
