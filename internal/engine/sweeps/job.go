package sweeps

import (
	"cmp"
	"math"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/num"
	"taxi/internal/problem"
)

// A job is a connected map to sweep, which may be a part of a larger one. Its walk begins at city from. With an odd
// number of strands it ends at city to, and with an even number it comes back.
type job struct {
	graph.Graph
	Parts
	rng       *anneal.Random
	from, to  int32
	odd, even bool // which numbers of strands will do
	nights    int  // of the walk that it would replace
	flawless  bool // a trial without excursions has promised to win
	strip     *strip
	branches  map[uint64]tour // those that have been driven, by the key of their cities
	scoring
}

// A scoring tells what a plan is worth.
type scoring struct {
	values    []float64 // one for each city, in the order in which they are given out
	floors    []float64 // by rank: the sum of the squared gaps up to there
	outerDays float64   // what the rest of the answer adds, with the first day
	outerCost float64
	rival     float64 // the score to beat
}

// A tour is a walk with an order of its cities.
type tour struct{ walk, order []int32 }

// renamed returns the tour in the numbers of a larger map.
func (t tour) renamed(cities []int32) tour {
	for _, list := range [2][]int32{t.walk, t.order} {
		for i, v := range list {
			list[i] = cities[v]
		}
	}
	return t
}

// farthest returns a city that is as far as can be from another.
func farthest(g *graph.Graph, from int32) int32 {
	_, order := g.Distances(from)
	return order[len(order)-1]
}

func (s *scoring) score(p plan) float64 { return (s.outerDays + p.days) * (s.outerCost + p.cost + 1) }

// run lays strands through the first ranks, at the price of a day that a plan would have.
func (j *job) run(b anneal.Budget, like plan, t terms) plan {
	search := beam{
		mover: mover{strip: j.strip, strands: like.strands, met: make([]bool, len(j.strip.cities))}, Clock: b.Clock, scoring: j.scoring,
		Parts: j.Parts, rng: j.rng, trueDayPrice: (j.outerCost + like.cost + 1) / (j.outerDays + like.days),
	}
	return search.search(b, t)
}

// choose finds the best number of strands by narrow beams, best first. It keeps one plan for each number that it has tried:
// a forecast from the first ranks, or a finished plan. A bound stands for the numbers that it has not tried. Each round
// looks at whichever of these scores least:
//
//	the bound         try the next number of strands on the first ranks
//	a forecast        run it to the end
//	a finished plan   that is the choice
//
// It reports false once the least is above the rival score.
func (j *job) choose(b anneal.Budget, rival float64) (best plan, ok bool) {
	if j.from == j.to {
		return plan{}, false
	}
	j.rival, j.floors = rival, problem.Floors(j.values)
	j.strip = newStrip(&j.Graph, j.from, j.to, b.Share(voltageShare).Next(voltageTimePerCity*float64(j.Cities())), j.rng)
	// Each branch costs a day in any walk. A second strand doubles the cost, so it must be able to halve the days.
	if j.strip == nil || j.nights < 2*j.strip.branches {
		return plan{}, false
	}
	j.strip.prepare(b.Clock)
	var plans []plan // by score
	leastCost := j.floors[j.Cities()-1]
	bound := plan{strands: 2, days: float64(1 + j.strip.branches), cost: 2 * leastCost} // each strand crosses every gap
	for !b.Over() {
		late := len(plans) > 0 && b.Progress() > j.choosingShare(plans[0])
		boundLeads := len(plans) == 0 || !late && bound.strands <= mostStrands && j.score(bound) < j.score(plans[0])
		switch {
		case boundLeads && j.score(bound) > rival, !boundLeads && j.score(plans[0]) > rival:
			return plan{}, false
		case boundLeads:
			if bound.strands%2 == 0 && j.even || bound.strands%2 == 1 && j.odd {
				plans = append(plans, j.try(b, bound))
			}
			bound = plan{strands: bound.strands + 1, days: bound.days + 1, cost: bound.cost + strandCost*leastCost}
		case plans[0].finished():
			return plans[0], true
		case late:
			plans[0] = j.finish(b, plans[0], math.Inf(1))
		default:
			runnerUp := min(rival, j.score(bound))
			if len(plans) > 1 {
				runnerUp = min(runnerUp, j.score(plans[1]))
			}
			plans[0] = j.finish(b, plans[0], runnerUp)
		}
		slices.SortFunc(plans, func(p, q plan) int { return cmp.Compare(j.score(p), j.score(q)) })
	}
	if at := slices.IndexFunc(plans, plan.finished); at >= 0 && j.score(plans[at]) < rival {
		return plans[at], true
	}
	return plan{}, false
}

// choosingShare returns the share of the time after which no further number of strands is tried.
func (j *job) choosingShare(best plan) float64 {
	if best.finished() || j.flawless && j.score(best) > j.rival {
		return lateChoosingShare
	}
	return choosingShare
}

// try forecasts a number of strands from the first ranks.
func (j *job) try(b anneal.Budget, like plan) plan {
	ranks := min(j.Cities(), trialRanks+trialSpans*j.strip.span)
	return j.run(b.Share(leastTrialShare+float64(ranks)/float64(j.Cities())), like, terms{ranks, narrowBeam, usualDrag, trialExcursions})
}

