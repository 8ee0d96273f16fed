package router

import (
	"math"
	"slices"

	"taxi/internal/anneal"
)

// An aligner moves the bushes of a route to where the gaps are small. See zone.go.
type aligner struct {
	*crawler
	kept *routeCopy

	// briefShare of the time goes to brief passes at the end. A zone that has reached a row of wide gaps with the wrong bushes
	// rarely gets rid of them, however long it stays, but each pass is a new draw.
	briefShare float64
}

// align improves the route for the given values by passes of a zone, and returns the end of the backbone that
// takes the lowest. Each pass starts from the best route so far, and leaves a part at the low end
// as it is: a growing part, as time goes on.
func (r *aligner) align(b anneal.Budget, values []float64, show func(low int32)) (low int32) {
	thorough := b.Share(1 - r.briefShare)
	passTime := thorough.Left() / min(max(1, thorough.Left()/(passTimePerNode*float64(r.Cities()))), mostZonePasses)
	width := max(zoneCities/float64(len(values)), 1/(1+zonesPerRootTime*math.Sqrt(passTime)))
	r.zone = &zone{terrain: newTerrain(values, width), member: make([]int32, r.Cities())}
	r.Spend(100 * len(values))
	defer func() { r.zone = nil }()
	r.setPrices()
	low = r.Rings[garage][0]
	if high := r.Rings[garage][1]; r.appraise(high) < r.appraise(low) {
		low = high
	}
	score := r.appraise(low)
	r.kept.save(r.route)
	turns := anneal.NewScheduler(3, b)
	for first := true; !b.Over(); first = false {
		start, from := low, min(mostKept, keptGrowth*b.Progress()+r.rng.Float()-wholePasses)
		if from < 0 || first {
			from = 0
		}
		if from == 0 && !first && r.rng.OneIn(2) {
			start = r.Other(garage, low)
		}
		if thorough.Over() {
			passTime = min(passTime, briefPassTime)
		}
		r.pass(b.Next(passTime*(1-from)), start, from, turns)
		if got := r.appraise(start); got < score {
			low, score = start, got
			r.kept.save(r.route)
			show(low)
		} else {
			r.kept.restore(r.route)
		}
	}
	return low
}

// appraise returns the model's score of the whole route, with the lowest value at the given end.
func (r *aligner) appraise(start int32) float64 {
	z := r.zone
	z.behind, z.start, z.rank, z.front = garage, start, 0, math.Inf(1)
	return r.model() + float64(r.days())*r.survey()
}

// pass moves the zone from a given risk to the far end of the backbone.
func (r *aligner) pass(b anneal.Budget, start int32, from float64, turns *anneal.Scheduler) {
	const fromEnd, fromZone, fromHanging = 0, 1, 2
	z, heat := r.zone, r.nodePrice*zoneHeat*r.rng.Between(1./2, 2)
	z.behind, z.start, z.rank = garage, start, 0
	for first := from + z.width/2; !b.Over(); {
		z.front = first + b.Progress()*(1+z.width-first)
		rank, _ := slices.BinarySearch(z.risk, max(from, z.front-z.width))
		r.freezeTo(rank)
		r.enter(r.survey())
		if len(z.nodes) == 0 {
			r.Spend(1000)
			continue
		}
		way, before := turns.Next(), r.merit()+z.excess
		for until := r.Work + 1000 + 20*int64(len(z.nodes)); r.Work < until && len(z.nodes) > 0; r.Spend(20) {
			v := r.top(r.rng.Pick(z.nodes))
			w := worm{steps: int(r.rng.Between(8, 200)), slack: heat * r.rng.Slack()}
			switch way {
			case fromEnd:
				if end := r.Other(garage, start); !r.frozen[end] {
					w.steps *= 4
					r.crawl(b, end, garage, w)
				}
			case fromZone:
				if u := r.Rings[v][r.rng.Below(2)]; u > garage && !r.frozen[u] {
					r.crawl(b, v, u, w)
				}
			case fromHanging:
				for hops := 0; hops < 4 && (!r.hangs(v) || r.rng.OneIn(3)); hops++ {
					v = r.rng.Pick(r.Near(v))
				}
				if r.hangs(v) {
					r.rehang(v, heat)
				}
			}
		}
		turns.Record(before - r.merit() - z.excess)
	}
	clear(r.frozen)
}

// freezeTo moves the start of the zone up to a rank.
func (r *aligner) freezeTo(rank int) {
	for z := r.zone; ; {
		x, next := &r.nodes[z.start], r.Other(z.start, z.behind)
		size := int(x.cities) + int(x.length)
		if z.rank+size > rank || next == garage {
			return
		}
		r.frozen[z.start] = true
		z.behind, z.start, z.rank = z.start, next, z.rank+size
	}
}
