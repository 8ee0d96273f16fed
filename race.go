package main

import (
	"math"

	"taxi/internal/anneal"
	"taxi/internal/problem"
)

// No forecast tells safely which kind of walk will end up ahead. So the search keeps the best walk of each kind,
// compares them by their real scores, and goes back to one that is on course to overtake the leader.

// A kind is a way to shape a walk.
type kind int

const (
	given     kind = iota // the best from before any route, such as the answer of -start
	byTree                // a backbone with bushes
	byEars                // a backbone driven several times
	byStrands             // passes from end to end
	byBeads               // a chain of beads driven several times, and then a backbone
	byShuttle             // thousands of them, among a few hubs
	byRelay               // a few hubs that take turns
	byRoaming             // few days in each plateau of the values
	kinds
)

// A contender is the best walk of one kind, if there is any.
type contender struct {
	problem.Answer
	pace float64 // how fast the logarithm of its score fell in its last turn, per second
	idle float64 // the seconds of its turns since the last that gained, less those that it has given up for that
}

// lead returns the answer that the next stage works on.
func (r *run) lead() *problem.Answer { return &r.walks[r.leader].Answer }

// enter puts a walk forward, unless its kind has a better one.
func (r *run) enter(k kind, a problem.Answer) {
	r.Offer(a)
	if r.walks[k].Walk == nil || a.Less(r.walks[k].Score) {
		r.walks[k].Answer = a
	}
}

// hopefuls lists the kinds that would beat the best of the search's own walks, if their cost were the least possible.
func (r *run) hopefuls() (list []kind) {
	best := r.bestKind(byTree)
	for k := byTree; k < kinds; k++ {
		perfect := problem.Score{Days: r.walks[k].Days, Cost: r.Best.Bound.Cost}
		if r.walks[k].Walk != nil && (k == best || perfect.Less(r.walks[best].Score)) {
			list = append(list, k)
		}
	}
	return list
}

// bestKind returns the kind with the lowest score, from a first one on.
func (r *run) bestKind(first kind) kind {
	best := first
	for k := first; k < kinds; k++ {
		if r.walks[k].Walk != nil && (r.walks[best].Walk == nil || r.walks[k].Less(r.walks[best].Score)) {
			best = k
		}
	}
	return best
}

func hasTimeForTouchUp(r *run) bool {
	return (r.leader == byTree || r.leader == byEars) && r.timePerCity() > stateTimePerCity
}

// touchUpTree gives the ears, the strands and the beam a real score to beat. With rough prestiges and no loops, a route with large bushes
// scores several times too high, and they would spend seconds on walks that lose.
func touchUpTree(r *run, b anneal.Budget) {
	r.touchUpKind(b, byTree)
	r.leader = r.bestKind(byTree)
}

func isContested(r *run) bool { return len(r.hopefuls()) > 1 }

// raceTime gives each hopeful a touch-up that is long enough to lay it out.
func raceTime(r *run) anneal.Budget {
	each := max(probeShare*r.whole.Left(), turnTimePerCity*float64(r.Cities()))
	return r.whole.Share(raceShare).Next(each * float64(len(r.hopefuls())))
}

// raceKinds gives all hopefuls the same touch-up, and makes the best of them the leader.
func raceKinds(r *run, b anneal.Budget) {
	hopefuls := r.hopefuls()
	for i, k := range hopefuls {
		r.touchUpKind(b.Share(1/float64(len(hopefuls)-i)), k)
	}
	r.leader = r.bestKind(byTree)
}

// touchUpKind touches up a contender. Its pace is that of the polish alone, since rough prestiges are mended only once.
func (r *run) touchUpKind(b anneal.Budget, k kind) {
	r.enter(k, r.reassign(b.Share(touchUpShare), r.walks[k].Answer))
	r.takeTurn(b, k, r.polish)
}

// leastTurnGain is the share of the score below which a turn counts as idle.
const leastTurnGain = 1e-4

// takeTurn lets one way of searching work on a contender, and returns the share of its score that this gained.
func (r *run) takeTurn(b anneal.Budget, k kind, improve func(anneal.Budget, problem.Answer) problem.Answer) float64 {
	c, began := &r.walks[k], b.Time()
	before := c.Product()
	c.Answer = improve(b, c.Answer)
	r.Offer(c.Answer)
	ratio := (c.Product() + 1) / (before + 1)
	c.pace = -math.Log(ratio) / (b.Time() - began + anneal.SecondsPerWork)
	if c.idle += b.Time() - began; 1-ratio > leastTurnGain {
		c.idle = 0
	}
	return 1 - ratio
}

// favourite returns the kind that would be ahead at the end, if each kept its pace:
//
//	forecast = score × exp(-pace × seconds left).
//
// Gains always slow down, so this gives a runner-up the benefit of the doubt, until its turns have shown that it stays behind.
func (r *run) favourite(b anneal.Budget) kind {
	forecast := func(k kind) float64 { return r.walks[k].Product() * math.Exp(-r.walks[k].pace*b.Left()) }
	best := r.bestKind(given)
	for k := range kinds {
		if r.walks[k].Walk != nil && forecast(k) < forecast(best) {
			best = k
		}
	}
	return best
}

// runnerUp returns the best of the hopefuls but one, or that one if there is no other.
func (r *run) runnerUp(but kind) kind {
	best := but
	for _, k := range r.hopefuls() {
		if k != but && (best == but || r.walks[k].Less(r.walks[best].Score)) {
			best = k
		}
	}
	return best
}

// tryRunnerUp gives a turn to a kind that is not the best now, and reports whether it did. The favourite gets a touch-up.
// Some gains come in rare leaps that no pace foretells, so a leader that has stalled shares its time with the runner-up.
func tryRunnerUp(r *run, b anneal.Budget) bool {
	best, turn := r.bestKind(given), b.Next(max(probeShare*b.Length(), turnTimePerCity*float64(r.Cities())))
	if k := r.favourite(b); k != best {
		r.touchUpKind(turn, k)
		return true
	}
	k := r.runnerUp(best)
	if k == best || r.walks[best].idle < turn.Length() {
		return false
	}
	r.walks[best].idle -= turn.Length()
	r.takeTurn(turn, k, r.polish)
	return true
}
