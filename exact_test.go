package main

import (
	"slices"
	"testing"
)

// ampleSteps is far more than any instance here needs for a proof.
const ampleSteps = 100_000_000

// checkedProof runs prove from the depth-first answer. It requires every result on the way to be valid,
// no worse than the one before, and bounded by no more than the optimum.
func checkedProof(t *testing.T, in *instance, steps int64, optimum score) result {
	t.Helper()
	last := firstResult(in)
	check := func(r result) {
		if err := verifyAnswer(in, r.answer); err != nil {
			t.Fatalf("%v: %v", in, err)
		}
		if last.less(r.score) || r.bound.less(last.bound) || optimum.less(r.bound) || r.less(optimum) {
			t.Fatalf("%v: score %v and bound %v follow %v and %v; the optimum is %v",
				in, r.score, r.bound, last.score, last.bound, optimum)
		}
		last = r
	}
	check(prove(in, last, stepBudget(steps), check))
	return last
}

func TestProveAgainstBruteForce(t *testing.T) {
	rng := newRandom(3)
	for range 300 {
		in := tinyInstance(rng)
		optimum := bruteForce(in)
		if r := checkedProof(t, in, ampleSteps, optimum); !r.optimal() {
			t.Fatalf("%v: stopped at %v with bound %v; the optimum is %v", in, r.score, r.bound, optimum)
		}
		for _, steps := range []int64{0, 1, int64(rng.below(600)), int64(rng.below(3000))} {
			checkedProof(t, in, steps, optimum)
		}
	}
}

// The skeletons often finish a tiny proof before the walker starts, so it is tested alone as well.
func TestWalkerAgainstBruteForce(t *testing.T) {
	rng := newRandom(4)
	for range 300 {
		in := tinyInstance(rng)
		optimum := bruteForce(in)
		p := newProver(in, firstResult(in), stepBudget(ampleSteps), func(result) {})
		for p.days = 1; p.days <= optimum.days; p.days++ {
			newExactWalker(p).run()
		}
		if optimum.less(p.best.score) {
			t.Fatalf("%v: the walker found %v, but the optimum is %v", in, p.best.score, optimum)
		}
	}
}

// Pricing an unfinished walk must leave room for whatever the finished one costs.
func TestRankerNeverRulesOutTheStartOfACheapWalk(t *testing.T) {
	rng := newRandom(5)
	for range 1000 {
		in := tinyInstance(rng)
		walk := []int32{int32(rng.below(in.cities()))}
		for verifyWalk(&in.graph, walk) != nil {
			next := rng.pick(in.near(walk[len(walk)-1]))
			if !slices.Contains(walk, next) || rng.oneIn(4) {
				walk = append(walk, next)
			}
		}
		ranker := newExactRanker(newSmallMap(&in.graph), in.values, stepBudget(ampleSteps))
		cost := in.assignAlong(walk).cost
		ranker.search(walk, cost, func(order []int32) uint64 {
			cost = in.assign(walk, order).cost
			return cost
		})
		for length := range walk {
			if ranker.search(walk[:length+1], cost+1, func([]int32) uint64 { return 0 }) {
				t.Fatalf("values %v: %v costs %d, but its first %d cities are ruled out", in.values, walk, cost, length+1)
			}
		}
	}
}

func TestProveAtAndBeyondItsLimit(t *testing.T) {
	for _, n := range []int32{exactCities, exactCities + 1} {
		var roads []road
		var values []int32
		for v := range n { // a star, best with its hub at the median and its walk from one extreme to the other
			roads, values = append(roads, road{0, v}), append(values, v)
		}
		optimum := score{days: int(n) - 2}
		for v := range n {
			optimum.cost += 2 * bruteSquare(v-n/2)
		}
		optimum.cost -= bruteSquare(n/2) + bruteSquare(n-1-n/2)
		r := checkedProof(t, &instance{newGraph(int(n), roads), values}, ampleSteps, optimum)
		if want := n <= exactCities; r.optimal() != want {
			t.Errorf("%d cities: proven is %v, want %v", n, r.optimal(), want)
		}
	}
}
