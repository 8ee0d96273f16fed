package draw

import (
	"fmt"
	"math"
)

// A point is a position or a direction. The y axis points down.
type point struct{ x, y float64 }

// String gives the form that SVG paths use.
func (p point) String() string { return fmt.Sprintf("%.1f %.1f", p.x, p.y) }

func (p point) plus(q point) point    { return point{p.x + q.x, p.y + q.y} }
func (p point) minus(q point) point   { return point{p.x - q.x, p.y - q.y} }
func (p point) times(k float64) point { return point{k * p.x, k * p.y} }
func (p point) dot(q point) float64   { return p.x*q.x + p.y*q.y }
func (p point) length() float64       { return math.Sqrt(p.dot(p)) }
func (p point) unit() point           { return p.times(1 / max(p.length(), 1e-9)) }

// normal turns a direction by a right angle.
func (p point) normal() point { return point{-p.y, p.x} }

// towards returns the point a share of the way from p to q.
func (p point) towards(q point, share float64) point { return p.plus(q.minus(p).times(share)) }

// distanceTo measures to the nearest point of the segment from a to b.
func (p point) distanceTo(a, b point) float64 {
	along := b.minus(a)
	share := p.minus(a).dot(along) / max(along.dot(along), 1e-9)
	return a.towards(b, min(max(share, 0), 1)).minus(p).length()
}

// cross reports whether the segments ab and cd meet other than at an end.
func cross(a, b, c, d point) bool {
	apart := func(p, q, from, to point) bool {
		side := to.minus(from).normal()
		return p.minus(from).dot(side)*q.minus(from).dot(side) < -1e-6
	}
	return apart(a, b, c, d) && apart(c, d, a, b)
}

// A box is a rectangle, given by its top left corner.
type box struct{ x, y, width, height float64 }

func boxAround(p point, width, height float64) box {
	return box{p.x - width/2, p.y - height/2, width, height}
}

// at returns the point so many shares of the way across and down.
func (b box) at(across, down float64) point { return point{b.x + across*b.width, b.y + down*b.height} }

func (b box) inset(by float64) box { return box{b.x + by, b.y + by, b.width - 2*by, b.height - 2*by} }

func (b box) clamp(p point) point {
	return point{min(max(p.x, b.x), b.x+b.width), min(max(p.y, b.y), b.y+b.height)}
}

// overlap returns the area that two boxes share.
func (b box) overlap(o box) float64 {
	diagonal := b.clamp(o.at(1, 1)).minus(b.clamp(o.at(0, 0)))
	return diagonal.x * diagonal.y
}
