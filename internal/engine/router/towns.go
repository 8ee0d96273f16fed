package router

import (
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/cover"
	"taxi/internal/graph"
	"taxi/internal/num"
)

// On a map of towns with few roads between them, a moving end needs hundreds of steps to find each way out,
// which is far too slow to work out how the towns should be strung together. So that is planned on a small
// map, which keeps only the roads between towns, and takes any two gates of a town to be neighbours.

const (
	townSearch         = 64 // nodes searched from each end of a road for a short cycle through it
	searchesPerFailure = 3  // with fewer, the map has no towns
	fewestTowns        = 8  // no town may hold more than one node in so many
	nodesPerGate       = 5  // at least; with more gates, the towns are too small or too open for a plan to help
)

// towns gives each node the number of its town. Nil stands for a single one.
type towns []int32

// part reports whether two nodes are in different towns.
func (t towns) part(u, v int32) bool { return t != nil && t[u] != t[v] }

// shortCycleSets returns the sets of nodes that short cycles join, or nil if those are few. It searches only once.
func (c *core) shortCycleSets(clock *anneal.Clock) graph.Sets {
	if !c.searched {
		c.cycleSets, c.searched = cover.Towns(&c.Graph, townSearch, searchesPerFailure, clock), true
	}
	return c.cycleSets
}

// findTowns groups the nodes that lie on short cycles together. It returns nil if too many roads are left
// between the groups.
func findTowns(r *route) towns {
	sets := r.shortCycleSets(r.Clock)
	if sets == nil {
		return nil
	}
	r.shortCycles = true
	town, size := make(towns, r.Cities()), make([]int, r.Cities())
	for v := range town {
		town[v] = sets.Find(int32(v))
		size[town[v]]++
		if size[town[v]] > r.Cities()/fewestTowns {
			return nil // the plan takes all towns to be alike, and might leave this one out
		}
	}
	return town
}

// gateMap returns the small map and the node of each of its cities, or nothing if it would not be small.
func (town towns) gateMap(r *core) (g graph.Graph, gates []int32) {
	var roads []graph.Road
	number, gatesOf := num.Filled(r.Cities(), -1), map[int32][]int32{}
	for v := int32(firstNode); int(v) < r.Cities(); v++ {
		for _, u := range r.Near(v) {
			if town[u] == town[v] {
				continue
			}
			if number[v] < 0 {
				number[v], gates = int32(len(gates)), append(gates, v)
				for _, other := range gatesOf[town[v]] {
					roads = append(roads, graph.Road{A: other, B: number[v]})
				}
				gatesOf[town[v]] = append(gatesOf[town[v]], number[v])
			}
			if u < v {
				roads = append(roads, graph.Road{A: number[u], B: number[v]})
			}
		}
		if len(roads) > 2*r.Cities() || len(gates) > r.Cities()/nodesPerGate {
			return graph.Graph{}, nil
		}
	}
	return graph.New(len(gates), roads), gates
}

// planTowns links the roads between towns that the backbone should take, and moves the garage to its ends.
// It returns each node's town, or nil if the map has no towns.
func planTowns(r *route, b anneal.Budget) towns {
	if r.largestBlock <= 2*townSearch {
		return nil // each block is a town at most, and the way through blocks needs no search
	}
	town := findTowns(r)
	if town == nil {
		return nil
	}
	small, gates := town.gateMap(r.core)
	if len(gates) < 2 {
		return nil
	}
	tree := small
	if small.Roads() >= small.Cities() {
		b = b.Next(planTimePerGate * float64(len(gates)))
		planner := newSearch(newRoute(newCore(&small, r.parts), float64(len(gates)), b.Clock, r.rng))
		planner.begin(b.Share(planShare), b)
		planner.polisher.polish(b, polishHot, polishCold)
		tree = planner.spanningTree()
	}
	tour := graph.LongestTour(&tree)
	distance, _ := tree.Distances(tour[len(tour)-1])
	r.unpark()
	v := tour[0]
	for distance[v] > 0 {
		u := tree.Nearer(v, distance)
		if town[gates[u]] != town[gates[v]] {
			r.Join(gates[u], gates[v])
		}
		v = u
	}
	for _, gate := range [2]int32{gates[tour[0]], gates[v]} {
		// An end that stood in the gate would shut the backbone out of its town.
		inner := func(u int32) bool { return town[u] == town[gate] && r.Unlinked(u) }
		if i := slices.IndexFunc(r.Near(gate), inner); i >= 0 {
			gate = r.Near(gate)[i]
		}
		r.Join(garage, gate)
	}
	return town
}

// holdsUpPlan reports whether the path from a loose end leads out of its town, so that all beyond would hang if it stayed open.
func (r *route) holdsUpPlan(end int32) bool {
	if r.town == nil || end == none {
		return false
	}
	path := r.Onward(nil, end)
	r.Spend(3 * len(path))
	return slices.ContainsFunc(path, func(v int32) bool { return r.town.part(v, end) })
}

// planBlocks links the blocks along a shortest path between the walk's ends, and returns the block that each node
// should be covered in: the one nearest to that path. Every block can then be covered on its own.
func planBlocks(r *route) towns {
	from, to := r.Rings[garage][0], r.Rings[garage][1]
	distance, order := r.Distances(from)
	home := make(towns, r.Cities())
	for _, v := range order[1:] {
		home[v] = r.block(v, r.Nearer(v, distance))
	}
	for i := range r.remote {
		r.remote[i] = true
	}
	for v := to; v != from; v = r.Nearer(v, distance) {
		home[from], r.remote[home[v]] = home[v], false
		if u := r.Nearer(v, distance); home[u] != home[v] {
			r.Join(u, v)
		}
	}
	r.Spend(10 * len(r.To))
	return home
}
