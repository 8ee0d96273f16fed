package layout

import (
	"math"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/num"
)

// A layout is an order of one level's nodes. Each takes as many consecutive values as its mass, and sits at
// their mean.
type layout struct {
	*level
	*anneal.Clock
	rng     *anneal.Random
	sums    []float64 // sums[i] is the sum of the i lowest values
	tree    bool      // the heaviest path is driven once, so its springs count half
	weights []spring  // the level's springs, with that path halved
	node    []layoutNode
	x       []float64 // by node
	order   []int32
	before  []int32   // by rank: the mass of the lower ranks
	scale   []float64 // by rank: the energy of a typical move there

	// The state before a kick, and the ranks touched since.
	savedOrder []int32
	savedX     []float64
	low, high  int

	queue   []int32 // nodes to slide
	ranks   []int32
	members []int32
	oldX    []float64
}

type layoutNode struct {
	inline      [3]spring // the first springs again, padded with weight 0, which spares a loop
	more, last  int32     // the rest of them, in weights
	mass, rank  int32
	tie         float32 // to the node being slid
	queued      bool
	weight      float64 // of all its springs
	inverseMass float64
}

func newLayout(l *level, sums []float64, tree bool, clock *anneal.Clock, rng *anneal.Random) *layout {
	n := l.nodes()
	s := &layout{
		level: l, Clock: clock, rng: rng, sums: sums, tree: tree, weights: slices.Clone(l.springs),
		node: make([]layoutNode, n), x: make([]float64, n), order: make([]int32, n), before: make([]int32, n+1),
		scale: make([]float64, n), savedOrder: make([]int32, n), savedX: make([]float64, n), oldX: make([]float64, n),
	}
	for v := range int32(n) {
		s.node[v] = layoutNode{mass: l.mass[v], inverseMass: 1 / float64(l.mass[v]), more: l.first[v] + 3, last: l.first[v+1]}
		s.cacheSprings(v)
	}
	s.Spend(40 * n)
	return s
}

func (s *layout) springsOf(v int32) []spring { return s.weights[s.first[v]:s.first[v+1]] }

func (s *layout) cacheSprings(v int32) {
	a := &s.node[v]
	a.inline, a.weight = [3]spring{{to: v}, {to: v}, {to: v}}, 0
	copy(a.inline[:], s.springsOf(v))
	for _, e := range s.springsOf(v) {
		a.weight += float64(e.weight)
	}
}

// position returns where a node sits when the given mass lies below it.
func (s *layout) position(a *layoutNode, below int32) float64 {
	return (s.sums[below+a.mass] - s.sums[below]) * a.inverseMass
}

// pull returns the weighted sum of the positions of a node's neighbours.
func (s *layout) pull(a *layoutNode) float64 {
	x := s.x
	sum := float64(a.inline[0].weight)*x[a.inline[0].to] + float64(a.inline[1].weight)*x[a.inline[1].to] +
		float64(a.inline[2].weight)*x[a.inline[2].to]
	for e := a.more; e < a.last; e++ {
		sum += float64(s.weights[e].weight) * x[s.weights[e].to]
	}
	return sum
}

// place brings ranks and positions up to date with order[low:high].
func (s *layout) place(low, high int) {
	below := s.before[low]
	for r := low; r < high; r++ {
		v := s.order[r]
		a := &s.node[v]
		a.rank, s.x[v] = int32(r), s.position(a, below)
		below += a.mass
		s.before[r+1] = below
	}
	s.Spend(3 * (high - low))
}

