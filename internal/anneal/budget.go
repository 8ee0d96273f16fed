// Package anneal holds what every local search needs: a budget of time, a random source and a scheduler.
package anneal

import (
	"math"
	"time"
)

const (
	// SecondsPerWork is roughly what a unit of counted work takes.
	SecondsPerWork = 1e-9
	// A step, as the user gives it, is about one move tried.
	workPerStep = 100
	// WorkPerReading is the work after which the real clock is read, which keeps its cost out of the hot loops.
	WorkPerReading = 20_000
)

// A Clock tells the search its time in seconds: real ones, or counted work for a repeatable run.
type Clock struct {
	started     time.Time // zero if work is the only measure
	now         float64
	Work        int64
	nextReading int64
}

// A Budget is a span of the search's clock. Copies and shares of it draw on the same clock.
type Budget struct {
	*Clock
	from, until float64
}

// TimeBudget lasts from now to the deadline.
func TimeBudget(deadline time.Time) Budget {
	started := time.Now()
	return Budget{&Clock{started: started}, 0, deadline.Sub(started).Seconds()}
}

// StepBudget lasts for a number of steps, however long they take.
func StepBudget(steps int64) Budget {
	return Budget{&Clock{}, 0, float64(steps) * workPerStep * SecondsPerWork}
}

// Spend records work done.
func (c *Clock) Spend(work int) { c.Work += int64(work) }

// Time returns the seconds used so far.
func (c *Clock) Time() float64 {
	if c.Work >= c.nextReading {
		c.read()
	}
	return c.now
}

func (c *Clock) read() { c.now, c.nextReading = c.Now(), c.Work+WorkPerReading }

// Now is Time to the moment. It changes nothing, so a search that is watched runs as it would unwatched.
func (c *Clock) Now() float64 {
	if c.started.IsZero() {
		return float64(c.Work) * SecondsPerWork
	}
	return time.Since(c.started).Seconds()
}

// Until returns the time at which the budget ends.
func (b Budget) Until() float64 { return b.until }

// Over reports whether the budget is used up. A loop on it must spend work.
func (b Budget) Over() bool { return b.Time() >= b.until }

func (b Budget) Length() float64 { return b.until - b.from }

// Left returns the seconds that remain.
func (b Budget) Left() float64 { return max(0, b.until-b.Time()) }

// Progress runs from 0 to 1 as the budget is used.
func (b Budget) Progress() float64 {
	if b.Over() {
		return 1
	}
	return (b.now - b.from) / b.Length()
}

// Next returns the coming seconds of the budget, or all that is left if that is less.
func (b Budget) Next(seconds float64) Budget {
	b.read()
	return Budget{b.Clock, b.now, min(b.until, b.now+seconds)}
}

// Share returns the coming fraction of what is left.
func (b Budget) Share(fraction float64) Budget {
	b.read()
	return b.Next(fraction * b.Left())
}

// Reserve returns what is left but for the last so many seconds, which are kept for finishing.
func (b Budget) Reserve(seconds float64) Budget {
	b.read()
	return b.Next(max(0, b.Left()-seconds))
}

// Cooling runs from hot to cold, evenly on a logarithmic scale, as the budget is used.
func Cooling(b Budget, hot, cold float64) float64 { return hot * math.Pow(cold/hot, b.Progress()) }
