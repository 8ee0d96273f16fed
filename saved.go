package main

import (
	"fmt"
	"strings"

	"taxi/internal/files"
	"taxi/internal/problem"
)

// This file reads tests as people save them: under a title, or with commas between the numbers. No judge does that, so the
// capped submissions leave it out.

// parseAsSaved reads a test. It passes over a title only if a header of two numbers follows, and commas only if the count
// of numbers then fits exactly. Anything else could be some other map, read by mistake.
func parseAsSaved(s *scanner, warn func(string)) (*problem.Instance, error) {
	titles := s.skipTitles()
	line := s.line
	n, m, err := parseHeader(s)
	if len(titles) > 0 && (err != nil || s.line != line || s.more() && s.line == line) {
		return nil, titles[0].notANumber()
	}
	var in *problem.Instance
	if err == nil {
		warnOfTitles(titles, warn)
		in, err = parseBody(s, n, m, warn)
	}
	if err != nil && s.markLine > 0 {
		err = fmt.Errorf("line %d has a comma or semicolon, and with those as separators the numbers do not fit: %w", s.markLine, err)
	}
	return in, err
}

// A title is a line above the numbers.
type title struct {
	line int
	text string
}

func warnOfTitles(titles []title, warn func(string)) {
	for _, t := range titles {
		warn(fmt.Sprintf("line %d: skipping %.60q", t.line, t.text))
	}
}

// notANumber is the error for a line that turns out to be the title of nothing.
func (t title) notANumber() error {
	if strings.Contains(t.text, "\x00") {
		return fmt.Errorf("line %d: a zero byte: this is not text", t.line)
	}
	return fmt.Errorf("line %d: %.24q is not a whole number", t.line, strings.Fields(t.text)[0])
}

// underTitles adds to an error that a line was passed over, since that may have been a row of numbers with a slip in it.
func underTitles(titles []title, err error) error {
	if err == nil || len(titles) == 0 {
		return err
	}
	return fmt.Errorf("line %d: %.24q was skipped as a title; %w", titles[0].line, titles[0].text, err)
}

// longestTitle is in bytes.
const longestTitle = 1000

// skipTitles passes over the lines that do not begin like a number, and returns them.
func (s *scanner) skipTitles() (titles []title) {
	for s.more() && len(titles) < files.MostTitleLines {
		r, size := s.peek()
		if !files.BeginsTitle(r) {
			break
		}
		var text []byte
		for ; r != endOfText && r != '\n' && r != '\r' && len(text) < longestTitle; r, size = s.peek() {
			text, s.unread = append(text, s.unread[:size]...), s.unread[size:]
		}
		titles = append(titles, title{s.line, string(text)})
	}
	return titles
}

// skipSeparators passes over the plain white space at the start of the buffer, many times faster than a character at a
// time. It returns the last character that it has seen.
func (s *scanner) skipSeparators(previous rune) rune {
	text, line := s.unread, s.line
	for ; len(text) > 0 && isSeparator(text[0]); text = text[1:] {
		if breaksLine(previous, rune(text[0])) {
			line++
		}
		previous = rune(text[0])
	}
	s.unread, s.line = text, line
	return previous
}
