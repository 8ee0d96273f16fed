package gen

import (
	"cmp"
	"slices"
)

// A point is a place in the plane or a cell of a grid.
type point struct{ x, y int }

// gridRoads lists the roads of a near-square grid, whose last row may be short.
func gridRoads(cities int) []road {
	width := root(cities)
	var roads []road
	for city := range cities {
		if city%width > 0 {
			roads = append(roads, road{city - 1, city})
		}
		if city >= width {
			roads = append(roads, road{city - width, city})
		}
	}
	return roads
}

func grid(net *network) {
	roads := gridRoads(net.cities)
	net.span(len(roads), roads)
}

func streets(net *network, m int) {
	roads := gridRoads(net.cities)
	shuffle(net.Rand, roads)
	net.span(m, roads)
}

// holes spreads outwards over an endless grid in which one cell in five is a hole.
// Should holes wall it in, it builds on the last of them.
func holes(net *network) {
	cityAt, met := map[point]int{}, map[point]bool{{}: true}
	open, blocked := []point{{}}, []point(nil)
	for city := range net.cities {
		if len(open) == 0 {
			open, blocked = append(open, blocked[len(blocked)-1]), blocked[:len(blocked)-1]
		}
		p := open[0]
		open, cityAt[p] = open[1:], city
		for _, q := range []point{{p.x + 1, p.y}, {p.x, p.y + 1}, {p.x - 1, p.y}, {p.x, p.y - 1}} {
			other, settled := cityAt[q]
			switch {
			case settled:
				net.join(city, other)
			case met[q]:
			case net.IntN(5) == 0:
				blocked = append(blocked, q)
			default:
				open = append(open, q)
			}
			met[q] = true
		}
	}
}

// A link is a possible road between two scattered cities.
type link struct {
	road
	length int64 // squared
}

func geometric(net *network, m int) {
	scatter(net, m, func(byLength []road) []road { return byLength })
}

// nearest prefers the road from every city to its nearest neighbour, then to its second nearest, and so on.
func nearest(net *network, m int) {
	scatter(net, m, func(byLength []road) []road {
		closer, byRank := make([]int, net.cities), make([][]road, net.cities)
		for _, r := range byLength {
			rank := min(closer[r[0]], closer[r[1]])
			byRank[rank] = append(byRank[rank], r)
			closer[r[0]]++
			closer[r[1]]++
		}
		return slices.Concat(byRank...)
	})
}

// scatter drops the cities on a square and connects them by m short roads.
// prefer turns candidates sorted by length into the order in which to take them.
func scatter(net *network, m int, prefer func(byLength []road) []road) {
	const side = 1 << 20
	places := make([]point, net.cities)
	for city := range places {
		places[city] = point{net.IntN(side), net.IntN(side)}
	}
	// At this reach a city has about 12 others around it, which usually connects the map.
	reach := 2 * side / root(net.cities)
	for !net.span(m, prefer(roadsWithin(places, reach))) {
		reach += reach / 3
	}
}

// roadsWithin lists the pairs of places at most reach apart, closest first.
func roadsWithin(places []point, reach int) []road {
	cells := map[point][]int{}
	var links []link
	for a, p := range places {
		home := point{p.x / reach, p.y / reach}
		for around := range 9 {
			for _, b := range cells[point{home.x + around%3 - 1, home.y + around/3 - 1}] {
				dx, dy := int64(p.x-places[b].x), int64(p.y-places[b].y)
				if length := dx*dx + dy*dy; length <= int64(reach)*int64(reach) {
					links = append(links, link{road{a, b}, length})
				}
			}
		}
		cells[home] = append(cells[home], a)
	}
	slices.SortFunc(links, func(a, b link) int {
		return cmp.Or(cmp.Compare(a.length, b.length), slices.Compare(a.road[:], b.road[:]))
	})
	roads := make([]road, len(links))
	for i, l := range links {
		roads[i] = l.road
	}
	return roads
}

// junctions is how many cities of a "highways" map may have other than two roads.
func junctions(cities int) int { return max(4, cities/6) }

// highways joins junctions to their nearest neighbours and strings the other cities along those roads.
func highways(net *network, m int) {
	core := newNetwork(junctions(net.cities), net.Rand)
	villages := net.cities - core.cities
	nearest(core, m-villages)
	stops := make([]int, len(core.roads))
	for range villages {
		stops[net.IntN(len(stops))]++
	}
	next := core.cities
	for i, r := range core.roads {
		last := r[0]
		for range stops[i] {
			net.join(last, next)
			last, next = next, next+1
		}
		net.join(last, r[1])
	}
}
