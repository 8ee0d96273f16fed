package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"taxi/internal/cli"
	"taxi/internal/edition"
	"taxi/internal/files"
	"taxi/internal/graph"
	"taxi/internal/problem"
)

const (
	// The largest instance answered, well past the statement's limits.
	maxInputCities   = 1_000_000
	maxInputRoads    = 5_000_000
	maxInputPrestige = 1_000_000

	// A judge may leave a pipe open for ever. This is how long its silence is borne where the pipe
	// may have nothing more to say: before its first number, and within its last.
	silenceWait = 250 * time.Millisecond
	// After the last road there is only a warning at stake.
	surplusWait = 5 * time.Millisecond
)

// readInstance reads the instance at path. With no path it reads standard input if anything
// is there, and taxi.in if not.
func readInstance(path string, con *cli.Console) (*problem.Instance, cli.Origin, error) {
	source := cli.Origin{Path: path}
	var numbers *scanner
	if !edition.Files {
		source, numbers = cli.Origin{Path: files.Standard}, newScanner(con.Stdin, 0)
	} else if !edition.Stdio {
		source = cli.Origin{Path: cli.DefaultInput}
	} else if edition.CommandLine && path == files.Standard {
		numbers = newScanner(con.Stdin, 0)
	} else if path == "" {
		source = cli.Origin{Path: files.Standard, Redirected: true}
		numbers = redirectedInput(con)
		if numbers == nil {
			source = cli.Origin{Path: cli.DefaultInput}
		}
	}
	if edition.Files && numbers == nil {
		file, err := os.Open(source.Path)
		if edition.Stdio && path == "" && errors.Is(err, fs.ErrNotExist) {
			return nil, source, errors.New("there is no taxi.in here and nothing on standard input (see taxi -h)")
		}
		if err != nil {
			return nil, source, fmt.Errorf("cannot read %v: %w", source, files.Pathless(err))
		}
		defer file.Close()
		numbers = newScanner(file, 0)
	}
	in, err := parseInstance(numbers, func(warning string) { con.Warn(source.String() + ": " + warning) })
	if err != nil {
		return nil, source, fmt.Errorf("%v: %w", source, err)
	}
	return in, source, nil
}

// redirectedInput returns a scanner on standard input, or nil if that is a terminal, holds nothing,
// or stays silent while there is a taxi.in to use instead.
func redirectedInput(con *cli.Console) *scanner {
	if files.IsDevice(con.Stdin) {
		return nil
	}
	var patience time.Duration
	if _, err := os.Stat(cli.DefaultInput); err == nil {
		patience = silenceWait
	}
	numbers := newScanner(con.Stdin, patience)
	if numbers.more() {
		numbers.feed.Patience = 0
		return numbers
	}
	if edition.CommandLine && numbers.feed.GaveUp {
		con.Warn(`standard input is silent, so reading taxi.in ("taxi -" would wait)`)
	}
	return nil
}

// parseInstance reads a test and builds its graph.
func parseInstance(s *scanner, warn func(string)) (*problem.Instance, error) {
	if edition.Full {
		return parseAsSaved(s, warn)
	}
	n, m, err := parseHeader(s)
	if err != nil {
		return nil, err
	}
	return parseBody(s, n, m, warn)
}

// parseBody reads the prestiges and the roads.
func parseBody(s *scanner, n, m int32, warn func(string)) (in *problem.Instance, err error) {
	prestiges := make([]int32, n)
	for i := range prestiges {
		prestiges[i], err = s.number()
		if err != nil {
			return nil, cutOff(err, fmt.Sprintf("%d of %d prestiges", i, n))
		}
		if prestiges[i] > maxInputPrestige {
			return nil, s.errorf("prestige %d is above the limit of %d", prestiges[i], maxInputPrestige)
		}
	}
	roads, err := parseRoads(s, n, m)
	if err != nil {
		return nil, err
	}
	if edition.CommandLine && s.feed.GaveUp {
		warn("no line break follows the last road; taking it as complete")
	}
	s.feed.Patience = surplusWait
	if s.more() {
		if edition.Full && s.markLine > 0 {
			return nil, s.errorf("more numbers than the header announces")
		}
		if edition.CommandLine {
			warn(fmt.Sprintf("line %d: ignoring what follows the %d roads that the header announces", s.line, m))
		}
	} else if err := s.failure(); err != nil {
		return nil, err
	}

	g, err := buildGraph(int(n), roads)
	slices.Sort(prestiges)
	return &problem.Instance{Graph: g, Values: prestiges}, err
}

