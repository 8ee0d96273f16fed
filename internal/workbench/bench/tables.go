package bench

import (
	"fmt"
	"io"
	"math/big"
	"slices"
	"strconv"
	"strings"
)

// A layout says how to print a report.
type layout struct {
	wide     bool   // a row a run, with exact numbers, at any width
	bestPath string // where the table of best scores is, or would be
	noTable  bool   // it holds no scores
}

// write prints the cases, the totals, the comparison with the baseline, and notes.
func (l layout) write(w io.Writer, r report) error {
	if len(r.Cases) == 0 {
		return nil
	}
	width, paired, seeded := terminalWidth, r.Total.Baseline != nil, r.Total.Runs > r.Total.Cases
	cases, runs := caseColumns(paired, seeded), wideColumns(paired, seeded)
	sums := func(title string) []column[total] { return totalColumns(title, l.wide && paired) }
	if r.Total.Warned > 0 { // The column comes last, and only if it has something to say, so the others keep their places.
		cases = append(cases, numbers("warned", func(r caseRow) string { return strconv.Itoa(r.Warned) }))
		sums = func(title string) []column[total] {
			return append(totalColumns(title, l.wide && paired), numbers("warned", func(t total) string { return strconv.Itoa(t.Warned) }))
		}
	}
	var parts []string
	if l.wide {
		width = unlimited
		parts = append(parts, grid(runs, r.Cases, width))
	} else {
		parts = append(parts, grid(cases, caseRows(r.Cases), width))
	}
	totals := append(slices.Clone(r.Groups), r.Total)
	var kinds []total
	if len(r.Kinds) > 1 && len(r.Kinds) < r.Total.Cases { // or they would only repeat other rows
		kinds = r.Kinds
		parts = append(parts, grid(sums("kind"), kinds, width))
	}
	parts = append(parts, grid(sums("group"), totals, width))
	if paired {
		parts = append(parts, grid(comparisonColumns(), slices.Concat(kinds, totals), width))
	}
	var notes strings.Builder
	for _, note := range l.notes(r) {
		notes.WriteString(wrap(note, width))
	}
	if notes.Len() > 0 {
		parts = append(parts, notes.String())
	}
	_, err := io.WriteString(w, strings.Join(parts, "\n"))
	return err
}

// A caseRow sums up one case over its seeds.
type caseRow struct {
	total
	days, score, baseScore *big.Int // means of the attempts that have a score
	verdict                verdict  // the first that is not ok, if any
}

func caseRows(results []result) (rows []caseRow) {
	for _, runs := range byCase(results) {
		row := caseRow{total: addUp(runs[0].Case, runs), verdict: accepted}
		var days, scores, baseScores []*big.Int
		for _, r := range runs {
			if r.Score != nil {
				days, scores = append(days, big.NewInt(int64(r.Days))), append(scores, r.Score)
			}
			if r.Baseline != nil && r.Baseline.Score != nil {
				baseScores = append(baseScores, r.Baseline.Score)
			}
			if row.verdict == accepted {
				row.verdict = r.Verdict
			}
		}
		if len(runs) == 1 { // a near miss shows how near
			row.ToBest, row.ToBound = runs[0].ToBest, runs[0].ToBound
		}
		row.days, row.score, row.baseScore = roundedMean(days), roundedMean(scores), roundedMean(baseScores)
		rows = append(rows, row)
	}
	return rows
}

func roundedMean(list []*big.Int) *big.Int {
	if len(list) == 0 {
		return nil
	}
	count := int64(len(list))
	sum := big.NewInt(count / 2)
	for _, x := range list {
		sum.Add(sum, x)
	}
	return sum.Div(sum, big.NewInt(count))
}

func caseColumns(paired, seeded bool) []column[caseRow] {
	columns := []column[caseRow]{
		words("case", func(r caseRow) string { return r.Group }),
		numbers("days", func(r caseRow) string { return whole(r.days) }),
		numbers("score", func(r caseRow) string { return compact(r.score) }),
	}
	switch {
	case paired && seeded:
		columns = append(columns,
			numbers("diff", func(r caseRow) string { return percent(r.versus().Difference) }),
			numbers("W-L", func(r caseRow) string { return fmt.Sprintf("%d-%d", r.versus().Wins, r.versus().Losses) }))
	case paired:
		columns = append(columns,
			numbers("base", func(r caseRow) string { return compact(r.baseScore) }),
			numbers("diff", func(r caseRow) string { return percent(r.versus().Difference) }))
	default:
		columns = append(columns,
			numbers("/best", func(r caseRow) string { return times(r.ToBest) }),
			numbers("/bound", func(r caseRow) string { return times(r.ToBound) }))
	}
	return append(columns,
		numbers("points", func(r caseRow) string { return decimal(r.Points, 1) }),
		numbers("s", func(r caseRow) string { return decimal(&r.Seconds, 2) }),
		numbers("MB", func(r caseRow) string { return decimal(&r.Megabytes, 0) }),
		words("verdict", func(r caseRow) string {
			if r.verdict == accepted && r.Beaten > 0 {
				return "ok*"
			}
			return string(r.verdict)
		}))
}

