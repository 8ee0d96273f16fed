package beam

import (
	"math"
	"testing"

	"taxi/internal/anneal"
	"taxi/internal/graph"
)

// exactCount tries every use of every road, and sums the weights of the ways that each node allows.
func exactCount(w *network, roads []graph.Road) (count float64) {
	for uses := range 1 << (2 * len(roads)) {
		n := len(w.sites)
		backbone, parents, children := make([]int, n), make([]int, n), make([]int, n)
		for i, r := range roads {
			switch uses >> (2 * i) & 3 {
			case 1:
				backbone[r.A]++
				backbone[r.B]++
			case 2:
				parents[r.A]++
				children[r.B]++
			case 3:
				parents[r.B]++
				children[r.A]++
			}
		}
		weight := 1.0
		for v, s := range w.sites {
			wanted := 2
			for _, end := range []int32{w.head, w.last} {
				if int(end) == v {
					wanted--
				}
			}
			switch {
			case w.tallies[v].sum == 0 || backbone[v] == wanted && parents[v] == 0:
			case wanted < 2 || backbone[v] > 0 || parents[v] != 1:
				weight = 0
			case children[v] == 0:
				weight *= float64(s.hang * s.tip)
			default:
				weight *= float64(s.hang)
			}
		}
		count += weight
	}
	return count
}

// TestCountIsExactOnTrees checks the count that the updates keep, at first and after the head has moved on.
func TestCountIsExactOnTrees(t *testing.T) {
	rng := anneal.NewRandom(1)
	for range 200 {
		// City 0 is the head, and has no road but that to city 1.
		n, roads := 3+rng.Below(5), []graph.Road{{A: 0, B: 1}}
		for v := 2; v < n; v++ {
			roads = append(roads, graph.Road{A: int32(v), B: int32(1 + rng.Below(v-1))})
		}
		g := graph.New(n, roads)
		w := newNetwork(&g, int32(2+rng.Below(n-2)), &anneal.Clock{})
		w.head = 0
		for v := range w.sites {
			w.sites[v].hang, w.sites[v].tip = float32(rng.Between(0.2, 1)), float32(rng.Between(0.2, 1))
		}
		w.logCount = -float64(len(roads)) * math.Log(roadSum(&w.messages[0], &w.messages[0]))
		check := func(roads []graph.Road) {
			t.Helper()
			for range 2 * n {
				for v := range int32(n) {
					if w.tallies[v].sum > 0 {
						w.update(v, 0)
					}
				}
			}
			w.propagate(0, 0)
			if got, want := w.logCount, math.Log(exactCount(w, roads)); math.Abs(got-want) > 1e-3 {
				t.Fatalf("roads %v from %d to %d: the count's logarithm is %g, want %g", roads, w.head, w.last, got, want)
			}
		}
		check(roads)

		w.scale(7) // as a state leaves it that dies in the middle of its step
		w.resume(w.beliefs, w.logCount)
		w.remove(0, 0)
		w.head = 1
		check(roads[1:])
	}
}

func TestFadeIsCloseToExp(t *testing.T) {
	for x := 0.0; x < 30; x += 0.25 {
		if got := float64(fade(float32(x))); math.Abs(got-math.Exp(-x)) > 0.01 {
			t.Errorf("fade(%g) = %g", x, got)
		}
	}
}
