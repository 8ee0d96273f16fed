package joint

import (
	"math"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/linked"
	"taxi/internal/num"
	"taxi/internal/problem"
)

const none, garage, firstNode = linked.None, linked.Garage, linked.FirstNode

// A stretch is a part of an answer, or all of a small one, that is annealed on the true score: walk and
// prestiges together. The walk is general: it may close loops, drive roads again and reuse cities.
//
// Its cities are numbered from 0. Those below len(values) share the values among them; the others are also
// visited elsewhere, and keep their prestige. Each visit is a node of a ring through the garage, as in the
// router; between moves, the node of walk[i] is firstNode+i.
type stretch struct {
	graph.Graph
	*anneal.Clock
	rng           *anneal.Random
	parts         Parts
	core          graph.Graph // the roads outside pendant trees: only a move of an end can change the others
	matrix        []uint64    // a bit for each pair of cities with a road
	values        []float64
	typicalSquare float64     // the square of a typical gap between them
	pinned        [2]bool     // whether the first and the last visit must stay so
	allows        func() bool // if not nil, it may refuse a proposal
	outerDays     int         // what the rest of the answer adds
	outerCost     float64

	walk     []int32
	order    []int32   // by rank
	rank     []int32   // by city
	prestige []float64 // by city
	days     int
	cost     float64

	linked.Rings
	cityOf   []int32 // by node
	earlier  []int32 // by node: the city's visit before, or none
	latest   []int32 // by city: the node that begins that list
	first    []int32 // by city: its first node
	visits   []int32 // by city
	dayOf    []int32 // by position
	dayStart []int32
	repeats  []int32 // nodes of cities with several visits
	seenOn   []int64 // by city: the stamp of the day or move that last met it
	stamp    int64

	heat     float64
	firmness float64 // how many times their worth days and detours count
	best     snapshot

	proposal
}

// A snapshot is a state of a stretch.
type snapshot struct {
	walk, order []int32
	score       float64
}

// newStretch prepares for a map whose first cities share the values. The others have the fixed prestiges.
func newStretch(g graph.Graph, values, fixed []float64, clock *anneal.Clock, rng *anneal.Random, parts Parts) *stretch {
	n := g.Cities()
	s := &stretch{
		Graph: g, Clock: clock, rng: rng, parts: parts, values: values, matrix: make([]uint64, n*n/64+1),
		order: make([]int32, len(values)), rank: make([]int32, n), prestige: slices.Concat(values, fixed),
		latest: make([]int32, n), first: make([]int32, n), visits: make([]int32, n), seenOn: make([]int64, n),
	}
	s.core = graph.WithoutPendants(&g)
	s.typicalSquare = problem.TypicalSquare(values)
	s.pieceOf = make([]int32, len(values))
	for v := range int32(n) {
		for _, u := range g.Near(v) {
			bit := int(v)*n + int(u)
			s.matrix[bit/64] |= 1 << (bit % 64)
		}
	}
	s.Spend(30*n + n*n/64)
	return s
}

func (s *stretch) adjacent(u, v int32) bool {
	bit := uint(u)*uint(len(s.visits)) + uint(v)
	return s.matrix[bit/64]>>(bit%64)&1 != 0
}

// ranked reports whether a city's prestige may change.
func (s *stretch) ranked(city int32) bool { return int(city) < len(s.values) }

func (s *stretch) score() float64 { return float64(s.outerDays+s.days) * (s.outerCost + s.cost) }

// setState takes on a walk and an order of the ranked cities, as the state and as the best so far.
func (s *stretch) setState(walk, order []int32) {
	for r, city := range order {
		s.order[r], s.rank[city], s.prestige[city] = city, int32(r), s.values[r]
	}
	s.walk = append(s.walk[:0], walk...)
	s.index()
	s.best.score = math.Inf(1)
	s.record()
}

func (s *stretch) record() {
	if score := s.score(); score < s.best.score {
		s.best = snapshot{append(s.best.walk[:0], s.walk...), append(s.best.order[:0], s.order...), score}
		s.Spend(len(s.walk) / 4)
	}
}

// index derives the ring, the lists of visits, the days and the cost from the walk, in O(its length).
func (s *stretch) index() {
	size := firstNode + len(s.walk)
	s.Rings, s.cityOf, s.earlier = num.Resized(s.Rings, size), num.Resized(s.cityOf, size), num.Resized(s.earlier, size)
	s.dayOf, s.dayStart, s.repeats = num.Resized(s.dayOf, len(s.walk)), append(s.dayStart[:0], 0), s.repeats[:0]
	clear(s.latest)
	clear(s.visits)
	cost, today, previous := 0.0, int32(firstNode), s.prestige[s.walk[0]]
	for i, city := range s.walk {
		v, before := int32(firstNode+i), s.latest[city]
		if before == none {
			s.first[city] = v
		} else {
			s.repeats = append(s.repeats, before, v)
			if before >= today {
				today, s.dayStart = v-1, append(s.dayStart, int32(i-1))
			}
		}
		s.Rings[v], s.cityOf[v], s.earlier[v], s.latest[city] = [2]int32{v - 1, v + 1}, city, before, v
		s.visits[city]++
		s.dayOf[i] = int32(len(s.dayStart) - 1)
		cost += num.Square(s.prestige[city] - previous)
		previous = s.prestige[city]
	}
	s.Rings[garage], s.Rings[size-1][1] = [2]int32{int32(size - 1), firstNode}, garage
	s.days, s.cost = len(s.dayStart), cost
	s.Spend(30 + 4*len(s.walk))
}

