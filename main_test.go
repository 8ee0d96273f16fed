package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"testing"
	"time"

	"taxi/internal/anneal"
	"taxi/internal/cli"
	"taxi/internal/problem"
)

// TestMain lets the test binary stand in for taxi, so that the tests below run real processes.
func TestMain(m *testing.M) {
	switch os.Getenv("TAXI_TEST_AS") {
	case "taxi":
		main()
	case "endless":
		runEndlessSearch()
	default:
		m.Run()
	}
}

// runEndlessSearch is the solver with a search that reports the sample's optimum, says so, and spins.
func runEndlessSearch() {
	runtime.GOMAXPROCS(1)
	opts, _ := cli.ParseOptions(os.Args[1:])
	con := &cli.Console{Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr, Started: time.Now()}
	endless := func(r *run, _ anneal.Budget) {
		r.Offer(problem.NewAnswer([]int32{3, 1, 4, 1, 0, 5, 2}, []int32{4, 2, 8, 1, 3, 6}))
		fmt.Println("searching")
		for {
			r.rng.Bits()
		}
	}
	err := runSolver(opts, con, []stage{{"test/endless", always, theRest, endless}})
	if err != nil {
		panic(err)
	}
}

// A workspace is a scratch folder to run taxi in.
type workspace struct {
	*testing.T
	folder string
}

// newWorkspace makes a folder with the given files, as pairs of name and content.
func newWorkspace(t *testing.T, files ...string) workspace {
	w := workspace{t, t.TempDir()}
	for i := 0; i < len(files); i += 2 {
		w.must(os.WriteFile(w.path(files[i]), []byte(files[i+1]), 0o666))
	}
	return w
}

func (w workspace) must(err error) {
	w.Helper()
	if err != nil {
		w.Fatal(err)
	}
}

func (w workspace) path(name string) string { return filepath.Join(w.folder, name) }

// read returns a file's content, or nothing if there is no such file.
func (w workspace) read(name string) string {
	content, _ := os.ReadFile(w.path(name))
	return string(content)
}

func (w workspace) command(role, args string) *exec.Cmd {
	self, err := os.Executable()
	w.must(err)
	hung, cancel := context.WithTimeout(context.Background(), time.Minute)
	w.Cleanup(cancel)
	cmd := exec.CommandContext(hung, self, strings.Fields(args)...)
	cmd.Dir, cmd.Env = w.folder, append(os.Environ(), "TAXI_TEST_AS="+role)
	return cmd
}

// run requires an exit code, and that the safety net was not needed.
func (w workspace) run(code int, stdin io.Reader, args string) (stdout, stderr string) {
	w.Helper()
	var out, said strings.Builder
	cmd := w.command("taxi", args)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = stdin, &out, &said
	err := cmd.Run()
	if cmd.ProcessState.ExitCode() != code || strings.Contains(said.String(), "warning: the search") {
		w.Fatalf("taxi %s: %v, want exit %d\n%s", args, err, code, &said)
	}
	return out.String(), said.String()
}

func (w workspace) expectLine(said, want string) {
	w.Helper()
	if strings.Count(said, "\n") != 1 || !strings.Contains(said, want) {
		w.Errorf("said %q, want one line with %q", said, want)
	}
}

// openPipe holds text and stays open until the test ends.
func (w workspace) openPipe(text string) io.Reader {
	reader, writer, err := os.Pipe()
	w.must(err)
	w.Cleanup(func() { reader.Close(); writer.Close() })
	_, err = writer.WriteString(text)
	w.must(err)
	return reader
}

