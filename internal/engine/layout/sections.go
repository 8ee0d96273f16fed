package layout

import (
	"cmp"
	"math"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/num"
	"taxi/internal/problem"
)

// A section is a part of a walk that is the only one to visit its cities, which hold a run of ranks. A long backbone
// falls into many. Each is a small problem of its own, and gets time by what it has to gain.
type section struct {
	from, to  int     // its visits
	low, high int     // its ranks
	potential float64 // the cost of its long steps
	order     []int32 // its cities, by rank
}

// ImproveInSections is Improve, but takes a long backbone section by section.
func ImproveInSections(s *problem.Search, from problem.Answer, b anneal.Budget, rng *anneal.Random, parts Parts) problem.Answer {
	if s.Over(b.Reserve(s.AnswerTime())) {
		return from
	}
	sections := cutIntoSections(s, from, b, rng)
	if sections == nil {
		return Improve(s, from, b, rng, parts)
	}
	return better(s, from, improveSections(s.Instance, from, sections, b, rng, parts))
}

// cutIntoSections cuts a walk where a single step crosses a gap, if it can away from long steps, whose ends may
// want to move far. It returns none if the walk is short, if one would hold most of its cities, or long ones most of its
// cost. That is more bush than backbone, and needs the fresh orders and new ends that only a whole walk can have. But a short
// time is better spent on those sections alone, if they are a small part of the walk.
func cutIntoSections(s *problem.Search, a problem.Answer, b anneal.Budget, rng *anneal.Random) (sections []section) {
	n := s.Cities()
	if n < fewestToCut || s.Roads() < n {
		return nil
	}
	order, rank := a.Order(), make([]int32, n)
	for r, v := range order {
		rank[v] = int32(r)
	}
	walk := a.Uphill()
	crossings, crowd, potential := make([]int32, n+1), make([]int32, n+1), make([]float64, n+1) // by the rank above a gap
	arrival := make([]int32, n+1)                                                               // the visit after a step that crosses it
	for i := 1; i < len(walk); i++ {
		low, high := min(rank[walk[i-1]], rank[walk[i]]), max(rank[walk[i-1]], rank[walk[i]])
		crossings[low+1]++
		crossings[high+1]--
		arrival[low+1] ^= int32(i)
		arrival[high+1] ^= int32(i)
		if length := high - low; length >= longStep {
			crowd[max(0, low-length*crowdReach)] += length
			crowd[min(int32(n), high+length*crowdReach)] -= length
			potential[high] += num.Square(s.Heights[high]-s.Heights[low]) * min(1, float64(length)/longestUsualStep)
		}
	}
	for r := 1; r <= n; r++ {
		crossings[r], crowd[r], potential[r] = crossings[r]+crossings[r-1], crowd[r]+crowd[r-1], potential[r]+potential[r-1]
		arrival[r] ^= arrival[r-1]
	}
	b.Spend(150 * n)
	hasTime := b.Left() > leastTimePerCity*float64(n)
	inLong, longCities := 0.0, 0 // the potential of the long sections, and their size
	for from, low := 0, 0; low < n; {
		size := int(sectionCities * rng.Between(1./2, 2))
		high := n
		for r := low + size; r < n-size/2 && (high == n || r < low+2*size); r++ {
			if i := arrival[r]; crossings[r] == 1 && rank[walk[i-1]] < int32(r) && rank[walk[i]] >= int32(r) && crowd[r] <= mostCrowd && (high == n || crowd[r] < crowd[high]) {
				high = r
			}
		}
		if high-low > longestSection {
			inLong, longCities = inLong+potential[high-1]-potential[low], longCities+high-low
		}
		if high-low > n/2 || 2*inLong > float64(a.Cost) && (hasTime || longCities > n/hurriedParts) {
			return nil
		}
		to := len(walk)
		if high < n {
			to = int(arrival[high])
		}
		sections = append(sections, section{from, to, low, high, potential[high-1] - potential[low], order[low:high]})
		from, low = to, high
	}
	return sections
}

// improveSections improves the sections that have the most to gain for their size, as many as there is time for.
func improveSections(in *problem.Instance, a problem.Answer, sections []section, b anneal.Budget, rng *anneal.Random, parts Parts) problem.Answer {
	density := func(s section) float64 { return s.potential / float64(len(s.order)) }
	claim := func(s section) float64 { return math.Pow(density(s), potentialPower) * float64(len(s.order)) }
	slices.SortFunc(sections, func(s, t section) int { return cmp.Compare(density(t), density(s)) })
	claims := 0.0
	for _, s := range sections {
		claims += claim(s)
	}
	walk, prestige, local := a.Uphill(), slices.Clone(a.Prestige), make([]int32, in.Cities())
	for _, s := range sections {
		if b.Over() || s.potential == 0 {
			break
		}
		own := b.Next(max(b.Left()*claim(s)/claims, leastTimePerCity*float64(len(s.order))))
		claims = max(claims-claim(s), claim(s)/1e6)
		for r, v := range s.order {
			local[v] = int32(r)
		}
		visits, values := slices.Clone(walk[s.from:s.to]), in.Values[s.low:s.high]
		for i, v := range visits {
			visits[i] = local[v]
		}
		start := problem.NewAnswer(visits, values)
		anchor := len(values) / anchorParts
		assigner := newAssigner(values, visits, fixedEnds, rng, parts)
		assigner.anchor(min(anchor, s.low), min(anchor, in.Cities()-s.high))
		assigner.begin(start, b.Clock)
		assigner.improve(own, func() bool { return false })
		// cost adds the steps into the section and out of it.
		cost := func(a problem.Answer) (sum float64) {
			for _, step := range [2][2]int{{s.from - 1, s.from}, {s.to, s.to - 1}} {
				if step[0] >= 0 && step[0] < len(walk) {
					sum += num.Square(float64(prestige[walk[step[0]]] - a.Prestige[local[walk[step[1]]]]))
				}
			}
			return sum + float64(a.Cost)
		}
		if got := assigner.answer(); cost(got) < cost(start) {
			for r, v := range s.order {
				prestige[v] = got.Prestige[r]
			}
		}
	}
	b.Spend(20 * len(walk))
	return problem.NewAnswer(a.Walk, prestige)
}

// anchor gives the walk's first and last city more mass, on so many made-up values below the lowest and above the highest.
// That holds them there, as the rest of a longer walk would.
func (a *assigner) anchor(below, above int) {
	n, mass := len(a.values), a.levels[0].mass
	mass[a.nodeOf[a.walk[0]]] += int32(below)
	mass[a.nodeOf[a.walk[len(a.walk)-1]]] += int32(above)
	gap := float64(a.values[n-1]-a.values[0]) / float64(n)
	a.sums = a.sums[:1]
	for r := -below; r < n+above; r++ {
		within := min(max(r, 0), n-1)
		a.sums = append(a.sums, a.sums[len(a.sums)-1]+float64(a.values[within])+gap*float64(r-within))
	}
}
