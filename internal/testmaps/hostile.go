package testmaps

import (
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/problem"
)

// Hostile returns maps of about n cities that are built to stall a search or to fill its memory, by name.
func Hostile(n int32, rng *anneal.Random) map[string]*problem.Instance {
	below := func(limit int32) int32 { return int32(rng.Below(int(limit))) }
	spread := func() int32 { return below(200_000) }
	clumped := func() int32 { return 50_000*below(4) + below(3) }
	build := func(value func() int32, roadsOf func(v int32) []int32) *problem.Instance {
		in, roads := &problem.Instance{}, []graph.Road(nil)
		for v := range n {
			in.Values = append(in.Values, value())
			for _, u := range roadsOf(v) {
				roads = append(roads, graph.Road{A: v, B: max(0, u)})
			}
		}
		slices.Sort(in.Values)
		in.Graph = graph.New(int(n), roads)
		return in
	}
	return map[string]*problem.Instance{
		"two hubs across a chasm": build(func() int32 { return 200_000 * min(1, below(5)) }, func(v int32) []int32 {
			if v < 2 {
				return nil
			}
			return []int32{0, 1}
		}),
		"three hubs over a sparse map": build(clumped, func(v int32) []int32 { return []int32{0, 1, 2, below(n)} }),
		"a long comb from a tangle": build(spread, func(v int32) []int32 {
			if v < n/5 {
				return []int32{below(v), below(n / 5)}
			}
			return []int32{v - 1 - (v+1)%2}
		}),
		"three chains of triangles": build(spread, func(v int32) []int32 {
			if v%(n/3) == 0 {
				return []int32{0}
			}
			return []int32{v - 1, v - 1 - (v+1)%2}
		}),
		"a ragged band":  build(clumped, func(v int32) []int32 { return []int32{v - 1 - below(9), v - 1 - below(9)} }),
		"a tree of hubs": build(clumped, func(v int32) []int32 { return []int32{below(min(v, 20)), below(below(below(n)))} }),
	}
}
