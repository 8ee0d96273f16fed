package router

import (
	"slices"
	"testing"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/problem"
	"taxi/internal/testmaps"
)

// joinedTowns makes random towns of 150 cities, and a road from each to every town that is named for it.
func joinedTowns(count int, seed uint64, neighbours func(town int) []int) *problem.Instance {
	const size = 150
	rng := anneal.NewRandom(seed)
	var roads []graph.Road
	anyIn := func(town int) int32 { return int32(town%count*size + rng.Below(size)) }
	gates := map[int32]bool{}
	newGate := func(town int) int32 { // no path could enter and leave a town by the same gate
		for {
			if city := anyIn(town); !gates[city] {
				gates[city] = true
				return city
			}
		}
	}
	for town := range count {
		for i := range size {
			city := int32(town*size + i)
			roads = append(roads, graph.Road{A: city, B: int32(town*size + (i+1)%size)}, graph.Road{A: city, B: anyIn(town)}, graph.Road{A: city, B: anyIn(town)})
		}
		for _, other := range neighbours(town) {
			roads = append(roads, graph.Road{A: newGate(town), B: newGate(other)})
		}
	}
	in := &problem.Instance{Graph: graph.New(count*size, roads)}
	for city := range int32(count * size) {
		in.Values = append(in.Values, city)
	}
	return in
}

func TestTownsAreFoundOnlyWhereTheyAre(t *testing.T) {
	planned := func(in *problem.Instance) bool {
		b := anneal.StepBudget(1e5)
		return planTowns(newRoute(newCore(&in.Graph, allParts()), 1, b.Clock, anneal.NewRandom(1)), b) != nil
	}
	if planned(testmaps.Generated(t, "random", 5000, "uniform", 1)) || planned(testmaps.Generated(t, "grid", 5000, "uniform", 1)) {
		t.Error("a map with no towns got a plan")
	}
	in := joinedTowns(40, 1, func(town int) []int { return []int{town + 1, town + 2} })
	if !planned(in) {
		t.Error("a map of towns got no plan")
	}
	b := anneal.StepBudget(1e7)
	r := New(testmaps.Search(t, in), anneal.NewRandom(1), allParts())
	r.Begin(b)
	r.Improve(b, 0.35)
	if got := r.Answer(); got.Days != 1 {
		t.Errorf("a map of towns took %d days, want 1", got.Days)
	}
}

// TestAPlanSurvivesTheClosing uses towns so sparse that many cannot be covered by rings. Their loose ends must stay at home.
func TestAPlanSurvivesTheClosing(t *testing.T) {
	for seed := range uint64(3) {
		in := testmaps.Showcase{Kind: "clusters", Cities: 8000, Roads: 13_000, Values: "uniform"}.Instance(t, seed)
		b := anneal.StepBudget(1e7)
		s := newSearch(newRoute(newCore(&in.Graph, allParts()), float64(in.Cities()), b.Clock, anneal.NewRandom(seed)))
		s.town = planTowns(s.route, b.Share(0.01))
		s.home = s.town
		plan := slices.Clone(s.Rings)
		for v := int32(firstNode); int(v) < s.Cities(); v++ {
			if isGate := !s.Unlinked(v); s.Loose(v) && s.holdsUpPlan(v) != isGate {
				t.Fatalf("seed %d: node %d with the links %v holds up the plan: %v", seed, v, s.Rings[v], !isGate)
			}
		}
		s.pair(b)
		newRoamer(s.route).close(b.Share(0.1), b)
		planned, cut := 0, 0
		for v := int32(firstNode); int(v) < s.Cities(); v++ {
			for _, u := range plan[v] {
				if u > v {
					planned++
					if !slices.Contains(s.Rings[v][:], u) {
						cut++
					}
				}
			}
		}
		if planned == 0 || cut > 0 {
			t.Errorf("seed %d: %d of %d planned roads were cut", seed, cut, planned)
		}
	}
}

// TestAChainOfTownsHangsAsOnePath has three chains of towns that meet in one. The walk can take two, and the third costs a day.
func TestAChainOfTownsHangsAsOnePath(t *testing.T) {
	const chains, length = 3, 5
	for seed := range uint64(3) {
		in := joinedTowns(1+chains*length, seed, func(town int) []int { return []int{max(0, town-chains)} })
		b := anneal.StepBudget(1e8)
		r := New(testmaps.Search(t, in), anneal.NewRandom(seed), allParts())
		before := r.Begin(b).Days
		saved := r.Rotate(b)
		checkRouter(t, r.current)
		if after := r.Answer().Days; !saved || after != 2 {
			t.Errorf("seed %d: rotations took the days from %d to %d and reported %v, want 2 and true", seed, before, after, saved)
		}
	}
}
