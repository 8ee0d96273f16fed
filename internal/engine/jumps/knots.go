package jumps

import (
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/num"
	"taxi/internal/problem"
)

// The sizes of a knot, in cities.
const smallestKnot, largestKnot = 30, 150

const epochsPerKnot = 6

// Untie searches the section of a large walk around one of its nights, and returns the answer with the best that it finds
// there. The section lies between two cut points, and keeps its ends and its values.
func Untie(in *problem.Instance, from problem.Answer, b anneal.Budget, rng *anneal.Random) problem.Answer {
	walk, n := from.Uphill(), in.Cities()
	b.Spend(30 * len(walk))
	cut, night := problem.CutPoints(walk, n), int(rng.Pick(problem.DayStarts(walk, n)[1:]))
	reach := int(rng.Between(smallestKnot, largestKnot) / 2)
	low, high := max(0, night-reach), min(len(walk), night+reach)
	for low > 0 && !cut[low-1] {
		low--
	}
	for !cut[high-1] {
		high++
	}
	cities, local := problem.VisitingOrder(walk[low:high], n), num.Filled(n, -1)
	if len(cities) > MostCities || high-low >= mostVisits-2 {
		return from
	}
	own := &problem.Instance{Graph: in.Induced(cities, local)}
	for i, v := range cities {
		local[v], own.Values = int32(i), append(own.Values, from.Prestige[v])
	}
	section := slices.Clone(walk[low:high])
	for i, v := range section {
		section[i] = local[v]
	}
	best := problem.NewAnswer(section, slices.Clone(own.Values))
	slices.Sort(own.Values)
	outer := problem.Score{Days: from.Days - best.Days, Cost: from.Cost - best.Cost}
	s := New(Task{own, outer, [2]bool{low > 0, high < len(walk)}, 1}, best, b.Clock, rng)
	for epoch := range epochsPerKnot {
		best = s.Epoch(b, float64(epoch)/epochsPerKnot)
	}
	prestige, section := slices.Clone(from.Prestige), slices.Clone(best.Walk)
	for i, v := range best.Walk {
		section[i], prestige[cities[v]] = cities[v], best.Prestige[v]
	}
	if got := problem.NewAnswer(slices.Concat(walk[:low], section, walk[high:]), prestige); got.Less(from.Score) {
		return got
	}
	return from
}
