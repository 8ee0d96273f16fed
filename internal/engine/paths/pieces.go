package paths

import (
	"math"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/linked"
	"taxi/internal/num"
)

// A piece is a path or ring of a snapshot: order[first:end].
type piece struct {
	first, end int32
	ring       bool
}

// A census prices the pieces of a cover while its links change. It keeps a snapshot of them, and a list of the t nodes
// touched since. What lies between those is intact, so pricing takes O(t log t), however large the pieces.
// A piece is known by the sum of its nodes' random keys.
type census struct {
	links   linked.Rings
	keys    []uint32 // by node
	attacks []int    // by the sum of a piece

	pieces  []piece  // the path first
	order   []int32  // the pieces' nodes, end to end
	sums    []uint32 // by place in order: of the keys before it
	place   []int32  // by node
	pieceOf []int32  // by node

	touched []int32
	slot    []int32 // by node: its place in touched, or -1

	sets   graph.Sets // scratch, by slot
	hashes []uint32
	places []int32
}

// solved is the price of a cover that is one piece.
const solved = math.MinInt

func newCensus(links linked.Rings, rng *anneal.Random) census {
	n := len(links)
	c := census{links: links, keys: make([]uint32, n), attacks: make([]int, attackedSlots)}
	c.place, c.pieceOf, c.slot = make([]int32, n), make([]int32, n), num.Filled(n, -1)
	for v := range c.keys {
		c.keys[v] = uint32(rng.Bits())
	}
	return c
}

// snapshot lists the pieces as they are now, in O(n).
func (c *census) snapshot() {
	c.untouch(0)
	c.pieces, c.order, c.sums = c.pieces[:0], c.order[:0], append(c.sums[:0], 0)
	for v := range c.pieceOf {
		c.pieceOf[v] = -1
	}
	for _, ring := range [2]bool{false, true} {
		for v := int32(firstNode); int(v) < len(c.links); v++ {
			if c.pieceOf[v] >= 0 || !ring && !c.links.Loose(v) {
				continue
			}
			first := int32(len(c.order))
			c.order = c.links.Follow(c.order, v, max(c.links[v][0], c.links[v][1]))
			for i, u := range c.order[first:] {
				c.pieceOf[u], c.place[u] = int32(len(c.pieces)), first+int32(i)
				c.sums = append(c.sums, c.sums[len(c.sums)-1]+c.keys[u])
			}
			c.pieces = append(c.pieces, piece{first, int32(len(c.order)), ring})
		}
	}
}

func (c *census) hash(first, end int32) uint32 { return c.sums[end] - c.sums[first] }

func (c *census) priceOf(hash uint32) int { return piecePrice + c.attacks[hash%attackedSlots] }

// touch notes that a node's links may have changed.
func (c *census) touch(v int32) {
	if v != none && c.slot[v] < 0 {
		c.slot[v], c.touched = int32(len(c.touched)), append(c.touched, v)
	}
}

// untouch forgets all but the first few touched nodes. The others must have their links back.
func (c *census) untouch(keep int) {
	for _, v := range c.touched[keep:] {
		c.slot[v] = -1
	}
	c.touched = c.touched[:keep]
}

// price returns that of the pieces now less that of the snapshot's, or solved.
func (c *census) price() int {
	c.sets, c.hashes, c.places = c.sets[:0], c.hashes[:0], c.places[:0]
	for i, v := range c.touched {
		c.sets, c.hashes, c.places = append(c.sets, int32(i)), append(c.hashes, 0), append(c.places, c.place[v])
	}
	for i, v := range c.touched {
		for _, u := range c.links[v] {
			if u > v && c.slot[u] >= 0 {
				c.sets.Unite(int32(i), c.slot[u])
			}
		}
	}
	slices.Sort(c.places)
	total, count := 0, len(c.pieces)
	for places := c.places; len(places) > 0; count-- {
		p := c.pieces[c.pieceOf[c.order[places[0]]]]
		own, _ := slices.BinarySearch(places, p.end)
		c.shareOut(p, places[:own])
		total, places = total-c.priceOf(c.hash(p.first, p.end)), places[own:]
	}
	for i := range c.hashes {
		hash := c.hashes[i]
		if top := c.sets.Find(int32(i)); int(top) != i {
			c.hashes[top] += hash // which comes later
		} else {
			total, count = total+c.priceOf(hash), count+1
		}
	}
	if count == 1 {
		return solved
	}
	return total
}

// shareOut gives each intact stretch of a piece to a touched node at its end, and unites the nodes that one joins.
func (c *census) shareOut(p piece, places []int32) {
	slotAt := func(place int32) int32 { return c.slot[c.order[place]] }
	first, last := places[0], places[len(places)-1]
	for i, place := range places[1:] {
		if place > places[i]+1 {
			c.sets.Unite(slotAt(places[i]), slotAt(place))
		}
		c.hashes[slotAt(places[i])] += c.hash(places[i], place)
	}
	if p.ring && last-first+1 < p.end-p.first {
		c.sets.Unite(slotAt(first), slotAt(last))
	}
	c.hashes[slotAt(first)] += c.hash(p.first, first)
	c.hashes[slotAt(last)] += c.hash(last, p.end)
}
