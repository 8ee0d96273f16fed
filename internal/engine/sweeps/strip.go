package sweeps

import (
	"cmp"
	"math"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/num"
)

// A strip is the part of a map that paths between two of its cities can pass through. Its nodes are numbered along it,
// roughly: the first of those cities is 0, and the other is the last.
type strip struct {
	graph.Graph
	cities   []int32 // by node
	weight   []int32 // by node: its city and those of the side branches that hang from it
	byCity   []int32 // the same
	rise     []int32 // by node: the highest number such that a path leads on to the last node through none below it
	heaviest int32
	branches int // the ends of those branches, each of which costs a day
	span     int // how far apart in number a road's ends are, on average
}

func (s *strip) last() int32 { return int32(len(s.cities) - 1) }

// newStrip finds the strip from one city of a connected map to another, or returns nil.
func newStrip(g *graph.Graph, from, to int32, b anneal.Budget, rng *anneal.Random) *strip {
	s, weight, local := &strip{cities: []int32{from}}, num.Filled(g.Cities(), 1), num.Filled(g.Cities(), -1)
	onward := to // the city by which the next block on the way back is left
	for _, block := range graph.Blocks(g, from) {
		if slices.Contains(block[1:], onward) {
			s.cities, onward = append(s.cities, block[1:]...), block[0]
			continue
		}
		hanging := int32(0)
		for _, v := range block[1:] {
			hanging += weight[v]
		}
		if int(hanging) == len(block)-1 {
			s.branches++
		}
		weight[block[0]] += hanging
	}
	last := slices.Index(s.cities, to)
	s.cities[last], s.cities[s.last()] = s.cities[s.last()], to
	s.Graph = g.Induced(s.cities, local)
	b.Spend(60 * (len(g.To) + g.Cities()))

	_, order := s.Distances(0)
	s.renumber(append(slices.DeleteFunc(order, func(v int32) bool { return v == s.last() }), s.last()))
	voltage := s.voltages(b, rng)
	order = s.withoutDeadEnds(voltage, weight)
	slices.SortFunc(order[1:len(order)-1], func(u, v int32) int { return cmp.Compare(voltage[u], voltage[v]) })
	s.renumber(order)
	if _, reached := s.Distances(0); len(reached) < len(s.cities) {
		return nil // a region with no current to speak of was the only way to some nodes
	}
	s.byCity = weight
	b.Spend(20*len(s.To) + 200*len(s.cities))
	return s
}

// prepare makes a strip ready for the beam.
func (s *strip) prepare(clock *anneal.Clock) {
	distance, _ := s.Distances(0)
	s.renumber(s.interleaved(distance))
	for _, city := range s.cities {
		s.weight = append(s.weight, s.byCity[city])
	}
	s.heaviest = max(leastHeaviest, slices.Max(s.weight))
	s.findRise()
	clock.Spend(20*len(s.To) + 100*len(s.cities))
}

// findRise floods the strip from its last node, with a level that falls from there.
func (s *strip) findRise() {
	s.rise = make([]int32, len(s.cities))
	s.rise[s.last()] = s.last()
	var wet []int32
	for level := s.last(); level > 0; level-- {
		if s.rise[level] > 0 {
			wet = append(wet, level)
		}
		for len(wet) > 0 {
			v := wet[len(wet)-1]
			wet = wet[:len(wet)-1]
			for _, u := range s.Near(v) {
				if s.rise[u] == 0 && u > level {
					wet = append(wet, u)
				}
				s.rise[u] = max(s.rise[u], level)
			}
		}
	}
}

// renumber keeps the given nodes, in that order.
func (s *strip) renumber(order []int32) {
	s.Graph = s.Induced(order, num.Filled(len(s.cities), -1))
	total := 0
	for v, old := range order {
		order[v] = s.cities[old]
		for _, u := range s.Near(int32(v)) {
			total += max(0, int(u)-v)
		}
	}
	s.cities, s.span = order, 1+total/(1+s.Roads())
}

