package check

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strconv"
	"unicode"
	"unicode/utf8"

	"taxi/internal/files"
)

var (
	errEmpty  = errors.New("the file is empty")
	errCutOff = errors.New("the file ends too soon")
)

const (
	longestWord = 60 // bytes; that holds any score
	bufferSize  = 64 << 10
	theEnd      = -1
)

// A text hands out a file's words one at a time, and holds no more of it than a buffer. It undoes the ways in which editors
// and shells save a file.
type text struct {
	source  io.Reader
	buffer  []byte
	unread  []byte
	err     error // why source has no more
	afterCR bool

	word     []byte // the last one read; only its beginning, if it is too long
	line     int    // on which that stands
	words    int    // read so far
	nextLine int    // of the next character

	listMarks bool // whether commas and semicolons separate words too
	markLine  int  // the first that had one

	row    row       // the line of the last word, so far
	endRow func(row) // if not nil, it is told of each line that has words, once all are read
}

// A row sums up the words of one line.
type row struct {
	line, words int
	first       int // its first word, or -1 if that is no number
}

// openText refuses a file that is blank.
func openText(r io.Reader) (*text, error) {
	decoded, err := files.Decode(r)
	if err != nil {
		return nil, err
	}
	t := &text{source: decoded, buffer: make([]byte, bufferSize), line: 1, nextLine: 1}
	if t.ended() {
		return nil, t.failure(errEmpty)
	}
	return t, nil
}

// failure returns what has kept the file from being read to its end, or else the given error.
func (t *text) failure(otherwise error) error {
	if t.err != nil && t.err != io.EOF {
		return files.Pathless(t.err)
	}
	return otherwise
}

// peek returns the next character and its size in bytes, or theEnd.
func (t *text) peek() (rune, int) {
	for len(t.unread) < utf8.UTFMax && !utf8.FullRune(t.unread) && t.err == nil {
		kept := copy(t.buffer, t.unread)
		var added int
		added, t.err = t.source.Read(t.buffer[kept:])
		t.unread = t.buffer[:kept+added]
	}
	switch {
	case len(t.unread) == 0 || t.unread[0] == 0x1a: // Ctrl-Z ends a DOS file
		return theEnd, 0
	case t.unread[0] < utf8.RuneSelf || t.unread[0] == 0xa0: // the no-break space of the Windows code pages
		return rune(t.unread[0]), 1
	}
	return utf8.DecodeRune(t.unread)
}

func (t *text) isBlank(r rune) bool {
	return r == ' ' || r == '\n' || (r < '0' || r > '9') && (unicode.IsSpace(r) || r == '\ufeff' || t.listMarks && files.IsListMark(r))
}

// ended passes over what is blank, and reports whether that was all.
func (t *text) ended() bool {
	r, size := t.peek()
	for ; t.isBlank(r); r, size = t.peek() {
		if r == '\r' || r == '\n' && !t.afterCR {
			t.nextLine++
		}
		if t.markLine == 0 && files.IsListMark(r) {
			t.markLine = t.nextLine
		}
		t.afterCR, t.unread = r == '\r', t.unread[size:]
		if r == '\n' {
			t.skipEmptyLines()
		}
	}
	if t.row.words > 0 && (r == theEnd || t.nextLine > t.row.line) {
		if t.endRow != nil {
			t.endRow(t.row)
		}
		t.row.words = 0
	}
	return r == theEnd
}

// skipEmptyLines passes over the line feeds at the start of the buffer, many times faster than a character at a time.
func (t *text) skipEmptyLines() {
	rest := bytes.TrimLeft(t.unread, "\n")
	t.nextLine += len(t.unread) - len(rest)
	t.unread = rest
}

// atLineEnd reports whether the last word read is the last of its line.
func (t *text) atLineEnd() bool { return t.ended() || t.nextLine > t.line }

// next reads a word, on whichever line it stands, and reports whether there was one. It stops within a word that is too long.
func (t *text) next() bool {
	if t.ended() {
		return false
	}
	t.word, t.line, t.afterCR = t.word[:0], t.nextLine, false
	for r, size := t.peek(); r != theEnd && !t.isBlank(r) && len(t.word) <= longestWord; r, size = t.peek() {
		t.word = append(t.word, t.unread[:size]...)
		t.unread = t.unread[size:]
	}
	if t.row.words == 0 {
		t.row = row{line: t.line, first: -1}
		if x, err := strconv.Atoi(string(t.word)); err == nil {
			t.row.first = x
		}
	}
	t.row.words++
	t.words++
	return true
}

// number returns the next word as a number.
func (t *text) number() (int32, error) {
	if !t.next() {
		return 0, t.failure(errCutOff)
	}
	x, err := strconv.ParseInt(string(t.word), 10, 32)
	switch {
	case len(t.word) > longestWord:
		return 0, t.failure(fmt.Errorf("line %d: %.12q goes on past the limit of %d characters for a number", t.line, t.word, longestWord))
	case errors.Is(err, strconv.ErrRange):
		return 0, t.failure(fmt.Errorf("line %d: the number %.24s is too long", t.line, t.word))
	case err != nil:
		return 0, t.failure(fmt.Errorf("line %d: %.24q is not a whole number", t.line, t.word))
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

// A title is a line above the numbers.
type title struct {
	line  int
	words []string // the first few
}

// skipTitles passes over the lines that do not begin like a number, and returns them.
func (t *text) skipTitles() (titles []title) {
	const mostWordsKept = 30
	for !t.ended() && len(titles) < files.MostTitleLines {
		if r, _ := t.peek(); !files.BeginsTitle(r) {
			break
		}
		t.next()
		words := []string{string(t.word)}
		for !t.atLineEnd() {
			if t.next(); len(words) < mostWordsKept {
				words = append(words, string(t.word))
			}
		}
		titles = append(titles, title{t.line, words})
	}
	return titles
}

// skipAll reads to the end, where a packed file has its checksum, and returns what went wrong.
func (t *text) skipAll() error {
	if t.err == nil {
		_, t.err = io.Copy(io.Discard, t.source)
	}
	return t.failure(nil)
}
