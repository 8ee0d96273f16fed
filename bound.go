package main

// lowerBound returns days and a cost that no answer can go below, in O(n + m).
// Every end block holds the start or end of a day, and some step crosses each gap between values.
func lowerBound(in *instance) score {
	return score{max(1, endBlocks(&in.graph)-1), leastCost(in.values)}
}

// leastCost sums the squared gaps between sorted values.
func leastCost(values []int32) (cost uint64) {
	for r := 1; r < len(values); r++ {
		gap := uint64(values[r] - values[r-1])
		cost += gap * gap
	}
	return cost
}

// endBlocks counts the biconnected blocks that hold exactly one cut vertex.
func endBlocks(g *graph) int {
	member := make([]int32, g.cities())
	all := blocks(g, 0)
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
// A block begins with its city nearest to the root, and comes after the blocks that hang from it.
func blocks(g *graph, root int32) [][]int32 {
	n := g.cities()
	entered, low, tried := make([]int32, n), make([]int32, n), make([]int32, n)
	entered[root], low[root] = 1, 1
	count, stack := int32(1), []int32{root}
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
