package bench

import (
	"math"

	"taxi/internal/workbench/check"
)

// A comparison sets the solver against the baseline. A pair is their two attempts at one case with one seed.
type comparison struct {
	Wins   int `json:"wins"` // pairs in which the solver scored lower, or only the baseline failed
	Losses int `json:"losses"`
	Ties   int `json:"ties"`
	// Difference is by how many percent the solver's score is higher: the geometric mean over each case's pairs in
	// which neither failed, and then over the cases. Low and High bound its 95% confidence interval.
	Difference *float64 `json:"difference,omitempty"`
	Low        *float64 `json:"low,omitempty"`
	High       *float64 `json:"high,omitempty"`
	Over       string   `json:"over,omitempty"` // what the interval allows for: other "seeds", or other "cases"
}

// compare takes the results of each case. It returns nil if none has a baseline.
func compare(cases [][]result) *comparison {
	var c comparison
	var samples []sample
	for _, runs := range cases {
		var logRatios sample
		for _, r := range runs {
			if r.Baseline == nil {
				continue
			}
			c.count(r.attempt, *r.Baseline)
			if r.Verdict == accepted && r.Baseline.Verdict == accepted {
				logRatios = append(logRatios, math.Log(check.Ratio(r.Score, r.Baseline.Score)))
			}
		}
		if logRatios != nil {
			samples = append(samples, logRatios)
		}
	}
	if c.Wins+c.Losses+c.Ties == 0 {
		return nil
	}
	if samples != nil {
		c.estimate(samples)
	}
	return &c
}

func (c *comparison) count(solver, baseline attempt) {
	order := 0
	switch {
	case solver.Verdict == accepted && baseline.Verdict == accepted:
		order = solver.Score.Cmp(baseline.Score)
	case solver.Verdict == accepted:
		order = -1
	case baseline.Verdict == accepted:
		order = 1
	}
	switch order {
	case -1:
		c.Wins++
	case 1:
		c.Losses++
	default:
		c.Ties++
	}
}

// estimate fills in the difference from each case's log ratios. If every case has two or more, the interval tells
// what other seeds would give on these same cases. If not, all that can be measured is how the cases differ.
func (c *comparison) estimate(samples []sample) {
	percent := func(logRatio float64) *float64 {
		difference := 100 * math.Expm1(logRatio)
		return &difference
	}
	var means sample
	repeated := true
	for _, s := range samples {
		means, repeated = append(means, s.mean()), repeated && len(s) > 1
	}
	c.Difference = percent(means.mean())
	switch {
	case repeated:
		c.Over = "seeds"
	case len(means) > 1:
		c.Over, samples = "cases", []sample{means}
	default:
		return
	}
	margin := marginOfError(samples)
	c.Low, c.High = percent(means.mean()-margin), percent(means.mean()+margin)
}
