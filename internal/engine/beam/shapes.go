package beam

import (
	"cmp"
	"slices"

	"taxi/internal/bushes"
	"taxi/internal/num"
)

// A shape is a rooted tree, with its cities' names left out. All trees of one shape cost the same on the same ranks.
type shape struct {
	key         uint64 // the sum of its kids' scrambled keys
	size        int32
	tips        int32   // leaves other than the root: each costs a day
	depths      float64 // the sum of its cities' distances from the root
	width, load float64 // see weigh
	kids        []*shape
	orders      []byte  // see ordersOf
	price       float64 // negative until it is known
	steepness   float64 // its excess over its squared span; 0 until it is known
}

// A catalogue holds the shapes that have been met lately, each once.
type catalogue struct {
	byKey  map[uint64]*shape
	single *shape // a city alone
	weight int    // about the words that the shapes take up
}

func newCatalogue() *catalogue {
	single := &shape{size: 1}
	return &catalogue{byKey: map[uint64]*shape{0: single}, single: single}
}

// with returns the shape of a root that has the given kids.
func (c *catalogue) with(kids ...*shape) *shape {
	var key uint64
	for _, kid := range kids {
		key += num.Scramble(kid.key)
	}
	if known := c.byKey[key]; known != nil {
		return known
	}
	s := &shape{key: key, size: 1, kids: slices.Clone(kids), price: -1}
	slices.SortFunc(s.kids, func(a, b *shape) int { return cmp.Or(int(a.size-b.size), cmp.Compare(a.key, b.key)) })
	for _, kid := range kids {
		s.size, s.tips, s.depths = s.size+kid.size, s.tips+max(1, kid.tips), s.depths+kid.depths+float64(kid.size)
	}
	s.weigh()
	if c.weight > mostShapeWords {
		clear(c.byKey)
		c.byKey[0], c.weight = c.single, 0
	}
	c.byKey[key] = s
	c.weight += 20 + len(kids)
	return s
}

// weigh sets a shape's width and load. A long path would hide a crowded part from the model's means, so a shape costs
// at least what its parts do.
func (s *shape) weigh() {
	m, k := float64(s.size-1), float64(len(s.kids))
	s.width, s.load = bushes.Width(m, s.depths), k*(4+k*k/6)
	for _, kid := range s.kids {
		s.load += kid.load
	}
	s.load = max(s.load, bushes.Load(m, s.depths))
}

// A stop is a city in a list of trees, in which each parent comes before its children.
type stop struct {
	city int32
	up   int32 // how many places before it its parent is; 0 for a root
}

// of returns the shape below each stop. If grown is not nil, it gives what hangs from each besides.
func (c *catalogue) of(stops []stop, grown []*shape) []*shape {
	shapes := make([]*shape, len(stops))
	firstKid, sibling := make([]int32, len(stops)), make([]int32, len(stops))
	var kids []*shape
	for i := int32(len(stops)) - 1; i >= 0; i-- {
		kids = kids[:0]
		if grown != nil {
			kids = append(kids, grown[i].kids...)
		}
		for kid := firstKid[i]; kid > 0; kid = sibling[kid] {
			kids = append(kids, shapes[kid])
		}
		shapes[i] = c.with(kids...)
		parent := i - stops[i].up
		sibling[i], firstKid[parent] = firstKid[parent], i
	}
	return shapes
}
