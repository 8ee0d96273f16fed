package bench

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strconv"
	"strings"
	"time"

	"taxi/internal/files"
	"taxi/internal/workbench/subcommand"
)

// A history is a file with a header and a line for each run, with tabs between the cells.
const historyHeader = "time\tcases\tseeds\tfaults\toptimal\tpoints\tto_best\tto_bound\t" +
	"difference\tlow\thigh\tfolder\tonly\tcommand\tbaseline\tnote"

// A pastRun is one line of a history: its cells by the names of their columns.
type pastRun map[string]string

func historyColumns() []string { return strings.Split(historyHeader, "\t") }

func newPastRun(o options, dir string, t total, when time.Time) pastRun {
	const places = 6
	c := t.versus()
	run := pastRun{
		"time": when.Format(time.RFC3339), "cases": strconv.Itoa(t.Cases), "seeds": strconv.Itoa(max(1, o.seeds)),
		"faults": strconv.Itoa(t.Faults), "optimal": strconv.Itoa(t.Optimal),
		"points": decimal(t.Points, places), "to_best": decimal(t.ToBest, places), "to_bound": decimal(t.ToBound, places),
		"difference": decimal(c.Difference, places), "low": decimal(c.Low, places), "high": decimal(c.High, places),
		"folder": dir, "only": o.only, "command": o.solver, "baseline": o.baseline, "note": o.note,
	}
	if o.solver == "" {
		run["command"] = "taxi"
	}
	return run
}

// readHistory returns a history's text and its runs. A blank file is an empty history.
func readHistory(path string) (text []byte, runs []pastRun, err error) {
	text, err = subcommand.ReadFile(path)
	if err != nil || len(bytes.TrimSpace(text)) == 0 {
		return nil, nil, err
	}
	reader := csv.NewReader(bytes.NewReader(bytes.TrimPrefix(text, []byte("\ufeff"))))
	reader.Comma, reader.LazyQuotes = '\t', true
	columns, err := reader.Read()
	if err != nil || !slices.Equal(columns, historyColumns()) {
		return nil, nil, fmt.Errorf("%s: line 1: this is not the header of a history of runs", path)
	}
	lines, err := reader.ReadAll()
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", path, err)
	}
	for _, cells := range lines {
		run := pastRun{}
		for i, column := range columns {
			run[column] = cells[i]
		}
		runs = append(runs, run)
	}
	return text, runs, nil
}

// reserveHistory returns the reason why no run could be added to the file at path.
func reserveHistory(path string) error {
	if _, _, err := readHistory(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return files.Reserve(path)
}

// addToHistory reads the file afresh, so as to keep the runs that ended while this one went on.
func addToHistory(path string, run pastRun) error {
	old, _, err := readHistory(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	text := bytes.NewBuffer(old)
	if old == nil {
		text.WriteString(historyHeader)
	}
	if !bytes.HasSuffix(old, []byte("\n")) {
		text.WriteByte('\n')
	}
	var cells []string
	for _, column := range historyColumns() {
		cells = append(cells, printable(run[column]))
	}
	writer := csv.NewWriter(text)
	writer.Comma = '\t'
	if err := writer.WriteAll([][]string{cells}); err != nil {
		return err
	}
	return files.Write(path, text.Bytes())
}

// listHistory prints a history as a table, or with wide, all of its cells.
func listHistory(w io.Writer, path string, wide bool) error {
	_, runs, err := readHistory(path)
	if err != nil {
		return err
	}
	cell := func(name string) func(pastRun) string { return func(r pastRun) string { return r[name] } }
	width, columns := terminalWidth, []column[pastRun]{
		words("run", pastRun.title),
		words("time", func(r pastRun) string { return fmt.Sprintf("%.16s", strings.Replace(r["time"], "T", " ", 1)) }),
		numbers("cases", func(r pastRun) string { return r["cases"] + "x" + r["seeds"] }),
		numbers("faults", cell("faults")),
		numbers("/bound", func(r pastRun) string { return times(r.number("to_bound")) }),
		numbers("points", func(r pastRun) string { return decimal(r.number("points"), 2) }),
		numbers("diff", func(r pastRun) string { return percent(r.number("difference")) }),
	}
	if wide {
		width, columns = unlimited, nil
		for _, name := range historyColumns() {
			columns = append(columns, words(name, cell(name)))
		}
	}
	_, err = io.WriteString(w, grid(columns, runs, width))
	return err
}

func (r pastRun) title() string {
	if r["note"] != "" {
		return r["note"]
	}
	return r["command"] + " on " + r["folder"]
}

// number returns nil if the cell holds none.
func (r pastRun) number(column string) *float64 {
	x, err := strconv.ParseFloat(r[column], 64)
	if err != nil {
		return nil
	}
	return &x
}
