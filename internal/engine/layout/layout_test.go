package layout

import (
	"math"
	"slices"
	"testing"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/problem"
	"taxi/internal/testmaps"
	"taxi/internal/workbench/gen"
)

// depthFirstAssigner starts from the depth-first walk. If loops are asked for, it cuts the ways back short.
func depthFirstAssigner(tb testing.TB, in *problem.Instance, loops bool, b anneal.Budget) (*assigner, problem.Answer) {
	start := testmaps.Search(tb, in).Best.Answer
	if loops {
		order := problem.VisitingOrder(start.Walk, in.Cities())
		walk := order[:1:1]
		for _, city := range order[1:] {
			distance, _ := in.Distances(city)
			for v := walk[len(walk)-1]; v != city; walk = append(walk, v) {
				v = in.Nearer(v, distance)
			}
		}
		start = in.AssignAlong(walk)
	}
	a := newAssigner(in.Values, start.Walk, freeEnds, anneal.NewRandom(1), allParts())
	a.begin(start, b.Clock)
	return a, start
}

func TestLayoutMovesAgainstRecount(t *testing.T) {
	for kind, loops := range map[string]bool{"tree": false, "bushy": false, "star": false, "streets": true, "hubs": true} {
		b := anneal.StepBudget(1e9)
		a, _ := depthFirstAssigner(t, testmaps.Generated(t, kind, 400, "clumped", 1), loops, b)
		for at, l := range a.levels {
			s := newLayout(l, a.finest.sums, a.finest.tree, b.Clock, a.rng)
			s.setOrder(a.project(a.best.order, at))
			for range 100 {
				v, before := int32(1+a.rng.Below(l.nodes()-1)), s.energy()
				if change := s.slide(v); math.Abs(before+change-s.energy()) > 1e-9*before {
					t.Fatalf("%s, level %d: a slide claims %g and made %g", kind, at, change, s.energy()-before)
				}
				s.save(0, l.nodes())
				before = s.energy()
				s.kickSubtree(b, v, 0)
				s.kickRun(b, v, 0)
				if s.energy() > before*(1+1e-9) {
					t.Fatalf("%s, level %d: cold kicks raised the energy from %g to %g", kind, at, before, s.energy())
				}
			}
		}
	}
}

func TestAssignerEnergyIsTheCost(t *testing.T) {
	for kind, loops := range map[string]bool{"tree": false, "spider": false, "cactus": true, "streets": true} {
		in, b := testmaps.Generated(t, kind, 600, "skewed", 1), anneal.StepBudget(1e9)
		a, start := depthFirstAssigner(t, in, loops, b)
		a.improve(b.Next(0.02), func() bool { return false })
		got := a.answer()
		if err := problem.Verify(in, got); err != nil {
			t.Fatal(err)
		}
		if math.Abs(float64(got.Cost)-a.best.energy) > 0.5 || !got.Less(start.Score) {
			t.Errorf("%s: cost %d and energy %g, from a cost of %d", kind, got.Cost, a.best.energy, start.Cost)
		}
	}
}

func BenchmarkKick(b *testing.B) {
	budget := anneal.StepBudget(1e15)
	a, _ := depthFirstAssigner(b, testmaps.Generated(b, "tree", 10_000, "uniform", 1), false, budget)
	a.improve(budget.Next(0.1), func() bool { return false })
	s := a.finest
	s.setOrder(a.best.order)
	s.save(0, s.nodes())
	b.ReportAllocs()
	b.ResetTimer()
	for range b.N {
		s.kickRun(budget, int32(a.rng.Below(s.nodes())), 0)
	}
}

// A path with a bush at its end is cut into sections, unless the bush holds most of the cities.
func TestOnlyABackboneIsCut(t *testing.T) {
	const n = 4000
	for bush, wantCut := range map[int32]bool{n / 4: true, 3 * n / 4: false} {
		roads, values := []graph.Road{{A: 0, B: 2}}, make([]int32, n)
		var walk []int32
		for v := range int32(n) {
			if v > 0 {
				roads = append(roads, graph.Road{A: v - 1, B: v})
			}
			values[v], walk = v, append(walk, v)
		}
		for v := int32(n - 2); v >= n-bush; v-- {
			walk = append(walk, v)
		}
		s := testmaps.Search(t, &problem.Instance{Graph: graph.New(n, roads), Values: values})
		sections := cutIntoSections(s, s.AssignAlong(walk), anneal.StepBudget(1e9), anneal.NewRandom(1))
		if (len(sections) > 1) != wantCut {
			t.Errorf("a bush of %d cities: %d sections", bush, len(sections))
		}
	}
}

// Parts of a path run against the rest. A section could not turn one round, as its ends are held in place.
func TestDearKnotsAreLaidOutWithTheWholeWalk(t *testing.T) {
	const n, knot = 24_000, 3000
	roads, walk := []graph.Road{{A: 0, B: 2}}, graph.NewSets(n)
	for v := int32(1); v < n; v++ {
		roads = append(roads, graph.Road{A: v - 1, B: v})
	}
	s, order := testmaps.Search(t, &problem.Instance{Graph: graph.New(n, roads), Values: walk}), slices.Clone(walk)
	for i, from := range []int{0, 10_000, 20_000} {
		slices.Reverse(order[from:][:knot])
		if sections := cutIntoSections(s, problem.Assign(s.Values, walk, order), anneal.StepBudget(1e9), anneal.NewRandom(1)); sections != nil {
			t.Errorf("%d knots: %d sections", i+1, len(sections))
		}
	}
}