func TestWhereInputAndAnswerGo(t *testing.T) {
	const other = "2 1\n5 7\n1 2\n"
	for name, c := range map[string]struct {
		stdin       io.Reader
		args, input string
		answers     string // where there must be one; there must be none elsewhere
	}{
		"no standard input": {nil, "", sampleInput, "taxi.out"},
		"empty pipe":        {strings.NewReader(""), "", sampleInput, "taxi.out"},
		"blank pipe":        {strings.NewReader("\r\n"), "", sampleInput, "taxi.out"},
		"pipe":              {strings.NewReader(other), "", other, "taxi.out stdout"},
		"named file":        {strings.NewReader(sampleInput), "other.in", other, "taxi.out"},
		"dash":              {strings.NewReader(other), "-", other, "taxi.out"},
		"pipe with -o":      {strings.NewReader(other), "-o other.out", other, "other.out"},
		"-o after the file": {nil, "other.in -o other.out", other, "other.out"},
		"-o dash":           {nil, "-o -", sampleInput, "stdout"},
	} {
		t.Run(name, func(t *testing.T) {
			w := newWorkspace(t, "taxi.in", sampleInput, "other.in", other)
			stdout, stderr := w.run(0, c.stdin, "-steps 100 "+c.args)
			for place, got := range map[string]string{"stdout": stdout, "taxi.out": w.read("taxi.out"), "other.out": w.read("other.out")} {
				if strings.Contains(c.answers, place) {
					w.expectLine(stderr, "score "+checkedScore(t, c.input, got)+", lower bound")
				} else if got != "" {
					t.Errorf("%s holds %q", place, got)
				}
			}
			if drafts, _ := filepath.Glob(w.path("*.tmp")); len(drafts) > 0 {
				t.Errorf("left behind %v", drafts)
			}
		})
	}
}

func TestPipeLeftOpen(t *testing.T) {
	for name, c := range map[string]struct{ piped, input, want string }{
		"silent":           {"", "2 1\n5 7\n1 2\n", "standard input is silent"},
		"complete":         {sampleInput, sampleInput, "standard input: 6 cities"},
		"no final newline": {strings.TrimSpace(sampleInput), sampleInput, "taking it as complete"},
		"gzip":             {gzipped(sampleInput), sampleInput, "standard input: 6 cities"},
		"gzip, no newline": {gzipped(strings.TrimSpace(sampleInput)), sampleInput, "standard input: 6 cities"},
		"UTF-16":           {waysToSave(sampleInput)["UTF-16LE"], sampleInput, "standard input: 6 cities"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			w := newWorkspace(t, "taxi.in", "2 1\n5 7\n1 2\n")
			if _, stderr := w.run(0, w.openPipe(c.piped), "-steps 100"); !strings.Contains(stderr, c.want) {
				t.Errorf("said %q, want %q", stderr, c.want)
			}
			checkedScore(t, c.input, w.read("taxi.out"))
		})
	}
}

func TestSlowPipeIsAwaitedWithoutTaxiIn(t *testing.T) {
	t.Parallel()
	reader, writer := io.Pipe()
	time.AfterFunc(2*silenceWait, func() { io.WriteString(writer, sampleInput); writer.Close() })
	stdout, _ := newWorkspace(t).run(0, reader, "-steps 100")
	checkedScore(t, sampleInput, stdout)
}

func TestInputsOutsideTheStatementAreAnswered(t *testing.T) {
	for input, want := range map[string]string{
		"1 0\n7\n":                          "0",
		"1 1\n7\n1 1\n":                     "0",
		"2 1\n0 1000000\n2 1\n":             "1000000000000",
		"3 5\n1 2 4\n2 2 1 2 2 1 3 2 1 2\n": "5",
		"4 3\n1 2 3 4\n1 2\n2 3\n3 4\n":     "3",
	} {
		w := newWorkspace(t)
		stdout, stderr := w.run(0, strings.NewReader(input), "")
		if got := checkedScore(t, input, stdout); got != want {
			t.Errorf("%q scores %s, want %s", input, got, want)
		}
		w.expectLine(stderr, ", optimal")
	}
}

