package check

import (
	"errors"
	"fmt"
	"io"
	"math/big"
	"os"
	"slices"
	"strings"

	"taxi/internal/files"
)

// The exit codes are those of testlib's checkers.
const (
	accepted = iota
	wrongAnswer
	malformedAnswer
	unusableInput
	partlyAccepted = 7
)

const usage = `Usage: taxi check [-points] IN OUT [ANS [REPORT]]

Prints the days, cost and score of the answer OUT to the test IN, or the first rule that it breaks.
ANS holds the best known answer, or only its score. A second line then gives OUT's points against it.
The verdict is also written to REPORT. Any input may be gzipped, and one may be - for standard input.
Exit codes: 0 accepted, 1 wrong answer, 2 malformed answer, 3 unusable input.

  -points   for a judge with partial scores: an accepted answer exits with 7, and "points X" goes to
            standard error, with X from 0 to 100. It needs ANS.
`

// A verdict is what the checker has to say, line by line.
type verdict struct {
	code     int
	out, err []string
}

func (v verdict) unusable(what string, err error) verdict {
	return verdict{unusableInput, v.out, append(v.err, fmt.Sprint("unusable ", what, ": ", err))}
}

// Main runs "taxi check" and returns its exit code. The verdict on an answer goes to stdout,
// and a reason why there can be none to stderr.
func Main(args []string, stdout, stderr io.Writer) int {
	if slices.ContainsFunc(args, func(arg string) bool { return arg == "-h" || arg == "-help" || arg == "--help" }) {
		fmt.Fprint(stdout, usage)
		return accepted
	}
	paths := slices.DeleteFunc(slices.Clone(args), func(arg string) bool { return arg == "-points" || arg == "--points" })
	partial := len(paths) < len(args)
	if i := slices.IndexFunc(paths, isUnknownFlag); i >= 0 { // taken for IN, it would make a REPORT of ANS
		fmt.Fprintf(stderr, "unknown flag %s (see taxi check -h)\n", files.Printable(paths[i]))
		return unusableInput
	}
	if len(paths) < 2 || len(paths) > 4 || partial && len(paths) == 2 {
		fmt.Fprint(stderr, usage)
		return unusableInput
	}
	inputs, report := paths[:min(len(paths), 3)], paths[min(len(paths), 3):]
	v := decide(inputs, partial)
	for _, path := range report {
		if err := writeReport(path, inputs, v); err != nil {
			v = v.unusable("REPORT", err)
		}
	}
	io.WriteString(stdout, joined(v.out))
	io.WriteString(stderr, joined(v.err))
	return v.code
}

// isUnknownFlag reports whether an argument looks like a flag, and names no file.
func isUnknownFlag(arg string) bool {
	_, err := os.Stat(arg)
	return err != nil && arg != files.Standard && strings.HasPrefix(arg, "-")
}

func joined(lines []string) (text string) {
	for _, line := range lines {
		text += files.Printable(line) + "\n"
	}
	return text
}

// decide judges an answer, and rates it if there is a third path.
func decide(paths []string, partial bool) (v verdict) {
	if err := OneStream(paths); err != nil {
		return v.unusable("input", err)
	}
	in, err := LoadInstance(paths[0])
	if err != nil {
		return v.unusable("input", err)
	}
	for _, warning := range in.Warnings {
		v.err = append(v.err, fmt.Sprintf("warning: %s: %s", Name(paths[0]), warning))
	}
	var fault error
	score, err := load(paths[1], func(r io.Reader) (*Score, error) {
		var score Score
		if score, fault = Judge(in, r); errors.As(fault, new(Malformed)) {
			return nil, fault
		}
		return &score, nil
	})
	switch {
	case err != nil:
		return verdict{malformedAnswer, []string{"malformed answer: " + err.Error()}, v.err}
	case fault != nil:
		return verdict{wrongAnswer, []string{"wrong answer: " + fault.Error()}, v.err}
	}
	v.out = []string{fmt.Sprintf("days %d cost %v score %v", score.Days, score.Cost, score.Total())}
	if len(paths) == 2 {
		return v
	}
	return v.rated(in, score.Total(), paths[2], partial)
}

// rated adds a score's points against the jury's file.
func (v verdict) rated(in *Instance, score *big.Int, path string, partial bool) verdict {
	best, err := load(path, func(r io.Reader) (*big.Int, error) { return readBest(in, r) })
	switch {
	case errors.Is(err, errEmpty): // what a judge passes when it has no answer of its own
		v.err, best = append(v.err, "no points: "+err.Error()), score
	case err != nil:
		return v.unusable("ANS", err)
	default:
		v.out = append(v.out, fmt.Sprintf("points %.4f best %v", Points(best, score), best))
	}
	if partial { // A judge reads the first line.
		v.code, v.err = partlyAccepted, slices.Insert(v.err, 0, fmt.Sprintf("points %.4f", Points(best, score)))
	}
	return v
}

// writeReport saves a verdict. With partial points it begins with their number, as testlib's does.
func writeReport(path string, inputs []string, v verdict) error {
	if slices.ContainsFunc(inputs, func(input string) bool { return files.Same(input, path) }) {
		return fmt.Errorf("%s is one of the inputs", path)
	}
	lines := slices.Concat(v.out, v.err)
	if v.code == partlyAccepted {
		lines = slices.Concat([]string{strings.TrimPrefix(v.err[0], "points ")}, v.out, v.err[1:])
	}
	if path == files.Standard {
		return nil // it goes there anyway
	}
	return files.Write(path, []byte(joined(lines)))
}
