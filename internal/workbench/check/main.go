package check

import (
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"
)

// The exit codes are those of testlib's checkers.
const (
	accepted = iota
	wrongAnswer
	malformedAnswer
	unusableInput
)

const usage = `Usage: taxi check IN OUT [ANS]

Prints the days, cost and score of the answer OUT to the test IN, or the first rule that it breaks.
ANS holds the best known answer, or only its score. A second line then gives OUT's points against it.
Any file may be gzipped, and one may be - for standard input.
Exit codes: 0 accepted, 1 wrong answer, 2 malformed answer, 3 unusable input.
`

// Main runs "taxi check" and returns its exit code. The verdict on an answer goes to stdout,
// and a reason why there can be none to stderr.
func Main(args []string, stdout, stderr io.Writer) int {
	if slices.ContainsFunc(args, func(arg string) bool { return arg == "-h" || arg == "-help" || arg == "--help" }) {
		fmt.Fprint(stdout, usage)
		return accepted
	}
	if len(args) != 2 && len(args) != 3 {
		fmt.Fprint(stderr, usage)
		return unusableInput
	}
	if err := OneStream(args); err != nil {
		fmt.Fprintln(stderr, "unusable input:", err)
		return unusableInput
	}
	in, err := LoadInstance(args[0])
	if err != nil {
		fmt.Fprintln(stderr, "unusable input:", err)
		return unusableInput
	}
	answer, err := LoadAnswer(in, args[1])
	if err != nil {
		fmt.Fprintln(stdout, "malformed answer:", err)
		return malformedAnswer
	}
	score, err := Verify(in, answer)
	if err != nil {
		fmt.Fprintln(stdout, "wrong answer:", err)
		return wrongAnswer
	}
	fmt.Fprintf(stdout, "days %d cost %v score %v\n", score.Days, score.Cost, score.Total())
	if len(args) == 2 {
		return accepted
	}
	return rate(in, score.Total(), args[2], stdout, stderr)
}

// rate prints a score's points against the jury's file, and returns the exit code.
func rate(in *Instance, score *big.Int, path string, stdout, stderr io.Writer) int {
	best, err := load(path, func(r io.Reader) (*big.Int, error) { return readBest(in, r) })
	switch {
	case errors.Is(err, errEmpty): // what a judge passes when it has no answer of its own
		fmt.Fprintf(stderr, "no points: %v\n", err)
	case err != nil:
		fmt.Fprintln(stderr, "unusable ANS:", err)
		return unusableInput
	default:
		fmt.Fprintf(stdout, "points %.4f best %v\n", Points(best, score), best)
	}
	return accepted
}
