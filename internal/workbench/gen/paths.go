package gen

// Each map in this file has a Hamiltonian path that is hard to find by wandering.

// bricks winds a path to and fro through rows of even width, and joins every other city to the one below.
func bricks(net *network) {
	width := (root(net.cities) + 1) / 2 * 2
	path(net)
	for city := 1; city < net.cities; city += 2 {
		nextRow := (city/width + 1) * width
		if below := 2*nextRow - 1 - city; below < net.cities {
			net.join(city, below)
		}
	}
}

// petersen builds the generalised Petersen graph G(n/2, 2): a ring, a spoke from each of its cities, and
// a road between the tips of every two spokes that are two apart. An odd city out becomes a leaf.
func petersen(net *network) {
	ring := net.cities / 2
	for city := range ring {
		net.join(city, (city+1)%ring)
		net.join(city, ring+city)
		net.join(ring+city, ring+(city+2)%ring)
	}
	if net.cities%2 == 1 {
		net.join(net.cities-2, net.cities-1)
	}
}

// outerplanar adds to a path some of the chords of a random triangulation, so no two chords cross.
func outerplanar(net *network, m int) {
	path(net)
	chords := []road{{0, net.cities - 1}}
	for i := 0; i < len(chords); i++ {
		first, last := chords[i][0], chords[i][1]
		apex := first + 1 + net.IntN(last-first-1)
		for _, side := range []road{{first, apex}, {apex, last}} {
			if side[1]-side[0] > 1 {
				chords = append(chords, side)
			}
		}
	}
	shuffle(net.Rand, chords)
	for _, chord := range chords[:m-len(net.roads)] {
		net.join(chord[0], chord[1])
	}
}

// sheehan builds a map with as many roads as one with a single Hamiltonian cycle can have (Sheehan):
// a ring, with every other city joined to all that follow it.
func sheehan(net *network) {
	path(net)
	net.join(net.cities-1, 0)
	for a := 1; a < net.cities; a += 2 {
		for b := a + 2; b < net.cities; b++ {
			net.join(a, b)
		}
	}
}

func sheehanRoads(n int) int64 { return int64(n)*int64(n)/4 + 1 }
