package beam

import (
	"math"
	"testing"

	"taxi/internal/anneal"
	"taxi/internal/problem"
	"taxi/internal/testmaps"
)

// watchedScout returns parts with a scout, and counts the steps that it proposes.
func watchedScout(steps *int) Parts {
	return Parts{sendScout: func(e *Searcher, r *run, b anneal.Budget) {
		e.best.rough = 0 // one large bush, by chance, must not keep the scout away
		if sendScout(e, r, b); r.guide == nil {
			return
		}
		propose := r.guide.propose
		r.guide.propose = func() bool {
			ok := propose()
			if ok {
				*steps++
			}
			return ok
		}
	}}
}

// TestAScoutLeadsToAGoodRoute takes its prices from a route of a plain run, since a depth-first walk is too rough for a scout.
func TestAScoutLeadsToAGoodRoute(t *testing.T) {
	const cities, seed = 2 * unscoutedNodes, 1
	s, rng := testmaps.Search(t, testmaps.Generated(t, "random", cities, "uniform", seed)), anneal.NewRandom(seed)
	trial := func(start problem.Answer, parts Parts) *Searcher {
		b := anneal.StepBudget(2e6)
		e := New(s, start, b, rng, parts)
		e.Try(b, math.Inf(1))
		return e
	}
	plain, steps := trial(s.Best.Answer, Parts{}), 0
	scouted := trial(plain.Answers(1)[0], watchedScout(&steps))
	if err := problem.Verify(s.Instance, scouted.Answers(1)[0]); err != nil {
		t.Fatal(err)
	}
	if steps < unscoutedNodes/4 || scouted.bestFresh > 1.1*plain.best.score() {
		t.Errorf("%d steps led to the score %g, and the plain run has %g", steps, scouted.bestFresh, plain.best.score())
	}
}

// TestAScoutDoesNotStallOnDearGaps begins at the top of skewed prestiges, where a plan could take as long as a whole run.
func TestAScoutDoesNotStallOnDearGaps(t *testing.T) {
	if testing.Short() {
		t.Skip("needs a large map")
	}
	s, steps := testmaps.Search(t, testmaps.Generated(t, "sparse", 45_000, "skewed", 1)), 0
	b, parts, dearest := anneal.StepBudget(3e7), watchedScout(&steps), int64(0)
	watched := Parts{sendScout: func(e *Searcher, r *run, own anneal.Budget) {
		parts.sendScout(e, r, own)
		propose := r.guide.propose
		r.guide.propose = func() bool {
			began := b.Work
			ok := propose()
			dearest = max(dearest, b.Work-began)
			b.Spend(1e10) // the first plan tells all
			return ok
		}
	}}
	FromSketch(s, s.Cities()/100, b, anneal.NewRandom(1), watched).First(b)
	if share := float64(dearest) * anneal.SecondsPerWork / b.Length(); dearest == 0 || share > 0.03 {
		t.Errorf("the first plan took %.3f of the time, want some, and at most 0.03", share)
	}
}

// TestClashesAgainstRecount grows a random tree of guesses, and looks for each lead's node among its ancestors.
func TestClashesAgainstRecount(t *testing.T) {
	const nodes = 40
	rng, w := anneal.NewRandom(1), &network{}
	for v := range int32(nodes) {
		w.arcs = append(w.arcs, arc{to: v})
	}
	s := &scout{run: &run{}, lastUse: make([]int32, nodes)}
	s.network = w
	for range 50 { // plans, each of which finds lastUse as the one before has left it
		s.guesses, s.bushes, s.uses = s.guesses[:0], s.bushes[:0], s.uses[:0]
		for len(s.guesses) < 60 {
			head, kid := int32(rng.Below(nodes)), int32(rng.Below(nodes))
			l := lead{guess: guess{parent: int32(len(s.guesses)) - 1, arc: head, bush: int32(len(s.bushes)), length: 1}}
			if l.parent > 0 {
				l.parent = int32(rng.Below(len(s.guesses)))
			}
			s.bushes = append(s.bushes, kid)
			want := false
			for id := l.parent; id >= 0; id = s.guesses[id].parent {
				for _, v := range [2]int32{s.guesses[id].arc, s.bushes[s.guesses[id].bush]} {
					want = want || v == head || v == kid
				}
			}
			if got := s.clashes(&l); got != want {
				t.Fatalf("%+v after %+v: clashes is %t", l.guess, s.guesses, got)
			}
			if !want {
				s.take(kid)
				s.take(head)
				s.guesses = append(s.guesses, l.guess)
			}
		}
	}
}
