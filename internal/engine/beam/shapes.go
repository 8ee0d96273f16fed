package beam

import (
	"cmp"
	"slices"
	"taxi/internal/num"
)

// A shape is a rooted tree, with its cities' names left out. All trees of one shape cost the same on the same ranks.
type shape struct {
	key    uint64 // the sum of its kids' scrambled keys
	size   int32
	tips   int32   // leaves other than the root: each costs a day
	depths float64 // the sum of its cities' distances from the root
	kids   []*shape
	orders [][]*shape // the ways to put the kids side by side; nil stands for the root
	price  float64    // negative until it is known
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
	if c.weight > mostShapeWords {
		clear(c.byKey)
		c.byKey[0], c.weight = c.single, 0
	}
	c.byKey[key] = s
	c.weight += 20 + len(kids)
	return s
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

// ordersOf returns every order of a shape's kids and root if they are few. Otherwise it returns a sample of those
// that have the small kids nearest to the root, each with its mirror image.
func (c *catalogue) ordersOf(s *shape) [][]*shape {
	if s.orders != nil {
		return s.orders
	}
	add := func(orders [][]*shape, order []*shape) [][]*shape {
		if slices.ContainsFunc(orders, func(known []*shape) bool { return slices.Equal(known, order) }) {
			return orders
		}
		return append(orders, order)
	}
	orders := [][]*shape{{nil}}
	for _, kid := range s.kids {
		var longer [][]*shape
		for _, order := range orders {
			for at := 0; at <= len(order) && len(longer) <= mostOrders; at++ {
				longer = add(longer, slices.Insert(slices.Clone(order), at, kid))
			}
		}
		if orders = longer; len(orders) > mostOrders {
			break
		}
	}
	if len(orders) > mostOrders {
		orders = nil
		for i := uint64(0); i < 2*mostOrders && len(orders) < mostOrders; i++ {
			order, sides := []*shape{nil}, num.Scramble(s.key+i)
			for k, kid := range s.kids {
				order = slices.Insert(order, len(order)*int(sides>>k&1), kid)
			}
			orders = add(orders, slices.Clone(order))
			slices.Reverse(order)
			orders = add(orders, order)
		}
	}
	s.orders = orders
	c.weight += len(orders) * (4 + len(s.kids))
	return orders
}