func TestFailuresLeaveTheOldAnswer(t *testing.T) {
	for args, c := range map[string]struct {
		code int
		want string
	}{
		"":                            {exitFailure, "no taxi.in"},
		"absent.in":                   {exitFailure, "cannot read absent.in"},
		"bad.in":                      {exitFailure, `bad.in: line 2: "x" is not a whole number`},
		"good.in -o absent/taxi.out":  {exitFailure, "cannot write absent/taxi.out"},
		"good.in -o .":                {exitFailure, "cannot write ."},
		"good.in -o good.in":          {exitFailure, "good.in is the input"},
		"good.in -start absent.out":   {exitFailure, "cannot start from absent.out"},
		"good.in -start taxi.out":     {exitFailure, `cannot start from taxi.out: line 1: "old"`},
		"good.in bad.in":              {exitUsage, "more than one input"},
		"good.in -time 5":             {exitUsage, "such as 30s"},
		"good.in -time -5s":           {exitUsage, "such as 30s"},
		"good.in -steps -1":           {exitUsage, "want a whole number"},
		"good.in -off beam,bean":      {exitUsage, `"bean"; the stages are router/`},
		"good.in -no-such-flag-known": {exitUsage, "not defined"},
	} {
		w := newWorkspace(t, "good.in", sampleInput, "bad.in", "6 6\nx", "taxi.out", "old")
		stdout, stderr := w.run(c.code, nil, args)
		w.expectLine(stderr, c.want)
		if stdout != "" || w.read("taxi.out") != "old" || w.read("good.in") != sampleInput {
			t.Errorf("taxi %s wrote something", args)
		}
	}
}

func TestUnwritableTaxiOutIsAWarningBesideStandardOutput(t *testing.T) {
	w := newWorkspace(t)
	w.must(os.Mkdir(w.path("taxi.out"), 0o777))
	stdout, stderr := w.run(0, strings.NewReader(sampleInput), "-q -steps 100")
	checkedScore(t, sampleInput, stdout)
	w.expectLine(stderr, "warning: cannot write taxi.out")
}

func TestAnswerIsWrittenThroughALink(t *testing.T) {
	w := newWorkspace(t, "taxi.in", sampleInput, "target", "old")
	if err := os.Symlink("target", w.path("taxi.out")); err != nil {
		t.Skip(err)
	}
	w.run(0, nil, "-steps 100")
	checkedScore(t, sampleInput, w.read("target"))
}

func TestScoreAboveTheLimitIsWrittenWithAWarning(t *testing.T) {
	w := newWorkspace(t, "taxi.in", starInput(5000, maxInputPrestige))
	_, stderr := w.run(0, nil, "-q -steps 0")
	w.expectLine(stderr, "warning: the score is above 10^18")
	verdict, _ := w.run(1, nil, "check taxi.in taxi.out")
	w.expectLine(verdict, "over the limit of 10^18")
}

func TestSameSeedAndStepsGiveTheSameBytes(t *testing.T) {
	w := newWorkspace(t)
	w.run(0, nil, "gen -kind streets -n 300 -o taxi.in")
	first, _ := w.run(0, nil, "-seed 7 -steps 2e5 -o -")
	second, stderr := w.run(0, nil, "-seed 7 -steps 200000 -o - -q")
	if first != second || stderr != "" {
		t.Errorf("the runs differ, or -q let through %q", stderr)
	}
	checkedScore(t, w.read("taxi.in"), first)
}

func TestTooLittleTimeIsNamed(t *testing.T) {
	w := newWorkspace(t)
	w.run(0, nil, "gen -kind streets -n 20000 -o taxi.in")
	for args, want := range map[string]bool{"-time 0s": true, "-steps 0": false, "-steps 1e5 -time 1h": false} {
		if _, stderr := w.run(0, nil, args); strings.Contains(stderr, "raise -time") != want {
			t.Errorf("with %s it says %q", args, stderr)
		}
	}
}

func TestThreadsRepeatAndNeverLose(t *testing.T) {
	if testing.Short() {
		t.Skip("takes about a second")
	}
	w := newWorkspace(t)
	w.run(0, nil, "gen -kind streets -n 900 -o taxi.in")
	score := func(answer string) int {
		number, _ := strconv.Atoi(checkedScore(t, w.read("taxi.in"), answer))
		return number
	}
	wins := 0 // the first thread is the search of one alone, so it is the best of six only by chance
	for seed := range 5 {
		args := fmt.Sprint("-steps 1e5 -o - -seed ", seed)
		one, _ := w.run(0, nil, args)
		first, _ := w.run(0, nil, args+" -threads 6")
		second, _ := w.run(0, nil, args+" -threads 6")
		if first != second || score(first) > score(one) {
			t.Errorf("six threads score %d and %d, and one %d", score(first), score(second), score(one))
		}
		wins += min(1, score(one)-score(first))
	}
	if wins == 0 {
		t.Error("six threads never beat one")
	}
	_, stderr := w.run(exitUsage, nil, "-threads 0")
	w.expectLine(stderr, "want 1 to 256")
}

