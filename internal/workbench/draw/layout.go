package draw

import (
	"math"
	"math/rand/v2"
)

// A link is a road on the map.
type link struct {
	a, b  int32
	steps []mapStep // the taxi's steps along it, if any
}

// A mapStep is one drive along a link.
type mapStep struct {
	from int32
	day  int
}

func (l link) driven() bool { return len(l.steps) > 0 }

// layOut places the cities in a frame: it makes a few rough layouts, untangles each and keeps
// the tidiest. The same links always give the same places.
func layOut(cities int, links []link, frame box) []point {
	const tries = 4
	random := rand.New(rand.NewPCG(1, 2))
	distance := mapDistances(cities, links)
	var best []point
	least := math.Inf(1)
	for range tries {
		s := newSketch(fit(lieFlat(relax(distance, random)), frame), links, frame)
		if mess := s.untangle(random); mess < least {
			best, least = s.places, mess
		}
	}
	return fit(best, frame)
}

// mapDistances tells how far apart each two cities should be (Floyd and Warshall).
// A road that the taxi never takes counts as longer, so that the walk shapes the picture.
func mapDistances(cities int, links []link) [][]float64 {
	distance := make([][]float64, cities)
	for a := range distance {
		for range cities {
			distance[a] = append(distance[a], math.Inf(1))
		}
	}
	idle := 1 + float64(len(links))/float64(2*cities)
	for _, l := range links {
		length := idle
		if l.driven() {
			length = 1
		}
		distance[l.a][l.b], distance[l.b][l.a] = length, length
	}
	for via, onward := range distance {
		for _, from := range distance {
			for to := range from {
				from[to] = min(from[to], from[via]+onward[to])
			}
		}
	}
	return distance
}

// relax moves pairs of cities towards their distance in ever smaller steps: stress
// minimisation by stochastic gradient descent (Zheng, Pawar and Goodman).
func relax(distance [][]float64, random *rand.Rand) []point {
	n := len(distance)
	places := make([]point, n)
	for city := range places {
		places[city] = point{random.Float64(), random.Float64()}
	}
	for rate := float64(n * n); rate > 0.02; rate *= 0.85 {
		for _, pair := range random.Perm(n * n) {
			if a, b := pair/n, pair%n; a < b {
				want, gap := distance[a][b], places[b].minus(places[a])
				pull := gap.unit().times((gap.length() - want) / 2 * min(1, rate/(want*want)))
				places[a], places[b] = places[a].plus(pull), places[b].minus(pull)
			}
		}
	}
	return places
}

// lieFlat turns the places so that their principal axis is level.
func lieFlat(places []point) []point {
	var middle, doubled point // doubled is the sum of the offsets squared as complex numbers
	for _, p := range places {
		middle = middle.plus(p.times(1 / float64(len(places))))
	}
	for _, p := range places {
		d := p.minus(middle)
		doubled = doubled.plus(point{d.x*d.x - d.y*d.y, 2 * d.x * d.y})
	}
	sin, cos := math.Sincos(math.Atan2(doubled.y, doubled.x) / 2)
	axis := point{cos, sin}
	for city, p := range places {
		places[city] = point{p.dot(axis), p.dot(axis.normal())}
	}
	return places
}

// fit centres the places in the frame and enlarges them, one direction at most half as much again as the other.
func fit(places []point, frame box) []point {
	low, high := places[0], places[0]
	for _, p := range places {
		low, high = point{min(low.x, p.x), min(low.y, p.y)}, point{max(high.x, p.x), max(high.y, p.y)}
	}
	across, down := frame.width/max(high.x-low.x, 1e-9), frame.height/max(high.y-low.y, 1e-9)
	across, down = min(across, 1.5*down), min(down, 1.5*across)
	for city, p := range places {
		d := p.minus(low.towards(high, 0.5))
		places[city] = frame.at(0.5, 0.5).plus(point{d.x * across, d.y * down})
	}
	return places
}
