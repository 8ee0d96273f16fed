package main

import (
	"math"
	"slices"
	"testing"
)

// TestSequenceAgainstSlices makes random changes to a sequence and to plain slices, and compares them.
func TestSequenceAgainstSlices(t *testing.T) {
	rng := newRandom(1)
	for size := 3; size < 60; size++ {
		s := sequence{links: make(links, size+1), tree: make([]splayNode, size+1)}
		var strand, spare []int32
		var rings [][]int32
		for v := range int32(size) {
			strand = append(strand, v+1)
		}
		s.index(strand)
		s.open(strand[size-1], strand[0])
		for range 500 {
			at, last := rng.below(len(strand)), len(strand)-1
			switch op := rng.below(7); {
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
			if got := s.follow(nil, s.tail, s.other(s.tail, none)); !slices.Equal(got, strand) || s.head != got[len(got)-1] {
				t.Fatalf("strand %v with head %d, want %v", got, s.head, strand)
			}
			if at = rng.below(len(strand) - 1); !s.find(strand[at]) || s.after(strand[at]) != strand[at+1] {
				t.Fatalf("after %d comes %d in %v", strand[at], s.after(strand[at]), strand)
			}
		}
	}
}

// reopened lists a ring from a random node in a random direction.
func reopened(ring []int32, rng *random) []int32 {
	at := rng.below(len(ring))
	if ring = slices.Concat(ring[at:], ring[:at]); rng.oneIn(2) {
		slices.Reverse(ring)
	}
	return ring
}

func begunRouter(in *instance, b budget) *router {
	r := newRouter(newCore(&in.graph), float64(in.cities()), b.clock, newRandom(1))
	r.begin(b.next(0.01), b)
	return r
}

// checkRouter recounts all that a router keeps up to date.
func checkRouter(t *testing.T, r *router) {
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
		if load += fan(x.children); x.parent == none {
			load += x.load()
		} else if x.cities == 0 {
			tips++
		}
	}
	if tips != r.tips || math.Abs(load-r.load) > 1e-6*(1+load) {
		t.Fatalf("%d tips and load %g, want %d and %g", r.tips, r.load, tips, load)
	}
	if got, want := len(r.backbone())-1+len(r.hanging), r.cities()-firstNode; got != want {
		t.Fatalf("the backbone and the forest hold %d nodes of %d", got, want)
	}
	tree := r.spanningTree()
	if _, reached := tree.distances(0); len(reached) != tree.cities() || tree.roads() != tree.cities()-1 {
		t.Fatal("the route is no spanning tree")
	}
	// The model counts a day too many for an end from which a tree of the core hangs.
	if days := len(dayStarts(longestTour(&tree), tree.cities())); days > r.days() || days < r.days()-2 {
		t.Fatalf("the tour has %d days, the model %d", days, r.days())
	}
}

func TestRouterAgainstRecount(t *testing.T) {
	for _, kind := range []string{"sparse", "random", "streets", "highways", "hubs", "clusters", "cactus", "windmill"} {
		t.Run(kind, func(t *testing.T) {
			in, b := generated(t, kind, 1200, "uniform", 1), stepBudget(1e7)
			r := begunRouter(in, b)
			checkRouter(t, r)
			before := r.model()
			r.improve(b.next(0.02), b)
			if checkRouter(t, r); r.model() > before {
				t.Errorf("the model's score rose from %g to %g", before, r.model())
			}
			r.align(b.next(0.02), newSearcher(in, result{}, nil, nil).heights)
			checkRouter(t, r)
		})
	}
}

// An end that slipped from one block into another could never meet its partner.
func TestCoversCloseOnChainsOfBlocks(t *testing.T) {
	for seed := range uint64(10) {
		in, b := generated(t, "highways", 3000, "uniform", seed), stepBudget(1e7)
		r := newRouter(newCore(&in.graph), 3000, b.clock, newRandom(seed))
		r.home = r.planBlocks()
		newCover(r).close(b.next(0.02), b)
		if backbone := r.backbone(); r.loose(backbone[len(backbone)-1]) {
			t.Errorf("seed %d: the backbone is still open", seed)
		}
	}
}

