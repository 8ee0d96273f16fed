// Package bound proves lower bounds on the days and the cost of any answer, in about linear time.
package bound

import (
	"taxi/internal/graph"
	"taxi/internal/problem"
)

// Plain returns days and a cost that no answer can go below, in O(n + m).
// Every end block holds the start or end of a day, and some step crosses each gap between values.
func Plain(in *problem.Instance) problem.Score {
	return problem.Score{Days: max(1, endBlocks(&in.Graph)-1), Cost: problem.LeastCost(in.Values)}
}

// endBlocks counts the biconnected blocks that hold exactly one cut vertex.
func endBlocks(g *graph.Graph) int {
	member := make([]int32, g.Cities())
	all := graph.Blocks(g, 0)
	for _, block := range all {
		for _, v := range block {
			member[v]++
		}
	}
	count := 0
	for _, block := range all {
		cuts := 0
		for _, v := range block {
			if member[v] > 1 {
				cuts++
			}
		}
		if cuts == 1 {
			count++
		}
	}
	return count
}
