package jumps

import "slices"

// A worm changes a walk. It cuts a link, and lets the loose head take over links, add visits and drop spare ones.
// It can close after any step, by a road or by a jump.
//
// The visits are numbered from 1, and visit 0 is the garage. Visit x has two ports: 2x toward the visit before it in the
// loaded walk, and 2x+1 toward the one after.
type worm struct {
	*board
	size    int // of the loaded walk
	cityOf  [mostVisits]city
	mate    [2 * mostVisits]int16 // by port: the one that it is linked to, or loose
	earlier [mostVisits]int16     // by visit: the city's visit before, or 0
	latest  [256]int16            // by city: the visit that begins that list
	visits  [256]int16
	rank    [256]int16

	fee   float64      // of any jump,
	price [256]float64 // and for each of its two cities

	head, tail        int  // the loose ports
	avoid, tailAvoids city // where they came from
	newest, total     int  // the highest visit, and how many are in use
	dropped, added    bool // it has dropped a visit; its last step has added one
	refund            float64
	key               uint32

	cuts    shortList // visits whose link to the next was cut
	counted shortList // cities that gained a visit, and the complements of those that lost one
}

const loose = -1

// A shortList has room for what one move can do. It holds no pointer, so that a chain can be copied.
type shortList struct {
	items [2*mostSteps + 2]int16
	count int
}

func (l *shortList) add(item int) {
	l.items[l.count] = int16(item)
	l.count++
}

func (l *shortList) all() []int16 { return l.items[:l.count] }

func (w *worm) load(p *plan) {
	w.size, w.latest, w.visits = p.size, [256]int16{}, [256]int16{}
	for r, v := range p.order[:w.n] {
		w.rank[v] = int16(r)
	}
	copy(w.cityOf[:], p.walk[:p.size+1])
	for x := int16(1); int(x) <= p.size; x++ {
		v := w.cityOf[x]
		w.earlier[x], w.latest[v] = w.latest[v], x
		w.visits[v]++
		w.mate[2*x], w.mate[2*x-1] = 2*x-1, 2*x
	}
	w.park()
}

// park links the garage to the ends of the loaded walk.
func (w *worm) park() { w.mate[0], w.mate[2*w.size+1] = int16(2*w.size+1), 0 }

func (w *worm) at(port int) city { return w.cityOf[port>>1] }

// toll returns the price of a step beyond its cost, in heats.
func (w *worm) toll(u, v city) float64 {
	if w.road[u][v] {
		return 0
	}
	return w.fee + w.price[u] + w.price[v]
}

// open begins a move at a port of the loaded walk, which has the given key.
func (w *worm) open(port int, key uint32) {
	w.newest, w.total, w.cuts.count, w.counted.count = w.size, w.size, 0, 0
	w.refund, w.key, w.dropped, w.added = 0, key, false, false
	w.head, w.tail = port, w.cut(port)
	w.avoid, w.tailAvoids = w.at(w.tail), w.at(w.head)
}

func (w *worm) turn() {
	w.head, w.tail = w.tail, w.head
	w.avoid, w.tailAvoids = w.tailAvoids, w.avoid
	w.added = false
}

// step moves the head once, and reports whether it could.
func (w *worm) step() bool {
	from, goal, d := w.at(w.head), w.at(w.tail), dice(w.rng.Bits())
	mayDrop := w.visits[from] > 1 && !w.added && w.mate[w.head^1] != loose
	w.added = false
	w.Spend(40)
	if mayDrop && (from == goal || d.chance(dropChance)) {
		w.drop()
		return true
	}
	endChance := newEndChance
	if len(w.near[from]) == 1 {
		endChance = leafEndChance
	}
	if end := d.below(2); d.chance(endChance) && w.mate[end] > 1 {
		w.take(end)
		return true
	}
	if goal != garage && d.chance(lookChance) && w.takeClosingLink(from, goal) {
		return true
	}
	for range triesPerStep {
		if w.tryRoad(from, goal) {
			return true
		}
	}
	return false
}

// tryRoad follows a random road from the head, and either adds a visit at its end or takes over a link there.
func (w *worm) tryRoad(from, goal city) bool {
	near, d := w.near[from], dice(w.rng.Bits())
	u := near[d.below(len(near))]
	if len(near) > 3 && w.visits[from] > 1 { // a repeated city takes the nearest of three roads
		u = w.nearer(from, w.nearer(from, u))
	}
	if (len(near) == 1 || d.chance(addChance)) && w.newest < mostVisits-3 {
		// A second visit is cheap only near in rank. Its chance is reach² / (reach² + ranks apart²).
		apart := w.ranksApart(u, from)
		if goal != garage {
			apart = min(apart, w.ranksApart(u, goal))
		}
		if d.below(addReach*addReach+apart*apart) < addReach*addReach {
			w.add(u)
			return true
		}
	}
	if u == w.avoid && w.visits[u] == 1 {
		return false
	}
	port := 2*w.anyVisit(u, &d) + d.below(2)
	if w.mate[port] == loose || w.at(int(w.mate[port])) == from {
		return false
	}
	v := w.at(int(w.mate[port]))
	if deadEnd := v != garage && len(w.near[v]) <= 2 && w.visits[v] == 1 && w.road[u][v]; deadEnd && !d.chance(deadEndChance) {
		return false
	}
	w.take(port)
	return true
}

func (w *worm) ranksApart(u, v city) int { return int(max(w.rank[u]-w.rank[v], w.rank[v]-w.rank[u])) }

