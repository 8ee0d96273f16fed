package draw

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// The page, in pixels.
const (
	pageWidth = 960.0
	margin    = 32.0
)

const (
	ink    = "#1f2937"
	muted  = "#6b7280"
	faint  = "#d1d5db"
	panel  = "#f8fafc"
	accent = "#2563eb"
	alarm  = "#dc2626"
)

// dayColour runs through ten colours that are easy to tell apart, then on round the colour wheel by the golden angle.
func dayColour(day int) string {
	first := [...]string{accent, "#ea580c", "#059669", "#c026d3", "#ca8a04", "#0891b2", "#be123c", "#65a30d", "#6d28d9", "#92400e"}
	if day < len(first) {
		return first[day]
	}
	hue, brightness := float64(day)*2.39996, float64(105+25*(day%3))
	channel := func(third float64) int { return int(brightness + 90*math.Cos(hue+third*2*math.Pi/3)) }
	return fmt.Sprintf("#%02x%02x%02x", channel(0), channel(1), channel(2))
}

// A canvas collects SVG elements, from the top of the page down.
type canvas struct {
	body bytes.Buffer
	top  float64 // where the next panel starts
}

// add writes one line of markup. Text from outside must have been through escape.
func (c *canvas) add(format string, args ...any) { fmt.Fprintf(&c.body, format+"\n", args...) }

// An anchor tells which part of a text stands at its position.
type anchor string

const (
	left   anchor = "start"
	centre anchor = "middle"
	right  anchor = "end"
)

type font struct {
	size   float64
	colour string
	bold   bool
}

// width is a generous guess, since the viewer chooses the typeface.
func (f font) width(s string) float64 { return 0.64 * f.size * float64(len([]rune(s))) }

// text writes s with the middle of its height at p.
func (c *canvas) text(p point, a anchor, f font, s string) {
	weight := ""
	if f.bold {
		weight = ` font-weight="600"`
	}
	c.add(`<text x="%.1f" y="%.1f" text-anchor="%s" font-size="%.3g" fill="%s"%s>%s</text>`,
		p.x, p.y+0.36*f.size, a, f.size, f.colour, weight, escape(s))
}

func (c *canvas) line(a, b point, colour string, width float64) {
	c.add(`<path d="M%vL%v" stroke="%s" stroke-width="%g"/>`, a, b, colour, width)
}

func (c *canvas) rect(b box, colour string, rounding float64) {
	c.add(`<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" rx="%g" fill="%s"/>`, b.x, b.y, b.width, b.height, rounding, colour)
}

// heading starts a panel.
func (c *canvas) heading(title, note string) {
	c.text(point{margin, c.top + 8}, left, font{15, ink, true}, title)
	c.text(point{pageWidth - margin, c.top + 9}, right, font{12, muted, false}, note)
	c.top += 28
}

func (c *canvas) document(title string) []byte {
	return fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg" width="%[1]g" height="%.0[2]f" viewBox="0 0 %[1]g %.0[2]f" `+
		`font-family="system-ui, 'Segoe UI', Helvetica, Arial, sans-serif" fill="none" stroke-linejoin="round">
<title>%[3]s</title>
<rect width="100%%" height="100%%" fill="white"/>
%[4]s</svg>
`, pageWidth, c.top, escape(title), &c.body)
}

// escape makes any bytes safe as XML text.
func escape(s string) string {
	var safe strings.Builder
	xml.EscapeText(&safe, []byte(s))
	return safe.String()
}

// brief writes a number in at most five characters: 9999, 12.3k, 456M.
func brief(x float64) string {
	if x < 9999.5 {
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	const prefixes = "kMGTPE"
	i := 0
	for x /= 1000; x >= 999.5 && i < len(prefixes)-1; x /= 1000 {
		i++
	}
	return strconv.FormatFloat(x, 'g', 3, 64) + prefixes[i:i+1]
}

// grouped puts commas between the thousands of a whole number.
func grouped(digits string) string {
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

// count writes n with the noun that fits it.
func count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return grouped(strconv.Itoa(n)) + " " + many
}
