package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"

	"taxi/internal/edition"
	"taxi/internal/files"
	"taxi/internal/problem"
)

// readAnswer reads the answer that -start names.
func readAnswer(path string, in *problem.Instance, warn func(string)) (problem.Answer, error) {
	file, err := os.Open(path)
	if err != nil {
		return problem.Answer{}, fmt.Errorf("cannot start from %s: %w", path, files.Pathless(err))
	}
	defer file.Close()
	a, err := parseAnswer(newScanner(file, 0), in, func(text string) { warn(path + ": " + text) })
	if err != nil {
		return problem.Answer{}, fmt.Errorf("cannot start from %s: %w", path, err)
	}
	return a, nil
}

// mostVisits is the most cities that the statement lets an answer list.
const mostVisits = 20_000_000

// parseAnswer reads a valid answer and joins its days into one walk, which may then need fewer. Line breaks may fall anywhere.
func parseAnswer(s *scanner, in *problem.Instance, warn func(string)) (a problem.Answer, err error) {
	if edition.Full {
		titles := s.skipTitles()
		if len(titles) > 0 && !s.more() {
			return a, titles[0].notANumber()
		}
		defer func() {
			if err = underTitles(titles, err); err == nil {
				warnOfTitles(titles, warn)
			}
		}()
	}
	if !s.more() {
		return a, cmp.Or(s.failure(), errors.New("the file is empty"))
	}
	prestige := make([]int32, in.Cities())
	for i := range prestige {
		if prestige[i], err = s.number(); err != nil {
			return a, cutOff(err, fmt.Sprintf("%d of %d prestiges", i, in.Cities()))
		}
	}
	if err := problem.VerifyPrestiges(in, prestige); err != nil {
		return a, fmt.Errorf("it is not an answer to this input: %w", err)
	}
	days, err := s.number()
	if err != nil {
		return a, cutOff(err, "the prestiges")
	}
	var walk []int32
	lastDay := make([]int32, in.Cities()) // on which each city was visited
	for done := range days {
		if walk, err = appendDay(s, walk, done+1, lastDay); err != nil {
			return a, cutOff(err, fmt.Sprintf("%d of %d days", done, days))
		}
		if len(walk)+int(done) > mostVisits {
			return a, s.errorf("it lists more than the limit of %d cities", mostVisits)
		}
	}
	if s.more() {
		return a, s.errorf("more than the %d days announced", days)
	}
	if err := cmp.Or(s.failure(), problem.VerifyWalk(&in.Graph, walk)); err != nil {
		return a, err
	}
	a = problem.NewAnswer(walk, prestige)
	return a, problem.Verify(in, a)
}

// appendDay extends a walk by the next day of the file: a count, then cities numbered from 1.
func appendDay(s *scanner, walk []int32, day int32, lastDay []int32) ([]int32, error) {
	count, err := s.number()
	if err == nil && count == 0 {
		err = s.errorf("day %d lists no city", day)
	}
	for i, line := int32(0), s.line; i < count && err == nil; i++ {
		var city int32
		switch city, err = s.number(); {
		case err == errNoMoreNumbers:
			err = fmt.Errorf("line %d: day %d announces %d cities and lists %d", line, day, count, i)
		case err != nil:
		case city < 1 || int(city) > len(lastDay):
			err = s.errorf("day %d visits city %d, outside 1 to %d", day, city, len(lastDay))
		case lastDay[city-1] == day:
			err = s.errorf("day %d visits city %d twice", day, city)
		case i > 0 || day == 1:
			lastDay[city-1], walk = day, append(walk, city-1)
		case city-1 == walk[len(walk)-1]:
			lastDay[city-1] = day
		default:
			err = s.errorf("day %d starts in city %d, but the taxi is in city %d", day, city, walk[len(walk)-1]+1)
		}
	}
	return walk, err
}
