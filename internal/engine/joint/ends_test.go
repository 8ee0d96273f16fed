package joint

import (
	"testing"

	"taxi/internal/anneal"
	"taxi/internal/problem"
	"taxi/internal/testmaps"
)

func TestNewEndsKeepTheAnswerValid(t *testing.T) {
	rng := anneal.NewRandom(1)
	for _, kind := range []string{"sparse", "hubs", "streets", "cactus"} {
		for _, cities := range []int{6, 60} {
			in := testmaps.Generated(t, kind, cities, "uniform", 1)
			a, ends := testmaps.Search(t, in).Best.Answer, map[int32]bool{}
			for range 200 {
				a = withNewEnd(a, rng)
				if err := problem.Verify(in, a); err != nil {
					t.Fatalf("%s, %d cities: %v", kind, cities, err)
				}
				ends[a.Walk[len(a.Walk)-1]] = true
			}
			if 3*len(ends) < cities {
				t.Errorf("%s: only %d of %d cities became an end", kind, len(ends), cities)
			}
		}
	}
}