// finish runs a forecast to the end. The run may stop early for a new forecast, if it makes both twice the excursions
// that were foreseen and enough to fall behind the runner-up. Each excursion costs a day, so the second is
//
//	runner-up's score / cost - days without excursions.
func (j *job) finish(b anneal.Budget, forecast plan, runnerUp float64) plan {
	plainDays := float64(forecast.strands - 1 + j.strip.branches)
	j.flawless = j.flawless || forecast.days == plainDays
	foreseen := 2*(forecast.days-plainDays) + float64(forecast.strands)
	affordable := runnerUp/(j.outerCost+forecast.cost+1) - j.outerDays - plainDays
	return j.run(b.Share(finishShare), forecast, terms{j.Cities(), narrowBeam, usualDrag, max(foreseen, affordable)})
}

// widen improves a plan by ever wider beams, with drags that vary by chance, until they stop gaining.
func (j *job) widen(b anneal.Budget, best plan) plan {
	n := len(j.values)
	for width, misses := narrowBeam, 0; misses < mostMisses && b.Left() > guessedFrontTime*float64(2*narrowBeam*n); misses++ {
		width = min(4*width, widestBeam)
		if b.Left() < guessedFrontTime*float64(4*width*n) {
			width = widestBeam // the last run, which takes what time is left
		}
		p := j.run(b, best, terms{n, width, usualDrag * j.rng.Between(1/dragJitter, dragJitter), best.days})
		if j.score(p) < j.score(best)*(1-leastGain) {
			misses = -1
		}
		if p.finished() && j.score(p) < j.score(best) {
			best = p
		}
	}
	return best
}

// drive returns the tour of a plan. It drives the strands up and down by turns, and makes each excursion from the first
// city beside it that it comes to.
func (j *job) drive(b anneal.Budget, p plan) tour {
	strands, spine := strandsOf(make([]int32, p.strands), p.steps), []int32{j.from}
	for _, strand := range strands {
		for i, v := range strand {
			strand[i] = j.strip.cities[v]
		}
	}
	for _, s := range p.steps {
		if s.strands != 0 {
			spine = append(spine, j.strip.cities[s.node])
		}
	}
	if j.branches == nil {
		j.branches = map[uint64]tour{}
	}
	e := newExcursions(j, p, spine)
	t, trips := tour{walk: []int32{j.from}}, map[int32][]int32{}
	var bases []int32   // of the trips
	var waiting []int32 // cities of excursions that have no rank yet
	for rank, s := range p.steps {
		if s.strands == 0 && rank > 0 {
			t.order, waiting = append(t.order, waiting[0]), waiting[1:]
			continue
		}
		v := j.strip.cities[s.node]
		trip := e.from(b, v)
		t.order, waiting = append(t.order, v), append(waiting, trip.order...)
		if len(trip.walk) > 0 {
			trips[v], bases = trip.walk, append(bases, v)
		}
	}
	if j.absorb != nil {
		j.absorb(j, b, t.order, strands, bases, trips)
	}
	for i, strand := range strands {
		if i%2 == 1 {
			slices.Reverse(strand)
		}
		for k, v := range strand {
			if k > 0 {
				t.walk = append(t.walk, v)
			}
			t.walk = append(t.walk, trips[v]...)
			delete(trips, v)
		}
	}
	b.Spend(100 * len(t.walk))
	return t
}

// Excursions cover the cities that no strand passes.
type excursions struct {
	*job
	plan  plan
	left  int
	seen  []bool
	local []int32
}

func newExcursions(j *job, p plan, spine []int32) *excursions {
	n := j.Cities()
	e := &excursions{j, p, n - len(spine), make([]bool, n), num.Filled(n, -1)}
	for _, v := range spine {
		e.seen[v] = true
	}
	return e
}

// from covers what is left beside a city and comes back, without listing that city first. A large branch is swept in
// its turn, if that saves days; any other is toured depth first.
func (e *excursions) from(b anneal.Budget, base int32) (all tour) {
	for _, first := range e.Near(base) {
		if e.seen[first] {
			continue
		}
		cities := []int32{base, first}
		e.seen[first] = true
		for i := 1; i < len(cities); i++ {
			for _, u := range e.Near(cities[i]) {
				if !e.seen[u] {
					e.seen[u], cities = true, append(cities, u)
				}
			}
		}
		key := scramble(^base)
		for _, v := range cities {
			key += scramble(v)
		}
		trip, known := e.branches[key]
		if !known {
			trip = e.branch(b.Share(float64(len(cities)-1)/float64(e.left)), cities)
			e.branches[key] = trip
		}
		e.left -= len(cities) - 1
		all = tour{append(all.walk, trip.walk[1:]...), append(all.order, trip.order[1:]...)}
	}
	return all
}

// branch returns a closed tour of some cities from the first of them.
func (e *excursions) branch(b anneal.Budget, cities []int32) tour {
	n := len(cities)
	side := job{Graph: e.Induced(cities, e.local), Parts: e.Parts, rng: e.rng, even: true}
	side.outerDays = e.outerDays + e.plan.days
	plain := tour{order: graph.NewSets(n)}
	plain.walk = graph.DepthFirstTour(&side.Graph)
	if n >= smallestBranch && side.Roads() >= n {
		// Its prestiges are laid out later, so even gaps will do.
		for r := range n {
			side.values = append(side.values, float64(r))
		}
		side.to, side.outerCost = farthest(&side.Graph, 0), strandCost*float64(e.plan.strands*e.Cities())
		side.nights = len(problem.DayStarts(plain.walk, n)) - 1
		if p, ok := side.choose(b, side.score(plan{days: float64(side.nights), cost: excursionCost * float64(n)})); ok {
			return side.drive(b, p).renamed(cities)
		}
	}
	return plain.renamed(cities)
}
