// Taxi solves the Taxi marathon problem: give each city a prestige and drive through them all, so
// that the number of days times the sum of squared prestige differences along the way is small.
//
// A run reads the instance (io.go) and builds its graph (graph.go), makes a first answer from a
// depth-first walk (route.go, assign.go), improves it until time is up by a table of stages
// (search.go), and writes the best answer that passes verification (io.go).
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"strings"
	"syscall"
	"time"

	"taxi/internal/anneal"
	"taxi/internal/cli"
	"taxi/internal/edition"
	"taxi/internal/files"
	"taxi/internal/problem"
	"taxi/internal/supervise"
)

const (
	exitFailure = 1
	exitUsage   = 2

	softMemoryLimit = 100 << 20 // for each thread; near it, the collector runs more often

	// A second Ctrl-C must not spoil the writing, yet must get through if standard output is stuck.
	uninterruptedWriting = 2 * time.Second

	// The statement gives nothing for a higher score.
	highestScore = 1_000_000_000_000_000_000
)

func main() {
	con := &cli.Console{Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr, Started: time.Now()}
	opts, chosen := cli.Defaults(), stages
	if edition.CommandLine {
		opts, chosen = readCommandLine(os.Args[1:], con)
		con.Quiet, con.Live = opts.Quiet, files.IsDevice(os.Stderr) && !opts.Trace
		signal.Ignore(syscall.SIGPIPE) // A stream that nobody reads must not cost the answer.
	}
	runtime.GOMAXPROCS(opts.Threads) // A judge may count CPU time, the collector's included.
	debug.SetMemoryLimit(softMemoryLimit * int64(opts.Threads))
	if err := runSolver(opts, con, chosen); err != nil {
		con.Say(err.Error())
		os.Exit(exitFailure)
	}
}

// readCommandLine returns the solver's options and stages. If the command line asks for anything else, it does that
// and exits.
func readCommandLine(args []string, con *cli.Console) (cli.Options, []stage) {
	opts, err := cli.ParseOptions(runTool(args, con))
	chosen := stages
	if edition.Full && err == nil {
		chosen, err = stagesWithout(opts.Off)
	}
	switch {
	case errors.Is(err, flag.ErrHelp):
		fmt.Fprint(con.Stdout, cli.SolverHelp()+toolHelp())
		os.Exit(0)
	case err != nil:
		con.Say(err.Error() + " (see taxi -h)")
		os.Exit(exitUsage)
	case opts.Version:
		fmt.Fprintln(con.Stdout, cli.Version())
		os.Exit(0)
	}
	return opts, chosen
}

// runSolver is the whole pipeline.
func runSolver(opts cli.Options, con *cli.Console, chosen []stage) error {
	in, source, err := readInstance(opts.Input, con)
	if err != nil {
		return err
	}

	before := time.Now()
	best := firstResult(in)
	plan := supervise.NewSchedule(opts, con.Started, time.Since(before))
	if edition.CommandLine && opts.Start != "" {
		given, err := readAnswer(opts.Start, in, con.Warn)
		if err != nil {
			return err
		}
		if !best.Less(given.Score) {
			best.Answer = given
		}
	}

	interrupts := make(chan os.Signal, 1)
	if edition.CommandLine {
		signal.Notify(interrupts, cli.Interrupts()...)
	}
	target, err := cli.ChooseDestination(opts.Output, source)
	if err != nil {
		return err
	}
	if !best.Optimal() {
		best = searchSafely(opts, con, chosen, in, best, plan, interrupts)
	}

	if edition.CommandLine {
		con.ClearProgress()
		time.AfterFunc(uninterruptedWriting, func() { signal.Stop(interrupts) })
	}
	if err := target.Write(formatAnswer(best.Answer), con); err != nil {
		return err
	}
	if edition.CommandLine {
		warnOfScore(con, best, plan.TimeIsUp() && opts.Start == "")
		con.Summarize(source, in, best)
	}
	return nil
}

// warnOfScore says so if an answer will earn next to nothing.
func warnOfScore(con *cli.Console, best problem.Result, timeIsUp bool) {
	var faults []string
	if (problem.Score{Days: 1, Cost: highestScore}).Less(best.Score) {
		faults = append(faults, "the score is above 10^18, for which the statement gives no points")
	}
	if timeIsUp && !best.Routed && !best.Optimal() {
		faults = append(faults, "time ran out before the first route was ready, so raise -time")
	}
	if faults != nil {
		con.Warn(strings.Join(faults, "; "))
	}
}

// searchSafely runs a search on each thread, under a supervisor that returns a verified result in time.
func searchSafely(opts cli.Options, con *cli.Console, chosen []stage, in *problem.Instance, start problem.Result, plan supervise.Schedule, interrupts <-chan os.Signal) (best problem.Result) {
	searchBy := func(table []stage, seed uint64, report func(problem.Result)) {
		search(table, problem.NewSearch(in, start, report), plan.Budget(), anneal.NewRandom(seed))
	}
	first := chosen // the table of the first thread, which is the one to trace
	if edition.Full && opts.Trace {
		tracer := cli.NewTracer(con)
		first = traced(chosen, tracer)
		defer func() { tracer.Close(best) }()
	}
	return supervise.Run(in, start, plan.Cutoff, interrupts, con, func(report func(problem.Result)) {
		if edition.CommandLine && opts.Threads > 1 {
			supervise.Parallel(opts.Threads, opts.Steps == cli.Unlimited, start, report, func(thread int, report func(problem.Result)) {
				table := chosen
				if thread == 0 {
					table = first
				}
				searchBy(table, opts.Seed+uint64(thread)<<32, report)
			})
		} else {
			searchBy(first, opts.Seed, report)
		}
	})
}
