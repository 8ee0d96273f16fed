package check

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const (
	sampleIn  = "../../../testdata/sample.in"
	sampleOut = "../../../testdata/sample.out"
)

func expectVerdict(t *testing.T, wantCode int, want string, args ...string) {
	t.Helper()
	var out strings.Builder
	if code := Main(args, &out, &out); code != wantCode || !strings.Contains(out.String(), want) {
		t.Errorf("exit %d, %q; want exit %d, %q", code, out.String(), wantCode, want)
	}
}

func saved(t *testing.T, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestStatementsAnswer(t *testing.T) {
	expectVerdict(t, accepted, "days 4 cost 71 score 284\n", sampleIn, sampleOut)
}

func TestAnswers(t *testing.T) {
	const p = "1 6 2 8 4 3\n"
	for name, c := range map[string]struct {
		answer string
		code   int
		want   string
	}{
		"missing days":      {p + "3\n6 5 2 1 6 3 2\n", malformedAnswer, "announces 3 days and lists 1"},
		"one-city day":      {p + "3\n1 5\n5 5 2 1 6 3\n3 3 2 4\n", accepted, "days 3 cost 54 score 162"},
		"foreign prestige":  {"1 6 2 8 4 7\n1\n1 1\n", wrongAnswer, "city 6 has prestige 7, which is not in the input"},
		"reused prestige":   {"1 6 2 8 4 4\n1\n1 1\n", wrongAnswer, "city 6 has prestige 4, which is already used up"},
		"repeated city":     {p + "1\n3 1 2 1\n", wrongAnswer, "day 1: city 1 is visited twice"},
		"no road":           {p + "2\n2 1 2\n2 2 6\n", wrongAnswer, "day 2: no road from city 2 to city 6"},
		"starts elsewhere":  {p + "2\n2 1 2\n2 3 6\n", wrongAnswer, "day 2: starts in city 3, but day 1 ended in city 2"},
		"unknown city":      {p + "1\n2 1 7\n", wrongAnswer, "day 1: there is no city 7"},
		"city 0":            {p + "1\n1 0\n", wrongAnswer, "day 1: there is no city 0"},
		"empty day":         {p + "1\n0\n", wrongAnswer, "day 1: lists no city"},
		"missed city":       {p + "1\n5 5 2 1 6 3\n", wrongAnswer, "city 4 is never visited"},
		"no days":           {p + "0\n", wrongAnswer, "city 1 is never visited"},
		"empty":             {"\n", malformedAnswer, "the file is empty"},
		"cut off":           {p, malformedAnswer, "ends too soon"},
		"too few prestiges": {"1 6 2\n", malformedAnswer, "line 1: 3 prestiges for 6 cities"},
		"days run on":       {p + "1 1 1\n", malformedAnswer, "line 2: the number of days must stand alone"},
		"wrong length":      {p + "1\n3 1 2\n", malformedAnswer, "line 3: day 1 announces 3 cities and lists 2"},
		"extra day":         {p + "1\n1 1\n1 1\n", malformedAnswer, "announces 1 days and lists 2"},
		"word":              {p + "two\n", malformedAnswer, `line 2: "two" is not a whole number`},
		"overlong number":   {p + "1\n1 4294967297\n", malformedAnswer, "line 3: the number 4294967297 is too long"},
	} {
		t.Run(name, func(t *testing.T) { expectVerdict(t, c.code, c.want, sampleIn, saved(t, c.answer)) })
	}
}

func TestUnusableInput(t *testing.T) {
	for input, want := range map[string]string{
		"":                      "the file is empty",
		"2 1\n5 6\n1":           "ends too soon",
		"2 1\n5 -6\n1 2":        "line 2: a prestige is -6",
		"2 1\r\n5 6\r\n0 1":     "line 3: a city is 0, outside 1 to 2",
		"2000000 1":             "line 1: the number of cities is 2000000",
		"2 6000000":             "line 1: the number of roads is 6000000",
		"4 2\n1 2 3 4\n1 2 3 4": "no roads lead from city 1 to city 3",
	} {
		expectVerdict(t, unusableInput, want, saved(t, input), sampleOut)
	}
}

func TestCommandLine(t *testing.T) {
	expectVerdict(t, accepted, "Usage", "-h")
	expectVerdict(t, unusableInput, "Usage", sampleIn)
	expectVerdict(t, unusableInput, "absent.in", "absent.in", sampleOut)
	expectVerdict(t, malformedAnswer, "absent.out", sampleIn, "absent.out")
}

// shuttle drives back and forth between two cities, one step a day.
func shuttle(gap, days int) (*Instance, *Answer) {
	in := &Instance{[]int{0, gap}, [][2]int32{{1, 2}}}
	answer := &Answer{Prestiges: in.Prestiges}
	for day := range int32(days) {
		answer.Days = append(answer.Days, []int32{1 + day%2, 2 - day%2})
	}
	return in, answer
}

func TestScoreLimit(t *testing.T) {
	for days, want := range map[int]string{1000: "1000000000000000000", 1001: "1002001000000000000", 5000: "25000000000000000000"} {
		score, err := Verify(shuttle(1_000_000, days))
		if errors.Is(err, ErrOverLimit) != (days > 1000) || score.Total().String() != want {
			t.Errorf("%d days: score %v, error %v; want %s", days, score.Total(), err, want)
		}
	}
}
