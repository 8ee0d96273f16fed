package check

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// Open opens a file for reading and unpacks it on the way if its name ends in .gz.
func Open(path string) (io.ReadCloser, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	if !strings.HasSuffix(path, ".gz") {
		return file, nil
	}
	unpacked, err := gzip.NewReader(file)
	if err != nil {
		file.Close()
		return nil, fmt.Errorf("unpack %s: %w", path, err)
	}
	return struct {
		io.Reader
		io.Closer
	}{unpacked, file}, nil
}

// A text hands out a file's numbers, by the line or one at a time.
type text struct {
	rest    string // the lines not yet read
	line    int    // the number of the line last read
	pending []string
}

// readText reads a whole file and undoes the ways in which editors and shells save one.
func readText(r io.Reader) (*text, error) {
	data, err := io.ReadAll(r)
	if err != nil {
		return nil, err
	}
	var content string
	switch {
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}):
		content = fromUTF16(data, binary.LittleEndian)
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}):
		content = fromUTF16(data, binary.BigEndian)
	default:
		content = string(data)
	}
	content, _, _ = strings.Cut(content, "\x1a") // Ctrl-Z ends a DOS file
	if !utf8.ValidString(content) {
		content = strings.ReplaceAll(content, "\xa0", " ") // the no-break space of the Windows code pages
	}
	return &text{rest: strings.NewReplacer("\r\n", "\n", "\r", "\n", "\ufeff", " ").Replace(content)}, nil
}

func fromUTF16(data []byte, order binary.ByteOrder) string {
	units := make([]uint16, len(data)/2)
	for i := range units {
		units[i] = order.Uint16(data[2*i:])
	}
	return string(utf16.Decode(units))
}

// ended moves on to the next line that has words left, and reports whether there is none.
func (t *text) ended() bool {
	for len(t.pending) == 0 && t.rest != "" {
		var line string
		line, t.rest, _ = strings.Cut(t.rest, "\n")
		t.line++
		t.pending = strings.Fields(line)
	}
	return len(t.pending) == 0
}

// number returns the next number, on whichever line it stands.
func (t *text) number() (int32, error) {
	if t.ended() {
		return 0, errors.New("the file ends too soon")
	}
	word := t.pending[0]
	t.pending = t.pending[1:]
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

// row returns the numbers of the next line that is not blank: at least one.
func (t *text) row() ([]int32, error) {
	var row []int32
	for len(row) == 0 || len(t.pending) > 0 {
		x, err := t.number()
		if err != nil {
			return nil, err
		}
		row = append(row, x)
	}
	return row, nil
}
