// Package sweeps covers a map by driving it from end to end a few times, where a single backbone would pay a day for
// every city that it leaves out: rows of beads, layers, sides of unequal size.
//
// It finds the thin regions of the map (this file) and numbers the cities along each by voltage (strip.go). A beam search
// then gives out the ranks from the lowest up and leads a number of strands through them, each of which is one day
// (beam.go, front.go). What no strand can pass is left to excursions, at a day each, unless the strands can be rerouted to
// absorb it (absorb.go, weaver.go). Short trials tell which number of strands is best, and whether it beats the backbone at all (job.go).
// A beam takes O(n × width × strands) on a sparse map.
//
// The other ways are greedy. Passes lays any number of strands (passes.go), and Meanders lets each wind from side to side
// (meanders.go). Ears drives a backbone again and again, and the weaver leads it through its bushes (ears.go). AmongHubs does the same
// along a line of hubs (hubs.go), and where a few hubs want thousands of sweeps, Shuttle makes them (shuttle.go).
//
// Where the values have plateaus (plateaus.go), the days need not keep to any order there, and roam about (roam.go).
package sweeps

import (
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/num"
	"taxi/internal/problem"
)

// Parts are the ways of searching that the engine can do without. The zero value has none.
type Parts struct {
	redraws   bool
	absorb    func(j *job, b anneal.Budget, order []int32, strands [][]int32, bases []int32, trips map[int32][]int32)
	canAbsorb func(b *beam, budget anneal.Budget, from checkpoint, rank int) bool
}

// Improve sweeps those regions of a map where that beats both a rival score and a tree walk, which would have the given
// cost with good prestiges. If there are none, it reports false and has used little of the budget. The prestiges that
// it returns are rough outside the strands.
func Improve(s *problem.Search, base problem.Answer, cost, rival float64, b anneal.Budget, rng *anneal.Random, parts Parts) (problem.Answer, bool) {
	whole, local := tour{base.Uphill(), base.Order()}, num.Filled(s.Cities(), -1)
	days, floor, swept := float64(base.Days), float64(problem.LeastCost(s.Values))+1, false
	regions := thinRegions(&s.Graph, b.Clock)
	for i, region := range regions {
		if b.Over() {
			break
		}
		part := cut(whole.walk, region, s.Cities())
		b.Spend(20 * len(whole.walk))
		if len(part.cities) > 2*len(region) || part.nights < 2+int(leastNightShare*days) {
			continue
		}
		if !swept && part.isCheaperMirrored(s.Values) {
			whole = tour{slices.Clone(whole.walk), whole.order}
			slices.Reverse(whole.walk)
			slices.Reverse(whole.order)
			part = cut(whole.walk, region, s.Cities())
		}
		part.backward = part.isSweptBackward(s.Values)
		j := part.job(s, local, rng)
		ownCost := cost * float64(problem.LeastCost(s.Values[part.low:][:len(part.cities)])+1) / floor
		j.outerDays, j.outerCost = days-float64(part.nights), cost-ownCost
		j.nights, j.Parts = part.nights, parts
		own := b.Share(1 / float64(len(regions)-i))
		if len(region) > s.Cities()/4 {
			own = b
		}
		p, ok := j.choose(own, min(days*cost, rival))
		if !ok {
			continue
		}
		// The narrow plan is offered at once. Wider beams are worth their time only if it is ahead in earnest.
		driven := part.splice(whole, j.drive(b.Share(driveShare), p).renamed(part.cities))
		got := problem.Assign(s.Values, driven.walk, driven.order)
		s.Offer(got)
		if got.Less(base.Score) {
			if wide := j.widen(own.Share(widenShare), p); j.score(wide) < j.score(p) {
				wider := part.splice(whole, j.drive(b.Share(driveShare), wide).renamed(part.cities))
				if problem.Assign(s.Values, wider.walk, wider.order).Less(got.Score) { // it may have had less luck in absorbing
					p, driven = wide, wider
				}
			}
		}
		whole, swept = driven, true
		days, cost = j.outerDays+p.days, j.outerCost+p.cost
	}
	if !swept {
		return base, false
	}
	return problem.Assign(s.Values, whole.walk, whole.order), true
}