// An annealPlan gives heats in units of a typical squared gap.
type annealPlan struct {
	hot, cold float64
	// A long move shifts many bushes to other gaps, and needs much heat to be accepted. Above the firm heat,
	// days and detours count for more, or that heat would fill the walk with them.
	firm   float64
	forget bool // the start is known already, so only what comes after the hottest part can be the best
}

// anneal leaves the best state that it meets as the state, and in best.
func (s *stretch) anneal(b anneal.Budget, plan annealPlan) {
	for !b.Over() {
		heat := anneal.Cooling(b, plan.hot, plan.cold)
		s.heat, s.firmness = heat*s.typicalSquare, max(1, heat/plan.firm)
		if plan.forget && b.Progress() > hottestShare {
			plan.forget, s.best.score = false, math.Inf(1)
			s.record()
		}
		for range 16 {
			s.tryWalkMove()
			if s.parts.moveRanks != nil {
				s.parts.moveRanks(s, b)
			}
		}
	}
	s.setState(s.best.walk, s.best.order)
	s.changes = s.changes[:0]
	s.unsettled = append(s.unsettled[:0], s.order...)
	s.cost += s.quench()
	s.record()
}

// improve anneals the stretch as a part of an answer, whose days and cost it keeps up to date.
// It returns the share of the score that it gained.
func (s *stretch) improve(b anneal.Budget, days *int, cost *float64, heat float64) float64 {
	s.outerDays, s.outerCost = *days-s.days, *cost-s.cost
	s.setState(s.walk, s.order)
	before := s.score()
	s.anneal(b, annealPlan{hot: heat, cold: heat * stretchCooling, firm: firmHeat})
	*days, *cost = s.outerDays+s.days, s.outerCost+s.cost
	return 1 - (s.score()+1)/(before+1)
}

// tryWalkMove proposes a new walk, fits the prestiges to it, and keeps both or neither.
func (s *stretch) tryWalkMove() {
	if s.propose() && s.accepts() {
		s.walk = slices.Replace(s.walk, s.from, s.until, s.middle...)
		s.index()
		s.record()
		return
	}
	s.withdraw()
}

// accepts judges the proposal by Metropolis' rule. If it refuses, the prestiges are as they were.
func (s *stretch) accepts() bool {
	if s.allows != nil && !s.allows() {
		return false
	}
	ratio := float64(s.outerDays+s.days) / float64(s.outerDays+s.proposedDays())
	total := s.outerCost + s.cost
	detours := float64(len(s.middle) - (s.until - s.from))
	allowed := s.heat*s.rng.Slack() + total*s.firmness*(ratio-1) - (s.firmness-1)*s.typicalSquare*detours
	before := s.costOf(s.walk[s.from:s.until])
	if allowed < -before {
		return false
	}
	s.changes = s.changes[:0]
	change := s.costOf(s.middle) - before
	if change > allowed || s.rng.OneIn(2) {
		s.followWalk()
		if followed := s.costOf(s.middle) - before; followed <= change {
			change = followed
		} else {
			s.restoreRanks()
		}
	}
	if change > allowed && change-allowed < quenchHope*s.quenchGain*s.rng.Slack()+s.heat {
		s.unsettleJoints()
		gain := -s.quench()
		s.quenchGain += (min(gain, 4*s.quenchGain+s.heat) - s.quenchGain) / 64
		change -= gain
	}
	if change > allowed {
		s.restoreRanks()
	}
	return change <= allowed
}

// costOf returns the cost of driving through the cities in place of walk[from:until], with the steps in and out.
func (s *stretch) costOf(cities []int32) float64 {
	cost, previous := 0.0, s.prestige[cities[0]]
	if s.from > 0 {
		previous = s.prestige[s.walk[s.from-1]]
	}
	for _, city := range cities {
		cost += num.Square(s.prestige[city] - previous)
		previous = s.prestige[city]
	}
	if s.until < len(s.walk) {
		cost += num.Square(s.prestige[s.walk[s.until]] - previous)
	}
	s.Spend(5 + len(cities))
	return cost
}

// proposedDays counts the days with middle in place of walk[from:until]. It starts at the last morning before
// the change, and stops once the nights fall where they used to.
func (s *stretch) proposedDays() int {
	days, start, previous := 1, 0, s.middle[0]
	if s.from > 0 {
		day := s.dayOf[s.from-1]
		days, start, previous = int(day)+1, int(s.dayStart[day]), s.walk[s.from-1]
	}
	seenOn, today := s.seenOn, s.stamp+1
	for _, city := range s.walk[start:s.from] {
		seenOn[city] = today
	}
	arrive := func(city int32) (slept bool) {
		slept = seenOn[city] == today
		if slept {
			today++
			days++
			seenOn[previous] = today
		}
		seenOn[city], previous = today, city
		return slept
	}
	for _, city := range s.middle {
		arrive(city)
	}
	i := s.until
	for ; i < len(s.walk); i++ {
		if arrive(s.walk[i]) && i > s.until && s.dayOf[i] != s.dayOf[i-1] {
			days += s.days - 1 - int(s.dayOf[i])
			break
		}
	}
	s.stamp = today
	s.Spend(10 + s.from - start + len(s.middle) + i - s.until)
	return days
}
