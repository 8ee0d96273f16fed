package main

// lowerBound returns days and a cost that no answer can go below, in O(n + m).
// Every end block holds the start or end of a day, and some step crosses each gap between values.
func lowerBound(in *instance) score {
	var cost uint64
	for r := 1; r < len(in.values); r++ {
		gap := uint64(in.values[r] - in.values[r-1])
		cost += gap * gap
	}
	return score{max(1, endBlocks(&in.graph)-1), cost}
}

// endBlocks counts the biconnected blocks that hold exactly one cut vertex.
func endBlocks(g *graph) int {
	member := make([]int32, g.cities())
	all := blocks(g)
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

// blocks lists the cities of each biconnected block (Hopcroft and Tarjan, 1973) in O(n + m).
func blocks(g *graph) [][]int32 {
	n := g.cities()
	entered, low, tried := make([]int32, n), make([]int32, n), make([]int32, n)
	entered[0], low[0] = 1, 1
	count, stack := int32(1), []int32{0}
	var pending []int32
	var all [][]int32
	members := make([]int32, 0, 2*n)
	for {
		v := stack[len(stack)-1]
		if int(tried[v]) < g.degree(v) {
			u := g.near(v)[tried[v]]
			tried[v]++
			if entered[u] == 0 {
				count++
				entered[u], low[u] = count, count
				stack, pending = append(stack, u), append(pending, u)
			}
			low[v] = min(low[v], entered[u])
			continue
		}
		if stack = stack[:len(stack)-1]; len(stack) == 0 {
			return all
		}
		parent := stack[len(stack)-1]
		low[parent] = min(low[parent], low[v])
		if low[v] >= entered[parent] {
			from := len(members)
			for members = append(members, parent); members[len(members)-1] != v; pending = pending[:len(pending)-1] {
				members = append(members, pending[len(pending)-1])
			}
			all = append(all, members[from:])
		}
	}
}