func TestAligningLowersTheTrueScore(t *testing.T) {
	in, b := generated(t, "hubs", 2000, "uniform", 1), stepBudget(1e7)
	s := newSearcher(in, firstResult(in), newRandom(1), func(result) {})
	r := begunRouter(in, b)
	r.baseLoad = s.baseLoad
	r.improve(b.next(0.05), b)
	plain := s.reassign(b.next(0.03), in.assignAlong(r.tour(r.links[garage][0])))
	low := r.align(b.next(0.05), s.heights)
	if aligned := s.reassign(b.next(0.03), in.assignAlong(r.tour(low))); aligned.product() > 0.95*plain.product() {
		t.Errorf("score %v when aligned, %v when not", aligned.score, plain.score)
	}
}

// townsInARing joins random towns of 150 cities, each to the next two.
func townsInARing(count int) *instance {
	const size = 150
	rng, in := newRandom(1), &instance{}
	var roads []road
	anyIn := func(town int) int32 { return int32(town%count*size + rng.below(size)) }
	for town := range count {
		for i := range size {
			city := int32(town*size + i)
			roads = append(roads, road{city, int32(town*size + (i+1)%size)}, road{city, anyIn(town)}, road{city, anyIn(town)})
			in.values = append(in.values, city)
		}
		roads = append(roads, road{anyIn(town), anyIn(town + 1)}, road{anyIn(town), anyIn(town + 2)})
	}
	in.graph = newGraph(count*size, roads)
	return in
}

func TestTownsAreFoundOnlyWhereTheyAre(t *testing.T) {
	planned := func(in *instance) bool {
		b := stepBudget(1e5)
		return newRouter(newCore(&in.graph), 1, b.clock, newRandom(1)).planTowns(b) != nil
	}
	if planned(generated(t, "random", 5000, "uniform", 1)) || planned(generated(t, "grid", 5000, "uniform", 1)) {
		t.Error("a map with no towns got a plan")
	}
	in := townsInARing(40)
	if !planned(in) {
		t.Error("a map of towns got no plan")
	}
	if got := solved(t, in, 1e7); !got.optimal() {
		t.Errorf("a map of towns took %d days, want 1", got.days)
	}
}

func BenchmarkCoverStep(b *testing.B) {
	r := begunRouter(generated(b, "random", 100_000, "uniform", 1), stepBudget(1e8))
	r.unpark()
	c := newCover(r)
	e := end{node: c.ends[0].node}
	b.ReportAllocs()
	b.ResetTimer()
	for i := 0; i < b.N; i += stepsPerTurn {
		e.purse = purse{r.unit / 2, r.unit, 2}
		if e = c.roam(e, stepsPerTurn, r.unit*coverCold, nil, false); e.node == none {
			v, w := r.nearDefect()
			r.cut(v, w)
			e.node = v
		}
	}
}

func BenchmarkPivot(b *testing.B) {
	const size = 100_000
	s, rng := sequence{links: make(links, size+1), tree: make([]splayNode, size+1)}, newRandom(1)
	s.index(newDisjointSets(size + 1)[1:])
	s.open(size, 1)
	b.ReportAllocs()
	b.ResetTimer()
	for range b.N {
		if v := int32(1 + rng.below(size)); v != s.head && s.find(v) && s.after(v) != s.head {
			s.pivot(v)
		}
	}
}

func BenchmarkWormOf64Steps(b *testing.B) {
	budget := stepBudget(1e15)
	r := begunRouter(generated(b, "streets", 10_000, "uniform", 1), budget)
	b.ReportAllocs()
	b.ResetTimer()
	for range b.N {
		r.polishOnce(budget, byWorms+1, r.unit*polishCold)
	}
}
