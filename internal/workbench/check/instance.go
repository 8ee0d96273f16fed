package check

import (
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

// ReadInstance reads a test and refuses one that has no answer. Line breaks may fall anywhere,
// loops and repeated roads are kept, and anything after the last road is ignored.
func ReadInstance(r io.Reader) (*Instance, error) {
	t, err := readText(r)
	if err != nil {
		return nil, err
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
	if line := weightedRoads(t, int(m)); line != 0 {
		return nil, fmt.Errorf("line %d has three numbers, and roads have no weight", line)
	}
	for i := range 2 * m {
		city, err := t.between("a city", 1, n)
		if err != nil {
			return nil, err
		}
		in.Roads[i/2][i%2] = city
	}
	if city := in.strandedCity(); city != 0 {
		return nil, fmt.Errorf("no roads lead from city 1 to city %d", city)
	}
	return in, nil
}

// weightedRoads returns the line of the first road if each road has a line with three numbers, and otherwise 0.
// Read two at a time, such numbers would make some other map.
func weightedRoads(t text, roads int) (line int) {
	if !t.atLineEnd() {
		return 0
	}
	for road := range roads {
		if t.skipLine() != 3 {
			return 0
		}
		if road == 0 {
			line = t.line
		}
	}
	return line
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
