package exact

import (
	"slices"
	"testing"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/num"
	"taxi/internal/problem"
	"taxi/internal/testmaps"
)

// ampleSteps is far more than any instance here needs for a proof.
const ampleSteps = 100_000_000

// checkedProof runs Prove from the depth-first answer, and requires that neither answer nor bound passes the optimum.
func checkedProof(t *testing.T, in *problem.Instance, steps int64, optimum problem.Score) problem.Result {
	t.Helper()
	s := testmaps.Search(t, in)
	Prove(s, s.Best.Answer, anneal.StepBudget(steps))
	if optimum.Less(s.Best.Bound) || s.Best.Less(optimum) {
		t.Fatalf("%v: score %v and bound %v; the optimum is %v", in, s.Best.Score, s.Best.Bound, optimum)
	}
	return s.Best
}

func TestProveAgainstBruteForce(t *testing.T) {
	rng := anneal.NewRandom(3)
	for range 300 {
		in := testmaps.Tiny(rng)
		optimum := testmaps.BruteForce(in)
		if r := checkedProof(t, in, ampleSteps, optimum); !r.Optimal() {
			t.Fatalf("%v: stopped at %v with bound %v; the optimum is %v", in, r.Score, r.Bound, optimum)
		}
		for _, steps := range []int64{0, 1, int64(rng.Below(600)), int64(rng.Below(3000))} {
			checkedProof(t, in, steps, optimum)
		}
	}
}

// The skeletons often finish a tiny proof before the walker starts, so it is tested alone as well.
func TestWalkerAgainstBruteForce(t *testing.T) {
	rng := anneal.NewRandom(4)
	for range 300 {
		in := testmaps.Tiny(rng)
		optimum := testmaps.BruteForce(in)
		s := testmaps.Search(t, in)
		p := newProver(s, s.Best.Walk, anneal.StepBudget(ampleSteps))
		for p.days = 1; p.days <= optimum.Days; p.days++ {
			newWalker(p).run()
		}
		if optimum.Less(p.search.Best.Score) {
			t.Fatalf("%v: the walker found %v, but the optimum is %v", in, p.search.Best.Score, optimum)
		}
	}
}

// Pricing an unfinished walk must leave room for whatever the finished one costs.
func TestRankerNeverRulesOutTheStartOfACheapWalk(t *testing.T) {
	rng := anneal.NewRandom(5)
	for range 1000 {
		in := testmaps.Tiny(rng)
		walk := []int32{int32(rng.Below(in.Cities()))}
		for problem.VerifyWalk(&in.Graph, walk) != nil {
			next := rng.Pick(in.Near(walk[len(walk)-1]))
			if !slices.Contains(walk, next) || rng.OneIn(4) {
				walk = append(walk, next)
			}
		}
		ranker := newRanker(newSmallMap(&in.Graph, walk), in.Values, anneal.StepBudget(ampleSteps))
		cost := in.AssignAlong(walk).Cost
		ranker.search(walk, cost, func(order []int32) uint64 {
			cost = problem.Assign(in.Values, walk, order).Cost
			return cost
		})
		for length := range walk {
			if ranker.search(walk[:length+1], cost+1, func([]int32) uint64 { return 0 }) {
				t.Fatalf("values %v: %v costs %d, but its first %d cities are ruled out", in.Values, walk, cost, length+1)
			}
		}
	}
}

func TestProveAtAndBeyondItsLimit(t *testing.T) {
	for _, n := range []int32{MostCities, MostCities + 1} {
		var roads []graph.Road
		var values []int32
		for v := range n { // a star, best with its hub at the median and its walk from one extreme to the other
			roads, values = append(roads, graph.Road{A: 0, B: v}), append(values, v)
		}
		optimum := problem.Score{Days: int(n) - 2}
		for v := range n {
			optimum.Cost += 2 * uint64(num.Square(float64(v-n/2)))
		}
		optimum.Cost -= uint64(num.Square(float64(n/2))) + uint64(num.Square(float64(n-1-n/2)))
		r := checkedProof(t, &problem.Instance{Graph: graph.New(int(n), roads), Values: values}, ampleSteps, optimum)
		if want := n <= MostCities; r.Optimal() != want {
			t.Errorf("%d cities: proven is %v, want %v", n, r.Optimal(), want)
		}
	}
}
