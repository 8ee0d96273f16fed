package main

import "slices"

// The exact search proves an answer optimal on a small map, or finds the one that is.
//
// A walk's cost depends only on its traffic, the number of times that it drives each road. So the
// search takes the day counts k in rising order, lists the traffic of every walk of k days
// (exact_walks.go), and looks for an assignment that makes it cost less than best/k
// (exact_ranks.go). It is done once no walk at all can cost so little: either best/k has fallen to
// the plain bound, or every skeleton, the least traffic that a walk can have, has been ruled out
// (exact_skeletons.go). On a tree the skeletons alone settle the matter.
//
// Every stage takes exponential time in the worst case, and stops when the budget does. A stage that
// is cut short proves nothing.

const (
	// The ranker keeps 24 bytes for every set of cities, and the contest's smallest group ends here.
	exactCities = 20
	// A traffic has four bits for each of this many roads. Denser maps have far too many walks.
	exactRoads = 64
	// A day drives a road at most once, so the four bits are enough for this many days.
	exactDays = 15
	// With more ruled-out traffics than this, looking through them costs more than it saves.
	exactRefuted = 2048
)

// A prover holds what the stages of the exact search share.
type prover struct {
	*smallMap
	in     *instance
	b      budget
	best   result
	report func(result)

	days    int       // no walk of fewer days beats best
	refuted []traffic // no walk that covers one of these beats best
	ranker  *exactRanker
}

// prove improves on best until it is proven optimal or the budget is over, and returns the outcome.
// It passes each better answer or higher bound to report. A bound that it raises holds for the
// product, not for each factor. A map beyond exactCities or exactRoads is left as it is.
func prove(in *instance, best result, b budget, report func(result)) result {
	if best.optimal() || in.cities() > exactCities || in.roads() > exactRoads {
		return best
	}
	p := newProver(in, best, b, report)
	p.offer(firstResult(in).answer) // from here on days × cost fits in 64 bits
	plain := lowerBound(in)
	skeletons, complete := p.skeletons()
	walker := newExactWalker(p)
	for p.days = max(plain.days, daysBound(&in.graph)); ; p.days++ {
		p.raise(score{p.days, plain.cost})
		for complete && !p.best.optimal() && !b.over() {
			if len(skeletons) == 0 {
				p.raise(p.best.score)
			} else if p.settle(&skeletons[0], p.tour(skeletons[0])) {
				skeletons = skeletons[1:]
			} else {
				break
			}
		}
		if p.best.optimal() || p.days > exactDays {
			return p.best
		}
		if walker.run(); b.over() {
			return p.best
		}
	}
}

func newProver(in *instance, best result, b budget, report func(result)) *prover {
	m := newSmallMap(&in.graph)
	return &prover{smallMap: m, in: in, b: b, best: best, report: report, ranker: newExactRanker(m, in.values, b)}
}

// offer keeps an answer if it is the best so far.
func (p *prover) offer(a answer) {
	if a.less(p.best.score) {
		p.best.answer = a
		p.report(p.best)
	}
}

// raise records that no answer better than the best is below bound.
func (p *prover) raise(bound score) {
	if !bound.less(p.best.score) {
		bound = p.best.score
	}
	if p.best.bound.less(bound) {
		p.best.bound = bound
		p.report(p.best)
	}
}

// limit returns the least cost at which a walk of p.days days fails to beat the best.
func (p *prover) limit() uint64 {
	return (uint64(p.best.days)*p.best.cost + uint64(p.days-1)) / uint64(p.days)
}

// settle offers a walk with every assignment that brings its traffic t under the limit. It reports
// whether none is left, which fails only if the walk takes more than p.days or the budget ends.
func (p *prover) settle(t *traffic, walk []int32) bool {
	for i := range p.refuted {
		if t.covers(&p.refuted[i]) {
			p.refuted[i], p.refuted[i/2] = p.refuted[i/2], p.refuted[i] // the useful ones drift forward
			p.b.spend(3 * i)
			return true
		}
	}
	p.b.spend(3 * len(p.refuted))
	settled := p.ranker.search(walk, p.limit(), func(order []int32) uint64 {
		a := p.in.assign(slices.Clone(walk), order)
		if p.offer(a); a.days > p.days {
			return 0
		}
		return p.limit()
	})
	if settled {
		p.refuted = append(p.refuted[:min(len(p.refuted), exactRefuted-1)], *t)
	}
	return settled
}
