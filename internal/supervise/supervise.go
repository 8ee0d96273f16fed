// Package supervise is the safety net: whatever the search does, a verified answer comes back in time.
package supervise

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"strings"
	"sync"
	"time"

	"taxi/internal/anneal"
	"taxi/internal/cli"
	"taxi/internal/edition"
	"taxi/internal/problem"
)

const (
	// Time kept back on any input: for the search's last report to land, then for verifying and writing.
	landingTime = 40 * time.Millisecond
	writingTime = 40 * time.Millisecond

	// Verifying takes a pass over the walk, so only one report in this many pays for it.
	reportsPerVerification = 8

	progressInterval = 200 * time.Millisecond
)

// A Schedule divides a run's time limit.
type Schedule struct {
	steps    int64     // the search's budget, unless unlimited
	deadline time.Time // when the search should end
	Cutoff   time.Time // when it is no longer waited for; zero if never
}

// NewSchedule keeps back enough time to finish. The yardstick is how long the first answer took:
// like the work at the end, that grows with the size of the map and with the load on the machine.
func NewSchedule(opts cli.Options, started time.Time, yardstick time.Duration) Schedule {
	plan := Schedule{steps: opts.Steps}
	if limit := opts.TimeLimit; limit != cli.Unlimited {
		plan.Cutoff = started.Add(limit - min(writingTime, limit/10) - yardstick)
		plan.deadline = plan.Cutoff.Add(-min(landingTime, limit/10) - yardstick/4)
	}
	return plan
}

// Budget returns what the search may use, from now on.
func (s Schedule) Budget() anneal.Budget {
	if s.steps != cli.Unlimited {
		return anneal.StepBudget(s.steps)
	}
	return anneal.TimeBudget(s.deadline)
}

// TimeIsUp reports whether the search has had all the time that the limit allows.
func (s Schedule) TimeIsUp() bool { return !s.Cutoff.IsZero() && time.Now().After(s.deadline) }

// Run runs work until it returns or panics, the cutoff comes or the user interrupts.
// It returns the last good result that work reported, or else start.
func Run(in *problem.Instance, start problem.Result, cutoff time.Time, interrupts <-chan os.Signal, con *cli.Console, work func(report func(problem.Result))) problem.Result {
	reports := &ledger{in: in, good: start}
	ended := make(chan *crash, 2)
	go guard(ended, func() { work(reports.add) })
	if !cutoff.IsZero() {
		time.AfterFunc(time.Until(cutoff), func() { ended <- nil })
	}
	if edition.CommandLine {
		watch(reports, ended, interrupts, con)
	} else {
		<-ended
	}
	reports.close()
	if edition.CommandLine && reports.fault != nil {
		con.Warn("the search gave a bad answer (" + reports.fault.Error() + "); writing the last good one")
	}
	return reports.good
}

// watch shows the progress until the search ends or the user interrupts, and tells of a crash.
func watch(reports *ledger, ended <-chan *crash, interrupts <-chan os.Signal, con *cli.Console) {
	var redraw <-chan time.Time
	if con.ShowsProgress() {
		ticker := time.NewTicker(progressInterval)
		defer ticker.Stop()
		redraw = ticker.C
	}
	for {
		select {
		case <-redraw:
			con.Progress(reports.latest())
		case c := <-ended:
			if c != nil {
				con.Warn("the search crashed (" + c.cause + "); writing the best answer so far")
				con.Dump(c.stack)
			}
			return
		case <-interrupts:
			return
		}
	}
}

// A crash is a panic, with the stack of the goroutine in which it began.
type crash struct{ cause, stack string }

// guard runs work, and then sends how it crashed, or nil.
func guard(ended chan<- *crash, work func()) {
	defer func() { ended <- crashOf(recover()) }()
	work()
}

// crashOf describes what recover has returned. It must be called while the stack is still that of the panic.
func crashOf(cause any) *crash {
	if edition.CommandLine && cause != nil {
		if passedOn, ok := cause.(*crash); ok {
			return passedOn
		}
		return &crash{fmt.Sprint(cause), strings.TrimSpace(string(debug.Stack()))}
	}
	return nil
}

// A ledger takes in the search's reports and can always name the last good one.
type ledger struct {
	in *problem.Instance

	mutex      sync.Mutex
	good       problem.Result
	unverified []problem.Result // reported since good, oldest first
	fault      error            // what was wrong with the latest bad report
	closed     bool
}

// add records a report. Once the ledger is closed it ends the calling goroutine instead, which
// leaves the processor to the writing.
func (l *ledger) add(r problem.Result) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if l.closed {
		runtime.Goexit()
	}
	l.unverified = append(l.unverified, r)
	if len(l.unverified) == reportsPerVerification {
		l.verify()
	}
}

// verify moves good up to the newest report that passes verification, and forgets the others.
func (l *ledger) verify() {
	for i := len(l.unverified) - 1; i >= 0; i-- {
		r := l.unverified[i]
		if problem.Valid(l.in, r.Answer) && !l.good.Less(r.Score) {
			l.good = r
			break
		}
		if edition.CommandLine { // only a warning depends on it
			l.fault = cmp.Or(problem.Verify(l.in, r.Answer), errors.New("it is worse than an earlier one"))
		}
	}
	l.unverified = nil
}

// latest returns the newest report, verified or not.
func (l *ledger) latest() problem.Result {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if len(l.unverified) == 0 {
		return l.good
	}
	return l.unverified[len(l.unverified)-1]
}

// close settles good and fault, which do not change after it.
func (l *ledger) close() {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	l.closed = true
	l.verify()
}
