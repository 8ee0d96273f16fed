package bench

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/json"
	"errors"
	"io"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"taxi/internal/files"
)

// folder makes a folder from names and contents in turn.
func folder(t *testing.T, files ...string) string {
	dir := t.TempDir()
	for i := 0; i < len(files); i += 2 {
		if err := os.WriteFile(filepath.Join(dir, files[i]), []byte(files[i+1]), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func contents(path ...string) string {
	data, _ := os.ReadFile(filepath.Join(path...))
	return string(data)
}

func runJSON(t *testing.T, args ...string) (r report, code int) {
	t.Helper()
	var stdout, stderr bytes.Buffer
	code = Main(append(args, "-json"), &stdout, &stderr)
	if err := json.Unmarshal(stdout.Bytes(), &r); err != nil || len(r.Cases) == 0 {
		t.Fatalf("%v: %v in %q; stderr %q", args, err, &stdout, &stderr)
	}
	return r, code
}

func TestVerdicts(t *testing.T) {
	dir := folder(t, "a.in", example, "best.tsv", "case\tscore\na\t30\n")
	for _, c := range []struct {
		behaviour, flag, verdict string
		points                   float64
	}{
		{"optimal", "-jobs=1", "ok", 100},
		{"poor", "-jobs=1", "ok", 5.5951},
		{"wrong", "-jobs=1", "wrong (city 3 is never visited)", 0},
		{"silent", "-jobs=1", "wrong (no taxi.out)", 0},
		{"crash", "-jobs=1", `crash (exit status 3: "out of luck")`, 0},
		{"slow", "-seconds=0.01", "timeout", 0},
		{"greedy", "-memory=100", "memory (over 100 MB)", 0},
	} {
		r, code := runJSON(t, dir, "-cmd", solver(c.behaviour), c.flag)
		got := r.Cases[0]
		if !strings.HasPrefix(got.describe(), c.verdict) || math.Abs(*got.Points-c.points) > 1e-4 || (code == 0) != (c.verdict == "ok") {
			t.Errorf("%s: exit %d, %s, %v points", c.behaviour, code, got.describe(), *got.Points)
		}
	}
}

func TestWarningsAreShown(t *testing.T) {
	dir := folder(t, "a.in", example, "b.in", example)
	r, code := runJSON(t, dir, "-cmd", solver("warning"), "-baseline", solver("optimal"))
	if want := []string{"taxi: warning: the search crashed \x1b[31m"}; code != 0 || !slices.Equal(r.Cases[0].Warnings, want) || r.Total.Warned != 2 || r.Total.Baseline.Warned != 0 {
		t.Errorf("exit %d, the warnings %q, and %d runs with one", code, r.Cases[0].Warnings, r.Total.Warned)
	}
	for _, form := range []string{"-wide=false", "-wide"} {
		var tables strings.Builder
		Main([]string{dir, "-cmd", solver("warning"), form}, &tables, io.Discard)
		if got := tables.String(); !strings.Contains(got, "warned") || !strings.Contains(got, `a, b: the solver said "taxi: warning: the search crashed \x1b[31m"`) {
			t.Errorf("the tables are\n%s", got)
		}
	}
}

func TestPeakMemoryIsTheSolversOwn(t *testing.T) {
	held := ballast(150)
	r, _ := runJSON(t, folder(t, "a.in", example), "-cmd", solver("optimal"))
	if got := r.Cases[0].Megabytes; got < 1 || got > 100 {
		t.Errorf("a small solver took %.0f MB", got)
	}
	runtime.KeepAlive(held)
}

// awaitStop fails the test unless the process that keeps rewriting the file comes to an end.
func awaitStop(t *testing.T, pulse string) {
	t.Helper()
	for range 50 {
		before := contents(pulse)
		time.Sleep(200 * time.Millisecond)
		if contents(pulse) == before {
			return
		}
	}
	t.Error("the solver's child lives on")
}

func TestTimeOutKillsTheWholeFamily(t *testing.T) {
	dir := folder(t, "a.in", example)
	pulse := filepath.Join(dir, "pulse")
	r, code := runJSON(t, dir, "-cmd", solver("hang", pulse), "-seconds=0.01")
	if got := r.Cases[0].describe(); got != "timeout (killed)" || code != 1 {
		t.Errorf("exit %d, %s", code, got)
	}
	awaitStop(t, pulse)
}

func TestInterruptKillsTheWholeFamily(t *testing.T) {
	const table = "case\tscore\na\t99\n"
	dir := folder(t, "a.in", example, "b.in", example, "best.tsv", table)
	pulse := filepath.Join(dir, "pulse")
	b, err := options{solver: solver("hang", pulse), jobs: 1, limits: limits{20, 256}, update: true}.prepare(dir, nil)
	if err != nil {
		t.Fatal(err)
	}
	ctx, interrupt := context.WithCancel(context.Background())
	defer interrupt()
	go func() {
		for contents(pulse) == "" && ctx.Err() == nil {
			time.Sleep(5 * time.Millisecond)
		}
		interrupt()
	}()
	if _, err := b.run(ctx, newProgress(io.Discard, 2)); err == nil || err.Error() != "interrupted after 0 of 2 cases" {
		t.Errorf("got %v", err)
	}
	awaitStop(t, pulse)
	if got := contents(dir, "best.tsv"); got != table {
		t.Errorf("best.tsv became %q", got)
	}
}

func TestScoresChangeOnlyWhenAsked(t *testing.T) {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	io.WriteString(w, example)
	w.Close()
	const header = "case\tnote\tscore\tstatus\r\n"
	const table = header + "a\tmine\t300\told\r\nb\t\t30\tproved\r\ngone\tkept\t7\r\n"
	dir := folder(t, "a.in", example, "b.in", example, "c.in.gz", packed.String(), "d.in", example, "best.tsv", table)
	args := []string{"-cmd", solver("poor"), "-only", "^[abc]$", "-jobs", "2", "-keep", filepath.Join(dir, "out"), dir}

	r, _ := runJSON(t, args...)
	if r.Total.Cases != 3 || r.Total.Rated != 2 || r.Total.Beaten != 1 || contents(dir, "best.tsv") != table {
		t.Errorf("total %+v, table %q", r.Total, contents(dir, "best.tsv"))
	}
	if got := contents(dir, "out", "c.out"); got != poorAnswer {
		t.Errorf("kept %q", got)
	}
	runJSON(t, dir, "-update", "-cmd", solver("slow"), "-seconds=0.01", "-only=a")
	runJSON(t, append(args, "-update")...)
	want := header + "a\tmine\t284\tbest known\r\nb\t\t30\tproved\r\ngone\tkept\t7\r\nc\t\t284\tbest known\r\n"
	if got := contents(dir, "best.tsv"); got != want {
		t.Errorf("best.tsv became %q", got)
	}
}

func TestNewTable(t *testing.T) {
	dir := folder(t, "a.in", example)
	runJSON(t, dir, "-update", "-cmd", solver("optimal"))
	if got := contents(dir, "best.tsv"); got != newHeader+"\na\t30\t2\t15\t2\t11\t6\t6\tbest known\n" {
		t.Errorf("got %q", got)
	}
}

func TestBadCasesAreSkippedAndTheRestRun(t *testing.T) {
	dir := folder(t, "a.in", "6 6\n1 x", "b.in", example, "c.in", example, "best.tsv", "\ufeffcase\tscore\tn\nb\t30\t7\nc\t30\t6\n")
	r, code := runJSON(t, dir, "-cmd", solver("optimal"))
	for i, want := range []string{`a.in: line 2: "x"`, "line 2 is about another instance", "ok"} {
		if got := r.Cases[i].describe(); !strings.Contains(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	if code != 1 || *r.Total.Points != 100 {
		t.Errorf("exit %d, %v points", code, *r.Total.Points)
	}
}

func TestSeeds(t *testing.T) {
	dir := folder(t, "a.in", example)
	// This test program plays taxi's part, so a command without {seed} gets -seed.
	r, _ := runJSON(t, dir, "-seeds", "3e0", "-jobs", "2", "-keep", dir, "-update",
		"-cmd", solver("by-seed"), "-baseline", solver("by-seed", "{seed}"))
	for i, want := range []int64{284, 30, 284} {
		if got := r.Cases[i]; got.Seed != i+1 || got.Score.Int64() != want || got.Baseline.Score.Int64() != want {
			t.Errorf("seed %d scores %v and %v", got.Seed, got.Score, got.Baseline.Score)
		}
	}
	if r.Total.Cases != 1 || r.Total.Runs != 3 || r.Total.Versus.Ties != 3 {
		t.Errorf("total %+v, %+v", r.Total, r.Total.Versus)
	}
	if contents(dir, "a.2.out") != optimalAnswer || !strings.Contains(contents(dir, "best.tsv"), "a\t30\t") {
		t.Errorf("kept %q, recorded %q", contents(dir, "a.2.out"), contents(dir, "best.tsv"))
	}

	var stderr strings.Builder
	Main([]string{dir, "-seeds", "1", "-cmd", solver("by-seed", "-seed", "2")}, io.Discard, &stderr)
	if !strings.Contains(stderr.String(), "-cmd has no {seed}") {
		t.Errorf("a fixed seed gives %q", &stderr)
	}
	if command, seeded := seedable([]string{"bench_test.go"}); seeded || len(command) != 1 {
		t.Errorf("another program becomes %q", command)
	}
}

func TestStdio(t *testing.T) {
	dir := folder(t, "a.in", example)
	r, code := runJSON(t, dir, "-stdio", "-cmd", solver("printing"), "-baseline", solver("poor"))
	if got := r.Cases[0]; code != 0 || whole(got.Score) != "30" || whole(got.Baseline.Score) != "284" {
		t.Errorf("exit %d, %s", code, got.describeBoth())
	}
	expectText(t, []string{dir, "-stdio", "-cmd", solver("silent")}, "wrong (nothing printed)")
	expectText(t, []string{dir, "-cmd", solver("printing")}, "wrong (no taxi.out)")
}

func TestHistory(t *testing.T) {
	dir := folder(t, "a.in", example, "best.tsv", "case\tscore\na\t30\n")
	for _, name := range []string{"runs.tsv", "runs.tsv.gz"} {
		path := filepath.Join(dir, name)
		runJSON(t, dir, "-history", path, "-note", "a \"first\" try", "-cmd", solver("poor"))
		runJSON(t, dir, "-history", path, "-note", "two\nlines\t", "-cmd", solver("optimal"), "-baseline", solver("poor"))
		expectText(t, []string{"-list", path}, `a "first" try 2`, "1x1 0 12.391 5.60 -", `"two\nlines\t"`, "1x1 0 1.3478 100.00 -89.12%")
		expectText(t, []string{"-list", path, "-wide"}, solver("optimal"))
	}
	if text := contents(dir, "runs.tsv"); strings.Count(text, "\n") != 3 {
		t.Errorf("the history is %q", text)
	}
}

func TestCasesAreReadByContent(t *testing.T) {
	dir := folder(t, "b.in.gz", example, "c.in", "3 2\n1 2 3\n1 2 3\n2 3 1\n")
	packed := filepath.Join(dir, "a.in.gz")
	if err := errors.Join(files.Write(packed, []byte(example)), os.Rename(packed, filepath.Join(dir, "a.in"))); err != nil {
		t.Fatal(err)
	}
	r, _ := runJSON(t, dir, "-cmd", solver("optimal"))
	for i, want := range []string{"ok", "ok", "line 3 has three numbers, and roads have no weight)"} {
		if got := r.Cases[i].describe(); !strings.HasSuffix(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	withTable := func(text string) string { return folder(t, "a.in", example, "best.tsv", text) }
	good := withTable("")
	for _, c := range []struct {
		args []string
		code int
		want string
	}{
		{nil, 2, "give one folder"},
		{[]string{good, "-only", "("}, 2, "-only"},
		{[]string{good, "-jobs", "0"}, 2, "-jobs"},
		{[]string{good, "-seeds", "0"}, 2, "-seeds must be from 1"},
		{[]string{good, "-note", "x"}, 2, "-note needs -history"},
		{[]string{good, "-list", "x"}, 2, "-list takes no folder"},
		{[]string{good, "-history", filepath.Join(good, "a.in")}, 1, "a.in: line 1: this is not the header"},
		{[]string{good, "-history", filepath.Join(good, "no", "runs.tsv")}, 1, "cannot write"},
		{[]string{"-list", filepath.Join(folder(t, "h", historyHeader+"\nshort\n"), "h")}, 1, "line 2: wrong number of fields"},
		{[]string{"-list", "no-such.tsv"}, 1, "cannot read no-such.tsv"},
		{[]string{good, "-seconds", "NaN"}, 2, "-seconds"},
		{[]string{good, "-cmd", "./no-such-solver"}, 2, "no-such-solver"},
		{[]string{good, "-cmd", "'open"}, 2, "never closed"},
		{[]string{good, "-only", "z"}, 1, "none of the 1 cases"},
		{[]string{good, "-best", "no-such.tsv"}, 1, "no-such.tsv"},
		{[]string{folder(t)}, 1, "holds no .in"},
		{[]string{folder(t, "a.in", "", "a.in.gz", "")}, 1, "holds both"},
		{[]string{withTable("a\t30\n")}, 1, "line 1: the header"},
		{[]string{withTable("case\tscore\n\na\t3e1\n")}, 1, `line 3: the score "3e1"`},
		{[]string{withTable("case\tscore\na\t30\na\t31\n")}, 1, "line 3: a is also on line 2"},
	} {
		var stderr strings.Builder
		code := Main(c.args, io.Discard, &stderr)
		if got := stderr.String(); code != c.code || !strings.Contains(got, c.want) || strings.Count(got, "\n") != 1 {
			t.Errorf("%q: exit %d, %q", c.args, code, got)
		}
	}
}

func TestResolveCommand(t *testing.T) {
	self, _ := filepath.Abs(os.Args[0])
	file, _ := filepath.Abs("bench_test.go")
	got, err := resolveCommand(`"` + self + `"  bench_test.go 'a "b' "" C:\x taxi.in`)
	if want := []string{self, file, `a "b`, "", `C:\x`, "taxi.in"}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, %v", got, err)
	}
}
