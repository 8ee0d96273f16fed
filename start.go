package main

import (
	"errors"
	"fmt"
	"os"

	"taxi/internal/files"
	"taxi/internal/problem"
)

// readAnswer reads the answer that -start names.
func readAnswer(path string, in *problem.Instance) (problem.Answer, error) {
	file, err := os.Open(path)
	if err != nil {
		return problem.Answer{}, fmt.Errorf("cannot start from %s: %w", path, files.Pathless(err))
	}
	defer file.Close()
	a, err := parseAnswer(newScanner(file, 0), in)
	if err != nil {
		return problem.Answer{}, fmt.Errorf("cannot start from %s: %w", path, err)
	}
	return a, nil
}

// parseAnswer reads a valid answer and joins its days into one walk, which may then need fewer.
func parseAnswer(s *scanner, in *problem.Instance) (problem.Answer, error) {
	prestige, _, err := parseRow(s)
	if errors.Is(err, errNoMoreNumbers) {
		return problem.Answer{}, errors.New("the file is empty")
	} else if err != nil {
		return problem.Answer{}, err
	}
	if err := problem.VerifyPrestiges(in, prestige); err != nil {
		return problem.Answer{}, fmt.Errorf("it is not an answer to this input: %w", err)
	}
	days, line, err := parseRow(s)
	if err != nil {
		return problem.Answer{}, cutOff(err, "the prestiges")
	}
	if len(days) != 1 {
		return problem.Answer{}, fmt.Errorf("line %d: the number of days must stand alone", line)
	}
	var walk []int32
	lastDay := make([]int32, in.Cities()) // on which each city was visited
	for done := range days[0] {
		row, line, err := parseRow(s)
		if err != nil {
			return problem.Answer{}, cutOff(err, fmt.Sprintf("%d of %d days", done, days[0]))
		}
		walk, err = appendDay(walk, row, done+1, lastDay)
		if err != nil {
			return problem.Answer{}, fmt.Errorf("line %d: day %d %w", line, done+1, err)
		}
	}
	if s.more() {
		return problem.Answer{}, s.errorf("more than the %d days announced", days[0])
	}
	if err := problem.VerifyWalk(&in.Graph, walk); err != nil {
		return problem.Answer{}, err
	}
	a := problem.NewAnswer(walk, prestige)
	return a, problem.Verify(in, a)
}

// appendDay extends a walk by a day's line of the file: a count, then cities numbered from 1.
func appendDay(walk, row []int32, day int32, lastDay []int32) ([]int32, error) {
	cities := row[1:]
	if int(row[0]) != len(cities) || len(cities) == 0 {
		return nil, fmt.Errorf("announces %d cities and lists %d", row[0], len(cities))
	}
	if len(walk) > 0 {
		if parked := walk[len(walk)-1] + 1; cities[0] != parked {
			return nil, fmt.Errorf("starts in city %d, but the taxi is in city %d", cities[0], parked)
		}
		walk = walk[:len(walk)-1]
	}
	for _, city := range cities {
		if city < 1 || int(city) > len(lastDay) {
			return nil, fmt.Errorf("visits city %d, outside 1 to %d", city, len(lastDay))
		}
		if lastDay[city-1] == day {
			return nil, fmt.Errorf("visits city %d twice", city)
		}
		lastDay[city-1] = day
		walk = append(walk, city-1)
	}
	return walk, nil
}

// parseRow returns the numbers on the next line that has any, and which line that is.
func parseRow(s *scanner) (row []int32, line int, err error) {
	for len(row) == 0 || s.more() && s.line == line {
		x, err := s.number()
		if err != nil {
			return nil, 0, err
		}
		row, line = append(row, x), s.line
	}
	return row, line, nil
}
