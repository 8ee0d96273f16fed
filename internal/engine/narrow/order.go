package narrow

import (
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/num"
)

const (
	bagSize   = 8  // one more than the greatest width
	hubDegree = 32 // a longer list of neighbours is too slow to search again and again

	firstSample  = 1500 // cities
	sampleGrowth = 8
)

// An eliminator removes the cities of a map one by one, and joins the neighbours of each. It takes the city that adds the
// fewest roads, and of those the one with the fewest neighbours. The fewest neighbours alone would not keep nested maps narrow.
type eliminator struct {
	*anneal.Clock
	near    [][]int32 // some of which may be gone
	degree  []int32
	gone    []bool
	rating  []int32
	buckets [bagSize*bagSize*bagSize/2 + 1][]int32 // by rating; some entries are stale
	lowest  int32
	hubs    map[[2]int32]bool // whether two hubs are linked, for the pairs that have been asked about
}

// eliminate returns each city's bag, in the order of elimination and with the city first. It returns nil if one would be too large.
func eliminate(g *graph.Graph, b anneal.Budget) (bags [][]int32) {
	n := g.Cities()
	e := &eliminator{Clock: b.Clock, near: make([][]int32, n), degree: make([]int32, n), gone: make([]bool, n), rating: num.Filled(n, -1)}
	e.hubs = map[[2]int32]bool{}
	arcs := slices.Clone(g.To)
	for v := range int32(n) {
		e.near[v], e.degree[v] = slices.Clip(arcs[g.First[v]:g.First[v+1]]), int32(g.Degree(v))
	}
	for v := range int32(n) {
		if e.rate(v); b.Over() {
			return nil
		}
	}
	when := make([]int32, n)
	for len(bags) < n {
		v := e.next()
		if v < 0 || b.Over() {
			return nil
		}
		when[v], bags = int32(len(bags)), append(bags, e.remove(v))
	}
	for _, bag := range bags {
		slices.SortFunc(bag, func(u, v int32) int { return int(when[u] - when[v]) })
	}
	return bags
}

// neighbours returns those that are left.
func (e *eliminator) neighbours(v int32) []int32 {
	if len(e.near[v]) > int(e.degree[v]) {
		e.Spend(3 * len(e.near[v]))
		e.near[v] = slices.DeleteFunc(e.near[v], func(u int32) bool { return e.gone[u] })
	}
	return e.near[v]
}

func (e *eliminator) linked(u, v int32) bool {
	if len(e.near[u]) > len(e.near[v]) {
		u, v = v, u
	}
	if len(e.near[u]) <= hubDegree {
		e.Spend(8 + len(e.near[u]))
		return slices.Contains(e.near[u], v)
	}
	e.Spend(hubDegree)
	pair := [2]int32{min(u, v), max(u, v)}
	if _, asked := e.hubs[pair]; !asked {
		e.Spend(len(e.near[u]))
		e.hubs[pair] = slices.Contains(e.near[u], v)
	}
	return e.hubs[pair]
}

// rate files a city under the roads that its removal would add, unless it has too many neighbours.
func (e *eliminator) rate(v int32) {
	if e.degree[v] >= bagSize {
		e.rating[v] = -1
		return
	}
	near, rating := e.neighbours(v), e.degree[v]
	for i, u := range near {
		for _, w := range near[:i] {
			if !e.linked(u, w) {
				rating += bagSize
			}
		}
	}
	if rating != e.rating[v] {
		e.rating[v], e.buckets[rating], e.lowest = rating, append(e.buckets[rating], v), min(e.lowest, rating)
	}
}

// next returns the city with the lowest rating, or -1. Of equals it takes the one that has waited longest, so that a map
// shrinks evenly.
func (e *eliminator) next() int32 {
	for ; int(e.lowest) < len(e.buckets); e.lowest++ {
		for bucket := &e.buckets[e.lowest]; len(*bucket) > 0; {
			v := (*bucket)[0]
			*bucket = (*bucket)[1:]
			if !e.gone[v] && e.rating[v] == e.lowest {
				return v
			}
		}
	}
	return -1
}

// remove takes a city out, and returns its bag.
func (e *eliminator) remove(v int32) []int32 {
	near := e.neighbours(v)
	e.gone[v] = true
	var changed []int32 // the cities beside both ends of a new road
	for i, u := range near {
		e.degree[u]--
		for _, w := range near[:i] {
			if e.linked(u, w) {
				continue
			}
			fewer, more := u, w
			if e.degree[u] > e.degree[w] {
				fewer, more = w, u
			}
			for _, x := range e.near[fewer] {
				if !e.gone[x] && e.degree[x] < bagSize && e.linked(x, more) && !slices.Contains(near, x) {
					changed = append(changed, x)
				}
			}
			e.Spend(3 * len(e.near[fewer]))
			e.near[u], e.near[w] = append(e.near[u], w), append(e.near[w], u)
			delete(e.hubs, [2]int32{min(u, w), max(u, w)})
			e.degree[u]++
			e.degree[w]++
		}
	}
	for _, list := range [2][]int32{near, changed} {
		for _, u := range list {
			e.rate(u)
		}
	}
	e.Spend(200)
	return append([]int32{v}, near...)
}

// depthFirst puts all that lies behind a bag right before it. Any beginning of that order is a fair sample of the work.
func depthFirst(bags [][]int32) [][]int32 {
	behind := make([][]int32, len(bags)) // by city: the places of the bags that lead to its own
	for i, bag := range bags[:len(bags)-1] {
		behind[bag[1]] = append(behind[bag[1]], int32(i))
	}
	order := make([][]int32, 0, len(bags))
	for stack := []int32{int32(len(bags) - 1)}; len(stack) > 0; {
		bag := bags[stack[len(stack)-1]]
		order, stack = append(order, bag), append(stack[:len(stack)-1], behind[bag[0]]...)
	}
	slices.Reverse(order)
	return order
}
