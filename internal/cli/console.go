package cli

import (
	"fmt"
	"io"
	"os"
	"time"

	"taxi/internal/edition"
	"taxi/internal/files"
	"taxi/internal/problem"
)

// A Console is the process's standard streams and what the solver says on them.
type Console struct {
	Stdin          *os.File
	Stdout, Stderr io.Writer
	Quiet          bool // only warnings and errors
	Live           bool // stderr is a terminal
	Started        time.Time
	progressWidth  int // of the progress line now showing
}

// Say prints a line on standard error.
func (c *Console) Say(message string) {
	if edition.CommandLine {
		c.ClearProgress()
	}
	if edition.Full {
		message = files.Printable(message)
	}
	fmt.Fprintln(c.Stderr, "taxi:", message)
}

// Dump prints the program's own lines as they are.
func (c *Console) Dump(lines string) { fmt.Fprintln(c.Stderr, lines) }

// Warn prints a warning, but not in a submission without a command line: some judges count any such output as a failure.
func (c *Console) Warn(message string) {
	if edition.CommandLine {
		c.Say("warning: " + message)
	}
}

// Summarize prints the one line that ends a run.
func (c *Console) Summarize(source Origin, in *problem.Instance, r problem.Result) {
	if c.Quiet {
		return
	}
	verdict := ""
	if r.Optimal() {
		verdict = ", optimal"
	}
	c.Say(fmt.Sprintf("%v: %d cities, %d roads; days %d, cost %d, score %v, lower bound %v%s; %.2f s",
		source, in.Cities(), in.Roads(), r.Days, r.Cost, r.Digits(), r.Bound.Digits(), verdict, time.Since(c.Started).Seconds()))
}

// ShowsProgress reports whether there is a progress line.
func (c *Console) ShowsProgress() bool { return c.Live && !c.Quiet }

// Progress redraws the progress line, with no control code but the carriage return.
func (c *Console) Progress(r problem.Result) {
	line := fmt.Sprintf("%.1f s: days %d, score %v, bound %v", time.Since(c.Started).Seconds(), r.Days, r.Digits(), r.Bound.Digits())
	c.progressWidth = max(c.progressWidth, len(line))
	fmt.Fprintf(c.Stderr, "\r%-*s", c.progressWidth, line)
}

// ClearProgress wipes the progress line.
func (c *Console) ClearProgress() {
	if c.progressWidth > 0 {
		fmt.Fprintf(c.Stderr, "\r%*s\r", c.progressWidth, "")
		c.progressWidth = 0
	}
}
