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
	"strings"
	"time"

	"taxi/internal/workbench/subcommand"
)

// A solver is not started directly, because Linux counts a parent's memory towards the peak of its
// child, and the benchmark holds whole instances. It is started by a launcher: a fresh copy of this
// program that stays at a few MB. The launcher kills the solver as soon as its own standard input
// closes, so no solver outlives the benchmark, however that ends.

// launcherVariable, when set in the environment, turns "taxi bench PATIENCE COMMAND..." into a launcher.
const launcherVariable = "TAXI_BENCH_LAUNCHER"

// A usage is what a launcher saw of one run.
type usage struct {
	Seconds   float64 // the greater of wall and CPU time
	Megabytes float64
	Killed    bool   // it was still running when patience ran out
	Failure   string // how it ended, if not with exit code 0
}

// launch runs command in dir through a launcher, which is the program at self.
func launch(ctx context.Context, self, dir string, patience time.Duration, command []string) (u usage, err error) {
	launcher := exec.CommandContext(ctx, self, append([]string{"bench", patience.String()}, command...)...)
	launcher.Dir, launcher.Env = dir, append(os.Environ(), launcherVariable+"=1")
	launcher.SysProcAttr = ownGroup() // so that a signal to our group leaves it alive to clean up
	var report bytes.Buffer
	var complaint tail
	launcher.Stdout, launcher.Stderr = &report, &complaint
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
	if last := complaint.lastLine(); u.Failure != "" && last != "" {
		u.Failure += fmt.Sprintf(": %.80q", last)
	}
	return u, nil
}

// launcherMain is the launcher's side of launch.
func launcherMain(ctx context.Context, args []string, stdout io.Writer) int {
	if len(args) < 2 || os.Unsetenv(launcherVariable) != nil {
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
	u := measure(ctx, patience, args[1:])
	if ctx.Err() != nil || json.NewEncoder(stdout).Encode(u) != nil {
		return subcommand.Failed
	}
	return subcommand.OK
}

// measure runs command until it ends, patience runs out or ctx is done, then kills all that it started.
func measure(ctx context.Context, patience time.Duration, command []string) usage {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	solver := exec.CommandContext(ctx, command[0], command[1:]...)
	solver.Stderr = os.Stderr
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

// A tail keeps the end of what is written to it.
type tail struct{ kept []byte }

func (t *tail) Write(p []byte) (int, error) {
	const size = 4096
	t.kept = append(t.kept, p...)
	t.kept = t.kept[max(0, len(t.kept)-size):]
	return len(p), nil
}

func (t *tail) lastLine() string {
	text := strings.TrimSpace(string(t.kept))
	return strings.TrimSpace(text[strings.LastIndexByte(text, '\n')+1:])
}
