package main

import (
	"math"
	"slices"
	"strings"
	"testing"

	"taxi/internal/testmaps"
)

// TestEachStageWinsItsShowcase runs the search with a stage and without it. Each seed makes another map and another search.
// A result counts by how far it is above its bound, so a stage may win by proving a higher one.
func TestEachStageWinsItsShowcase(t *testing.T) {
	seeds := []uint64{1, 2, 3}
	for _, s := range stages {
		t.Run(s.name, func(t *testing.T) {
			at := slices.IndexFunc(testmaps.Showcases, func(c testmaps.Showcase) bool { return c.Stage == s.name })
			if at < 0 {
				t.Fatal("the stage has no row in testmaps.Showcases")
			}
			if testing.Short() {
				t.Skip("takes about a second")
			}
			t.Parallel()
			c, margin := testmaps.Showcases[at], 1.0
			off := strings.FieldsFunc(c.Off, func(r rune) bool { return r == ',' })
			for _, seed := range seeds {
				in := c.Instance(t, seed)
				with := solvedFrom(t, in, firstResult(in), c.Steps, seed, off...)
				without := solvedFrom(t, in, firstResult(in), c.Steps, seed, append(off, c.Stage)...)
				ratio := without.Product() / without.Bound.Product() / (with.Product() / with.Bound.Product())
				t.Logf("seed %d: %.3f", seed, ratio)
				margin *= math.Pow(ratio, 1/float64(len(seeds)))
			}
			if margin < c.Margin {
				t.Errorf("it wins by a factor of %.3f, want %v", margin, c.Margin)
			}
		})
	}
}
