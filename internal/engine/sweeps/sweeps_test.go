package sweeps

import (
	"slices"
	"testing"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/num"
	"taxi/internal/problem"
	"taxi/internal/testmaps"
)

// swept runs the engine from the depth-first answer, as if a tree walk could have twice the least cost.
func swept(t *testing.T, kind string, cities int, b anneal.Budget) (problem.Answer, bool) {
	s := testmaps.Search(t, testmaps.Generated(t, kind, cities, "uniform", 1))
	var parts Parts
	parts.AddAbsorbing()
	got, ok := Improve(s, s.Best.Answer, 2*float64(s.Best.Bound.Cost), s.Best.Product(), b, anneal.NewRandom(1), parts)
	if err := problem.Verify(s.Instance, got); err != nil {
		t.Fatalf("%s: %v", kind, err)
	}
	return got, ok
}

func TestThinMapsTakeFewDays(t *testing.T) {
	for kind, most := range map[string]int{"necklace": 4, "layers": 3} {
		for _, cities := range []int{300, 3000} {
			if got, ok := swept(t, kind, cities, anneal.StepBudget(1e6)); !ok || got.Days > most {
				t.Errorf("%s of %d: %d days, want at most %d", kind, cities, got.Days, most)
			}
		}
	}
}

func TestAnswersAreValidWhenTimeRunsOut(t *testing.T) {
	for _, kind := range []string{"necklace", "leafy", "joined", "band", "cliques", "cactus"} {
		for _, steps := range []int64{1, 1e3, 1e4, 1e5} {
			swept(t, kind, 1000, anneal.StepBudget(steps))
		}
	}
}

func TestWideMapsLoseLittleTime(t *testing.T) {
	for _, kind := range []string{"random", "hubs"} {
		b := anneal.StepBudget(1e7)
		if _, ok := swept(t, kind, 5000, b); ok || b.Progress() > 0.02 {
			t.Errorf("%s: swept is %v, after %.3f of the time", kind, ok, b.Progress())
		}
	}
}

func TestALosingRunStopsEarly(t *testing.T) {
	s, b := testmaps.Search(t, testmaps.Generated(t, "necklace", 5000, "uniform", 1)), anneal.StepBudget(1e9)
	j := cut(s.Best.Walk, s.Best.Order(), s.Cities()).job(s, num.Filled(s.Cities(), -1), anneal.NewRandom(1))
	best, ok := j.choose(b, s.Best.Product())
	if !ok {
		t.Fatal("no plan beats the depth-first answer")
	}
	work := func(rival float64) (spent int64, finished bool) {
		began := b.Work
		j.rival = rival
		p := j.run(b, best, terms{len(j.values), narrowBeam, usualDrag, float64(s.Cities())})
		return b.Work - began, p.steps != nil
	}
	whole, won := work(s.Best.Product())
	if part, finished := work(j.score(best) / 2); !won || finished || part > whole/4 {
		t.Errorf("a run that wins: finished %v after %d units; one that loses: finished %v after %d", won, whole, finished, part)
	}
}

func TestShuttlePassesEveryHubEachDay(t *testing.T) {
	s := testmaps.Search(t, testmaps.Generated(t, "fivehubs", 1000, "uniform", 1))
	order, hubs := make([]int32, 0, s.Cities()), []int32(nil)
	for v := range int32(s.Cities()) {
		if s.Degree(v) > 5 {
			hubs = append(hubs, v)
		} else {
			order = append(order, v)
		}
	}
	for i, hub := range hubs { // spread evenly over the ranks
		at := (2*i + 1) * s.Cities() / 10
		order = append(order[:at], append([]int32{hub}, order[at:]...)...)
	}
	got, _ := Shuttle(s.Instance, problem.Assign(s.Values, s.Best.Walk, order), &anneal.Clock{})
	if err := problem.Verify(s.Instance, got); err != nil || got.Days > s.Cities()/3 {
		t.Errorf("%d days for %d cities, and the error %v", got.Days, s.Cities(), err)
	}
}

func ears(s *problem.Search, base problem.Answer) (problem.Answer, bool) {
	var parts Parts
	parts.AddRedrawing()
	b := anneal.StepBudget(1e6)
	return Ears(s, base, base.Product(), b, b, anneal.NewRandom(1), parts)
}

// TestSweepsKeepToThePartThatNeedsThem has three sweeps along the row from 0 to 4, with three ways from 2 to 3.
func TestSweepsKeepToThePartThatNeedsThem(t *testing.T) {
	route := []int32{0, 1, 2, 5, 3, 4, 3, 6, 2, 1, 0, 1, 2, 7, 3, 4}
	if got, want := withoutIdleSteps(route, 8), []int32{0, 1, 2, 5, 3, 6, 2, 7, 3, 4}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// TestEarsCollectBushes gives a row of cities short ways round, in pairs that are nested or that cross.
func TestEarsCollectBushes(t *testing.T) {
	const row = 400
	var roads []graph.Road
	var walk []int32
	n := int32(row)
	for v := range int32(row) {
		walk = append(walk, v)
		if v > 0 {
			roads = append(roads, graph.Road{A: v - 1, B: v})
		}
		if span := map[int32]int32{1: 4, 2: 2, 10: 3, 11: 3}[v%20]; span > 0 {
			roads, walk = append(roads, graph.Road{A: v, B: n}, graph.Road{A: n, B: v + span}), append(walk, n, v)
			n++
		}
	}
	in := &problem.Instance{Graph: graph.New(int(n), roads), Values: graph.NewSets(int(n))}
	s := testmaps.Search(t, in)
	if got, _ := ears(s, in.AssignAlong(walk)); got.Days != 3 {
		t.Errorf("%d days, want 3: the backbone, the outer and the crossing ears, and the nested ones", got.Days)
	}
}

// TestEarsGiveValidAnswers starts from a backbone that is a shortest way across the map, which leaves ears much to collect.
func TestEarsGiveValidAnswers(t *testing.T) {
	for kind, mustGain := range map[string]bool{"necklace": true, "layers": true, "band": true, "leafy": false, "sides": false, "cactus": false, "streets": false, "fivehubs": false} {
		s := testmaps.Search(t, testmaps.Generated(t, kind, 1000, "uniform", 1))
		distance, order := s.Distances(farthest(&s.Graph, 0))
		var roads []graph.Road
		for _, v := range order[1:] {
			roads = append(roads, graph.Road{A: v, B: s.Nearer(v, distance)})
		}
		tree := graph.New(s.Cities(), roads)
		base := s.AssignAlong(graph.LongestTour(&tree))
		got, ok := ears(s, base)
		if !ok {
			got = base
		}
		if err := problem.Verify(s.Instance, got); err != nil || mustGain && 2*got.Days > base.Days {
			t.Errorf("%s: %d days from %d, and the error %v", kind, got.Days, base.Days, err)
		}
	}
}

// A run of three strands has given out a quarter of the ranks.
func TestAFewEarlyExcursionsForetellNoMore(t *testing.T) {
	const ranks, done = 100, 1. / 4
	for hung, wantDays := range map[int32]float64{0: 3, 1: 4, 2: 5, 3: 9} {
		b := beam{mover: mover{strip: &strip{}, strands: 3}, fronts: []front{{tally: tally{hung: hung}}}}
		b.values, b.floors, b.outerDays = make([]float64, ranks), make([]float64, ranks), 1
		if got := b.hope(b.forecast(ranks*done), done); got != wantDays {
			t.Errorf("%d excursions: a score of %g at a cost of 1, want %g", hung, got, wantDays)
		}
	}
}
