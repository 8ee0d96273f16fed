package beam

import (
	"slices"

	"taxi/internal/num"
)

// An order puts a root and its kids side by side. It holds 0 for the root, and i for a kid shaped like kids[i-1].
type order []byte

// ordersOf returns a shape's orders, one after another: all if they are few, and otherwise a sample of those that have
// the small kids nearest to the root, each with its mirror image.
func (c *catalogue) ordersOf(s *shape) []byte {
	if s.orders != nil {
		return s.orders
	}
	first, count, alike := make(order, 1, largestTabled), 1, 0
	for i, kid := range s.kids {
		if i == 0 || kid.key != s.kids[i-1].key {
			alike = 0
		}
		first, alike = append(first, byte(i+1-alike)), alike+1
		if count <= mostOrders {
			count = count * len(first) / alike
		}
	}
	s.orders = make([]byte, 0, min(count, mostOrders)*len(first))
	for more := count <= mostOrders; more; more = first.advance() {
		s.orders = append(s.orders, first...)
	}
	for i := uint64(0); len(s.orders) < cap(s.orders); i++ {
		o, sides := s.orders[len(s.orders):][:len(first)], num.Scramble(s.key+i/2)^-(i&1)
		left, right := 0, len(o)-1
		for k := len(first) - 1; k >= 0; k-- {
			if sides>>k&1 == 0 {
				o[left], left = first[k], left+1
			} else {
				o[right], right = first[k], right-1
			}
		}
		s.orders = s.orders[:len(s.orders)+len(o)]
	}
	c.weight += len(s.orders) / 8
	return s.orders
}

// advance turns an order into the next in the dictionary, and reports whether there is one.
func (o order) advance() bool {
	i, j := len(o)-2, len(o)-1
	for i >= 0 && o[i] >= o[i+1] {
		i--
	}
	if i < 0 {
		return false
	}
	for o[j] <= o[i] {
		j--
	}
	o[i], o[j] = o[j], o[i]
	slices.Reverse(o[i+1:])
	return true
}
