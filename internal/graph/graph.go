// Package graph holds road maps, and the textbook algorithms on them.
package graph

import (
	"slices"

	"taxi/internal/num"
)

// A Road joins two cities. Cities are numbered from 0 everywhere but in files and messages.
type Road struct{ A, B int32 }

// A Graph is a road map in compressed sparse rows: city v's neighbours are To[First[v]:First[v+1]],
// ascending and without repeats.
type Graph struct {
	First []int32
	To    []int32
}

// New builds the map of n cities in O(n + m log m), dropping loops and repeated roads.
func New(n int, roads []Road) Graph {
	first := make([]int32, n+1)
	for _, r := range roads {
		first[r.A]++
		first[r.B]++
	}
	for v := range n {
		first[v+1] += first[v]
	}
	to := make([]int32, 2*len(roads))
	for _, r := range roads {
		first[r.A]--
		to[first[r.A]] = r.B
		first[r.B]--
		to[first[r.B]] = r.A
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
	return Graph{first, to[:kept]}
}

func (g *Graph) Cities() int { return len(g.First) - 1 }

func (g *Graph) Roads() int { return len(g.To) / 2 }

func (g *Graph) Degree(v int32) int { return int(g.First[v+1] - g.First[v]) }

// Near returns v's neighbours. The caller must not change them.
func (g *Graph) Near(v int32) []int32 { return g.To[g.First[v]:g.First[v+1]] }

// Linked reports whether a road joins u and v, in time logarithmic in the smaller degree.
func (g *Graph) Linked(u, v int32) bool {
	if g.Degree(u) > g.Degree(v) {
		u, v = v, u
	}
	row := g.Near(u)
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

// Distances returns the number of roads from one city to each, or -1 where there is no way,
// and the cities that it reached, nearest first.
func (g *Graph) Distances(from int32) (distance, order []int32) {
	distance = num.Filled(g.Cities(), -1)
	distance[from] = 0
	order = append(make([]int32, 0, g.Cities()), from)
	for i := 0; i < len(order); i++ {
		for _, u := range g.Near(order[i]) {
			if distance[u] < 0 {
				distance[u] = distance[order[i]] + 1
				order = append(order, u)
			}
		}
	}
	return distance, order
}

// Nearer returns a neighbour of v that is one road nearer to where the distances are measured from.
func (g *Graph) Nearer(v int32, distance []int32) int32 {
	return g.Near(v)[slices.IndexFunc(g.Near(v), func(u int32) bool { return distance[u] < distance[v] })]
}

// Induced returns the map of some cities, numbered by their places in the list, in time proportional to their roads.
// It borrows local, which must hold -1 for each city.
func (g *Graph) Induced(cities, local []int32) Graph {
	for i, v := range cities {
		local[v] = int32(i)
	}
	own := Graph{First: make([]int32, 1, len(cities)+1)}
	for i, v := range cities {
		near := g.Near(v)
		if len(near) > 8*len(cities) { // a hub is asked about each city instead
			near = slices.DeleteFunc(slices.Clone(cities), func(u int32) bool { return !g.Linked(v, u) })
		}
		for _, u := range near {
			if local[u] >= 0 {
				own.To = append(own.To, local[u])
			}
		}
		slices.Sort(own.To[own.First[i]:])
		own.First = append(own.First, int32(len(own.To)))
	}
	for _, v := range cities {
		local[v] = -1
	}
	return own
}

// Renumbered returns the map with order[i] as city first+i, in O(n + m). The cities below first have no roads.
func (g *Graph) Renumbered(order []int32, first int) Graph {
	number := make([]int32, len(order))
	own := Graph{make([]int32, first+len(order)+1), make([]int32, len(g.To))}
	for i, v := range order {
		number[v], own.First[first+i+1] = int32(first+i), own.First[first+i]+int32(g.Degree(v))
	}
	next := slices.Clone(own.First)
	for _, v := range order {
		for _, u := range g.Near(v) {
			own.To[next[number[u]]] = number[v]
			next[number[u]]++
		}
	}
	return own
}

// IndependentSet takes each of some cities in turn, unless it has taken a neighbour.
func (g *Graph) IndependentSet(order []int32) (taken []bool, count int) {
	taken = make([]bool, g.Cities())
	for _, v := range order {
		if !slices.ContainsFunc(g.Near(v), func(u int32) bool { return taken[u] }) {
			taken[v] = true
			count++
		}
	}
	return taken, count
}
