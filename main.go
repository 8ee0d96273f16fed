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
		if len(args) > 0 && args[0] == t.name {
			os.Exit(t.main(args[1:], os.Stdout, os.Stderr))
		}
	}

	opts, err := parseOptions(args)
	if errors.Is(err, flag.ErrHelp) {
		fmt.Print(helpText())
		return
	}
	if err != nil {
		fmt.Fprintf(os.Stderr, "taxi: %v (see taxi -h)\n", err)
		os.Exit(exitUsage)
	}

	runtime.GOMAXPROCS(1) // A judge may count CPU time, the collector's included.
	debug.SetGCPercent(heapHeadroom)
	signal.Ignore(syscall.SIGPIPE) // A stream that nobody reads must not cost the answer.
	con := &console{stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr, quiet: opts.quiet, live: isDevice(os.Stderr), started: started}
	if err := runSolver(opts, con, search); err != nil {
		con.say(err.Error())
		os.Exit(exitFailure)
	}
}

// runSolver is the whole pipeline.
func runSolver(opts options, con *console, improve searchFunc) error {
	in, source, err := loadInstance(opts.input, con)
	if err != nil {
		return err
	}
	target, err := chooseDestination(opts.output, source)
	if err != nil {
		return err
	}

	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt, syscall.SIGTERM)

	before := time.Now()
	best := firstResult(in)
	plan := newSchedule(opts, con.started, time.Since(before))
	if opts.start != "" {
		given, err := loadAnswer(opts.start, in)
		if err != nil {
			return err
		}
		if !best.less(given.score) {
			best.answer = given
		}
	}

	if start := best; !start.optimal() {
		best = supervise(in, start, plan.cutoff, interrupts, con, func(report func(result)) {
			improve(in, start, plan.budget(), newRandom(opts.seed), report)
		})
	}

	time.AfterFunc(uninterruptedWriting, func() { signal.Stop(interrupts) })
	if err := target.write(formatAnswer(best.answer), con); err != nil {
		return err
	}
	if (score{1, highestScore}).less(best.score) {
		con.warn("the score is above 10^18, for which the statement gives no points")
	}
	con.summarize(source, in, best)
	return nil
}
