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
	search(chosen, problem.NewSearch(in, start, testmaps.Follower(t, in, &start)), anneal.StepBudget(steps), anneal.NewRandom(seed))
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
	if got := solved(t, parseClean(t, strings.NewReader(string(text))), 1e6); got.Digits() != "30" || !got.Optimal() {
		t.Errorf("score %v with the bound %v, want 30 and a proof", got.Score, got.Bound)
	}
}

func TestTinyMapsMatchBruteForce(t *testing.T) {
	rng := anneal.NewRandom(7)
	for i := range 300 {
		in := testmaps.Tiny(rng)
		want := testmaps.BruteForce(in).Digits()
		if got := solved(t, in, 1e5); got.Digits() != want {
			t.Fatalf("map %d: score %v, want %v", i, got.Score, want)
		}
		// The heuristics must get there too, without the exact search behind them. How soon is a matter of luck, so a run
		// that misses is followed by a longer one.
		var got problem.Result
		for steps := int64(2e4); steps < 2e6 && (got.Walk == nil || got.Digits() != want); steps *= 2 {
			got = solved(t, in, steps, "exact", "paths")
		}
		if got.Digits() != want {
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
				if testing.Short() && cities > 60 {
					t.Skip("the larger maps take several seconds together")
				}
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

// TestAStartCostsNothing gives the search an answer that is ahead of its first route, but far from what it can reach.
func TestAStartCostsNothing(t *testing.T) {
	if testing.Short() {
		t.Skip("takes about a second")
	}
	in := testmaps.Generated(t, "random", 1000, "uniform", 1)
	start := solved(t, in, 5e5, "beam")
	if got, fresh := solvedFrom(t, in, start, 3e6, 1), solved(t, in, 3e6); got.Product() > 1.05*fresh.Product() {
		t.Errorf("score %v from a start at %v, and %v afresh", got.Score, start.Score, fresh.Score)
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
			if strings.HasPrefix(path, "taxi/internal/engine/") || slices.Contains(pkg.Imports, path) && slices.Contains([]string{"os", "flag", "taxi/internal/files", "taxi/internal/cli", "taxi/internal/edition"}, path) {
				t.Errorf("%s imports %s", folder, path)
			}
		}
	}
}

// TestSweepsLieOnTheNarrowGaps has a necklace for one half of its map, and nearly all the least cost at the high end of its values.
// Whichever end the router begins at, only the other half should lie there.
func TestSweepsLieOnTheNarrowGaps(t *testing.T) {
	in := testmaps.Generated(t, "joined", 2000, "skewed", 1)
	for seed := range uint64(6) {
		if got := solvedFrom(t, in, firstResult(in), 2e6, seed, "surplus"); got.Cost > got.Bound.Cost*3/2 {
			t.Errorf("seed %d: cost %d, and the least is %d", seed, got.Cost, got.Bound.Cost)
		}
	}
}
