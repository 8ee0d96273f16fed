package main

import (
	"reflect"
	"runtime"
	"strings"
	"testing"

	"taxi/internal/files"
	"taxi/internal/workbench/check"
)

// These tests give the commands files as people save them. The solver and the checker each have a reader, and must agree.

func withCommas(text string) string { return strings.ReplaceAll(text, " ", ", ") }

func TestTitleIsSkippedWithAWarning(t *testing.T) {
	w := newWorkspace(t, "taxi.in", "\nInput (taxi.in)\n"+sampleInput, "given.out", sampleAnswer)
	for _, args := range []string{"-q -steps 100", "check taxi.in given.out", "draw taxi.in given.out"} {
		_, stderr := w.run(0, nil, args)
		w.expectLine(stderr, `warning: taxi.in: line 2: skipping "Input (taxi.in)"`)
	}
	checkedScore(t, sampleInput, w.read("taxi.out"))
}

func TestSavedTestsAreRead(t *testing.T) {
	want := parseClean(t, strings.NewReader(sampleInput))
	for name, input := range map[string]string{
		"commas":             withCommas(sampleInput),
		"a spreadsheet":      "6;6;;;;\r\n3;1;4;6;2;8\r\n1;2;;;;\r\n3;6;;;;\r\n2;4;;;;\r\n2;3;;;;\r\n5;2;;;;\r\n6;1;;;;\r\n",
		"titles and commas":  "# Пример 1\r\n\r\nn, m\r\n" + withCommas(sampleInput),
		"gzip and padding":   gzipped(sampleInput) + strings.Repeat("\x00", 512),
		"gzip in two pieces": gzipped(sampleInput[:9]) + gzipped("") + gzipped(sampleInput[9:]),
	} {
		got, err := parseInstance(newScanner(strings.NewReader(input), 0), func(string) {})
		if err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: read %v, error %v", name, got, err)
		}
		if score := checkedScore(t, input, sampleAnswer); score != "284" {
			t.Errorf("%s: the checker finds %s, want 284", name, score)
		}
	}
}

func TestNoOtherMapIsReadByMistake(t *testing.T) {
	const misfit = "has a comma or semicolon, and with those as separators the numbers do not fit"
	for input, want := range map[string]string{
		"3 2\n1,002 2 3\n1 2\n2 3\n":           "line 2 " + misfit,
		"3 2\n1 2 3,1\n1 2\n2 3\n":             "line 2 " + misfit,
		withCommas("3 2\n1 2 3\n1 2\n"):        "line 1 " + misfit,
		withCommas(sampleInput + "1 3\n"):      "line 1 " + misfit,
		"n=3 m=2\n1 2 3\n1 2\n2 3\n":           `line 1: "n=3" is not a whole number`,
		"Input\n":                              `line 1: "Input" is not a whole number`,
		strings.Repeat("a\n", 6) + sampleInput: `line 1: "a" is not a whole number`,
	} {
		_, solverErr := parseInstance(newScanner(strings.NewReader(input), 0), func(string) {})
		_, checkerErr := check.ReadInstance(strings.NewReader(input))
		for _, err := range []error{solverErr, checkerErr} {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%q: error %v, want %q", input, err, want)
			}
		}
	}
}

func TestSavedStartsAreRead(t *testing.T) {
	in := parseClean(t, strings.NewReader(sampleInput))
	for name, text := range map[string]string{
		"one line":         strings.ReplaceAll(sampleAnswer, "\n", " "),
		"a number a line":  strings.ReplaceAll(sampleAnswer, " ", "\n"),
		"a title":          "Output (taxi.out)\n" + sampleAnswer,
		"commas":           withCommas(sampleAnswer),
		"gzip and padding": gzipped(sampleAnswer) + strings.Repeat("\x00", 512),
	} {
		var warning string
		if a, err := parseAnswer(newScanner(strings.NewReader(text), 0), in, func(said string) { warning = said }); err != nil || a.Cost != 71 {
			t.Errorf("%s: cost %d, error %v; want 71", name, a.Cost, err)
		}
		if (warning == `line 1: skipping "Output (taxi.out)"`) != (name == "a title") {
			t.Errorf("%s: the warning %q", name, warning)
		}
	}
}

// endless returns a gzip file of a few MB that holds a beginning, and then 4 GiB of one pattern.
func endless(beginning, pattern string) string {
	const piece = 1 << 20
	return gzipped(beginning) + strings.Repeat(gzipped(strings.Repeat(pattern, piece/len(pattern))), 4096)
}

func TestEndlessFilesAreRefused(t *testing.T) {
	const prestiges = "1 6 2 8 4 3\n"
	tooLong := files.ErrTooLong.Error()
	for name, c := range map[string]struct {
		args, beginning, pattern string
		code                     int
		want                     string
		slow                     bool // it reads up to a limit
	}{
		"zeros as OUT":        {"check taxi.in big", "", "\x00", 2, "limit of 60 characters", false},
		"digits as ANS":       {"check taxi.in given.out big", "", "9", 3, "limit of 60 characters", false},
		"zeros as a start":    {"-start big", "", "\x00", 1, "line 1: a zero byte", false},
		"ones as a start":     {"-start big", "", "1 ", 1, "not an answer to this input", false},
		"days as a start":     {"-start big", prestiges + "999999999\n", "1 ", 1, "limit of 20000000 cities", true},
		"line breaks":         {"big", sampleInput, "\n", 1, tooLong, true},
		"line breaks as IN":   {"check big given.out", sampleInput, "\n", 3, tooLong, true},
		"line breaks as OUT":  {"check taxi.in big", sampleAnswer, "\n", 2, tooLong, true},
		"zeros for a picture": {"draw taxi.in big", "", "\x00", 1, "limit of 60 characters", false},
	} {
		t.Run(name, func(t *testing.T) {
			if c.slow && testing.Short() {
				t.Skip("unpacks hundreds of MB")
			}
			w := newWorkspace(t, "taxi.in", sampleInput, "given.out", sampleAnswer, "big", endless(c.beginning, c.pattern))
			if stdout, stderr := w.run(c.code, nil, c.args); !strings.Contains(stdout+stderr, c.want) {
				t.Errorf("said %q, want %q", stdout+stderr, c.want)
			}
		})
	}
}

func TestEscapeCodesInNamesAreShownAsText(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("no file can have such a name")
	}
	const red = "\x1b[31m"
	w := newWorkspace(t, red+".in", sampleInput, "given.out", sampleAnswer)
	for args, code := range map[string]int{
		"-steps 100 @.in":        0,
		"@.absent":               1,
		"@.in -start @.in":       1,
		"-@":                     2,
		"check @.in @.in":        2,
		"check @.absent @.in":    3,
		"draw -o @ @.in @.in":    1,
		"gen -count 1 -o @.dir":  0,
		"gen -o @.absent/a.in":   1,
		"bench @.absent":         1,
		"bench . -cmd ./@.plain": 2,
	} {
		stdout, stderr := w.run(code, nil, strings.ReplaceAll(args, "@", red))
		if said := stdout + stderr; strings.Contains(said, "\x1b") || !strings.Contains(said, `\x1b[31m`) {
			t.Errorf("taxi %s said %q", args, said)
		}
	}
}
