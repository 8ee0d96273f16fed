package main

import "slices"

// A road joins two cities. Cities are numbered from 0 everywhere but in files and messages.
type road struct{ a, b int32 }

// A graph is a road map in compressed sparse rows: city v's neighbours are to[first[v]:first[v+1]],
// ascending and without repeats.
type graph struct {
	first []int32
	to    []int32
}

// newGraph builds the map of n cities in O(n + m log m), dropping loops and repeated roads.
func newGraph(n int, roads []road) graph {
	first := make([]int32, n+1)
	for _, r := range roads {
		first[r.a]++
		first[r.b]++
	}
	for v := range n {
		first[v+1] += first[v]
	}
	to := make([]int32, 2*len(roads))
	for _, r := range roads {
		first[r.a]--
		to[first[r.a]] = r.b
		first[r.b]--
		to[first[r.b]] = r.a
	}
	kept := int32(0)
	for v := range int32(n) {
		row := to[first[v]:first[v+1]]
		slices.Sort(row)
		first[v] = kept
		for _, u := range slices.Compact(row) {
			if u != v {
				to[kept] = u
				kept++
			}
		}
	}
	first[n] = kept
	return graph{first, to[:kept]}
}

func (g *graph) cities() int { return len(g.first) - 1 }

func (g *graph) roads() int { return len(g.to) / 2 }

func (g *graph) degree(v int32) int { return int(g.first[v+1] - g.first[v]) }

// near returns v's neighbours. The caller must not change them.
func (g *graph) near(v int32) []int32 { return g.to[g.first[v]:g.first[v+1]] }

// linked reports whether a road joins u and v, in time logarithmic in the smaller degree.
func (g *graph) linked(u, v int32) bool {
	if g.degree(u) > g.degree(v) {
		u, v = v, u
	}
	row := g.near(u)
	for len(row) > 8 {
		if half := len(row) / 2; row[half] <= v {
			row = row[half:]
		} else {
			row = row[:half]
		}
	}
	for _, w := range row {
		if w == v {
			return true
		}
	}
	return false
}

// distances returns the number of roads from one city to each, or -1 where there is no way,
// and the cities that it reached, nearest first.
func (g *graph) distances(from int32) (distance, order []int32) {
	distance = filled(g.cities(), -1)
	distance[from] = 0
	order = append(make([]int32, 0, g.cities()), from)
	for i := 0; i < len(order); i++ {
		for _, u := range g.near(order[i]) {
			if distance[u] < 0 {
				distance[u] = distance[order[i]] + 1
				order = append(order, u)
			}
		}
	}
	return distance, order
}

// nearer returns a neighbour of v that is one road nearer to where the distances are measured from.
func (g *graph) nearer(v int32, distance []int32) int32 {
	return g.near(v)[slices.IndexFunc(g.near(v), func(u int32) bool { return distance[u] < distance[v] })]
}

// filled returns n copies of x.
func filled(n int, x int32) []int32 {
	s := make([]int32, n)
	for i := range s {
		s[i] = x
	}
	return s
}
