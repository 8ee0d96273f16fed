package bench

import (
	"fmt"
	"slices"
	"strings"
)

// notes returns what the tables have no room for.
func (l layout) notes(r report) (notes []string) {
	if !l.wide {
		notes = faultNotes(r.Cases)
		if r.Total.Beaten > 0 {
			notes = append(notes, "* Better than the best score on record.")
		}
	}
	notes = append(notes, warningNotes(r.Cases)...)
	unrated := 0
	for _, runs := range byCase(r.Cases) {
		if runs[0].Verdict != skipped && runs[0].Best == nil {
			unrated++
		}
	}
	const advice = "With -update, a run records its scores for the next."
	if l.noTable {
		notes = append(notes, fmt.Sprintf("There is no table of best scores in %s, so there are no points.", l.bestPath), advice)
	} else if unrated > 0 {
		notes = append(notes, fmt.Sprintf("No best score was on record for %d of %d cases, so they have no points.", unrated, r.Total.Cases), advice)
	}
	if r.Total.Versus != nil {
		notes = append(notes, r.Total.conclusion())
	}
	return notes
}

// faultNotes gives the cause of every attempt that is not ok.
func faultNotes(results []result) (notes []string) {
	for _, r := range results {
		name := r.Case
		if r.Seed != 0 && r.Verdict != skipped {
			name += fmt.Sprintf(", seed %d", r.Seed)
		}
		if r.Verdict != accepted || r.Baseline != nil && r.Baseline.Verdict != accepted {
			notes = append(notes, name+": "+r.describeBoth())
		}
	}
	return slices.Compact(notes) // a skipped case is skipped for every seed
}

// warningNotes quotes each warning once, with the cases that it came in.
func warningNotes(results []result) (notes []string) {
	const mostNamed = 3
	var warnings []string
	casesOf := map[string][]string{}
	note := func(who, name string, a attempt) {
		for _, line := range a.Warnings {
			warning := fmt.Sprintf("%s said %q", who, line)
			if casesOf[warning] == nil {
				warnings = append(warnings, warning)
			}
			casesOf[warning] = append(casesOf[warning], name)
		}
	}
	for _, r := range results {
		note("the solver", r.Case, r.attempt)
		note("the baseline", r.Case, orZero(r.Baseline))
	}
	for _, warning := range warnings {
		cases := slices.Compact(casesOf[warning])
		where := strings.Join(cases[:min(len(cases), mostNamed)], ", ")
		if len(cases) > mostNamed {
			where += fmt.Sprintf(" and %d more", len(cases)-mostNamed)
		}
		notes = append(notes, where+": "+warning)
	}
	return notes
}

// conclusion says in words how the solver did against the baseline.
func (t total) conclusion() string {
	c := t.Versus
	var text string
	switch {
	case c.Difference == nil:
		return "No case has a valid answer from both solvers, so their scores cannot be compared."
	case c.Low == nil:
		text = "One pair of runs cannot tell a difference from chance."
	case *c.High < 0:
		text = "The solver's scores are better than the baseline's."
	case *c.Low > 0:
		text = "The solver's scores are worse than the baseline's."
	default:
		text = "This run cannot tell the solver's scores from the baseline's."
	}
	if c.Over == "seeds" {
		text += " The interval allows for other seeds on these same cases."
	} else if c.Over == "cases" {
		text += " The interval comes from how the cases differ, since not all have two seeds."
	}
	if t.Faults+t.Baseline.Faults > 0 {
		text += " Pairs with a fault count only among the wins, losses and ties."
	}
	return text
}

func (a attempt) describe() string {
	if a.Detail == "" {
		return string(a.Verdict)
	}
	return fmt.Sprintf("%s (%s)", a.Verdict, a.Detail)
}

// describeBoth gives the solver's verdict, and the baseline's unless it is ok.
func (r result) describeBoth() string {
	text := r.describe()
	if r.beatsBest() {
		text += ", new best"
	}
	if r.Baseline != nil && r.Baseline.Verdict != accepted {
		text += "; base " + r.Baseline.describe()
	}
	return text
}