// thinRegions lists the cities of each long run of thin levels, by distance from one end of the map. A level is thin if
// it has few cities for their roads; strands through a wider one would have to take long steps in rank.
func thinRegions(g *graph.Graph, clock *anneal.Clock) (regions [][]int32) {
	distance, order := g.Distances(farthest(g, 0))
	clock.Spend(20 * len(g.To))
	start := 0
	for from, to := 0, 0; from < len(order); from = to {
		roads := 0
		for ; to < len(order) && distance[order[to]] == distance[order[from]]; to++ {
			roads += g.Degree(order[to])
		}
		end := to
		thin := (to-from)*(to-from) <= widestLevel*roads
		if !thin {
			end = from
		}
		if (!thin || to == len(order)) && end-start >= max(smallestRegion, len(order)/mostRegions) {
			regions = append(regions, order[start:end])
		}
		if !thin {
			start = to
		}
	}
	return regions
}

// A section is a part of a walk that is the only one to visit its cities.
type section struct {
	from, to    int // its visits
	first, last bool
	backward    bool    // it is swept from its last visit
	cities      []int32 // as it meets them
	low         int     // how many cities come before it
	nights      int
	end         int32 // the place in cities of its last visit
}

// cut returns the section of a walk that holds the most cities of a region, less the others that it holds.
func cut(walk, region []int32, n int) section {
	cutPoint, worth := problem.CutPoints(walk, n), num.Filled(n, -1)
	for _, v := range region {
		worth[v] = 1
	}
	s := section{to: len(walk)}
	var from int
	var sum, most int32
	for i, v := range walk {
		sum += worth[v]
		worth[v] = 0
		if cutPoint[i] && sum > most {
			s.from, s.to, most = from, i+1, sum
		} else if cutPoint[i] && sum < 0 {
			from, sum = i+1, 0
		}
	}
	visits := walk[s.from:s.to]
	s.first, s.last, s.cities = s.from == 0, s.to == len(walk), problem.VisitingOrder(visits, n)
	s.low, s.nights = len(problem.VisitingOrder(walk[:s.from], n)), len(problem.DayStarts(visits, n))-1
	s.end = int32(slices.Index(s.cities, visits[len(visits)-1]))
	return s
}

// isCheaperMirrored reports whether the section would lie on far narrower gaps if the whole walk took the ranks from the top down.
func (s section) isCheaperMirrored(values []int32) bool {
	size := len(s.cities)
	return mirrorGain*problem.LeastCost(values[len(values)-s.low-size:][:size]) < problem.LeastCost(values[s.low:][:size])
}

// isSweptBackward reports whether only the section's last visit is tied to the rest of the walk. If neither is, it starts
// among the wider gaps: an even number of strands also ends there, and one of them can then stop short.
func (s section) isSweptBackward(values []int32) bool {
	half := len(values) / 2
	return s.first && (!s.last || problem.LeastCost(values[half:]) > problem.LeastCost(values[:half]))
}

// job returns the task of sweeping a section. Where it has an end of the walk, that is free to move.
func (s section) job(search *problem.Search, local []int32, rng *anneal.Random) *job {
	j := &job{Graph: search.Induced(s.cities, local), rng: rng, to: s.end, odd: true, even: s.first || s.last}
	j.values = slices.Clone(search.Heights[s.low:][:len(s.cities)])
	if s.backward {
		j.from = s.end
		slices.Reverse(j.values)
	}
	if s.first && s.last {
		j.from = farthest(&j.Graph, int32(rng.Below(len(s.cities))))
	}
	if j.even {
		j.to = farthest(&j.Graph, j.from)
	}
	return j
}

// splice puts a tour in the place of the section.
func (s section) splice(whole, own tour) tour {
	if s.backward {
		slices.Reverse(own.walk)
		slices.Reverse(own.order)
	}
	inside := make([]bool, len(whole.order))
	for _, v := range s.cities {
		inside[v] = true
	}
	rest := slices.DeleteFunc(slices.Clone(whole.order), func(v int32) bool { return inside[v] })
	return tour{slices.Concat(whole.walk[:s.from], own.walk, whole.walk[s.to:]), slices.Insert(rest, s.low, own.order...)}
}
