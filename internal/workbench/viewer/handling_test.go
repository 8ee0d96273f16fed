package viewer

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

// These tests handle the page as a user would, and look at what the views then do.

// row returns a test of cities in a row, with prestiges by a rule, and an answer for each list of turning points.
// An answer drives from city 1 to each of its turning points, a day for each.
func row(n int, prestige func(city int) int, turns ...[]int) (test string, answers []string) {
	var prestiges, roads []string
	for city := 1; city <= n; city++ {
		prestiges, roads = append(prestiges, strconv.Itoa(prestige(city))), append(roads, fmt.Sprint(city, city+1))
	}
	for _, points := range turns {
		answer, at := fmt.Sprintln(strings.Join(prestiges, " "), len(points)), 1
		for _, to := range points {
			answer += fmt.Sprint(max(to-at, at-to)+1, at)
			for ; at != to; answer += fmt.Sprint(" ", at) {
				at += (to - at) / max(to-at, at-to)
			}
			answer += "\n"
		}
		answers = append(answers, answer)
	}
	return fmt.Sprintln(n, n-1, strings.Join(prestiges, " "), strings.Join(roads[:n-1], " ")), answers
}

// openTwoWalks shows a row of 300 cities, driven once by A in 299 steps, and up and down by B in 897.
func (b *browser) openTwoWalks(t *testing.T) {
	test, answers := row(300, func(city int) int { return city + city/150*1000 }, []int{300}, []int{300, 1, 300})
	b.open(t, pageOf(t, "a", test, answers...))
}

// holds requires a condition, which may use state, map and chart.
func (b *browser) holds(t *testing.T, condition string) {
	t.Helper()
	if got := b.eval(t, fmt.Sprintf(`(({state, map, chart}) => %s)(await viewer)`, condition)); got != "true" {
		t.Errorf("%s is %s", condition, got)
	}
}

func (b *browser) press(t *testing.T, key string, code int) {
	t.Helper()
	for _, event := range []string{"rawKeyDown", "keyUp"} {
		b.call(t, "Input.dispatchKeyEvent", fmt.Sprintf(`{"type": %q, "key": %q, "windowsVirtualKeyCode": %d}`, event, key, code))
	}
	b.settle(t)
}

// photograph saves a picture of the window, if $TAXI_SCREENSHOTS names a folder.
func (b *browser) photograph(t *testing.T, name string) {
	if folder := os.Getenv("TAXI_SCREENSHOTS"); folder != "" {
		must(t, os.WriteFile(filepath.Join(folder, name+".png"), b.call(t, "Page.captureScreenshot", `{}`).Data, 0o666))
	}
}

func (b *browser) testFollowing(t *testing.T) {
	b.openTwoWalks(t)
	b.click(t, "article:nth-of-type(2) .dearest button")
	for range 3 {
		b.click(t, "#forward")
	}
	b.holds(t, `state.clock > 299 && map.aim !== null && map.pen().sees(state.trips[1].walk[state.clock])`)
	b.holds(t, `chart.from <= state.clock && state.clock <= chart.from + chart.span && chart.span < 100`)
	b.choose(t, "#slider", "700")
	b.holds(t, `map.pen().sees(state.trips[1].walk[700]) && chart.from <= 700 && 700 <= chart.from + chart.span`)
}

func (b *browser) testOneScale(t *testing.T) {
	b.open(t, pageOf(t, "a", example, optimalAnswer, poorAnswer))
	b.expect(t, "#winner", "A wins by 254 (× 9.467)", "B earns 5.6 points")
	b.holds(t, `(rows => rows.length === 6 && rows.every((row, i) => i === 0 || row[1] >= rows[i - 1][1]))([...document.querySelectorAll(".excess tr")]
		.map(row => [parseFloat(row.querySelector("td").textContent.slice(2)), row.querySelector("meter").value]).sort((a, b) => a[0] - b[0]))`)
	b.photograph(t, "two-answers")
	b.open(t, pageOf(t, "a", example, "1 6 2 8 4 3 1 1 1", poorAnswer))
	b.expect(t, "#winner", "B wins: A earns nothing")
}

func (b *browser) testHiding(t *testing.T) {
	b.openTwoWalks(t)
	b.click(t, "article:nth-of-type(2) input")
	b.click(t, "#back")
	b.expect(t, "body", "step 298 of 299", "Day 1, city 299")
	b.click(t, "#chart-fit")
	b.holds(t, `chart.span === 299`)
}

func (b *browser) testSpike(t *testing.T) {
	test, answers := row(5000, func(city int) int { return map[bool]int{false: city, true: 9000}[city == 1234] }, []int{5000})
	b.open(t, pageOf(t, "a", test, answers...))
	beside := b.spotOf(t, `(({chart}, box) => [box.x + chart.x(1233) + 3, box.y + chart.axes().y(4999) + 2])(await viewer, $("#chart").getBoundingClientRect())`)
	b.hover(t, beside)
	b.expect(t, "#tip", "City 1234")
	b.drag(t, beside, beside)
	b.expect(t, ".so-far", "city 1234,")
}

