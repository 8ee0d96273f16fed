package main

import (
	"math"
	"time"
)

const (
	// Work is counted in units of roughly a nanosecond. A step, as the user gives it, is about one move tried.
	workPerStep = 100
	// The real clock is read after this much work, which keeps its cost out of the hot loops.
	workPerReading = 20_000
)

// A clock tells the search its time in seconds: real ones, or counted work for a repeatable run.
type clock struct {
	started     time.Time // zero if work is the only measure
	now         float64
	work        int64
	nextReading int64
}

// A budget is a span of the search's clock. Copies and shares of it draw on the same clock.
type budget struct {
	*clock
	from, until float64
}

// timeBudget lasts from now to the deadline.
func timeBudget(deadline time.Time) budget {
	started := time.Now()
	return budget{&clock{started: started}, 0, deadline.Sub(started).Seconds()}
}

// stepBudget lasts for a number of steps, however long they take.
func stepBudget(steps int64) budget {
	return budget{&clock{}, 0, float64(steps) * workPerStep * 1e-9}
}

// spend records work done.
func (c *clock) spend(work int) { c.work += int64(work) }

// time returns the seconds used so far.
func (c *clock) time() float64 {
	if c.work >= c.nextReading {
		c.read()
	}
	return c.now
}

func (c *clock) read() {
	c.nextReading = c.work + workPerReading
	if c.started.IsZero() {
		c.now = float64(c.work) * 1e-9
	} else {
		c.now = time.Since(c.started).Seconds()
	}
}

// over reports whether the budget is used up. A loop on it must spend work.
func (b budget) over() bool { return b.time() >= b.until }

func (b budget) length() float64 { return b.until - b.from }

// left returns the seconds that remain.
func (b budget) left() float64 { return max(0, b.until-b.time()) }

// progress runs from 0 to 1 as the budget is used.
func (b budget) progress() float64 {
	if b.over() {
		return 1
	}
	return (b.now - b.from) / b.length()
}

// next returns the coming seconds of the budget, or all that is left if that is less.
func (b budget) next(seconds float64) budget {
	b.read()
	return budget{b.clock, b.now, min(b.until, b.now+seconds)}
}

// share returns the coming fraction of what is left.
func (b budget) share(fraction float64) budget {
	b.read()
	return b.next(fraction * b.left())
}

// cooling runs from hot to cold, evenly on a logarithmic scale, as the budget is used.
func cooling(b budget, hot, cold float64) float64 { return hot * math.Pow(cold/hot, b.progress()) }
