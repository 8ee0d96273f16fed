package springs

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"taxi/internal/graph"
	"taxi/internal/workbench/gen"
)

func generated(t *testing.T, kind string, cities int) *graph.Graph {
	t.Helper()
	_, pairs, err := gen.Generate(gen.Spec{Kind: kind, Cities: cities, Values: "equal", Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	var roads []graph.Road
	for _, pair := range pairs {
		roads = append(roads, graph.Road{A: pair[0] - 1, B: pair[1] - 1})
	}
	g := graph.New(cities, roads)
	return &g
}

func TestCitiesStayApart(t *testing.T) {
	for _, kind := range []string{"path", "star", "tree", "complete", "hubs", "layers"} {
		places := Place(generated(t, kind, 40))
		for a, p := range places {
			for b, q := range places[:a] {
				if !(length(p-q) > 0.05) {
					t.Fatalf("%s: cities %d and %d are at %v and %v", kind, a, b, p, q)
				}
			}
		}
	}
}

func TestGridLiesFlatAndRepeats(t *testing.T) {
	g := generated(t, "grid", 400)
	places := Place(g)
	if count := crossings(g, places); count > 0 || math.Abs(medianRoad(g, places)-1) > 1e-9 {
		t.Errorf("%d crossings, median road %v", count, medianRoad(g, places))
	}
	if !slices.Equal(places, Place(g)) {
		t.Error("a second call gave other places")
	}
}

func TestQuadtreeIsCloseToThePlainSum(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	places := []complex128{1, 1} // two that no halving parts
	for range 500 {
		places = append(places, complex(random.NormFloat64(), random.NormFloat64()))
	}
	var tree quadtree
	tree.build(places)
	var wrong, all float64
	for _, p := range places {
		var want complex128
		for _, q := range places {
			if p != q {
				want += scaled(p-q, math.Pow(length(p-q), -3))
			}
		}
		got, _ := tree.push(p)
		wrong, all = wrong+length(got-want), all+length(want)
	}
	if !(wrong < 0.05*all) {
		t.Errorf("the forces are out by %.1f%%", 100*wrong/all)
	}
}
