package bench

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strconv"
	"time"

	"taxi/internal/workbench/subcommand"
)

// A solver is not started directly, because Linux counts a parent's memory towards the peak of its
// child, and the benchmark holds whole instances. It is started by a launcher: a fresh copy of this
// program that stays at a few MB. The launcher kills the solver as soon as its own standard input
// closes, so no solver outlives the benchmark, however that ends.

// launcherVariable, when set in the environment, turns "taxi bench PATIENCE STDIO COMMAND..." into a launcher.
const launcherVariable = "TAXI_BENCH_LAUNCHER"

// An errand is what a launcher is asked to do.
type errand struct {
	command  []string
	patience time.Duration // after which the command is killed
	stdio    bool          // it reads inputName as standard input, and prints to printedName
}

// A usage is what a launcher saw of one run.
type usage struct {
	Seconds   float64 // the greater of wall and CPU time
	Megabytes float64
	Killed    bool   // it was still running when patience ran out
	Failure   string // how it ended, if not with exit code 0
	Warnings  []string
}

// launch runs an errand in dir through a launcher, which is the program at self.
func launch(ctx context.Context, self, dir string, e errand) (u usage, err error) {
	launcher := exec.CommandContext(ctx, self, append([]string{"bench", e.patience.String(), strconv.FormatBool(e.stdio)}, e.command...)...)
	launcher.Dir, launcher.Env = dir, append(os.Environ(), launcherVariable+"=1")
	launcher.SysProcAttr = ownGroup() // so that a signal to our group leaves it alive to clean up
	var report bytes.Buffer
	var said listener
	launcher.Stdout, launcher.Stderr = &report, &said
	lifeline, err := launcher.StdinPipe()
	if err != nil {
		return u, err
	}
	launcher.Cancel, launcher.WaitDelay = lifeline.Close, 2*time.Second
	if err := launcher.Run(); err != nil && !errors.Is(err, exec.ErrWaitDelay) {
		return u, fmt.Errorf("cannot launch the solver: %w", err)
	}
	if err := json.Unmarshal(report.Bytes(), &u); err != nil {
		return u, fmt.Errorf("cannot read the launcher's report: %w", err)
	}
	said.endLine()
	if u.Failure != "" && said.last != "" {
		u.Failure += fmt.Sprintf(": %.80q", said.last)
	}
	u.Warnings = said.warnings
	return u, nil
}

// launcherMain is the launcher's side of launch.
func launcherMain(ctx context.Context, args []string, stdout io.Writer) int {
	err := os.Unsetenv(launcherVariable)
	if err != nil || len(args) < 3 {
		return subcommand.Misuse
	}
	patience, err := time.ParseDuration(args[0])
	if err != nil {
		return subcommand.Misuse
	}
	ctx, abandon := context.WithCancel(ctx)
	go func() {
		io.Copy(io.Discard, os.Stdin)
		abandon()
	}()
	u := measure(ctx, errand{args[2:], patience, args[1] == strconv.FormatBool(true)})
	if ctx.Err() != nil {
		return subcommand.Failed
	}
	if err := json.NewEncoder(stdout).Encode(u); err != nil {
		return subcommand.Failed
	}
	return subcommand.OK
}

// measure runs a command until it ends, patience runs out or ctx is done, then kills all that it started.
func measure(ctx context.Context, e errand) usage {
	ctx, cancel := context.WithTimeout(ctx, e.patience)
	defer cancel()
	solver := exec.CommandContext(ctx, e.command[0], e.command[1:]...)
	solver.Stderr = os.Stderr
	if e.stdio {
		input, err := os.Open(inputName)
		if err != nil {
			return usage{Failure: err.Error()}
		}
		defer input.Close()
		output, err := os.Create(printedName)
		if err != nil {
			return usage{Failure: err.Error()}
		}
		defer output.Close()
		solver.Stdin, solver.Stdout = input, output
	}
	start := time.Now()
	family, err := startFamily(solver)
	if err != nil {
		return usage{Failure: err.Error()}
	}
	defer family.kill()
	err = solver.Wait()
	if solver.ProcessState == nil {
		return usage{Failure: err.Error()}
	}
	took := max(time.Since(start), solver.ProcessState.UserTime()+solver.ProcessState.SystemTime())
	u := usage{Seconds: took.Seconds(), Megabytes: float64(family.peakBytes()) / (1 << 20)}
	if err != nil {
		u.Killed, u.Failure = ctx.Err() != nil, err.Error()
	}
	return u
}
