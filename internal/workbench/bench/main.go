// Package bench is the command "taxi bench": it runs a solver on a folder of cases as a judge would.
//
// For each case and seed it starts the solver through a launcher that measures it (launch.go), checks the answer
// (judge.go), and rates it against the table of best scores (best.go) and the solver's lower bound. At the end it
// sums up (report.go), sets the solver against the baseline (compare.go) and prints everything (tables.go).
package bench

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"os/signal"
	"time"

	"taxi/internal/cli"
	"taxi/internal/workbench/subcommand"
)

const help = `Usage: taxi bench [flags] DIR
       taxi bench -list FILE

Runs a solver on every .in and .in.gz file in DIR as a judge would, and checks
each answer. The solver starts in a fresh folder that holds taxi.in, and must
leave taxi.out there. With -stdio it reads the test and prints the answer.

  taxi gen -suite suite                make some cases
  taxi bench -update suite             run taxi; record its scores as the best
  taxi bench -stdio -cmd ./mine suite  race another solver against those scores
  taxi bench -seeds 5 -cmd './new {seed}' -baseline './old {seed}' suite
                                       did a change help?
  taxi bench -history runs.tsv -note 'wider beam' suite
  taxi bench -list runs.tsv            the runs so far

Columns (with -seeds, a case's row has the means):
  /best    (score+1) / (best known+1); "-" if none is recorded
  /bound   the same against a proven lower bound; 1 means optimal
  points   the contest's 100 * (1 - sqrt(1 - (best+1)/(score+1))), at most 100
  s, MB    the greater of wall and CPU time, and peak memory
  verdict  ok; wrong, crash, timeout or memory, which earn 0; or skipped, for
           a bad case
  kind     a case's name without its label or number: grid for t3-grid or grid07
  optimal  cases whose score meets the bound
  diff     the score's mean difference from the baseline's; below 0 is better
  W-L      wins and losses against the baseline, seed by seed

Exit codes: 0 every case ok, 1 some case was not or the run failed, 2 bad usage.
`

// options holds the command's flags.
type options struct {
	solver, baseline    string
	only                string
	best, keep          string
	history, note, list string
	jobs                int
	seeds               int // 0 for one run that passes no seed
	limits              limits
	stdio, update       bool
	json, wide          bool
}

func (o *options) declare(c *subcommand.Command) {
	c.StringVar(&o.solver, "cmd", "", "the solver's `command`; quotes group words, and no shell is used (default: this program)")
	c.StringVar(&o.baseline, "baseline", "", "a second solver's `command`, to compare with the first")
	c.IntVar(&o.seeds, "seeds", 0, "run each case with the seeds 1 to `N`, passed for {seed} in a command, or to taxi as -seed")
	c.BoolVar(&o.stdio, "stdio", false, "give the test on standard input, and take the answer from standard output unless taxi.out is left")
	c.StringVar(&o.only, "only", "", "run only the cases whose names match this `regexp`")
	c.StringVar(&o.best, "best", "", "the `file` of best known scores (default DIR/best.tsv)")
	c.StringVar(&o.keep, "keep", "", "save each answer in this `folder` as NAME.out, or with several seeds as NAME.SEED.out")
	c.IntVar(&o.jobs, "jobs", 1, "the `number` of cases to run at once")
	c.Float64Var(&o.limits.seconds, "seconds", 5, "the time `limit`; a solver is killed one second past it")
	c.Float64Var(&o.limits.megabytes, "memory", 256, "the memory `limit` in MB")
	c.BoolVar(&o.update, "update", false, "record the solver's new best scores")
	c.StringVar(&o.history, "history", "", "add a line about this run to this `file`")
	c.StringVar(&o.note, "note", "", "a few `words` for that line")
	c.StringVar(&o.list, "list", "", "run nothing, and list the runs in this history `file`")
	c.BoolVar(&o.wide, "wide", false, "print every run and column with exact numbers, past 80 columns")
	c.BoolVar(&o.json, "json", false, "print JSON instead of tables")
}

// Main runs "taxi bench" and returns its exit code. It must be reachable as the running
// program's subcommand "bench", since that is how it starts its launchers.
func Main(args []string, stdout, stderr io.Writer) int {
	ctx, stop := signal.NotifyContext(context.Background(), cli.Interrupts()...)
	defer stop()
	if os.Getenv(launcherVariable) != "" {
		return launcherMain(ctx, args, stdout)
	}

	c := subcommand.New("bench", help, stdout, stderr)
	var o options
	o.declare(c)
	return c.Run(args, func(operands []string) error {
		switch {
		case o.list != "" && (len(operands) > 0 || o.json):
			return subcommand.BadUsagef("-list takes no folder and no -json")
		case o.list != "":
			stop() // the list may wait on standard input, and has nothing to save
			return listHistory(stdout, o.list, o.wide)
		case len(operands) != 1:
			return subcommand.BadUsagef("give one folder of cases")
		case c.Given("seeds") && (o.seeds < 1 || o.seeds > mostSeeds):
			return subcommand.BadUsagef("-seeds must be from 1 to %d", mostSeeds)
		}
		b, err := o.prepare(operands[0], c.Warn)
		if err != nil {
			return err
		}
		results, runErr := b.run(ctx, newProgress(stderr, b.runs()))
		r := newReport(results)
		if o.history != "" && runErr == nil {
			runErr = addToHistory(o.history, newPastRun(o, operands[0], r.Total, time.Now()))
		}
		if o.json {
			err = r.writeJSON(stdout)
		} else {
			err = layout{o.wide, b.best.path, len(b.best.rows) == 0}.write(stdout, r)
		}
		if r.Total.Faults > 0 {
			return cmp.Or(err, runErr, fmt.Errorf("%d of %d %s are not ok", r.Total.Faults, len(results), b.unit()))
		}
		return cmp.Or(err, runErr)
	})
}
