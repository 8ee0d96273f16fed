package check

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"taxi/internal/files"
)

var (
	errEmpty   = errors.New("the file is empty")
	errCutOff  = errors.New("the file ends too soon")
	lineBreaks = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\ufeff", " ")
)

// A text hands out a file's numbers one at a time. A copy of it is a bookmark.
type text struct {
	rest string // what is not yet read
	line int    // where the last word read stands
}

// readText reads a whole file, which must not be blank, and undoes the ways in which editors and shells save one.
func readText(r io.Reader) (text, error) {
	decoded, err := files.Decode(r)
	if err != nil {
		return text{}, err
	}
	data, err := io.ReadAll(decoded)
	if err != nil {
		return text{}, files.Pathless(err)
	}
	content, _, _ := strings.Cut(string(data), "\x1a") // Ctrl-Z ends a DOS file
	if !utf8.ValidString(content) {
		content = strings.ReplaceAll(content, "\xa0", " ") // the no-break space of the Windows code pages
	}
	t := text{strings.TrimRightFunc(lineBreaks.Replace(content), unicode.IsSpace), 1}
	if t.ended() {
		return text{}, errEmpty
	}
	return t, nil
}

func (t *text) ended() bool { return t.rest == "" }

// word returns the next word, on whichever line it stands, or "" at the end.
func (t *text) word() string {
	start := strings.TrimLeftFunc(t.rest, unicode.IsSpace)
	t.line += strings.Count(t.rest[:len(t.rest)-len(start)], "\n")
	length := strings.IndexFunc(start, unicode.IsSpace)
	if length < 0 {
		length = len(start)
	}
	t.rest = start[length:]
	return start[:length]
}

// number returns the next word as a number.
func (t *text) number() (int32, error) {
	if t.ended() {
		return 0, errCutOff
	}
	word := t.word()
	x, err := strconv.ParseInt(word, 10, 32)
	switch {
	case errors.Is(err, strconv.ErrRange):
		return 0, fmt.Errorf("line %d: the number %.24s is too long", t.line, word)
	case err != nil:
		return 0, fmt.Errorf("line %d: %.24q is not a whole number", t.line, word)
	}
	return int32(x), nil
}

// between returns the next number, which must lie from low to high.
func (t *text) between(what string, low, high int32) (int32, error) {
	x, err := t.number()
	if err == nil && (x < low || x > high) {
		err = fmt.Errorf("line %d: %s is %d, outside %d to %d", t.line, what, x, low, high)
	}
	return x, err
}

// numbers returns the next count numbers or, with an error, as many as there are.
func (t *text) numbers(count int) ([]int32, error) {
	list := make([]int32, 0, min(count, len(t.rest))) // a wild count must not size the list
	for len(list) < count {
		x, err := t.number()
		if err != nil {
			return list, err
		}
		list = append(list, x)
	}
	return list, nil
}

// atLineEnd reports whether the last word read is the last of its line.
func (t *text) atLineEnd() bool {
	blank := t.rest[:len(t.rest)-len(strings.TrimLeftFunc(t.rest, unicode.IsSpace))]
	return t.ended() || strings.Contains(blank, "\n")
}

// skipLine reads the next word and the rest of its line, and returns how many words that was.
func (t *text) skipLine() (words int) {
	for t.word() != "" {
		words++
		if t.atLineEnd() {
			break
		}
	}
	return words
}
