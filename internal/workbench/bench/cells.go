package bench

import (
	"regexp"
	"strings"
)

// A spreadsheet may put a cell in quotes, and doubles any that it holds. Such a cell may hold tabs, or else line breaks.
// A quote that does not close in this way is plain text.
var quotedCell = regexp.MustCompile(`^("(?:[^"\n]|"")*"|"(?:[^"\t]|"")*")(?:[\t\n]|$)`)

const byteOrderMark = "\ufeff"

// cellLength returns the length of the cell at the start of a text.
func cellLength(text string) int {
	if strings.HasPrefix(text, `"`) {
		if match := quotedCell.FindStringSubmatch(text); match != nil {
			return len(match[1])
		}
	}
	if end := strings.IndexAny(text, "\t\n"); end >= 0 {
		return end
	}
	return len(text)
}

// split cuts a text after each cell that a separator follows.
func split(text string, separator byte) (parts []string) {
	for start, at := 0, 0; at <= len(text); at++ {
		if at += cellLength(text[at:]); at == len(text) || text[at] == separator {
			parts, start = append(parts, text[start:at]), at+1
		}
	}
	return parts
}

func splitRows(text string) []string { return split(text, '\n') }
func splitCells(row string) []string { return split(row, '\t') }

// cellText returns what a cell stands for. A byte-order mark counts only within quotes, since joining files leaves stray ones.
func cellText(cell string) string {
	if quotedCell.MatchString(cell) {
		return strings.TrimSpace(strings.ReplaceAll(cell[1:len(cell)-1], `""`, `"`))
	}
	return strings.TrimSpace(strings.ReplaceAll(cell, byteOrderMark, ""))
}

// asCell returns a cell that stands for a name.
func asCell(name string) string {
	if strings.HasPrefix(name, `"`) || strings.Contains(name, byteOrderMark) {
		return `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
	}
	return name
}
