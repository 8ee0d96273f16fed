package check

import (
	"fmt"
	"io"
	"slices"
)

// The exit codes are those of testlib's checkers.
const (
	accepted = iota
	wrongAnswer
	malformedAnswer
	unusableInput
)

const usage = `Usage: taxi check IN OUT

Prints the days, cost and score of the answer OUT to the test IN, or the first rule that it breaks.
Exit codes: 0 accepted, 1 wrong answer, 2 malformed answer, 3 unusable input.
`

// Main runs "taxi check" and returns its exit code. The verdict on an answer goes to stdout,
// and a reason why there can be none to stderr.
func Main(args []string, stdout, stderr io.Writer) int {
	if slices.ContainsFunc(args, func(arg string) bool { return arg == "-h" || arg == "-help" || arg == "--help" }) {
		fmt.Fprint(stdout, usage)
		return accepted
	}
	if len(args) != 2 {
		fmt.Fprint(stderr, usage)
		return unusableInput
	}
	in, err := readFile(args[0], ReadInstance)
	if err != nil {
		fmt.Fprintln(stderr, "unusable input:", err)
		return unusableInput
	}
	answer, err := readFile(args[1], func(r io.Reader) (*Answer, error) { return ReadAnswer(in, r) })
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
	return accepted
}

// readFile opens a file for read and puts its name on any error.
func readFile[T Instance | Answer](path string, read func(io.Reader) (*T, error)) (*T, error) {
	file, err := Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	content, err := read(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return content, nil
}
