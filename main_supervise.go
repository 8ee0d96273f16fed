package main

// This file is the safety net: whatever the search does, a verified answer comes back in time.

import (
	"fmt"
	"os"
	"runtime"
	"sync"
	"time"
)

const (
	// Time kept back on any input: for the search's last report to land, then for verifying and writing.
	landingTime = 40 * time.Millisecond
	writingTime = 40 * time.Millisecond

	// Verifying takes a pass over the walk, so only one report in this many pays for it.
	reportsPerVerification = 8

	progressInterval = 200 * time.Millisecond
)

// A searchFunc has the contract of search.
type searchFunc func(in *instance, start result, b budget, rng *random, report func(result))

// A schedule divides a run's time limit.
type schedule struct {
	steps    int64     // the search's budget, unless unlimited
	deadline time.Time // when the search should end
	cutoff   time.Time // when it is no longer waited for; zero if never
}

// newSchedule keeps back enough time to finish. The yardstick is how long the first answer took:
// like the work at the end, that grows with the size of the map and with the load on the machine.
func newSchedule(opts options, started time.Time, yardstick time.Duration) schedule {
	plan := schedule{steps: opts.steps}
	if limit := opts.timeLimit; limit != unlimited {
		plan.cutoff = started.Add(limit - min(writingTime, limit/10) - yardstick)
		plan.deadline = plan.cutoff.Add(-min(landingTime, limit/10) - yardstick/4)
	}
	return plan
}

func (s schedule) budget() budget {
	if s.steps != unlimited {
		return stepBudget(s.steps)
	}
	return timeBudget(s.deadline)
}

// supervise runs work until it returns or panics, the cutoff comes or the user interrupts.
// It returns the last good result that work reported, or else start.
func supervise(in *instance, start result, cutoff time.Time, interrupts <-chan os.Signal, con *console, work func(report func(result))) result {
	reports := &ledger{in: in, good: start}
	ended := make(chan string, 1) // what the search panicked with, or nothing
	go func() {
		defer close(ended)
		defer func() {
			if cause := recover(); cause != nil {
				ended <- fmt.Sprint(cause)
			}
		}()
		work(reports.add)
	}()

	var timeUp, redraw <-chan time.Time
	if !cutoff.IsZero() {
		timeUp = time.After(time.Until(cutoff))
	}
	if con.showsProgress() {
		ticker := time.NewTicker(progressInterval)
		defer ticker.Stop()
		redraw = ticker.C
	}
	for {
		select {
		case <-redraw:
			con.progress(reports.latest())
			continue
		case cause, panicked := <-ended:
			if panicked {
				con.warn("the search crashed (" + cause + "); writing the best answer so far")
			}
		case <-timeUp:
		case <-interrupts:
		}
		best, fault := reports.close()
		if fault != nil {
			con.warn("the search gave a bad answer (" + fault.Error() + "); writing the last good one")
		}
		return best
	}
}

// A ledger takes in the search's reports and can always name the last good one.
type ledger struct {
	in *instance

	mutex      sync.Mutex
	good       result
	unverified []result // reported since good, oldest first
	fault      error    // what was wrong with the latest bad report
	closed     bool
}

// add records a report. Once the ledger is closed it ends the calling goroutine instead, which
// leaves the processor to the writing.
func (l *ledger) add(r result) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if l.closed {
		runtime.Goexit()
	}
	if l.unverified = append(l.unverified, r); len(l.unverified) == reportsPerVerification {
		l.settle()
	}
}

// settle moves good up to the newest report that passes verification, and forgets the others.
func (l *ledger) settle() {
	for i := len(l.unverified) - 1; i >= 0; i-- {
		r := l.unverified[i]
		err := verifyAnswer(l.in, r.answer)
		if err == nil && l.good.less(r.score) {
			err = fmt.Errorf("its score %v is worse than the earlier %v", r.score, l.good.score)
		}
		if err == nil {
			l.good = r
			break
		}
		l.fault = err
	}
	l.unverified = nil
}

// latest returns the newest report, verified or not.
func (l *ledger) latest() result {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if len(l.unverified) == 0 {
		return l.good
	}
	return l.unverified[len(l.unverified)-1]
}

// close returns the last good report, and the fault of a bad one if any was found.
func (l *ledger) close() (result, error) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	l.closed = true
	l.settle()
	return l.good, l.fault
}
