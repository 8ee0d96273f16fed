package problem

import (
	"slices"

	"taxi/internal/num"
)

// This file holds what the engines ask about the shape of a walk through n cities. Each answer takes O(its length).

// VisitingOrder lists the cities as a walk first meets them.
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

// CutPoints marks the visits after which a walk never returns to a city that it has seen. Cost and days add up across
// the step that follows one, so the parts on either side can be changed apart.
func CutPoints(walk []int32, n int) []bool {
	lastVisit := make([]int, n)
	for i, v := range walk {
		lastVisit[v] = i
	}
	cut, reach := make([]bool, len(walk)), 0
	for i, v := range walk {
		reach = max(reach, lastVisit[v])
		cut[i] = reach == i
	}
	return cut
}

// FirstArrivals returns the tree of a walk: for each city, the one from which the walk first came to it. That is -1 for
// the first city, and for any that the walk misses.
func FirstArrivals(walk []int32, n int) (parent []int32) {
	parent = num.Filled(n, -1)
	for i, v := range walk[1:] {
		if parent[v] < 0 && v != walk[0] {
			parent[v] = walk[i]
		}
	}
	return parent
}

// Backbone returns the path from a walk's first city to its last, in the tree of its first arrivals.
func Backbone(walk []int32, n int) (path []int32) {
	parent := FirstArrivals(walk, n)
	for v := walk[len(walk)-1]; v >= 0; v = parent[v] {
		path = append(path, v)
	}
	slices.Reverse(path)
	return path
}
