package router

import (
	"math"
	"slices"
	"testing"

	"taxi/internal/anneal"
	"taxi/internal/cover"
	"taxi/internal/graph"
	"taxi/internal/linked"
	"taxi/internal/problem"
	"taxi/internal/testmaps"
)

// TestSequenceAgainstSlices makes random changes to a sequence and to plain slices, and compares them.
func TestSequenceAgainstSlices(t *testing.T) {
	rng := anneal.NewRandom(1)
	for size := 3; size < 60; size++ {
		s := sequence{Rings: make(linked.Rings, size+1), tree: make([]splayNode, size+1)}
		var strand, spare []int32
		var rings [][]int32
		for v := range int32(size) {
			strand = append(strand, v+1)
		}
		s.index(strand)
		s.open(strand[size-1], strand[0])
		for range 500 {
			at, last := rng.Below(len(strand)), len(strand)-1
			switch op := rng.Below(7); {
			case op == 0:
				s.turn()
				slices.Reverse(strand)
			case op == 1 && len(strand) > 3:
				s.pop()
				strand, spare = strand[:last], append(spare, strand[last])
			case op == 2 && len(spare) > 0:
				s.push(spare[0])
				strand, spare = append(strand, spare[0]), spare[1:]
			case op == 3 && at < last-1 && s.find(strand[at]):
				s.pivot(strand[at])
				slices.Reverse(strand[at+1:])
			case op == 4 && at >= 3 && at < last-1 && s.find(strand[at]):
				s.shed(strand[at])
				strand, rings = strand[:at], append(rings, slices.Clone(strand[at:]))
			case op == 5 && len(rings) > 0:
				ring := reopened(rings[0], rng)
				if s.find(ring[0]) {
					t.Fatalf("node %d of a ring was found on the strand", ring[0])
				}
				s.absorb(ring[0], ring[len(ring)-1])
				strand, rings = append(strand, ring...), rings[1:]
			case op == 6:
				s.shut()
				strand = reopened(strand, rng)
				s.open(strand[last], strand[0])
			}
			if got := s.Follow(nil, s.tail, s.Other(s.tail, none)); !slices.Equal(got, strand) || s.head != got[len(got)-1] {
				t.Fatalf("strand %v with head %d, want %v", got, s.head, strand)
			}
			at = rng.Below(len(strand) - 1)
			if !s.find(strand[at]) || s.after(strand[at]) != strand[at+1] {
				t.Fatalf("after %d comes %d in %v", strand[at], s.after(strand[at]), strand)
			}
		}
	}
}

// reopened lists a ring from a random node in a random direction.
func reopened(ring []int32, rng *anneal.Random) []int32 {
	at := rng.Below(len(ring))
	ring = slices.Concat(ring[at:], ring[:at])
	if rng.OneIn(2) {
		slices.Reverse(ring)
	}
	return ring
}

func allParts() (p Parts) {
	p.AddTowns()
	p.AddGrowth()
	p.AddTrails()
	p.AddCovers()
	p.AddTrades()
	return p
}

func begunSearch(in *problem.Instance, b anneal.Budget) *search {
	r := newSearch(newRoute(newCore(&in.Graph, allParts()), float64(in.Cities()), b.Clock, anneal.NewRandom(1)))
	r.begin(b.Next(0.01), b)
	return r
}

// checkRouter recounts all that a router keeps up to date.
func checkRouter(t *testing.T, r *search) {
	t.Helper()
	bushes, tips, load := slices.Clone(r.pendants), 0, 0.0
	for _, v := range r.hanging {
		own := r.pendants[v].below(r.nodes[v].length)
		for u := r.nodes[v].parent; u != none; u = r.nodes[u].parent {
			bushes[u] = bushes[u].plus(own)
			own.depths += own.cities * int64(r.nodes[u].length)
		}
	}
	for v, x := range r.nodes {
		if x.bush != bushes[v] {
			t.Fatalf("node %d has the bush %v, want %v", v, x.bush, bushes[v])
		}
		load += x.fan()
		if x.parent == none {
			load += x.load()
		} else if x.cities == 0 {
			tips++
		}
	}
	if tips != r.tips || math.Abs(load-r.load) > 1e-6*(1+load) {
		t.Fatalf("%d tips and load %g, want %d and %g", r.tips, r.load, tips, load)
	}
	if got, want := len(r.backbone())-1+len(r.hanging), r.Cities()-firstNode; got != want {
		t.Fatalf("the backbone and the forest hold %d nodes of %d", got, want)
	}
	tree := r.spanningTree()
	if _, reached := tree.Distances(0); len(reached) != tree.Cities() || tree.Roads() != tree.Cities()-1 {
		t.Fatal("the route is no spanning tree")
	}
	// The model counts a day too many for an end from which a tree of the core hangs.
	if days := len(problem.DayStarts(graph.LongestTour(&tree), tree.Cities())); days > r.days() || days < r.days()-2 {
		t.Fatalf("the tour has %d days, the model %d", days, r.days())
	}
}