func TestDefaultTimeLimitFitsTheStatement(t *testing.T) {
	opts, err := cli.ParseOptions(nil)
	for _, limit := range []time.Duration{opts.TimeLimit, cli.Defaults().TimeLimit} {
		if err != nil || limit < 4500*time.Millisecond || limit > 4900*time.Millisecond {
			t.Errorf("the limit is %v, and the error %v", limit, err)
		}
	}
}

func TestStartIsNeverMadeWorse(t *testing.T) {
	const optimum = "4 2 8 1 3 6\n2\n3 4 2 5\n5 5 2 1 6 3\n"
	w := newWorkspace(t, "taxi.in", sampleInput, "taxi.out", optimum)
	for _, limit := range []string{"-steps 0", "-steps 1000", "-time 0s"} {
		w.run(0, nil, "-start taxi.out "+limit)
		if got := checkedScore(t, sampleInput, w.read("taxi.out")); got != "30" {
			t.Errorf("%s: score %s, want 30", limit, got)
		}
	}
}

func TestHelpNamesEveryTool(t *testing.T) {
	w := newWorkspace(t)
	help, _ := w.run(0, nil, "-h")
	for _, tool := range tools() {
		stdout, stderr := w.run(0, nil, tool.Name+" -h")
		if call := "taxi " + tool.Name; !strings.Contains(help, call) || !strings.Contains(stdout+stderr, call) {
			t.Errorf("%q is missing from a help text", call)
		}
	}
}

func TestHelpVersionAndSlips(t *testing.T) {
	w := newWorkspace(t, "drew", sampleInput)
	for args, c := range map[string]struct {
		code int
		want string
	}{
		"help":            {0, "Usage: taxi [flags]"},
		"help gen":        {0, "Usage: taxi gen"},
		"-version":        {0, ", commit "},
		"chekc a b":       {exitUsage, "did you mean check?"},
		"benchmark -h":    {exitUsage, "did you mean bench?"},
		"Gen":             {exitFailure, "did you mean gen?"},
		"version":         {exitFailure, "did you mean -version?"},
		"gen.in":          {exitFailure, "cannot read gen.in"},
		"drew -steps 100": {0, "drew: 6 cities"},
	} {
		if stdout, stderr := w.run(c.code, nil, args); !strings.Contains(stdout+stderr, c.want) {
			t.Errorf("taxi %s said %q, want %q", args, stdout+stderr, c.want)
		}
	}
}

func TestClosedStandardOutput(t *testing.T) {
	for args, code := range map[string]int{"": 0, "-o -": exitFailure} {
		w := newWorkspace(t)
		reader, writer, err := os.Pipe()
		w.must(err)
		reader.Close()
		var said strings.Builder
		cmd := w.command("taxi", "-q -steps 100 "+args)
		cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(sampleInput), writer, &said
		err = cmd.Run()
		writer.Close()
		if cmd.ProcessState.ExitCode() != code {
			t.Errorf("taxi %s: %v, want exit %d", args, err, code)
		}
		w.expectLine(said.String(), "cannot write to standard output")
		if code == 0 {
			checkedScore(t, sampleInput, w.read("taxi.out"))
		}
	}
}

func TestAnswerToDevStdoutReachesARedirection(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("other systems have no such link")
	}
	w := newWorkspace(t, "taxi.in", sampleInput)
	log, err := os.Create(w.path("log"))
	w.must(err)
	defer log.Close()
	cmd := w.command("taxi", "-steps 100 -o /dev/stdout")
	cmd.Stdout = log
	w.must(cmd.Run())
	written, err := io.ReadAll(log)
	w.must(err)
	checkedScore(t, sampleInput, string(written))
}
