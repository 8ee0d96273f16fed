// Package draw is the command "taxi draw": it turns an answer into an SVG picture, or hands it to package viewer.
//
// The picture is a column of panels: a heading, the map if it is small enough to read (map.go,
// laid out by layout.go and untangle.go), and two charts along the walk (charts.go).
package draw

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"taxi/internal/files"
	"taxi/internal/workbench/check"
	"taxi/internal/workbench/subcommand"
	"taxi/internal/workbench/viewer"
)

const help = `Usage: taxi draw [-o FILE.svg] IN OUT
       taxi draw -o FILE.html IN OUT [OUT2]

Draws the answer OUT to the test IN, for any browser to show:

  taxi draw -o taxi.svg taxi.in taxi.out
  taxi draw -o view.html taxi.in taxi.out other.out

.svg   A picture, and the default. It shows prestige along the walk, where the
       cost piles up and, up to 60 cities, the map. A wrong answer is refused.
.html  A viewer in one file that needs no network. It has the map at any size
       and ranks along the walk, with zoom, playback and the dearest places.
       Two answers share the same axes. A wrong one is drawn up to its fault.

Any file may be gzipped, and one may be - for standard input.
`

// Main runs "taxi draw" and returns its exit code.
func Main(args []string, stdout, stderr io.Writer) int {
	c := subcommand.New("draw", help, stdout, stderr)
	output := c.String("o", "", "write to this `file` instead of standard output; its ending chooses the format")
	return c.Run(args, func(paths []string) error {
		ending := strings.ToLower(filepath.Ext(strings.TrimSuffix(*output, ".gz")))
		wantsPage := ending == ".html" || ending == ".htm"
		if err := checkPaths(paths, *output, wantsPage); err != nil {
			return subcommand.BadUsage(err)
		}
		in, err := check.LoadInstance(paths[0])
		if err != nil {
			return err
		}
		for _, warning := range in.Warnings {
			c.Warn(check.Name(paths[0]) + ": " + warning)
		}
		var drawing []byte
		if wantsPage {
			drawing, err = drawPage(in, paths[0], paths[1:], c.Warn)
		} else {
			drawing, err = drawPicture(in, paths[0], paths[1])
		}
		if err != nil {
			return err
		}
		if !wantsPage && ending != ".svg" && ending != "" {
			c.Warn(fmt.Sprintf("writing SVG to %s; the formats are .svg and .html", *output))
		}
		return c.Deliver(*output, drawing)
	})
}

func checkPaths(paths []string, output string, wantsPage bool) error {
	switch {
	case len(paths) < 2 || len(paths) > 3:
		return errors.New("give two files, a test and its answer; the viewer takes one answer more")
	case len(paths) == 3 && !wantsPage:
		return errors.New("two answers need the viewer: add -o view.html")
	case slices.ContainsFunc(paths, func(path string) bool { return files.Same(output, path) }):
		return fmt.Errorf("the picture would overwrite %s", output)
	}
	return check.OneStream(paths)
}

func drawPicture(in *check.Instance, testPath, answerPath string) ([]byte, error) {
	answer, err := check.LoadAnswer(in, answerPath)
	if err != nil {
		return nil, err
	}
	score, err := check.Verify(in, answer)
	if err != nil && !errors.Is(err, check.ErrOverLimit) {
		return nil, fmt.Errorf("%s: wrong answer: %w; -o view.html shows where", check.Name(answerPath), err)
	}
	t := newTrip(in, answer, score)
	t.overLimit = err != nil
	return picture(t, shortName(testPath)+" · "+shortName(answerPath)), nil
}

func drawPage(in *check.Instance, testPath string, answerPaths []string, warn func(string)) ([]byte, error) {
	var entries []viewer.Entry
	for _, path := range answerPaths {
		answer, err := check.LoadAnswer(in, path)
		if answer == nil {
			return nil, err
		}
		entry := viewer.Entry{Name: shortName(path), Answer: answer, Malformed: errors.Unwrap(err)}
		if err := entry.Judge(in); err != nil {
			warn(fmt.Sprintf("%s: %v", check.Name(path), err))
		}
		entries = append(entries, entry)
	}
	if len(entries) == 2 && entries[0].Name == entries[1].Name {
		entries[0].Name, entries[1].Name = files.Printable(answerPaths[0]), files.Printable(answerPaths[1]) // only their folders tell them apart
	}
	return viewer.Page(shortName(testPath), in, entries)
}

func shortName(path string) string { return files.Printable(filepath.Base(check.Name(path))) }
