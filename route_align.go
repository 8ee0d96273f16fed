package main

import (
	"math"
	"sort"
)

// A bush is cheap where the values lie close together and dear across a wide gap. But nearly any change to the
// backbone shifts the ranks of all that follows it, so bushes cannot be placed one by one at random. They can
// be placed in order: a zone travels along the backbone, freezing what lies behind it, and a change is judged
// by what it does within the zone alone. What it does further on will be put right when the zone gets there.

// A terrain tells what a bush costs at each rank. Values are scaled so that a typical gap is 1.
type terrain struct {
	values  []float64 // by rank+1, with a copy at either end
	squares []float64 // the sums of their squared gaps
	stake   []float64 // by rank: the share of the uncertainty in the cost that lies below it
	width   float64   // the stake in a zone
}

func newTerrain(values []float64, width float64) *terrain {
	n, unit := len(values), math.Sqrt(typicalSquare(values))
	t := &terrain{make([]float64, n+2), make([]float64, n+2), make([]float64, n+1), width}
	for i := range t.values {
		if t.values[i] = values[min(max(i-1, 0), n-1)] / unit; i > 0 {
			t.squares[i] = t.squares[i-1] + square(t.values[i]-t.values[i-1])
		}
	}
	weights := make([]float64, n)
	for r := range weights {
		gap := t.values[r+2] - t.values[r+1]
		weights[r] = 1 + gap*gap*math.Sqrt(gap)
	}
	// No gap may take up a whole zone, or the zone would have nothing before the gap to change.
	for limit, pass := math.Inf(1), 0; pass < 8; pass++ {
		for r := range n {
			t.stake[r+1] = t.stake[r] + min(limit, weights[r])
		}
		if limit < t.stake[n]*width/2 {
			break
		}
		limit = t.stake[n] * width / 3
	}
	for r := range t.stake {
		t.stake[r] /= t.stake[n]
	}
	return t
}

// excessOf returns how much more than its load a bush costs when it and its city begin at a rank. The estimate
// is that of a path laid out beside the city, which the backbone then has to jump.
func (t *terrain) excessOf(b bush, rank int) float64 {
	low, high, m := rank+1, rank+1+int(b.cities), float64(b.cities)
	span := t.values[high] - t.values[low]
	beside := min(t.values[low]-t.values[low-1], t.values[high+1]-t.values[high])
	squares, load := t.squares[high]-t.squares[low], b.load()
	crossings := 1 + b.width() // how often a gap inside is driven over, besides the backbone's once
	products := (span*(span+2*beside) - squares) / (m * (m + 1))
	return crossings*squares + (load-crossings*m)*products - load
}

// A zone is the part of the backbone that is being aligned.
type zone struct {
	*terrain
	behind, start int32   // the last frozen node and the first that is not
	rank          int     // of start
	front         float64 // the stake at which it ends
	nodes         []int32
	surveyed      []int32 // those that it would have after the change last judged
	member        []int32 // by node: the last edition of the zone that held it
	edition       int32
	excess        float64
}

// survey returns the excess of the bushes in the zone. Those near its front count for less.
func (r *router) survey() (excess float64) {
	z := r.zone
	z.surveyed = z.surveyed[:0]
	for from, v, rank := z.behind, z.start, z.rank; v > garage && z.stake[rank] < z.front; {
		x, next := &r.nodes[v], r.other(v, from)
		if x.cities > 0 {
			weight := min(1, 2*(z.front-z.stake[rank])/z.width)
			if from == garage || next == garage {
				weight *= max(0, 1-r.endSaving(v)/x.load())
			}
			excess += weight * z.excessOf(x.bush, rank)
		}
		z.surveyed, rank = append(z.surveyed, v), rank+int(x.cities)+int(x.length)
		from, v = v, next
	}
	r.spend(10 + 8*len(z.surveyed))
	return excess
}

// favours judges a change that has gained some merit: it reports whether, with what the change does to the
// zone, it loses no more than slack.
func (r *router) favours(gain, slack float64) bool {
	if r.zone == nil {
		return gain >= -slack
	}
	excess := r.survey()
	if gain+r.zone.excess-excess < -slack {
		return false
	}
	r.enter(excess)
	return true
}

// enter makes the nodes last surveyed the zone. The roads to them become the first that a worm tries.
func (r *router) enter(excess float64) {
	z := r.zone
	z.excess, z.nodes, z.surveyed = excess, z.surveyed, z.nodes
	z.edition++
	for _, v := range z.nodes {
		r.triedAt[v], z.member[v] = 0, z.edition
	}
}

