// Package draw is the command "taxi draw": it turns an answer into an SVG picture.
//
// The picture is a column of panels: a heading, the map if it is small enough to read (map.go,
// laid out by layout.go and untangle.go), and two charts along the walk (charts.go).
package draw

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"taxi/internal/atomicfile"
	"taxi/internal/workbench/check"
	"taxi/internal/workbench/subcommand"
)

const help = `Usage: taxi draw [-o FILE] IN OUT

Draws the answer OUT to the test IN as an SVG picture, which any browser shows:

  taxi draw -o taxi.svg taxi.in taxi.out

Up to 60 cities it shows the map, with each city's prestige, each step's cost and one colour a day.
At any size it shows prestige along the walk with the day breaks, and where the cost piles up.
Either file may be gzipped (.gz). An answer that breaks a rule is refused, as by taxi check.
`

// Main runs "taxi draw" and returns its exit code.
func Main(args []string, stdout, stderr io.Writer) int {
	c := subcommand.New("draw", help, stdout, stderr)
	output := c.String("o", "", "write to this `file` instead of standard output")
	return c.Run(args, func(paths []string) error {
		if len(paths) != 2 {
			return subcommand.BadUsagef("give two files, a test and its answer")
		}
		if sameFile(*output, paths[0]) || sameFile(*output, paths[1]) {
			return subcommand.BadUsagef("the picture would overwrite %s", *output)
		}
		t, err := loadTrip(paths[0], paths[1])
		if err != nil {
			return err
		}
		svg := picture(t, filepath.Base(paths[0])+" · "+filepath.Base(paths[1]))
		if *output != "" {
			return atomicfile.Write(*output, svg)
		}
		_, err = stdout.Write(svg)
		return err
	})
}

func sameFile(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(first, second)
}

func loadTrip(testPath, answerPath string) (*trip, error) {
	testFile, err := check.Open(testPath)
	if err != nil {
		return nil, err
	}
	defer testFile.Close()
	answerFile, err := check.Open(answerPath)
	if err != nil {
		return nil, err
	}
	defer answerFile.Close()

	in, err := check.ReadInstance(testFile)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", testPath, err)
	}
	answer, err := check.ReadAnswer(in, answerFile)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", answerPath, err)
	}
	score, err := check.Verify(in, answer)
	if err != nil && !errors.Is(err, check.ErrOverLimit) {
		return nil, fmt.Errorf("%s: wrong answer: %w", answerPath, err)
	}
	t := newTrip(in, answer, score)
	t.overLimit = err != nil
	return t, nil
}
