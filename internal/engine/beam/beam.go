// Package beam builds a spanning tree in rank order, so that its bushes fall where the gaps between values are small.
//
// A backbone city and its bush form a block, which takes a run of ranks, at a cost that tables give for each shape
// (shapes.go, terrain.go). A beam search places one block after another (run.go, blocks.go). States that have placed
// equally many cities compete on their cost so far, less heat times the logarithm of the ways to finish, which belief
// propagation estimates (beliefs.go, connect.go), and on how their next blocks fit the gaps (luck.go). States share
// those beliefs, and keep only their changes (tree.go, log.go), so a run takes O(n × width) at any size.
//
// On a large map a scout looks ahead on the beliefs as they are (scout.go).
// A whole run solves the map afresh (whole.go), and a window solves some ranks of a route again (window.go). A dash finishes
// a run that has no time left (dash.go).
package beam

import (
	"cmp"
	"math"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/num"
	"taxi/internal/problem"
)

// Parts are the ways of searching that the engine can do without. The zero value has none.
type Parts struct {
	sendScout func(*Searcher, *run, anneal.Budget)
}

// A Searcher keeps the routes of one map, and improves them.
type Searcher struct {
	*problem.Search
	rng       *anneal.Random
	parts     Parts
	all       anneal.Budget
	up, down  *terrain
	local     []int32 // scratch for newPart
	stock     stock
	turns     *anneal.Scheduler // among the kinds of window
	best      *entry
	pool      []*entry // the best routes, which the polish may put in another order
	usualHeat float64  // in mean costs of a city
	bestFresh float64  // the lowest score of a whole run
	stateTime float64  // the seconds that whole runs take, for each city and unit of width

	inTrial    bool
	begun      route // by the trial, as far as it got
	begunFalls bool
	sketchTime float64 // the seconds that a sketch has taken, or 0 if there was a real route to start from

	longestTurn              float64 // the seconds that a window should take at most
	mendedRanks, mendingTime float64 // of all windows so far, which tells their speed
}

// An entry is a whole route with what it is expected to score.
type entry struct {
	route
	cost  float64
	tips  int
	rough float64 // the share of its cost that lay in rough blocks when it was made
	width float64 // of the beam in its windows, which grows as they cover it
}

func (e *entry) score() float64 { return e.cost * float64(e.tips+1) }

// New starts from the tree of an answer.
func New(s *problem.Search, start problem.Answer, b anneal.Budget, rng *anneal.Random, parts Parts) *Searcher {
	e := newSearcher(s, b, rng, parts)
	e.Adopt(start)
	return e
}

func newSearcher(s *problem.Search, b anneal.Budget, rng *anneal.Random, parts Parts) *Searcher {
	e := &Searcher{Search: s, parts: parts, rng: rng, all: b, local: num.Filled(s.Cities(), -1), bestFresh: math.Inf(1), stateTime: guessedStateTime}
	e.longestTurn, e.mendedRanks, e.mendingTime = b.Left()/fewestWindows, shortestWindow, shortestWindow*windowWidth*guessedStateTime
	e.usualHeat = heatFor(s)
	sizes := 1
	for shortestWindow*math.Pow(windowGrowth, float64(sizes)) < min(longestWindow*float64(s.Cities()), e.longestTurn*e.mendedRanks/e.mendingTime) {
		sizes++
	}
	e.turns = anneal.NewScheduler(2*sizes, b)
	shapes, falling := newCatalogue(), slices.Clone(e.Heights)
	slices.Reverse(falling)
	e.up, e.down = newTerrain(e.Heights, shapes, b.Clock), newTerrain(falling, shapes, b.Clock)
	return e
}

// heatFor returns the heat that suits a map, in mean costs of a city.
func heatFor(in *problem.Search) float64 {
	_, peeled := in.Peel()
	n := float64(in.Cities())
	density := max(1, float64(len(in.To))/n/sparseDegree)
	return usualHeat * math.Pow(n/(n-float64(len(peeled))), pendantHeat) / math.Sqrt(density*in.Unevenness())
}

