package layout

import (
	"math"
	"math/bits"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/num"
)

// A chasm is a gap so wide that each step across it is a good part of the cost. The ranks between two chasms are a plateau.
// What counts then is to cut the tree at few roads, into parts of exactly the plateaus' sizes. Coarse levels cannot count that
// finely, and slides mend the count with many small cuts.
//
// To flip a subtree is to move each of its nodes to the other side of the chasm. That makes a cut above the subtree, or takes one
// away, and keeps those within it. A try takes some cuts away, and then evens out the sides with a few flips: a large one, then one
// about the size of what that leaves, and so on. Subtrees come in many sizes, so three or four are often exact. A flip takes O(n).

// recut improves an order of a tree, if much of its energy is wasted on chasms.
func (a *assigner) recut(b anneal.Budget, best candidate) candidate {
	s, n := a.finest, len(a.values)
	if !a.tree || n <= smallLevel || b.Over() {
		return best
	}
	borders := []int{0}   // the first rank of each plateau, and then n
	var squares []float64 // by chasm
	for r := 1; r < n; r++ {
		if square := num.Square(float64(a.values[r] - a.values[r-1])); mostCrossings*square > best.energy {
			borders, squares = append(borders, r), append(squares, square)
		}
	}
	if borders = append(borders, n); len(borders) == 2 {
		return best
	}
	c := &cutter{layout: s, borders: borders, plateau: make([]int32, n), flips: make([]flip, n)}
	for p, first := range borders[:len(borders)-1] {
		c.height = append(c.height, (a.sums[borders[p+1]]-a.sums[first])/float64(borders[p+1]-first))
	}
	s.setOrder(best.order)
	if c.load(); c.energy()-num.Sum(squares) < leastWaste*best.energy {
		return best
	}
	// A cut that is saved gains the square of its chasm, so the wide ones get the most tries.
	for idle := 0; idle < idleRecuts*len(squares) && !b.Over(); idle++ {
		if !c.try(int32(a.rng.Weighted(squares))) {
			c.load()
			continue
		}
		got := s.candidate()
		if got.energy < best.energy {
			idle = 0
		}
		if got.energy <= best.energy {
			best = got
		} else {
			s.setOrder(best.order)
		}
		c.load()
	}
	return best
}

// A cutter moves the nodes of a tree across one chasm. It takes each to sit at the mean of its plateau.
type cutter struct {
	*layout
	borders []int
	height  []float64 // by plateau
	plateau []int32   // by node
	lower   int32     // the plateau below the chasm
	flips   []flip    // by node
	flipped []int32   // in this try
}

// A flip tells what flipping a subtree would do. It stops at the nodes of other plateaus.
type flip struct {
	raised int32   // the nodes that go up, less those that go down
	change float64 // in energy
}

// load takes the plateaus from the layout's order.
func (c *cutter) load() {
	for p := range c.height {
		for _, v := range c.order[c.borders[p]:c.borders[p+1]] {
			c.plateau[v] = int32(p)
		}
	}
	c.Spend(2 * c.nodes())
}

// springEnergy returns that of the spring above v, with its ends on two plateaus.
func (c *cutter) springEnergy(v, p, q int32) float64 {
	return float64(c.springsOf(v)[0].weight) * num.Square(c.height[p]-c.height[q])
}

func (c *cutter) energy() (sum float64) {
	for v := int32(1); int(v) < c.nodes(); v++ {
		sum += c.springEnergy(v, c.plateau[v], c.plateau[c.parent(v)])
	}
	c.Spend(10 * c.nodes())
	return sum
}

// beside reports whether a node is on one of the two plateaus beside the chasm.
func (c *cutter) beside(v int32) bool { return c.plateau[v] == c.lower || c.plateau[v] == c.lower+1 }

// opposite returns the plateau across the chasm from such a node.
func (c *cutter) opposite(v int32) int32 { return 2*c.lower + 1 - c.plateau[v] }

// try cuts the tree anew at the chasm above a plateau. If it can even out the sides, it gives the layout that order.
func (c *cutter) try(lower int32) bool {
	c.lower, c.flipped = lower, c.flipped[:0]
	excess, chance := int32(0), c.rng.Float() // the nodes too many above the chasm
	for v := int32(1); int(v) < c.nodes(); v++ {
		if c.beside(v) && c.plateau[c.parent(v)] == c.opposite(v) && c.rng.Float() < chance {
			excess += c.flipSubtree(v)
		}
	}
	if c.beside(0) && c.rng.OneIn(rootFlipOdds) { // no cut is above the root, so nothing else takes it across
		excess += c.flipSubtree(0)
	}
	c.Spend(5 * c.nodes())
	for left := mostFlips; excess != 0; left-- {
		v, ok := c.bestFlip(excess)
		if !ok || left == 0 {
			return false
		}
		excess += c.flipSubtree(v)
	}
	var below, above []int32
	low, high := c.borders[lower], c.borders[lower+2]
	for _, v := range c.order[low:high] {
		if c.plateau[v] == lower {
			below = append(below, v)
		} else {
			above = append(above, v)
		}
	}
	c.setOrder(slices.Concat(c.order[:low], below, above, c.order[high:]))
	return true
}

func (c *cutter) flipSubtree(top int32) (raised int32) {
	c.flipped = append(c.flipped, top)
	for v := top; v < c.end[top]; c.Spend(3) {
		if !c.beside(v) {
			v = c.end[v]
			continue
		}
		raised += c.opposite(v) - c.plateau[v]
		c.plateau[v] = c.opposite(v)
		v++
	}
	return raised
}

// bestFlip returns a subtree whose flip lessens the excess by a quarter or more. Each further cut takes away a few bits of it, so
//
//	price = change in energy / one crossing + pricePerBit × log₂ (the excess that is left) + chance.
func (c *cutter) bestFlip(excess int32) (best int32, ok bool) {
	crossing, lowest := num.Square(c.height[c.lower+1]-c.height[c.lower]), math.Inf(1)
	clear(c.flips)
	for v := int32(c.nodes() - 1); v > 0; v-- { // children come before their parents
		p, f := c.parent(v), &c.flips[v]
		was := c.springEnergy(v, c.plateau[v], c.plateau[p])
		if !c.beside(v) {
			if c.beside(p) {
				c.flips[p].change += c.springEnergy(v, c.plateau[v], c.opposite(p)) - was
			}
			continue
		}
		f.raised += c.opposite(v) - c.plateau[v]
		c.flips[p].raised += f.raised
		c.flips[p].change += f.change
		left := max(excess+f.raised, -excess-f.raised)
		if 4*left > 3*max(excess, -excess) || slices.Contains(c.flipped, v) {
			continue
		}
		change := f.change + c.springEnergy(v, c.opposite(v), c.plateau[p]) - was
		price := change/crossing + pricePerBit*float64(bits.Len32(uint32(left))) + c.rng.Float()
		if left == 0 {
			price -= evenBonus
		}
		if price < lowest {
			best, lowest, ok = v, price, true
		}
	}
	c.Spend(20 * c.nodes())
	return best, ok
}
