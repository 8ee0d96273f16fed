package leaves

import (
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/problem"
)

// hubVisits is how often a walk must visit a city for that to count as a hub.
const hubVisits = 64

// Spread lays a walk out afresh if it has hubs, and else reports false. A bush at a distance d from its hub costs about 2d²,
// whatever its size, so the large ones should fill the far ranks. The hubs take the middle ranks, and each piece of the walk
// between them takes a run on the nearer side, the shortest piece first.
func Spread(in *problem.Instance, a problem.Answer, clock *anneal.Clock) (problem.Answer, bool) {
	n := in.Cities()
	visits, placed := make([]int32, n), make([]bool, n)
	for _, v := range a.Walk {
		visits[v]++
	}
	if clock.Spend(5 * len(a.Walk)); slices.Max(visits) < hubVisits {
		return a, false
	}
	pieces := [][]int32{nil} // of cities, as the walk first meets them
	for _, v := range a.Walk {
		last := len(pieces) - 1
		if visits[v] >= hubVisits {
			pieces = append(pieces, nil)
		} else if !placed[v] {
			placed[v], pieces[last] = true, append(pieces[last], v)
		}
	}
	slices.SortStableFunc(pieces, func(p, q []int32) int { return len(p) - len(q) })
	var hubs []int32
	for v := range int32(n) {
		if !placed[v] {
			hubs = append(hubs, v)
		}
	}
	order, low, high, middle := make([]int32, n), n/2, n/2, in.Values[n/2]
	for _, piece := range slices.Insert(pieces, 0, hubs) {
		downward := high == n || low > 0 && middle-in.Values[low-1] < in.Values[high]-middle
		for _, v := range piece {
			if high == n || downward && low > 0 {
				low--
				order[low] = v
			} else {
				order[high] = v
				high++
			}
		}
	}
	clock.Spend(150 * len(a.Walk))
	return problem.Assign(in.Values, a.Walk, order), true
}
