package forcing

import (
	"slices"
	"testing"

	"taxi/internal/anneal"
	"taxi/internal/graph"
)

// planted returns the roads of a small map, and a Hamiltonian path that is hidden in it.
func planted(rng *anneal.Random) (*Roads, []int32) {
	path := []int32(graph.NewSets(3 + rng.Below(14)))
	rng.Shuffle(path)
	var roads []graph.Road
	for i := 1; i < len(path); i++ {
		roads = append(roads, graph.Road{A: path[i-1], B: path[i]})
	}
	for range rng.Below(2 * len(path)) {
		roads = append(roads, graph.Road{A: rng.Pick(path), B: rng.Pick(path)})
	}
	g := graph.New(len(path), roads)
	return New(&g, &anneal.Clock{}), path
}

// TestTrueFactsForceOnlyTrueOnes tells the facts of a hidden path in random order.
func TestTrueFactsForceOnlyTrueOnes(t *testing.T) {
	rng := anneal.NewRandom(1)
	for range 2000 {
		r, path := planted(rng)
		onPath := func(arc int32) bool {
			apart := slices.Index(path, r.To[arc]) - slices.Index(path, r.To[r.twin[arc]])
			return apart == 1 || apart == -1
		}
		inner := slices.Clone(path[1 : len(path)-1])
		rng.Shuffle(inner)
		for _, v := range inner {
			holds := true
			switch arc := int32(rng.Below(len(r.To))); {
			case r.State[arc] != Free:
			case onPath(arc):
				holds = r.Take(arc)
			default:
				r.Drop(arc)
			}
			if !holds || !r.Require(v) {
				t.Fatalf("%v: the rules deny the path %v", *r.Graph, path)
			}
		}
		for arc, state := range r.State {
			if state != Free && (state == Taken) != onPath(int32(arc)) {
				t.Fatalf("%v with the path %v: arc %d has state %d", *r.Graph, path, arc, state)
			}
		}
	}
}

// recount checks the counts against the roads' states, and that no rule has more to say.
func recount(t *testing.T, r *Roads) {
	t.Helper()
	runs := graph.NewSets(r.Cities())
	for v := range int32(r.Cities()) {
		var count [3]int
		for arc := r.First[v]; arc < r.First[v+1]; arc++ {
			count[r.State[arc]]++
			if u := r.To[arc]; r.State[arc] == Taken && v < u && !runs.Unite(v, u) {
				t.Fatalf("%v: the states %v close a ring", *r.Graph, r.State)
			}
		}
		used, left := count[Taken], count[Taken]+count[Free]
		settled := used <= 2 && (used < 2 || left == 2) && (!r.cities[v].inner || left > 2 || used == 2)
		if r.Used(v) != used || r.Left(v) != left || !settled {
			t.Fatalf("%v: city %d is %+v, with %d roads taken and %d left", *r.Graph, v, r.cities[v], used, left)
		}
	}
	for arc, state := range r.State {
		ends := r.endsOf(int32(arc))
		if state != r.State[r.twin[arc]] || state == Free && runs.Find(ends[0]) == runs.Find(ends[1]) {
			t.Fatalf("%v: in the states %v, arc %d differs from its twin or could close a ring", *r.Graph, r.State, arc)
		}
	}
}

// TestRulesAndUndoAgainstRecount makes random changes. It undoes those that fail, and some that do not.
func TestRulesAndUndoAgainstRecount(t *testing.T) {
	rng, failures := anneal.NewRandom(1), 0
	for range 1000 {
		r, path := planted(rng)
		for range 2 * len(path) {
			mark, states, cities := r.Mark(), slices.Clone(r.State), slices.Clone(r.cities)
			holds := true
			if arc, v := int32(rng.Below(len(r.To))), rng.Pick(path); r.State[arc] == Free && rng.OneIn(2) {
				holds = r.Take(arc)
			} else if !r.cities[v].inner {
				holds = r.Require(v)
			}
			if holds {
				recount(t, r)
			} else {
				failures++
			}
			if holds && !rng.OneIn(4) {
				continue
			}
			if r.Undo(mark); !slices.Equal(r.State, states) || !slices.Equal(r.cities, cities) {
				t.Fatalf("%v: undone to %v and %v, want %v and %v", *r.Graph, r.State, r.cities, states, cities)
			}
		}
	}
	if failures == 0 {
		t.Error("no change ever failed")
	}
}

// TestTiedEndsTakeOneRoadAndStayApart works on five cities that are all joined, with the ends 0 and 1.
func TestTiedEndsTakeOneRoadAndStayApart(t *testing.T) {
	var roads []graph.Road
	for v := range int32(5) {
		for u := range v {
			roads = append(roads, graph.Road{A: u, B: v})
		}
	}
	g := graph.New(5, roads)
	r := New(&g, &anneal.Clock{})
	arc := func(v, u int32) int32 { return g.First[v] + int32(slices.Index(g.Near(v), u)) }
	r.Tie(0, 1)
	if !r.Take(arc(0, 2)) {
		t.Fatal("the first end cannot take a road")
	}
	if r.State[arc(0, 3)] != Dropped || r.State[arc(2, 1)] != Dropped || r.State[arc(2, 3)] != Free {
		t.Errorf("states %v, want the end's other roads and the short cut to the last end dropped", r.State)
	}
}
