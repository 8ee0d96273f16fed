package beam

import (
	"math"
	"testing"

	"taxi/internal/anneal"
	"taxi/internal/problem"
	"taxi/internal/testmaps"
)

func largestBlock(r route) (most int) {
	for at := 0; at < len(r); at = r.blockFrom(at + 1) {
		most = max(most, r.blockFrom(at+1)-at)
	}
	return most
}

// TestADashFinishesAnyBeginning cuts a depth-first route short at several places.
func TestADashFinishesAnyBeginning(t *testing.T) {
	for _, kind := range []string{"sparse", "random", "hubs", "superhubs", "cactus", "streets", "windmill", "tree"} {
		e := searcherOf(t, kind, 500, "uniform", anneal.StepBudget(1))
		for _, kept := range []int{0, 1, 100, 499, 500} {
			for _, falls := range []bool{false, true} {
				e.begun, e.begunFalls = e.best.route[:e.best.blockFrom(kept)], falls
				if err := problem.Verify(e.Instance, e.Dash()); err != nil {
					t.Errorf("%s, from %d cities: %v", kind, kept, err)
				}
			}
		}
	}
}

func TestADashBreaksUpHugeBushes(t *testing.T) {
	e := searcherOf(t, "random", 5000, "uniform", anneal.StepBudget(1))
	before, after := largestBlock(e.best.route), largestBlock(e.dashFrom(e.best.route))
	if before < 2*largestTabled || after > largestTabled {
		t.Errorf("the largest block went from %d cities to %d, want from over %d to at most %d", before, after, 2*largestTabled, largestTabled)
	}
}

func TestADashIsQuickAndFair(t *testing.T) {
	for _, kind := range []string{"random", "hubs"} {
		b := anneal.StepBudget(5e6)
		e := searcherOf(t, kind, 3000, "uniform", b)
		began := b.Work
		dashed := e.Dash()
		dashWork := b.Work - began
		e.Adopt(dashed)
		e.Try(b, math.Inf(1))
		if runWork := b.Work - began - dashWork; 10*dashWork > runWork || dashed.Product() > 4*e.bestFresh {
			t.Errorf("%s: a dash scores %g for the work %d, and a run %g for %d", kind, dashed.Product(), dashWork, e.bestFresh, runWork)
		}
	}
}

// TestALateRunSprints gives a pace the time for three quarters of the narrowest beam.
func TestALateRunSprints(t *testing.T) {
	const ranks, workPerState = 20_000, 6000
	b := anneal.StepBudget(ranks * workPerState * 3 / 4 / 100)
	p, sprinted := newPace(b, b, task{section: make(route, ranks), width: firstWidth, mayStop: true}), 0
	for placed := 0; placed < ranks; placed += ranksPerReview {
		work := float64(p.width(placed, 1) * workPerState * ranksPerReview)
		if work == 0 {
			t.Fatalf("it gave up at rank %d", placed)
		}
		if p.sprints {
			work, sprinted = work*sprintWidth, sprinted+ranksPerReview
		}
		b.Spend(int(work))
	}
	if late := b.Now() / b.Length(); late > 1.02 || sprinted == 0 || sprinted == ranks {
		t.Errorf("it took %.2f of its time, and sprinted for %d ranks of %d", late, sprinted, ranks)
	}
}

// TestAScoutGoesOnAfterAPause plans again after the run has gone far without it, as in a sprint or after setbacks.
func TestAScoutGoesOnAfterAPause(t *testing.T) {
	s, steps := testmaps.Search(t, testmaps.Generated(t, "random", 2*unscoutedNodes, "uniform", 1)), 0
	b, parts := anneal.StepBudget(3e6), watchedScout(&steps)
	pausing := Parts{sendScout: func(e *Searcher, r *run, own anneal.Budget) {
		parts.sendScout(e, r, own)
		propose := r.guide.propose
		r.guide.propose = func() bool { return (r.placed < 10 || r.placed > 8*longestStride) && propose() }
	}}
	got, whole := FromSketch(s, s.Cities()/20, b, anneal.NewRandom(1), pausing).First(b)
	if !whole || steps < longestStride {
		t.Fatalf("the scout proposed %d steps; the run got to the end: %t", steps, whole)
	}
	if err := problem.Verify(s.Instance, got); err != nil {
		t.Error(err)
	}
}
