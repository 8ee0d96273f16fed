// Package testmaps makes instances for tests, and solves tiny ones by brute force.
package testmaps

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/problem"
	"taxi/internal/workbench/gen"
)

// Generated returns an instance from the generator, with its default number of roads, or one of the families with uniform values.
func Generated(tb testing.TB, kind string, cities int, values string, seed uint64) *problem.Instance {
	tb.Helper()
	return fromSpec(tb, gen.Spec{Kind: kind, Cities: cities, Values: values, Seed: seed})
}

func fromSpec(tb testing.TB, spec gen.Spec) *problem.Instance {
	tb.Helper()
	if family, ok := families[spec.Kind]; ok {
		rng := anneal.NewRandom(spec.Seed)
		roads := shuffled(spec.Cities, family(int32(spec.Cities), rng), rng)
		return withUniformValues(FromRoads(spec.Cities, roads), rng)
	}
	prestiges, pairs, err := gen.Generate(spec)
	if err != nil {
		tb.Fatal(err)
	}
	roads, in := make([]graph.Road, len(pairs)), &problem.Instance{}
	for i, p := range pairs {
		roads[i] = graph.Road{A: p[0] - 1, B: p[1] - 1}
	}
	for _, p := range prestiges {
		in.Values = append(in.Values, int32(p))
	}
	slices.Sort(in.Values)
	in.Graph = graph.New(spec.Cities, roads)
	return in
}

// Search starts a search from a depth-first walk, with a day for each leaf but one and the least cost for a bound.
// The test fails if a report is invalid, worse than the one before, or below its bound.
func Search(tb testing.TB, in *problem.Instance) *problem.Search {
	var walk []int32
	seen, left, leaves := make([]bool, in.Cities()), in.Cities(), 0
	var visit func(v int32)
	visit = func(v int32) {
		walk, seen[v], left = append(walk, v), true, left-1
		if in.Degree(v) == 1 {
			leaves++
		}
		for _, u := range in.Near(v) {
			if seen[u] {
				continue
			}
			visit(u)
			if left > 0 {
				walk = append(walk, v)
			}
		}
	}
	visit(0)
	start := problem.Result{Answer: in.AssignAlong(walk), Bound: problem.Score{Days: max(1, leaves-1), Cost: problem.LeastCost(in.Values)}}
	last := start
	return problem.NewSearch(in, start, Follower(tb, in, &last))
}

// Follower returns a report function that verifies each result and keeps the last.
func Follower(t testing.TB, in *problem.Instance, last *problem.Result) func(problem.Result) {
	return func(r problem.Result) {
		t.Helper()
		if err := problem.Verify(in, r.Answer); err != nil {
			t.Fatal(err)
		}
		if last.Less(r.Score) || r.Less(r.Bound) || r.Bound.Less(last.Bound) {
			t.Fatalf("reported %v after %v, with the bound %v", r.Score, last.Score, r.Bound)
		}
		*last = r
	}
}

// Sample returns the statement's example.
func Sample() *problem.Instance {
	roads := []graph.Road{{A: 0, B: 1}, {A: 2, B: 5}, {A: 1, B: 3}, {A: 1, B: 2}, {A: 4, B: 1}, {A: 5, B: 0}}
	return &problem.Instance{Graph: graph.New(6, roads), Values: []int32{1, 2, 3, 4, 6, 8}}
}

// Text returns an instance as a test file.
func Text(in *problem.Instance) string {
	var text strings.Builder
	fmt.Fprintln(&text, in.Cities(), in.Roads())
	fmt.Fprintln(&text, strings.Trim(fmt.Sprint(in.Values), "[]"))
	for v := range int32(in.Cities()) {
		for _, u := range in.Near(v) {
			if u < v {
				fmt.Fprintln(&text, u+1, v+1)
			}
		}
	}
	return text.String()
}
