package main

import (
	"math"
	"testing"
)

// depthFirstAssigner starts from the depth-first walk, with loops added by a short sweep if asked for.
func depthFirstAssigner(in *instance, loops bool, b budget) (*assigner, answer) {
	s := newSearcher(in, firstResult(in), newRandom(1), func(result) {})
	start := s.best.answer
	if loops {
		start = s.sweep(b, start, newScheduler(sweepWays, b), 0.005)
	}
	return newAssigner(in, start, b.clock, s.rng), start
}

func TestLayoutMovesAgainstRecount(t *testing.T) {
	for kind, loops := range map[string]bool{"tree": false, "bushy": false, "star": false, "streets": true, "hubs": true} {
		b := stepBudget(1e9)
		a, _ := depthFirstAssigner(generated(t, kind, 400, "clumped", 1), loops, b)
		for at, l := range a.levels {
			s := newLayout(l, a.finest.sums, a.finest.tree, b.clock, a.rng)
			s.load(a.project(a.best.order, at))
			for range 100 {
				v, before := int32(1+a.rng.below(l.nodes()-1)), s.energy()
				if change := s.slide(v); math.Abs(before+change-s.energy()) > 1e-9*before {
					t.Fatalf("%s, level %d: a slide claims %g and made %g", kind, at, change, s.energy()-before)
				}
				s.save(0, l.nodes())
				before = s.energy()
				s.kickSubtree(b, v, 0)
				if s.kickRun(b, v, 0); s.energy() > before*(1+1e-9) {
					t.Fatalf("%s, level %d: cold kicks raised the energy from %g to %g", kind, at, before, s.energy())
				}
			}
		}
	}
}

func TestAssignerEnergyIsTheCost(t *testing.T) {
	for kind, loops := range map[string]bool{"tree": false, "spider": false, "cactus": true, "streets": true} {
		in, b := generated(t, kind, 600, "skewed", 1), stepBudget(1e9)
		a, start := depthFirstAssigner(in, loops, b)
		a.improve(b.next(0.02), func() bool { return false })
		got := a.answer()
		if err := verifyAnswer(in, got); err != nil {
			t.Fatal(err)
		}
		if math.Abs(float64(got.cost)-a.best.energy) > 0.5 || !got.less(start.score) {
			t.Errorf("%s: cost %d and energy %g, from a cost of %d", kind, got.cost, a.best.energy, start.cost)
		}
	}
}

func BenchmarkKick(b *testing.B) {
	budget := stepBudget(1e15)
	a, _ := depthFirstAssigner(generated(b, "tree", 10_000, "uniform", 1), false, budget)
	a.improve(budget.next(0.1), func() bool { return false })
	s := a.finest
	s.load(a.best.order)
	s.save(0, s.nodes())
	b.ReportAllocs()
	b.ResetTimer()
	for range b.N {
		s.kickRun(budget, int32(a.rng.below(s.nodes())), 0)
	}
}
