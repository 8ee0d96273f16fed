package draw

import (
	"bytes"
	"encoding/xml"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"taxi/internal/files"
	"taxi/internal/workbench/check"
	"taxi/internal/workbench/gen"
	"taxi/internal/workbench/subcommand"
)

const (
	sampleTest   = "../../../testdata/sample.in"
	sampleAnswer = "testdata/optimal.out"
)

// read fails the test unless svg is sound, and returns its texts and how often each element occurs.
func read(t *testing.T, svg []byte) (texts []string, elements map[string]int) {
	t.Helper()
	if bytes.Contains(svg, []byte("NaN")) || bytes.Contains(svg, []byte("Inf")) || bytes.Contains(svg, []byte("%!")) {
		t.Fatalf("a bad number in %s", svg)
	}
	elements = map[string]int{}
	for decoder := xml.NewDecoder(bytes.NewReader(svg)); ; {
		token, err := decoder.Token()
		if err == io.EOF {
			return texts, elements
		} else if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			elements[token.Name.Local]++
		case xml.CharData:
			texts = append(texts, string(token))
		}
	}
}

// tour generates an instance and drives round a depth-first tree of it.
func tour(t *testing.T, kind string, cities int, values string) *trip {
	t.Helper()
	prestiges, roads, err := gen.Generate(gen.Spec{Kind: kind, Cities: cities, Values: values, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	near := make([][]int32, cities+1)
	for _, r := range roads {
		near[r[0]], near[r[1]] = append(near[r[0]], r[1]), append(near[r[1]], r[0])
	}
	days, lastDay := [][]int32{{1}}, make([]int, cities+1)
	lastDay[1] = 1
	drive := func(from, to int32) {
		if lastDay[to] == len(days) {
			days = append(days, []int32{from})
		}
		days[len(days)-1] = append(days[len(days)-1], to)
		lastDay[from], lastDay[to] = len(days), len(days)
	}
	var visit func(city int32)
	visit = func(city int32) {
		for _, next := range near[city] {
			if lastDay[next] == 0 {
				drive(city, next)
				visit(next)
				drive(next, city)
			}
		}
	}
	visit(1)
	return verified(t, &check.Instance{Prestiges: prestiges, Roads: roads}, days)
}

func verified(t *testing.T, in *check.Instance, days [][]int32) *trip {
	t.Helper()
	answer := &check.Answer{Prestiges: in.Prestiges, Days: days}
	score, err := check.Verify(in, answer)
	if score.Cost == nil {
		t.Fatal(err)
	}
	return newTrip(in, answer, score)
}

func TestSample(t *testing.T) {
	var svg bytes.Buffer
	if code := Main([]string{sampleTest, sampleAnswer}, &svg, &svg); code != 0 {
		t.Fatalf("exit %d: %s", code, &svg)
	}
	texts, elements := read(t, svg.Bytes())
	for _, want := range []string{"2 days × cost 15 = score 30", "day 1: 2", "day 2: 13", "road #2–#4: 2 steps × 1", "road #1–#6: 1 step × 4"} {
		if !slices.Contains(texts, want) {
			t.Errorf("no text %q", want)
		}
	}
	if elements["circle"] != 6 {
		t.Errorf("%d cities", elements["circle"])
	}
}

func TestFileNamesStayText(t *testing.T) {
	const name = `</title><script>x("&")</script>`
	texts, elements := read(t, picture(tour(t, "path", 5, "uniform"), name+"\x00\xff"))
	if elements["script"] != 0 || !slices.Contains(texts, name+"\ufffd\ufffd") {
		t.Errorf("texts %q, elements %v", texts, elements)
	}
}

func TestDegenerateAnswers(t *testing.T) {
	loops := &check.Instance{Prestiges: []int{0, 9}, Roads: [][2]int32{{1, 1}, {1, 2}, {2, 1}}}
	for _, trip := range []*trip{
		verified(t, &check.Instance{Prestiges: []int{7}}, [][]int32{{1}}),
		verified(t, loops, [][]int32{{1}, {1, 2}, {2}}),
		tour(t, "complete", 9, "equal"),
	} {
		if _, elements := read(t, picture(trip, "")); elements["circle"] != len(trip.prestiges) {
			t.Errorf("%d circles for %d cities", elements["circle"], len(trip.prestiges))
		}
	}
}

func TestLargestPictureIsSmall(t *testing.T) {
	svg := picture(tour(t, "star", 100_000, "uniform"), "")
	texts, elements := read(t, svg)
	if len(svg) > 200_000 || elements["circle"] != 0 {
		t.Errorf("%d bytes, %d circles", len(svg), elements["circle"])
	}
	if !strings.Contains(strings.Join(texts, ""), "The map is left out above 60 cities") {
		t.Error("the picture does not say that it has no map")
	}
}

func TestThinningLosesNoCostBreakOrExtreme(t *testing.T) {
	trip := tour(t, "tree", 3001, "bell")
	var cost float64
	var breaks, highest int
	for _, c := range trip.columns() {
		cost, breaks, highest = cost+c.cost, breaks+c.breaks, max(highest, c.highest)
	}
	if int64(cost) != trip.score.Cost.Int64() || breaks != trip.score.Days-1 || highest != slices.Max(trip.prestiges) {
		t.Errorf("cost %v, %d breaks, highest %d for score %v", cost, breaks, highest, trip.score)
	}
}

func TestCitiesStayApartAndInTheFrame(t *testing.T) {
	frame := box{0, 0, 800, 970}
	for _, kind := range []string{"star", "hubs", "tree"} {
		places := layOut(50, findLinks(tour(t, kind, 50, "uniform")), frame)
		for a, p := range places {
			if frame.clamp(p).minus(p).length() > 0.01 {
				t.Errorf("%s: %v is outside", kind, p)
			}
			for _, q := range places[:a] {
				if p.minus(q).length() < 50 {
					t.Errorf("%s: %v touches %v", kind, p, q)
				}
			}
		}
	}
}

func TestBrief(t *testing.T) {
	for x, want := range map[float64]string{0: "0", 9999: "9999", 12345: "12.3k", 999_600: "1M", 4e10: "40G"} {
		if got := brief(x); got != want {
			t.Errorf("%v is %q, want %q", x, got, want)
		}
	}
	random := rand.New(rand.NewPCG(1, 1))
	for range 1000 {
		if got := brief(float64(random.Uint64() >> random.IntN(64))); len(got) > 5 {
			t.Errorf("%q is too long", got)
		}
	}
}

func saved(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := files.Write(path, []byte(content)); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestTheNameChoosesTheFormat(t *testing.T) {
	const svg, html = "<svg", "<!DOCTYPE html>"
	packed := saved(t, "packed.gz", "4 2 8 1 3 6 2 3 5 2 4 5 4 2 1 6 3")
	renamed := strings.TrimSuffix(packed, ".gz")
	if err := os.Rename(packed, renamed); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ name, answer, start, warning string }{
		{"a.svg", renamed, svg, ""},
		{"a", sampleAnswer, svg, ""},
		{"a.png", sampleAnswer, svg, "the formats are .svg and .html"},
		{"a.HTML", sampleAnswer, html, ""},
		{"a.html.gz", sampleAnswer, html, ""},
		{"a.html", saved(t, "wrong", "1 6 2 8 4 3 1 3 1 2 1"), html, "wrong: day 1: city 1 is visited twice"},
		{"a.html", saved(t, "short", "1 6 2 8 4 3 2 2 1 2"), html, "short: the file announces 2 days and lists 1"},
	} {
		path := filepath.Join(t.TempDir(), c.name)
		var stderr strings.Builder
		code := Main([]string{"-o", path, sampleTest, c.answer}, io.Discard, &stderr)
		got, _ := subcommand.ReadFile(path)
		if code != 0 || !bytes.HasPrefix(got, []byte(c.start)) || !strings.Contains(stderr.String(), c.warning) || (c.warning == "") != (stderr.Len() == 0) {
			t.Errorf("%s: exit %d, %q, the file starts %.20q", c.name, code, &stderr, got)
		}
	}
}

func TestRefusalsLeaveTheOutputAlone(t *testing.T) {
	const partial = "1 6 2 8 4 3\n1\n3 1 2 5\n"
	file, weighted := saved(t, "file", partial), saved(t, "weighted.in", "3 2\n1 2 3\n1 2 3\n2 3 1\n")
	for _, c := range []struct {
		args []string
		code int
		want string
	}{
		{[]string{sampleTest}, 2, "give two files"},
		{[]string{sampleTest, sampleAnswer, sampleAnswer}, 2, "two answers need the viewer"},
		{[]string{"-", "-"}, 2, "only one of the files"},
		{[]string{weighted, sampleAnswer, "-o", file}, 1, "line 3 has three numbers, and roads have no weight"},
		{[]string{sampleTest, file}, 1, "wrong answer: city 3 is never visited"},
		{[]string{sampleTest, file, "-o", file}, 2, "would overwrite"},
		{[]string{sampleTest, "missing.out", "-o", file}, 1, "missing.out"},
		{[]string{sampleTest, sampleTest, "-o", file}, 1, "sample.in: line 8"},
	} {
		var output strings.Builder
		code := Main(c.args, &output, &output)
		if kept, _ := os.ReadFile(file); code != c.code || !strings.Contains(output.String(), c.want) || string(kept) != partial {
			t.Errorf("%q: exit %d, %q, the file holds %q", c.args, code, &output, kept)
		}
	}
}
