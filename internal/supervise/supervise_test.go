package supervise

import (
	"slices"
	"strings"
	"testing"
	"time"

	"taxi/internal/cli"
	"taxi/internal/edition"
	"taxi/internal/num"
	"taxi/internal/problem"
	"taxi/internal/testmaps"
)

// sampleResults returns the sample with a poor result and a better one.
func sampleResults() (in *problem.Instance, poor, better problem.Result) {
	in = testmaps.Sample()
	poor.Answer = problem.NewAnswer([]int32{0, 1, 4, 1, 2, 5, 2, 1, 3}, []int32{1, 6, 2, 8, 4, 3})
	better.Answer = in.AssignAlong([]int32{4, 1, 0, 5, 2, 1, 3})
	return in, poor, better
}

func TestSupervisorKeepsTheLastGoodResult(t *testing.T) {
	in, poor, better := sampleResults()
	reportBad := func(times int, a problem.Answer) func(func(problem.Result)) {
		return func(report func(problem.Result)) {
			for range times {
				report(problem.Result{Answer: a})
			}
		}
	}
	offRoad := slices.Clone(better.Walk)
	offRoad[0], offRoad[1] = offRoad[1], offRoad[0]
	for name, c := range map[string]struct {
		then    func(report func(problem.Result))
		warning string
	}{
		"returns":           {func(func(problem.Result)) {}, ""},
		"panics":            {func(func(problem.Result)) { panic("flat tyre") }, "the search crashed (flat tyre)"},
		"panics, and where": {func(func(problem.Result)) { panic("flat tyre") }, "supervise_test.go:"},
		"leaves the road":   {reportBad(1, problem.Answer{Walk: offRoad, Prestige: better.Prestige, Score: better.Score}), "no road from city 5 to city 1"},
		"invents a city":    {reportBad(1, problem.Answer{Walk: []int32{0, 6}, Prestige: better.Prestige, Score: better.Score}), "there is no city 7"},
		"stops short":       {reportBad(1, problem.NewAnswer(better.Walk[1:], better.Prestige)), "city 5 is never visited"},
		"reuses a value":    {reportBad(1, problem.NewAnswer(better.Walk, num.Filled(6, 1))), "city 2 has prestige 1"},
		"miscounts":         {reportBad(1, problem.Answer{Walk: better.Walk, Prestige: better.Prestige, Score: problem.Score{Days: 1, Cost: 1}}), "claims 1 days at cost 1"},
		"stays broken":      {reportBad(5*reportsPerVerification, problem.Answer{}), "0 prestiges for 6 cities"},
	} {
		var stderr strings.Builder
		got := Run(in, poor, time.Time{}, nil, &cli.Console{Stderr: &stderr}, func(report func(problem.Result)) {
			report(better)
			c.then(report)
		})
		if got.Score != better.Score || !slices.Equal(got.Walk, better.Walk) {
			t.Errorf("%s: got %v, want %v", name, got, better)
		}
		if said := stderr.String(); !strings.Contains(said, c.warning) || c.warning == "" && said != "" {
			t.Errorf("%s: said %q, want %q", name, said, c.warning)
		}
	}
}

func TestSupervisorNeverReturnsWorseThanItsStart(t *testing.T) {
	in, poor, better := sampleResults()
	var stderr strings.Builder
	got := Run(in, better, time.Time{}, nil, &cli.Console{Stderr: &stderr}, func(report func(problem.Result)) { report(poor) })
	if got.Score != better.Score || !strings.Contains(stderr.String(), "is worse than") {
		t.Errorf("got %v and %q, want %v and a warning", got.Score, stderr.String(), better.Score)
	}
}

func TestSupervisorLeavesAStuckSearch(t *testing.T) {
	in, poor, _ := sampleResults()
	release := make(chan struct{})
	defer close(release)
	var stderr strings.Builder
	got := Run(in, poor, time.Now().Add(10*time.Millisecond), nil, &cli.Console{Stderr: &stderr}, func(func(problem.Result)) { <-release })
	if got.Score != poor.Score || stderr.Len() > 0 {
		t.Errorf("got %v and %q, want %v in silence", got.Score, stderr.String(), poor.Score)
	}
}

func TestScheduleKeepsBackMoreOnSlowerRuns(t *testing.T) {
	started, opts := time.Now(), cli.Options{TimeLimit: edition.TimeLimit, Steps: cli.Unlimited}
	quick, slow := NewSchedule(opts, started, 0), NewSchedule(opts, started, 100*time.Millisecond)
	moments := []time.Time{started, slow.deadline, slow.Cutoff, quick.deadline, quick.Cutoff, started.Add(edition.TimeLimit)}
	if !slices.IsSortedFunc(moments, time.Time.Compare) {
		t.Errorf("out of order: %v", moments)
	}
	if plan := NewSchedule(cli.Options{TimeLimit: cli.Unlimited, Steps: 5}, started, 0); !plan.Cutoff.IsZero() {
		t.Errorf("steps alone are cut off at %v", plan.Cutoff)
	}
}

func TestProgressLineIsWipedBeforeAMessage(t *testing.T) {
	_, poor, _ := sampleResults()
	var stderr strings.Builder
	con := &cli.Console{Stderr: &stderr, Live: true, Started: time.Now()}
	con.Progress(poor)
	con.Say("done")
	drawn := strings.Split(stderr.String(), "\r")[1:]
	if len(drawn) != 3 || !strings.Contains(drawn[0], "score 213") || drawn[1] != strings.Repeat(" ", len(drawn[0])) || drawn[2] != "taxi: done\n" {
		t.Errorf("drew %q", drawn)
	}
}
