package bench

import (
	"math/big"
	"slices"

	"taxi/internal/workbench/check"
)

// lowerBound returns days and a cost that no answer goes below; docs/problem.md has the proof.
func lowerBound(in *check.Instance) check.Score {
	sorted := slices.Clone(in.Prestiges)
	slices.Sort(sorted)
	var cost int64
	for i, next := range sorted[1:] {
		cost += int64(next-sorted[i]) * int64(next-sorted[i])
	}
	return check.Score{Days: max(1, countEndBlocks(in)-1), Cost: big.NewInt(cost)}
}

// countEndBlocks counts the biconnected blocks with exactly one cut city, in O(n + m).
//
// In a depth-first tree, a city opens a new block under its parent if no road from its subtree
// leads above that parent. Otherwise it lies in its parent's block.
func countEndBlocks(in *check.Instance) int {
	parent, highest := depthFirstTree(in)
	opens := func(city int) bool { return highest[city] >= parent[city] }
	opened := make([]int, len(parent)) // how many blocks hang under each city
	for city := 1; city < len(parent); city++ {
		if opens(city) {
			opened[parent[city]]++
		}
	}
	opened[0]-- // the root needs two to be a cut city

	block, cuts := make([]int, len(parent)), make([]int, len(parent)) // a block goes by the city that opens it
	for city := 1; city < len(parent); city++ {
		block[city] = block[parent[city]]
		if opens(city) {
			block[city], cuts[city] = city, min(1, opened[parent[city]])
		}
		cuts[block[city]] += min(1, opened[city])
	}
	ends := 0
	for _, count := range cuts {
		if count == 1 {
			ends++
		}
	}
	return ends
}

// depthFirstTree renumbers the cities from 0 in depth-first order. For each it returns its parent,
// and the first city that one road from its subtree reaches.
func depthFirstTree(in *check.Instance) (parent, highest []int) {
	near := make([][]int32, len(in.Prestiges)+1)
	for _, r := range in.Roads {
		near[r[0]], near[r[1]] = append(near[r[0]], r[1]), append(near[r[1]], r[0])
	}
	type arrival struct {
		city int32
		from int
	}
	number, entered := make([]int, len(near)), make([]bool, len(near))
	for stack := []arrival{{1, 0}}; len(stack) > 0; {
		a := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; entered[a.city] {
			continue
		}
		number[a.city], entered[a.city] = len(parent), true
		top := a.from
		for _, other := range near[a.city] {
			if entered[other] {
				top = min(top, number[other])
			} else {
				stack = append(stack, arrival{other, number[a.city]})
			}
		}
		parent, highest = append(parent, a.from), append(highest, top)
	}
	for city := len(parent) - 1; city > 0; city-- {
		highest[parent[city]] = min(highest[parent[city]], highest[city])
	}
	return parent, highest
}
