package graph

import "slices"

// Peel removes leaves until none is left but those to keep, in O(n + m). It returns the number of roads that each city keeps,
// and the roads removed, in that order: each from a leaf A to its parent B.
func (g *Graph) Peel(keep ...int32) (degree []int32, peeled []Road) {
	degree = make([]int32, g.Cities())
	for v := range degree {
		degree[v] = int32(g.Degree(int32(v)))
	}
	for leaf := range int32(g.Cities()) {
		for v := leaf; degree[v] == 1 && !slices.Contains(keep, v); {
			parent := g.Near(v)[slices.IndexFunc(g.Near(v), func(u int32) bool { return degree[u] > 0 })]
			degree[v] = 0
			degree[parent]--
			peeled = append(peeled, Road{v, parent})
			v = parent
		}
	}
	return degree, peeled
}

// WithoutPendants returns the map with only those roads that are in no pendant tree.
func WithoutPendants(g *Graph) Graph {
	degree, _ := g.Peel()
	kept := Graph{First: make([]int32, 1, len(g.First)), To: make([]int32, 0, len(g.To))}
	for v := range int32(g.Cities()) {
		for _, u := range g.Near(v) {
			if degree[v] > 0 && degree[u] > 0 {
				kept.To = append(kept.To, u)
			}
		}
		kept.First = append(kept.First, int32(len(kept.To)))
	}
	return kept
}
