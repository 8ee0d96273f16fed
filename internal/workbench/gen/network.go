package gen

import "math/rand/v2"

// A road joins two cities, numbered from 0 while a map is being built.
type road [2]int

// A network is a map under construction. It keeps out loops and repeated roads.
type network struct {
	*rand.Rand
	cities int
	roads  []road
	built  map[uint64]bool
}

func newNetwork(cities int, random *rand.Rand) *network {
	return &network{Rand: random, cities: cities, built: map[uint64]bool{}}
}

// join builds a road between a and b and reports whether it is a new one.
func (net *network) join(a, b int) bool {
	key := uint64(min(a, b))<<32 | uint64(max(a, b))
	if a == b || net.built[key] {
		return false
	}
	net.built[key] = true
	net.roads = append(net.roads, road{a, b})
	return true
}

// grow builds a tree in which each city but the first joins an earlier one.
func (net *network) grow(parent func(city int) int) {
	for city := 1; city < net.cities; city++ {
		net.join(city, parent(city))
	}
}

// fill builds roads proposed by draw until there are m. That many must be within draw's reach.
func (net *network) fill(m int, draw func() (a, b int)) {
	for len(net.roads) < m {
		net.join(draw())
	}
}

// fillMostly is fill for a draw that may run out of new roads: random ones make up the rest.
func (net *network) fillMostly(m int, draw func() (a, b int)) {
	for tries := 8 * m; tries > 0 && len(net.roads) < m; tries-- {
		net.join(draw())
	}
	net.fill(m, net.anyPair)
}

func (net *network) anyPair() (a, b int) { return net.IntN(net.cities), net.IntN(net.cities) }

// span builds m of the candidates, earlier ones first, so that they connect all cities.
// It builds nothing and returns false if that is impossible. The candidates must be distinct.
func (net *network) span(m int, candidates []road) bool {
	tree, spare := spanningTree(net.cities, candidates)
	if len(tree) < net.cities-1 || len(candidates) < m {
		return false
	}
	for _, r := range append(tree, spare...)[:m] {
		net.join(r[0], r[1])
	}
	return true
}

// spanningTree splits roads into those that Kruskal's algorithm takes, in the given order, and the rest.
func spanningTree(cities int, roads []road) (tree, spare []road) {
	leader := make([]int, cities)
	for city := range leader {
		leader[city] = city
	}
	find := func(city int) int {
		for leader[city] != city {
			leader[city] = leader[leader[city]]
			city = leader[city]
		}
		return city
	}
	for _, r := range roads {
		if a, b := find(r[0]), find(r[1]); a != b {
			leader[a] = b
			tree = append(tree, r)
		} else {
			spare = append(spare, r)
		}
	}
	return tree, spare
}

func shuffle[T int | road](random *rand.Rand, s []T) {
	random.Shuffle(len(s), func(i, j int) { s[i], s[j] = s[j], s[i] })
}

// root returns the square root of n, rounded up.
func root(n int) int {
	r := 0
	for r*r < n {
		r++
	}
	return r
}
