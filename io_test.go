package main

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"
	"unicode/utf8"

	"taxi/internal/problem"
	"taxi/internal/workbench/check"
)

const (
	sampleInput  = "6 6\n3 1 4 6 2 8\n1 2\n3 6\n2 4\n2 3\n5 2\n6 1\n"
	sampleAnswer = "1 6 2 8 4 3\n4\n3 1 2 5\n4 5 2 3 6\n2 6 3\n3 3 2 4\n"
)

// parseClean parses an input that must give neither an error nor a warning.
func parseClean(t *testing.T, r io.Reader) *problem.Instance {
	t.Helper()
	in, err := parseInstance(newScanner(r, 0), func(warning string) { t.Errorf("warning: %s", warning) })
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// checkedScore has the independent checker accept an answer, and returns the score that it finds.
func checkedScore(t *testing.T, input, output string) string {
	t.Helper()
	in, err := check.ReadInstance(strings.NewReader(input))
	if err != nil {
		t.Fatal(err)
	}
	a, err := check.ReadAnswer(in, strings.NewReader(output))
	if err != nil {
		t.Fatal(err)
	}
	s, err := check.Verify(in, a)
	if err != nil {
		t.Fatal(err)
	}
	return s.Total().String()
}

func asUTF16(text string, order binary.AppendByteOrder) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	io.WriteString(w, text)
	w.Close()
	return packed.String()
}

// waysToSave returns a text as various editors and shells would save it.
func waysToSave(text string) map[string]string {
	crlf := strings.ReplaceAll(text, "\n", "\r\n")
	return map[string]string{
		"plain":                    text,
		"CRLF":                     crlf,
		"CR":                       strings.ReplaceAll(text, "\n", "\r"),
		"UTF-8 mark":               "\ufeff" + text,
		"UTF-16LE":                 asUTF16("\ufeff"+crlf, binary.LittleEndian),
		"UTF-16BE":                 asUTF16("\ufeff"+strings.ReplaceAll(text, " ", "\u00a0"), binary.BigEndian),
		"tabs":                     strings.ReplaceAll(text, " ", "\t"),
		"no-break spaces":          strings.ReplaceAll(text, " ", "\u00a0"),
		"code page no-break space": strings.ReplaceAll(text, " ", "\xa0"),
		"blank lines":              "\n" + strings.ReplaceAll(text, "\n", " \n\n "),
		"no final newline":         strings.TrimSpace(text),
		"Ctrl-Z":                   crlf + "\x1a",
		"Ctrl-Z after a number":    strings.TrimSpace(text) + "\x1a",
	}
}

func TestWaysToSaveAFile(t *testing.T) {
	want := parseClean(t, strings.NewReader(sampleInput))
	if !slices.Equal(want.Values, []int32{1, 2, 3, 4, 6, 8}) || !slices.Equal(want.Near(1), []int32{0, 2, 3, 4}) {
		t.Fatalf("the sample reads as %v", want)
	}
	inputs, answers := waysToSave(sampleInput), waysToSave(sampleAnswer)
	inputs["wrapped prestiges"], answers["wrapped prestiges"] = strings.Replace(sampleInput, "4 6 ", "4\n6\n", 1), sampleAnswer
	inputs["roads wrapped in threes"], answers["roads wrapped in threes"] = "6 6\n3 1 4 6 2 8\n1 2 3\n6 2 4\n2 3 5\n2 6 1\n", sampleAnswer
	for name, input := range inputs {
		t.Run(name, func(t *testing.T) {
			for _, r := range []io.Reader{strings.NewReader(input), iotest.OneByteReader(strings.NewReader(input))} {
				if got := parseClean(t, r); !reflect.DeepEqual(got, want) {
					t.Errorf("read %v, want %v", got, want)
				}
			}
			if got := checkedScore(t, input, answers[name]); got != "284" {
				t.Errorf("the checker finds %s, want 284", got)
			}
			if a, err := parseAnswer(newScanner(strings.NewReader(answers[name]), 0), want, func(string) {}); err != nil || a.Cost != 71 {
				t.Errorf("as a start: cost %d, error %v; want 71", a.Cost, err)
			}
		})
	}
}

func TestPackedInput(t *testing.T) {
	got, want := parseClean(t, strings.NewReader(gzipped(sampleInput))), parseClean(t, strings.NewReader(sampleInput))
	if !reflect.DeepEqual(got, want) {
		t.Errorf("read %v, want %v", got, want)
	}
}

// starInput joins city 1 to all others. The prestiges are 0 and top, by turns.
func starInput(n, top int) string {
	var text strings.Builder
	fmt.Fprintln(&text, n, n-1)
	for v := range n {
		fmt.Fprint(&text, v%2*top, " ")
	}
	for v := 2; v <= n; v++ {
		fmt.Fprint(&text, "\n1 ", v)
	}
	return text.String() + "\n"
}

func TestLongLine(t *testing.T) {
	const n = 160_000 // which makes the line of prestiges 800 KB
	in := parseClean(t, strings.NewReader(starInput(n, maxInputPrestige)))
	if in.Degree(0) != n-1 || slices.Index(in.Values, maxInputPrestige) != n/2 {
		t.Errorf("the hub has %d roads, and the high prestiges begin at %d", in.Degree(0), slices.Index(in.Values, maxInputPrestige))
	}
}

func TestSurplusIsAWarning(t *testing.T) {
	for _, surplus := range []string{"1 3\n", "the end"} {
		var warning string
		in, err := parseInstance(newScanner(strings.NewReader(sampleInput+surplus), 0), func(w string) { warning = w })
		if err != nil || in.Roads() != 6 || !strings.HasPrefix(warning, "line 9: ignoring") {
			t.Errorf("%q: error %v, warning %q", surplus, err, warning)
		}
	}
}

