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
	taxi := newDrive(in)
	taxi.assign(answer.Prestiges)
	for _, cities := range answer.Days {
		taxi.beginDay()
		for _, city := range cities {
			taxi.visit(city)
		}
	}
	return taxi.finish()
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

// A drive follows the taxi from day to day, up to the first fault.
type drive struct {
	in        *Instance
	roads     roadSet
	prestiges []int
	lastDay   []int // for each city, the day of its latest visit, or 0
	parked    int32 // where the taxi is
	day       int
	dawn      int   // the visits before this day
	visits    int   // how many cities it has entered
	dayCost   int64 // which fits, because no city repeats
	cost      big.Int
	fault     error
}

func newDrive(in *Instance) *drive {
	return &drive{in: in, roads: newRoadSet(in.Roads), lastDay: make([]int, len(in.Prestiges))}
}

func (d *drive) assign(prestiges []int) {
	d.prestiges, d.fault = prestiges, verifyPrestiges(d.in.Prestiges, prestiges)
}

func (d *drive) beginDay() {
	d.endDay()
	d.day, d.dawn = d.day+1, d.visits
}

func (d *drive) endDay() {
	if d.fault == nil && d.day > 0 && d.visits == d.dawn {
		d.fail(0, "lists no city")
	}
	d.cost.Add(&d.cost, big.NewInt(d.dayCost))
	d.dayCost = 0
}

func (d *drive) visit(city int32) {
	first := d.visits == d.dawn
	switch {
	case d.fault != nil:
	case city < 1 || int(city) > len(d.lastDay):
		d.fail(0, fmt.Sprintf("there is no city %d", city))
	case d.lastDay[city-1] == d.day:
		d.fail(city, fmt.Sprintf("city %d is visited twice", city))
	case first && d.day > 1 && city != d.parked:
		d.fail(city, fmt.Sprintf("starts in city %d, but day %d ended in city %d", city, d.day-1, d.parked))
	case !first && !d.roads.joins(d.parked, city):
		d.fail(city, fmt.Sprintf("no road from city %d to city %d", d.parked, city))
	default:
		if !first {
			gap := int64(d.prestiges[city-1] - d.prestiges[d.parked-1])
			d.dayCost += gap * gap
		}
		d.lastDay[city-1], d.parked = d.day, city
		d.visits++
	}
}

func (d *drive) fail(city int32, rule string) {
	d.fault = Fault{error: fmt.Errorf("day %d: %s", d.day, rule), City: city, Visits: d.visits}
}

// finish returns what Verify does.
func (d *drive) finish() (Score, error) {
	if d.endDay(); d.fault != nil {
		return Score{}, d.fault
	}
	if missed := slices.Index(d.lastDay, 0) + 1; missed > 0 {
		return Score{}, Fault{error: fmt.Errorf("city %d is never visited", missed), City: int32(missed), Visits: d.visits, AtEnd: true}
	}
	score := Score{d.day, new(big.Int).Set(&d.cost)}
	if d.visits > maxVisits {
		return score, fmt.Errorf("%d cities listed, %w of %d", d.visits, ErrOverLimit, maxVisits)
	}
	if score.Total().Cmp(big.NewInt(maxScore)) > 0 {
		return score, fmt.Errorf("score %v, %w of 10^18", score.Total(), ErrOverLimit)
	}
	return score, nil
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
