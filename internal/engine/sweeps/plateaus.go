package sweeps

import (
	"math"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/num"
	"taxi/internal/problem"
)

// Where a few chasms hold most of the cost, steps between them are nearly free, however far apart their ranks are. The
// walk should then roam about there, and mind only its days.

// A piece is a shortest section of a walk.
type piece struct {
	from, to  int   // its visits
	low, high int32 // its prestiges
	cities    int
	nights    int
}

// A plateau is a row of pieces whose prestiges lie close together.
type plateau []piece

// whole returns the plateau as one piece.
func (p plateau) whole() piece {
	sum := p[0]
	for _, next := range p[1:] {
		sum = piece{sum.from, next.to, min(sum.low, next.low), max(sum.high, next.high), sum.cities + next.cities, sum.nights + next.nights}
	}
	return sum
}

// A Roaming is a plan to cover some plateaus of a walk anew, each in few days.
type Roaming struct {
	Gain float64 // how many times lower a score it promises

	search   *problem.Search
	base     problem.Answer // taken uphill
	plateaus []plateau
}

// PlanRoaming tries every scale of width, and returns the plan that promises most. That is an empty one, with a gain of 1,
// if roaming cannot pay. It takes the answer to have a given cost once its prestiges are good. A plateau is taken to
// need a few days, one more for each dead end, and a step for each city, unless the plan is to be careful.
func PlanRoaming(s *problem.Search, a problem.Answer, goodCost uint64, careful bool, b anneal.Budget) Roaming {
	spareDays, steps := 0, 1.0
	if careful {
		spareDays, steps = detours(s)
	}
	a.Walk, a.Cost = a.Uphill(), goodCost
	best, pieces := Roaming{1, s, a, nil}, piecesOf(a)
	distance, order := s.Distances(a.Walk[len(a.Walk)/2])
	b.Spend(30*len(a.Walk) + 10*len(s.To))
	for width := s.Values[s.Cities()-1] - s.Values[0]; width >= 0 && !b.Over(); width = (width+1)/2 - 1 {
		plan, days, cost := Roaming{1, s, a, plateausOf(pieces, width)}, a.Days, float64(a.Cost)
		for _, p := range plan.plateaus {
			own := p.whole()
			days += roamingDays - own.nights
			cost += steps * roamingCost(s.Values, own, int(distance[order[own.cities-1]]))
		}
		b.Spend(10*len(pieces) + 2*s.Cities())
		gain := func() float64 { return a.Product() / cost / float64(max(days+spareDays, s.Best.Bound.Days)) }
		if gain() <= best.Gain { // so the dead ends need no counting
			continue
		}
		if days += plan.deadEnds(b.Clock); gain() > best.Gain {
			best.plateaus, best.Gain = plan.plateaus, gain()
		}
	}
	return best
}

// detours forecasts what roaming loses on a map with few ways round. Those days of the bound that are not for leaves are
// for knots that lead nowhere, and take several each. Long chains of roads are driven again and again:
//
//	steps for each city = 1 + chainSteps × cities / independent cycles.
func detours(s *problem.Search) (days int, steps float64) {
	return knotDays * max(0, s.Best.Bound.Days-s.Leaves()), 1 + chainSteps*float64(s.Cities())/float64(s.Roads()-s.Cities()+1)
}

// piecesOf cuts a walk into pieces.
func piecesOf(a problem.Answer) (pieces []piece) {
	n := len(a.Prestige)
	cut, nights, seen := problem.CutPoints(a.Walk, n), problem.DayStarts(a.Walk, n)[1:], make([]bool, n)
	p := piece{low: math.MaxInt32}
	for i, v := range a.Walk {
		if !seen[v] {
			seen[v], p.cities = true, p.cities+1
			p.low, p.high = min(p.low, a.Prestige[v]), max(p.high, a.Prestige[v])
		}
		if len(nights) > 0 && int(nights[0]) == i {
			nights, p.nights = nights[1:], p.nights+1
		}
		if p.to = i + 1; cut[i] {
			pieces, p = append(pieces, p), piece{from: p.to, low: math.MaxInt32}
		}
	}
	return pieces
}

// plateausOf joins pieces for as long as their prestiges fit a width, and returns the plateaus that have nights to save.
func plateausOf(pieces []piece, width int32) (plateaus []plateau) {
	for from, to := 0, 0; from < len(pieces); from = max(to, from+1) {
		low, high, nights := pieces[from].low, pieces[from].high, 0
		for to = from; to < len(pieces) && max(high, pieces[to].high)-min(low, pieces[to].low) <= width; to++ {
			low, high, nights = min(low, pieces[to].low), max(high, pieces[to].high), nights+pieces[to].nights
		}
		if nights > roamingDays {
			plateaus = append(plateaus, pieces[from:to])
		}
	}
	return plateaus
}

