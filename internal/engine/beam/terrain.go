package beam

import (
	"math"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/num"
	"taxi/internal/problem"
)

// A terrain is the sorted values, read upward or downward, and knows what each shape costs on them.
type terrain struct {
	*catalogue
	*anneal.Clock
	values []float64 // by rank+1, with a copy at either end
	floors []float64 // by rank+1: the sum of the squared gaps up to there
	tables []table   // a cache
	ends   []ending  // how the latest whole run rated the cities for its first rank
}

// A table gives the cost inside a shape that lies on the ranks from low, for each of a few ranks of its root.
type table struct {
	shape      uint64 // its key
	low, count int32
	root       [mostRoots]int32
	cost       [mostRoots]float32
}

func newTerrain(heights []float64, c *catalogue, clock *anneal.Clock) *terrain {
	values := slices.Concat(heights[:1], heights, heights[len(heights)-1:])
	return &terrain{catalogue: c, Clock: clock, values: values, floors: problem.Floors(values), tables: make([]table, cachedTables)}
}

func (t *terrain) ranks() int32 { return int32(len(t.values) - 2) }

// step returns the cost of a step between two ranks, which may lie one beyond either end.
func (t *terrain) step(a, b int32) float64 { return num.Square(t.values[a+1] - t.values[b+1]) }

// floor returns the least cost of getting from the lowest rank to another.
func (t *terrain) floor(rank int32) float64 { return t.floors[rank+1] }

// dearness returns the mean squared gap a little way on from a rank, over that of all ranks.
func (t *terrain) dearness(rank int32) float64 {
	return (t.floor(min(rank+lookAhead, t.ranks())) - t.floor(rank)) / lookAhead * float64(t.ranks()) / (t.floor(t.ranks()) + 1)
}

// earliness is the higher, the sooner the wide gaps come.
func (t *terrain) earliness() float64 { return num.Sum(t.floors) }

// table returns a shape's table, which is good until the next call. Each kid takes a run of ranks of its own.
func (t *terrain) table(s *shape, low int32) *table {
	slot := &t.tables[(s.key>>32+uint64(low))%cachedTables]
	if slot.shape == s.key && slot.low == low {
		return slot
	}
	made := table{shape: s.key, low: low}
	rating := func(root int32, cost float32) float64 {
		return float64(cost) + t.step(low-1, root) + t.step(root, low+s.size)
	}
	for orders := t.ordersOf(s); len(orders) > 0; orders = orders[len(s.kids)+1:] {
		root, cost := t.arrange(s, orders, low)
		i := slices.Index(made.root[:made.count], root)
		if i < 0 && made.count < mostRoots {
			i, made.count = int(made.count), made.count+1
			made.root[i], made.cost[i] = root, float32(cost)
		} else if i < 0 {
			i = 0
			for j := range made.root {
				if rating(made.root[j], made.cost[j]) > rating(made.root[i], made.cost[i]) {
					i = j
				}
			}
		}
		if rating(root, float32(cost)) < rating(made.root[i], made.cost[i]) {
			made.root[i], made.cost[i] = root, float32(cost)
		}
	}
	*slot = made
	return slot
}

// arrange lays a shape on the ranks from low, in the first of some orders. It returns the root's rank and the cost.
func (t *terrain) arrange(s *shape, orders []byte, low int32) (root int32, cost float64) {
	root = low
	for i := 0; orders[i] != 0; i++ {
		root += s.kids[orders[i]-1].size
	}
	for _, k := range orders[:len(s.kids)+1] {
		if k == 0 {
			low++
			continue
		}
		_, own := t.hang(s.kids[k-1], low, root)
		cost, low = cost+own, low+s.kids[k-1].size
	}
	t.Spend(10 + 10*len(s.kids))
	return root, cost
}

// hang returns the best rank for the root of a shape on the ranks from low that hangs from a parent, and the cost.
func (t *terrain) hang(s *shape, low, parent int32) (root int32, cost float64) {
	if s.size == 1 {
		return low, 2 * t.step(parent, low)
	}
	options := t.table(s, low)
	cost = math.Inf(1)
	for i, rank := range options.root[:options.count] {
		if own := float64(options.cost[i]) + 2*t.step(parent, rank); own < cost {
			root, cost = rank, own
		}
	}
	return root, cost
}

// woven estimates the cost of a block whose cities mingle with the backbone's, from its lowest rank to its highest.
// That is how a large one is best laid out, and tables cannot do it.
func (t *terrain) woven(s *shape, low int32) float64 {
	m, high := float64(s.size-1), low+s.size-1
	squares := t.floor(high) - t.floor(low)
	products := (t.step(low, high) - squares) / (m * (m - 1)) // the mean product of two gaps
	crossings := 1 + s.width
	return squares + wovenWeight*(crossings*squares+(s.load-crossings*m)*products)
}

