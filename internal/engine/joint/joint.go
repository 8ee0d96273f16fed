// Package joint anneals walk and prestiges together, on the true score. Its walks are general: they may close loops,
// drive roads again and reuse cities.
//
// A move changes the walk (walk.go, shift.go) and lets the ranks follow (ranks.go), in time proportional to the span that
// it changes. So the annealer (stretch.go) takes a few thousand visits at most: a small map whole, in many rounds
// (evolve.go, fold.go, ends.go), and a large one in stretches of the walk (pass.go) or windows of ranks (windows.go).
package joint

import (
	"taxi/internal/anneal"
	"taxi/internal/edition"
	"taxi/internal/problem"
)

// A Polisher improves the answers of a large map part by part. From call to call it learns which parts pay.
type Polisher struct {
	in                 *problem.Instance
	rng                *anneal.Random
	stretches, windows *anneal.Scheduler // among three sizes at each of two heats
}

// NewPolisher prepares for calls that together may take the whole budget.
func NewPolisher(in *problem.Instance, whole anneal.Budget, rng *anneal.Random) *Polisher {
	return &Polisher{in, rng, anneal.NewScheduler(3*2, whole), anneal.NewScheduler(3*2, whole)}
}

// Polish makes one pass over an answer, of about the given time, and returns the result unless it is worse.
func (p *Polisher) Polish(b anneal.Budget, from problem.Answer, seconds float64) problem.Answer {
	heats := [2]float64{coolStretch, hotStretch}
	size := func(least float64, way int) int {
		return int(least * [3]float64{1, sizeStep, sizeStep * sizeStep}[way%3] * p.rng.Between(1/sizeJitter, sizeJitter))
	}
	w := newPass(p.in, from, seconds, b.Clock, p.rng)
	var got problem.Answer
	if edition.Full && p.rng.Float() < w.overlap() {
		way := p.windows.Next()
		got = throughWindows(p.in, from, b, p.rng, size(leastWindow, way), heats[way/3]*windowHeat, seconds)
		p.windows.Record(1 - got.Product()/from.Product())
	} else {
		for !w.done() && !b.Over() {
			way := p.stretches.Next()
			p.stretches.Record(w.advance(b, size(leastStretch, way), heats[way/3]))
		}
		got = w.answer()
	}
	if from.Less(got.Score) {
		return from
	}
	return got
}
