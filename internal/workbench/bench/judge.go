package bench

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math/big"
	"os"
	"path/filepath"
	"time"

	"taxi/internal/workbench/check"
)

// The files in a solver's folder.
const (
	inputName   = "taxi.in"
	answerName  = "taxi.out"
	printedName = "taxi.stdout" // what it prints, under -stdio
)

// grace is how long a solver may overrun before it is killed, so that a near miss still shows its score.
const grace = time.Second

type verdict string

const (
	accepted    verdict = "ok"
	wrong       verdict = "wrong"
	crashed     verdict = "crash"
	timedOut    verdict = "timeout"
	outOfMemory verdict = "memory"
	skipped     verdict = "skipped" // the case is at fault, not the solver
)

type limits struct{ seconds, megabytes float64 }

// An attempt is one solver's run on one case. A nil number is unknown.
type attempt struct {
	Verdict   verdict  `json:"verdict"`
	Detail    string   `json:"detail,omitempty"`
	Warnings  []string `json:"warnings,omitempty"` // from its standard error
	Days      int      `json:"days,omitempty"`
	Cost      *big.Int `json:"cost,omitempty"`
	Score     *big.Int `json:"score,omitempty"`
	ToBest    *float64 `json:"to_best,omitempty"`
	ToBound   *float64 `json:"to_bound,omitempty"`
	Points    *float64 `json:"points,omitempty"`
	Seconds   float64  `json:"seconds"`
	Megabytes float64  `json:"megabytes"`
}

// A judge runs solvers and passes verdicts.
type judge struct {
	self  string // the path of this program
	stdio bool   // solvers get the test on standard input, and may print the answer
	limits
}

// try runs command on p, and returns with the attempt the text of its answer, if it wrote one.
// An error is the judge's own failure, never the solver's.
func (j judge) try(ctx context.Context, command []string, p problem) (a attempt, answer []byte, err error) {
	dir, err := os.MkdirTemp("", "taxi-bench-")
	if err != nil {
		return a, nil, err
	}
	defer os.RemoveAll(dir)
	if err := os.WriteFile(filepath.Join(dir, inputName), p.text, 0o666); err != nil {
		return a, nil, err
	}
	used, err := launch(ctx, j.self, dir, errand{command, time.Duration(j.seconds*float64(time.Second)) + grace, j.stdio})
	if err != nil {
		return a, nil, err
	}
	a = attempt{Verdict: accepted, Warnings: used.Warnings, Seconds: used.Seconds, Megabytes: used.Megabytes}
	var fault error
	if used.Failure == "" {
		answer, fault = j.collect(dir)
	}
	if used.Failure == "" && fault == nil {
		fault = a.score(p, answer)
	}
	switch {
	case used.Killed:
		a.Verdict, a.Detail = timedOut, "killed"
	case used.Failure != "":
		a.Verdict, a.Detail = crashed, used.Failure
	case fault != nil:
		a.Verdict, a.Detail = wrong, fault.Error()
	case a.Seconds > j.seconds:
		a.Verdict, a.Detail = timedOut, fmt.Sprintf("over %g s", j.seconds)
	case a.Megabytes > j.megabytes:
		a.Verdict, a.Detail = outOfMemory, fmt.Sprintf("over %g MB", j.megabytes)
	}
	return a, answer, nil
}

// collect returns the answer that a solver gave in dir. A file counts even under -stdio, so that a solver of one
// kind can be compared with a baseline of the other.
func (j judge) collect(dir string) ([]byte, error) {
	answer, err := os.ReadFile(filepath.Join(dir, answerName))
	if !errors.Is(err, fs.ErrNotExist) {
		return answer, err
	}
	if !j.stdio {
		return nil, errors.New("no " + answerName)
	}
	answer, err = os.ReadFile(filepath.Join(dir, printedName))
	if len(answer) == 0 {
		return nil, errors.New("nothing printed")
	}
	return answer, err
}

// score checks an answer. It fills in the score even if that is over the statement's limit.
func (a *attempt) score(p problem, text []byte) error {
	score, err := check.Judge(p.Instance, bytes.NewReader(text))
	if err == nil || errors.Is(err, check.ErrOverLimit) {
		a.Days, a.Cost, a.Score = score.Days, score.Cost, score.Total()
	}
	return err
}
