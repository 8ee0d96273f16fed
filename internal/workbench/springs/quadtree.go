package springs

import "math"

const (
	farEnough = 1.0 // a square counts as one body from this many of its sides away (Barnes and Hut)
	deepest   = 40  // cities that are still together after so many halvings count as one body
)

// A quadtree sums the pushes of all cities on a point in O(log n).
type quadtree struct {
	squares []square // each is followed by those inside it
	cities  []int32  // in the order of the squares, so that neighbours in the list are near in the plane
}

type square struct {
	middle complex128 // its cities' centre of mass
	mass   float64
	reach  float64 // the squared distance within which it must be opened; 0 for a single body
	next   int     // the first square that is not inside it
}

// build fills the tree afresh.
func (t *quadtree) build(places []complex128) {
	for city := len(t.cities); city < len(places); city++ {
		t.cities = append(t.cities, int32(city))
	}
	half := 0.0
	for _, p := range places {
		half = max(half, real(p), -real(p), imag(p), -imag(p))
	}
	t.squares = t.squares[:0]
	t.add(places, t.cities, 0, half, 0)
}

// add appends the square that holds some cities and reaches half a side from its centre, and all inside it.
func (t *quadtree) add(places []complex128, cities []int32, centre complex128, half float64, depth int) {
	if len(cities) == 0 {
		return
	}
	var sum complex128
	for _, city := range cities {
		sum += places[city]
	}
	own, mass := len(t.squares), float64(len(cities))
	t.squares = append(t.squares, square{middle: scaled(sum, 1/mass), mass: mass})
	if len(cities) > 1 && depth < deepest {
		t.squares[own].reach = 4 * half * half * farEnough * farEnough
		isWest := func(city int32) bool { return real(places[city]) < real(centre) }
		isSouth := func(city int32) bool { return imag(places[city]) < imag(centre) }
		for x, column := range split(cities, isWest) {
			for y, quarter := range split(column, isSouth) {
				t.add(places, quarter, centre+complex((float64(x)-0.5)*half, (float64(y)-0.5)*half), half/2, depth+1)
			}
		}
	}
	t.squares[own].next = len(t.squares)
}

// split reorders cities, and returns those that pass the test and then the others.
func split(cities []int32, test func(city int32) bool) [2][]int32 {
	passed := 0
	for i, city := range cities {
		if test(city) {
			cities[i], cities[passed] = cities[passed], city
			passed++
		}
	}
	return [2][]int32{cities[:passed], cities[passed:]}
}

// push sums a force of 1/distance² away from every city but those at p itself, and its potential, 1/distance.
func (t *quadtree) push(p complex128) (force complex128, potential float64) {
	for i := 0; i < len(t.squares); {
		s := &t.squares[i]
		away := p - s.middle
		distance := squared(away)
		if distance < s.reach {
			i++
			continue
		}
		if distance > 0 {
			inverse := 1 / math.Sqrt(distance)
			force += scaled(away, s.mass*inverse*inverse*inverse)
			potential += s.mass * inverse
		}
		i = s.next
	}
	return force, potential
}
