package main

import (
	"slices"
	"strings"
	"testing"
	"time"
)

// sampleResults returns the sample with a poor result and a better one.
func sampleResults(t *testing.T) (in *instance, poor, better result) {
	in = parseClean(t, strings.NewReader(sampleInput))
	poor.answer = newAnswer([]int32{0, 1, 4, 1, 2, 5, 2, 1, 3}, []int32{1, 6, 2, 8, 4, 3})
	better.answer = in.assignAlong([]int32{4, 1, 0, 5, 2, 1, 3})
	return in, poor, better
}

func TestSupervisorKeepsTheLastGoodResult(t *testing.T) {
	in, poor, better := sampleResults(t)
	reportBad := func(times int, a answer) func(func(result)) {
		return func(report func(result)) {
			for range times {
				report(result{answer: a})
			}
		}
	}
	offRoad := slices.Clone(better.walk)
	offRoad[0], offRoad[1] = offRoad[1], offRoad[0]
	for name, c := range map[string]struct {
		then    func(report func(result))
		warning string
	}{
		"returns":         {func(func(result)) {}, ""},
		"panics":          {func(func(result)) { panic("flat tyre") }, "the search crashed (flat tyre)"},
		"leaves the road": {reportBad(1, answer{offRoad, better.prestige, better.score}), "no road from city 5 to city 1"},
		"invents a city":  {reportBad(1, answer{[]int32{0, 6}, better.prestige, better.score}), "there is no city 7"},
		"stops short":     {reportBad(1, newAnswer(better.walk[1:], better.prestige)), "city 5 is never visited"},
		"reuses a value":  {reportBad(1, newAnswer(better.walk, filled(6, 1))), "city 2 has prestige 1"},
		"miscounts":       {reportBad(1, answer{better.walk, better.prestige, score{1, 1}}), "claims 1 days at cost 1"},
		"stays broken":    {reportBad(5*reportsPerVerification, answer{}), "0 prestiges for 6 cities"},
	} {
		var stderr strings.Builder
		got := supervise(in, poor, time.Time{}, nil, &console{stderr: &stderr}, func(report func(result)) {
			report(better)
			c.then(report)
		})
		if got.score != better.score || !slices.Equal(got.walk, better.walk) {
			t.Errorf("%s: got %v, want %v", name, got, better)
		}
		if said := stderr.String(); !strings.Contains(said, c.warning) || c.warning == "" && said != "" {
			t.Errorf("%s: said %q, want %q", name, said, c.warning)
		}
	}
}

func TestSupervisorNeverReturnsWorseThanItsStart(t *testing.T) {
	in, poor, better := sampleResults(t)
	var stderr strings.Builder
	got := supervise(in, better, time.Time{}, nil, &console{stderr: &stderr}, func(report func(result)) { report(poor) })
	if got.score != better.score || !strings.Contains(stderr.String(), "is worse than") {
		t.Errorf("got %v and %q, want %v and a warning", got.score, stderr.String(), better.score)
	}
}

func TestSupervisorLeavesAStuckSearch(t *testing.T) {
	in, poor, _ := sampleResults(t)
	release := make(chan struct{})
	defer close(release)
	var stderr strings.Builder
	got := supervise(in, poor, time.Now().Add(10*time.Millisecond), nil, &console{stderr: &stderr}, func(func(result)) { <-release })
	if got.score != poor.score || stderr.Len() > 0 {
		t.Errorf("got %v and %q, want %v in silence", got.score, stderr.String(), poor.score)
	}
}

func TestScheduleKeepsBackMoreOnSlowerRuns(t *testing.T) {
	started, opts := time.Now(), options{timeLimit: defaultTimeLimit, steps: unlimited}
	quick, slow := newSchedule(opts, started, 0), newSchedule(opts, started, 100*time.Millisecond)
	moments := []time.Time{started, slow.deadline, slow.cutoff, quick.deadline, quick.cutoff, started.Add(defaultTimeLimit)}
	if !slices.IsSortedFunc(moments, time.Time.Compare) {
		t.Errorf("out of order: %v", moments)
	}
	if plan := newSchedule(options{timeLimit: unlimited, steps: 5}, started, 0); !plan.cutoff.IsZero() {
		t.Errorf("steps alone are cut off at %v", plan.cutoff)
	}
}

func TestProgressLineIsWipedBeforeAMessage(t *testing.T) {
	_, poor, _ := sampleResults(t)
	var stderr strings.Builder
	con := &console{stderr: &stderr, live: true, started: time.Now()}
	con.progress(poor)
	con.say("done")
	drawn := strings.Split(stderr.String(), "\r")[1:]
	if len(drawn) != 3 || !strings.Contains(drawn[0], "score 213") || drawn[1] != strings.Repeat(" ", len(drawn[0])) || drawn[2] != "taxi: done\n" {
		t.Errorf("drew %q", drawn)
	}
}
