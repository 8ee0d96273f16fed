package main

import "taxi/internal/problem"

// firstAnswer lays the sorted values along the depth-first walk, in the order in which it meets the cities.
// On a path, that is the optimum.
func firstAnswer(in *problem.Instance) problem.Answer {
	walk := depthFirstWalk(&in.Graph)
	return problem.Assign(in.Values, walk, problem.VisitingOrder(walk, in.Cities()))
}

// sortPrestiges sorts in place, by counting.
func sortPrestiges(prestiges []int32) []int32 {
	sorted := prestiges[:0]
	for p, count := range problem.Tally(prestiges) {
		for range count {
			sorted = append(sorted, int32(p))
		}
	}
	return sorted
}
