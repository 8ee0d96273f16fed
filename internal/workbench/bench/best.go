package bench

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"taxi/internal/files"
	"taxi/internal/workbench/subcommand"
)

// newHeader names the columns of a new table. An existing one needs only case and score, in any order.
const newHeader = "case\tscore\tdays\tcost\tdays_bound\tcost_bound\tn\tm\tstatus"

// A table is a file of best known scores. It holds the lines as they were, so that writing
// it back changes nothing but the rows that were beaten.
type table struct {
	path    string
	lines   []string
	newline string
	columns []string
	rows    map[string]row
}

type row struct {
	line  int // an index into lines
	score *big.Int
}

// readTable takes a missing or empty file for an empty table.
func readTable(path string) (*table, error) {
	data, err := subcommand.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	t := &table{path: path, newline: "\n", rows: map[string]row{}}
	decoded, err := files.Decode(bytes.NewReader(data))
	if err == nil {
		data, err = io.ReadAll(decoded)
	}
	text := string(data)
	if err != nil || strings.Contains(text, "\x00") {
		return nil, fmt.Errorf("%s is not UTF-8 text; save it as UTF-8", path)
	}
	if strings.Contains(text, "\r\n") {
		t.newline = "\r\n"
	}
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.TrimPrefix(text, byteOrderMark))
	if strings.TrimSpace(text) == "" {
		text = newHeader
	}
	t.lines = splitRows(strings.TrimRight(text, "\n"))
	header := slices.IndexFunc(t.lines, func(line string) bool {
		t.columns = t.columns[:0]
		for _, cell := range splitCells(line) {
			t.columns = append(t.columns, strings.ToLower(cellText(cell)))
		}
		return slices.Contains(t.columns, "case") && slices.Contains(t.columns, "score")
	})
	if header < 0 { // what stands above it is a title
		return nil, fmt.Errorf("%s: line 1: the header must name the columns case and score, with tabs between", path)
	}
	for i := header + 1; i < len(t.lines); i++ {
		if err := t.readRow(i); err != nil {
			return nil, fmt.Errorf("%s: line %d: %w", path, t.lineNumber(i), err)
		}
	}
	return t, nil
}

// lineNumber returns where a row begins in the file. A quoted cell may hold line breaks.
func (t *table) lineNumber(row int) int {
	return 1 + row + strings.Count(strings.Join(t.lines[:row], ""), "\n")
}

// inThousands matches a number as a spreadsheet groups it.
var inThousands = regexp.MustCompile(`^\d{1,3}(,\d{3})+$`)

func (t *table) readRow(i int) error {
	if !slices.ContainsFunc(t.cells(i), func(cell string) bool { return cellText(cell) != "" }) {
		return nil
	}
	name := t.cell(i, "case")
	score, ok := new(big.Int).SetString(t.cell(i, "score"), 10)
	if !ok || score.Sign() < 0 {
		return fmt.Errorf("the score %q is not a whole number of 0 or more", t.cell(i, "score"))
	}
	if earlier, twice := t.rows[name]; twice {
		return fmt.Errorf("%s is also on line %d", name, t.lineNumber(earlier.line))
	}
	t.rows[name] = row{i, score}
	return nil
}

// find returns a case's row. A name that has quotes of its own may stand in the file without further ones.
func (t *table) find(name string) (row, bool) {
	if found, ok := t.rows[name]; ok {
		return found, true
	}
	found, ok := t.rows[cellText(name)]
	return found, ok && t.cells(found.line)[slices.Index(t.columns, "case")] == name
}

// cells returns a line's cells as they are written, at least one for each column.
func (t *table) cells(line int) []string {
	cells := splitCells(t.lines[line])
	return append(cells, make([]string, max(0, len(t.columns)-len(cells)))...)
}

// cell returns "" if the table has no such column.
func (t *table) cell(line int, column string) string {
	i := slices.Index(t.columns, column)
	if i < 0 {
		return ""
	}
	text := cellText(t.cells(line)[i])
	if column != "case" && inThousands.MatchString(text) {
		return strings.ReplaceAll(text, ",", "")
	}
	return text
}

// lookUp returns a case's best score, or nil if it has none.
// It refuses a row that was evidently recorded for another instance of the same name.
func (t *table) lookUp(r result) (*big.Int, error) {
	found, ok := t.find(r.Case)
	if !ok {
		return nil, nil
	}
	differs := func(column string, size int) bool {
		cell := t.cell(found.line, column)
		return cell != "" && cell != strconv.Itoa(size)
	}
	if differs("n", r.Cities) || differs("m", r.Roads) || found.score.Cmp(r.Bound) < 0 {
		return nil, fmt.Errorf("%s: line %d is about another instance; remove it", t.path, t.lineNumber(found.line))
	}
	return found.score, nil
}

// record stores an accepted result in the table at path, if it is the best there. It reads the
// file afresh, so as to keep what has been written to it since the run began.
func record(path string, r result) error {
	t, err := readTable(path)
	if err != nil {
		return err
	}
	old, known := t.find(r.Case)
	if known && old.score.Cmp(r.Score) <= 0 {
		return nil
	}
	if strings.ContainsAny(r.Case, "\t\r\n") || strings.TrimSpace(r.Case) != r.Case {
		return fmt.Errorf("%s cannot hold the name %q; rename the case", path, r.Case)
	}
	if !known {
		old.line, t.lines = len(t.lines), append(t.lines, "")
	}
	status := "best known"
	if r.Score.Cmp(r.Bound) == 0 {
		status = "optimal"
	}
	fresh := map[string]string{
		"case": asCell(r.Case), "score": r.Score.String(), "days": strconv.Itoa(r.Days), "cost": r.Cost.String(),
		"days_bound": strconv.Itoa(r.DaysBound), "cost_bound": r.CostBound.String(),
		"n": strconv.Itoa(r.Cities), "m": strconv.Itoa(r.Roads), "status": status,
	}
	cells := t.cells(old.line)
	for i, column := range t.columns {
		if value, ours := fresh[column]; ours {
			cells[i] = value
		}
	}
	t.lines[old.line] = strings.Join(cells, "\t")
	return files.Write(path, []byte(strings.ReplaceAll(strings.Join(t.lines, "\n")+"\n", "\n", t.newline)))
}
