// Package bench is the command "taxi bench": it runs a solver on a folder of cases as a judge would.
//
// For each case it starts the solver through a launcher that measures it (launch.go), checks the
// answer (judge.go), rates it against the table of best scores (best.go) and the lower bound
// (bound.go), and at the end prints everything (report.go).
package bench

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"regexp"
	"syscall"

	"taxi/internal/workbench/subcommand"
)

const help = `Usage: taxi bench [flags] DIR

Runs a solver on every .in and .in.gz file in DIR as a judge would, and checks each answer.
The solver starts in a fresh folder that holds taxi.in, and must leave taxi.out there.

  taxi gen -suite suite                 make some cases
  taxi bench -update suite              run this program and record its scores as the best known
  taxi bench -cmd ./mine suite          race another solver against those scores
  taxi bench -only 't[12]-' -keep out suite

Columns:
  /best    (score+1) / (best known+1); "-" if none is recorded
  /bound   the same against a proven lower bound; 1 means optimal
  points   the contest's 100 * (1 - sqrt(1 - (best+1)/(score+1))), at most 100
  s, MB    the greater of wall and CPU time, and peak memory
  verdict  ok; or wrong, crash, timeout or memory, which earn 0; or skipped, for a bad case

Exit codes: 0 every case ok, 1 some case was not or the run failed, 2 bad arguments.
`

// options holds the command's flags.
type options struct {
	solver, baseline string
	only             string
	best, keep       string
	jobs             int
	limits           limits
	update, json     bool
}

// Main runs "taxi bench" and returns its exit code. It must be reachable as the running
// program's subcommand "bench", since that is how it starts its launchers.
func Main(args []string, stdout, stderr io.Writer) int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	if os.Getenv(launcherVariable) != "" {
		return launcherMain(ctx, args, stdout)
	}

	c := subcommand.New("bench", help, stdout, stderr)
	var o options
	c.StringVar(&o.solver, "cmd", "", "the solver's `command`; quotes group words, and no shell is used (default: this program)")
	c.StringVar(&o.baseline, "baseline", "", "a second solver's `command`, to show beside the first")
	c.StringVar(&o.only, "only", "", "run only the cases whose names match this `regexp`")
	c.StringVar(&o.best, "best", "", "the `file` of best known scores (default DIR/best.tsv)")
	c.StringVar(&o.keep, "keep", "", "save each answer in this `folder` as NAME.out")
	c.IntVar(&o.jobs, "jobs", 1, "the `number` of cases to run at once")
	c.Float64Var(&o.limits.seconds, "seconds", 5, "the time `limit`; a solver is killed one second past it")
	c.Float64Var(&o.limits.megabytes, "memory", 256, "the memory `limit` in MB")
	c.BoolVar(&o.update, "update", false, "record the solver's new best scores")
	c.BoolVar(&o.json, "json", false, "print JSON instead of tables")

	return c.Run(args, func(operands []string) error {
		if len(operands) != 1 {
			return subcommand.BadUsagef("give one folder of cases")
		}
		b, err := o.prepare(operands[0])
		if err != nil {
			return err
		}
		results, runErr := b.run(ctx, newProgress(stderr, len(b.cases)))
		report := newReport(results)
		write := report.writeTables
		if o.json {
			write = report.writeJSON
		}
		if err := write(stdout); err != nil {
			return err
		}
		if runErr == nil && report.Total.Faults > 0 {
			return fmt.Errorf("%d of %d cases are not ok", report.Total.Faults, len(results))
		}
		return runErr
	})
}

// prepare finds every fault that can be found before a solver has run.
func (o options) prepare(dir string) (*benchmark, error) {
	only, err := regexp.Compile(o.only)
	switch {
	case err != nil:
		return nil, subcommand.BadUsagef("-only: %v", err)
	case o.jobs < 1:
		return nil, subcommand.BadUsagef("-jobs must be at least 1")
	case !(o.limits.seconds > 0 && o.limits.seconds <= 1e6):
		return nil, subcommand.BadUsagef("-seconds must be above 0 and at most 1000000")
	case !(o.limits.megabytes > 0):
		return nil, subcommand.BadUsagef("-memory must be above 0")
	}
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	b := &benchmark{judge: judge{self, o.limits}, solver: []string{self}, keep: o.keep, jobs: o.jobs, update: o.update}
	if o.solver != "" {
		if b.solver, err = resolveCommand(o.solver); err != nil {
			return nil, subcommand.BadUsagef("-cmd: %v", err)
		}
	}
	if o.baseline != "" {
		if b.baseline, err = resolveCommand(o.baseline); err != nil {
			return nil, subcommand.BadUsagef("-baseline: %v", err)
		}
	}
	if b.cases, err = findCases(dir, only); err != nil {
		return nil, err
	}
	if o.best == "" {
		o.best = filepath.Join(dir, "best.tsv")
	} else if _, err := os.Stat(o.best); err != nil && !o.update {
		return nil, err
	}
	if b.best, err = readTable(o.best); err != nil {
		return nil, err
	}
	if o.keep != "" {
		err = os.MkdirAll(o.keep, 0o777)
	}
	return b, err
}
