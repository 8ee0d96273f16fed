// Package bushes estimates what a tree that hangs from the backbone adds to the cost, were all gaps between values 1.
// It knows a bush by two sums: its cities, and their distances from the backbone.
package bushes

const (
	// PathLoad is the load of each city in a long hanging path, whose values alternate with the backbone's.
	PathLoad = 8

	widthLoad = 0.8 // for each city, and square of the paths side by side
)

// Width returns how many paths lie side by side, on average. A single path of m cities has depths of m(m+1)/2, and width 1.
func Width(cities, depths float64) float64 { return cities * (cities + 1) / (2 * depths) }

// Load returns how much more the cities cost than they would on the backbone. Each city of a hanging path costs from 4,
// alone, to PathLoad. Paths side by side stretch one another, and pay with the square of their number.
func Load(cities, depths float64) float64 {
	length := 2 * depths / cities // of a path, counting the city that it hangs from
	width, each := (cities+1)/length, 2+length
	if each > PathLoad {
		each = PathLoad
	}
	return cities * (each + widthLoad*(width*width-1))
}
