package bench

import (
	"io"
	"math/big"
	"strings"
	"testing"
	"unicode/utf8"
)

// expectText runs the command and looks for passages in its output, whatever the spaces between their words.
func expectText(t *testing.T, args []string, passages ...string) {
	t.Helper()
	var stdout strings.Builder
	Main(args, &stdout, io.Discard)
	text := strings.Join(strings.Fields(stdout.String()), " ")
	for _, want := range passages {
		if !strings.Contains(text, want) {
			t.Errorf("no %q in\n%s", want, &stdout)
		}
	}
}

func TestTablesShowTheBaseline(t *testing.T) {
	dir := folder(t, "a.in", example, "best.tsv", "case\tscore\na\t30\n")
	args := []string{dir, "-cmd", solver("optimal"), "-baseline", solver("poor")}
	expectText(t, args, "a 2 30 284 -89.12% 100.0", "n<=20 1 0 0 1.0000 1.3478 100.0", "all 1 0 0 -89.12% - 5.6", "One pair of runs")
	expectText(t, append(args, "-seeds", "2"), "a 2 30 -89.12% 2-0 100.0", "all 2 0 0 -89.12% -89.12% to -89.12% 5.6", "are better")
	expectText(t, append(args, "-wide"), "a 2 15 30 1.0000 1.3478 100.0", "284 12.391 5.6 ok", "0 12.391 5.6 0 all")
}

func TestNoPointsWithoutATable(t *testing.T) {
	args := []string{folder(t, "a.in", example), "-cmd", solver("wrong")}
	expectText(t, args, "all 1 1 0 - - - ", "a: wrong (city 3 is never visited)", "There is no table of best scores")
	args[0] = folder(t, "a.in", example, "best.tsv", "case\tscore\nb\t30\n")
	expectText(t, args, "all 1 1 0 - - - ", "No best score was on record for 1 of 1 cases")
}

func TestSummariesByKind(t *testing.T) {
	dir := folder(t, "t1-grid.in", example, "t2-grid.in", example, "t1-tree.in", example)
	expectText(t, []string{dir, "-cmd", solver("optimal")}, "kind cases", "grid 2 0 0 - 1.3478", "tree 1 0 0 - 1.3478")
	for name, want := range map[string]string{
		"t3-random-1.5": "random-1.5", "n100-hubs": "hubs", "01_star": "star", "grid07": "grid", "big-tree_2": "big-tree", "0001": "other",
	} {
		if got := (result{Case: name}).kind(); got != want {
			t.Errorf("%s is of kind %q", name, got)
		}
	}
}

func TestTablesFitATerminal(t *testing.T) {
	huge := new(big.Int).Lsh(big.NewInt(1), 80)
	for _, seeds := range []int{1, 12} {
		for _, paired := range []bool{false, true} {
			var results []result
			for i, name := range []string{"t4-" + strings.Repeat("long", 12), "t5-" + strings.Repeat("long", 12), "t5-\x1b[2J\n"} {
				for seed := range seeds {
					r := result{Case: name, Seed: seed + 1, Cities: 100_000, Bound: big.NewInt(1), Best: big.NewInt(7)}
					r.attempt = attempt{Verdict: accepted, Days: 199_999, Score: huge, Seconds: 1234.5, Megabytes: 12345}
					if i == 2 {
						r.Verdict, r.Detail = timedOut, strings.Repeat("many words ", 20)
					}
					if paired {
						r.Baseline = &attempt{Verdict: accepted, Score: big.NewInt(1e10 << seed)}
						r.rate(r.Baseline)
					}
					r.rate(&r.attempt)
					results = append(results, r)
				}
			}
			var text strings.Builder
			if err := (layout{}).write(&text, newReport(results)); err != nil || !strings.Contains(text.String(), "1.2089e24") {
				t.Fatalf("%v in\n%s", err, &text)
			}
			for _, line := range strings.Split(text.String(), "\n") {
				if utf8.RuneCountInString(line) > terminalWidth || strings.Contains(line, "\x1b") {
					t.Errorf("%d seeds, baseline %v: %q", seeds, paired, line)
				}
			}
		}
	}
}