func TestTradesAgainstRecount(t *testing.T) {
	for _, kind := range []string{"sparse", "streets", "highways", "cactus"} {
		for _, cities := range []int{12, 300} {
			r := begunSearch(testmaps.Generated(t, kind, cities, "uniform", 1), anneal.StepBudget(1e7))
			for i := range 400 {
				r.polisher.trade(float64(i%2) * 1e9)
				checkRouter(t, r)
			}
		}
	}
}

// TestATradeTakesTheLongWayRound starts with a backbone that cuts across a long loop.
func TestATradeTakesTheLongWayRound(t *testing.T) {
	const cities, from, to = 300, 120, 180 // a row with a leaf at every city, and one short cut
	roads := []graph.Road{{A: from, B: to}, {A: 0, B: cities - 1}}
	for v := range int32(cities) {
		roads = append(roads, graph.Road{A: v, B: cities + v}, graph.Road{A: v, B: min(v+1, cities-1)})
	}
	g, b := graph.New(2*cities, roads), anneal.StepBudget(1e7)
	r := newSearch(newRoute(newCore(&g, allParts()), 2*cities, b.Clock, anneal.NewRandom(1)))
	r.unpark()
	backbone := []int32{garage}
	for v := range int32(cities) {
		if v <= from || v >= to {
			backbone = append(backbone, r.nodeOf[v])
		} else {
			r.hang(r.nodeOf[v], r.nodeOf[v-1])
		}
	}
	r.index(backbone)
	for range 5000 {
		r.polisher.trade(0)
	}
	checkRouter(t, r)
	if len(r.hanging) > 0 {
		t.Errorf("%d nodes still hang", len(r.hanging))
	}
}

func TestOnlyMapsWithFewShortCyclesAreTangled(t *testing.T) {
	for kind, want := range map[string]bool{"random": true, "clusters": false, "geometric": false} {
		if r := begunSearch(testmaps.Generated(t, kind, 6000, "uniform", 1), anneal.StepBudget(1e7)); r.tangled != want {
			t.Errorf("%s: tangled is %v", kind, r.tangled)
		}
	}
}

func TestALateStartStillClosesItsCover(t *testing.T) {
	in, b := testmaps.Generated(t, "hubs", 5000, "uniform", 1), anneal.StepBudget(1e7)
	r := newSearch(newRoute(newCore(&in.Graph, allParts()), float64(in.Cities()), b.Clock, anneal.NewRandom(1)))
	r.begin(b.Next(0), b)
	checkRouter(t, r)
	if 2*len(r.hanging) > r.Cities() {
		t.Errorf("%d nodes of %d hang", len(r.hanging), r.Cities())
	}
}

// TestAStartThatCannotCloseLeavesTheTime stacks each new city in a triangle. No cover of that map comes near to closing.
func TestAStartThatCannotCloseLeavesTheTime(t *testing.T) {
	const n = 3000
	rng, roads, triangles := anneal.NewRandom(1), []graph.Road{{A: 0, B: 1}, {A: 1, B: 2}, {A: 0, B: 2}}, [][3]int32{{0, 1, 2}}
	for v := int32(3); v < n; v++ {
		i := rng.Below(len(triangles))
		a, b, c := triangles[i][0], triangles[i][1], triangles[i][2]
		roads = append(roads, graph.Road{A: a, B: v}, graph.Road{A: b, B: v}, graph.Road{A: c, B: v})
		triangles[i] = [3]int32{a, b, v}
		triangles = append(triangles, [3]int32{a, c, v}, [3]int32{b, c, v})
	}
	b, parts := anneal.StepBudget(4e7), allParts()
	parts.AddCare()
	New(testmaps.Search(t, testmaps.FromRoads(n, roads)), rng, parts).Begin(b)
	if most := 1.2 * startPatience * startTimePerNode * n; b.Time() > most {
		t.Errorf("the start took %.2f s of %.2f, and may take %.2f", b.Time(), b.Length(), most)
	}
}

func TestRouterAgainstRecount(t *testing.T) {
	for _, kind := range []string{"sparse", "random", "streets", "highways", "hubs", "clusters", "cactus", "windmill"} {
		t.Run(kind, func(t *testing.T) {
			in, b := testmaps.Generated(t, kind, 1200, "uniform", 1), anneal.StepBudget(1e7)
			r := begunSearch(in, b)
			checkRouter(t, r)
			before := r.model()
			r.improve(b.Next(0.02), b)
			checkRouter(t, r)
			if r.model() > before {
				t.Errorf("the model's score rose from %g to %g", before, r.model())
			}
			(&aligner{r.polisher.crawler, &r.kept, briefPassShare}).align(b.Next(0.01), testmaps.Search(t, in).Heights, func(int32) {})
			checkRouter(t, r)
		})
	}
}

