package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"time"
)

const (
	defaultInput  = "taxi.in"
	defaultOutput = "taxi.out"
	standardPath  = "-" // standard input or output

	// The largest instance answered, well past the statement's limits.
	maxInputCities   = 1_000_000
	maxInputRoads    = 5_000_000
	maxInputPrestige = 1_000_000

	// A judge may leave a pipe open for ever. This is how long its silence is borne where the pipe
	// may have nothing more to say: before its first number, and within its last.
	silenceWait = 250 * time.Millisecond
	// After the last road there is only a warning at stake.
	surplusWait = 5 * time.Millisecond
)

// An origin is where the instance came from.
type origin struct {
	path       string // or standardPath
	redirected bool   // standard input, without having been named
}

func (o origin) String() string {
	if o.path == standardPath {
		return "standard input"
	}
	return o.path
}

// loadInstance reads the instance at path. With no path it reads standard input if anything
// is there, and taxi.in if not.
func loadInstance(path string, con *console) (*instance, origin, error) {
	source := origin{path: path}
	var numbers *scanner
	switch path {
	case standardPath:
		numbers = newScanner(con.stdin, 0)
	case "":
		source = origin{standardPath, true}
		if numbers = redirectedInput(con); numbers == nil {
			source = origin{path: defaultInput}
		}
	}
	if numbers == nil {
		file, err := os.Open(source.path)
		if path == "" && errors.Is(err, fs.ErrNotExist) {
			return nil, source, errors.New("there is no taxi.in here and nothing on standard input (see taxi -h)")
		}
		if err != nil {
			return nil, source, fmt.Errorf("cannot read %v: %w", source, pathless(err))
		}
		defer file.Close()
		numbers = newScanner(file, 0)
	}
	in, err := parseInstance(numbers, func(warning string) { con.warn(source.String() + ": " + warning) })
	if err != nil {
		return nil, source, fmt.Errorf("%v: %w", source, err)
	}
	return in, source, nil
}

// redirectedInput returns a scanner on standard input, or nil if that is a terminal, holds nothing,
// or stays silent while there is a taxi.in to use instead.
func redirectedInput(con *console) *scanner {
	if isDevice(con.stdin) {
		return nil
	}
	var patience time.Duration
	if _, err := os.Stat(defaultInput); err == nil {
		patience = silenceWait
	}
	numbers := newScanner(con.stdin, patience)
	if numbers.more() {
		numbers.feed.patience = 0
		return numbers
	}
	if numbers.feed.gaveUp {
		con.warn(`standard input is silent, so reading taxi.in ("taxi -" would wait)`)
	}
	return nil
}

// parseInstance reads a test and builds its graph.
func parseInstance(s *scanner, warn func(string)) (*instance, error) {
	n, m, err := parseHeader(s)
	if err != nil {
		return nil, err
	}
	prestiges := make([]int32, n)
	for i := range prestiges {
		if prestiges[i], err = s.number(); err != nil {
			return nil, cutOff(err, fmt.Sprintf("%d of %d prestiges", i, n))
		}
		if prestiges[i] > maxInputPrestige {
			return nil, s.errorf("prestige %d is above the limit of %d", prestiges[i], maxInputPrestige)
		}
	}
	roads, err := parseRoads(s, n, m)
	if err != nil {
		return nil, err
	}
	if s.feed.gaveUp {
		warn("no line break follows the last road; taking it as complete")
	}
	if s.feed.patience = surplusWait; s.more() {
		warn(fmt.Sprintf("line %d: ignoring what follows the %d roads that the header announces", s.line, m))
	} else if err := s.failure(); err != nil {
		return nil, err
	}

	in := &instance{graph: newGraph(int(n), roads), values: sortPrestiges(prestiges)}
	if distance, reached := in.distances(0); len(reached) < in.cities() {
		return nil, fmt.Errorf("the map is not connected: no roads lead from city 1 to city %d", slices.Index(distance, -1)+1)
	}
	return in, nil
}

func parseHeader(s *scanner) (n, m int32, err error) {
	if n, err = s.number(); errors.Is(err, errNoMoreNumbers) {
		return 0, 0, errors.New("the file is empty")
	} else if err != nil {
		return 0, 0, err
	}
	if n < 1 || n > maxInputCities {
		return 0, 0, s.errorf("the number of cities is %d, outside 1 to %d", n, maxInputCities)
	}
	if m, err = s.number(); err != nil {
		return 0, 0, cutOff(err, "the number of cities")
	}
	if m > maxInputRoads {
		return 0, 0, s.errorf("the number of roads is %d, above the limit of %d", m, maxInputRoads)
	}
	return n, m, nil
}

func parseRoads(s *scanner, n, m int32) ([]road, error) {
	roads := make([]road, m)
	for i := range roads {
		var ends [2]int32
		for j := range ends {
			if i == len(roads)-1 && j == 1 && s.more() {
				s.feed.patience = silenceWait // The last number has begun, and nothing need follow it.
			}
			city, err := s.number()
			switch {
			case err != nil:
				return nil, cutOff(err, fmt.Sprintf("%d of %d roads", i, m))
			case city == 0:
				return nil, s.errorf("city 0 is outside 1 to %d: the file looks numbered from 0, so add 1 to every city", n)
			case city > n:
				return nil, s.errorf("city %d is outside 1 to %d", city, n)
			}
			ends[j] = city - 1
		}
		roads[i] = road{ends[0], ends[1]}
	}
	return roads, nil
}

// cutOff says how far a file got if err is that it ended, and otherwise returns err.
func cutOff(err error, after string) error {
	if errors.Is(err, errNoMoreNumbers) {
		return errors.New("the file is cut off after " + after)
	}
	return err
}

// sortPrestiges sorts in place, by counting.
func sortPrestiges(prestiges []int32) []int32 {
	sorted := prestiges[:0]
	for p, count := range tallyPrestiges(prestiges) {
		for range count {
			sorted = append(sorted, int32(p))
		}
	}
	return sorted
}

// tallyPrestiges counts how often each prestige occurs, up to the highest.
func tallyPrestiges(prestiges []int32) []int32 {
	tally := make([]int32, slices.Max(prestiges)+1)
	for _, p := range prestiges {
		tally[p]++
	}
	return tally
}

// pathless strips the operation and path from a file error, for a message that has its own.
func pathless(err error) error {
	if pathError := new(fs.PathError); errors.As(err, &pathError) {
		return pathError.Err
	}
	return err
}