// disturbedBy reports whether a step has turned the backbone within the zone.
func (z *zone) disturbedBy(f footprint) bool {
	return z != nil && f.kind == pivoted && z.member[f.node] == z.edition
}

// behindZone reports whether v is in the frozen part of the route.
func (r *router) behindZone(v int32) bool { return r.zone != nil && r.frozen[r.top(v)] }

// leeway is how much merit a change may lose and still be worth judging.
func (r *router) leeway() float64 {
	if r.zone == nil {
		return 0
	}
	return r.unit + max(0, r.zone.excess)
}

// align improves the route for the given values by sweeps of a zone, and returns the end of the backbone that
// takes the lowest. Each sweep starts from the best route so far, and leaves a part at the low end
// as it is: a growing part, as time goes on.
func (r *router) align(b budget, values []float64) (low int32) {
	sweeps := min(max(1, b.left()/(sweepTimePerNode*float64(r.cities()))), mostZoneSweeps)
	width := max(zoneCities/float64(len(values)), 1/(1+zonesPerRootTime*math.Sqrt(b.left()/sweeps)))
	r.zone = &zone{terrain: newTerrain(values, width), member: make([]int32, r.cities())}
	r.spend(100 * len(values))
	defer func() { r.zone = nil }()
	r.setPrices()
	low = r.links[garage][0]
	if high := r.links[garage][1]; r.appraise(high) < r.appraise(low) {
		low = high
	}
	score := r.appraise(low)
	r.save()
	turns := newScheduler(3, b)
	for first := true; !b.over(); first = false {
		start, from := low, min(0.9, 0.7*b.progress()+r.rng.unit()-0.6)
		if from < 0 || first {
			from = 0
		}
		if from == 0 && !first && r.rng.oneIn(2) {
			start = r.other(garage, low)
		}
		r.sweep(b.next(b.length()/sweeps*(1-from)), start, from, turns)
		if got := r.appraise(start); got < score {
			low, score = start, got
			r.save()
		} else {
			r.restore()
		}
	}
	return low
}

// appraise returns the model's score of the whole route, with the lowest value at the given end.
func (r *router) appraise(start int32) float64 {
	z := r.zone
	z.behind, z.start, z.rank, z.front = garage, start, 0, math.Inf(1)
	return r.model() + float64(r.days())*r.survey()
}

// sweep moves the zone from a given stake to the far end of the backbone.
func (r *router) sweep(b budget, start int32, from float64, turns *scheduler) {
	const fromEnd, fromZone, fromHanging = 0, 1, 2
	z, heat := r.zone, r.unit*zoneHeat*r.rng.between(0.5, 2)
	z.behind, z.start, z.rank = garage, start, 0
	for first := from + z.width/2; !b.over(); {
		z.front = first + b.progress()*(1+z.width-first)
		r.freezeTo(sort.SearchFloat64s(z.stake, max(from, z.front-z.width)))
		if r.enter(r.survey()); len(z.nodes) == 0 {
			r.spend(1000)
			continue
		}
		way, before := turns.next(), r.merit()+z.excess
		for until := r.work + 1000 + 20*int64(len(z.nodes)); r.work < until && len(z.nodes) > 0; r.spend(20) {
			v := r.top(r.rng.pick(z.nodes))
			w := worm{steps: int(r.rng.between(8, 200)), slack: heat * r.rng.slack()}
			switch way {
			case fromEnd:
				if end := r.other(garage, start); !r.frozen[end] {
					w.steps *= 4
					r.crawl(b, end, garage, w)
				}
			case fromZone:
				if u := r.links[v][r.rng.below(2)]; u > garage && !r.frozen[u] {
					r.crawl(b, v, u, w)
				}
			case fromHanging:
				for hops := 0; hops < 4 && (!r.hangs(v) || r.rng.oneIn(3)); hops++ {
					v = r.rng.pick(r.near(v))
				}
				if r.hangs(v) {
					r.rehang(v, heat)
				}
			}
		}
		turns.record(before - r.merit() - z.excess)
	}
	clear(r.frozen)
}

// freezeTo moves the start of the zone up to a rank.
func (r *router) freezeTo(rank int) {
	for z := r.zone; ; {
		x, next := &r.nodes[z.start], r.other(z.start, z.behind)
		size := int(x.cities) + int(x.length)
		if z.rank+size > rank || next == garage {
			return
		}
		r.frozen[z.start] = true
		z.behind, z.start, z.rank = z.start, next, z.rank+size
	}
}