// An end that slipped from one block into another could never meet its partner. On one map in fifty, an end must retreat.
func TestCoversCloseOnChainsOfBlocks(t *testing.T) {
	seeds := uint64(200)
	if testing.Short() {
		seeds = 10
	}
	for seed := range seeds {
		in, b := testmaps.Generated(t, "highways", 3000, "uniform", seed), anneal.StepBudget(1e7)
		r := newRoute(newCore(&in.Graph, allParts()), 3000, b.Clock, anneal.NewRandom(seed))
		r.home = planBlocks(r)
		c := cover.New(&r.Graph, r.Rings, slices.Concat([]int32{-1, -2}, r.home[firstNode:]), b.Clock, r.rng)
		c.Grow()
		cover.NewTrails(c).Pair(b, 0)
		newRoamer(r).close(b.Next(0.02), b)
		if backbone := r.backbone(); r.Loose(backbone[len(backbone)-1]) {
			t.Errorf("seed %d: the backbone is still open", seed)
		}
	}
}

func BenchmarkCoverStep(b *testing.B) {
	r := begunSearch(testmaps.Generated(b, "random", 100_000, "uniform", 1), anneal.StepBudget(1e8))
	r.unpark()
	c := newRoamer(r.route)
	e := end{node: c.ends[0].node}
	b.ReportAllocs()
	b.ResetTimer()
	for i := 0; i < b.N; i += stepsPerTurn {
		e.savings = savings{r.nodePrice / 2, r.nodePrice, 2}
		e = c.roam(e, stepsPerTurn, r.nodePrice*coverCold, nil, false)
		if e.node == none {
			v, w := c.defects.near(r.route)
			r.Cut(v, w)
			e.node = v
		}
	}
}

func BenchmarkPivot(b *testing.B) {
	const size = 100_000
	s, rng := sequence{Rings: make(linked.Rings, size+1), tree: make([]splayNode, size+1)}, anneal.NewRandom(1)
	s.index(graph.NewSets(size + 1)[1:])
	s.open(size, 1)
	b.ReportAllocs()
	b.ResetTimer()
	for range b.N {
		if v := int32(1 + rng.Below(size)); v != s.head && s.find(v) && s.after(v) != s.head {
			s.pivot(v)
		}
	}
}

func BenchmarkWormOf64Steps(b *testing.B) {
	budget := anneal.StepBudget(1e15)
	r := begunSearch(testmaps.Generated(b, "streets", 10_000, "uniform", 1), budget)
	b.ReportAllocs()
	b.ResetTimer()
	for range b.N {
		r.polisher.polishOnce(budget, byWorms+1, r.nodePrice*polishCold)
	}
}

// TestPersistingStartsAfresh marks the first route as dear, which no worm can change, on a map of few days.
func TestPersistingStartsAfresh(t *testing.T) {
	b, s := anneal.StepBudget(5e6), testmaps.Search(t, testmaps.Generated(t, "clusters", 1000, "uniform", 1))
	r := New(s, anneal.NewRandom(1), allParts())
	r.Begin(b)
	r.current.baseLoad *= 10
	before := r.Estimate()
	r.Persist(b, b, 1e-3, 1)
	if r.Estimate() > before/2 {
		t.Errorf("the estimate went only from %g to %g", before, r.Estimate())
	}
}

// TestPersistingGoesOnWhileItGainsFast has a usual time of next to nothing, and a first route with much to gain.
func TestPersistingGoesOnWhileItGainsFast(t *testing.T) {
	in := testmaps.Generated(t, "cactus", 5000, "uniform", 1)
	after := func(fastPace float64) float64 {
		b, r := anneal.StepBudget(1e6), New(testmaps.Search(t, in), anneal.NewRandom(1), allParts())
		r.Begin(b)
		r.Persist(b.Share(0.02), b, 1e-3, fastPace)
		return r.Estimate()
	}
	if stopped, went := after(1e9), after(1); went > 0.95*stopped {
		t.Errorf("the estimate is %g if it goes on, and %g if it stops", went, stopped)
	}
}

// TestASparseMapWithShortCutsStartsWithoutCare has a binary tree with a ring through its leaves, and a dead end at every fourth of those.
func TestASparseMapWithShortCutsStartsWithoutCare(t *testing.T) {
	const leaves = 2048
	var roads []graph.Road
	n := int32(2*leaves - 1)
	for v := int32(1); v < 2*leaves-1; v++ {
		roads = append(roads, graph.Road{A: v, B: (v - 1) / 2})
	}
	for i := range int32(leaves) {
		roads = append(roads, graph.Road{A: leaves - 1 + i, B: leaves - 1 + (i+1)%leaves})
		if i%4 == 0 {
			roads, n = append(roads, graph.Road{A: leaves - 1 + i, B: n}), n+1
		}
	}
	ringed := &problem.Instance{Graph: graph.New(int(n), roads), Values: graph.NewSets(int(n))}
	for in, want := range map[*problem.Instance]bool{ringed: false, testmaps.Generated(t, "holes", 5000, "uniform", 1): true} {
		var parts Parts
		parts.AddGrowth()
		parts.AddTowns()
		parts.AddCare()
		r := New(testmaps.Search(t, in), anneal.NewRandom(1), parts)
		if r.Begin(anneal.StepBudget(3e5)); r.Careful() != want {
			t.Errorf("on %d cities the start was careful: %t, want %t", in.Cities(), r.Careful(), want)
		}
	}
}
