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

// LastVisits returns where in a walk each of the n cities is visited for the last time.
func LastVisits(walk []int32, n int) []int {
	last := make([]int, n)
	for i, v := range walk {
		last[v] = i
	}
	return last
}

// depthOrder lists the n cities by their depth in the tree of a walk's first arrivals.
func depthOrder(walk []int32, n int) []int32 {
	depth, next := make([]int32, n), make([]int32, n+2)
	depth[walk[0]] = 1
	for i, v := range walk {
		if depth[v] == 0 {
			depth[v] = depth[walk[i-1]] + 1
		}
	}
	for _, d := range depth {
		next[d+1]++
	}
	for d := range n {
		next[d+1] += next[d]
	}
	order := make([]int32, n)
	for _, v := range VisitingOrder(walk, n) {
		order[next[depth[v]]] = v
		next[depth[v]]++
	}
	return order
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
