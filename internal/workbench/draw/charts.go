package draw

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

const (
	// A longer walk is thinned to this many columns, which bounds the size of the file.
	mostColumns = 400
	// With more days the charts are in one colour and there is no legend.
	mostColouredDays = 60
	// Room for the labels on either side of a chart.
	gutter = 48.0
)

// A column sums up a run of steps.
type column struct {
	first, end      int // the steps from first to end-1
	lowest, highest int // prestige
	cost            float64
	day             int // of the last step
	breaks          int // how many days start with one of these steps
}

// columns cuts the walk into runs of equal length, but for the last.
func (t *trip) columns() (columns []column) {
	size, yesterday := (t.steps()+mostColumns-1)/mostColumns, 0
	t.eachStep(func(step, day int) {
		if step%size == 0 {
			columns = append(columns, column{first: step, lowest: t.prestigeAt(step), highest: t.prestigeAt(step)})
		}
		c, prestige := &columns[len(columns)-1], t.prestigeAt(step+1)
		c.lowest, c.highest = min(c.lowest, prestige), max(c.highest, prestige)
		c.end, c.day = step+1, day
		c.cost += float64(t.cost(step))
		c.breaks, yesterday = c.breaks+day-yesterday, day
	})
	return columns
}

func (t *trip) colour(day int) string {
	if len(t.dayEnds) > mostColouredDays {
		return accent
	}
	return dayColour(day)
}

// A chart plots a value against the place in the walk.
type chart struct {
	frame     box
	steps     int
	low, high float64
}

// newChart draws the grid and the left axis for values from low to high.
func newChart(c *canvas, steps int, low, high, height float64) chart {
	tick := roundStep((high - low) / 4)
	low = math.Floor(low/tick) * tick
	high = max(low+tick, math.Ceil(high/tick)*tick)
	ch := chart{box{margin + gutter, c.top + 6, pageWidth - 2*margin - 2*gutter, height}, max(1, steps), low, high}
	for value := low; value < high+tick/2; value += tick {
		p, label := ch.at(0, value), brief(value)
		if high < 1e6 && tick < 1000 {
			label = fmt.Sprintf("%.0f", value) // three digits might not tell the ticks apart
		}
		c.line(p, ch.at(ch.steps, value), "#e5e7eb", 1)
		c.text(point{p.x - 8, p.y}, right, font{11, muted, false}, label)
	}
	c.top += height + 12
	return ch
}

// roundStep returns the least of 1, 2, 5, 10, 20, ... that is at least x.
func roundStep(x float64) float64 {
	for power := 1.0; ; power *= 10 {
		for _, step := range []float64{power, 2 * power, 5 * power} {
			if step >= x {
				return step
			}
		}
	}
}

func (ch chart) at(place int, value float64) point {
	return ch.frame.at(float64(place)/float64(ch.steps), (ch.high-value)/(ch.high-ch.low))
}

// bar returns the box that spans a column from one value to another. It is never too flat to see.
func (ch chart) bar(c column, low, high float64) box {
	a, b := ch.at(c.first, high), ch.at(c.end, low)
	return boxAround(a.towards(b, 0.5), b.x-a.x, max(b.y-a.y, 2))
}

// finish labels the steps under the chart.
func (ch chart) finish(c *canvas) {
	for place := 0; place <= ch.steps; place += int(roundStep(float64(ch.steps) / 8)) {
		c.text(point{ch.at(place, 0).x, c.top + 8}, centre, font{11, muted, false}, brief(float64(place)))
	}
	c.text(point{ch.frame.x - 14, c.top + 8}, right, font{11, muted, false}, "step")
	c.top += 40
}

