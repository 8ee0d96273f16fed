package problem

import "taxi/internal/anneal"

// A Result is the best answer so far and the highest lower bound proven so far.
type Result struct {
	Answer
	Bound Score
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
}

// NewSearch begins at start. It passes each better answer or higher bound to report, which must not change it.
func NewSearch(in *Instance, start Result, report func(Result)) *Search {
	heights := make([]float64, in.Cities())
	for r, value := range in.Values {
		heights[r] = float64(value)
	}
	return &Search{in, heights, TypicalSquare(heights), start, report}
}

// Offer keeps an answer if it is the best so far.
func (s *Search) Offer(a Answer) {
	if a.Less(s.Best.Score) {
		s.Best.Answer = a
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
