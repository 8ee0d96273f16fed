// Package check judges an answer by the rules of the statement. It shares no logic with the search,
// so that a mistake in one shows up in the other.
package check

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
)

// An answer past either limit earns nothing.
const (
	maxVisits = 20_000_000
	maxScore  = 1_000_000_000_000_000_000
)

// A Score is what an answer is ranked by, as its two factors.
type Score struct {
	Days int
	Cost *big.Int
}

// Total returns days × cost.
func (s Score) Total() *big.Int {
	return new(big.Int).Mul(big.NewInt(int64(s.Days)), s.Cost)
}

// ErrOverLimit marks an answer that keeps every rule of the drive but is too long or scores too high.
var ErrOverLimit = errors.New("over the limit")

// A Fault is a broken rule, and where it is broken.
type Fault struct {
	error
	City   int32 // the city at fault, or 0 if there is no such city
	Visits int   // how many of the cities that the days list come before the fault
	AtEnd  bool  // it shows only once the drive is over
}

// Verify returns an answer's score, or the first rule that it breaks, as a Fault.
// The score is also good when the error is ErrOverLimit.
func Verify(in *Instance, answer *Answer) (Score, error) {
	if err := verifyPrestiges(in.Prestiges, answer.Prestiges); err != nil {
		return Score{}, err
	}
	taxi := drive{roads: newRoadSet(in.Roads), prestiges: answer.Prestiges, lastDay: make([]int, len(in.Prestiges))}
	score := Score{len(answer.Days), new(big.Int)}
	for i, cities := range answer.Days {
		cost, err := taxi.day(i+1, cities)
		if err != nil {
			return Score{}, Fault{error: fmt.Errorf("day %d: %w", i+1, err), City: taxi.heading, Visits: taxi.visits}
		}
		score.Cost.Add(score.Cost, big.NewInt(cost))
	}
	if missed := slices.Index(taxi.lastDay, 0) + 1; missed > 0 {
		return Score{}, Fault{error: fmt.Errorf("city %d is never visited", missed), City: int32(missed), Visits: taxi.visits, AtEnd: true}
	}
	if taxi.visits > maxVisits {
		return score, fmt.Errorf("%d cities listed, %w of %d", taxi.visits, ErrOverLimit, maxVisits)
	}
	if score.Total().Cmp(big.NewInt(maxScore)) > 0 {
		return score, fmt.Errorf("score %v, %w of 10^18", score.Total(), ErrOverLimit)
	}
	return score, nil
}

func verifyPrestiges(offered, given []int) error {
	if len(given) != len(offered) {
		return Fault{error: fmt.Errorf("%d prestiges for %d cities", len(given), len(offered))}
	}
	left := make(map[int]int, len(offered))
	for _, prestige := range offered {
		left[prestige]++
	}
	for i, prestige := range given {
		switch count, known := left[prestige]; {
		case !known:
			return Fault{error: fmt.Errorf("city %d has prestige %d, which is not in the input", i+1, prestige), City: int32(i + 1)}
		case count == 0:
			return Fault{error: fmt.Errorf("city %d has prestige %d, which is already used up", i+1, prestige), City: int32(i + 1)}
		}
		left[prestige]--
	}
	return nil
}

// A drive follows the taxi from day to day.
type drive struct {
	roads     roadSet
	prestiges []int
	lastDay   []int // for each city, the day of its latest visit, or 0
	parked    int32 // where the day before ended
	heading   int32 // the city that it is trying to enter, or 0
	visits    int   // how many cities it has entered
}

// day drives through one day's cities and returns the cost, which fits because no city repeats.
func (d *drive) day(number int, cities []int32) (cost int64, err error) {
	if len(cities) == 0 {
		return 0, errors.New("lists no city")
	}
	for i, city := range cities {
		if city < 1 || int(city) > len(d.lastDay) {
			return 0, fmt.Errorf("there is no city %d", city)
		}
		d.heading = city
		switch {
		case d.lastDay[city-1] == number:
			return 0, fmt.Errorf("city %d is visited twice", city)
		case i == 0 && number > 1 && city != d.parked:
			return 0, fmt.Errorf("starts in city %d, but day %d ended in city %d", city, number-1, d.parked)
		case i > 0 && !d.roads.joins(d.parked, city):
			return 0, fmt.Errorf("no road from city %d to city %d", d.parked, city)
		case i > 0:
			gap := int64(d.prestiges[city-1] - d.prestiges[d.parked-1])
			cost += gap * gap
		}
		d.lastDay[city-1], d.parked, d.heading = number, city, 0
		d.visits++
	}
	return cost, nil
}

// A roadSet holds one key for each road, ascending.
type roadSet []int64

func roadKey(a, b int32) int64 { return int64(min(a, b))<<32 | int64(max(a, b)) }

func newRoadSet(roads [][2]int32) roadSet {
	set := make(roadSet, len(roads))
	for i, road := range roads {
		set[i] = roadKey(road[0], road[1])
	}
	slices.Sort(set)
	return set
}

func (s roadSet) joins(a, b int32) bool {
	_, found := slices.BinarySearch(s, roadKey(a, b))
	return found
}