// isRough reports whether tables lay a block out badly.
func (s *shape) isRough() bool {
	return s.size > largestTabled || s.depths >= roughDepths*float64(s.size)
}

func (e *Searcher) entryOf(r route) *entry {
	b, rough := e.up.lay(r, 0, 0), 0.0
	for _, l := range b.legs {
		if s := b.shapes[l.at]; s.isRough() {
			rough += l.cost - l.arrival
		}
	}
	return &entry{route: r, cost: b.total, tips: b.tips, rough: rough / b.total, width: firstWindowWidth}
}

// prices returns the terms for a run, which vary a little by chance.
func (e *Searcher) prices(jitter float64) prices {
	vary := func() float64 { return e.rng.Between(1/jitter, jitter) }
	p := prices{day: dayWeight * vary() * e.best.cost / float64(e.best.tips+1), pendant: pendantWeight * vary(), hanging: hangWeight * vary()}
	p.heat = max(e.usualHeat*vary()*vary()*e.best.cost/float64(e.Cities()), p.day/dearestDay)
	return p
}

// oriented returns a terrain, and a route as it runs there.
func (e *Searcher) oriented(r route, downward bool) (*terrain, route) {
	if downward {
		return e.down, r.mirrored()
	}
	return e.up, r
}

// admit adds a route to the pool, puts that in order of score, drops twins and cuts it to size.
func (e *Searcher) admit(got *entry) {
	e.pool = append(e.pool, got)
	slices.SortStableFunc(e.pool, func(a, b *entry) int { return cmp.Compare(a.score(), b.score()) })
	e.pool = slices.CompactFunc(e.pool, func(a, b *entry) bool { return float32(a.cost) == float32(b.cost) })
	e.best, e.pool = e.pool[0], e.pool[:min(len(e.pool), poolSize)]
}

// attempt solves the map afresh, solves its ending again, and admits the route.
// It returns nil if the run fails, or cannot end within most.
func (e *Searcher) attempt(b, most anneal.Budget, p prices, width float64) *entry {
	r, downward := e.whole(b.Share(forwardShare), most, p, width)
	if r == nil {
		return nil
	}
	got, n := e.entryOf(r), e.Cities()
	got.width = windowWidth
	// The beam had little choice left at its end, so that is solved again from the other side.
	redoEnding := func(b anneal.Budget, ranks int, width float64) {
		low := 0
		if !downward {
			low = n - ranks
		}
		e.window(b, got, low, low+ranks, !downward, e.prices(jitter), width)
	}
	redoEnding(b.Share(1./2), int(min(float64(n)*e.rng.Between(shortestEnding, longestEnding), endingRanks)), width*endingWidth)
	// A run that the time has kept narrow runs short of choice long before its end.
	for ranks := min(n/4, longEndingRanks); e.hurried() && ranks > endingRanks && !b.Over(); ranks /= 2 {
		redoEnding(b.Share(longEndingShare), ranks, width)
	}
	e.bestFresh = min(e.bestFresh, got.score())
	e.admit(got)
	return got
}

// Try makes a first, narrow run. It reports whether wider ones promise to beat both the start and a rival score.
func (e *Searcher) Try(b anneal.Budget, rival float64) bool {
	rival, tips := min(rival, e.best.score()), float64(e.best.tips)
	got := e.trial(b, e.prices(1))
	if got != nil {
		e.Offer(e.up.answer(e.Instance, got.route))
	}
	if got != nil && float64(got.tips) < fewerDays*tips {
		// Windows can mend a chasm that it has crossed badly, but could never save the start so many days.
		e.pool, e.best = []*entry{got}, got
		return true
	}
	return e.bestFresh < rival || !e.hurried() && e.bestFresh < promisingRatio*rival
}