func parseHeader(s *scanner) (n, m int32, err error) {
	n, err = s.number()
	if errors.Is(err, errNoMoreNumbers) {
		return 0, 0, errors.New("the file is empty")
	} else if err != nil {
		return 0, 0, err
	}
	if n < 1 || n > maxInputCities {
		return 0, 0, s.errorf("the number of cities is %d, outside 1 to %d", n, maxInputCities)
	}
	m, err = s.number()
	if err != nil {
		return 0, 0, cutOff(err, "the number of cities")
	}
	if m > maxInputRoads {
		return 0, 0, s.errorf("the number of roads is %d, above the limit of %d", m, maxInputRoads)
	}
	return n, m, nil
}

// parseRoads reads m roads. Line breaks may fall anywhere, but a file with a third number for each road is refused.
func parseRoads(s *scanner, n, m int32) ([]graph.Road, error) {
	ends := [2]int32{}
	roads := make([]graph.Road, 0, m)
	line, firstLine, inThrees := s.line, 0, m > 0
	// weighted notes where the i-th number stands, and reports whether all lines so far have had three.
	weighted := func(i int) bool {
		inThrees = inThrees && (i%3 == 0) == (s.line != line)
		line, firstLine = s.line, cmp.Or(firstLine, s.line)
		return inThrees
	}
	weights := func() error { return fmt.Errorf("line %d has three numbers, and roads have no weight", firstLine) }
	for i := range 2 * int(m) {
		if i == 2*int(m)-1 && s.more() {
			s.feed.Patience = silenceWait // The last number has begun, and nothing need follow it.
		}
		city, err := s.number()
		if weighted(i) && i%3 == 2 && err != errNoMoreNumbers && (city < 1 || city > n) {
			return nil, weights()
		}
		switch {
		case err != nil:
			return nil, cutOff(err, fmt.Sprintf("%d of %d roads", i/2, m))
		case city == 0:
			return nil, s.errorf("city 0 is outside 1 to %d: the file looks numbered from 0, so add 1 to every city", n)
		case city > n:
			return nil, s.errorf("city %d is outside 1 to %d", city, n)
		}
		ends[i%2] = city - 1
		if i%2 == 1 {
			roads = append(roads, graph.Road{A: ends[0], B: ends[1]})
		}
	}
	if inThrees && s.more() && weighted(2*int(m)) && s.unread[0]-'0' <= 9 {
		return nil, weights()
	}
	return roads, nil
}

// cutOff says how far a file got if err is that it ended, and otherwise returns err.
func cutOff(err error, after string) error {
	if errors.Is(err, errNoMoreNumbers) {
		return errors.New("the file is cut off after " + after)
	}
	return err
}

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
	feed     *files.Feed
	text     io.Reader // the feed as UTF-8
	buffer   []byte
	unread   []byte // the end of what is in buffer
	line     int
	markLine int   // the first on which a comma or semicolon was passed over
	err      error // why text has no more
}

// newScanner starts on a stream with the given patience, which is explained at feed.
func newScanner(r io.Reader, patience time.Duration) *scanner {
	s := &scanner{feed: files.NewFeed(r, patience), buffer: make([]byte, scanBufferSize), line: 1}
	s.text, s.err = files.Decode(s.feed)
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

func isBlank(r rune) bool {
	if edition.Full && files.IsListMark(r) {
		return true
	}
	return unicode.IsSpace(r) || r == byteOrderMark
}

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
		if edition.Full {
			previous = s.skipSeparators(previous)
		}
		r, size := s.peek()
		if !isBlank(r) {
			return r != endOfText
		}
		if edition.Full && s.markLine == 0 && files.IsListMark(r) {
			s.markLine = s.line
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
	return files.Pathless(s.err)
}

// errorf makes an error about the current line.
func (s *scanner) errorf(format string, args ...any) error {
	return fmt.Errorf("line %d: %s", s.line, fmt.Sprintf(format, args...))
}

// formatAnswer returns the contents of taxi.out.
func formatAnswer(a problem.Answer) []byte {
	const bytesPerNumber = 7 // six digits and a space, which is nearly always enough
	starts := problem.DayStarts(a.Walk, len(a.Prestige))
	text := make([]byte, 0, bytesPerNumber*(len(a.Prestige)+len(a.Walk)+2*len(starts)))
	put := func(x int32) { text = append(strconv.AppendInt(text, int64(x), 10), ' ') }
	endLine := func() { text[len(text)-1] = '\n' }

	for _, p := range a.Prestige {
		put(p)
	}
	endLine()
	put(int32(len(starts)))
	endLine()
	for i, start := range starts {
		day := a.Walk[start:]
		if i+1 < len(starts) {
			day = a.Walk[start : starts[i+1]+1]
		}
		put(int32(len(day)))
		for _, v := range day {
			put(v + 1)
		}
		endLine()
	}
	return text
}
