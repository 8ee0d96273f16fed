package joint

import (
	"cmp"
	"math/bits"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/num"
	"taxi/internal/problem"
)

// Helpers are what an evolution asks of other engines.
type Helpers struct {
	Route    func(anneal.Budget) problem.Answer                 // a fresh answer
	Reassign func(anneal.Budget, problem.Answer) problem.Answer // better prestiges for a walk
}

// An Evolution searches a small map in many short rounds, with a pool of answers. Fresh routes fill it at first; then
// its members are heated and cooled again, at random settings, while it shrinks to the best ones.
type Evolution struct {
	*problem.Search
	Helpers
	rng   *anneal.Random
	joint *stretch
	round float64 // the usual seconds of one
	best  pool
}

// NewEvolution prepares for rounds that together may take the whole budget.
func NewEvolution(s *problem.Search, b anneal.Budget, rng *anneal.Random, parts Parts, helpers Helpers) *Evolution {
	e := &Evolution{Search: s, Helpers: helpers, rng: rng, joint: newStretch(s.Graph, s.Heights, nil, b.Clock, rng, parts)}
	e.round = min(roundTime+roundTimePerSquare*num.Square(float64(s.Cities())), b.Left()/20)
	return e
}

// Round plays one round of the whole budget, and offers and returns its answer. The best answer joins the pool first,
// whichever engine found it.
func (e *Evolution) Round(whole anneal.Budget) problem.Answer {
	e.admit(whole, e.Best.Answer)
	return e.admit(whole, e.play(whole))
}

// Adopt plays a short, cool round on an answer from another engine.
func (e *Evolution) Adopt(whole anneal.Budget, a problem.Answer) problem.Answer {
	plan := annealPlan{hot: e.rng.Between(coldRound, 2*coolStretch), firm: coolStretch}
	return e.admit(whole, e.anneal(whole.Next(e.round*adoptedRounds), a, plan))
}

// admit adds an answer to the pool, and returns it.
func (e *Evolution) admit(whole anneal.Budget, a problem.Answer) problem.Answer {
	e.best = e.best.with(a, 2+int(poolSize*min(1, (1-whole.Progress())/(1-freshRoutesShare))))
	return a
}

// play takes an answer from somewhere, and anneals it.
func (e *Evolution) play(b anneal.Budget) problem.Answer {
	var from problem.Answer
	rounds := func(least, most float64) anneal.Budget { return b.Next(e.round * e.rng.Between(least, most)) }
	plan := annealPlan{hot: e.rng.Between(1, hotStretch), firm: e.rng.Between(coolStretch, firmestRound), forget: true}
	if b.Progress() < freshRoutesShare && !e.rng.OneIn(8) {
		from, plan.hot, plan.forget = e.Route(rounds(1./4, 1)), plan.hot/2, false
	} else {
		from = e.best[e.rng.Below(len(e.best))].Answer
	}
	e.Offer(from)
	if mostlyBushes := 2*len(from.Walk) > 3*e.Cities(); plan.forget && mostlyBushes && e.rng.OneIn(4) {
		from, plan.hot, plan.forget = e.Reassign(rounds(1./2, 2), from), e.rng.Between(coldRound, 1), false
	}
	span := rounds(1, 3)
	if !plan.forget {
		span = rounds(1./3, 1)
	}
	return e.anneal(span, from, plan)
}

func (e *Evolution) anneal(span anneal.Budget, from problem.Answer, plan annealPlan) problem.Answer {
	if e.Best.Optimal() {
		return from
	}
	plan.cold = min(coldRound, plan.hot*stretchCooling)
	e.joint.setState(from.Walk, from.Order())
	e.joint.anneal(span, plan)
	got := problem.Assign(e.Values, slices.Clone(e.joint.best.walk), e.joint.best.order)
	e.Offer(got)
	return got
}

// A pool holds answers by score, and of those that drive the same roads only the best.
type pool []member

type member struct {
	problem.Answer
	key uint64
}

// with returns the pool with an answer added, and cut to a size.
func (p pool) with(a problem.Answer, size int) pool {
	m := member{a, uint64(a.Days)}
	for i, v := range a.Walk[1:] {
		high, low := bits.Mul64(uint64(v+1)*0x9e3779b97f4a7c15, uint64(a.Walk[i]+1)*0x9e3779b97f4a7c15)
		m.key += high ^ low
	}
	at, known := slices.BinarySearchFunc(p, m, func(a, b member) int { return cmp.Compare(a.Product(), b.Product()) })
	twin := func(other member) bool { return other.key == m.key }
	if !known && !slices.ContainsFunc(p[:at], twin) {
		p = slices.Insert(slices.DeleteFunc(p, twin), at, m)
	}
	return p[:min(len(p), size)]
}
