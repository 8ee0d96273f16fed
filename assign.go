package main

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
