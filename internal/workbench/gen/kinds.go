package gen

// A kind is a family of connected maps.
type kind struct {
	name, about string
	shape
}

// A shape builds the maps of one kind.
type shape struct {
	build func(net *network, m int)
	// roads tells which m suit n cities. It is nil where the shape itself decides m.
	roads func(n int) roadRange
	// needs tells the m of n cities. It is set only where the shape decides m and may pass the limit.
	needs func(n int) int64
}

// A roadRange holds the least and most roads that a map can have, and the default.
type roadRange struct{ least, usual, most int }

func kinds() []kind {
	return []kind{
		{"tree", "a uniformly random tree", fixed(uniformTree)},
		{"bushy", "a shallow tree: each city joins any earlier one", fixed(bushyTree)},
		{"deep", "a deep tree: each city joins one of the last four", fixed(deepTree)},
		{"binary", "a complete binary tree", fixed(binaryTree)},
		{"path", "one line of cities", fixed(path)},
		{"star", "one city joined to all the others", fixed(star)},
		{"caterpillar", "a path with half of the cities hung on it as leaves", fixed(caterpillar)},
		{"spider", "about sqrt(n) paths that meet in one city", fixed(spider)},
		{"grid", "a full square grid", fixed(grid)},
		{"holes", "a grid with one city in five missing", fixed(holes)},
		{"cubic", "random, with three roads at each city (four at one if n is odd)", fixed(cubic)},
		{"cliques", "a chain of cliques of 3 to 8 cities", fixed(cliques)},
		{"windmill", "triangles that share one city", fixed(windmill)},
		{"complete", "every pair of cities joined; n up to 1000", crowded(complete, pairs)},
		{"sparse", "a random tree and a few random roads", free(randomGraph, perTenCities(12))},
		{"random", "a random tree and random roads", free(randomGraph, perTenCities(20))},
		{"dense", "random, with half of all possible roads", free(randomGraph, denseRange)},
		{"planted", "a hidden Hamiltonian path and random roads", free(planted, perTenCities(16))},
		{"bipartite", "random roads between two equal sides", free(bipartite, bipartiteRange)},
		{"streets", "a grid with roads missing", free(streets, streetsRange)},
		{"geometric", "points in a square, the closest pairs joined", free(geometric, perTenCities(30))},
		{"nearest", "points in a square, each joined to its nearest few", free(nearest, perTenCities(25))},
		{"highways", "a nearly planar map with long chains between junctions", free(highways, highwaysRange)},
		{"smallworld", "near neighbours along a line, and a few long roads", free(smallWorld, perTenCities(20))},
		{"hubs", "preferential attachment: busy cities attract roads", free(hubs, perTenCities(25))},
		{"superhubs", "three cities joined to all, and random roads", free(superhubs, superhubsRange)},
		{"clusters", "dense towns with few roads between them", free(clusters, perTenCities(30))},
		{"cactus", "rings and roads hung on one another", free(cactus, cactusRange)},
		{"necklace", "a row of beads, each of two or three parallel paths", fixed(necklace)},
		{"layers", "a strip of layers, two and three cities wide by turns", fixed(layers)},
		{"sides", "bipartite, with sides of 30% and 70%; three days cover it", free(sides, sidesRange)},
		{"band", "a row with random roads between cities at most five apart", fixed(band)},
		{"leafy", "a necklace with a few leaves", fixed(leafy)},
		{"joined", "a necklace, then a random map with a Hamiltonian path", fixed(joined)},
		{"fivehubs", "five cities joined to all the rest, and no other roads", fixed(fiveHubs)},
		{"bricks", "a hexagonal lattice with a Hamiltonian path", fixed(bricks)},
		{"petersen", "a generalised Petersen graph: a thin ring of degree three", fixed(petersen)},
		{"outerplanar", "a hidden Hamiltonian path and chords that never cross", free(outerplanar, outerplanarRange)},
		{"sheehan", "dense, with only one Hamiltonian cycle; n up to 1414", crowded(sheehan, sheehanRoads)},
	}
}

func fixed(build func(*network)) shape {
	return shape{build: func(net *network, _ int) { build(net) }}
}

func crowded(build func(*network), needs func(n int) int64) shape {
	s := fixed(build)
	s.needs = needs
	return s
}

func free(build func(net *network, m int), roads func(n int) roadRange) shape {
	return shape{build: build, roads: roads}
}

// perTenCities suits a kind that takes any m and by default has so many roads for ten cities.
func perTenCities(roads int) func(n int) roadRange {
	return func(n int) roadRange { return roadRange{n - 1, n * roads / 10, mostRoads(n)} }
}

func denseRange(n int) roadRange { return roadRange{n - 1, capped(pairs(n) / 2), mostRoads(n)} }

func bipartiteRange(n int) roadRange {
	return roadRange{n - 1, 5 * n / 2, capped(int64(n/2) * int64(n-n/2))}
}

func streetsRange(n int) roadRange {
	most := len(gridRoads(n))
	return roadRange{n - 1, (n + most) / 2, most}
}

func highwaysRange(n int) roadRange {
	j := junctions(n)
	return roadRange{n - 1, n + j/2, n - j + min(3*j, mostRoads(j))}
}

func superhubsRange(n int) roadRange {
	least := superhubCount*(n-superhubCount) + mostRoads(superhubCount)
	return roadRange{least, least + n/2, mostRoads(n)}
}

func cactusRange(n int) roadRange { return roadRange{n - 1, n - 1 + n/5, n - 1 + (n-1)/2} }

func sidesRange(n int) roadRange {
	small := smallSide(n)
	return roadRange{2 * (n - small), 3 * n, capped(int64(small) * int64(n-small))}
}

func outerplanarRange(n int) roadRange { return roadRange{n - 1, 17 * n / 10, 2*n - 3} }

func pairs(n int) int64 { return int64(n) * int64(n-1) / 2 }

func capped(roads int64) int { return int(min(roads, maxRoads)) }

func mostRoads(n int) int { return capped(pairs(n)) }
