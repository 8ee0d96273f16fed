package viewer

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"taxi/internal/workbench/check"
	"taxi/internal/workbench/gen"
)

// The statement's example, with its own answer and an optimal one.
const (
	example       = "6 6  3 1 4 6 2 8  1 2  3 6  2 4  2 3  5 2  6 1"
	poorAnswer    = "1 6 2 8 4 3  4  3 1 2 5  4 5 2 3 6  2 6 3  3 3 2 4"
	optimalAnswer = "4 2 8 1 3 6  2  3 5 2 4  5 4 2 1 6 3"
)

// pageOf makes a page on which the test and all its answers have one name.
func pageOf(t *testing.T, name, test string, answers ...string) []byte {
	t.Helper()
	in, err := check.ReadInstance(strings.NewReader(test))
	must(t, err)
	var entries []Entry
	for _, text := range answers {
		answer, err := check.ReadAnswer(in, strings.NewReader(text))
		entries = append(entries, Entry{name, answer, err})
	}
	page, err := Page(name, in, entries)
	must(t, err)
	return page
}

// expect looks for passages in the visible text of an element, whatever the spaces between their words.
func (b *browser) expect(t *testing.T, selector string, passages ...string) {
	t.Helper()
	text := b.eval(t, fmt.Sprintf(`$(%q).checkVisibility() ? $(%[1]q).innerText.replace(/\s+/g, " ") : ""`, selector))
	for _, want := range passages {
		if !strings.Contains(text, want) {
			t.Errorf("%s has no %q in %q", selector, want, text)
		}
	}
}

// cityOnMap returns where a city, counted from 1, is in the window.
func (b *browser) cityOnMap(t *testing.T, city int) spot {
	t.Helper()
	return b.spotOf(t, fmt.Sprintf(`((pen, box) => [box.x + pen.x(%d), box.y + pen.y(%[1]d)])
		((await viewer).map.pen(), $("#map").getBoundingClientRect())`, city-1))
}

// pixels counts those of a canvas that are close to a colour, which is a JavaScript expression for "#rrggbb".
func (b *browser) pixels(t *testing.T, selector, colour string) int {
	t.Helper()
	count, err := strconv.Atoi(b.eval(t, fmt.Sprintf(`((canvas, colour) => {
		const want = [1, 3, 5].map(at => parseInt(colour.slice(at, at + 2), 16));
		const data = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
		let count = 0;
		for (let i = 0; i < data.length; i += 4) count += want.every((level, k) => Math.abs(data[i + k] - level) < 0.35 * (256 - level) + 4);
		return count;
	})($(%q), %s)`, selector, colour)))
	must(t, err)
	return count
}

func TestInBrowser(t *testing.T) {
	if testing.Short() {
		t.Skip("drives a browser")
	}
	b := startBrowser(t)
	largest := sync.OnceValues(makeLargest)
	go largest() // it takes seconds, in which the browser can do the rest
	t.Run("scores", b.testScores)
	t.Run("player", b.testPlayer)
	t.Run("pointer", b.testPointer)
	t.Run("two answers", b.testTwoAnswers)
	t.Run("faults", b.testFaults)
	t.Run("file names", b.testFileNames)
	t.Run("following", b.testFollowing)
	t.Run("one scale", b.testOneScale)
	t.Run("hiding", b.testHiding)
	t.Run("a spike", b.testSpike)
	t.Run("keyboard", b.testKeyboard)
	t.Run("narrow", b.testNarrow)
	t.Run("beyond the fault", b.testBeyondTheFault)
	t.Run("a fault at the top", b.testFaultAtTheTop)
	t.Run("equal prestiges", b.testEqualPrestiges)
	t.Run("a stale tip", b.testStaleTip)
	t.Run("largest", func(t *testing.T) {
		made, err := largest()
		must(t, err)
		b.testLargest(t, made)
	})
}