func drawPrestiges(c *canvas, t *trip) {
	columns := t.columns()
	thinned, note := len(columns) < t.steps(), ""
	if thinned {
		note = fmt.Sprintf("each column spans the lowest and highest prestige of %s", count(columns[0].end, "step", "steps"))
	}
	c.heading("Prestige along the walk", note)
	ch := newChart(c, t.steps(), float64(slices.Min(t.prestiges)), float64(slices.Max(t.prestiges)), 180)
	at := func(place int) point { return ch.at(place, float64(t.prestigeAt(place))) }
	if len(t.dayEnds) <= mostColouredDays {
		for _, end := range t.dayEnds[:len(t.dayEnds)-1] {
			c.add(`<path d="M%vv%g" stroke="%s" stroke-dasharray="3 3"/>`, ch.at(end, ch.high), ch.frame.height, faint)
		}
	}
	if thinned {
		c.add(`<g shape-rendering="crispEdges">`)
		for _, col := range columns {
			c.rect(ch.bar(col, float64(col.lowest), float64(col.highest)), t.colour(col.day), 0)
		}
	} else {
		c.add(`<g stroke-linecap="round">`)
		for _, col := range columns {
			c.line(at(col.first), at(col.end), t.colour(col.day), 2)
			if len(columns) <= mostColumns/4 {
				c.rect(boxAround(at(col.end), 6, 6), t.colour(col.day), 3)
			}
		}
	}
	c.add(`</g>`)
	c.rect(boxAround(at(0), 6, 6), ink, 3)
	drawBreaks(c, ch, columns)
	ch.finish(c)
}

// drawBreaks draws a strip with a tick where a day starts. The taller the tick, the more days start in its column.
func drawBreaks(c *canvas, ch chart, columns []column) {
	const height = 14
	most := 0
	for _, col := range columns {
		most = max(most, col.breaks)
	}
	if most == 0 {
		return
	}
	c.text(point{ch.frame.x - 8, c.top + 4 + height/2}, right, font{11, muted, false}, "new day")
	c.top += 4 + height
	var ticks strings.Builder
	for _, col := range columns {
		if col.breaks > 0 {
			fmt.Fprintf(&ticks, "M%vv-%.1f", point{ch.at(col.first, 0).x, c.top}, max(2, height*float64(col.breaks)/float64(most)))
		}
	}
	c.add(`<path d="%s" stroke="%s" stroke-width="1.5"/>`, &ticks, muted)
	c.top += 4
}

func drawCosts(c *canvas, t *trip) {
	columns := t.columns()
	var total, most float64
	for _, col := range columns {
		total, most = total+col.cost, max(most, col.cost)
	}
	note := "no step costs anything"
	if total > 0 {
		note = fmt.Sprintf("each bar is %s, the line the share paid so far", count(columns[0].end, "step", "steps"))
		if t.steps() >= 100 {
			note += fmt.Sprintf("; the dearest 1%% of steps hold %.0f%%", 100*t.dearest(t.steps()/100)/total)
		}
	}
	c.heading("Where the cost piles up", note)
	ch := newChart(c, t.steps(), 0, most, 140)
	if total > 0 {
		drawCostBars(c, ch, t, columns)
		drawRunningShare(c, ch, columns, total)
	}
	ch.finish(c)
}

func drawCostBars(c *canvas, ch chart, t *trip, columns []column) {
	c.add(`<g opacity="0.8" shape-rendering="crispEdges">`)
	for _, col := range columns {
		if bar := ch.bar(col, 0, col.cost); col.cost > 0 {
			if bar.width > 4 {
				bar = boxAround(bar.at(0.5, 0.5), 0.8*bar.width, bar.height)
			}
			c.rect(bar, t.colour(col.day), 0)
		}
	}
	c.add(`</g>`)
}

func drawRunningShare(c *canvas, ch chart, columns []column, total float64) {
	ch.low, ch.high = 0, total
	line, paid := []string{ch.at(0, 0).String()}, 0.0
	for _, col := range columns {
		paid += col.cost
		line = append(line, ch.at(col.end, paid).String())
	}
	c.add(`<path d="M%s" stroke="%s" stroke-width="1.5"/>`, strings.Join(line, "L"), ink)
	for _, share := range []float64{0, 0.5, 1} {
		c.text(ch.at(ch.steps, share*total).plus(point{8, 0}), left, font{11, muted, false}, fmt.Sprintf("%.0f%%", 100*share))
	}
}

// dearest returns what the few most costly steps cost together.
func (t *trip) dearest(few int) (sum float64) {
	costs := make([]int64, t.steps())
	for step := range costs {
		costs[step] = t.cost(step)
	}
	slices.Sort(costs)
	for _, cost := range costs[len(costs)-few:] {
		sum += float64(cost)
	}
	return sum
}
