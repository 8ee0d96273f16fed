package check

import (
	"errors"
	"fmt"
	"io"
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
}

// An Answer is a prestige for each city and the cities of each day, numbered from 1.
type Answer struct {
	Prestiges []int
	Days      [][]int32
}

// ReadInstance reads a test and refuses one that has no answer. Line breaks may fall anywhere,
// loops and repeated roads are kept, and anything after the last road is ignored.
func ReadInstance(r io.Reader) (*Instance, error) {
	t, err := readText(r)
	if err != nil {
		return nil, err
	}
	if t.ended() {
		return nil, errors.New("the file is empty")
	}
	n, err := t.between("the number of cities", 1, maxCities)
	if err != nil {
		return nil, err
	}
	m, err := t.between("the number of roads", 0, maxRoads)
	if err != nil {
		return nil, err
	}
	in := &Instance{make([]int, n), make([][2]int32, m)}
	for i := range in.Prestiges {
		prestige, err := t.between("a prestige", 0, maxPrestige)
		if err != nil {
			return nil, err
		}
		in.Prestiges[i] = int(prestige)
	}
	for i := range 2 * m {
		if in.Roads[i/2][i%2], err = t.between("a city", 1, n); err != nil {
			return nil, err
		}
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

// ReadAnswer reads an answer: a line of prestiges, a line with the number of days, and a line a day.
// It looks only at that shape; Verify applies the rules.
func ReadAnswer(in *Instance, r io.Reader) (*Answer, error) {
	t, err := readText(r)
	if err != nil {
		return nil, err
	}
	if t.ended() {
		return nil, errors.New("the file is empty")
	}
	prestiges, err := t.row()
	if err != nil {
		return nil, err
	}
	if len(prestiges) != len(in.Prestiges) {
		return nil, fmt.Errorf("line %d: %d prestiges for %d cities", t.line, len(prestiges), len(in.Prestiges))
	}
	answer := &Answer{Prestiges: make([]int, len(prestiges))}
	for i, prestige := range prestiges {
		answer.Prestiges[i] = int(prestige)
	}
	count, err := t.row()
	if err != nil {
		return nil, err
	}
	if len(count) != 1 {
		return nil, fmt.Errorf("line %d: the number of days must stand alone", t.line)
	}
	for !t.ended() {
		row, err := t.row()
		if err != nil {
			return nil, err
		}
		answer.Days = append(answer.Days, row[1:])
		if int(row[0]) != len(row)-1 {
			return nil, fmt.Errorf("line %d: day %d announces %d cities and lists %d", t.line, len(answer.Days), row[0], len(row)-1)
		}
	}
	if int(count[0]) != len(answer.Days) {
		return nil, fmt.Errorf("the file announces %d days and lists %d", count[0], len(answer.Days))
	}
	return answer, nil
}
