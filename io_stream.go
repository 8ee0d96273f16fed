package main

import (
	"bufio"
	"compress/gzip"
	"encoding/binary"
	"io"
	"os"
	"time"
	"unicode/utf8"
)

// A feed is a stream whose reader can choose not to wait for ever.
type feed struct {
	source   io.Reader
	mayStall bool          // not a file on disk, whose end always comes
	patience time.Duration // a longer silence counts as the end; zero is no limit
	gaveUp   bool
}

func newFeed(source io.Reader, patience time.Duration) *feed {
	f := &feed{source: source, patience: patience}
	if file, ok := source.(*os.File); ok {
		info, err := file.Stat()
		f.mayStall = err != nil || !info.Mode().IsRegular()
	}
	return f
}

func (f *feed) Read(p []byte) (int, error) {
	if f.gaveUp {
		return 0, io.EOF
	}
	if !f.mayStall || f.patience == 0 {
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
	case <-time.After(f.patience):
		f.gaveUp = true
		return 0, io.EOF
	}
}

// decodeText returns a stream as UTF-8, going by the mark at its start: gzip's, UTF-16's or none.
func decodeText(r io.Reader) (io.Reader, error) {
	buffered := bufio.NewReader(r)
	mark, err := buffered.Peek(1)
	if err != nil {
		return nil, err
	}
	if mark[0] == 0x1f || mark[0] >= 0xfe { // Plain text must not have to wait for a second byte.
		mark, _ = buffered.Peek(2) // A failure will come up again on the next read.
	}
	switch string(mark) {
	case "\xff\xfe":
		return utf16Reader{buffered, binary.LittleEndian}, nil
	case "\xfe\xff":
		return utf16Reader{buffered, binary.BigEndian}, nil
	case "\x1f\x8b":
		return gzip.NewReader(buffered)
	}
	return buffered, nil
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

// isDevice reports whether a stream is a terminal or the null device.
func isDevice(file *os.File) bool {
	info, err := file.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0
}