// setOrder takes on an order.
func (s *layout) setOrder(order []int32) {
	const reach = 8
	n := copy(s.order, order)
	s.place(0, n)
	s.choosePath()
	gaps, masses := s.oldX, s.savedX // sums of squares
	gaps[0], masses[0] = 0, 0
	for r := 1; r < n; r++ {
		gaps[r] = gaps[r-1] + num.Square(s.x[s.order[r]]-s.x[s.order[r-1]])
		masses[r] = masses[r-1] + num.Square(float64(s.before[r+1]-s.before[r-1])/2)
	}
	for r := range n {
		low, high := max(0, r-reach), min(n-1, r+reach)
		s.scale[r] = (s.moveEnergy*(gaps[high]-gaps[low]) + 1) / (masses[high] - masses[low])
	}
	s.Spend(10 * n)
}

func (s *layout) energy() float64 {
	sum := 0.0
	for v, x := range s.x {
		for _, e := range s.springsOf(int32(v)) {
			sum += float64(e.weight) * num.Square(x-s.x[e.to])
		}
	}
	s.Spend(10 * len(s.x))
	return sum / 2
}

// choosePath halves the springs on the heaviest path between two leaves of a tree, and returns those leaves.
func (s *layout) choosePath() (from, to int32) {
	if !s.tree {
		return 0, 0
	}
	n := int32(s.nodes())
	s.Spend(15 * int(n))
	depth, tip := s.oldX, slices.Grow(s.members[:0], int(n))[:n]
	for v := range n {
		depth[v], tip[v] = 0, v
	}
	most := -1.0
	for v := n - 1; v > 0; v-- {
		up := s.springs[s.first[v]]
		p, d := up.to, depth[v]+float64(up.weight)*num.Square(s.x[v]-s.x[up.to])
		if d+depth[p] >= most && (tip[p] != p || p == 0) {
			most, from, to = d+depth[p], tip[v], tip[p]
		}
		if d >= depth[p] {
			depth[p], tip[p] = d, tip[v]
		}
	}
	onPath := tip // by node: whether the spring to its parent is
	clear(onPath)
	for u, v := from, to; u != v; u = s.parent(u) {
		u, v = max(u, v), min(u, v)
		onPath[u] = 1
	}
	for v := range n {
		changed := false
		for e := s.first[v]; e < s.first[v+1]; e++ {
			weight := s.springs[e].weight * (1 - float32(onPath[max(v, s.springs[e].to)])/2)
			changed = changed || weight != s.weights[e].weight
			s.weights[e].weight = weight
		}
		if changed {
			s.cacheSprings(v)
		}
	}
	s.members = tip
	return from, to
}

// smooth lets the springs contract for the given time, then spreads the nodes out again in their new order.
// The contraction is an implicit Euler step, solved exactly on the spanning tree; any other spring pulls its
// ends toward its middle.
func (s *layout) smooth(time float64) {
	n := int32(s.nodes())
	diagonal, y := s.savedX, s.oldX
	for v := range n {
		diagonal[v] = float64(s.mass[v]) / time
		y[v] = diagonal[v] * s.x[v]
	}
	for v := n - 1; v > 0; v-- {
		springs := s.springsOf(v)
		for _, e := range springs[1:] {
			if e.to > v {
				break
			}
			for _, u := range [2]int32{v, e.to} {
				diagonal[u] += 2 * float64(e.weight)
				y[u] += float64(e.weight) * (s.x[v] + s.x[e.to])
			}
		}
		up := springs[0]
		part := float64(up.weight) / (float64(up.weight) + diagonal[v])
		diagonal[up.to] += part * diagonal[v]
		y[up.to] += part * y[v]
	}
	y[0] /= diagonal[0]
	for v := int32(1); v < n; v++ {
		up := s.node[v].inline[0]
		y[v] = (y[v] + float64(up.weight)*y[up.to]) / (diagonal[v] + float64(up.weight))
	}
	s.Spend(20*int(n) + sortByKey(s.order, y))
	s.place(0, int(n))
}

