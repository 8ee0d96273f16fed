// Package leaves hangs each leaf of a walk from its neighbour that is nearest in prestige. A leaf here is a city that the
// walk visits once, straight from a host and back. It costs its day wherever it hangs, so only its cost is at stake.
//
// Where many leaves share a few hubs, this is the k-medoids problem, with the hubs' prestiges for the medoids. So the engine
// also swaps the prestiges of a host and a leaf, and keeps a swap if the leaves around it then cost less. Hanging all
// leaves takes O(n + m), and a swap takes time in proportion to the roads of the host's leaves. Bushes and loops follow (trips.go).
// A walk that hangs nearly all its cities from hubs can first be laid out afresh (spread.go), and a few hubs can take turns
// at the pieces of the map between them (relay.go, rota.go).
package leaves

import (
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/num"
	"taxi/internal/problem"
)

// swapsPerRound are tried between two surveys of the dear steps. The rounds end with one that gains little.
const swapsPerRound = 16

// A plant is a walk with its leaves taken off.
type plant struct {
	*graph.Graph
	*anneal.Clock
	stem     []int32 // the walk without them
	leaves   []int32
	isLeaf   []bool  // by city
	latest   []int32 // by city: its last place in the stem,
	earlier  []int32 // and by place: the one before, or -1
	prestige []int32
}

// Rehang returns an answer with its leaves, bushes and loops at their nearest hosts, unless that is worse.
func Rehang(in *problem.Instance, best problem.Answer, b anneal.Budget, rng *anneal.Random) problem.Answer {
	if p := newPlant(&in.Graph, best, b.Clock); len(p.leaves) > 0 {
		for gained := true; gained && !b.Over(); {
			gained = p.swapRound(b, rng)
		}
		if got := p.answer(); got.Less(best.Score) {
			best = got
		}
	}
	if got := rehangTrips(&in.Graph, best, b.Clock); got.Less(best.Score) {
		best = got
	}
	return best
}

func newPlant(g *graph.Graph, a problem.Answer, clock *anneal.Clock) *plant {
	n := g.Cities()
	p := &plant{Graph: g, Clock: clock, isLeaf: make([]bool, n), latest: num.Filled(n, -1), prestige: slices.Clone(a.Prestige)}
	visits := countVisits(a.Walk, n)
	// A host that would be left as the tip of its bush keeps one leaf, since that shares the host's day.
	hasPlucked := false // from the last city of the stem
	for i := 0; i < len(a.Walk); i++ {
		v, top := a.Walk[i], len(p.stem)-1
		if top >= 0 && i+1 < len(a.Walk) && a.Walk[i+1] == p.stem[top] && visits[v] == 1 && g.Degree(v) > 1 {
			p.leaves, hasPlucked = append(p.leaves, v), true
			i++
			continue
		}
		if hasPlucked && top > 0 && p.stem[top-1] == v {
			p.stem = append(p.stem, p.leaves[len(p.leaves)-1], p.stem[top])
			p.leaves = p.leaves[:len(p.leaves)-1]
		}
		p.stem, hasPlucked = append(p.stem, v), false
	}
	for _, v := range p.leaves {
		p.isLeaf[v] = true
	}
	for i, v := range p.stem {
		p.earlier = append(p.earlier, p.latest[v])
		p.latest[v] = int32(i)
	}
	p.Spend(20 * len(a.Walk))
	return p
}

// countVisits returns how often a walk visits each of n cities.
func countVisits(walk []int32, n int) []int32 {
	visits := make([]int32, n)
	for _, v := range walk {
		visits[v]++
	}
	return visits
}

// step returns the cost of driving from one city to another.
func step(prestige []int32, u, v int32) float64 {
	return num.Square(float64(prestige[u] - prestige[v]))
}

// host returns the nearest neighbour of a leaf on the stem, and the cost of hanging there.
func (p *plant) host(leaf int32) (host int32, cost float64) {
	host = -1
	for _, u := range p.Near(leaf) {
		if own := 2 * step(p.prestige, leaf, u); !p.isLeaf[u] && (host < 0 || own < cost) {
			host, cost = u, own
		}
	}
	p.Spend(5 + 5*p.Degree(leaf))
	return host, cost
}

// swapRound draws steps by their cost, and tries to make each free. The step from a leaf is free if a neighbour has
// its prestige. A step of the stem is nearly free if one end has the prestige of a leaf at the other.
func (p *plant) swapRound(b anneal.Budget, rng *anneal.Random) (gained bool) {
	costUpTo, total := make([]float64, 0, len(p.leaves)+len(p.stem)), 0.0
	for _, leaf := range p.leaves {
		_, cost := p.host(leaf)
		total += cost
		costUpTo = append(costUpTo, total)
	}
	for i, v := range p.stem[1:] {
		total += step(p.prestige, p.stem[i], v)
		costUpTo = append(costUpTo, total)
	}
	p.Spend(10 * len(p.stem))
	saved := 0.0
	for tries := 0; tries < swapsPerRound && !b.Over(); tries++ {
		var host, leaf int32
		if at, _ := slices.BinarySearch(costUpTo, total*rng.Float()); at < len(p.leaves) {
			leaf = p.leaves[at]
			host = rng.Pick(p.Near(leaf))
		} else {
			ends, side := p.stem[at-len(p.leaves):], rng.Below(2)
			host, leaf = ends[side], rng.Pick(p.Near(ends[1-side]))
		}
		if p.isLeaf[leaf] && !p.isLeaf[host] {
			saved += p.trySwap(host, leaf)
		}
	}
	// Small gains are left to the engines that need no survey of the whole walk.
	return saved > total/swapsPerRound
}

// trySwap swaps the prestiges of a city of the stem and a leaf if that gains, and returns the gain.
func (p *plant) trySwap(host, leaf int32) float64 {
	before := p.costAround(host, leaf)
	p.prestige[host], p.prestige[leaf] = p.prestige[leaf], p.prestige[host]
	if after := p.costAround(host, leaf); after < before {
		return before - after
	}
	p.prestige[host], p.prestige[leaf] = p.prestige[leaf], p.prestige[host]
	return 0
}

// costAround sums all that depends on the prestiges of a city of the stem and of a leaf.
func (p *plant) costAround(host, leaf int32) float64 {
	_, sum := p.host(leaf)
	for _, v := range p.Near(host) {
		if p.isLeaf[v] && v != leaf {
			_, cost := p.host(v)
			sum += cost
		}
	}
	for i := p.latest[host]; i >= 0; i = p.earlier[i] {
		sum += step(p.prestige, host, p.stem[max(0, i-1)]) + step(p.prestige, host, p.stem[min(int(i)+1, len(p.stem)-1)])
		p.Spend(10)
	}
	p.Spend(3 * p.Degree(host))
	return sum
}

// answer drives the stem, with each leaf at the first visit of its host.
func (p *plant) answer() problem.Answer {
	firstLeaf, nextLeaf := num.Filled(p.Cities(), -1), make([]int32, p.Cities())
	for _, leaf := range p.leaves {
		host, _ := p.host(leaf)
		nextLeaf[leaf], firstLeaf[host] = firstLeaf[host], leaf
	}
	walk := make([]int32, 0, len(p.stem)+2*len(p.leaves))
	for _, v := range p.stem {
		walk = append(walk, v)
		for ; firstLeaf[v] >= 0; firstLeaf[v] = nextLeaf[firstLeaf[v]] {
			walk = append(walk, firstLeaf[v], v)
		}
	}
	p.Spend(30 * len(walk))
	return problem.NewAnswer(walk, p.prestige)
}
