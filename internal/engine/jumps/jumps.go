// Package jumps searches a small map that needs few days. There the valid walks are islands: any short way from one to
// another needs a further day, or tears a fold apart. So this annealer may leave them. A step may be a jump, which is no
// road. It counts in cost and days like any step, and pays a toll besides.
//
// A move then needs only a link or two (worm.go), since it can close anywhere. The ends of a jump wander until they are one
// road apart. The toll rises where a jump lingers, until a second visit to some city is the cheaper way (chain.go).
// The ranks follow each move, and are settled by swaps (draft.go). A move that gets as far as being judged takes O(n).
//
// Each cap on the days has a chain of its own, and the caps share the time by what they may still gain.
package jumps

import (
	"math"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/problem"
)

// MostCities is the size of the largest map. A city then fits a byte, with one number to spare for the garage.
const MostCities = 200

// A Searcher keeps the best walk for each number of days.
type Searcher struct {
	*board
	best     map[int]*plan // by days
	leader   *plan
	latest   plan           // the best of the current epoch
	chains   map[int]*chain // by cap
	previous *chain
	fewest   int // the lowest cap; one of 2 finds a Hamiltonian path too
}

// New starts from an answer, or from a depth-first walk if that has too many visits.
func New(in *problem.Instance, start problem.Result, clock *anneal.Clock, rng *anneal.Random) *Searcher {
	s := &Searcher{board: newBoard(in, clock, rng), fewest: max(2, start.Bound.Days), best: map[int]*plan{}, chains: map[int]*chain{}}
	s.previous = newChain(s.board, s.record)
	s.Consider(start.Answer)
	if s.leader == nil {
		s.Consider(in.AssignAlong(graph.DepthFirstTour(&in.Graph)))
	}
	s.previous.begin(s.leader)
	return s
}

// Consider takes note of an answer from elsewhere, for the chains to go back to.
func (s *Searcher) Consider(a problem.Answer) {
	if known := s.best[a.Days]; len(a.Walk) < mostVisits-2 && (known == nil || float64(a.Cost) < known.cost*s.unit) {
		s.record(s.planOf(a))
	}
}

// record keeps a plan without jumps, if it is the best for its days.
func (s *Searcher) record(p *plan) {
	if s.latest.size == 0 || p.score() < s.latest.score() {
		s.latest = *p
	}
	if known := s.best[p.days]; known == nil || p.cost < known.cost-rounding {
		kept := *p
		s.best[p.days] = &kept
		if s.leader == nil || p.score() < s.leader.score() {
			s.leader = &kept
		}
	}
}

// Epoch cools one chain once, and returns the best answer that it has met, if any. As progress goes from 0 to 1, the chains go
// back to their best walks more often, and the caps that are behind get less time.
func (s *Searcher) Epoch(b anneal.Budget, progress float64) (problem.Answer, bool) {
	limit := s.drawCap(progress)
	c, best := s.chains[limit], s.best[limit]
	if c == nil {
		copied := *s.previous
		c, s.chains[limit] = &copied, &copied
	}
	if best != nil && s.rng.Float() < firstReturn+(lastReturn-firstReturn)*progress*progress {
		c.begin(best)
	} else if s.rng.Float() < borrowChance {
		c.begin(&s.previous.plan)
	}
	// A walk under this cap is of no use if it costs much more than would tie with the leader.
	useful := usefulRatio * s.leader.score() / float64(limit)
	excess := math.Inf(1)
	if best != nil {
		useful, excess = min(useful, best.cost), best.cost-s.floor
	}
	s.latest.size = 0
	c.cool(b, limit, min(mostHeat, heatPerExcess*excess+rounding), s.floor+targetShare*max(0, useful-s.floor))
	s.previous = c
	if s.latest.size == 0 {
		return problem.Answer{}, false
	}
	return s.answerOf(&s.latest), true
}

// drawCap draws a cap on the days, by what it would gain if more search saved some of its excess. One day less than any
// known walk has is tried too, less often as time goes on.
func (s *Searcher) drawCap(progress float64) int {
	fewest := s.leader.days
	for days := range s.best {
		fewest = min(fewest, days)
	}
	least := min(s.leader.days, max(s.fewest, fewest-1))
	leading, saved := s.leader.score(), firstHope+(lastHope-firstHope)*progress
	var weights []float64
	for days := least; days <= s.leader.days || days <= s.leader.days+2 && float64(days)*s.floor < leading; days++ {
		gain := unknownGain
		if like := s.best[max(days, fewest)]; like != nil {
			gain = 1 - float64(like.days)*(like.cost-saved*(like.cost-s.floor))/leading
		}
		weight := outsiderWeight
		if gain > 0 {
			weight = math.Pow(gain, gainPower)
		}
		if days < fewest && gain > 0 {
			weight = untriedWeight
		}
		if days < fewest {
			weight *= math.Pow(untriedFade, progress)
		}
		weights = append(weights, weight)
	}
	return least + s.rng.Weighted(weights)
}

// A city is a number below MostCities, or the garage. Tables by city have room for every byte, which spares checking them.
type city = uint8

// garage is next to every city, and joins the walk's two ends into a ring.
const garage city = 255

// A board is the instance as tables. Costs are scaled so that the mean squared gap is 2.
type board struct {
	*problem.Instance
	*anneal.Clock
	rng *anneal.Random

	n       int
	near    [256][]city
	road    [256][256]bool
	stepKey [256][256]uint32 // random; a walk is known by their sum over its steps

	value, floors [256]float64 // by rank; floors sums the squared gaps up to there
	unit, floor   float64
}

func newBoard(in *problem.Instance, clock *anneal.Clock, rng *anneal.Random) *board {
	b := &board{Instance: in, Clock: clock, rng: rng, n: in.Cities()}
	b.unit = float64(max(1, problem.LeastCost(in.Values))) / float64(2*(b.n-1))
	for v := range b.n {
		for _, u := range in.Near(int32(v)) {
			b.near[v], b.road[v][u] = append(b.near[v], city(u)), true
		}
		b.road[v][garage], b.road[garage][v] = true, true
		for u := range v {
			key := uint32(rng.Bits())
			b.stepKey[u][v], b.stepKey[v][u] = key, key
		}
		b.value[v] = float64(in.Values[v]-in.Values[0]) / math.Sqrt(b.unit)
	}
	copy(b.floors[:], problem.Floors(b.value[:b.n]))
	b.floor = b.floors[b.n-1]
	b.Spend(50_000 + 5*b.n*b.n)
	return b
}

func (b *board) planOf(a problem.Answer) *plan {
	d := draft{board: b}
	d.size, d.walk[0] = len(a.Walk), garage
	for i, v := range a.Walk {
		d.walk[i+1] = city(v)
		d.key += b.stepKey[d.walk[i]][v]
	}
	d.walk[d.size+1], d.days = garage, a.Days
	for r, v := range a.Order() {
		d.order[r] = city(v)
	}
	d.measure()
	return &d.plan
}

func (b *board) answerOf(p *plan) problem.Answer {
	widen := func(cities []city) (wide []int32) {
		for _, v := range cities {
			wide = append(wide, int32(v))
		}
		return slices.Clip(wide)
	}
	return problem.Assign(b.Values, widen(p.walk[1:p.size+1]), widen(p.order[:b.n]))
}
