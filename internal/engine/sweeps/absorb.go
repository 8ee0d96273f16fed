package sweeps

import (
	"math"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/num"
)

// In the beam all strands rise in rank, so two of them never pass a pair of cities in opposite orders. A few tangles can be
// covered in no other way, and others escape a narrow beam. Each leaves an excursion, which may be one day in four.
// A weaver can often absorb it: reroute the strands until they pass its cities.

// AddAbsorbing lets strands be rerouted to save excursions.
func (p *Parts) AddAbsorbing() { p.absorb, p.canAbsorb = absorb, canAbsorb }

// canAbsorb tries it on the strands of the best front since a checkpoint, and changes nothing.
func canAbsorb(b *beam, budget anneal.Budget, from checkpoint, rank int) bool {
	steps, best := b.trace(from.rank, rank), b.best()
	first := &from.fronts[steps[0].from]
	strands := strandsOf(first.heads[:b.strands], steps)
	nodes := slices.Concat(strands...)
	var hung []int32
	for v := first.low; v <= best.top; v++ {
		if first.open(v) && !best.open(v) && !slices.Contains(nodes, v) {
			hung = append(hung, v)
		}
	}
	hasBranch := func(v int32) bool { return b.weight[v] > 1 }
	if len(hung) == 0 || 2*len(hung) > longestAbsorbed || slices.ContainsFunc(hung, hasBranch) || slices.ContainsFunc(strands, isBare) {
		return false
	}
	nodes = append(nodes, hung...)
	slices.Sort(nodes)
	nodes = slices.Compact(nodes)
	for _, list := range append(strands, hung) {
		for i, v := range list {
			at, _ := slices.BinarySearch(nodes, v)
			list[i] = int32(at)
		}
	}
	g := b.Induced(nodes, num.Filled(b.Cities(), -1))
	b.Spend(b.Cities()/4 + 200*len(nodes))
	places := make([]float64, len(nodes))
	for i := range places {
		places[i] = float64(i)
	}
	w := newWeaver(&g, places, graph.NewSets(len(nodes)), b.Clock, b.rng)
	for _, strand := range strands {
		w.add(strand)
	}
	return w.cover(budget, hung, absorbingMoves, math.Inf(1))
}

// absorb drops the trips that the strands can be made to pass instead, and changes the strands and the order to match. The trips
// are by their bases.
func absorb(j *job, b anneal.Budget, order []int32, strands [][]int32, bases []int32, trips map[int32][]int32) {
	bases = slices.DeleteFunc(bases, func(base int32) bool {
		return len(trips[base]) > longestAbsorbed || slices.ContainsFunc(trips[base], func(v int32) bool { return j.Degree(v) == 1 })
	})
	if len(bases) == 0 || b.Over() || slices.ContainsFunc(strands, isBare) {
		return
	}
	w := newWeaver(&j.Graph, j.values, order, b.Clock, j.rng)
	for _, strand := range strands {
		w.add(strand)
	}
	for failures := 0; len(bases) > 0 && failures < mostUnabsorbed && !b.Over(); bases = bases[1:] {
		covered, own := false, b.Share(excursionShare)
		for moves := absorbingMoves; !covered && (moves == absorbingMoves || moves <= mostMoves && !own.Over()); moves *= 2 {
			covered = w.cover(b, trips[bases[0]], moves, math.Inf(1))
		}
		if covered {
			delete(trips, bases[0])
		} else {
			failures++
		}
	}
	for i := range strands {
		strands[i] = w.strands[i].cities()
	}
	copy(order, num.SortedBy(order, func(v int32) int32 { return w.rank[v] }))
}

func isBare(strand []int32) bool { return len(strand) < 2 }
