package problem

import (
	"slices"
	"testing"

	"taxi/internal/graph"
)

// TestRestJoinsEitherWay opens a path of six cities, with a leaf on the second, up to its third city.
func TestRestJoinsEitherWay(t *testing.T) {
	roads := []graph.Road{{A: 0, B: 1}, {A: 1, B: 2}, {A: 2, B: 3}, {A: 3, B: 4}, {A: 4, B: 5}, {A: 1, B: 6}}
	in := &Instance{Graph: graph.New(7, roads), Values: []int32{0, 1, 3, 6, 10, 15, 21}}
	for falling, want := range map[bool][]int32{false: {0, 1, 6, 10, 15, 21, 3}, true: {21, 15, 6, 3, 1, 0, 10}} {
		rest, connected := in.Rest(Opening{Walk: []int32{0, 1, 6, 1, 2}, Order: []int32{0, 1, 6}, Falling: falling})
		if !connected || !slices.IsSorted(rest.Values) {
			t.Fatalf("connected is %v, with the values %v", connected, rest.Values)
		}
		walk := graph.LongestTour(&rest.Graph) // the rest is a path, and this drives it from its far end
		for _, part := range []Answer{rest.AssignAlong(walk), rest.AssignAlong(graph.NewSets(rest.Cities()))} {
			got, ok := rest.Join(part)
			if !ok || Verify(in, got) != nil || !slices.Equal(got.Prestige, want) {
				t.Errorf("joined is %v, with the prestiges %v; want %v", ok, got.Prestige, want)
			}
		}
	}
	if _, connected := in.Rest(Opening{Walk: []int32{0, 1, 2}, Order: []int32{0, 1}}); connected {
		t.Error("a rest without a way to the leaf counts as connected")
	}
}
