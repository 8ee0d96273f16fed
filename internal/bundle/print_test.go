package main

import (
	"strings"
	"testing"
)

// TestLinesAreFullButNotTooWide guards the speed of the capped files, which is lost on lines that are too wide.
func TestLinesAreFullButNotTooWide(t *testing.T) {
	const statement = "for;x<9;x++{println(x)}\n"
	source := "package main\nfunc main(){x:=0\n" + strings.Repeat(statement, 100) + "}\n"
	got := inFullLines(source)
	if strings.ReplaceAll(got, "\n", ";") != strings.ReplaceAll(source, "\n", ";") {
		t.Fatalf("more than the line breaks has changed:\n%s", got)
	}
	lines := strings.Split(strings.TrimSpace(got), "\n")
	for i, line := range lines {
		if len(line) > widestLine || i+1 < len(lines) && len(line)+len(statement) < widestLine-1 {
			t.Errorf("line %d has %d bytes", i+1, len(line))
		}
	}
}
