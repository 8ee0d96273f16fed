package bench

import (
	"runtime"
	"strings"
	"testing"
)

func TestTablesAsSpreadsheetsSaveThem(t *testing.T) {
	for name, c := range map[string]struct{ table, updated string }{
		"capitals":     {"Case\tSCORE\na\t1300\n", "Case\tSCORE\na\t30\n"},
		"quoted cells": {"\"case\"\t\"score\"\r\n\"a\"\t\"1300\"\r\n", "\"case\"\t\"score\"\r\na\t30\r\n"},
		"a title row":  {"Best scores\t\n\t\ncase\tscore\na\t1300\n\t\n", "Best scores\t\n\t\ncase\tscore\na\t30\n\t\n"},
		"thousands":    {"case\tscore\na\t\"1,300\"\n", "case\tscore\na\t30\n"},
		"a long note":  {"case\tnote\tscore\na\t\"two\n\"\"lines\"\"\"\t1300\n", "case\tnote\tscore\na\t\"two\n\"\"lines\"\"\"\t30\n"},
		"UTF-16":       {"\xff\xfe" + strings.Join(strings.Split("case\tscore\na\t1300\n", ""), "\x00") + "\x00", "case\tscore\na\t30\n"},
	} {
		dir := folder(t, "a.in", example, "best.tsv", c.table)
		r, _ := runJSON(t, dir, "-update", "-cmd", solver("optimal"))
		if best, got := whole(r.Cases[0].Best), contents(dir, "best.tsv"); best != "1300" || got != c.updated {
			t.Errorf("%s: the best score reads as %s, and the table becomes %q", name, best, got)
		}
	}
}

func TestOddNamesKeepTheTableGood(t *testing.T) {
	names := []string{"a", "\ufeffa", "\ufeff"}
	if runtime.GOOS != "windows" {
		names = append(names, "\x1b[31ma", `"a"`, `"`)
	}
	var cases []string
	for _, name := range names {
		cases = append(cases, name+".in", example)
	}
	dir := folder(t, cases...)
	runJSON(t, dir, "-update", "-cmd", solver("poor"))
	runJSON(t, dir, "-update", "-cmd", solver("optimal"))
	var said strings.Builder
	Main([]string{dir, "-cmd", solver("optimal")}, &said, &said)
	if strings.ContainsAny(said.String(), "\x1b\ufeff\r") || !strings.Contains(said.String(), `\ufeffa`) {
		t.Errorf("the names are not shown as text: %q", &said)
	}
	r, _ := runJSON(t, dir, "-cmd", solver("optimal"))
	for _, got := range r.Cases {
		if whole(got.Best) != "30" {
			t.Errorf("%q has the best score %s in %q", got.Case, whole(got.Best), contents(dir, "best.tsv"))
		}
	}
}

func TestNameThatNoCellCanHoldIsRefused(t *testing.T) {
	const table = "case\tscore\na\t284\n"
	dir := folder(t, " a.in", example, "best.tsv", table)
	var said strings.Builder
	code := Main([]string{dir, "-update", "-cmd", solver("optimal")}, &said, &said)
	if code != 1 || !strings.Contains(said.String(), `cannot hold the name " a"`) || contents(dir, "best.tsv") != table {
		t.Errorf("exit %d, %q, and the table %q", code, &said, contents(dir, "best.tsv"))
	}
}