func (b *browser) testScores(t *testing.T) {
	b.open(t, pageOf(t, "a", example, poorAnswer))
	// The steps cost 25 4 4 16 1 1 16 4, and the gaps that they are the first to cross 7 0 0 0 0 0 0 4.
	// Of the excess of 60, leaps are 38, so their factor is (71/11)^(38/60).
	b.expect(t, "aside", "6 cities · 6 roads", "Lower bound 22 2 days × cost 11", "284 = bound × 12.909", "4 days × cost 71",
		"Days × 2.000", "Leaps × 3.258", "Returns × 1.981", "step 1, city 1 → 2 30.0% step 4, city 2 → 3 26.7%")
	b.click(t, ".dearest button:nth-of-type(2)")
	b.expect(t, "body", "step 4 of 8", "Day 2, city 3, last step 16 Cost so far 49")

	b.open(t, pageOf(t, "a", "1 0 7", "7 1 1 1"))
	b.expect(t, "body", "1 city · 0 roads", "0 optimal", "step 0 of 0")
}

func (b *browser) testPlayer(t *testing.T) {
	b.open(t, pageOf(t, "a", example, poorAnswer))
	b.expect(t, "body", "step 8 of 8", "Cost so far 71")
	b.choose(t, "#slider", "1")
	b.expect(t, "body", "step 1 of 8", "Day 1, city 2", "Cost so far 25")
	if got := b.pixels(t, "#map", "DAY_COLOURS[1]"); got > 0 {
		t.Errorf("day 2 has %d pixels before it is driven", got)
	}
	b.choose(t, "#unit", "day")
	b.click(t, "#forward")
	b.expect(t, "body", "day 2 of 4", "Day 2, city 6", "Cost so far 50")
	if b.pixels(t, "#map", "DAY_COLOURS[1]") == 0 {
		t.Error("day 2 is not on the map")
	}
	b.choose(t, "#speed", "4")
	b.click(t, "#play")
	b.await(t, `$("#play").textContent === "Play"`)
	b.expect(t, "body", "day 4 of 4", "Cost so far 71")
}

func (b *browser) testPointer(t *testing.T) {
	b.open(t, pageOf(t, "a", example, poorAnswer))
	home, other := b.cityOnMap(t, 3), b.cityOnMap(t, 2)
	b.hover(t, home)
	b.expect(t, "#tip", "City 3", "prestige 2", "days 2, 3, 4")

	near := func(a, b spot) bool { return max(a.x-b.x, b.x-a.x, a.y-b.y, b.y-a.y) < 2 }
	moved := spot{home.x + 30, home.y + 10}
	b.drag(t, home, moved)
	b.scroll(t, moved, -250)
	b.await(t, `(await viewer).map.camera().scale > 1.1 * (await viewer).map.scaleFor((await viewer).map.whole)`)
	want := spot{moved.x + 2*(other.x-home.x), moved.y + 2*(other.y-home.y)}
	if got := b.cityOnMap(t, 2); !near(b.cityOnMap(t, 3), moved) || !near(got, want) {
		t.Errorf("after a drag and a doubling, city 2 is at %v, want %v", got, want)
	}
	b.click(t, "#map-fit")
	b.drag(t, home, home)
	b.expect(t, "body", "step 4 of 8")
	b.click(t, "#forward")
	b.click(t, "#chart")
	b.expect(t, "body", "step 4 of 8")
	b.expect(t, "#tip", "City 3")
}

func (b *browser) testTwoAnswers(t *testing.T) {
	b.open(t, pageOf(t, "a", example, optimalAnswer, poorAnswer))
	b.expect(t, "aside", "A: a 30 = bound × 1.364", "B: a 284 = bound × 12.909")
	b.hover(t, b.cityOnMap(t, 4))
	b.expect(t, "#tip", "A: prestige 1", "A: days 1, 2", "B: prestige 8", "B: day 4")
	for _, canvas := range []string{"#map", "#chart"} {
		if first, second := b.pixels(t, canvas, "TRIP_COLOURS[0]"), b.pixels(t, canvas, "TRIP_COLOURS[1]"); min(first, second) < 300 {
			t.Errorf("%s has %d pixels of one answer and %d of the other", canvas, first, second)
		}
	}
	b.click(t, "article input")
	b.expect(t, "#map-hint", "A colour a day", "Prestige in B")
}

