// Package bushes estimates what a tree that hangs from the backbone adds to the cost, were all gaps between values 1.
// It knows a bush by two sums: its cities, and their distances from the backbone.
package bushes

const (
	// PathLoad is the load of each city in a long hanging path, whose values alternate with the backbone's.
	PathLoad = 8

	// For each city. These were fitted to layouts of random, binary and caterpillar trees of 12 to 2,500 cities.
	widthLoad = 0.8 // and square of the paths side by side,
	treeLoad  = 16  // or each of those paths, if that is less. The fit is 4.5, which lets maps grow too wide bushes.
)

// Width returns how many paths lie side by side, on average. A single path of m cities has depths of m(m+1)/2, and width 1.
func Width(cities, depths float64) float64 { return cities * (cities + 1) / (2 * depths) }

// Load returns how much more the cities cost than they would on the backbone. Each city of a hanging path costs from 4,
// alone, to PathLoad. Paths side by side stretch one another, and pay with the square of their number. A wide bush
// pays less than that, since its paths share most of their way.
func Load(cities, depths float64) float64 {
	length := 2 * depths / cities // of a path, counting the city that it hangs from
	width, each := (cities+1)/length, 2+length
	if each > PathLoad {
		each = PathLoad
	}
	crowding := widthLoad * (width*width - 1)
	if crowding > treeLoad*width {
		crowding = treeLoad * width
	}
	return cities * (each + crowding)
}
