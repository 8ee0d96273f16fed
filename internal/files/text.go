package files

import (
	"errors"
	"io"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// MostBytes is the most text that is read from one file. The longest answer that the statement allows has under 200 MB,
// and a small gzip file can hold thousands of times more.
const MostBytes = 256 << 20

// ErrTooLong ends a stream that goes on beyond MostBytes.
var ErrTooLong = errors.New("the file holds more than the limit of 256 MiB of text")

// Limit returns a stream that ends with ErrTooLong if it is.
func Limit(r io.Reader) io.Reader { return &limited{r, MostBytes} }

type limited struct {
	source io.Reader
	left   int
}

func (l *limited) Read(p []byte) (int, error) {
	size, err := l.source.Read(p)
	if l.left -= size; l.left < 0 {
		return 0, ErrTooLong
	}
	return size, err
}

// MostTitleLines may stand above a test, as when it is copied from the statement.
const MostTitleLines = 5

// BeginsTitle reports whether a line that begins with a character is a title, and no row of numbers with a slip in it.
func BeginsTitle(r rune) bool {
	return r > ' ' && r != utf8.RuneError && !unicode.IsNumber(r) && !strings.ContainsRune("+-.,;", r)
}

// IsListMark reports whether a character separates the numbers of a list, or the cells of a spreadsheet.
func IsListMark(r rune) bool { return r == ',' || r == ';' }

// Printable writes out the characters that would break a line, hide or command the terminal, as Go does in a string.
func Printable(text string) string {
	var shown strings.Builder
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		if unicode.IsGraphic(r) && (r != utf8.RuneError || size > 1) {
			shown.WriteRune(r)
		} else {
			quoted := strconv.Quote(text[:size])
			shown.WriteString(quoted[1 : len(quoted)-1])
		}
		text = text[size:]
	}
	return shown.String()
}
