package paths

import (
	"testing"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/problem"
	"taxi/internal/testmaps"
)

// finds reports whether the finder gets a map down to one day. Each answer is verified on the way.
func finds(t *testing.T, in *problem.Instance, steps int64) bool {
	s, b, parts := testmaps.Search(t, in), anneal.StepBudget(steps), Parts{}
	parts.AddTowns()
	New(s, b.Clock, anneal.NewRandom(1), parts).Find(b)
	return s.Best.Days == 1
}

// hasPath tries every way on from a city.
func hasPath(g *graph.Graph, v int32, seen uint) bool {
	seen |= 1 << v
	for _, u := range g.Near(v) {
		if seen&(1<<u) == 0 && hasPath(g, u, seen) {
			return true
		}
	}
	return seen == 1<<g.Cities()-1
}

func TestAgainstBruteForce(t *testing.T) {
	rng, with := anneal.NewRandom(1), 0
	for range 1000 {
		n := 4 + rng.Below(10)
		var roads []graph.Road
		for v := 1; v < n; v++ {
			roads = append(roads, graph.Road{A: int32(v), B: int32(rng.Below(v))})
		}
		for range rng.Below(2 * n) {
			roads = append(roads, graph.Road{A: int32(rng.Below(n)), B: int32(rng.Below(n))})
		}
		in, want := testmaps.FromRoads(n, roads), false
		for v := range int32(n) {
			want = want || hasPath(&in.Graph, v, 0)
		}
		if want {
			with++
		}
		if got := finds(t, in, 1e4); got != want {
			t.Errorf("found a path: %v, want %v, with the roads %v", got, want, roads)
		}
	}
	if with < 200 || with > 800 {
		t.Errorf("%d maps of 1000 had a path, which tests one side too little", with)
	}
}

func TestHardFamilies(t *testing.T) {
	for _, kind := range []string{"bricks", "petersen", "sheehan", "outerplanar", "cubic", "planted"} {
		if !finds(t, testmaps.Generated(t, kind, 1000, "uniform", 1), 1e7) {
			t.Errorf("%s: no path was found", kind)
		}
	}
}

// TestNestedTriangles blows each city of a tetrahedron up into a triangle, five times over.
func TestNestedTriangles(t *testing.T) {
	n, roads := int32(4), []graph.Road{{A: 0, B: 1}, {A: 0, B: 2}, {A: 0, B: 3}, {A: 1, B: 2}, {A: 1, B: 3}, {A: 2, B: 3}}
	for range 5 {
		used := make([]int32, n)
		for i, r := range roads {
			roads[i] = graph.Road{A: 3*r.A + used[r.A], B: 3*r.B + used[r.B]}
			used[r.A]++
			used[r.B]++
		}
		n *= 3
		for v := range n {
			roads = append(roads, graph.Road{A: v, B: v - v%3 + (v+1)%3})
		}
	}
	in := testmaps.FromRoads(int(n), roads)
	if left := New(testmaps.Search(t, in), &anneal.Clock{}, anneal.NewRandom(1), Parts{}).networks[1].Cities() - firstNode; left > 4 {
		t.Errorf("%d nodes are left after shrinking", left)
	}
	if !finds(t, in, 1e5) {
		t.Error("no path was found")
	}
}

// TestPriceAgainstRecount lets attacks change a cover, and compares the price from the touched nodes with a new snapshot.
func TestPriceAgainstRecount(t *testing.T) {
	checked := 0
	for seed := range uint64(60) {
		f := New(testmaps.Search(t, testmaps.Generated(t, "cubic", 2000, "equal", seed)), &anneal.Clock{}, anneal.NewRandom(seed), Parts{})
		f.begin(anneal.StepBudget(1e9))
		m := f.merger
		for m.snapshot(); len(m.pieces) > 1 && checked < 100*int(seed+1); checked++ {
			old := append([]piece(nil), m.pieces...)
			var hashes []uint32
			for _, p := range old {
				hashes = append(hashes, m.hash(p.first, p.end))
			}
			for range 3 {
				if m.attack(old[m.rng.Below(len(old))]) {
					break
				}
			}
			got, want := m.price(), 0
			m.snapshot()
			for _, hash := range hashes {
				want -= m.priceOf(hash)
			}
			for _, p := range m.pieces {
				want += m.priceOf(m.hash(p.first, p.end))
			}
			if len(m.pieces) == 1 {
				want = solved
			}
			if got != want {
				t.Fatalf("seed %d: the price is %d, want %d", seed, got, want)
			}
		}
	}
	if checked < 50 {
		t.Errorf("only %d prices were checked", checked)
	}
}
