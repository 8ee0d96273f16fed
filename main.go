// Taxi solves the Taxi marathon problem: give each city a prestige and drive through them all, so
// that the number of days times the sum of squared prestige differences along the way is small.
//
// A run reads the instance and builds its graph (io.go, graph.go), makes a first answer from a
// depth-first walk (route.go, assign.go), improves it until time is up (search.go, watched over by
// main_supervise.go), and writes the best answer that passes verification (io_write.go).
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"syscall"
	"time"

	"taxi/internal/anneal"
	"taxi/internal/cli"
	"taxi/internal/files"
	"taxi/internal/problem"
	"taxi/internal/supervise"
)

const (
	exitFailure = 1
	exitUsage   = 2

	// The heap may grow by this percentage between collections. Memory is limited and collections
	// are cheap, since the large arrays hold no pointers.
	heapHeadroom = 50

	// A second Ctrl-C must not spoil the writing, yet must get through if standard output is stuck.
	uninterruptedWriting = 2 * time.Second

	// The statement gives nothing for a higher score.
	highestScore = 1_000_000_000_000_000_000
)

func main() {
	started := time.Now()
	args := os.Args[1:]
	for _, t := range tools() {
		if len(args) > 0 && args[0] == t.Name {
			os.Exit(t.Main(args[1:], os.Stdout, os.Stderr))
		}
	}

	opts, err := cli.ParseOptions(args)
	if errors.Is(err, flag.ErrHelp) {
		fmt.Print(cli.Help(tools()))
		return
	}
	if err != nil {
		fmt.Fprintf(os.Stderr, "taxi: %v (see taxi -h)\n", err)
		os.Exit(exitUsage)
	}

	runtime.GOMAXPROCS(1) // A judge may count CPU time, the collector's included.
	debug.SetGCPercent(heapHeadroom)
	signal.Ignore(syscall.SIGPIPE) // A stream that nobody reads must not cost the answer.
	con := &cli.Console{Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr, Quiet: opts.Quiet, Live: files.IsDevice(os.Stderr), Started: started}
	if err := runSolver(opts, con, search); err != nil {
		con.Say(err.Error())
		os.Exit(exitFailure)
	}
}

// runSolver is the whole pipeline.
func runSolver(opts cli.Options, con *cli.Console, improve searchFunc) error {
	in, source, err := readInstance(opts.Input, con)
	if err != nil {
		return err
	}
	target, err := cli.ChooseDestination(opts.Output, source)
	if err != nil {
		return err
	}

	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt, syscall.SIGTERM)

	before := time.Now()
	best := firstResult(in)
	plan := supervise.NewSchedule(opts, con.Started, time.Since(before))
	if opts.Start != "" {
		given, err := readAnswer(opts.Start, in)
		if err != nil {
			return err
		}
		if !best.Less(given.Score) {
			best.Answer = given
		}
	}

	if start := best; !start.Optimal() {
		best = supervise.Run(in, start, plan.Cutoff, interrupts, con, func(report func(problem.Result)) {
			improve(in, start, plan.Budget(), anneal.NewRandom(opts.Seed), report)
		})
	}

	time.AfterFunc(uninterruptedWriting, func() { signal.Stop(interrupts) })
	if err := target.Write(formatAnswer(best.Answer), con); err != nil {
		return err
	}
	if (problem.Score{Days: 1, Cost: highestScore}).Less(best.Score) {
		con.Warn("the score is above 10^18, for which the statement gives no points")
	}
	con.Summarize(source, in, best)
	return nil
}

// A searchFunc has the contract of search.
type searchFunc func(in *problem.Instance, start problem.Result, b anneal.Budget, rng *anneal.Random, report func(problem.Result))