func (b *browser) testKeyboard(t *testing.T) {
	b.open(t, pageOf(t, "a", example, poorAnswer))
	b.expect(t, ".so-far", "city 4,", "prestige 8 · rank 6")
	tabTo := func(id string) {
		for presses := 0; b.eval(t, `document.activeElement.id`) != id; presses++ {
			if b.press(t, "Tab", 9); presses > 30 {
				t.Fatalf("Tab does not reach #%s", id)
			}
		}
	}
	tabTo("map")
	before := b.cityOnMap(t, 1)
	b.press(t, "ArrowRight", 39)
	b.press(t, "ArrowUp", 38)
	if after := b.cityOnMap(t, 1); after.x > before.x-50 || after.y < before.y+50 {
		t.Errorf("the arrow keys move city 1 from %v to %v", before, after)
	}
	b.openTwoWalks(t)
	tabTo("chart")
	b.press(t, "+", 187)
	b.press(t, "ArrowLeft", 37)
	b.holds(t, `chart.span === 897 / 2 && chart.from < 897 / 4`)
}

func (b *browser) testNarrow(t *testing.T) {
	const window = `{"width": %d, "height": %d, "deviceScaleFactor": 1, "mobile": false}`
	b.call(t, "Emulation.setDeviceMetricsOverride", fmt.Sprintf(window, 400, 700))
	defer b.call(t, "Emulation.setDeviceMetricsOverride", fmt.Sprintf(window, 1280, 800))
	inView := func(selector string) {
		t.Helper()
		b.holds(t, fmt.Sprintf(`(box => box.height > 0 && box.top >= -1 && box.bottom <= innerHeight + 1 && box.right <= innerWidth)($(%q).getBoundingClientRect())`, selector))
	}
	b.open(t, pageOf(t, "a", example, "1 6 2 8 4 3 2 3 1 2 5 3 5 2 6"))
	inView(".fault")
	b.photograph(t, "narrow-fault")
	b.open(t, pageOf(t, "a", example, poorAnswer))
	inView(".score")
	b.photograph(t, "narrow-verdict")
	b.click(t, ".dearest button")
	for _, selector := range []string{"#map", "#chart", "#map-hint"} {
		inView(selector)
	}
	b.holds(t, `$("#map-hint").scrollWidth <= $("#map-hint").clientWidth && getComputedStyle($("#map")).touchAction === "pan-y"`)
	b.photograph(t, "narrow-views")
	top := b.eval(t, `scrollY`)
	b.scroll(t, b.middleOf(t, "#map"), -100)
	b.await(t, "scrollY < "+top)
}

func (b *browser) testBeyondTheFault(t *testing.T) {
	for answer, want := range map[string]string{"2 3 1 2 5 3 5 2 6": "not reached before the fault", "1 3 1 2 5": "not visited"} {
		b.open(t, pageOf(t, "a", example, "1 6 2 8 4 3 "+answer))
		b.hover(t, b.cityOnMap(t, 4))
		b.expect(t, "#tip", want)
	}
}

// testFaultAtTheTop finds the topmost city of a row, and drives to it from one that has no road there.
func (b *browser) testFaultAtTheTop(t *testing.T) {
	const n = 9
	test, answers := row(n, func(city int) int { return city }, []int{n})
	b.open(t, pageOf(t, "a", test, answers...))
	top, err := strconv.Atoi(b.eval(t, `(({y}) => 1 + y.indexOf(Math.min(...y)))((await viewer).state.atlas)`))
	must(t, err)
	from := (top+n/2-1)%n + 1
	b.open(t, pageOf(t, "a", test, fmt.Sprint("1 2 3 4 5 6 7 8 9 1 2 ", from, top)))
	b.eval(t, fmt.Sprintf(`(({map}) => { map.pan(0, 25 - map.pen().y(%d)); map.surface.refresh(); })(await viewer)`, top-1))
	b.settle(t)
	b.photograph(t, "fault-at-the-top")
	b.holds(t, fmt.Sprintf(`(context => {
		const labels = [], pen = map.pen();
		context.fillText = (words, x, y) => labels.push({words, y});
		map.draw(context);
		const middle = context.getImageData((pen.x(%d) + pen.x(%d)) / 2 - 8, (pen.y(%[1]d) + pen.y(%[2]d)) / 2 - 8, 16, 16).data;
		const red = middle.some((level, i) => i %% 4 === 0 && level > 200 && middle[i + 1] < 70);
		return red && labels.find(label => label.words.includes("no road")).y >= 7;
	})(map.surface.context)`, from-1, top-1))
}

func (b *browser) testEqualPrestiges(t *testing.T) {
	for colours, prestige := range map[int]func(int) int{1: func(int) int { return 7 }, 2: func(city int) int { return city / 21 * 200_000 }} {
		test, answers := row(40, prestige, []int{15, 5, 40})
		b.open(t, pageOf(t, "a", test, answers...))
		b.holds(t, fmt.Sprintf(`(context => new Set(Array.from(state.atlas.x.keys(), city => {
			const pen = Object.assign(map.pen(), {radius: 3});
			pen.city(context, city);
			return context.fillStyle;
		})).size === %d && new Set(state.trips[0].walkRanks).size === %[1]d)(map.surface.context)`, colours))
		b.photograph(t, fmt.Sprint("prestiges-", colours))
	}
}

func (b *browser) testStaleTip(t *testing.T) {
	for name, change := range map[string]func(){
		"the wheel":      func() { b.scroll(t, b.cityOnMap(t, 3), 100) },
		"the taxi":       func() { b.choose(t, "#slider", "2") },
		"a scroll event": func() { b.eval(t, `$("aside").dispatchEvent(new Event("scroll"))`) },
	} {
		b.open(t, pageOf(t, "a", example, poorAnswer))
		b.hover(t, spot{1, 1})
		b.hover(t, b.cityOnMap(t, 3))
		b.expect(t, "#tip", "City 3")
		if change(); b.eval(t, `$("#tip").hidden`) != "true" {
			t.Errorf("the tip outlasts %s", name)
		}
	}
}
