package joint

import (
	"slices"
	"testing"

	"taxi/internal/anneal"
	"taxi/internal/problem"
	"taxi/internal/testmaps"
)

func allMoves() (p Parts) {
	p.AddShifts()
	p.AddRankMoves()
	return p
}

// hotStretchOf returns the depth-first answer as a stretch that accepts many moves.
func hotStretchOf(tb testing.TB, in *problem.Instance, pinned [2]bool) *stretch {
	search := testmaps.Search(tb, in)
	first := search.Best
	s := newStretch(in.Graph, search.Heights, nil, &anneal.Clock{}, anneal.NewRandom(1), allMoves())
	s.setState(first.Walk, first.Order())
	s.pinned, s.heat, s.firmness = pinned, 5*s.typicalSquare, 1
	return s
}

func TestStretchAgainstRecount(t *testing.T) {
	if testing.Short() {
		t.Skip("takes about a second")
	}
	for i, kind := range []string{"sparse", "random", "streets", "highways", "hubs", "cactus", "windmill", "tree"} {
		in := testmaps.Generated(t, kind, 40, "uniform", 1)
		s := hotStretchOf(t, in, [2]bool{i%2 == 1, i%4 >= 2})
		ends, proposals := [2]int32{s.walk[0], s.walk[len(s.walk)-1]}, 0
		for range 1500 {
			if s.propose() {
				proposals++
				walk := slices.Concat(s.walk[:s.from], s.middle, s.walk[s.until:])
				if got, want := s.proposedDays(), len(problem.DayStarts(walk, in.Cities())); got != want {
					t.Fatalf("%s: %d days for %v, want %d", kind, got, walk, want)
				}
			}
			s.withdraw()
			s.tryWalkMove()
			s.tryRankMove(s.heat)
			got := problem.Assign(in.Values, slices.Clone(s.walk), s.order)
			if err := problem.Verify(in, got); err != nil {
				t.Fatalf("%s: %v", kind, err)
			}
			if got.Days != s.days || float64(got.Cost) != s.cost {
				t.Fatalf("%s: %d days and cost %g, want %d and %d", kind, s.days, s.cost, got.Days, got.Cost)
			}
			if s.pinned[0] && s.walk[0] != ends[0] || s.pinned[1] && s.walk[len(s.walk)-1] != ends[1] {
				t.Fatalf("%s: a pinned end has moved", kind)
			}
		}
		if proposals < 30 {
			t.Errorf("%s: only %d proposals", kind, proposals)
		}
	}
}

// TestAcceptedCostIsTrue checks the change in cost by which a proposal is judged: with no heat, nothing that is
// accepted may raise the score.
func TestAcceptedCostIsTrue(t *testing.T) {
	s := hotStretchOf(t, testmaps.Generated(t, "streets", 60, "uniform", 1), [2]bool{})
	s.heat = 0
	first := s.score()
	for range 20_000 {
		before := s.score()
		s.tryWalkMove()
		if s.score() > before*(1+1e-12) {
			t.Fatalf("the score rose from %g to %g", before, s.score())
		}
	}
	if s.score() > first/2 {
		t.Errorf("the score fell only from %g to %g", first, s.score())
	}
}

func TestPassKeepsCount(t *testing.T) {
	for _, kind := range []string{"streets", "highways", "hubs", "cactus"} {
		in, b := testmaps.Generated(t, kind, 1500, "narrow", 1), anneal.StepBudget(1e7)
		start := testmaps.Search(t, in).Best.Answer
		w := newPass(in, start, 0.02, b.Clock, anneal.NewRandom(1), allMoves())
		for !w.done() {
			w.advance(b, 100, coolStretch)
		}
		got := w.answer()
		if err := problem.Verify(in, got); err != nil {
			t.Fatalf("%s: %v", kind, err)
		}
		// Cutting the whole walk anew may find a night less than the stretches did.
		if float64(got.Cost) != w.cost || got.Days > w.days || !got.Less(start.Score) {
			t.Errorf("%s: %d days and cost %d, counted as %d and %g, from %v", kind, got.Days, got.Cost, w.days, w.cost, start.Score)
		}
	}
}

func BenchmarkWalkMove(b *testing.B) {
	s := hotStretchOf(b, testmaps.Generated(b, "streets", 100, "uniform", 1), [2]bool{})
	s.heat = s.typicalSquare
	b.ReportAllocs()
	for range b.N {
		s.tryWalkMove()
	}
}

func BenchmarkRankMove(b *testing.B) {
	s := hotStretchOf(b, testmaps.Generated(b, "streets", 100, "uniform", 1), [2]bool{})
	b.ReportAllocs()
	for range b.N {
		s.tryRankMove(s.heat)
	}
}

func TestWindowsGiveValidAnswersAndGain(t *testing.T) {
	for _, kind := range []string{"necklace", "layers", "streets", "hubs"} {
		in, b := testmaps.Generated(t, kind, 600, "uniform", 1), anneal.StepBudget(1e7)
		start := testmaps.Search(t, in).Best.Answer
		got := throughWindows(in, start, b, anneal.NewRandom(1), allMoves(), 40, coolStretch, 0.02)
		if err := problem.Verify(in, got); err != nil || !got.Less(start.Score) {
			t.Errorf("%s: score %v from %v, and the error %v", kind, got.Score, start.Score, err)
		}
	}
}
