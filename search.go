package main

// A result is the best answer so far and the highest lower bound proven so far.
type result struct {
	answer
	bound score
}

// firstResult is the depth-first answer, which is valid at once, beside the plain bound.
func firstResult(in *instance) result {
	return result{in.assignAlong(depthFirstWalk(&in.graph)), lowerBound(in)}
}

// optimal reports whether the answer meets the bound.
func (r result) optimal() bool { return !r.bound.less(r.score) }

// search improves on start until the budget is over or the answer is proven optimal.
// It passes each better answer or higher bound to report, which must not change it.
func search(in *instance, start result, b budget, rng *random, report func(result)) {
	best := start
	for !best.optimal() && !b.over() {
		order := visitingOrder(best.walk, in.cities())
		i, j := rng.below(len(order)), rng.below(len(order))
		order[i], order[j] = order[j], order[i]
		b.spend(20 * len(best.walk))
		if a := in.assign(best.walk, order); a.less(best.score) {
			best.answer = a
			report(best)
		}
	}
}
