package bench

import (
	"slices"
	"strings"
)

// A solver may write without end, so only this much is kept.
const (
	longestLine  = 200 // bytes
	mostWarnings = 5
)

// A listener reads a solver's standard error. It keeps the last line, and the first few that hold "warning:".
type listener struct {
	line     []byte // not yet ended
	last     string
	warnings []string
}

func (l *listener) Write(text []byte) (int, error) {
	for _, c := range text {
		if c == '\n' || c == '\r' {
			l.endLine()
		} else if len(l.line) < longestLine {
			l.line = append(l.line, c)
		}
	}
	return len(text), nil
}

func (l *listener) endLine() {
	line := strings.TrimSpace(string(l.line))
	l.line = l.line[:0]
	if line == "" {
		return
	}
	l.last = line
	if len(l.warnings) < mostWarnings && strings.Contains(strings.ToLower(line), "warning:") && !slices.Contains(l.warnings, line) {
		l.warnings = append(l.warnings, line)
	}
}
