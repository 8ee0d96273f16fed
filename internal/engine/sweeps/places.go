package sweeps

import (
	"slices"

	"taxi/internal/graph"
	"taxi/internal/problem"
)

// byPlace answers with a route and excursions to the cities that it lacks. It gives out the ranks by the cities' places, from
// whichever end is cheaper: the part that is driven most often belongs on the narrow gaps.
func byPlace(in *problem.Instance, route, place []int32) problem.Answer {
	walk := withExcursions(&in.Graph, route, place)
	order := problem.VisitingOrder(walk, in.Cities())
	slices.SortFunc(order, func(u, v int32) int { return int(place[u] - place[v]) })
	rising := problem.Assign(in.Values, walk, order)
	slices.Reverse(order)
	if falling := problem.Assign(in.Values, walk, order); falling.Less(rising.Score) {
		return falling
	}
	return rising
}

// withExcursions adds the cities that have no place to a route, depth first, and gives them that of where they hang.
func withExcursions(g *graph.Graph, route, place []int32) (walk []int32) {
	next := slices.Clone(g.First)
	for _, v := range route {
		for stack := []int32{v}; len(stack) > 0; {
			top := stack[len(stack)-1]
			walk = append(walk, top)
			for next[top] < g.First[top+1] && place[g.To[next[top]]] >= 0 {
				next[top]++
			}
			if next[top] == g.First[top+1] {
				stack = stack[:len(stack)-1]
				continue
			}
			u := g.To[next[top]]
			place[u], stack = place[v], append(stack, u)
		}
	}
	return walk
}

// withoutIdleSteps shortens a route in place, at its ends and where it turns back the way it came, as far as other sweeps pass those
// cities too. If only a part of the map needs several sweeps, the others then keep to that part.
func withoutIdleSteps(route []int32, n int) []int32 {
	visits := make([]int32, n)
	for _, v := range route {
		visits[v]++
	}
	kept := route[:0]
	for _, v := range route {
		if last := len(kept) - 1; last > 0 && kept[last-1] == v && visits[kept[last]] > 1 {
			visits[kept[last]]--
			visits[v]--
			kept = kept[:last]
		} else {
			kept = append(kept, v)
		}
	}
	for ; visits[kept[len(kept)-1]] > 1; kept = kept[:len(kept)-1] {
		visits[kept[len(kept)-1]]--
	}
	for ; visits[kept[0]] > 1; kept = kept[1:] {
		visits[kept[0]]--
	}
	return kept
}
