package main

import (
	"fmt"
	"go/build"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"taxi/internal/anneal"
	"taxi/internal/problem"
	"taxi/internal/testmaps"
	"taxi/internal/workbench/gen"
)

// solvedFrom searches with no safety net, so that a panic or a bad answer fails the test.
func solvedFrom(t *testing.T, in *problem.Instance, start problem.Result, steps int64, seed uint64, off ...string) problem.Result {
	t.Helper()
	chosen, err := stagesWithout(off)
	if err != nil {
		t.Fatal(err)
	}
	search(chosen, problem.NewSearch(in, start, testmaps.Follower(t, in, &start)), anneal.StepBudget(steps), anneal.NewRandom(seed), nil)
	return start
}

func solved(t *testing.T, in *problem.Instance, steps int64, off ...string) problem.Result {
	t.Helper()
	return solvedFrom(t, in, firstResult(in), steps, 1, off...)
}

func TestSampleIsSolvedAndProven(t *testing.T) {
	text, err := os.ReadFile("testdata/sample.in")
	if err != nil {
		t.Fatal(err)
	}
	if got := solved(t, parseClean(t, strings.NewReader(string(text))), 1e6); got.String() != "30" || !got.Optimal() {
		t.Errorf("score %v with the bound %v, want 30 and a proof", got.Score, got.Bound)
	}
}

func TestTinyMapsMatchBruteForce(t *testing.T) {
	rng := anneal.NewRandom(7)
	for i := range 300 {
		in := testmaps.Tiny(rng)
		want := testmaps.BruteForce(in).String()
		if got := solved(t, in, 1e5); got.String() != want {
			t.Fatalf("map %d: score %v, want %v", i, got.Score, want)
		}
		// The heuristics must get there too, without the exact search behind them.
		if got := solved(t, in, 5e4, "exact", "paths"); got.String() != want {
			t.Fatalf("map %d: the heuristics score %v, want %v", i, got.Score, want)
		}
	}
}

func TestEveryShapeGetsValidAnswers(t *testing.T) {
	spreads := gen.Spreads()
	for i, kind := range gen.Kinds() {
		for j, cities := range []int{9, 60, 300, 900} {
			values := spreads[(i+3*j)%len(spreads)]
			t.Run(fmt.Sprint(kind, "-", cities, "-", values), func(t *testing.T) {
				t.Parallel()
				in := testmaps.Generated(t, kind, cities, values, uint64(i))
				first := firstResult(in)
				// The smaller budgets run out in the middle of one stage or another.
				for _, steps := range []int64{1, 300, 1e4} {
					solved(t, in, steps)
				}
				if got := solved(t, in, int64(15e4+5*in.Roads())); cities >= 300 && !got.Optimal() && !got.Less(first.Score) {
					t.Errorf("score %v is no better than the depth-first answer", got.Score)
				}
			})
		}
	}
}

