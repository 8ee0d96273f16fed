package bench

import (
	"encoding/json"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A report is a run's results with their totals.
type report struct {
	Cases  []result `json:"cases"`
	Groups []total  `json:"groups"`
	Total  total    `json:"total"`
}

func newReport(results []result) report {
	r := report{Cases: results, Groups: []total{}, Total: addUp("all", results)}
	group := func(name string, above, upTo int) {
		members := slices.DeleteFunc(slices.Clone(results), func(r result) bool { return r.Cities <= above || r.Cities > upTo })
		if len(members) > 0 {
			r.Groups = append(r.Groups, addUp(name, members))
		}
	}
	above := 0
	for _, upTo := range []int{20, 100, 1000, 10_000, 100_000} {
		group(fmt.Sprintf("n<=%d", upTo), above, upTo)
		above = upTo
	}
	group(fmt.Sprintf("n>%d", above), above, 1<<31-1)
	return r
}

func (r report) writeJSON(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(r)
}

func (r report) writeTables(w io.Writer) error {
	if len(r.Cases) == 0 {
		return nil
	}
	text := align(r.caseRows()) + "\n" + align(r.totalRows())
	unknown := 0
	for _, c := range r.Cases {
		if c.Verdict == accepted && c.Best == nil {
			unknown++
		}
	}
	if unknown > 0 {
		text += fmt.Sprintf("\nNo best score was on record for %d of %d cases, so they have no points.\n"+
			"With -update, a run records its scores for the next.\n", unknown, len(r.Cases))
	}
	_, err := io.WriteString(w, text)
	return err
}

func (r report) caseRows() [][]string {
	rows := [][]string{slices.Concat(
		strings.Fields("case days cost score /best /bound points s MB"),
		r.ifBaseline("base:score", "base:/bound", "base:points"), []string{"verdict"})}
	for _, c := range r.Cases {
		days, verdict, base := "-", c.describe(), attempt{}
		if c.Score != nil {
			days = strconv.Itoa(c.Days)
		}
		if c.beatsBest() {
			verdict += ", new best"
		}
		if c.Baseline != nil {
			if base = *c.Baseline; base.Verdict != accepted {
				verdict += "; base " + base.describe()
			}
		}
		rows = append(rows, slices.Concat(
			[]string{c.Case, days, whole(c.Cost), whole(c.Score), times(c.ToBest), times(c.ToBound),
				decimal(c.Points, 1), decimal(&c.Seconds, 2), decimal(&c.Megabytes, 0)},
			r.ifBaseline(whole(base.Score), times(base.ToBound), decimal(base.Points, 1)), []string{verdict}))
	}
	return rows
}

func (r report) totalRows() [][]string {
	rows := [][]string{slices.Concat(
		strings.Fields("group cases faults beaten /best /bound points max:s max:MB"),
		r.ifBaseline("base:faults", "base:/bound", "base:points"), []string{""})}
	for _, t := range append(slices.Clone(r.Groups), r.Total) {
		var base summary
		if t.Baseline != nil {
			base = *t.Baseline
		}
		rows = append(rows, slices.Concat(
			[]string{t.Group, strconv.Itoa(t.Cases), strconv.Itoa(t.Faults), strconv.Itoa(t.Beaten), times(t.ToBest),
				times(t.ToBound), decimal(t.Points, 1), decimal(&t.Seconds, 2), decimal(&t.Megabytes, 0)},
			r.ifBaseline(strconv.Itoa(base.Faults), times(base.ToBound), decimal(base.Points, 1)), []string{""}))
	}
	return rows
}

// ifBaseline returns the cells only if the run had a baseline.
func (r report) ifBaseline(cells ...string) []string {
	if r.Total.Baseline == nil {
		return nil
	}
	return cells
}

func (a attempt) describe() string {
	if a.Detail == "" {
		return string(a.Verdict)
	}
	return fmt.Sprintf("%s (%s)", a.Verdict, a.Detail)
}

func whole(x *big.Int) string {
	if x == nil {
		return "-"
	}
	return x.String()
}

func decimal(x *float64, places int) string {
	if x == nil {
		return "-"
	}
	return strconv.FormatFloat(*x, 'f', places, 64)
}

// times formats a ratio, which may be next to 1 or in the billions.
func times(x *float64) string {
	if x != nil && *x >= 1000 {
		return strconv.FormatFloat(*x, 'e', 2, 64)
	}
	return decimal(x, 4)
}

// align lays out rows of equal length: the first and last columns to the left, the others to the right.
func align(rows [][]string) string {
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	var text strings.Builder
	for _, row := range rows {
		last := len(row) - 1
		line := fmt.Sprintf("%-*s", widths[0], row[0])
		for i := 1; i < last; i++ {
			line += fmt.Sprintf("  %*s", widths[i], row[i])
		}
		fmt.Fprintln(&text, strings.TrimRight(line+"  "+row[last], " "))
	}
	return text.String()
}
