// Package exact proves an answer optimal on a small map, or finds the one that is.
//
// A walk's cost depends only on its traffic, the number of times that it drives each road. So the
// search takes the day counts k in rising order, lists the traffic of every walk of k days
// (walks.go), and looks for an assignment that makes it cost less than best/k
// (ranks.go). It is done once no walk at all can cost so little: either best/k has fallen to
// the plain bound, or every skeleton, the least traffic that a walk can have, has been ruled out
// (skeletons.go). On a tree the skeletons alone settle the matter.
//
// Every stage takes exponential time in the worst case, and stops when the budget does. A stage that
// is cut short proves nothing.
package exact

import (
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/problem"
)

const (
	// MostCities is the largest map tried. The ranker keeps 24 bytes for every set of cities,
	// and the contest's smallest group ends here.
	MostCities = 20
	// A traffic has four bits for each of this many roads. Denser maps have far too many walks.
	mostRoads = 64
	// A day drives a road at most once, so the four bits are enough for this many days.
	mostDays = 15
	// With more ruled-out traffics than this, looking through them costs more than it saves.
	mostRefuted = 2048
)

// A prover holds what the stages of the exact search share.
type prover struct {
	*smallMap
	search *problem.Search
	b      anneal.Budget

	days    int       // no walk of fewer days beats best
	refuted []traffic // no walk that covers one of these beats best
	ranker  *ranker
}

// Prove improves on the best answer until it is proven optimal or the budget is over. It needs the depth-first
// answer, and a bound whose factors each hold. A bound that it raises holds for the product only.
// A map beyond MostCities or mostRoads is left as it is.
func Prove(s *problem.Search, depthFirst problem.Answer, b anneal.Budget) {
	if s.Best.Optimal() || s.Cities() > MostCities || s.Roads() > mostRoads {
		return
	}
	p, plain := newProver(s, depthFirst.Walk, b), s.Best.Bound
	s.Offer(depthFirst) // from here on days × cost fits in 64 bits
	skeletons, complete := p.skeletons()
	walker := newWalker(p)
	for p.days = plain.Days; ; p.days++ {
		p.search.Raise(problem.Score{Days: p.days, Cost: plain.Cost})
		for complete && !p.search.Best.Optimal() && !b.Over() {
			if len(skeletons) == 0 {
				p.search.Raise(p.search.Best.Score)
			} else if p.ruleOut(&skeletons[0], p.tour(skeletons[0])) {
				skeletons = skeletons[1:]
			} else {
				break
			}
		}
		if p.search.Best.Optimal() || p.days > mostDays {
			return
		}
		walker.run()
		if b.Over() {
			return
		}
	}
}

func newProver(s *problem.Search, depthFirst []int32, b anneal.Budget) *prover {
	m := newSmallMap(&s.Graph, depthFirst)
	return &prover{smallMap: m, search: s, b: b, ranker: newRanker(m, s.Values, b)}
}

// limit returns the least cost at which a walk of p.days days fails to beat the best.
func (p *prover) limit() uint64 {
	return (uint64(p.search.Best.Days)*p.search.Best.Cost + uint64(p.days-1)) / uint64(p.days)
}

// ruleOut offers a walk with every assignment that brings its traffic t under the limit. It reports
// whether none is left, which fails only if the walk takes more than p.days or the budget ends.
func (p *prover) ruleOut(t *traffic, walk []int32) bool {
	for i := range p.refuted {
		if t.covers(&p.refuted[i]) {
			p.refuted[i], p.refuted[i/2] = p.refuted[i/2], p.refuted[i] // the useful ones drift forward
			p.b.Spend(3 * i)
			return true
		}
	}
	p.b.Spend(3 * len(p.refuted))
	settled := p.ranker.search(walk, p.limit(), func(order []int32) uint64 {
		a := problem.Assign(p.search.Values, slices.Clone(walk), order)
		p.search.Offer(a)
		if a.Days > p.days {
			return 0
		}
		return p.limit()
	})
	if settled {
		p.refuted = append(p.refuted[:min(len(p.refuted), mostRefuted-1)], *t)
	}
	return settled
}
