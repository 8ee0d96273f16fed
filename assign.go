package main

import "slices"

// visitingOrder lists the n cities as a walk first meets them.
func visitingOrder(walk []int32, n int) []int32 {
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

// assign answers with the given walk and the sorted values along order, which lists every city once.
func (in *instance) assign(walk, order []int32) answer {
	prestige := make([]int32, len(order))
	for rank, v := range order {
		prestige[v] = in.values[rank]
	}
	return newAnswer(walk, prestige)
}

// assignAlong answers with the given walk and the sorted values in its visiting order.
func (in *instance) assignAlong(walk []int32) answer {
	return in.assign(walk, visitingOrder(walk, in.cities()))
}

// order lists the cities by prestige. Equal ones keep the order of the walk, taken uphill.
func (a answer) order() []int32 {
	visited := visitingOrder(a.walk, len(a.prestige))
	if a.prestige[a.walk[0]] > a.prestige[a.walk[len(a.walk)-1]] {
		slices.Reverse(visited)
	}
	keys := make([]uint64, len(visited))
	for i, v := range visited {
		keys[i] = uint64(a.prestige[v])<<32 | uint64(i)
	}
	slices.Sort(keys)
	order := make([]int32, len(keys))
	for r, key := range keys {
		order[r] = visited[uint32(key)]
	}
	return order
}

// typicalSquare returns the square of a typical gap between sorted values, measured over a few ranks. The
// widest places are left out, since a good answer crosses them with a single step, and so they decide little.
func typicalSquare(values []float64) float64 {
	span := min(8, (len(values)+3)/4)
	squares := make([]float64, len(values)-span)
	for r := range squares {
		squares[r] = square((values[r+span] - values[r]) / float64(span))
	}
	slices.Sort(squares)
	widest := squares[max(0, int(0.97*float64(len(squares)))-span)]
	for r, s := range squares {
		squares[r] = min(s, widest)
	}
	return sum(squares)/float64(len(squares)) + 1e-3
}