// sortByKey sorts nodes by their keys, fastest when they are nearly in order, and returns the work done.
func sortByKey(nodes []int32, key []float64) (work int) {
	type keyed struct {
		key  float64
		node int32
	}
	all, moves := make([]keyed, len(nodes)), 0
	for r, v := range nodes {
		i, k := r, key[v]
		for ; i > 0 && all[i-1].key > k && moves < 100*r; i-- {
			all[i] = all[i-1]
			moves++
		}
		all[i] = (keyed{k, v})
		if i > 0 && all[i-1].key > k {
			moves = math.MaxInt
		}
	}
	if moves == math.MaxInt {
		moves = 200 * len(nodes)
		slices.SortFunc(all, func(a, b keyed) int {
			if a.key < b.key {
				return -1
			}
			return 1
		})
	}
	for r, k := range all {
		nodes[r] = k.node
	}
	return 10*len(nodes) + moves
}

// slide moves v to the best rank nearby, shifting the nodes that it passes, and returns the change in energy.
func (s *layout) slide(v int32) float64 {
	a := &s.node[v]
	x, order := s.x, s.order
	from, home, firstPull := int(a.rank), x[v], s.pull(a)
	best, to, margin := -leastSlideGain*s.scale[from], from, slideMargin*s.scale[from]
	springs := s.springsOf(v)
	for _, e := range springs {
		s.node[e.to].tie = e.weight
	}
	step := 1
	if firstPull < a.weight*home {
		step = -1
	}
	work := 15 + 4*len(springs)
	for turn := 0; turn < 2 && to == from; turn, step = turn+1, -step {
		others, pull, r := 0.0, firstPull, from
		for uint(r+step) < uint(len(order)) {
			r += step
			u := order[r]
			b := &s.node[u]
			own := s.before[r]
			if step > 0 {
				own = s.before[r+1] - a.mass
			}
			was, is, y := x[u], s.position(b, s.before[r]-int32(step)*a.mass), s.position(a, own)
			others += (is - was) * (b.weight*(is+was) - 2*s.pull(b))
			pull += float64(b.tie) * (is - was)
			s.oldX[r], x[u] = was, is
			work += 12 + int(b.last-b.more)
			change := others + (y-home)*(a.weight*(y+home)-2*pull)
			if change < best {
				best, to = change, r
			} else if change > best+margin || (r-to)*step > 8 && (pull-a.weight*y)*float64(step) <= 0 {
				break
			}
		}
		for ; r != from; r -= step {
			x[order[r]] = s.oldX[r]
		}
	}
	for _, e := range springs {
		s.node[e.to].tie = 0
	}
	s.Spend(work)
	if to == from {
		return 0
	}
	low, high := min(from, to), max(from, to)+1
	if to > from {
		copy(order[from:to], order[from+1:])
	} else {
		copy(order[to+1:from+1], order[to:])
	}
	order[to] = v
	s.place(low, high)
	s.low, s.high = min(s.low, low), max(s.high, high)
	return best
}

func (s *layout) wake(v int32) {
	if !s.node[v].queued {
		s.node[v].queued, s.queue = true, append(s.queue, v)
	}
}

// descend slides the woken nodes, and the neighbours of those that move, adding to change what they gain.
// It gives up when another pass like the last would not get below limit.
func (s *layout) descend(b anneal.Budget, change, limit float64) float64 {
	i := 0
	for passEnd, passStart := len(s.queue), change; i < len(s.queue) && !b.Over(); i++ {
		if i == passEnd {
			if change-passOptimism*(passStart-change) > limit {
				break
			}
			passEnd, passStart = len(s.queue), change
		}
		v := s.queue[i]
		s.node[v].queued = false
		if gain := s.slide(v); gain < 0 {
			change += gain
			for _, e := range s.springsOf(v) {
				s.wake(e.to)
			}
		}
	}
	for _, v := range s.queue[i:] {
		s.node[v].queued = false
	}
	s.queue = s.queue[:0]
	return change
}

// descendAll slides every node until none gains.
func (s *layout) descendAll(b anneal.Budget) {
	for v := range int32(s.nodes()) {
		s.wake(v)
	}
	s.descend(b, 0, math.Inf(1))
	s.choosePath()
}
