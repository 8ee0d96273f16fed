package beam

import (
	"math"
	"slices"
	"testing"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/problem"
	"taxi/internal/testmaps"
)

func searcherOf(tb testing.TB, kind string, cities int, values string, b anneal.Budget) *Searcher {
	s := testmaps.Search(tb, testmaps.Generated(tb, kind, cities, values, 1))
	return New(s, s.Best.Answer, b, anneal.NewRandom(1), Parts{})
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

// A star hangs from a ring, and the lowest values lie far apart. To begin there in the star puts its other leaves
// across those gaps.
func TestAnEndIsRatedByItsGaps(t *testing.T) {
	const ring, leaves = 200, 12
	in, b := &problem.Instance{}, anneal.StepBudget(1e7)
	var roads []graph.Road
	for v := range int32(ring + leaves) {
		in.Values = append(in.Values, 10*v+30*min(v, leaves))
		if v < ring {
			roads = append(roads, graph.Road{A: v, B: (v + 1) % ring})
		} else {
			roads = append(roads, graph.Road{A: v, B: ring / 2})
		}
	}
	in.Graph = graph.New(ring+leaves, roads)
	s := testmaps.Search(t, in)
	e := New(s, s.Best.Answer, b, anneal.NewRandom(1), Parts{})
	rating := func(on *terrain) float64 {
		r := e.newRun(task{terrain: on, section: e.best.route, first: -1, last: e.best.placeOf(0), width: 4}, e.prices(1))
		r.begin(b, b)
		return r.ends[slices.IndexFunc(r.ends, func(end ending) bool { return end.city == ring })].rating
	}
	// Across gaps of 40 instead of 10, the eleven other leaves cost at least 2 × 146 × (40² - 10²) more.
	if more := rating(e.up) - rating(e.down); more < 400_000 {
		t.Errorf("a leaf of the star is rated only %.0f worse at the dear end", more)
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
	in.remove(gate+1, 0)
	if in.stranded() {
		t.Error("stranded while the last city has its road")
	}
	in.remove(gate, 0)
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

// TestLuckSeesTheGapsAhead follows a ring on which one node has a leaf, toward a chasm between ranks 20 and 21.
func TestLuckSeesTheGapsAhead(t *testing.T) {
	const ring, leafy, chasm = 40, 5, 21
	roads, values, section := []graph.Road{{A: leafy, B: ring}}, make([]int32, ring+1), make(route, ring+1)
	for v := range int32(ring + 1) {
		values[v], section[v].city = 10*v+1000*(v/chasm), v
		if v < ring {
			roads = append(roads, graph.Road{A: v, B: (v + 1) % ring})
		}
	}
	b := anneal.StepBudget(1e6)
	s := testmaps.Search(t, &problem.Instance{Graph: graph.New(ring+1, roads), Values: values})
	e := New(s, s.Best.Answer, b, anneal.NewRandom(1), Parts{})
	r := e.newRun(task{terrain: e.up, section: section, first: 0, last: ring - 1, width: 1}, prices{heat: 1e5, pendant: 1})
	r.begin(b, b)
	const from = leafy - 2
	back := r.network.sites[from].first // the arc to the node before
	before, across := r.luck(from, back, chasm-8, 1), r.luck(from, back, chasm-3, 1)
	if before < 1 || across > 0.1 {
		t.Errorf("luck %g with the leaf before the chasm and %g across it, want at least 1 and at most 0.1", before, across)
	}
}

// TestASlowStartIsNotHopeless times ranks at a speed that would need 2.5 times what is left.
func TestASlowStartIsNotHopeless(t *testing.T) {
	const size = 100_000
	for placed, goesOn := range map[int]bool{size / 20: true, size / 3: false} {
		b := anneal.StepBudget(1e7)
		p := newPace(b, b, task{section: make(route, size), width: 1})
		p.recentTime, p.recentArea = 2.5*b.Left(), float64(size-placed)
		if got := p.width(placed, 1) > 0; got != goesOn {
			t.Errorf("after %d ranks: goes on is %t, want %t", placed, got, goesOn)
		}
	}
}

// A large bush from an old state must not take over when the good states die, unless the run has no other way on.
func TestAStaleBushIsDropped(t *testing.T) {
	const par, heat = 5000, 10
	for _, c := range []struct {
		name         string
		behind       float64 // heats
		length, left int32
		setbacks     int
		stale        bool
	}{
		{"far behind", 1000, 150, 20_000, 0, true},
		{"close behind", 10, 150, 20_000, 0, false},
		{"a small bush at a chasm", 1000, 2, 20_000, 0, false},
		{"near the end of the map", 1000, 150, 200, 0, false},
		{"at the last setback", 1000, 150, 20_000, mostSetbacks, false},
	} {
		r := run{prices: prices{heat: heat}, par: par, setbacks: c.setbacks}
		if got := r.isStale(&candidate{from: &state{left: c.left}, length: c.length, rating: par + c.behind*heat}); got != c.stale {
			t.Errorf("%s: stale is %v", c.name, got)
		}
	}
}

// TestATrialOutlivesAFalseStart gives the first runs a guide that proposes no step, so that they die at once.
func TestATrialOutlivesAFalseStart(t *testing.T) {
	for falseStarts := range mostStarts + 1 {
		b, runs := anneal.StepBudget(1e6), 0
		e := searcherOf(t, "random", 2000, "uniform", b)
		e.parts.sendScout = func(_ *Searcher, r *run, _ anneal.Budget) {
			if runs++; runs <= falseStarts {
				r.guide = &guide{propose: func() bool { return true }, review: func() {}}
			}
		}
		e.Try(b, math.Inf(1))
		if ended := !math.IsInf(e.bestFresh, 1); ended != (falseStarts < mostStarts) || runs != min(falseStarts+1, mostStarts) {
			t.Errorf("%d false starts: there were %d runs, and one got to the end: %t", falseStarts, runs, ended)
		}
	}
}