// On this tree with a few outlying values, the coarse levels prefer an order that costs twice the best.
func TestMuchTimeDoesNotTrapTheOrder(t *testing.T) {
	suite := gen.Suite(1)
	spec := suite[slices.IndexFunc(suite, func(c gen.Case) bool { return c.Name == "t2-binary" })].Spec
	in, b := testmaps.Generated(t, spec.Kind, spec.Cities, spec.Values, spec.Seed), anneal.StepBudget(1e9)
	start := testmaps.Search(t, in).Best.Answer
	a := newAssigner(in.Values, start.Walk, endsOfTree, anneal.NewRandom(1), allParts())
	a.begin(start, b.Clock)
	ceiling := 1.01 * float64(problem.LeastCost(in.Values))
	a.improve(b.Next(60), func() bool { return a.best.energy < ceiling })
	if a.best.energy >= ceiling {
		t.Errorf("cost %.4g, want under %.4g", a.best.energy, ceiling)
	}
}

// A long dead end hangs near each end of every section. With free ends, a section would lay those out as its backbone,
// and put its own ends in the middle, far from the sections on either side.
func TestSectionsKeepTheirEnds(t *testing.T) {
	const units, backbone, deadEnd = 16, 62, 58
	const n = units * (backbone + deadEnd)
	roads, values := []graph.Road{{A: 0, B: 2}}, make([]int32, n)
	var walk []int32
	for v := range int32(n) {
		values[v], walk = v, append(walk, v)
		if v%(backbone+deadEnd) == backbone/2+deadEnd {
			for back := range int32(deadEnd) {
				walk = append(walk, v-1-back)
			}
		}
	}
	for i, v := range walk[1:] {
		roads = append(roads, graph.Road{A: walk[i], B: v})
	}
	s := testmaps.Search(t, &problem.Instance{Graph: graph.New(n, roads), Values: values})
	got := ImproveInSections(s, s.AssignAlong(walk), anneal.StepBudget(2e6), anneal.NewRandom(1), allParts())
	if ceiling := uint64(20_000); got.Cost > ceiling {
		t.Errorf("cost %d, want at most %d", got.Cost, ceiling)
	}
}

// TestAShortTimeGoesToTheHeavySection has one long dead end on a far longer backbone, and too little time to lay out all of that.
func TestAShortTimeGoesToTheHeavySection(t *testing.T) {
	const n, fork, deadEnd = 50_000, 20_000, 1000
	roads, values := []graph.Road{{A: 0, B: 2}}, make([]int32, n)
	var walk []int32
	for v := range int32(n) {
		values[v], walk = v, append(walk, v)
		for back := int32(1); v == fork+deadEnd && back <= deadEnd; back++ {
			walk = append(walk, v-back)
		}
	}
	for i, v := range walk[1:] {
		roads = append(roads, graph.Road{A: walk[i], B: v})
	}
	s := testmaps.Search(t, &problem.Instance{Graph: graph.New(n, roads), Values: values})
	from := s.AssignAlong(walk)
	if got := ImproveInSections(s, from, anneal.StepBudget(5e5), anneal.NewRandom(1), allParts()); got.Cost > from.Cost/4 {
		t.Errorf("the cost went only from %d to %d", from.Cost, got.Cost)
	}
}

func allParts() (p Parts) {
	p.AddPools()
	p.AddChasms()
	return p
}

// TestRecutFindsTheSingleCut gives the low value to as many cities as one subtree has. One road across the chasm will then do,
// and the walk drives it twice at most.
func TestRecutFindsTheSingleCut(t *testing.T) {
	const low, high = 0, 1000
	for seed := uint64(1); seed <= 5; seed++ {
		in, b := testmaps.Generated(t, "bushy", 2000, "uniform", seed), anneal.StepBudget(1e7)
		distance, order := in.Distances(0)
		size, wanted := make([]int, in.Cities()), 0
		for i := len(order) - 1; i > 0; i-- {
			v := order[i]
			size[v]++
			size[in.Nearer(v, distance)] += size[v]
			if size[v] < in.Cities()/4 {
				wanted = max(wanted, size[v])
			}
		}
		for r := range in.Values {
			if in.Values[r] = high; r < wanted {
				in.Values[r] = low
			}
		}
		a, start := depthFirstAssigner(t, in, false, b)
		a.best = a.recut(b, a.best)
		got := a.answer()
		if err := problem.Verify(in, got); err != nil || got.Cost > 2*high*high {
			t.Errorf("seed %d: cost %d from %d, and the error %v", seed, got.Cost, start.Cost, err)
		}
	}
}

func TestManySweepsNeedLongerToSetUp(t *testing.T) {
	const n = 1000
	s := testmaps.Search(t, testmaps.Generated(t, "random", n, "uniform", 1))
	b := anneal.StepBudget(1e6).Next(s.AnswerTime() + 2*setUpTimePerCity*n)
	for visits, want := range map[int]bool{n: true, 2 * n: true, 4 * n: false} {
		if _, ok := workingTime(s, problem.Answer{Walk: make([]int32, visits)}, b); ok != want {
			t.Errorf("there is time for %d visits: %t, want %t", visits, ok, want)
		}
	}
}
