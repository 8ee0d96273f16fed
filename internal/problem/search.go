package problem

import (
	"taxi/internal/anneal"
	"taxi/internal/edition"
)

// A Result is the best answer so far and the highest lower bound proven so far.
type Result struct {
	Answer
	Bound  Score
	Routed bool // the search has got beyond its first, rough walks
}

// Optimal reports whether the answer meets the bound.
func (r Result) Optimal() bool { return !r.Bound.Less(r.Score) }

// A Search is what the engines share during a run: the instance, and the best result so far.
type Search struct {
	*Instance
	Heights []float64 // the values, ascending
	Typical float64   // the square of a typical gap between them
	Best    Result
	report  func(Result)
	shown   float64 // the time at which Show last built an answer

	// Start is a leaf at which the walk must begin, or Anywhere. It is set on the rest of a map (see Opening).
	Start int32
}

// Anywhere is the Start of a walk that is free to choose.
const Anywhere = -1

const (
	// AnswerTimePerCity is about what an engine takes to turn its own state into an answer, in seconds.
	AnswerTimePerCity = 0.5e-6
	showTimePerCity   = 40 * AnswerTimePerCity
)

// NewSearch begins at start. It passes each better answer or higher bound to report, which must not change it.
func NewSearch(in *Instance, start Result, report func(Result)) *Search {
	heights := make([]float64, in.Cities())
	for r, value := range in.Values {
		heights[r] = float64(value)
	}
	return &Search{Instance: in, Heights: heights, Typical: TypicalSquare(heights), Best: start, report: report, Start: Anywhere}
}

// Offer keeps an answer if it is the best so far.
func (s *Search) Offer(a Answer) {
	if a.Less(s.Best.Score) {
		s.Best.Answer = a
		s.report(s.Best)
	}
}

// Show offers an engine's work so far, so that an interrupt loses little of it. It builds the answer only as often as
// takes a small share of the time.
func (s *Search) Show(clock *anneal.Clock, build func() Answer) {
	if clock.Time() > s.shown+showTimePerCity*float64(s.Cities()) {
		s.Offer(build())
		s.shown = clock.Time()
	}
}

// AnswerTime returns the seconds to keep back for building an answer.
func (s *Search) AnswerTime() float64 { return AnswerTimePerCity * float64(s.Cities()) }

// OfferRoute is Offer for the first answer that is fit to hand in.
func (s *Search) OfferRoute(a Answer) {
	s.Offer(a)
	if edition.CommandLine && !s.Best.Routed { // only a warning depends on it
		s.Best.Routed = true
		s.report(s.Best)
	}
}

// Raise records that no answer better than the best is below bound.
func (s *Search) Raise(bound Score) {
	if !bound.Less(s.Best.Score) {
		bound = s.Best.Score
	}
	if s.Best.Bound.Less(bound) {
		s.Best.Bound = bound
		s.report(s.Best)
	}
}

// Over reports whether a stage should end: its budget is used up, or the best answer is proven optimal.
func (s *Search) Over(b anneal.Budget) bool { return b.Over() || s.Best.Optimal() }
