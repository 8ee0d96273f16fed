package check

import (
	"errors"
	"fmt"
	"io"
	"math"
)

// An Answer is a prestige for each city and the cities of each day, numbered from 1.
type Answer struct {
	Prestiges []int
	Days      [][]int32
}

// A listener is told an answer piece by piece. An Answer keeps the pieces, and a drive judges them.
type listener interface {
	assign(prestiges []int)
	beginDay()
	visit(city int32)
}

func (a *Answer) assign(prestiges []int) { a.Prestiges = prestiges }
func (a *Answer) beginDay()              { a.Days = append(a.Days, nil) }
func (a *Answer) visit(city int32)       { a.Days[len(a.Days)-1] = append(a.Days[len(a.Days)-1], city) }

// ReadAnswer reads the prestiges, the number of days, and each day's length and cities. Line breaks may fall
// anywhere. It looks only at that shape; Verify applies the rules.
// If the fault lies after the prestiges, the error comes with as much of the answer as stands before it.
func ReadAnswer(in *Instance, r io.Reader) (*Answer, error) {
	t, err := openText(r)
	if err != nil {
		return nil, err
	}
	answer := &Answer{}
	soundDays, err := parseAnswer(t, len(in.Prestiges), answer)
	if soundDays < 0 {
		return nil, err
	}
	answer.Days = answer.Days[:min(soundDays, len(answer.Days))]
	return answer, err
}

// Malformed marks an answer whose numbers do not have the right shape.
type Malformed struct{ error }

func (m Malformed) Unwrap() error { return m.error }

// Judge is ReadAnswer and Verify in one pass, with memory in proportion to the map however long the answer is.
func Judge(in *Instance, r io.Reader) (Score, error) {
	t, err := openText(r)
	if err != nil {
		return Score{}, Malformed{err}
	}
	return judge(in, t)
}

func judge(in *Instance, t *text) (Score, error) {
	taxi := newDrive(in)
	if _, err := parseAnswer(t, len(in.Prestiges), taxi); err != nil {
		return Score{}, Malformed{err}
	}
	return taxi.finish()
}

// parseAnswer tells an answer to a listener. With an error, it returns how many of the days told can be trusted: -1 if not
// even the prestiges.
func parseAnswer(t *text, cities int, to listener) (soundDays int, err error) {
	lines := layout{cities: cities}
	t.endRow = lines.note
	prestiges := make([]int, cities)
	for i := range prestiges {
		prestige, err := t.number()
		if errors.Is(err, errCutOff) {
			err = fmt.Errorf("line %d: %d prestiges for %d cities", t.line, i, cities)
		}
		if err != nil {
			return -1, err
		}
		prestiges[i] = int(prestige)
	}
	to.assign(prestiges)
	if err = parseDays(t, to); err == nil {
		return math.MaxInt, t.skipAll()
	}
	for !lines.unusual && t.row.words <= maxCities+1 && t.next() {
	}
	if t.ended() && lines.explains() {
		return lines.soundDays, t.failure(lines.slip)
	}
	return math.MaxInt, t.failure(err)
}

// parseDays reads all that follows the prestiges.
func parseDays(t *text, to listener) error {
	count, err := t.between("the number of days", 0, math.MaxInt32)
	if err != nil {
		return err
	}
	for day := range count {
		if t.ended() {
			return fmt.Errorf("the file announces %d days and lists %d", count, day)
		}
		length, err := t.between("the length of a day", 0, math.MaxInt32)
		if err != nil {
			return err
		}
		if length == 0 {
			to.beginDay()
		}
		for listed := range length {
			city, err := t.number()
			if errors.Is(err, errCutOff) {
				return fmt.Errorf("line %d: a day announces %d cities, and the file ends after %d", t.line, length, listed)
			} else if err != nil {
				return err
			}
			if listed == 0 {
				to.beginDay()
			}
			to.visit(city)
		}
	}
	if t.next() {
		return fmt.Errorf("line %d: the file announces %d days and lists more", t.line, count)
	}
	return nil
}

// A layout explains a malformed answer that has the statement's lines, one for each day. One line of the wrong length
// throws out every number after it, so the reader stumbles far from the cause.
type layout struct {
	cities    int
	rows      int
	announced int  // days
	unusual   bool // the number of days does not stand alone on the second line

	slip      error // in the first line of the wrong length
	soundDays int   // before that line; -1 for the line of prestiges
}

func (l *layout) note(r row) {
	switch l.rows++; {
	case l.rows == 1 && r.words != l.cities:
		l.soundDays, l.slip = -1, fmt.Errorf("line %d: %d prestiges for %d cities", r.line, r.words, l.cities)
	case l.rows == 2:
		l.announced, l.unusual = r.first, r.words != 1 || r.first < 0
	case l.rows > 2 && l.slip == nil && r.first >= 0 && r.first != r.words-1:
		l.soundDays = l.rows - 3
		l.slip = fmt.Errorf("line %d: day %d announces %d cities and lists %d", r.line, l.rows-2, r.first, r.words-1)
	}
}

// explains reports whether a whole file has a line for each day, and one of the wrong length.
func (l *layout) explains() bool { return l.slip != nil && !l.unusual && l.rows == l.announced+2 }