func refusedInputs() map[string]string {
	return map[string]string{
		"":                              "the file is empty",
		"\ufeff \r\n":                   "the file is empty",
		"3":                             "cut off after the number of cities",
		"3 2\n1 2":                      "cut off after 2 of 3 prestiges",
		"3 2\n1 2 3\n1 2\n2":            "cut off after 1 of 2 roads",
		gzipped(sampleInput)[:30]:       "cut off",
		"3 2\r\n1 2 3\r\n1 two\r\n":     `line 3: "two" is not a whole number`,
		"3 2\r1 2.5 3\r":                `line 2: "2.5" is not a whole number`,
		"3 2\n\n1 -2 3\n":               "line 3: -2 is negative",
		"3 2\n1 4294967297 3\n":         `line 2: the number "4294967297" is too long`,
		strings.Repeat("9", 100_000):    "is too long",
		"3 2\n1 1000001 3\n":            "line 2: prestige 1000001 is above the limit",
		"3 2\n1 2 3\n1 2\n2 4\n":        "line 4: city 4 is outside 1 to 3",
		"3 2\n1 2 3\n1 2\n0 1\n":        "line 4: city 0 is outside 1 to 3: the file looks numbered from 0",
		"4 3\n1 2 3 4\n1 2\n3 4\n4 3\n": "no roads lead from city 1 to city 3",
		"5 6\n1 2 3 4 5\n1 2 3\n4 5 1\n1 3 4\n2 4 5\n2 3 2\n3 5 1\n": "line 3 has three numbers, and roads have no weight",
		"3 2\n1 2 3\n\n1 2 70\n2 3 9\n":                              "line 4 has three numbers",
		"3 2\n1 2 3\n1 2 0.5\n2 3 9\n":                               "line 3 has three numbers",
		"0 0\n":                                                      "line 1: the number of cities is 0",
		"2000000000 5\n":                                             "line 1: the number of cities is 2000000000",
		"5 2000000000\n":                                             "line 1: the number of roads is 2000000000",
		"3\x00 \x002\x00":                                            "UTF-16 without a byte-order mark",
	}
}

func TestRefusedInputs(t *testing.T) {
	for input, want := range refusedInputs() {
		for _, r := range []io.Reader{strings.NewReader(input), iotest.OneByteReader(strings.NewReader(input))} {
			if _, err := parseInstance(newScanner(r, 0), func(string) {}); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%.40q: error %v, want %q", input, err, want)
			}
		}
	}
}

func TestRefusedStarts(t *testing.T) {
	in := parseClean(t, strings.NewReader(sampleInput))
	const p = "1 6 2 8 4 3\n"
	for text, want := range map[string]string{
		"":                       "the file is empty",
		sampleInput:              "not an answer to this input: city 2 has prestige 6",
		"1 6 2 8 4 4\n":          "not an answer to this input: city 6 has prestige 4",
		"1 6 2 8 4 9\n":          "not an answer to this input: city 6 has prestige 9",
		p:                        "cut off after the prestiges",
		"1 6 2\n":                "cut off after 3 of 6 prestiges",
		"\nold news\n":           `line 2: "old" is not a whole number`,
		"l" + sampleAnswer[1:]:   `line 1: "l 6 2 8 4 3" was skipped as a title; it is not an answer`,
		p + "1 1 1\n":            "city 2 is never visited",
		p + "2\n2 1 2\n":         "cut off after 1 of 2 days",
		p + "1\n3 1 2\n":         "line 3: day 1 announces 3 cities and lists 2",
		p + "1\n0\n":             "line 3: day 1 lists no city",
		p + "1\n2 1 x\n":         `line 3: "x" is not a whole number`,
		p + "1\n2 1 7\n":         "line 3: day 1 visits city 7, outside 1 to 6",
		p + "1\n3 1 2 1\n":       "line 3: day 1 visits city 1 twice",
		p + "2\n2 1 2\n2 3 6\n":  "line 4: day 2 starts in city 3, but the taxi is in city 2",
		p + "1\n2 1 3\n":         "no road from city 1 to city 3",
		p + "1\n5 5 2 1 6 3\n":   "city 4 is never visited",
		p + "0\n":                "city 1 is never visited",
		sampleAnswer + "2 4 2\n": "line 7: more than the 4 days announced",
	} {
		if _, err := parseAnswer(newScanner(strings.NewReader(text), 0), in, func(string) {}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: error %v, want %q", text, err, want)
		}
	}
}

// FuzzParseInstance requires a one-line error, or else an instance that gets a valid answer and
// that the checker reads the same way.
func FuzzParseInstance(f *testing.F) {
	for _, input := range waysToSave(sampleInput) {
		f.Add(input)
	}
	for input := range refusedInputs() {
		f.Add(input[:min(len(input), 100)])
	}
	f.Fuzz(func(t *testing.T, input string) {
		in, err := parseInstance(newScanner(strings.NewReader(input), 0), func(string) {})
		if err != nil {
			if strings.ContainsAny(err.Error(), "\r\n") {
				t.Fatalf("the error is not one line: %q", err)
			}
			return
		}
		first := firstResult(in).Answer
		if err := problem.Verify(in, first); err != nil {
			t.Fatal(err)
		}
		if utf8.ValidString(input) && !(problem.Score{Days: 1, Cost: highestScore}).Less(first.Score) {
			if got := checkedScore(t, input, string(formatAnswer(first))); got != first.Digits() {
				t.Fatalf("the checker finds %s, the solver %v", got, first.Score)
			}
		}
	})
}
