package main

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"taxi/internal/workbench/gen"
)

// generated returns an instance from the generator, with its default number of roads.
func generated(tb testing.TB, kind string, cities int, values string, seed uint64) *instance {
	tb.Helper()
	prestiges, pairs, err := gen.Generate(gen.Spec{Kind: kind, Cities: cities, Values: values, Seed: seed})
	if err != nil {
		tb.Fatal(err)
	}
	roads, in := make([]road, len(pairs)), &instance{}
	for i, p := range pairs {
		roads[i] = road{p[0] - 1, p[1] - 1}
	}
	for _, p := range prestiges {
		in.values = append(in.values, int32(p))
	}
	slices.Sort(in.values)
	in.graph = newGraph(cities, roads)
	return in
}

// follower returns a report function that verifies each result and keeps the last.
func follower(t *testing.T, in *instance, last *result) func(result) {
	return func(r result) {
		t.Helper()
		if err := verifyAnswer(in, r.answer); err != nil {
			t.Fatal(err)
		}
		if last.less(r.score) || r.less(r.bound) {
			t.Fatalf("reported %v after %v, with the bound %v", r.score, last.score, r.bound)
		}
		*last = r
	}
}

// solvedFrom searches with no safety net, so that a panic or a bad answer fails the test.
func solvedFrom(t *testing.T, in *instance, start result, steps int64, seed uint64) result {
	t.Helper()
	search(in, start, stepBudget(steps), newRandom(seed), follower(t, in, &start))
	return start
}

func solved(t *testing.T, in *instance, steps int64) result {
	t.Helper()
	return solvedFrom(t, in, firstResult(in), steps, 1)
}

func TestSampleIsSolvedAndProven(t *testing.T) {
	text, err := os.ReadFile("testdata/sample.in")
	if err != nil {
		t.Fatal(err)
	}
	if got := solved(t, parseClean(t, strings.NewReader(string(text))), 1e6); got.String() != "30" || !got.optimal() {
		t.Errorf("score %v with the bound %v, want 30 and a proof", got.score, got.bound)
	}
}

func TestTinyMapsMatchBruteForce(t *testing.T) {
	rng := newRandom(7)
	for i := range 300 {
		in := tinyInstance(rng)
		want := bruteForce(in).String()
		if got := solved(t, in, 1e5); got.String() != want {
			t.Fatalf("map %d: score %v, want %v", i, got.score, want)
		}
		// The heuristics must get there too, without the exact search behind them.
		got := firstResult(in)
		newSearcher(in, got, newRandom(1), follower(t, in, &got)).explore(stepBudget(5e4))
		if got.String() != want {
			t.Fatalf("map %d: the heuristics score %v, want %v", i, got.score, want)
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
				in := generated(t, kind, cities, values, uint64(i))
				first := firstResult(in)
				// The smaller budgets run out in the middle of one stage or another.
				for _, steps := range []int64{1, 300, 1e4} {
					solved(t, in, steps)
				}
				if got := solved(t, in, int64(15e4+5*in.roads())); cities >= 300 && !got.optimal() && !got.less(first.score) {
					t.Errorf("score %v is no better than the depth-first answer", got.score)
				}
			})
		}
	}
}

func TestHamiltonianPathsAreFound(t *testing.T) {
	for _, kind := range []string{"planted", "cubic", "grid", "cliques", "smallworld", "path"} {
		if got := solved(t, generated(t, kind, 3000, "uniform", 1), 2e7); got.days != 1 || !got.optimal() {
			t.Errorf("%s: %d days and score %v, want 1 and %v", kind, got.days, got.score, got.bound)
		}
	}
}

func TestSameStepsGiveSameAnswer(t *testing.T) {
	for _, cities := range []int{50, 1500} {
		in := generated(t, "streets", cities, "uniform", 1)
		a, b := solved(t, in, 5e5), solved(t, in, 5e5)
		if !slices.Equal(a.walk, b.walk) || !slices.Equal(a.prestige, b.prestige) {
			t.Errorf("%d cities: two runs differ, with scores %v and %v", cities, a.score, b.score)
		}
	}
}

func TestSearchGoesOnFromAGivenAnswer(t *testing.T) {
	for _, kind := range []string{"tree", "streets", "hubs"} {
		in := generated(t, kind, 1500, "uniform", 1)
		start := solved(t, in, 3e5)
		if got := solvedFrom(t, in, start, 1e6, 2); !got.less(start.score) {
			t.Errorf("%s: score %v from a start at %v", kind, got.score, start.score)
		}
	}
}

func TestScoresCompareExactlyPast64Bits(t *testing.T) {
	low, high := score{100_000, 1 << 60}, score{100_000, 1<<60 + 1}
	if !low.less(high) || high.less(low) || low.less(low) || !(score{1, 1 << 63}).less(low) {
		t.Error("wrong order")
	}
	if got, want := low.String(), "115292150460684697600000"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestSchedulerFavoursWhatGains(t *testing.T) {
	b := stepBudget(1e6)
	s := newScheduler(3, b)
	var turns [3]int
	for !b.over() {
		way := s.next()
		turns[way]++
		b.spend(1e5)
		s.record(float64(way / 2))
	}
	if turns[2] < 5*turns[0] || turns[0] < 50 || turns[1] < 50 {
		t.Errorf("turns %v: want most for the last way, and some for each", turns)
	}
}
