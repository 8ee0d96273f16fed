package beam

import (
	"math"
	"testing"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/problem"
	"taxi/internal/testmaps"
)

func searcherOf(tb testing.TB, kind string, cities int, values string, b anneal.Budget) *Searcher {
	s := testmaps.Search(tb, testmaps.Generated(tb, kind, cities, values, 1))
	return New(s, s.Best.Answer, b, anneal.NewRandom(1))
}

// TestTablesAgainstRecount hangs random trees from the middle of a backbone of three, and drives what the tables lay out.
func TestTablesAgainstRecount(t *testing.T) {
	rng := anneal.NewRandom(1)
	for i := range 400 {
		n := 5 + i%(smallestWoven-4)
		e := searcherOf(t, "complete", n, []string{"uniform", "few", "clumped"}[i%3], anneal.StepBudget(1))
		parent := []int32{-1, -1, -1}
		for v := 3; v < n; v++ {
			parent = append(parent, int32(2+rng.Below(v-2)))
		}
		r := gather([]int32{0, 2, 1}, parent)
		bill, got := e.up.lay(r, 0, 0), e.up.answer(e.Instance, r)
		if err := problem.Verify(e.Instance, got); err != nil {
			t.Fatal(err)
		}
		if math.Abs(bill.total-float64(got.Cost)) > 1e-5*bill.total || bill.tips+1 != got.Days {
			t.Fatalf("parents %v: billed %d days at cost %g, and drove %d at %d", parent, bill.tips+1, bill.total, got.Days, got.Cost)
		}
	}
}

// TestSearchKeepsCount checks what runs and windows make of a route against a fresh bill, and that they gain.
func TestSearchKeepsCount(t *testing.T) {
	for _, kind := range []string{"sparse", "random", "streets", "hubs", "cactus", "highways"} {
		b := anneal.StepBudget(1e6)
		e := searcherOf(t, kind, 400, "uniform", b)
		before := e.best.score()
		e.Try(b.Share(0.5), before)
		e.Improve(b)
		for _, r := range e.pool {
			if want := e.entryOf(r.route); r.tips != want.tips || math.Abs(r.cost-want.cost) > 0.02*want.cost {
				t.Errorf("%s: counted %d tips and cost %g, want %d and %g", kind, r.tips, r.cost, want.tips, want.cost)
			}
		}
		for _, a := range e.Answers(poolSize) {
			if err := problem.Verify(e.Instance, a); err != nil {
				t.Errorf("%s: %v", kind, err)
			}
		}
		if e.best.score() > 0.8*before {
			t.Errorf("%s: the score fell only from %g to %g", kind, before, e.best.score())
		}
	}
}

func TestFirstRunBeginsAtTheDearEnd(t *testing.T) {
	b := anneal.StepBudget(1e7)
	e := searcherOf(t, "random", 200, "skewed", b) // the highest values lie far apart
	for range 8 {
		e.up.ends, e.down.ends = nil, nil
		if _, downward := e.whole(b, b, e.prices(1), 2); !downward {
			t.Fatal("it began at the low end")
		}
	}
}

// TestTheLastCityIsNotCutOff leaves the head in a clique, where no search for a stranded piece gets far.
func TestTheLastCityIsNotCutOff(t *testing.T) {
	const last, gate, n = 0, 1, 9
	roads := []graph.Road{{A: last, B: gate}}
	for v := int32(gate); v < n; v++ {
		for u := v + 1; u < n; u++ {
			roads = append(roads, graph.Road{A: v, B: u})
		}
	}
	g := graph.New(n, roads)
	in := inspector{network: newNetwork(&g, last, &anneal.Clock{}), marks: make([]mark, n)}
	in.head = n - 1
	in.remove(gate + 1)
	if in.stranded() {
		t.Error("stranded while the last city has its road")
	}
	in.remove(gate)
	if !in.stranded() {
		t.Error("not stranded, though the last city has no road left")
	}
}

func BenchmarkStates(b *testing.B) {
	budget := anneal.StepBudget(1e15)
	e, states := searcherOf(b, "random", 1000, "uniform", budget), 0
	e.Try(budget, math.Inf(1))
	b.ReportAllocs()
	b.ResetTimer()
	for range b.N {
		old := e.best.route
		r := e.newRun(task{terrain: e.up, section: old, first: -1, last: int32(old.blockAt(len(old) - 1)), width: goodWidth}, e.prices(1))
		r.solve(budget, budget)
		states += r.states
	}
	b.ReportMetric(float64(states)/b.Elapsed().Seconds(), "states/s")
}
