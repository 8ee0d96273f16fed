// Package joint anneals walk and prestiges together, on the true score. Its walks are general: they may close loops,
// drive roads again and reuse cities.
//
// A move changes the walk (walk.go, shift.go) and lets the ranks follow (ranks.go), in time proportional to the span that
// it changes. So the annealer (stretch.go) takes a few thousand visits at most: a small map whole, in many rounds
// (evolve.go), and a large one in stretches of the walk (pass.go) or windows of ranks (windows.go).
// The few windows that hold most of the cost can have many rounds too (dear.go).
package joint

import (
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/problem"
)

// Parts are the ways of searching that the engine can do without. The zero value has none.
type Parts struct {
	stretches func(*Polisher, anneal.Budget, *pass) problem.Answer
	windows   func(*Polisher, anneal.Budget, *pass, float64) (problem.Answer, bool)
	shift     func(*stretch) bool
	mend      func(*stretch) bool
	moveRanks func(*stretch, anneal.Budget)
}

// AddStretches lets a polisher anneal stretches of the walk.
func (p *Parts) AddStretches() { p.stretches = (*Polisher).byStretches }

// AddWindows lets a polisher anneal windows of ranks.
func (p *Parts) AddWindows() { p.windows = (*Polisher).byWindows }

// AddShifts adds the moves that shift a piece of the walk, and that mend a joint through a third city.
func (p *Parts) AddShifts() { p.shift, p.mend = (*stretch).proposeShift, (*stretch).mend }

// AddRankMoves adds the moves that change only the ranks.
func (p *Parts) AddRankMoves() { p.moveRanks = (*stretch).moveRanks }

// A Polisher improves the answers of a large map part by part. From call to call it learns which parts pay.
type Polisher struct {
	in                 *problem.Instance
	rng                *anneal.Random
	parts              Parts
	stretches, windows *anneal.Scheduler // among three sizes at each of two heats
}

// NewPolisher prepares for calls that together may take the whole budget.
func NewPolisher(in *problem.Instance, whole anneal.Budget, rng *anneal.Random, parts Parts) *Polisher {
	return &Polisher{in, rng, parts, anneal.NewScheduler(3*2, whole), anneal.NewScheduler(3*2, whole)}
}

// Polish makes one pass over an answer, of about the given time, and returns the result unless it is worse.
func (p *Polisher) Polish(b anneal.Budget, from problem.Answer, seconds float64) problem.Answer {
	w := newPass(p.in, from, seconds, b.Clock, p.rng, p.parts)
	got, done := from, false
	if p.parts.windows != nil {
		got, done = p.parts.windows(p, b, w, seconds)
	}
	if p.parts.stretches != nil && !done {
		got = p.parts.stretches(p, b, w)
	}
	if from.Less(got.Score) {
		return from
	}
	return got
}

// SampleSavings returns the share of the days that a pass of the given time would save. It works at that pace from the middle of the
// walk on, for as long as its budget lasts.
func (p *Polisher) SampleSavings(b anneal.Budget, from problem.Answer, seconds float64) float64 {
	w, nights := newPass(p.in, from, seconds, b.Clock, p.rng, p.parts), problem.DayStarts(from.Walk, p.in.Cities())
	first := len(nights) / 2
	w.at = int(nights[first])
	w.walk = append(w.walk[:0], from.Walk[:w.at+1]...)
	p.byStretches(b, w)
	passed, _ := slices.BinarySearch(nights, int32(w.at))
	return float64(from.Days-w.days) / float64(passed-first+1)
}

// terms returns the size and the heat that one of a scheduler's ways stands for.
func (p *Polisher) terms(way int, leastSize float64) (size int, heat float64) {
	step := [3]float64{1, sizeStep, sizeStep * sizeStep}[way%3]
	return int(leastSize * step * p.rng.Between(1/sizeJitter, sizeJitter)), [2]float64{coolStretch, hotStretch}[way/3]
}

func (p *Polisher) byStretches(b anneal.Budget, w *pass) problem.Answer {
	for !w.done() && !b.Over() {
		size, heat := p.terms(p.stretches.Next(), leastStretch)
		p.stretches.Record(w.advance(b, size, heat))
	}
	return w.answer()
}

// byWindows takes over a pass as often as the walk has parts too long for stretches, and reports whether it did.
func (p *Polisher) byWindows(b anneal.Budget, w *pass, seconds float64) (problem.Answer, bool) {
	if p.rng.Float() >= w.overlap() {
		return w.old, false
	}
	size, heat := p.terms(p.windows.Next(), leastWindow)
	got := throughWindows(p.in, w.old, b, p.rng, p.parts, size, heat*windowHeat, seconds)
	p.windows.Record(1 - got.Product()/w.old.Product())
	return got, true
}
