package problem

import "slices"

// VisitingOrder lists the n cities as a walk first meets them.
func VisitingOrder(walk []int32, n int) []int32 {
	order := make([]int32, 0, n)
	seen := make([]bool, n)
	for _, v := range walk {
		if !seen[v] {
			seen[v] = true
			order = append(order, v)
		}
	}
	return order
}

// Assign answers with the given walk and the sorted values along order, which lists every city once.
func (in *Instance) Assign(walk, order []int32) Answer {
	prestige := make([]int32, len(order))
	for rank, v := range order {
		prestige[v] = in.Values[rank]
	}
	return NewAnswer(walk, prestige)
}

// AssignAlong answers with the given walk and the sorted values in its visiting order.
func (in *Instance) AssignAlong(walk []int32) Answer {
	return in.Assign(walk, VisitingOrder(walk, in.Cities()))
}

// Order lists the cities by prestige. Equal ones keep the order of the walk, taken uphill.
func (a Answer) Order() []int32 {
	visited := VisitingOrder(a.Walk, len(a.Prestige))
	if a.Prestige[a.Walk[0]] > a.Prestige[a.Walk[len(a.Walk)-1]] {
		slices.Reverse(visited)
	}
	keys := make([]uint64, len(visited))
	for i, v := range visited {
		keys[i] = uint64(a.Prestige[v])<<32 | uint64(i)
	}
	slices.Sort(keys)
	order := make([]int32, len(keys))
	for r, key := range keys {
		order[r] = visited[uint32(key)]
	}
	return order
}
