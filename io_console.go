package main

import (
	"fmt"
	"io"
	"os"
	"time"
)

// A console is the process's standard streams and what the solver says on them.
type console struct {
	stdin          *os.File
	stdout, stderr io.Writer
	quiet          bool // only warnings and errors
	live           bool // stderr is a terminal
	started        time.Time
	progressWidth  int // of the progress line now showing
}

func (c *console) say(message string) {
	c.clearProgress()
	fmt.Fprintln(c.stderr, "taxi:", message)
}

func (c *console) warn(message string) { c.say("warning: " + message) }

// summarize prints the one line that ends a run.
func (c *console) summarize(source origin, in *instance, r result) {
	if c.quiet {
		return
	}
	verdict := ""
	if r.optimal() {
		verdict = ", optimal"
	}
	c.say(fmt.Sprintf("%v: %d cities, %d roads; days %d, cost %d, score %v, lower bound %v%s; %.2f s",
		source, in.cities(), in.roads(), r.days, r.cost, r.score, r.bound, verdict, time.Since(c.started).Seconds()))
}

func (c *console) showsProgress() bool { return c.live && !c.quiet }

// progress redraws the progress line, with no control code but the carriage return.
func (c *console) progress(r result) {
	line := fmt.Sprintf("%.1f s: days %d, score %v, bound %v", time.Since(c.started).Seconds(), r.days, r.score, r.bound)
	c.progressWidth = max(c.progressWidth, len(line))
	fmt.Fprintf(c.stderr, "\r%-*s", c.progressWidth, line)
}

func (c *console) clearProgress() {
	if c.progressWidth > 0 {
		fmt.Fprintf(c.stderr, "\r%*s\r", c.progressWidth, "")
		c.progressWidth = 0
	}
}
