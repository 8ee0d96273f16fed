// Bundle makes the one-file submissions. "make submit" runs it from the root of the project, once for each.
//
// It type-checks the solver's packages (load.go), keeps what main can reach (prune.go), and joins it in one file with no
// clash of names (rename.go). If that fits, it stays readable (readable.go). If not, it is shortened (fold.go, passes.go,
// print.go), and stages are left out until it does fit (stages.go). What could not
// keep its meaning in a bundle is refused by name (refuse.go).
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"taxi/internal/edition"
	"taxi/internal/files"
)

// A submission is one of the files to hand in.
type submission struct {
	limit       int // it must have fewer bytes
	commandLine bool
	timeLimit   time.Duration
	io          string // files, stdio or auto
}

var (
	full     = submission{500_000, true, edition.TimeLimit, "auto"}
	standard = submission{128 << 10, true, edition.TimeLimit, "auto"}
	small    = submission{65_535, false, edition.TimeLimit, "auto"}
	judge    = submission{full.limit, false, edition.TimeLimit, "auto"}
)

func main() {
	var s submission
	flag.IntVar(&s.limit, "limit", 0, "the file must have fewer `bytes`")
	flag.DurationVar(&s.timeLimit, "time", 0, "the solver's time limit, such as 4s")
	flag.StringVar(&s.io, "io", "", "files, stdio or auto")
	for name, chosen := range map[string]submission{"full": full, "small": small, "judge": judge} {
		flag.BoolFunc(name, "begin with the settings of the "+name+" submission", func(string) error { s = chosen; return nil })
	}
	s = standard
	flag.Parse()
	if flag.NArg() != 1 || s.timeLimit < time.Millisecond || !slices.Contains([]string{"files", "stdio", "auto"}, s.io) {
		fmt.Fprintln(os.Stderr, "Usage: go run ./internal/bundle [-full|-small|-judge] [-limit BYTES] [-time 4s] [-io files|stdio|auto] OUT")
		os.Exit(2)
	}
	if err := s.write(newProject(".", s.standIns()), flag.Arg(0), os.Stdout); err != nil {
		fmt.Fprintf(os.Stderr, "bundle: %s: %v\n", flag.Arg(0), err)
		os.Exit(1)
	}
}

// standIns returns the files that a submission has its own version of, by path.
func (s submission) standIns() map[string]string {
	return map[string]string{
		"tools.go": `package main
import "taxi/internal/cli"
// A submission has no subcommands.
func toolHelp() string { return "" }
func runTool(args []string, _ *cli.Console) []string { return args }`,

		"internal/edition/edition.go": fmt.Sprintf(`package edition
import "time"
const CommandLine = %t // whether there are flags, signals and messages
const Full = %t // whether there are -trace, -off and the readers for files that people save
const Files, Stdio = %t, %t // where a test may come from, and where its answer may go
const TimeLimit = %d * time.Millisecond`, s.commandLine, s.commandLine && s.limit >= full.limit, s.io != "stdio", s.io != "files", s.timeLimit.Milliseconds()),
	}
}

// write saves a project as one file, and says what it holds. If it fails, it leaves no file that could pass for a new one.
func (s submission) write(from project, path string, log io.Writer) error {
	if old, err := os.Lstat(path); err == nil && old.Mode().IsRegular() {
		if err := os.Remove(path); err != nil {
			return err
		}
	}
	got, err := from.fit(s.limit)
	if err != nil {
		return err
	}
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), files.WriteInPlace(path, []byte(got.source))); err != nil {
		os.Remove(path)
		return err
	}
	fmt.Fprintf(log, "%s: %d bytes, %.1f of %.0f KiB, %s\n", path, size(got.source), float64(size(got.source))/1024, float64(s.limit)/1024, got.form)
	_, err = io.WriteString(log, got.account())
	return err
}

// size counts a line break as two bytes, as a browser's form sends it.
func size(source string) int { return len(source) + strings.Count(source, "\n") }
