package draw

import "fmt"

// picture returns the whole SVG document.
func picture(t *trip, title string) []byte {
	c := &canvas{top: margin}
	drawHeading(c, t, title)
	if len(t.prestiges) <= mostMapCities && t.steps() <= mostMapSteps {
		drawMap(c, t)
	} else {
		c.text(point{margin, c.top}, left, font{13, muted, false}, fmt.Sprintf(
			"The map is left out above %d cities or %s steps. To see it: taxi draw -o view.html IN OUT",
			mostMapCities, grouped(fmt.Sprint(mostMapSteps))))
		c.top += 32
	}
	if len(t.dayEnds) <= mostColouredDays {
		drawLegend(c, t)
	}
	drawPrestiges(c, t)
	drawCosts(c, t)
	return c.document(title)
}

func drawHeading(c *canvas, t *trip, title string) {
	const longestTitle = 60
	if letters := []rune(title); len(letters) > longestTitle {
		title = string(letters[:longestTitle-1]) + "…"
	}
	score := fmt.Sprintf("%s × cost %s = score %s",
		count(t.score.Days, "day", "days"), grouped(t.score.Cost.String()), grouped(t.score.Total().String()))
	c.text(point{margin, c.top + 6}, left, font{min(22, 22*64/float64(len(score))), ink, true}, score)
	c.text(point{margin, c.top + 34}, left, font{13, muted, false}, fmt.Sprintf("%s · %s · %s · %s", title,
		count(len(t.prestiges), "city", "cities"), count(len(t.roads), "road", "roads"), count(t.steps(), "step", "steps")))
	c.top += 64
	if t.overLimit {
		c.text(point{margin, c.top - 8}, left, font{13, alarm, true}, "Over the statement's limit on the score or the cities listed: it earns nothing.")
		c.top += 22
	}
}

// drawLegend lists each day's colour and cost.
func drawLegend(c *canvas, t *trip) {
	const perRow, rowHeight = 7, 20
	costs := make([]float64, len(t.dayEnds))
	t.eachStep(func(step, day int) { costs[day] += float64(t.cost(step)) })
	for day, cost := range costs {
		p := point{margin + (pageWidth-2*margin)/perRow*float64(day%perRow), c.top + rowHeight*float64(day/perRow)}
		c.rect(box{p.x, p.y - 2.5, 18, 5}, dayColour(day), 2.5)
		c.text(point{p.x + 24, p.y}, left, font{12, ink, false}, fmt.Sprintf("day %d: %s", day+1, brief(cost)))
	}
	c.top += rowHeight*float64((len(costs)-1)/perRow) + 32
}
