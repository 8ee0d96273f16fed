package problem

import (
	"slices"

	"taxi/internal/num"
)

// depthOrder lists the n cities by their depth in the tree of a walk's first arrivals.
func depthOrder(walk []int32, n int) []int32 {
	depth := make([]int32, n)
	visited, parent := VisitingOrder(walk, n), FirstArrivals(walk, n)
	for _, v := range visited[1:] {
		depth[v] = depth[parent[v]] + 1
	}
	return num.SortedBy(visited, func(v int32) int32 { return depth[v] })
}

// Assign answers with the given walk and the sorted values along order, which lists every city once.
func Assign(values, walk, order []int32) Answer {
	prestige := make([]int32, len(order))
	for rank, v := range order {
		prestige[v] = values[rank]
	}
	return NewAnswer(walk, prestige)
}

// AssignAlong answers with the given walk and the sorted values in its visiting order.
func (in *Instance) AssignAlong(walk []int32) Answer {
	return Assign(in.Values, walk, VisitingOrder(walk, in.Cities()))
}

// AssignByDepth answers with the given walk and the sorted values in its depth order.
func (in *Instance) AssignByDepth(walk []int32) Answer {
	return Assign(in.Values, walk, depthOrder(walk, in.Cities()))
}

// Order lists the cities by prestige. Equal ones keep the order of the walk, taken uphill.
func (a Answer) Order() []int32 {
	visited := VisitingOrder(a.Uphill(), len(a.Prestige))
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

// Uphill returns the walk from its end with the lower prestige. The caller must not change it.
func (a Answer) Uphill() []int32 {
	walk := a.Walk
	if a.Prestige[walk[0]] > a.Prestige[walk[len(walk)-1]] {
		walk = slices.Clone(walk)
		slices.Reverse(walk)
	}
	return walk
}