// TestEachStageEarnsItsKeep gives each stage a map on which the search stays above the ceiling without that stage.
// A ceiling lies between the scores with and without it, at seed 1. At these small budgets some stages gain no more than
// seeds differ by, so a change that only reshuffles the search may call for measuring both scores again.
func TestEachStageEarnsItsKeep(t *testing.T) {
	slack := 1.0
	if fusesArithmetic(1+0x1p-30, 1-0x1p-30, -1) {
		slack = 2 // other roundings are as good as another seed
	}
	for _, c := range []struct {
		stage, kind string
		cities      int
		values      string
		steps       int64
		ceiling     float64
	}{
		{"path finder", "bricks", 5000, "uniform", 3e6, 2e7},
		{"an answer before any route", "hubs", 5000, "uniform", 1e3, 1e13},
		{"router", "clusters", 6000, "consecutive", 4e6, 4e5},
		{"trades", "geometric", 3000, "uniform", 2e6, 4e9},
		{"persisting", "geometric", 400, "consecutive", 3e6, 8450},
		{"aligning", "streets", 10000, "uniform", 3e6, 6.8e9},
		{"sweeps", "layers", 1000, "uniform", 1e6, 6.1e8},
		{"samples of the sweeps", "layers", 150, "uniform", 3e6, 2.4e9},
		{"ears", "band", 30000, "uniform", 5e6, 2e8},
		{"shuttle", "fivehubs", 500, "uniform", 1e6, 5.4e13},
		{"whole runs of the beam", "random", 500, "uniform", 3e6, 3.02e9},
		{"windows of the beam", "streets", 600, "uniform", 8e6, 7.65e9},
		{"samples of the beam", "hubs", 190, "uniform", 3e6, 1.95e10},
		{"layout", "tree", 2000, "uniform", 1e6, 1e12},
		{"layout in sections", "sparse", 30000, "consecutive", 6e6, 9.1e8},
		{"time to lay out huge bushes", "cactus", 100000, "narrow", 2e7, 4e12},
		{"stretches", "highways", 600, "consecutive", 2e6, 2.1e5},
		{"windows of the joint search", "band", 3000, "consecutive", 4e6, 3.07e4},
		{"pool", "sparse", 100, "uniform", 3e6, 2.86e10},
		{"folding", "hubs", 60, "uniform", 2e6, 9e9},
		{"new ends", "hubs", 40, "uniform", 15e5, 1.2e10},
	} {
		t.Run(c.stage, func(t *testing.T) {
			t.Parallel()
			if got := solved(t, testmaps.Generated(t, c.kind, c.cities, c.values, 1), c.steps); got.Product() > slack*c.ceiling {
				t.Errorf("score %.4g, want at most %.4g", got.Product(), slack*c.ceiling)
			}
		})
	}
}

// fusesArithmetic takes x and y whose product rounds to -z, and tells whether the compiler skips that rounding, as it
// does on arm64.
//
//go:noinline
func fusesArithmetic(x, y, z float64) bool { return x*y+z != 0 }

func TestLeastDaysAreProven(t *testing.T) {
	// Of the 495 cities that lie between five hubs, the first day reaches six, and each later day five new ones.
	if got := solved(t, testmaps.Generated(t, "fivehubs", 500, "uniform", 1), 1e4); got.Bound.Days != 99 {
		t.Errorf("a bound of %d days, want 99", got.Bound.Days)
	}
}

func TestHamiltonianPathsAreFound(t *testing.T) {
	for _, kind := range []string{"planted", "cubic", "grid", "cliques", "smallworld", "path"} {
		if got := solved(t, testmaps.Generated(t, kind, 3000, "uniform", 1), 2e7); got.Days != 1 || !got.Optimal() {
			t.Errorf("%s: %d days and score %v, want 1 and %v", kind, got.Days, got.Score, got.Bound)
		}
	}
}

func TestSameStepsGiveSameAnswer(t *testing.T) {
	for _, cities := range []int{50, 1500} {
		in := testmaps.Generated(t, "streets", cities, "uniform", 1)
		a, b := solved(t, in, 5e5), solved(t, in, 5e5)
		if !slices.Equal(a.Walk, b.Walk) || !slices.Equal(a.Prestige, b.Prestige) {
			t.Errorf("%d cities: two runs differ, with scores %v and %v", cities, a.Score, b.Score)
		}
	}
}

func TestSearchGoesOnFromAGivenAnswer(t *testing.T) {
	for _, kind := range []string{"tree", "streets", "hubs"} {
		in := testmaps.Generated(t, kind, 1500, "uniform", 1)
		start := solved(t, in, 1e5)
		if got := solvedFrom(t, in, start, 1e6, 2); !got.Less(start.Score) {
			t.Errorf("%s: score %v from a start at %v", kind, got.Score, start.Score)
		}
	}
}

// TestEnginesStandAlone keeps the arrows pointing one way: only the root may know more than one engine.
func TestEnginesStandAlone(t *testing.T) {
	engines, err := filepath.Glob("internal/engine/*")
	if err != nil || len(engines) == 0 {
		t.Fatal("found no engines", err)
	}
	for _, folder := range engines {
		pkg, err := build.ImportDir(folder, 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, path := range slices.Concat(pkg.Imports, pkg.TestImports, pkg.XTestImports) {
			if strings.HasPrefix(path, "taxi/internal/engine/") || slices.Contains(pkg.Imports, path) && slices.Contains([]string{"os", "flag", "taxi/internal/files", "taxi/internal/cli"}, path) {
				t.Errorf("%s imports %s", folder, path)
			}
		}
	}
}
