package main

import (
	"math"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"slices"
	"strings"
	"testing"
	"time"

	"taxi/internal/anneal"
	"taxi/internal/engine/router"
	"taxi/internal/engine/sweeps"
	"taxi/internal/problem"
	"taxi/internal/testmaps"
)

// TestEachStageWinsItsShowcase runs the search with a stage and without it. Each seed makes another map and another search.
// A result counts by how far it is above its bound, so a stage may win by proving a higher one.
func TestEachStageWinsItsShowcase(t *testing.T) {
	const firstSeed = 1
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
			c, product := testmaps.Showcases[at], 1.0
			off := strings.FieldsFunc(c.Off, func(r rune) bool { return r == ',' })
			for seed := uint64(firstSeed); seed < firstSeed+uint64(c.Seeds()); seed++ {
				in := c.Instance(t, seed)
				with := solvedFrom(t, in, firstResult(in), c.Steps, seed, off...)
				without := solvedFrom(t, in, firstResult(in), c.Steps, seed, append(off, c.Stage)...)
				ratio := without.Product() / without.Bound.Product() / (with.Product() / with.Bound.Product())
				t.Logf("seed %d: %.3f", seed, ratio)
				product *= ratio
			}
			if margin := math.Pow(product, 1/float64(c.Seeds())); margin < c.Margin {
				t.Errorf("it wins by a factor of %.3f, want %v", margin, c.Margin)
			}
		})
	}
}

// TestStagesKeepTheirContract runs the search on hostile maps. No stage may run over its budget by more than a few passes over
// the map, and the memory in use must stay in proportion to the map.
func TestStagesKeepTheirContract(t *testing.T) {
	if testing.Short() {
		t.Skip("takes about five seconds")
	}
	const (
		cities         = 20_000
		overrunPerItem = 0.75e-6 // seconds of counted work, for each city and each road
		mostBytes      = 60 << 20
	)
	defer debug.SetGCPercent(debug.SetGCPercent(20)) // the memory in use is known only after a collection
	for name, in := range testmaps.Hostile(cities, anneal.NewRandom(1)) {
		watched := slices.Clone(stages)
		for i, s := range stages {
			watched[i].do = func(r *run, b anneal.Budget) {
				due := max(b.Now(), b.Until())
				s.do(r, b)
				if over := b.Now() - due; over > overrunPerItem*float64(in.Cities()+in.Roads()) {
					t.Errorf("%s: %s ran %.3f s over its budget", name, s.name, over)
				}
			}
		}
		for _, steps := range []int64{3e5, 4e6} {
			last := firstResult(in)
			peak := peakMemory(func() {
				search(watched, problem.NewSearch(in, last, testmaps.Follower(t, in, &last)), anneal.StepBudget(steps), anneal.NewRandom(1))
			})
			if peak > mostBytes {
				t.Errorf("%s: %d MB in use", name, peak>>20)
			}
		}
	}
}

// peakMemory returns the most bytes that any collection found in use while some work ran.
func peakMemory(work func()) (peak uint64) {
	runtime.GC()
	done := make(chan bool)
	go func() {
		defer close(done) // also if the work fails the test
		work()
	}()
	for live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}; ; {
		metrics.Read(live)
		peak = max(peak, live[0].Value.Uint64())
		select {
		case <-done:
			return peak
		case <-time.After(time.Millisecond):
		}
	}
}

// TestLessTimeCostsLittleMore shortens the time for a large, tangled map step by step. Wherever that cuts the first run of the
// beam short, the score must stay of the same order.
func TestLessTimeCostsLittleMore(t *testing.T) {
	if testing.Short() {
		t.Skip("takes about five seconds")
	}
	const ampleSteps, mostRatio = 4e6, 4
	for _, kind := range []string{"hubs", "random"} {
		in := testmaps.Generated(t, kind, 20_000, "uniform", 1)
		ample := solved(t, in, ampleSteps, "pins")
		for steps := int64(ampleSteps / 2); steps > ampleSteps/16; steps = steps * 4 / 5 {
			if got := solved(t, in, steps, "pins"); got.Product() > mostRatio*ample.Product() {
				t.Errorf("%s: the score is %g after %d steps, and %g after %g", kind, got.Product(), steps, ample.Product(), ampleSteps)
			}
		}
	}
}

// TestARunThatCannotEndIsLeftToTheRouter shortens the time step by step. A dash over a third of the map would score half as
// much again as the router does.
func TestARunThatCannotEndIsLeftToTheRouter(t *testing.T) {
	if testing.Short() {
		t.Skip("takes about three seconds")
	}
	in := testmaps.Generated(t, "random", 20_000, "uniform", 1)
	for steps := int64(2e6); steps > 8e5; steps = steps * 4 / 5 {
		got, routed := solved(t, in, steps, "pins"), solved(t, in, steps, "pins", "beam")
		if got.Product() > 1.15*routed.Product() {
			t.Errorf("the score is %g after %d steps, and %g without the beam", got.Product(), steps, routed.Product())
		}
	}
}

// TestLeavesCrossAChasmOnce has two hubs and two values. One step must cross, and it is best if no other does.
func TestLeavesCrossAChasmOnce(t *testing.T) {
	in := testmaps.Hostile(3000, anneal.NewRandom(1))["two hubs across a chasm"]
	if got := solved(t, in, 1e6); got.Cost != got.Bound.Cost {
		t.Errorf("cost %d, want %d", got.Cost, got.Bound.Cost)
	}
}