// A front holds the cheapest few ways to lay out a backbone's blocks so far, which differ in where they leave the
// last one. The most promising comes first. An empty front is the start of the walk.
type front struct {
	count int32
	ways  [3]way
}

type way struct {
	cost    float64
	in, out int32 // the ranks at which it enters and leaves the last block: its root's, unless that is woven
}

// reach returns the way of a front that gets to a rank most cheaply, and the cost on arrival.
func (t *terrain) reach(f *front, rank int32) (best int, cost float64) {
	for i, w := range f.ways[:f.count] {
		if own := w.cost + t.step(w.out, rank); i == 0 || own < cost {
			best, cost = i, own
		}
	}
	return best, cost
}

// advance adds a block on the ranks from low to a front. The days of its tips are charged at dayPrice.
func (t *terrain) advance(f *front, s *shape, low int32, dayPrice float64) (next front) {
	var ratings [len(next.ways)]float64
	add := func(in, out int32, cost float64) {
		_, arrival := t.reach(f, in)
		cost += arrival + dayPrice*float64(s.tips)
		rating, at := cost+t.step(out, low+s.size), int(next.count)
		for ; at > 0 && rating < ratings[at-1]; at-- {
			if at < len(ratings) {
				ratings[at], next.ways[at] = ratings[at-1], next.ways[at-1]
			}
		}
		if at < len(ratings) {
			ratings[at], next.ways[at], next.count = rating, way{cost, in, out}, min(next.count+1, int32(len(ratings)))
		}
	}
	if s.size == 1 {
		add(low, low, 0)
		return next
	}
	if s.size >= smallestWoven {
		add(low, low+s.size-1, t.woven(s, low))
	}
	if s.size <= largestTabled {
		options := t.table(s, low)
		for i, root := range options.root[:options.count] {
			add(root, root, float64(options.cost[i]))
		}
	}
	return next
}

// glance is advance in O(1) for a block that a table would take long for. Its excess grows with the square of its span.
func (t *terrain) glance(f *front, s *shape, low int32, dayPrice float64) front {
	if s.size < smallestGlanced {
		return t.advance(f, s, low, dayPrice)
	}
	if s.steepness == 0 {
		excess, spans := leastSquare, leastSquare
		for i := range int64(steepnessSamples) {
			at := int32((2*i + 1) * int64(t.ranks()-s.size) / (2 * steepnessSamples))
			excess, spans = excess+max(0, t.excess(s, at)), spans+t.squaredSpan(s, at)
		}
		s.steepness = excess / spans
	}
	high := low + s.size - 1
	_, cost := t.reach(f, low)
	cost += t.floor(high) - t.floor(low) + s.steepness*t.squaredSpan(s, low) + dayPrice*float64(s.tips)
	return front{1, [3]way{{cost, low, high}}}
}

// squaredSpan returns the product of the distances that a block's values span, without and with their neighbours.
func (t *terrain) squaredSpan(s *shape, low int32) float64 {
	own := t.values[low:][:s.size+2]
	return (own[s.size] - own[1]) * (own[s.size+1] - own[0])
}

// excess returns what a block on the ranks from low adds to the least cost, if its neighbours have no bushes.
func (t *terrain) excess(s *shape, low int32) float64 {
	high := low + s.size
	f := t.advance(&front{1, [3]way{{out: low - 1}}}, s, low, 0)
	_, cost := t.reach(&f, high)
	return cost - t.floor(high) + t.floor(low-1)
}

// price returns what a block can expect to add to the least cost: its mean over the ranks, less a discount for
// varying from rank to rank, since the beam will pick a good place. The larger the shape, the longer it pays to wait for one.
func (t *terrain) price(s *shape) float64 {
	if s.price >= 0 {
		return s.price
	}
	places := int64(max(0, t.ranks()-s.size+1))
	samples := min(places, int64(max(fewestPriceSamples, priceSampleCities/s.size/s.size)))
	var mean, squares float64
	for i := range samples {
		low := int32((2*i + 1) * places / (2 * samples))
		cost := max(0, t.excess(s, low))
		mean, squares = mean+cost/float64(samples), squares+cost*cost/float64(samples)
	}
	t.Spend(30 * int(samples))
	s.price = mean * mean / (leastSum + mean + choiceDiscount*math.Sqrt(float64(s.size)*max(0, squares-mean*mean)))
	return s.price
}
