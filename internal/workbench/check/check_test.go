package check

import (
	"compress/gzip"
	"errors"
	"math"
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const (
	sampleIn  = "../../../testdata/sample.in"
	sampleOut = "../../../testdata/sample.out"

	optimalAnswer = "4 2 8 1 3 6\n2\n3 5 2 4\n5 4 2 1 6 3\n"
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
		"days run on":       {p + "1 1 1\n", wrongAnswer, "city 2 is never visited"},
		"one line":          {"1 6 2 8 4 3 4 3 1 2 5 4 5 2 3 6 2 6 3 3 3 2 4", accepted, "score 284"},
		"a number a line":   {strings.ReplaceAll(optimalAnswer, " ", "\n"), accepted, "score 30"},
		"early miscount":    {p + "3\n4 1 2 5\n4 5 2 3 6\n2 6 3\n", malformedAnswer, "line 3: day 1 announces 4 cities and lists 3"},
		"prestige short":    {"1 6 2 8 4\n2\n3 5 2 4\n5 4 2 1 6 3\n", malformedAnswer, "line 1: 5 prestiges for 6 cities"},
		"wrapped, cut off":  {p + "1 5 5\n2 1\n", malformedAnswer, "line 3: a day announces 5 cities, and the file ends after 3"},
		"wild length":       {p + "1 2000000000 5", malformedAnswer, "announces 2000000000 cities"},
		"negative days":     {p + "-1", malformedAnswer, "line 2: the number of days is -1"},
		"wrong length":      {p + "1\n3 1 2\n", malformedAnswer, "line 3: day 1 announces 3 cities and lists 2"},
		"extra day":         {p + "1\n1 1\n1 1\n", malformedAnswer, "line 4: the file announces 1 days and lists more"},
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

func TestWeightedRoadsAreRefused(t *testing.T) {
	const weighted = "5 6\n1 2 3 4 5\n1 2 3\n4 5 1\n1 3 4\n2 4 5\n2 3 2\n3 5 1\n"
	expectVerdict(t, unusableInput, "line 3 has three numbers, and roads have no weight", saved(t, weighted), sampleOut)
	expectVerdict(t, unusableInput, "line 4 has three numbers", saved(t, "3 2\r\n1 2 3\r\n\r\n1 2 70\r\n\r\n2 3 80"), sampleOut)
	for _, plain := range []string{
		"6 6 3 1 4 6 2 8 1 2 3 6 2 4 2 3 5 2 6 1",
		"6 6\n3 1 4 6 2 8\n1 2 3 6 2 4\n2 3 5 2 6 1\n",
		"6 6\n3 1 4 6 2 8\n1 2 3\n6 2 4\n2 3 5\n2 6 1\n",
		"6 6 3\n1 4 6\n2 8 1\n2 3 6\n2 4 2\n3 5 2\n6 1\n",
	} {
		expectVerdict(t, accepted, "score 284", saved(t, plain), sampleOut)
	}
}

func TestPointsFollowTheStatement(t *testing.T) {
	for score, want := range map[int64]float64{500: 100, 999: 100, 1000: 96.8, 1009: 90.0, 1999: 29.3, 99999: 0.5} {
		if got := Points(big.NewInt(999), big.NewInt(score)); math.Abs(got-want) > 0.05 {
			t.Errorf("score %d earns %v, want %v", score, got, want)
		}
	}
}

func TestPointsAgainstTheJury(t *testing.T) {
	optimal := saved(t, optimalAnswer)
	expectVerdict(t, accepted, "days 4 cost 71 score 284\npoints 5.5951 best 30\n", sampleIn, sampleOut, optimal)
	expectVerdict(t, accepted, "points 100.0000 best 284", sampleIn, optimal, sampleOut)
	expectVerdict(t, accepted, "points 5.5951 best 30", sampleIn, sampleOut, saved(t, "30\n"))
	expectVerdict(t, accepted, "no points", sampleIn, sampleOut, saved(t, ""))
	wrong := saved(t, "1 6 2 8 4 3\n1\n1 1\n")
	expectVerdict(t, wrongAnswer, "city 2 is never visited", sampleIn, wrong, optimal)
	expectVerdict(t, unusableInput, "unusable ANS: "+wrong+": city 2 is never visited", sampleIn, optimal, wrong)
	expectVerdict(t, unusableInput, `line 1: "-3" is neither`, sampleIn, optimal, saved(t, "-3"))
}

func TestGzipAndStandardInput(t *testing.T) {
	var packed strings.Builder
	packer := gzip.NewWriter(&packed)
	packer.Write([]byte(optimalAnswer))
	packer.Close()
	path := saved(t, packed.String())
	expectVerdict(t, accepted, "score 30", sampleIn, path)
	expectVerdict(t, malformedAnswer, "unexpected EOF", sampleIn, saved(t, packed.String()[:20]))

	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	defer func(stdin *os.File) { os.Stdin = stdin }(os.Stdin)
	os.Stdin = file
	expectVerdict(t, unusableInput, "only one of the files", "-", "-")
	expectVerdict(t, accepted, "score 30", sampleIn, "-")
	expectVerdict(t, unusableInput, "standard input: the file is empty", "-", sampleOut)
}

func TestCommandLine(t *testing.T) {
	expectVerdict(t, accepted, "Usage", "-h")
	expectVerdict(t, unusableInput, "Usage", sampleIn)
	expectVerdict(t, unusableInput, "absent.in", "absent.in", sampleOut)
	expectVerdict(t, malformedAnswer, "absent.out", sampleIn, "absent.out")
}

// shuttle drives back and forth between two cities, one step a day.
func shuttle(gap, days int) (*Instance, *Answer) {
	in := &Instance{Prestiges: []int{0, gap}, Roads: [][2]int32{{1, 2}}}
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
