package main

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"
)

const (
	scanBufferSize = 64 << 10
	maxDigits      = 9  // so that every number fits in an int32
	maxWordLength  = 24 // what is read of a word before it is refused
	endOfText      = -1
	controlZ       = 0x1a // ends a DOS file
	byteOrderMark  = 0xfeff
	noBreakSpace   = 0xa0
)

const errNoMoreNumbers = constantError("the file is cut off")

type constantError string

func (e constantError) Error() string { return string(e) }

// A scanner reads whole numbers that are not negative, with any white space between them.
// It never reads further than it must to see that a number has ended.
type scanner struct {
	feed   *feed
	text   io.Reader // the feed as UTF-8
	buffer []byte
	unread []byte // the end of what is in buffer
	line   int
	err    error // why text has no more
}

// newScanner starts on a stream with the given patience, which is explained at feed.
func newScanner(r io.Reader, patience time.Duration) *scanner {
	s := &scanner{feed: newFeed(r, patience), buffer: make([]byte, scanBufferSize), line: 1}
	s.text, s.err = decodeText(s.feed)
	return s
}

// number returns the next number, or errNoMoreNumbers. It handles the usual case itself: plain
// separators, digits and one more separator, all in the buffer.
func (s *scanner) number() (int32, error) {
	text, line, i := s.unread, s.line, 0
	for previous := byte(0); i < len(text) && isSeparator(text[i]); i++ {
		if breaksLine(rune(previous), rune(text[i])) {
			line++
		}
		previous = text[i]
	}
	from, x := i, int32(0)
	for ; i < len(text) && text[i]-'0' <= 9; i++ {
		x = 10*x + int32(text[i]-'0')
	}
	if i == len(text) || !isSeparator(text[i]) || i-from > maxDigits {
		return s.unusualNumber()
	}
	s.unread, s.line = text[i:], line
	return x, nil
}

func isSeparator(c byte) bool { return c == ' ' || c == '\n' || c == '\r' || c == '\t' }

func isBlank(r rune) bool { return unicode.IsSpace(r) || r == byteOrderMark }

// breaksLine counts LF, CR and CRLF as one line break each.
func breaksLine(previous, r rune) bool { return r == '\r' || r == '\n' && previous != '\r' }

// unusualNumber is number for every other case, a character at a time.
func (s *scanner) unusualNumber() (int32, error) {
	found := s.more()
	var letters []byte
	for r, size := s.peek(); r != endOfText && !isBlank(r) && len(letters) < maxWordLength; r, size = s.peek() {
		letters, s.unread = append(letters, s.unread[:size]...), s.unread[size:]
	}
	if err := s.failure(); err != nil {
		return 0, err
	}
	word := string(letters)
	x, err := strconv.ParseInt(word, 10, 32)
	switch {
	case !found:
		return 0, errNoMoreNumbers
	case strings.Contains(word, "\x00"):
		return 0, s.errorf("a zero byte: this is not text, or is UTF-16 without a byte-order mark; save it as UTF-8")
	case errors.Is(err, strconv.ErrSyntax):
		return 0, s.errorf("%q is not a whole number", word)
	case x < 0:
		return 0, s.errorf("%s is negative", word)
	case err != nil || len(word) >= maxWordLength:
		return 0, s.errorf("the number %q is too long", word)
	}
	return int32(x), nil
}

// more skips white space and reports whether anything follows it.
func (s *scanner) more() bool {
	for previous := rune(0); ; {
		r, size := s.peek()
		if !isBlank(r) {
			return r != endOfText
		}
		if breaksLine(previous, r) {
			s.line++
		}
		previous, s.unread = r, s.unread[size:]
	}
}

// peek returns the next character and its size in bytes, or endOfText.
func (s *scanner) peek() (rune, int) {
	for !utf8.FullRune(s.unread) && s.err == nil {
		kept := copy(s.buffer, s.unread)
		var added int
		added, s.err = s.text.Read(s.buffer[kept:])
		s.unread = s.buffer[:kept+added]
	}
	switch {
	case len(s.unread) == 0 || s.unread[0] == controlZ:
		return endOfText, 0
	case s.unread[0] == noBreakSpace: // as the Windows code pages write it
		return noBreakSpace, 1
	}
	return utf8.DecodeRune(s.unread)
}

// failure returns the error that ended the text early, if one did.
func (s *scanner) failure() error {
	switch s.err {
	case nil, io.EOF:
		return nil
	case io.ErrUnexpectedEOF:
		return errors.New("the packed file is cut off")
	}
	return pathless(s.err)
}

// errorf makes an error about the current line.
func (s *scanner) errorf(format string, args ...any) error {
	return fmt.Errorf("line %d: %s", s.line, fmt.Sprintf(format, args...))
}
