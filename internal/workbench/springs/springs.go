// Package springs places the cities of a map of any size in the plane.
//
// Roads pull like springs and cities repel one another (Hu, "Efficient and high quality force-directed graph
// drawing"). The map is first shrunk, level by level, to a few groups of cities (levels.go). Each level starts
// from the places of the one above, and a quadtree sums the far cities' pushes (quadtree.go), so the whole takes
// O(n log n + m).
package springs

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"

	"taxi/internal/graph"
)

const (
	fewestRounds = 12      // what a large level gets: it starts near its rest, and needs only local repair
	mostRounds   = 300     // what a small level gets, since it decides the overall shape
	levelWork    = 250_000 // cities × rounds for a level between those two
	roadsPerCity = 16      // so many roads take as long as one city
	lastStride   = 0.1     // a level's last moves, as a share of its first
	mostTries    = 12      // fresh starts for a small map, where one knot spoils the picture
	tryWork      = 1500    // (cities + roads) × fresh starts
	screenShape  = 2.4     // the width of a view for its height
	mostStretch  = 1.6     // more would distort the map too much
)

// Place returns a point for each city of a connected map. The picture is turned and widened to suit a screen, and the
// median road has length 1. The same map always gives the same places.
func Place(g *graph.Graph) []complex128 {
	random := rand.New(rand.NewPCG(1, 2))
	best := placeLevel(g, random)
	for range min(mostTries, tryWork/(g.Cities()+g.Roads())) {
		other := placeLevel(g, random)
		if crossings(g, other) < crossings(g, best) {
			best = other
		}
	}
	normalise(g, best)
	return best
}

// placeLevel places a smaller map of groups, and then each city near its group.
func placeLevel(g *graph.Graph, random *rand.Rand) []complex128 {
	places := make([]complex128, g.Cities())
	if g.Cities() == 1 {
		return places
	}
	smaller, group := shrink(g, random)
	rough := placeLevel(&smaller, random)
	scatter := medianRoad(&smaller, rough) / 4
	for city := range places {
		places[city] = rough[group[city]] + cmplx.Rect(scatter*math.Sqrt(random.Float64()), 2*math.Pi*random.Float64())
	}
	relax(g, places)
	return places
}

// relax moves each city along the force on it, round after round, by ever shorter strides.
//
// A road of length d pulls with d², and a city at distance d pushes with charge/d². The charge is set afresh in each
// round so that the forces neither swell nor shrink the picture, which leaves all of a stride for its shape.
func relax(g *graph.Graph, places []complex128) {
	rounds := min(max(levelWork/(g.Cities()+g.Roads()/roadsPerCity), fewestRounds), mostRounds)
	stride, cooling := medianRoad(g, places), math.Pow(lastStride*fewestRounds/float64(rounds), 1/float64(rounds))
	pushes := make([]complex128, len(places))
	var tree quadtree
	for range rounds {
		tree.build(places)
		var tension, pressure float64 // how hard all pulls shrink the picture, and all pushes of charge 1 swell it
		eachRoad(g, func(a, b int32) {
			d := length(places[a] - places[b])
			tension += d * d * d
		})
		for _, city := range tree.cities {
			push, potential := tree.push(places[city])
			pushes[city], pressure = push, pressure+potential/2
		}
		for city := range int32(len(places)) {
			force := scaled(pushes[city], tension/pressure)
			for _, other := range g.Near(city) {
				gap := places[other] - places[city]
				force += scaled(gap, length(gap))
			}
			if size := length(force); size > 0 {
				places[city] += scaled(force, stride/size)
			}
		}
		stride *= cooling
	}
}

// normalise turns, widens and scales the places as Place promises.
func normalise(g *graph.Graph, places []complex128) {
	const angles = 60 // three degrees apart
	best := complex128(1)
	for i := range angles {
		turn := cmplx.Rect(1, math.Pi*float64(i)/angles)
		if imag(extent(places, turn)) < imag(extent(places, best)) {
			best = turn
		}
	}
	stretch, size := 1.0, extent(places, best)
	if real(size) < screenShape*imag(size) {
		stretch = min(mostStretch, screenShape*imag(size)/real(size))
	}
	for city, p := range places {
		places[city] = complex(stretch*real(p*best), imag(p*best))
	}
	scale := 1 / medianRoad(g, places)
	for city, p := range places {
		places[city] = scaled(p, scale)
	}
}

// extent returns the width and height of the places after a turn.
func extent(places []complex128, turn complex128) complex128 {
	var left, right, low, high float64
	for _, p := range places {
		q := (p - places[0]) * turn
		left, right, low, high = min(left, real(q)), max(right, real(q)), min(low, imag(q)), max(high, imag(q))
	}
	return complex(right-left, high-low)
}

// medianRoad goes by a sample on a large map, and returns 1 for a map without roads.
func medianRoad(g *graph.Graph, places []complex128) float64 {
	const sampleSize = 5000
	if g.Roads() == 0 {
		return 1
	}
	var lengths []float64
	seen, every := 0, 1+g.Roads()/sampleSize
	eachRoad(g, func(a, b int32) {
		if seen%every == 0 {
			lengths = append(lengths, length(places[a]-places[b]))
		}
		seen++
	})
	slices.Sort(lengths)
	return lengths[len(lengths)/2]
}

// crossings counts the ordered pairs of roads that cross, in O(m²).
func crossings(g *graph.Graph, places []complex128) (count int) {
	parts := func(from, to, p, q int32) bool {
		along := cmplx.Conj(places[to] - places[from])
		return imag((places[p]-places[from])*along)*imag((places[q]-places[from])*along) < 0
	}
	eachRoad(g, func(a, b int32) {
		eachRoad(g, func(c, d int32) {
			if a != c && a != d && b != c && b != d && parts(a, b, c, d) && parts(c, d, a, b) {
				count++
			}
		})
	})
	return count
}

func eachRoad(g *graph.Graph, visit func(a, b int32)) {
	for a := range int32(g.Cities()) {
		for _, b := range g.Near(a) {
			if a < b {
				visit(a, b)
			}
		}
	}
}

func squared(p complex128) float64 { return real(p)*real(p) + imag(p)*imag(p) }

// length is cmplx.Abs without its slow guard against overflow.
func length(p complex128) float64 { return math.Sqrt(squared(p)) }

func scaled(p complex128, by float64) complex128 { return complex(real(p)*by, imag(p)*by) }