// trial is the first attempt. It may go a little over the budget, since there would be no time to make up for its loss.
func (e *Searcher) trial(b anneal.Budget, p prices) *entry {
	e.inTrial = true
	defer func() { e.inTrial, e.stock = false, stock{} }() // the next stages need its memory
	planned := b.Next(trialShareOfAll*b.Left() + trialPatience*firstWidth*e.stateTime*float64(e.Cities()))
	most := e.all.Share(lastShare).Next(min(overtime*b.Length(), trialOvertime*planned.Length()))
	most = most.Next(e.all.Reserve(laysKept*e.sketchTime + e.AnswerTime()).Left())
	planned = most.Next(planned.Left())
	// A bush is priced at its mean over the ranks. Chasms swell that mean, and the run would spend days to avoid bushes
	// that cost next to nothing where most of them fall.
	lift := min(mostLift, math.Sqrt(e.Unevenness()))
	p.day, p.heat = lift*p.day, lift*p.heat
	got := e.attempt(planned, most, p, firstWidth)
	// A run that dies at its start has nothing to back up to. That is bad luck, and says nothing about the map.
	for starts := 1; got == nil && len(e.begun) < falseStartRanks && starts < mostStarts && planned.Progress() < restartShare; starts++ {
		got = e.attempt(planned, most, p, firstWidth)
	}
	if got != nil {
		e.begun, e.begunFalls = got.route, false
	}
	return got
}

// hurried reports whether there is time for only one whole run, and a narrow one.
func (e *Searcher) hurried() bool { return e.all.Length() < hurriedTimePerCity*float64(e.Cities()) }

func (e *Searcher) competes() bool { return e.bestFresh < competingRatio*e.best.score() }

// Adopt drops all routes for the tree of an answer.
func (e *Searcher) Adopt(a problem.Answer) {
	e.pool = nil
	e.Consider(a)
}

// Consider adds the tree of an answer to the routes.
func (e *Searcher) Consider(a problem.Answer) { e.admit(e.entryOf(routeOf(a))) }

// Improve takes turns at whole runs and windows. Whole runs get most of the time for as long as they compete.
func (e *Searcher) Improve(b anneal.Budget) {
	inRuns := 0.0 // seconds
	for !e.Over(b) {
		if b.Left() > slowestAnswer*e.AnswerTime() {
			e.Show(b.Clock, func() problem.Answer { return e.up.answer(e.Instance, e.best.route) })
		}
		share, perWidth := competingShare, e.stateTime*float64(e.Cities())
		if math.IsInf(e.bestFresh, 1) {
			share = failingShare
		} else if !e.competes() {
			share = losingShare
		}
		width := min(goodWidth*e.rng.Between(1/widthJitter, widthJitter), min(share*b.Length()-inRuns, runShare*b.Left())/perWidth)
		if began := b.Time(); width >= leastWidth && inRuns*runShare <= share*b.Length()*b.Progress() {
			own := b.Next(runPatience * width * perWidth).Next(runShare * b.Left())
			e.attempt(own, own, e.prices(jitter), width)
			inRuns += b.Time() - began
			continue
		}
		e.mend(b, e.best)
	}
}

// Answers returns the best route with its prestiges, and then those that are close to it, up to so many in all.
func (e *Searcher) Answers(most int) (answers []problem.Answer) {
	for i, r := range e.pool {
		if i == 0 || len(answers) < most && r.score() < closeRatio*e.best.score() {
			answers = append(answers, e.up.answer(e.Instance, r.route))
		}
	}
	return answers
}

// Sample returns a route for a small map, at a width and prices that vary widely, or false if it finds none.
func (e *Searcher) Sample(b anneal.Budget) (problem.Answer, bool) {
	got := e.attempt(b, b, e.prices(sampleJitter), e.rng.Between(2, widestSample))
	if got == nil {
		return problem.Answer{}, false
	}
	return e.up.answer(e.Instance, got.route), true
}

// Cost returns what the best route is expected to cost.
func (e *Searcher) Cost() float64 { return e.best.cost }

// Roughness returns the share of the best route's cost that lies in blocks too large for tables to lay out well.
func (e *Searcher) Roughness() float64 { return e.best.rough }
