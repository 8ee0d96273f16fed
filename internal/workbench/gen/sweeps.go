package gen

// The maps in this file have no Hamiltonian path, or only by chance. Their best walks cross them from end to end
// several times.

const (
	longestStrand = 3    // cities on one of a bead's parallel paths
	bandWidth     = 5    // how far apart in the row the ends of a band's road may be
	fewestLeaves  = 3    // on a leafy necklace: one more than a single day can reach
	citiesPerLeaf = 1000 // so that the leaves, not the beads, decide the days of a large one
	hubCount      = 5    // of "fivehubs"; a hundred thousand cities then have just under maxRoads
)

func necklace(net *network) { threadBeads(net, net.cities) }

// threadBeads makes the first so many cities a row of beads: two or three parallel paths from each joint to the next.
func threadBeads(net *network, cities int) {
	for joint := 0; joint < cities-1; {
		var tips []int
		next := joint + 1
		for strands := 2 + net.IntN(2); strands > 0; strands-- {
			tip := joint
			for length := 1 + net.IntN(longestStrand); length > 0 && next < cities-1; length-- {
				net.join(tip, next)
				tip, next = next, next+1
			}
			tips = append(tips, tip)
		}
		for _, tip := range tips {
			net.join(tip, next)
		}
		joint = next
	}
}

func leafy(net *network) {
	beaded := net.cities - max(fewestLeaves, net.cities/citiesPerLeaf)
	threadBeads(net, beaded)
	for leaf := beaded; leaf < net.cities; leaf++ {
		net.join(leaf, net.IntN(beaded))
	}
}

// joined follows a necklace with a path of as many cities, which gets up to two random roads a city.
func joined(net *network) {
	beaded := net.cities / 2
	threadBeads(net, beaded)
	anyOnPath := func() int { return beaded + net.IntN(net.cities-beaded) }
	for city := beaded; city < net.cities; city++ {
		net.join(city-1, city)
		net.join(anyOnPath(), anyOnPath())
		net.join(anyOnPath(), anyOnPath())
	}
}

// layers joins each layer completely to the next. They are two and three cities wide by turns.
func layers(net *network) {
	for first, width := 0, 2; first+width < net.cities; first, width = first+width, 5-width {
		next := first + width
		for a := first; a < next; a++ {
			for b := next; b < min(next+5-width, net.cities); b++ {
				net.join(a, b)
			}
		}
	}
}

// smallSide tells how many cities the lesser side of a "sides" map has.
func smallSide(cities int) int { return max(2, (3*cities+9)/10) }

// sides lines up the small side and deals the other cities into its gaps, each joined to both ends
// of its gap. That leaves two or three in a gap, so three passes do. Random roads then hide the line.
func sides(net *network, m int) {
	small := smallSide(net.cities)
	for city := small; city < net.cities; city++ {
		gap := city % (small - 1)
		net.join(gap, city)
		net.join(gap+1, city)
	}
	net.fill(m, func() (a, b int) { return net.IntN(small), small + net.IntN(net.cities-small) })
}

// band joins each city of a row to one of the few before it, and to one of the few after it.
func band(net *network) {
	net.grow(func(city int) int { return city - 1 - net.IntN(min(city, bandWidth)) })
	for city := range net.cities - 1 {
		net.join(city, city+1+net.IntN(min(net.cities-1-city, bandWidth)))
	}
}

// fiveHubs joins every hub to every city that is not one. Under ten cities, half are hubs.
func fiveHubs(net *network) {
	hubs := min(hubCount, net.cities/2)
	for hub := range hubs {
		for city := hubs; city < net.cities; city++ {
			net.join(hub, city)
		}
	}
}
