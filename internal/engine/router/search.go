package router

import (
	"math/bits"
	"slices"

	"taxi/internal/anneal"
)

// begin covers the core with rings and merges them into one backbone. Where stopping at the planned time
// would spoil the route, it takes what more it needs of the most that it may.
func (r *router) begin(planned, most anneal.Budget) {
	r.town = r.planTowns(planned.Share(0.3))
	r.home = r.town
	if r.home == nil {
		r.home = r.planBlocks()
	}
	newCover(r).close(planned.Share(0.8), most)
	// A random map has about log n rings; a map with short cycles has them in proportion to n.
	r.fewRings = r.indexRings() < 8+bits.Len(uint(r.Cities()))
	r.mergeRings(planned.Share(0.6), most)
	r.fewRings = r.fewRings && 3*len(r.hanging) < r.Cities()
}

// rescue gives the regions that the backbone has missed further chances, which worms are too short-sighted for.
func (r *router) rescue(b anneal.Budget) {
	for more := r.town == nil && !r.fewRings; more; {
		more = r.rescueSome(b)
	}
}

// rescueSome covers some of the large bushes afresh. It reports whether there were any, and time for them.
func (r *router) rescueSome(b anneal.Budget) bool {
	seconds := rescueTimePerNode * float64(r.Cities())
	if seconds > b.Left() {
		return false
	}
	var stranded []int32
	tops := make([]int32, r.Cities()) // by top: how many nodes hang from it where the backbone could go
	for _, v := range r.hanging {
		if !r.remote[r.home[v]] {
			stranded = append(stranded, v)
			tops[r.top(v)]++
		}
	}
	r.Spend(5 * r.Cities())
	if slices.Max(tops) < strandedNodes {
		return false
	}
	for v, count := range tops {
		if count < strandedNodes || !r.rng.OneIn(3) {
			tops[v] = 0
		}
	}
	stranded = slices.DeleteFunc(stranded, func(v int32) bool { return tops[r.top(v)] == 0 })
	b = b.Next(seconds + startTimePerNode/2*float64(len(stranded)))
	r.unlessWorse(func() {
		for _, v := range stranded {
			r.unhang(v)
		}
		newCover(r).close(b.Share(0.5), b)
		r.indexRings()
		r.mergeRings(b.Share(0.35), b)
		r.polish(b, polishHot/2, polishCold)
	})
	return true
}

// improve anneals the route. Where a cover has few rings they merge easily, so it is annealed as a cover,
// which is many times faster than keeping it in one piece.
func (r *router) improve(planned, most anneal.Budget) {
	hot := polishHot
	if r.fewRings {
		hot = polishCold
		if len(r.hanging) < 8+r.Cities()/1000 {
			// The last few hanging nodes need only be found, and heat would make more.
			r.annealAsCover(planned.Share(0.25), most, coverCold)
		}
		r.annealAsCover(planned, most, coverHot)
	}
	r.rescue(planned.Share(rescueShare))
	r.unlessWorse(func() { r.polish(planned, hot, polishCold) })
}

func (r *router) annealAsCover(planned, most anneal.Budget, hot float64) {
	if r.finished() {
		return
	}
	r.unlessWorse(func() {
		r.unpark()
		newCover(r).anneal(planned.Share(0.8), hot)
		r.indexRings()
		r.mergeRings(planned, most)
		r.polish(planned.Share(0.5), polishCold, polishCold)
	})
}

// unlessWorse makes a change, and takes it back if the model's score has risen.
func (r *router) unlessWorse(change func()) {
	before := r.model()
	r.save()
	change()
	if r.model() > before {
		r.restore()
		r.findRemote()
	}
}

// The ways to polish a route. Those from byWorms on are worms of 16, 64, 256, ... steps.
const (
	byRehanging = iota
	byEnds
	byWorms
)

// polish anneals the backbone, sharing the time among the ways by what they gain.
func (r *router) polish(b anneal.Budget, hot, cold float64) {
	lengths := 1
	for 16<<(2*lengths) < min(16*r.Cities(), int(b.Left()*longestWormPerSecond)) {
		lengths++
	}
	if r.worms == nil || r.worms.Ways() < byWorms+lengths {
		r.worms = anneal.NewScheduler(byWorms+lengths, b)
	}
	for !b.Over() && !r.finished() {
		r.setPrices()
		way, heat, gain := r.worms.Next(), r.nodePrice*anneal.Cooling(b, hot, cold), 0.0
		for until := r.Work + anneal.WorkPerReading; r.Work < until && !r.finished(); {
			gain += max(0, r.polishOnce(b, way, heat))
		}
		r.worms.Record(gain)
	}
}

func (r *router) polishOnce(b anneal.Budget, way int, heat float64) (gain float64) {
	var head, tail int32
	switch way {
	case byRehanging:
		before := r.merit()
		r.rehangAny(heat)
		return before - r.merit()
	case byEnds:
		head, tail = r.Rings[garage][r.rng.Below(2)], garage
		way = byWorms + r.rng.Below(r.worms.Ways()-byWorms)
	default:
		head, tail = r.nearDefect()
	}
	gain, _ = r.crawl(b, head, tail, worm{steps: 16 << (2 * (way - byWorms)), slack: heat * r.rng.Slack()})
	return gain
}
