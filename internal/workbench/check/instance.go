package check

import (
	"fmt"
	"io"
	"strings"
)

// The largest instance read, which is the largest that the solver answers.
const (
	maxCities   = 1_000_000
	maxRoads    = 5_000_000
	maxPrestige = 1_000_000
)

// An Instance is one test as its file gives it.
type Instance struct {
	Prestiges []int
	Roads     [][2]int32 // cities from 1, as in the file
	Warnings  []string   // of what was passed over
}

// ReadInstance reads a test and refuses one that has no answer. Line breaks may fall anywhere, loops and repeated roads are
// kept, and anything after the last road is ignored. It passes over a title if a header of two numbers follows, and over commas
// if the count of numbers then fits exactly.
func ReadInstance(r io.Reader) (*Instance, error) {
	t, err := openText(r)
	if err != nil {
		return nil, err
	}
	titles := t.skipTitles()
	t.listMarks = true
	n, m, err := parseHeader(t)
	if titles != nil && (err != nil || t.row.words != 2 || !t.atLineEnd()) {
		return nil, t.failure(fmt.Errorf("line %d: %.24q is not a whole number", titles[0].line, titles[0].words[0]))
	}
	var in *Instance
	if err == nil {
		in, err = parseBody(t, n, m)
	}
	if err != nil && t.markLine > 0 {
		err = fmt.Errorf("line %d has a comma or semicolon, and with those as separators the numbers do not fit: %w", t.markLine, err)
	}
	if err == nil {
		err = t.skipAll()
	}
	if err != nil {
		return nil, err
	}
	for _, skipped := range titles {
		in.Warnings = append(in.Warnings, fmt.Sprintf("line %d: skipping %.60q", skipped.line, strings.Join(skipped.words, " ")))
	}
	return in, nil
}

func parseHeader(t *text) (n, m int32, err error) {
	if n, err = t.between("the number of cities", 1, maxCities); err == nil {
		m, err = t.between("the number of roads", 0, maxRoads)
	}
	return n, m, err
}

// parseBody reads the prestiges and the roads.
func parseBody(t *text, n, m int32) (*Instance, error) {
	in := &Instance{Prestiges: make([]int, n), Roads: make([][2]int32, m)}
	for i := range in.Prestiges {
		prestige, err := t.between("a prestige", 0, maxPrestige)
		if err != nil {
			return nil, err
		}
		in.Prestiges[i] = int(prestige)
	}
	// If each road has a line with three numbers, then read two at a time they would make some other map.
	inThrees, lines, firstLine := t.atLineEnd() && m > 0, int32(0), t.nextLine
	t.endRow = func(r row) {
		if lines++; lines <= m && r.words != 3 {
			inThrees = false
		}
	}
	var err error
	for i := int32(0); i < 2*m && err == nil; i++ {
		in.Roads[i/2][i%2], err = t.between("a city", 1, n)
	}
	if listed := t.markLine > 0; err == nil && !t.ended() && listed {
		err = fmt.Errorf("line %d: more numbers than the header announces", t.nextLine)
	}
	for inThrees && lines < m && t.next() {
	}
	if inThrees && lines >= m {
		return nil, fmt.Errorf("line %d has three numbers, and roads have no weight", firstLine)
	}
	if err != nil {
		return nil, err
	}
	if city := in.strandedCity(); city != 0 {
		return nil, fmt.Errorf("no roads lead from city 1 to city %d", city)
	}
	return in, nil
}

// strandedCity returns the first city that cannot be reached from city 1, or 0 if there is none.
func (in *Instance) strandedCity() int32 {
	leader := make([]int32, len(in.Prestiges)+1) // a union-find forest in which the lowest city leads
	for city := range leader {
		leader[city] = int32(city)
	}
	find := func(city int32) int32 {
		for leader[city] != city {
			leader[city] = leader[leader[city]]
			city = leader[city]
		}
		return city
	}
	for _, road := range in.Roads {
		a, b := find(road[0]), find(road[1])
		leader[max(a, b)] = min(a, b)
	}
	for city := int32(2); int(city) < len(leader); city++ {
		if find(city) != 1 {
			return city
		}
	}
	return 0
}
