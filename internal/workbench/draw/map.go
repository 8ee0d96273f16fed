package draw

import (
	"fmt"
	"math"
	"slices"
	"strconv"
)

// Past these sizes a map cannot be read.
const (
	mostMapCities = 60
	mostMapSteps  = 2000
)

// A roadMap is the map panel while it is being drawn.
type roadMap struct {
	*canvas
	*trip
	places []point
	radius float64 // of a city
	taken  []box   // what a label must not cover
}

func drawMap(c *canvas, t *trip) {
	n := len(t.prestiges)
	c.heading("Map", "prestige in each city, the cost of one step on each road; dark is the start, a ring ends a day")
	frame := box{margin, c.top, pageWidth - 2*margin, min(220+17*float64(n), 1100)}
	c.rect(frame, panel, 10)
	links := findLinks(t)
	m := roadMap{canvas: c, trip: t, radius: 24 - float64(n)/20}
	m.places = layOut(n, links, frame.inset(m.radius+26))

	c.add(`<g opacity="%.2f">`, min(1, 0.15+2*float64(n)/float64(1+len(links))))
	for _, l := range links {
		if !l.driven() {
			c.line(m.places[l.a], m.places[l.b], faint, 1)
		}
	}
	c.add(`</g>`)
	links = slices.DeleteFunc(links, func(l link) bool { return !l.driven() })
	for _, l := range links {
		m.drawSteps(l)
	}
	for city := range n {
		m.drawCity(int32(city), links)
	}
	for _, l := range links {
		m.drawCost(l, links)
	}
	c.top += frame.height + 22
}

// findLinks lists each road once, with the steps along it.
func findLinks(t *trip) (links []link) {
	index := map[[2]int32]int{}
	find := func(a, b int32) *link {
		ends := [2]int32{min(a, b), max(a, b)}
		if _, known := index[ends]; !known {
			index[ends], links = len(links), append(links, link{a: ends[0], b: ends[1]})
		}
		return &links[index[ends]]
	}
	for _, r := range t.roads {
		if r[0] != r[1] {
			find(r[0]-1, r[1]-1)
		}
	}
	t.eachStep(func(step, day int) {
		l := find(t.walk[step], t.walk[step+1])
		l.steps = append(l.steps, mapStep{t.walk[step], day})
	})
	return links
}

// lane returns how far to the side of its road the ith step runs.
func (m *roadMap) lane(l link, i int) float64 {
	gap := min(9, 1.6*m.radius/float64(len(l.steps)))
	return gap * (float64(i) - float64(len(l.steps)-1)/2)
}

// drawSteps draws an arrow for each step along a road, side by side.
func (m *roadMap) drawSteps(l link) {
	side := m.places[l.b].minus(m.places[l.a]).unit().normal()
	for i, step := range l.steps {
		lane := m.lane(l, i)
		from, to := m.places[l.a].plus(side.times(lane)), m.places[l.b].plus(side.times(lane))
		if step.from != l.a {
			from, to = to, from
		}
		ahead := to.minus(from).unit()
		tip := to.minus(ahead.times(2 + math.Sqrt(m.radius*m.radius-lane*lane)))
		neck, wing := tip.minus(ahead.times(11)), ahead.normal().times(4.8)
		m.line(from, neck.plus(ahead), dayColour(step.day), 2.5)
		m.add(`<path d="M%vL%vL%vZ" fill="%s"/>`, tip, neck.plus(wing), neck.minus(wing), dayColour(step.day))
	}
}

// drawCity draws a city with its prestige inside and its number on the side that is freest of roads.
func (m *roadMap) drawCity(city int32, links []link) {
	p, prestige := m.places[city], strconv.Itoa(m.prestiges[city])
	fill, letters, ring, ringWidth := "white", font{15, ink, true}, muted, 1.2
	if city == m.walk[0] {
		fill, letters.colour = ink, "white"
	}
	for day, end := range m.dayEnds {
		if m.walk[end] == city {
			ring, ringWidth = dayColour(day), 3.5
		}
	}
	letters.size *= min(1, 1.7*m.radius/letters.width(strconv.Itoa(slices.Max(m.prestiges))))
	m.add(`<circle cx="%.1f" cy="%.1f" r="%.1f" fill="%s" stroke="%s" stroke-width="%g"/>`, p.x, p.y, m.radius, fill, ring, ringWidth)
	m.text(p, centre, letters, prestige)
	m.taken = append(m.taken, boxAround(p, 2*m.radius, 2*m.radius))

	number, small := fmt.Sprint("#", city+1), font{10, muted, false}
	var spots []point
	for turn := range 12 {
		sin, cos := math.Sincos(float64(turn) * math.Pi / 6)
		spots = append(spots, p.plus(point{sin * (m.radius + 14), -cos * (m.radius + 10)}))
	}
	m.text(m.claim(spots, small.width(number), small.size, links).at(0.5, 0.5), centre, small, number)
}

// drawCost labels a road with the cost of one step along it.
func (m *roadMap) drawCost(l link, links []link) {
	gap := float64(m.prestiges[l.a] - m.prestiges[l.b])
	label, letters := brief(gap*gap), font{11, ink, false}
	width, height := letters.width(label)+6, letters.size+4
	a, b := m.places[l.a], m.places[l.b]
	side := b.minus(a).unit().normal()
	clearance := 3 - m.lane(l, 0) + (math.Abs(side.x)*width+math.Abs(side.y)*height)/2
	var spots []point
	for _, aside := range []float64{0, clearance, -clearance} {
		for _, share := range []float64{0.5, 0.42, 0.58, 0.34, 0.66} {
			spots = append(spots, a.towards(b, share).plus(side.times(aside)))
		}
	}
	if b.minus(a).length() < 2*m.radius+width+30 { // on the road it would hide the arrows
		spots = spots[5:]
	}
	others := slices.DeleteFunc(slices.Clone(links), func(o link) bool { return o.a == l.a && o.b == l.b })
	spot := m.claim(spots, width, height, others)
	m.add(`<g><title>road #%d–#%d: %s × %.0f</title>`, l.a+1, l.b+1, count(len(l.steps), "step", "steps"), gap*gap)
	m.rect(spot, panel, 5)
	m.text(spot.at(0.5, 0.5), centre, letters, label)
	m.add(`</g>`)
}

// claim reserves room for a label at the first of the spots that covers least.
func (m *roadMap) claim(spots []point, width, height float64, avoid []link) (best box) {
	least := math.Inf(1)
	for _, p := range spots {
		label, covered := boxAround(p, width, height), 0.0
		for _, b := range m.taken {
			covered += label.overlap(b)
		}
		for _, l := range avoid {
			covered += 300 * shortfall(p.distanceTo(m.places[l.a], m.places[l.b]), width/2+10)
		}
		if covered < least-1 {
			best, least = label, covered
		}
	}
	m.taken = append(m.taken, best)
	return best
}
