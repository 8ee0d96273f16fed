package main

import (
	"regexp"
	"strings"
	"testing"
)

func TestTraceShowsTheStagesThatAreOn(t *testing.T) {
	w := newWorkspace(t)
	w.run(0, nil, "gen -kind random -n 600 -o taxi.in")
	plain, _ := w.run(0, nil, "-steps 3e5 -o -")
	traced, lines := w.run(0, nil, "-steps 3e5 -o - -q -trace")
	if traced != plain {
		t.Error("-trace changes the answer")
	}
	line := regexp.MustCompile(`(?m)^taxi: \w+/[\w-]+ +[\d.]+ of +[\d.]+ s; days \d+, score \d+\n`)
	if rest := line.ReplaceAllString(lines, ""); rest != "" || !strings.HasSuffix(lines, "score "+checkedScore(t, w.read("taxi.in"), plain)+"\n") {
		t.Errorf("the trace has other lines, or does not end with the answer's score:\n%s", lines)
	}
	_, fewer := w.run(0, nil, "-steps 3e5 -q -trace -off beam,sweeps/shuttle -off bound/days")
	for name, wanted := range map[string]bool{"beam/": false, "sweeps/shuttle": false, "bound/days": false, "sweeps/strands": true} {
		if !strings.Contains(lines, name) || strings.Contains(fewer, name) != wanted {
			t.Errorf("%s is in the wrong traces:\n%s\n%s", name, lines, fewer)
		}
	}
}

func TestTraceNamesAStageThatStalls(t *testing.T) {
	said, err := newWorkspace(t, "taxi.in", sampleInput).command("endless", "-time 1s -trace").CombinedOutput()
	if err != nil || !regexp.MustCompile(`test/endless .* cut off\n`).Match(said) {
		t.Errorf("said %q, with the error %v", said, err)
	}
}