// roamingCost forecasts what the steps in a plateau will cost. If its k cities would fit within r roads of one, it has about r
// levels, and a step spans a level:
//
//	cost = Σ (value[i + k/r] - value[i])².
func roamingCost(values []int32, p piece, radius int) (cost float64) {
	first, _ := slices.BinarySearch(values, p.low)
	end, _ := slices.BinarySearch(values, p.high+1)
	for stride, i := (end-first)/(radius+1), first; i+stride < end; i++ {
		cost += num.Square(float64(values[i+stride] - values[i]))
	}
	return cost * float64(p.cities) / float64(end-first)
}

// deadEnds counts the cities that have only one road within their plateau. Each takes a day.
func (p Roaming) deadEnds(clock *anneal.Clock) (count int) {
	plateauOf := num.Filled(p.search.Cities(), -1)
	for i, own := range p.plateaus {
		for _, v := range p.base.Walk[own[0].from:own[len(own)-1].to] {
			plateauOf[v] = int32(i)
		}
	}
	for v, own := range plateauOf {
		roads := 0
		for _, u := range p.search.Near(int32(v)) {
			if plateauOf[u] == own {
				roads++
			}
		}
		if own >= 0 && roads == 1 {
			count++
		}
	}
	clock.Spend(10*len(p.base.Walk) + 3*len(p.search.To))
	return count
}

// Drive carries out the plan, as far as there is time. The prestiges that it returns are rough within the plateaus.
func (p Roaming) Drive(b anneal.Budget, rng *anneal.Random) problem.Answer {
	walk, local := []int32(nil), num.Filled(p.search.Cities(), -1)
	prestige, todo, at := slices.Clone(p.base.Prestige), slices.Clone(p.plateaus), 0
	for len(todo) > 0 && !b.Over() {
		next, whole := todo[0], todo[0].whole()
		own, ok := p.cover(b, whole, local, rng)
		for tries := smallPlateau / whole.cities; ok && tries > 1 && !b.Over(); tries-- {
			if other, ok := p.cover(b, whole, local, rng); ok && other.nights < own.nights {
				own = other
			}
		}
		if half := len(next) / 2; !ok && half > 0 {
			todo = slices.Replace(todo, 0, 1, next[:half], next[half:])
			continue
		}
		if todo = todo[1:]; !ok || own.nights >= whole.nights {
			continue
		}
		values := make([]int32, len(own.order))
		for i, v := range own.order {
			values[i] = prestige[v]
		}
		slices.Sort(values)
		for i, v := range own.order {
			prestige[v] = values[i]
		}
		walk, at = append(append(walk, p.base.Walk[at:whole.from]...), own.walk...), whole.to
	}
	b.Spend(20 * len(walk))
	return problem.NewAnswer(append(walk, p.base.Walk[at:]...), prestige)
}

// A covering is a new tour of a plateau.
type covering struct {
	tour
	nights int
}

// cover roams through a plateau, and orders its cities from where the walk enters it to where it leaves. An end of the whole
// walk is free to move. It reports false if the plateau is too large to roam.
func (p Roaming) cover(b anneal.Budget, whole piece, local []int32, rng *anneal.Random) (covering, bool) {
	visits := slices.Clone(p.base.Walk[whole.from:whole.to])
	backward := whole.from == 0
	if backward {
		slices.Reverse(visits)
	}
	cities := problem.VisitingOrder(visits, p.search.Cities())
	g := p.search.Induced(cities, local)
	b.Spend(p.search.Cities()/10 + 200*len(cities) + 40*len(g.To))
	to := int32(slices.Index(cities, visits[len(visits)-1]))
	far := to
	if backward || whole.to == len(p.base.Walk) {
		to, far = nowhere, farthest(&g, 0)
	}
	route, ok := roam(&g, 0, to, b, rng)
	if !ok {
		return covering{}, false
	}
	near, _ := g.Distances(0)
	remote, _ := g.Distances(far)
	place := num.Filled(len(cities), -1)
	for _, v := range route {
		place[v] = near[v] - remote[v] + near[far]
	}
	walk := withExcursions(&g, route, place)
	order := num.SortedBy(problem.VisitingOrder(walk, len(cities)), func(v int32) int32 { return place[v] })
	nights := len(problem.DayStarts(walk, len(cities))) - 1
	if backward {
		slices.Reverse(walk)
		slices.Reverse(order)
	}
	return covering{tour{walk, order}.renamed(cities), nights}, true
}
