// Package files is the one way in which the solver and the workbench open and write files.
package files

import (
	"bufio"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"time"
	"unicode/utf8"

	"taxi/internal/edition"
)

// Standard is the path of standard input or output.
const Standard = "-"

// Open opens a file, or standard input, and unpacks it on the way if it holds gzip, whatever its name.
func Open(path string) (io.ReadCloser, error) {
	file := io.NopCloser(os.Stdin)
	if path != Standard {
		var err error
		file, err = os.Open(path)
		if err != nil {
			return nil, fmt.Errorf("cannot read %s: %w", path, Pathless(err))
		}
	}
	content, err := unpack(bufio.NewReader(file))
	if err != nil {
		file.Close()
		return nil, fmt.Errorf("cannot read %s: %w", path, err)
	}
	return struct {
		io.Reader
		io.Closer
	}{content, file}, nil
}

// mark returns a stream's first two bytes, if they could be gzip's mark or UTF-16's. Plain text must not have to
// wait for a second byte. A failure will come up again on the next read.
func mark(r *bufio.Reader) string {
	first, err := r.Peek(1)
	if err == nil && (first[0] == 0x1f || first[0] >= 0xfe) {
		first, _ = r.Peek(2)
	}
	return string(first)
}

// unpack undoes gzip, if the stream has its mark.
func unpack(r *bufio.Reader) (*bufio.Reader, error) {
	if mark(r) != gzipMark {
		return r, nil
	}
	member, err := gzip.NewReader(r)
	if err == io.EOF {
		err = io.ErrUnexpectedEOF
	}
	return bufio.NewReader(&gzipReader{source: r, member: member}), err
}

const gzipMark = "\x1f\x8b"

// A gzipReader reads a file's members as gzip does. Go's own reader holds a member's last bytes back until it has seen what
// follows, which on an open pipe may be never, and refuses the zeros that tapes and archives pad with.
type gzipReader struct {
	source *bufio.Reader
	member *gzip.Reader
	ended  bool
}

func (g *gzipReader) Read(p []byte) (size int, err error) {
	for size == 0 && err == nil {
		if g.ended && mark(g.source) != gzipMark {
			return 0, io.EOF
		} else if g.ended {
			if err := g.member.Reset(g.source); err != nil {
				return 0, err
			}
		}
		g.member.Multistream(false)
		size, err = g.member.Read(p)
		if g.ended = err == io.EOF; g.ended {
			err = nil
		}
	}
	return size, err
}

// A Feed is a stream whose reader can choose not to wait for ever.
type Feed struct {
	source   io.Reader
	mayStall bool          // not a file on disk, whose end always comes
	Patience time.Duration // a longer silence counts as the end; zero is no limit
	GaveUp   bool
}

// NewFeed reads from source with the given patience.
func NewFeed(source io.Reader, patience time.Duration) *Feed {
	f := &Feed{source: source, Patience: patience}
	if file, ok := source.(*os.File); ok {
		info, err := file.Stat()
		f.mayStall = err != nil || !info.Mode().IsRegular()
	}
	return f
}

func (f *Feed) Read(p []byte) (int, error) {
	if f.GaveUp {
		return 0, io.EOF
	}
	if !f.mayStall || f.Patience == 0 {
		return f.source.Read(p)
	}
	// A read cannot be called off on every system, so it gets a buffer of its own and is left behind.
	chunk, done := make([]byte, len(p)), make(chan error, 1)
	go func() {
		size, err := f.source.Read(chunk)
		chunk = chunk[:size]
		done <- err
	}()
	select {
	case err := <-done:
		return copy(p, chunk), err
	case <-time.After(f.Patience):
		f.GaveUp = true
		return 0, io.EOF
	}
}

// Decode returns a stream as UTF-8, going by the marks at its start: gzip's, UTF-16's or none.
func Decode(r io.Reader) (io.Reader, error) {
	text, err := unpack(bufio.NewReader(r))
	if err != nil {
		return nil, err
	}
	var decoded io.Reader = text
	switch mark(text) {
	case "\xff\xfe":
		decoded = utf16Reader{text, binary.LittleEndian}
	case "\xfe\xff":
		decoded = utf16Reader{text, binary.BigEndian}
	}
	if edition.Full {
		return Limit(decoded), nil
	}
	return decoded, nil
}

// A utf16Reader turns UTF-16 into UTF-8. Surrogate pairs, which no valid input has, become U+FFFD.
type utf16Reader struct {
	source *bufio.Reader
	order  binary.ByteOrder
}

// Read needs room for at least one character, and waits only for the first.
func (u utf16Reader) Read(p []byte) (size int, err error) {
	if _, err := u.source.Peek(2); err != nil {
		return 0, err
	}
	units, _ := u.source.Peek(u.source.Buffered())
	used := 0
	for ; used+2 <= len(units) && size+utf8.UTFMax <= len(p); used += 2 {
		size += utf8.EncodeRune(p[size:], rune(u.order.Uint16(units[used:])))
	}
	_, err = u.source.Discard(used)
	return size, err
}

// IsDevice reports whether a stream is a terminal or the null device.
func IsDevice(file *os.File) bool {
	info, err := file.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0
}

// Pathless strips the operation and path from a file error, for a message that has its own.
func Pathless(err error) error {
	if pathError := new(fs.PathError); errors.As(err, &pathError) {
		return pathError.Err
	}
	return err
}