// TestGainsAreOfferedOnTheWay looks at the best answer when most of the time is gone, as Ctrl-C would.
func TestGainsAreOfferedOnTheWay(t *testing.T) {
	if testing.Short() {
		t.Skip("takes about a second")
	}
	in, b := testmaps.Generated(t, "random", 1000, "uniform", 1), anneal.StepBudget(5e6)
	var early, last problem.Result
	report := func(r problem.Result) {
		if last = r; b.Progress() < 0.8 {
			early = r
		}
	}
	search(stages, problem.NewSearch(in, firstResult(in), report), b, anneal.NewRandom(1))
	if early.Product() > 1.08*last.Product() {
		t.Errorf("score %v after 80%% of the time, and %v at the end", early.Score, last.Score)
	}
}

func TestARunnerUpThatGainsFastGetsATurn(t *testing.T) {
	scoring := func(cost uint64, pace float64) contender {
		return contender{Answer: problem.Answer{Walk: []int32{0}, Score: problem.Score{Days: 1, Cost: cost}}, pace: pace}
	}
	r, oneSecond := run{}, anneal.StepBudget(1e7)
	r.walks[given], r.walks[byStrands] = scoring(9000, 0), scoring(100, 0.1)
	for pace, want := range map[float64]kind{0.2: byStrands, 0.6: byTree} { // 150 is ahead of 100/e^0.1 from a pace of 0.51
		if r.walks[byTree] = scoring(150, pace); r.favourite(oneSecond) != want {
			t.Errorf("at a pace of %v the favourite is kind %d, want %d", pace, r.favourite(oneSecond), want)
		}
	}
}

// TestAStalledLeaderSharesItsTime has two walks that gain nothing. The runner-up gets a turn for each that the leader has wasted.
func TestAStalledLeaderSharesItsTime(t *testing.T) {
	in, b := testmaps.Generated(t, "streets", 300, "uniform", 1), anneal.StepBudget(1e6)
	r := &run{Search: testmaps.Search(t, in), rng: anneal.NewRandom(1), whole: b}
	r.walks[byTree].Answer, r.walks[byEars].Answer = r.Best.Answer, r.Best.Answer
	if tryRunnerUp(r, b) {
		t.Error("the runner-up had a turn before the leader")
	}
	r.takeTurn(b, byTree, func(b anneal.Budget, a problem.Answer) problem.Answer {
		b.Spend(int(1.5 * probeShare * b.Length() / anneal.SecondsPerWork))
		return a
	})
	if first, second := tryRunnerUp(r, b), tryRunnerUp(r, b); !first || second {
		t.Errorf("after one and a half idle turns, the runner-up had a first: %t, and a second: %t", first, second)
	}
}

// TestRedrawingSavesPasses adds up many maps, since on some the first ears have the fewest passes already.
func TestRedrawingSavesPasses(t *testing.T) {
	var redrawing sweeps.Parts
	redrawing.AddRedrawing()
	saved := 0
	for seed := uint64(1); seed <= 8; seed++ {
		s := testmaps.Search(t, testmaps.Generated(t, "band", 3000, "uniform", seed))
		base := router.New(s, anneal.NewRandom(seed), router.Parts{}).Begin(anneal.StepBudget(1e5))
		first, second := anneal.StepBudget(1e6), anneal.StepBudget(1e6)
		plain, _ := sweeps.Ears(s, base, base.Product(), first, first, anneal.NewRandom(seed), sweeps.Parts{})
		got, _ := sweeps.Ears(s, base, base.Product(), second, second, anneal.NewRandom(seed), redrawing)
		if err := problem.Verify(s.Instance, got); err != nil {
			t.Fatal(err)
		}
		saved += plain.Days - got.Days
	}
	if saved < 2 {
		t.Errorf("it saved %d days on all maps", saved)
	}
}

// TestHurriedEarsGetToTheEnd plans on far too little time. Ears that are cut off leave hundreds of days, where a handful would do.
func TestHurriedEarsGetToTheEnd(t *testing.T) {
	var parts sweeps.Parts
	parts.AddRedrawing()
	for seed := uint64(1); seed <= 3; seed++ {
		s := testmaps.Search(t, testmaps.Generated(t, "band", 20_000, "uniform", seed))
		base := router.New(s, anneal.NewRandom(seed), router.Parts{}).Begin(anneal.StepBudget(1e5))
		most := anneal.StepBudget(6e5)
		if got, ok := sweeps.Ears(s, base, base.Product(), most.Share(1./10), most, anneal.NewRandom(seed), parts); !ok || got.Days > 10 {
			t.Errorf("seed %d: %d days, from %d", seed, got.Days, base.Days)
		}
	}
}

// TestLoopsShortenTheRaceOfRoutes gives a tree of 300 days ever more loops. The race must leave ever more time to the polish,
// and still have enough for one route.
func TestLoopsShortenTheRaceOfRoutes(t *testing.T) {
	in := testmaps.Generated(t, "highways", 2000, "uniform", 1)
	r := &run{Search: testmaps.Search(t, in), whole: anneal.StepBudget(1e8), leader: byTree}
	r.routed.Days = 300
	timeAt := func(days int) float64 {
		r.lead().Days = days
		return routesRaceTime(r).Left()
	}
	usual, oneRoute := r.whole.Share(raceShare).Left(), raceTimePerCity*float64(in.Cities())
	if none, some, many := timeAt(300), timeAt(270), timeAt(30); none != usual || some > usual/2 || math.Abs(many-oneRoute) > 1e-6 {
		t.Errorf("it gets %g, %g and %g s, want %g, under half of that, and %g", none, some, many, usual, oneRoute)
	}
}