// voltages returns each node's when a current flows from the first to the last. That gives each a lower
// and a higher neighbour, and spreads parallel ways evenly, whatever their lengths. The solve is by conjugate
// gradients from the distances, which are right on the whole; the more time it has, the larger the details it mends.
func (s *strip) voltages(b anneal.Budget, rng *anneal.Random) []float64 {
	n, last := len(s.cities), s.last()
	near, _ := s.Distances(0)
	far, _ := s.Distances(last)
	x, residual, direction, bent := make([]float64, n), make([]float64, n), make([]float64, n), make([]float64, n)
	for v := range x {
		x[v] = float64(near[v]-far[v]) + tieNoise*rng.Float()
	}
	// outflow sets the current that leaves each inner node, and returns the energy.
	outflow := func(current, voltage []float64) (energy float64) {
		for v := int32(1); v < last; v++ {
			sum := 0.0
			for _, u := range s.Near(v) {
				sum += voltage[v] - voltage[u]
			}
			current[v], energy = sum, energy+sum*voltage[v]
		}
		b.Spend(len(s.To) + 5*n)
		return energy
	}
	outflow(residual, x)
	for round, before := 0, math.Inf(1); round < fewestRounds || round < n && !b.Over(); round++ {
		norm := 0.0
		for _, r := range residual {
			norm += r * r
		}
		if norm < settledCurrent {
			break
		}
		for v, r := range residual {
			direction[v] = r + norm/before*direction[v]
		}
		step := norm / outflow(bent, direction)
		for v := range x {
			x[v], residual[v] = x[v]-step*direction[v], residual[v]-step*bent[v]
		}
		before = norm
	}
	return x
}

// withoutDeadEnds lists the nodes but for large regions through which no current flows. Those are side branches too,
// though no single city cuts them off, and their weight goes to a city beside them.
func (s *strip) withoutDeadEnds(voltage []float64, weight []int32) []int32 {
	still, dropped := make([]bool, len(voltage)), make([]bool, len(voltage))
	for v := int32(1); v < s.last(); v++ {
		still[v] = !slices.ContainsFunc(s.Near(v), func(u int32) bool { return math.Abs(voltage[u]-voltage[v]) > leastCurrent })
	}
	for v := range s.last() {
		if !still[v] {
			continue
		}
		region, base, total := []int32{v}, v, int32(0)
		still[v] = false
		for i := 0; i < len(region); i++ {
			total += weight[s.cities[region[i]]]
			for _, u := range s.Near(region[i]) {
				base = min(base, u)
				if still[u] {
					still[u], region = false, append(region, u)
				}
			}
		}
		// The nodes are numbered breadth first, so the lowest neighbour is on the way in.
		if len(region) >= smallestBranch+deadEndSpans*s.span {
			for _, u := range region {
				dropped[u] = true
			}
			weight[s.cities[base]] += total
			s.branches++
		}
	}
	return slices.DeleteFunc(graph.NewSets(len(voltage)), func(v int32) bool { return dropped[v] })
}

// interleaved mixes the nodes at even and at odd distances evenly, over a few spans at a time. Where all roads run
// between two sides, voltage may put one side before the other, but a path needs them by turns.
func (s *strip) interleaved(distance []int32) []int32 {
	order := []int32{0}
	for v, groups := int32(1), s.last()/int32(mixedSpans*s.span)+1; groups > 0; groups-- {
		var sides [2][]int32
		for end := v + (s.last()-v)/groups; v < end; v++ {
			sides[distance[v]%2] = append(sides[distance[v]%2], v)
		}
		even, odd := sides[0], sides[1]
		for i, j := 0, 0; i+j < len(even)+len(odd); {
			if i < len(even) && (2*i+1)*len(odd) <= (2*j+1)*len(even) {
				order, i = append(order, even[i]), i+1
			} else {
				order, j = append(order, odd[j]), j+1
			}
		}
	}
	return append(order, s.last())
}
