package bench

import (
	"errors"
	"fmt"
	"io/fs"
	"math/big"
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
	text := string(data)
	if strings.Contains(text, "\x00") {
		return nil, fmt.Errorf("%s is not UTF-8 text; save it as UTF-8", path)
	}
	if strings.Contains(text, "\r\n") {
		t.newline = "\r\n"
	}
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\ufeff", "").Replace(text)
	if strings.TrimSpace(text) == "" {
		text = newHeader
	}
	t.lines = strings.Split(strings.TrimRight(text, "\n"), "\n")
	for i, line := range t.lines {
		if strings.TrimSpace(line) == "" {
			continue
		}
		if err := t.readLine(i); err != nil {
			return nil, fmt.Errorf("%s: line %d: %w", path, i+1, err)
		}
	}
	return t, nil
}

func (t *table) readLine(i int) error {
	if t.columns == nil {
		for _, name := range strings.Split(t.lines[i], "\t") {
			t.columns = append(t.columns, strings.TrimSpace(name))
		}
		if !slices.Contains(t.columns, "case") || !slices.Contains(t.columns, "score") {
			return errors.New("the header must name the columns case and score, with tabs between")
		}
		return nil
	}
	name := t.cell(i, "case")
	score, ok := new(big.Int).SetString(t.cell(i, "score"), 10)
	if !ok || score.Sign() < 0 {
		return fmt.Errorf("the score %q is not a whole number of 0 or more", t.cell(i, "score"))
	}
	if earlier, twice := t.rows[name]; twice {
		return fmt.Errorf("%s is also on line %d", name, earlier.line+1)
	}
	t.rows[name] = row{i, score}
	return nil
}

// cells returns a line's cells, at least one for each column.
func (t *table) cells(line int) []string {
	cells := strings.Split(t.lines[line], "\t")
	return append(cells, make([]string, max(0, len(t.columns)-len(cells)))...)
}

// cell returns "" if the table has no such column.
func (t *table) cell(line int, column string) string {
	if i := slices.Index(t.columns, column); i >= 0 {
		return strings.TrimSpace(t.cells(line)[i])
	}
	return ""
}

// lookUp returns a case's best score, or nil if it has none.
// It refuses a row that was evidently recorded for another instance of the same name.
func (t *table) lookUp(r result) (*big.Int, error) {
	found, ok := t.rows[r.Case]
	if !ok {
		return nil, nil
	}
	differs := func(column string, size int) bool {
		cell := t.cell(found.line, column)
		return cell != "" && cell != strconv.Itoa(size)
	}
	if differs("n", r.Cities) || differs("m", r.Roads) || found.score.Cmp(r.Bound) < 0 {
		return nil, fmt.Errorf("%s: line %d is about another instance; remove it", t.path, found.line+1)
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
	old, known := t.rows[r.Case]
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
		"case": r.Case, "score": r.Score.String(), "days": strconv.Itoa(r.Days), "cost": r.Cost.String(),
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
	return files.Write(path, []byte(strings.Join(t.lines, t.newline)+t.newline))
}
