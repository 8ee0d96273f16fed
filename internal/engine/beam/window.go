package beam

import (
	"math"
	"slices"

	"taxi/internal/anneal"
)

// window solves the ranks from about low to high of a route again, and keeps the result unless it is worse.
func (e *Searcher) window(b anneal.Budget, target *entry, low, high int, downward bool, p prices, width float64) {
	const context = 3 // the ranks on either side that are priced with it
	r := target.route
	low, high = r.blockAt(low), r.blockFrom(high)
	from, to := r.blockAt(low-context), r.blockFrom(high+context)
	t, old := e.oriented(r[from:to], downward)
	base, begin, end := from, low-from, high-from
	if downward {
		base, begin, end = len(r)-to, to-high, to-low
	}
	if begin >= end || old.blockAt(end-1) == begin {
		return
	}
	was := t.lay(old, int32(base), p.day)
	joins := was.joins(old)
	job := task{terrain: t, section: old[begin:end], low: int32(base + begin), last: int32(old.blockAt(end-1) - begin), width: width}
	job.before = was.legs[slices.IndexFunc(was.legs, func(l leg) bool { return int(l.at) == begin })].before
	job.joins = slices.Clone(joins[begin : end+1])
	for i := range job.joins {
		job.joins[i].key ^= joins[begin].key ^ headKey(old[begin].city)
	}
	if job.low == 0 {
		job.first = -1
	}
	found, done := e.newRun(job, p).solve(b, b)
	if !done {
		return
	}
	fresh := slices.Concat(old[:begin], found, old[begin+len(found):])
	fresh = splice(old, fresh, joins, t.lay(fresh, int32(base), p.day).joins(fresh))
	is := t.lay(fresh, int32(base), p.day)
	tips := is.tips - was.tips
	changed := entry{cost: target.cost + is.total - was.total - p.day*float64(tips), tips: target.tips + tips}
	if changed.score() <= target.score() {
		_, fresh = e.oriented(fresh, downward)
		copy(r[from:], fresh)
		target.cost, target.tips = changed.cost, changed.tips
	}
}

// aim returns a random rank: of so many, the one whose block spans the most.
func (e *Searcher) aim(r route, draws int) (best int) {
	most := -1.0
	e.all.Spend(10 * draws)
	for range draws {
		rank := e.rng.Below(len(r))
		if span := e.Heights[r.blockFrom(rank+1)-1] - e.Heights[r.blockAt(rank)]; span > most {
			best, most = rank, span
		}
	}
	return best
}

// mend solves one window of a route. Its size, and whether it is aimed, go by what has gained.
func (e *Searcher) mend(b anneal.Budget, target *entry) {
	n, way := float64(e.Cities()), e.turns.Next()

	// Each pair of ways has its own range of lengths, windowGrowth times the one before. A window must also fit in one turn,
	// at the speed so far.
	affordable := max(shortestWindow, min(e.longestTurn, b.Left())*e.mendedRanks/e.mendingTime)
	length := min(n*longestWindow, affordable, shortestWindow*math.Pow(windowGrowth, float64(way/2)+e.rng.Float()))

	// The odd ways draw up to n places and take the one with the widest block. That lies at random between the margins.
	aimed := float64(way % 2)
	middle := e.aim(target.route, int(e.rng.Between(1, 1+aimed*n)))
	width := target.width * e.rng.Between(1./2, 2) * math.Pow(usualWindow/length, windowNarrowing) // the longer, the narrower
	before := length * (windowMargin + (1-2*windowMargin)*e.rng.Float())
	low := int(min(max(0, float64(middle)-before), n-length))

	was, began := target.score(), b.Time()
	e.window(b.Next(windowPatience*e.longestTurn), target, low, low+int(length)+1, e.rng.OneIn(2), e.prices(jitter), width)
	e.mendedRanks, e.mendingTime = e.mendedRanks+length, e.mendingTime+b.Time()-began
	e.turns.Record(1 - target.score()/was)
	target.width = min(windowWidth, target.width+length/n) // one wider for each pass over the route
	e.all.Spend(1000)
}
