package bench

import (
	"math"
	"math/big"
	"slices"

	"taxi/internal/workbench/check"
)

// A result is all that is known about one case and seed after a run.
type result struct {
	Case      string   `json:"case"`
	Seed      int      `json:"seed,omitempty"` // 0 without -seeds
	Cities    int      `json:"n,omitempty"`
	Roads     int      `json:"m,omitempty"`
	DaysBound int      `json:"days_bound,omitempty"`
	CostBound *big.Int `json:"cost_bound,omitempty"`
	Bound     *big.Int `json:"bound,omitempty"`
	Best      *big.Int `json:"best,omitempty"` // as known before the run
	attempt
	Baseline *attempt `json:"baseline,omitempty"`
}

// rate fills in the ratios and points of an attempt at this case.
func (r *result) rate(a *attempt) {
	a.ToBest, a.ToBound = ratio(a.Score, r.Best), ratio(a.Score, r.Bound)
	if a.Verdict != accepted {
		a.Points = new(float64)
	} else if r.Best != nil {
		earned := check.Points(r.Best, a.Score)
		a.Points = &earned
	}
}

// beatsBest reports whether the solver did better than a recorded score.
func (r result) beatsBest() bool {
	return r.Verdict == accepted && r.Best != nil && r.Score.Cmp(r.Best) < 0
}

// ratio returns (a+1) / (b+1), as the contest compares scores, or nil if either is unknown.
func ratio(a, b *big.Int) *float64 {
	if a == nil || b == nil {
		return nil
	}
	quotient := check.Ratio(a, b)
	return &quotient
}

// A total sums up some results. A nil mean is over no cases.
type total struct {
	Group   string `json:"group"`
	Cases   int    `json:"cases"`
	Runs    int    `json:"runs"`    // one for each case and seed
	Beaten  int    `json:"beaten"`  // cases in which some seed beat the best score
	Optimal int    `json:"optimal"` // cases in which every seed met the bound
	summary
	Baseline *summary    `json:"baseline,omitempty"`
	Versus   *comparison `json:"versus,omitempty"`
}

// A summary sums up one solver's attempts.
type summary struct {
	Faults    int      `json:"faults"`
	Warned    int      `json:"warned"`             // attempts with a warning
	Rated     int      `json:"rated"`              // how many attempts were at cases with a best score
	Points    *float64 `json:"points,omitempty"`   // their mean
	ToBest    *float64 `json:"to_best,omitempty"`  // the geometric mean of the accepted attempts
	ToBound   *float64 `json:"to_bound,omitempty"` // likewise
	Seconds   float64  `json:"seconds"`            // the most
	Megabytes float64  `json:"megabytes"`          // the most
}

func addUp(group string, results []result) total {
	cases := byCase(results)
	t := total{Group: group, Cases: len(cases), Runs: len(results), Versus: compare(cases)}
	missesBound := func(r result) bool { return r.Verdict != accepted || r.Score.Cmp(r.Bound) > 0 }
	for _, runs := range cases {
		if slices.ContainsFunc(runs, result.beatsBest) {
			t.Beaten++
		}
		if !slices.ContainsFunc(runs, missesBound) {
			t.Optimal++
		}
	}
	t.summary = summarise(results, func(r result) *attempt { return &r.attempt })
	if t.Versus != nil {
		s := summarise(results, func(r result) *attempt { return r.Baseline })
		t.Baseline = &s
	}
	return t
}

// summarise sums up the attempt that pick finds in each result, if any. A case with no best score has no part in
// the points even if it failed, or the mean would hold only the failures.
func summarise(results []result, pick func(result) *attempt) (s summary) {
	var earned, toBest, toBound tally
	for _, r := range results {
		a := pick(r)
		if a == nil {
			continue
		}
		s.Seconds, s.Megabytes = max(s.Seconds, a.Seconds), max(s.Megabytes, a.Megabytes)
		s.Warned += min(1, len(a.Warnings))
		if r.Best != nil {
			earned.add(a.Points)
		}
		if a.Verdict != accepted {
			s.Faults++
			continue
		}
		toBest.add(a.ToBest)
		toBound.add(a.ToBound)
	}
	s.Rated, s.Points = earned.count, earned.mean()
	s.ToBest, s.ToBound = toBest.geometricMean(), toBound.geometricMean()
	return s
}

// A tally gathers the known ones among some numbers.
type tally struct {
	count       int
	sum, logSum float64
}

func (s *tally) add(x *float64) {
	if x != nil {
		s.count, s.sum, s.logSum = s.count+1, s.sum+*x, s.logSum+math.Log(*x)
	}
}

func (s tally) mean() *float64 { return s.known(s.sum / float64(s.count)) }

func (s tally) geometricMean() *float64 { return s.known(math.Exp(s.logSum / float64(s.count))) }

func (s tally) known(mean float64) *float64 {
	if s.count == 0 {
		return nil
	}
	return &mean
}