func (b *browser) testFaults(t *testing.T) {
	const p = "1 6 2 8 4 3 "
	for answer, want := range map[string][]string{
		p + "2 3 1 2 5 3 5 2 6":  {"day 2: no road from city 2 to city 6", "step 3 of 3", "Cost so far 33"},
		p + "2 3 1 2 5 2 3 6":    {"day 2: starts in city 3", "step 2 of 2"},
		p + "1 2 1 9":            {"there is no city 9", "step 0 of 0"},
		p + "1 3 1 2 5":          {"city 3 is never visited", "step 2 of 2"},
		p + "2 3 1 2 5 4 5 2":    {"the file ends after 2", "step 3 of 3"},
		"1 6 2 8 4 4 1 3 1 2 5 ": {"city 6 has prestige 4, which is already used up", "never sets out"},
	} {
		b.open(t, pageOf(t, "a", example, answer))
		b.click(t, ".fault")
		b.expect(t, "body", want...)
		if b.pixels(t, "#map", "ALARM") < 200 || b.pixels(t, "#chart", "ALARM") < 200 {
			t.Errorf("%q: the fault is not marked in both views", answer)
		}
	}
}

func (b *browser) testFileNames(t *testing.T) {
	const name = `</script></title><img src=x onerror="alert(1)">{{.}}&amp;'`
	b.open(t, pageOf(t, name+"\xff", example, optimalAnswer))
	b.expect(t, "#test-name", name+"\ufffd")
	b.expect(t, ".name", name)
	if got := b.eval(t, `[document.images.length, document.title]`); !strings.HasPrefix(got, "0,"+name) {
		t.Errorf("images and title: %s", got)
	}
}

// roundTrip drives round a depth-first tree, one step a day, which is the longest answer that a sane solver gives.
func roundTrip(in *check.Instance, random *rand.Rand) *check.Answer {
	near := make([][]int32, len(in.Prestiges)+1)
	for _, r := range in.Roads {
		near[r[0]], near[r[1]] = append(near[r[0]], r[1]), append(near[r[1]], r[0])
	}
	answer, seen := &check.Answer{Prestiges: slices.Clone(in.Prestiges)}, make([]bool, len(near))
	random.Shuffle(len(in.Prestiges), func(i, j int) { answer.Prestiges[i], answer.Prestiges[j] = answer.Prestiges[j], answer.Prestiges[i] })
	var visit func(city int32)
	visit = func(city int32) {
		seen[city] = true
		for _, next := range near[city] {
			if !seen[next] {
				answer.Days = append(answer.Days, []int32{city, next})
				visit(next)
				answer.Days = append(answer.Days, []int32{next, city})
			}
		}
	}
	visit(1 + random.Int32N(int32(len(in.Prestiges))))
	return answer
}

// A largePage has two long answers on a map of the statement's greatest size.
type largePage struct {
	html  []byte
	score check.Score // of the first: over the limit, and far past what a double holds
}

func makeLargest() (p largePage, err error) {
	prestiges, roads, err := gen.Generate(gen.Spec{Kind: "random", Cities: 100_000, Roads: 500_000, Values: "uniform", Seed: 1})
	if err != nil {
		return p, err
	}
	in, random := &check.Instance{Prestiges: prestiges, Roads: roads}, rand.New(rand.NewPCG(1, 1))
	entries := []Entry{{Name: "a", Answer: roundTrip(in, random)}, {Name: "b", Answer: roundTrip(in, random)}}
	p.score, _ = check.Verify(in, entries[0].Answer)
	p.html, err = Page("largest", in, entries)
	return p, err
}

func (b *browser) testLargest(t *testing.T, p largePage) {
	if len(p.html) > 8_000_000 {
		t.Errorf("the page has %d bytes", len(p.html))
	}
	start := time.Now()
	b.open(t, p.html)
	t.Logf("%d bytes, fully drawn in %v", len(p.html), time.Since(start))
	if got := b.eval(t, `$(".score").textContent.replaceAll(",", "")`); got != p.score.Total().String() {
		t.Errorf("the score is %s, want %v", got, p.score.Total())
	}
	b.expect(t, "aside", "100,000 cities · 500,000 roads", "Earns nothing")

	// A time would depend on the machine's load, so this asks what makes a pan smooth: no frame paints the map anew.
	if got := b.eval(t, `(({map}) => {
		map.pan(5, 5);
		map.draw(map.surface.context);
		return [map.backdrop.slices, $("#map").ariaBusy];
	})(await viewer)`); got != "0,true" {
		t.Errorf("slices painted, and busy, in a frame of a pan: %s", got)
	}
	b.click(t, ".dearest button")
	if got := b.eval(t, `(({state, map, chart}) => [state.focus.cities.every(city => map.pen().sees(city)), chart.span])(await viewer)`); got != "true,3000" {
		t.Errorf("the dearest step in view, and the chart's steps: %s", got)
	}
}
