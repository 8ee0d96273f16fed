package check

import (
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
)

// An Answer is a prestige for each city and the cities of each day, numbered from 1.
type Answer struct {
	Prestiges []int
	Days      [][]int32
}

// ReadAnswer reads the prestiges, the number of days, and each day's length and cities. Line breaks may fall
// anywhere. It looks only at that shape; Verify applies the rules.
// If the fault lies after the prestiges, the error comes with as much of the answer as stands before it.
func ReadAnswer(in *Instance, r io.Reader) (*Answer, error) {
	t, err := readText(r)
	if err != nil {
		return nil, err
	}
	return parseAnswer(len(in.Prestiges), t)
}

func parseAnswer(cities int, t text) (*Answer, error) {
	start := t
	prestiges, err := t.numbers(cities)
	if errors.Is(err, errCutOff) {
		return nil, fmt.Errorf("line %d: %d prestiges for %d cities", t.line, len(prestiges), cities)
	} else if err != nil {
		return nil, err
	}
	answer := &Answer{Prestiges: make([]int, cities)}
	for i, prestige := range prestiges {
		answer.Prestiges[i] = int(prestige)
	}
	answer.Days, err = parseDays(t)
	if err == nil {
		return answer, nil
	}
	soundDays, slip := miscount(cities, start)
	switch {
	case slip == nil:
		return answer, err
	case soundDays < 0:
		return nil, slip
	}
	answer.Days = answer.Days[:min(soundDays, len(answer.Days))]
	return answer, slip
}

// parseDays reads all that follows the prestiges.
func parseDays(t text) (days [][]int32, err error) {
	count, err := t.between("the number of days", 0, math.MaxInt32)
	if err != nil {
		return nil, err
	}
	for len(days) < int(count) {
		if t.ended() {
			return days, fmt.Errorf("the file announces %d days and lists %d", count, len(days))
		}
		length, err := t.between("the length of a day", 0, math.MaxInt32)
		if err != nil {
			return days, err
		}
		cities, err := t.numbers(int(length))
		if len(cities) > 0 || err == nil {
			days = append(days, cities)
		}
		if errors.Is(err, errCutOff) {
			return days, fmt.Errorf("line %d: a day announces %d cities, and the file ends after %d", t.line, length, len(cities))
		} else if err != nil {
			return days, err
		}
	}
	if !t.ended() {
		t.word()
		return days, fmt.Errorf("line %d: the file announces %d days and lists more", t.line, count)
	}
	return days, nil
}

// miscount explains a malformed answer that has the statement's layout, a line a day. One line of the wrong length
// throws out every number after it, so the reader stumbles far from the cause. It returns the fault of the first
// such line, if there is one, and how many days stand before it: -1 for the line of prestiges.
func miscount(cities int, t text) (soundDays int, slip error) {
	if prestiges := t.skipLine(); prestiges != cities {
		soundDays, slip = -1, fmt.Errorf("line %d: %d prestiges for %d cities", t.line, prestiges, cities)
	}
	count, err := t.number()
	if err != nil || !t.atLineEnd() {
		return 0, nil
	}
	days := 0
	for ; !t.ended(); days++ {
		ahead := t
		announced, err := strconv.Atoi(ahead.word())
		listed := t.skipLine() - 1
		if slip == nil && err == nil && announced != listed {
			soundDays, slip = days, fmt.Errorf("line %d: day %d announces %d cities and lists %d", t.line, days+1, announced, listed)
		}
	}
	if days != int(count) {
		return 0, nil
	}
	return soundDays, slip
}
