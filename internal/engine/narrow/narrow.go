// Package narrow finds the best backbone of a map of small treewidth, by dynamic programming: a Hamiltonian path if there is
// one, and else a path that leaves few cities to hang.
//
// It removes the cities one by one, and each time joins the neighbours that are left (order.go). A city with those neighbours is
// a bag. All that lies behind a bag is summed up in a table: the ways in which pieces of a path can end in the bag, each with
// its least cost (tables.go). Few different tables occur, so each step is worked out once and then looked up. The whole takes
// about O(n), and a wide map is given up after a small sample.
package narrow

import (
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/num"
	"taxi/internal/problem"
)

// The cost of a backbone, in quarters of a day. A city with pendant trees has their day to share.
const (
	dayCost   = 4
	carryCost = 1 // for hanging such a city
)

// A backbone that costs so much more than the best one behind a bag is dropped. Two ends are never too much.
const costSlack = 4 * dayCost

// A map that would leave more to hang than this gains too little by an exact backbone.
const (
	spareDays    = 8
	citiesPerDay = 100
	earlyCost    = 0.02 // the share of those days that the first bags may take
)

// MostDays returns the days of the worst backbone that is worth working out.
func MostDays(in *problem.Instance) int { return spareDays + in.Cities()/citiesPerDay }

// Backbone returns the tour of a spanning tree with the best backbone. It reports false if the map is too wide, if it has
// too many bushes, or if time runs out.
func Backbone(in *problem.Instance, b anneal.Budget) (problem.Answer, bool) {
	mostDays := MostDays(in)
	if in.Leaves() > mostDays || in.Roads() >= bagSize*in.Cities() { // each bag stands for fewer roads than it has cities
		return problem.Answer{}, false
	}
	degree, _ := in.Peel()
	_, cities := in.Distances(0)
	cities = slices.DeleteFunc(cities, func(v int32) bool { return degree[v] == 0 })
	b.Spend(10 * len(in.To))
	// A part of a map is no wider than the whole, so growing samples tell soonest that it is too wide.
	var core graph.Graph
	var bags [][]int32
	for size := firstSample; len(bags) < len(cities); size *= sampleGrowth {
		core = in.Induced(cities[:min(size, len(cities))], num.Filled(in.Cities(), -1))
		if bags = eliminate(&core, b); bags == nil {
			return problem.Answer{}, false
		}
	}
	hasBush := func(v int32) bool { return in.Degree(cities[v]) > core.Degree(v) }
	m, bags := newMachine(b), depthFirst(bags)
	for _, mayHang := range [2]bool{false, true} {
		if roads, ok := m.solve(&core, bags, hasBush, mayHang, dayCost*mostDays); ok {
			for i, r := range roads {
				roads[i] = graph.Road{A: cities[r.A], B: cities[r.B]}
			}
			tree := withHanging(&in.Graph, roads)
			b.Spend(200 * in.Cities())
			return in.AssignAlong(graph.LongestTour(&tree)), true
		}
	}
	return problem.Answer{}, false
}

// withHanging returns the spanning tree that hangs all other cities from a path, depth first.
func withHanging(g *graph.Graph, path []graph.Road) graph.Graph {
	roads, inTree := path, make([]bool, g.Cities())
	var stack []int32
	for _, r := range path {
		inTree[r.A], inTree[r.B], stack = true, true, append(stack, r.A, r.B)
	}
	for next := slices.Clone(g.First); len(stack) > 0; {
		v := stack[len(stack)-1]
		if next[v] == g.First[v+1] {
			stack = stack[:len(stack)-1]
			continue
		}
		u := g.To[next[v]]
		next[v]++
		if !inTree[u] {
			inTree[u], roads, stack = true, append(roads, graph.Road{A: v, B: u}), append(stack, u)
		}
	}
	return graph.New(g.Cities(), roads)
}

// A link is one step of the programme, kept so that the best row can be traced back.
type link struct {
	*step
	left, right int32      // the links that made the tables which it took, or none
	road        graph.Road // if the right one is a road's
}

const none = -1

// A summary is a table for some cities, and the link that made it.
type summary struct {
	cities []int32
	link   int32
}

// solve returns the roads of the best backbone, or false if there is none within a cost. It gives up early if the cost grows
// at twice the rate that would use that up. Each bag comes after all that lie behind it, and lists its cities in the order of
// elimination.
func (m *machine) solve(g *graph.Graph, bags [][]int32, hasBush func(int32) bool, mayHang bool, mostCost int) ([]graph.Road, bool) {
	links, waiting := make([]link, 0, 2*g.Cities()+g.Roads()), make([][]summary, g.Cities())
	cost := 0
	for done, bag := range bags {
		v, current, latest := bag[0], m.start, int32(none)
		add := func(s *step, right int32, road graph.Road) {
			links = append(links, link{s, latest, right, road})
			current, latest, cost = s.result, int32(len(links)-1), cost+s.cost
		}
		for _, behind := range waiting[v] {
			add(m.join(current, links[behind.link].result, slotsOf(behind.cities, bag)), behind.link, graph.Road{})
		}
		waiting[v] = nil
		for _, u := range bag[1:] {
			if g.Linked(v, u) {
				add(m.join(current, m.road, slotsOf([]int32{v, u}, bag)), none, graph.Road{A: v, B: u})
			}
		}
		add(m.forget(current, hasBush(v), mayHang), none, graph.Road{})
		if len(current.rows) == 0 || float64(cost) > float64(mostCost)*min(1, earlyCost+2*float64(done)/float64(len(bags))) && cost > dayCost*spareDays {
			return nil, false
		}
		if len(bag) > 1 {
			waiting[bag[1]] = append(waiting[bag[1]], summary{bag[1:], latest})
		}
	}
	rows := links[len(links)-1].result.rows
	best := slices.IndexFunc(rows, func(r row) bool { return r.ends == 2 })
	return traceBack(links, best), best >= 0
}

// slotsOf returns where some cities lie in a bag.
func slotsOf(cities, bag []int32) (slots [bagSize]uint8) {
	for i := range slots {
		slots[i] = unused
		if i < len(cities) {
			slots[i] = uint8(slices.Index(bag, cities[i]))
		}
	}
	return slots
}

// traceBack lists the roads that a row of the last table has taken.
func traceBack(links []link, row int) (roads []graph.Road) {
	if row < 0 {
		return nil
	}
	chosen := make([]int32, len(links))
	chosen[len(links)-1] = int32(row)
	for i := len(links) - 1; i >= 0; i-- {
		l := links[i]
		from := l.origins[chosen[i]]
		if l.left != none {
			chosen[l.left] = from.left
		}
		if l.right != none {
			chosen[l.right] = from.right
		} else if from.right == roadTaken {
			roads = append(roads, l.road)
		}
	}
	return roads
}
