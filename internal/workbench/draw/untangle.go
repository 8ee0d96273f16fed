package draw

import (
	"math"
	"math/rand/v2"
	"slices"
)

// How much each flaw adds to a sketch's mess.
const (
	crowdingWeight = 12.0 // two cities in one spot
	grazingWeight  = 8.0  // a road through a city that it does not serve
	crossingWeight = 1.0
	stretchWeight  = 0.5  // a road twice as long as the spacing
	idleWeight     = 0.15 // what a road counts for if the taxi never takes it
)

// A sketch is a layout being improved, one city at a time, by simulated annealing (after Davidson and Harel).
type sketch struct {
	places  []point
	links   []link
	frame   box
	spacing float64 // the room that each city would like
}

func newSketch(places []point, links []link, frame box) *sketch {
	if len(links) > 2*len(places) { // too many to untangle: mind only the walk
		links = slices.DeleteFunc(slices.Clone(links), func(l link) bool { return !l.driven() })
	}
	return &sketch{places, links, frame, 0.92 * math.Sqrt(frame.width*frame.height/float64(len(places)))}
}

// untangle improves the places and returns the mess that is left.
func (s *sketch) untangle(random *rand.Rand) (mess float64) {
	// A move looks at about links²/cities pairs of links, so a tangle of many gets fewer rounds.
	rounds := min(300, 2_000_000/(1+len(s.links)*len(s.links)))
	for round := range rounds {
		heat := 1 - float64(round)/float64(rounds)
		for city, old := range s.places {
			before := s.messAround(city)
			reach := s.spacing * (0.03 + heat*random.Float64())
			s.places[city] = s.frame.clamp(old.plus(point{random.NormFloat64(), random.NormFloat64()}.times(reach)))
			if s.messAround(city) > before+0.1*heat*heat*random.ExpFloat64() {
				s.places[city] = old
			}
		}
	}
	for city := range s.places {
		mess += s.messAround(city)
	}
	return mess
}

// messAround adds up the flaws that moving one city could change.
func (s *sketch) messAround(city int) (mess float64) {
	here := s.places[city]
	for other, there := range s.places {
		if other != city {
			mess += crowdingWeight * shortfall(here.minus(there).length(), s.spacing)
		}
	}
	for _, l := range s.links {
		if int(l.a) == city || int(l.b) == city {
			mess += l.weight() * s.messAlong(l)
		} else {
			mess += l.weight() * s.grazing(here, l)
		}
	}
	return mess
}

func (s *sketch) messAlong(l link) float64 {
	a, b := s.places[l.a], s.places[l.b]
	stretch := a.minus(b).length()/s.spacing - 1
	mess := stretchWeight * stretch * stretch
	for city, p := range s.places {
		if city != int(l.a) && city != int(l.b) {
			mess += s.grazing(p, l)
		}
	}
	for _, other := range s.links {
		if cross(a, b, s.places[other.a], s.places[other.b]) {
			mess += crossingWeight * other.weight()
		}
	}
	return mess
}

func (s *sketch) grazing(p point, l link) float64 {
	return grazingWeight * shortfall(p.distanceTo(s.places[l.a], s.places[l.b]), s.spacing/2)
}

func (l link) weight() float64 {
	if l.driven() {
		return 1
	}
	return idleWeight
}

// shortfall falls from 1 at no distance to 0 at the wanted one.
func shortfall(distance, wanted float64) float64 {
	lack := max(0, 1-distance/wanted)
	return lack * lack
}
