package check

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// These tests call the checker as a judge does.

func contentOf(path string) string {
	content, _ := os.ReadFile(path)
	return string(content)
}

func TestReportAndPartialPoints(t *testing.T) {
	const verdict = "days 4 cost 71 score 284\npoints 5.5951 best 30\n"
	const fault = "wrong answer: city 2 is never visited\n"
	best, wrong := saved(t, "30"), saved(t, "1 6 2 8 4 3\n1\n1 1\n")
	for _, c := range []struct {
		args                   []string
		code                   int
		stdout, stderr, report string
	}{
		{[]string{sampleIn, sampleOut, best}, 0, verdict, "", verdict},
		{[]string{sampleIn, wrong, best}, 1, fault, "", fault},
		{[]string{"-points", sampleIn, sampleOut, best}, 7, verdict, "points 5.5951\n", "5.5951\n" + verdict},
		{[]string{sampleIn, wrong, best, "-points"}, 1, fault, "", fault},
	} {
		var stdout, stderr strings.Builder
		report := filepath.Join(t.TempDir(), "report")
		code := Main(append(c.args, report), &stdout, &stderr)
		if code != c.code || stdout.String() != c.stdout || stderr.String() != c.stderr || contentOf(report) != c.report {
			t.Errorf("%q: exit %d, stdout %q, stderr %q, report %q", c.args, code, &stdout, &stderr, contentOf(report))
		}
	}
	expectVerdict(t, partlyAccepted, "points 100.0000\nno points: ", "-points", sampleIn, sampleOut, saved(t, ""))
	expectVerdict(t, unusableInput, "It needs ANS", "-points", sampleIn, sampleOut)
	expectVerdict(t, unusableInput, "unusable REPORT: cannot write", sampleIn, sampleOut, best, t.TempDir())
}

func TestNoSlipMakesAReportOfAnInput(t *testing.T) {
	best := saved(t, "30")
	expectVerdict(t, unusableInput, "is one of the inputs", sampleIn, sampleOut, best, best)
	expectVerdict(t, unusableInput, "unknown flag -point ", "-point", sampleIn, sampleOut, best)
	if got := contentOf(best); got != "30" {
		t.Errorf("ANS became %q", got)
	}
}

func TestOverlongScoreIsRefused(t *testing.T) {
	expectVerdict(t, unusableInput, "limit of 60 characters", sampleIn, sampleOut, saved(t, strings.Repeat("9", 8<<20)))
}

// The taxi drives up and down a row of cities until the answer lists as many as the statement allows.
func TestMemoryDoesNotGrowWithTheAnswer(t *testing.T) {
	const cities, mostAllocated = 1000, 1 << 20
	days := maxVisits / cities
	if testing.Short() {
		days /= 40
	}
	in := &Instance{Prestiges: make([]int, cities)}
	up, down := fmt.Sprint(cities, 1), fmt.Sprint(cities, cities)
	for city := int32(1); city < cities; city++ {
		in.Roads = append(in.Roads, [2]int32{city, city + 1})
		up += fmt.Sprint(" ", city+1)
		down += fmt.Sprint(" ", cities-city)
	}
	parts, twoDays := []io.Reader{strings.NewReader(fmt.Sprintln(strings.Repeat("0 ", cities), days))}, up+"\n"+down+"\n"
	for range days / 2 {
		parts = append(parts, strings.NewReader(twoDays))
	}
	answer := io.MultiReader(parts...)

	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	score, err := Judge(in, answer)
	runtime.ReadMemStats(&after)
	if allocated := after.TotalAlloc - before.TotalAlloc; err != nil || score.Days != days || allocated > mostAllocated {
		t.Errorf("%d days, error %v, and %d bytes allocated", score.Days, err, allocated)
	}
}
