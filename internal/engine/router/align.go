package router

import (
	"math"
	"sort"

	"taxi/internal/anneal"
	"taxi/internal/num"
	"taxi/internal/problem"
)

// A bush is cheap where the values lie close together and dear across a wide gap. But nearly any change to the
// backbone shifts the ranks of all that follows it, so bushes cannot be placed one by one at random. They can
// be placed in order: a zone travels along the backbone, freezing what lies behind it, and a change is judged
// by what it does within the zone alone. What it does further on will be put right when the zone gets there.

// A terrain tells what a bush costs at each rank. Values are scaled so that a typical gap is 1.
type terrain struct {
	values  []float64 // by rank+1, with a copy at either end
	squares []float64 // the sums of their squared gaps
	risk    []float64 // by rank: the share of the uncertainty in the cost that lies below it
	width   float64   // the stake in a zone
}

func newTerrain(values []float64, width float64) *terrain {
	n, unit := len(values), math.Sqrt(problem.TypicalSquare(values))
	t := &terrain{make([]float64, n+2), make([]float64, n+2), make([]float64, n+1), width}
	for i := range t.values {
		t.values[i] = values[min(max(i-1, 0), n-1)] / unit
		if i > 0 {
			t.squares[i] = t.squares[i-1] + num.Square(t.values[i]-t.values[i-1])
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
			t.risk[r+1] = t.risk[r] + min(limit, weights[r])
		}
		if limit < t.risk[n]*width/2 {
			break
		}
		limit = t.risk[n] * width / 3
	}
	for r := range t.risk {
		t.risk[r] /= t.risk[n]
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
	for from, v, rank := z.behind, z.start, z.rank; v > garage && z.risk[rank] < z.front; {
		x, next := &r.nodes[v], r.Other(v, from)
		if x.cities > 0 {
			weight := min(1, 2*(z.front-z.risk[rank])/z.width)
			if from == garage || next == garage {
				weight *= max(0, 1-r.endSaving(v)/x.load())
			}
			excess += weight * z.excessOf(x.bush, rank)
		}
		z.surveyed, rank = append(z.surveyed, v), rank+int(x.cities)+int(x.length)
		from, v = v, next
	}
	r.Spend(10 + 8*len(z.surveyed))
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
	return r.nodePrice + max(0, r.zone.excess)
}

// align improves the route for the given values by sweeps of a zone, and returns the end of the backbone that
// takes the lowest. Each sweep starts from the best route so far, and leaves a part at the low end
// as it is: a growing part, as time goes on.
func (r *router) align(b anneal.Budget, values []float64) (low int32) {
	sweeps := min(max(1, b.Left()/(passTimePerNode*float64(r.Cities()))), mostZonePasses)
	width := max(zoneCities/float64(len(values)), 1/(1+zonesPerRootTime*math.Sqrt(b.Left()/sweeps)))
	r.zone = &zone{terrain: newTerrain(values, width), member: make([]int32, r.Cities())}
	r.Spend(100 * len(values))
	defer func() { r.zone = nil }()
	r.setPrices()
	low = r.Rings[garage][0]
	if high := r.Rings[garage][1]; r.appraise(high) < r.appraise(low) {
		low = high
	}
	score := r.appraise(low)
	r.save()
	turns := anneal.NewScheduler(3, b)
	for first := true; !b.Over(); first = false {
		start, from := low, min(0.9, 0.7*b.Progress()+r.rng.Float()-0.6)
		if from < 0 || first {
			from = 0
		}
		if from == 0 && !first && r.rng.OneIn(2) {
			start = r.Other(garage, low)
		}
		r.pass(b.Next(b.Length()/sweeps*(1-from)), start, from, turns)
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

// pass moves the zone from a given stake to the far end of the backbone.
func (r *router) pass(b anneal.Budget, start int32, from float64, turns *anneal.Scheduler) {
	const fromEnd, fromZone, fromHanging = 0, 1, 2
	z, heat := r.zone, r.nodePrice*zoneHeat*r.rng.Between(0.5, 2)
	z.behind, z.start, z.rank = garage, start, 0
	for first := from + z.width/2; !b.Over(); {
		z.front = first + b.Progress()*(1+z.width-first)
		r.freezeTo(sort.SearchFloat64s(z.risk, max(from, z.front-z.width)))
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
func (r *router) freezeTo(rank int) {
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
