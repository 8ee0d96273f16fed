package graph

// Blocks lists the cities of each biconnected block (Hopcroft and Tarjan, 1973) in O(n + m).
// A block begins with its city nearest to the root, and comes after the blocks that hang from it.
func Blocks(g *Graph, root int32) [][]int32 {
	n := g.Cities()
	entered, low, tried := make([]int32, n), make([]int32, n), make([]int32, n)
	entered[root], low[root] = 1, 1
	count, stack := int32(1), []int32{root}
	var pending []int32
	var all [][]int32
	members := make([]int32, 0, 2*n)
	for {
		v := stack[len(stack)-1]
		if int(tried[v]) < g.Degree(v) {
			u := g.Near(v)[tried[v]]
			tried[v]++
			if entered[u] == 0 {
				count++
				entered[u], low[u] = count, count
				stack, pending = append(stack, u), append(pending, u)
			}
			low[v] = min(low[v], entered[u])
			continue
		}
		stack = stack[:len(stack)-1]
		if len(stack) == 0 {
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