// nearer returns u or another random neighbour of a city, whichever is nearer to it in rank.
func (w *worm) nearer(from, u city) city {
	if v := w.near[from][w.rng.Below(len(w.near[from]))]; v != w.avoid && w.ranksApart(v, from) < w.ranksApart(u, from) {
		return v
	}
	return u
}

// anyVisit returns a random visit of a city. It may be one that the move has dropped.
func (w *worm) anyVisit(v city, d *dice) int {
	x := w.latest[v]
	if w.earlier[x] != 0 {
		for skip := d.below(int(w.visits[v]) + 1); skip > 0; skip-- {
			if x = w.earlier[x]; x == 0 {
				x = w.latest[v]
			}
		}
	}
	return int(x)
}

// takeClosingLink takes over a link that leaves the head one road from the goal, or that is a jump, if there is any.
func (w *worm) takeClosingLink(from, goal city) bool {
	var ports [16]int16 // the latest that will do
	found := 0
	for _, u := range w.near[from] {
		if u == w.avoid || u == goal {
			continue
		}
		for x := w.latest[u]; x != 0; x = w.earlier[x] {
			for port := 2 * x; port < 2*x+2; port++ {
				v := w.at(max(0, int(w.mate[port])))
				ports[found%len(ports)] = port
				found += count(v != garage) & count(v != from) & (count(w.road[goal][v]) | count(!w.road[u][v]))
			}
		}
	}
	w.Spend(8 * len(w.near[from]))
	if found > 0 {
		w.take(int(ports[(found-1-w.rng.Below(min(found, len(ports)-1)))%len(ports)]))
	}
	return found > 0
}

// count turns a test into a number without a branch, which the processor could not predict here.
func count(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

// cut parts a port from its mate, and returns that.
func (w *worm) cut(port int) int {
	other := int(w.mate[port])
	if low, high := min(port, other), max(port, other); high == low+1 && low&1 == 1 && high <= 2*w.size {
		w.cuts.add(low >> 1)
	}
	u, v := w.at(port), w.at(other)
	w.key -= w.stepKey[u][v]
	w.refund += w.toll(u, v)
	w.mate[port], w.mate[other] = loose, loose
	return other
}

func (w *worm) link(port int) {
	w.mate[w.head], w.mate[port] = int16(port), int16(w.head)
	w.key += w.stepKey[w.at(w.head)][w.at(port)]
}

// take links the head to a port, whose mate becomes the head.
func (w *worm) take(port int) {
	freed := w.cut(port)
	w.link(port)
	w.head, w.avoid = freed, w.at(port)
}

func (w *worm) add(v city) {
	w.newest++
	x := w.newest
	w.cityOf[x], w.earlier[x], w.latest[v] = v, w.latest[v], int16(x)
	w.visits[v]++
	w.total++
	w.counted.add(int(v))
	w.link(2 * x)
	w.head, w.mate[2*x+1], w.avoid, w.added = 2*x+1, loose, garage, true
}

func (w *worm) drop() {
	v := w.at(w.head)
	w.visits[v]--
	w.total--
	w.counted.add(^int(v))
	w.head, w.avoid, w.dropped = w.cut(w.head^1), v, true
}

// undo goes back to the loaded walk.
func (w *worm) undo() {
	for ; w.newest > w.size; w.newest-- {
		w.latest[w.cityOf[w.newest]] = w.earlier[w.newest]
	}
	for _, v := range w.counted.all() {
		if v < 0 {
			w.visits[city(^v)]++
		} else {
			w.visits[city(v)]--
		}
	}
	for _, x := range w.cuts.all() {
		w.mate[2*x+1], w.mate[2*x+2] = 2*x+2, 2*x+1
	}
	w.park()
}

// A piece is a run of visits that the move has left whole. It is driven backward if from is above to.
type piece struct{ from, to int }

// trace lists the pieces of the walk that joining head and tail would give, or none if that leaves a ring apart. Most of the
// walk keeps its direction, unless it is to be mirrored.
func (w *worm) trace(pieces []piece, mirror bool) []piece {
	w.mate[w.head], w.mate[w.tail] = int16(w.tail), int16(w.head)
	length, forward := 0, 0
	for port := int(w.mate[1]); port > 1; {
		p := piece{port >> 1, port >> 1}
		if p.from <= w.size {
			p.to = w.endOfPiece(p.from, port&1 == 1)
		}
		pieces = append(pieces, p)
		length, forward = length+max(p.to-p.from, p.from-p.to)+1, forward+p.to-p.from
		port = int(w.mate[2*p.to+1-port&1])
	}
	w.mate[w.head], w.mate[w.tail] = loose, loose
	w.Spend(40)
	if length != w.total {
		return nil
	}
	if forward < 0 != mirror {
		slices.Reverse(pieces)
		for i, p := range pieces {
			pieces[i] = piece{p.to, p.from}
		}
	}
	return pieces
}

// endOfPiece returns the last visit before a cut, from a visit of the loaded walk on.
func (w *worm) endOfPiece(from int, backward bool) int {
	// As unsigned numbers, the distances to the cuts on the wrong side are huge.
	if backward {
		length := uint(from - 1)
		for _, x := range w.cuts.all() {
			length = min(length, uint(from-1-int(x)))
		}
		return from - int(length)
	}
	length := uint(w.size - from)
	for _, x := range w.cuts.all() {
		length = min(length, uint(int(x)-from))
	}
	return from + int(length)
}

// dice make eight coarse draws of one random number.
type dice uint64

func (d *dice) roll() int {
	face := int(*d & 255)
	*d = *d>>8 | *d<<56
	return face
}

func (d *dice) chance(p float64) bool { return d.roll() < int(256*p) }
func (d *dice) below(n int) int       { return d.roll() * n >> 8 }