func wideColumns(paired, seeded bool) []column[result] {
	columns := []column[result]{words("case", func(r result) string { return r.Case })}
	if seeded {
		columns = append(columns, numbers("seed", func(r result) string { return strconv.Itoa(r.Seed) }))
	}
	points := func(r result, a attempt) string {
		if r.Best == nil {
			return unknown
		}
		return decimal(a.Points, 1)
	}
	columns = append(columns,
		numbers("days", func(r result) string {
			if r.Score == nil {
				return unknown
			}
			return strconv.Itoa(r.Days)
		}),
		numbers("cost", func(r result) string { return whole(r.Cost) }),
		numbers("score", func(r result) string { return whole(r.Score) }),
		numbers("/best", func(r result) string { return times(r.ToBest) }),
		numbers("/bound", func(r result) string { return times(r.ToBound) }),
		numbers("points", func(r result) string { return points(r, r.attempt) }),
		numbers("s", func(r result) string { return decimal(&r.Seconds, 2) }),
		numbers("MB", func(r result) string { return decimal(&r.Megabytes, 0) }))
	if paired {
		columns = append(columns,
			numbers("base:score", func(r result) string { return whole(orZero(r.Baseline).Score) }),
			numbers("base:/bound", func(r result) string { return times(orZero(r.Baseline).ToBound) }),
			numbers("base:points", func(r result) string { return points(r, orZero(r.Baseline)) }))
	}
	return append(columns, words("verdict", result.describeBoth))
}

func totalColumns(title string, withBaseline bool) []column[total] {
	columns := []column[total]{
		words(title, func(t total) string { return t.Group }),
		numbers("cases", func(t total) string { return strconv.Itoa(t.Cases) }),
		numbers("faults", func(t total) string { return strconv.Itoa(t.Faults) }),
		numbers("beaten", func(t total) string { return strconv.Itoa(t.Beaten) }),
		numbers("/best", func(t total) string { return times(t.ToBest) }),
		numbers("/bound", func(t total) string { return times(t.ToBound) }),
		numbers("points", func(t total) string { return decimal(t.Points, 1) }),
		numbers("max:s", func(t total) string { return decimal(&t.Seconds, 2) }),
		numbers("max:MB", func(t total) string { return decimal(&t.Megabytes, 0) }),
	}
	if withBaseline {
		columns = append(columns,
			numbers("base:faults", func(t total) string { return strconv.Itoa(orZero(t.Baseline).Faults) }),
			numbers("base:/bound", func(t total) string { return times(orZero(t.Baseline).ToBound) }),
			numbers("base:points", func(t total) string { return decimal(orZero(t.Baseline).Points, 1) }))
	}
	return append(columns, numbers("optimal", func(t total) string { return strconv.Itoa(t.Optimal) }))
}

func comparisonColumns() []column[total] {
	return []column[total]{
		words("against base", func(t total) string { return t.Group }),
		numbers("wins", func(t total) string { return strconv.Itoa(t.versus().Wins) }),
		numbers("losses", func(t total) string { return strconv.Itoa(t.versus().Losses) }),
		numbers("ties", func(t total) string { return strconv.Itoa(t.versus().Ties) }),
		numbers("diff", func(t total) string { return percent(t.versus().Difference) }),
		numbers("95% interval", func(t total) string { return t.versus().interval() }),
		numbers("base:points", func(t total) string { return decimal(orZero(t.Baseline).Points, 1) }),
	}
}

func (t total) versus() comparison { return orZero(t.Versus) }

func (c comparison) interval() string {
	if c.Low == nil {
		return unknown
	}
	return percent(c.Low) + " to " + percent(c.High)
}

// orZero stands in an empty value where there is none, as for the baseline of a skipped case.
func orZero[T attempt | summary | comparison](p *T) (value T) {
	if p != nil {
		value = *p
	}
	return value
}
