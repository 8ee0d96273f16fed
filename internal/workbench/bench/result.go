package bench

import (
	"math"
	"math/big"
)

// A result is all that is known about one case after a run.
type result struct {
	Case      string   `json:"case"`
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
		earned := points(r.Best, a.Score)
		a.Points = &earned
	}
}

// beatsBest reports whether the solver did better than a recorded score.
func (r *result) beatsBest() bool {
	return r.Verdict == accepted && r.Best != nil && r.Score.Cmp(r.Best) < 0
}

// ratio returns (a+1) / (b+1), as the contest compares scores, or nil if either is unknown.
func ratio(a, b *big.Int) *float64 {
	if a == nil || b == nil {
		return nil
	}
	one := big.NewInt(1)
	quotient, _ := new(big.Rat).SetFrac(new(big.Int).Add(a, one), new(big.Int).Add(b, one)).Float64()
	return &quotient
}

// points returns what a score earns out of 100. Beating the best makes it the best.
func points(best, score *big.Int) float64 {
	return 100 * (1 - math.Sqrt(1-min(1, *ratio(best, score))))
}

// A total sums up some results. A nil mean is over no cases.
type total struct {
	Group  string `json:"group"`
	Cases  int    `json:"cases"`
	Beaten int    `json:"beaten"`
	summary
	Baseline *summary `json:"baseline,omitempty"`
}

// A summary sums up one solver's attempts.
type summary struct {
	Faults    int      `json:"faults"`
	Rated     int      `json:"rated"`              // how many attempts have points
	Points    *float64 `json:"points,omitempty"`   // their mean
	ToBest    *float64 `json:"to_best,omitempty"`  // the geometric mean of the accepted attempts
	ToBound   *float64 `json:"to_bound,omitempty"` // likewise
	Seconds   float64  `json:"seconds"`            // the most
	Megabytes float64  `json:"megabytes"`          // the most
}

func addUp(group string, results []result) total {
	t := total{Group: group, Cases: len(results)}
	var solver, baseline []attempt
	for _, r := range results {
		solver = append(solver, r.attempt)
		if r.Baseline != nil {
			baseline = append(baseline, *r.Baseline)
		}
		if r.beatsBest() {
			t.Beaten++
		}
	}
	t.summary = summarise(solver)
	if baseline != nil {
		s := summarise(baseline)
		t.Baseline = &s
	}
	return t
}

func summarise(attempts []attempt) (s summary) {
	var earned, toBest, toBound tally
	for _, a := range attempts {
		s.Seconds, s.Megabytes = max(s.Seconds, a.Seconds), max(s.Megabytes, a.Megabytes)
		earned.add(a.Points)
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
