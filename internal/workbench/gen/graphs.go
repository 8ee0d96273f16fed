package gen

// superhubCount is how many cities of a "superhubs" map touch all the others.
const superhubCount = 3

func randomGraph(net *network, m int) {
	uniformTree(net)
	net.fill(m, net.anyPair)
}

func planted(net *network, m int) {
	path(net)
	net.fill(m, net.anyPair)
}

// bipartite joins only even cities to odd ones.
func bipartite(net *network, m int) {
	// opposite draws a city below limit from the side that city is not on.
	opposite := func(city, limit int) int {
		side := 1 - city%2
		return 2*net.IntN((limit+1-side)/2) + side
	}
	net.grow(func(city int) int { return opposite(city, city) })
	net.fill(m, func() (a, b int) {
		a = net.IntN(net.cities)
		return a, opposite(a, net.cities)
	})
}

// hubs joins each new city to earlier ones in proportion to their roads (Barabási and Albert).
func hubs(net *network, m int) {
	popular := func() int { return net.roads[net.IntN(len(net.roads))][net.IntN(2)] }
	net.join(0, 1)
	for city := 2; city < net.cities; city++ {
		net.join(city, popular())
		due := int(int64(m) * int64(city) / int64(net.cities-1))
		for tries := city; tries > 0 && len(net.roads) < due; tries-- {
			net.join(city, popular())
		}
	}
	net.fill(m, net.anyPair)
}

func superhubs(net *network, m int) {
	for hub := range superhubCount {
		for city := range net.cities {
			net.join(hub, city)
		}
	}
	net.fill(m, net.anyPair)
}

// clusters links towns of equal size into a tree, then keeps all but a few further roads within a town.
func clusters(net *network, m int) {
	size := min(40, max(4, root(net.cities)))
	net.grow(func(city int) int {
		if inTown := city % size; inTown > 0 {
			return city - 1 - net.IntN(inTown)
		}
		return net.IntN(city)
	})
	net.fillMostly(m, func() (a, b int) {
		a, b = net.anyPair()
		if net.IntN(50) == 0 {
			return a, b
		}
		return a, min(a-a%size+net.IntN(size), net.cities-1)
	})
}

// smallWorld joins each city of a ring to the next few and sends one road in ten far away
// (after Watts and Strogatz). The nearest neighbours stay joined.
func smallWorld(net *network, m int) {
	path(net)
	turn := 0
	net.fillMostly(m, func() (a, b int) {
		if net.IntN(10) == 0 {
			return net.anyPair()
		}
		turn++
		a = turn % net.cities
		return a, (a + 2 + turn/net.cities) % net.cities
	})
}

// cubic pairs off three road ends a city at random until the map is simple and connected,
// which takes about seven tries. With an odd number of cities, the first has four ends.
func cubic(net *network) {
	ends := make([]int, (3*net.cities+1)/2*2)
	for i := range ends {
		ends[i] = i % net.cities
	}
	for {
		shuffle(net.Rand, ends)
		trial, simple := newNetwork(net.cities, net.Rand), true
		for i := 0; simple && i < len(ends); i += 2 {
			simple = trial.join(ends[i], ends[i+1])
		}
		if simple && net.span(len(trial.roads), trial.roads) {
			return
		}
	}
}

// cactus hangs m-n+1 rings and some single roads on one another, so that no road is on two rings.
func cactus(net *network, m int) {
	rings := m - net.cities + 1
	pieces := make([]int, rings) // how many new cities each piece brings: 1 for a road, more for a ring
	for i := range pieces {
		pieces[i] = 2
	}
	for range net.cities - 1 - 2*rings {
		if rings > 0 && net.IntN(4) > 0 {
			pieces[net.IntN(rings)]++
		} else {
			pieces = append(pieces, 1)
		}
	}
	shuffle(net.Rand, pieces)
	next := 1
	for _, size := range pieces {
		anchor := net.IntN(next)
		last := anchor
		for range size {
			net.join(last, next)
			last, next = next, next+1
		}
		net.join(last, anchor)
	}
}

// cliques chains cliques of 3 to 8 cities. Two in a row share a city or are joined by one road.
func cliques(net *network) {
	for first := 0; first < net.cities-1; {
		end := min(first+3+net.IntN(6), net.cities)
		joinAll(net, first, end)
		first = end - 1
		if end < net.cities && net.IntN(2) == 0 {
			net.join(first, end)
			first = end
		}
	}
}

func windmill(net *network) {
	star(net)
	for city := 2; city < net.cities; city += 2 {
		net.join(city-1, city)
	}
}

func complete(net *network) { joinAll(net, 0, net.cities) }

// joinAll joins every pair of the cities from first to end-1.
func joinAll(net *network, first, end int) {
	for a := first; a < end; a++ {
		for b := first; b < a; b++ {
			net.join(a, b)
		}
	}
}
