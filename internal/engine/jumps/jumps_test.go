package jumps

import (
	"math"
	"testing"

	"taxi/internal/anneal"
	"taxi/internal/problem"
	"taxi/internal/testmaps"
)

func searcherOf(tb testing.TB, kind string, cities int, b anneal.Budget) *Searcher {
	s := testmaps.Search(tb, testmaps.Generated(tb, kind, cities, "uniform", 1))
	return New(s.Instance, s.Best, b.Clock, anneal.NewRandom(1))
}

// TestChainAgainstRecount checks the cost, days, key and jumps that a chain keeps, after every move.
func TestChainAgainstRecount(t *testing.T) {
	for _, kind := range []string{"sparse", "random", "streets", "hubs", "cactus", "windmill", "sides", "fivehubs"} {
		s := searcherOf(t, kind, 40, anneal.StepBudget(1))
		c := s.previous
		c.limit, c.heat, c.worm.fee = 3, mostHeat, leastFee
		broken := 0
		for range 5000 {
			c.move()
			a, jumps := s.answerOf(&c.plan), 0
			for k, v := range a.Walk[1:] {
				if !s.Linked(a.Walk[k], v) {
					jumps++
				}
			}
			broken += min(1, jumps)
			if a.Days != c.plan.days || math.Abs(float64(a.Cost)/s.unit/c.plan.cost-1) > 1e-9 || jumps != c.jumpCount || s.planOf(a).key != c.plan.key {
				t.Fatalf("%s: it counts %d days, cost %g and %d jumps; want %d, %d and %d", kind, c.plan.days, c.plan.cost*s.unit, c.jumpCount, a.Days, a.Cost, jumps)
			}
			if len(problem.VisitingOrder(a.Walk, s.n)) != s.n {
				t.Fatalf("%s: a city is lost from %v", kind, a.Walk)
			}
		}
		if broken == 0 {
			t.Errorf("%s: the walk never had a jump", kind)
		}
	}
}

func TestTinyMapsMatchBruteForce(t *testing.T) {
	rng := anneal.NewRandom(1)
	for i := range 40 {
		in, b := testmaps.Tiny(rng), anneal.StepBudget(1e15)
		got, want := testmaps.Search(t, in).Best.Answer, testmaps.BruteForce(in)
		if in.Cities() < 3 {
			continue
		}
		s := New(in, problem.Result{Answer: got}, b.Clock, rng)
		for epoch := 0; epoch < 30 && want.Less(got.Score); epoch++ {
			if met, ok := s.Epoch(b, 0.5); ok && met.Less(got.Score) {
				got = met
			}
		}
		if err := problem.Verify(in, got); err != nil || got.Digits() != want.Digits() {
			t.Fatalf("map %d: score %v, want %v; the error %v", i, got.Score, want, err)
		}
	}
}

func BenchmarkMove(b *testing.B) {
	budget := anneal.StepBudget(1e15)
	s := searcherOf(b, "hubs", 60, budget)
	b.ResetTimer()
	for range b.N {
		s.Epoch(budget, 0.5)
	}
	b.ReportMetric(float64(b.N)*epochTicks*movesPerTick/b.Elapsed().Seconds(), "moves/s")
	b.ReportMetric(float64(budget.Work)/float64(b.Elapsed()), "work/ns")
}
