package router

import (
	"math"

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
	width   float64   // the risk in a zone
}

func newTerrain(values []float64, width float64) *terrain {
	n, unit := len(values), math.Sqrt(problem.TypicalSquare(values))
	t := &terrain{make([]float64, n+2), nil, make([]float64, n+1), width}
	for i := range t.values {
		t.values[i] = values[min(max(i-1, 0), n-1)] / unit
	}
	t.squares = problem.Floors(t.values)
	weights := make([]float64, n)
	for r := range weights {
		gap := t.values[r+2] - t.values[r+1]
		weights[r] = 1 + math.Pow(gap, riskPower)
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
	front         float64 // the risk at which it ends
	nodes         []int32
	surveyed      []int32 // those that it would have after the change last judged
	member        []int32 // by node: the last edition of the zone that held it
	edition       int32
	excess        float64
}

// survey returns the excess of the bushes in the zone. Those near its front count for less.
func (r *route) survey() (excess float64) {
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
func (r *route) favours(gain, slack float64) bool {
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
func (r *route) enter(excess float64) {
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
func (r *route) behindZone(v int32) bool { return r.zone != nil && r.frozen[r.top(v)] }

// leeway is how much merit a change may lose and still be worth judging.
func (r *route) leeway() float64 {
	if r.zone == nil {
		return 0
	}
	return r.nodePrice + max(0, r.zone.excess)
}
