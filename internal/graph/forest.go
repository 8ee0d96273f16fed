package graph

// A Forest lists, for each city, the kids that hang from it.
type Forest [][]int32

// Pendants returns the pendant trees of a map, and the number of roads that each city has outside them.
func (g *Graph) Pendants() (f Forest, degree []int32) {
	degree, peeled := g.Peel()
	f = make(Forest, g.Cities())
	for _, r := range peeled {
		f[r.B] = append(f[r.B], r.A)
	}
	return f, degree
}

// Tour appends the drive from a city round all that hangs from it, and back.
func (f Forest) Tour(walk []int32, v int32) []int32 {
	walk = append(walk, v)
	for _, kid := range f[v] {
		walk = append(f.Tour(walk, kid), v)
	}
	return walk
}

// Preorder appends a city and all that hangs from it, each city before its kids.
func (f Forest) Preorder(cities []int32, v int32) []int32 {
	cities = append(cities, v)
	for _, kid := range f[v] {
		cities = f.Preorder(cities, kid)
	}
	return cities
}

// PathBelow returns the length of what hangs from a city if that is a single path, and else 0.
func (f Forest) PathBelow(v int32) (length int) {
	for ; len(f[v]) == 1; v = f[v][0] {
		length++
	}
	if len(f[v]) > 0 {
		return 0
	}
	return length
}

// Leaves counts the cities with one road.
func (g *Graph) Leaves() (count int) {
	for v := range int32(g.Cities()) {
		if g.Degree(v) == 1 {
			count++
		}
	}
	return count
}
