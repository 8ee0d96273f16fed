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
