package beam

import (
	"math"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/num"
	"taxi/internal/problem"
)

// A Searcher keeps the routes of one map, and improves them.
type Searcher struct {
	*problem.Search
	rng      *anneal.Random
	clock    *anneal.Clock
	up, down *terrain
	local    []int32
	ends     []ending
	turns    *anneal.Scheduler // among the kinds of window
	best     *entry
}

// An entry is a whole route with what it is expected to score.
type entry struct {
	route
	cost     float64
	tips     int
	spots    []spot
	surveyed int64 // the work at which they were listed
}

func (e *entry) score() float64 { return e.cost * float64(e.tips+1) }

// New starts from the tree of an answer.
func New(s *problem.Search, start problem.Answer, b anneal.Budget, rng *anneal.Random) *Searcher {
	e := &Searcher{Search: s, rng: rng, clock: b.Clock, local: num.Filled(s.Cities(), -1)}
	sizes := 1
	for shortestWindow*math.Pow(windowGrowth, float64(sizes)) < min(longestWindow*float64(s.Cities()), b.Left()/guessedStateTime/windowWidth/fewestWindows) {
		sizes++
	}
	e.turns = anneal.NewScheduler(2*sizes, b)
	e.forgetShapes()
	e.best = e.entryOf(routeOf(start))
	return e
}

func (e *Searcher) forgetShapes() {
	shapes, falling := newCatalogue(), slices.Clone(e.Heights)
	slices.Reverse(falling)
	e.up, e.down = newTerrain(e.Heights, shapes, e.clock), newTerrain(falling, shapes, e.clock)
}

func (e *Searcher) entryOf(r route) *entry {
	b := e.up.lay(r, 0, 0)
	return &entry{route: r, cost: b.total, tips: b.tips}
}

// prices returns the terms for a run, which vary a little by chance.
func (e *Searcher) prices(jitter float64) prices {
	vary := func() float64 { return e.rng.Between(1/jitter, jitter) }
	p := prices{day: dayWeight * vary() * e.best.cost / float64(e.best.tips+1), pendant: pendantWeight * vary(), hanging: vary()}
	p.heat = max(usualHeat*vary()*e.best.cost/float64(e.Cities()), p.day/dearestDay)
	return p
}

// oriented returns a terrain, and a route as it runs there.
func (e *Searcher) oriented(r route, downward bool) (*terrain, route) {
	if downward {
		return e.down, r.mirrored()
	}
	return e.up, r
}

// attempt solves the map afresh, mends the dearest places, and keeps the route if it is the best.
// It returns its score over that of the best before.
func (e *Searcher) attempt(b anneal.Budget) float64 {
	began := b.Time()
	r := e.whole(b.Share(1-mendingShare), e.prices(jitter), widestBeam)
	if r == nil {
		return math.Inf(1)
	}
	got := e.entryOf(r)
	ratio := got.score() / e.best.score()
	if ratio < hopelessRatio {
		e.windows(b.Next((b.Time()-began)*mendingShare/(1-mendingShare)), got)
		ratio = got.score() / e.best.score()
	}
	if ratio < 1 {
		e.best = got
	}
	return ratio
}

// Afresh makes whole runs for as long as they can compete, and reports whether any could.
func (e *Searcher) Afresh(b anneal.Budget) (competes bool) {
	perWidth := guessedStateTime * float64(e.Cities())
	seconds := max(firstAttemptShare*b.Length(), firstWidth*perWidth)
	for misses := 0; misses < mostMisses && b.Left() > 0; seconds = max(attemptShare*b.Length(), goodWidth*perWidth) {
		if 2*b.Left() < 3*seconds {
			seconds = b.Left()
		}
		if competes && seconds < firstWidth*perWidth {
			break
		}
		switch ratio := e.attempt(b.Next(seconds)); {
		case ratio < competingRatio:
			competes, misses = true, 0
		case !competes && ratio > hopelessRatio:
			return false
		default:
			misses++
		}
	}
	return competes
}

// Adopt takes the tree of an answer in place of the best route, if it is better.
func (e *Searcher) Adopt(a problem.Answer) {
	if got := e.entryOf(routeOf(a)); got.score() < e.best.score() {
		e.best = got
	}
}

// Mend solves windows of the best route again, and returns the share of its score that they gained.
func (e *Searcher) Mend(b anneal.Budget) float64 {
	was := e.best.score()
	e.windows(b, e.best)
	return 1 - e.best.score()/was
}

// Answer returns the best route with its prestiges.
func (e *Searcher) Answer() problem.Answer { return e.up.answer(e.Instance, e.best.route) }

// Sample returns a route for a small map, at prices that vary widely, or false if it finds none.
func (e *Searcher) Sample(b anneal.Budget) (problem.Answer, bool) {
	p := e.prices(sampleJitter)
	r := e.whole(b.Next(4*b.Left()), p, max(2, b.Left()/guessedStateTime/float64(e.Cities())))
	if r == nil {
		return problem.Answer{}, false
	}
	if got := e.entryOf(r); got.score() < e.best.score() {
		e.best = got
	}
	return e.up.answer(e.Instance, r), true
}

// Roughness returns the share of the best route's cost that lies in blocks too large for tables to lay out well.
func (e *Searcher) Roughness() float64 {
	b, rough := e.up.lay(e.best.route, 0, 0), 0.0
	for _, l := range b.legs {
		if s := b.shapes[l.at]; s.depths >= roughDepths*float64(s.size) {
			rough += l.cost - l.arrival
		}
	}
	return rough / b.total
}
