package jumps

import "math"

// A plan is a walk, perhaps with jumps, and an order of the cities.
type plan struct {
	size, days int
	cost       float64
	crossed    float64 // the squared gaps, each as often as it is crossed; settling the ranks changes this little
	key        uint32
	walk       [mostVisits]city // from 1 to size, with the garage on either side
	order      [256]city
}

func (p *plan) score() float64 { return float64(p.days) * p.cost }

// A draft makes a plan of the pieces of another: first the walk, then rough ranks, then settled ones. Each takes O(n).
type draft struct {
	*board
	plan
	latest   [256]int16        // by city: its last visit,
	earlier  [mostVisits]int16 // and by visit: the one before
	pieceAt  [mostVisits]uint8
	prestige [256]float64
	climbed  [256]float64 // by city: the floor at its rank

	// By piece.
	start [mostPieces + 1]int
	reach [mostPieces]int  // the last piece that shares a city with it
	tied  [mostPieces]bool // it shares a city with another
}

// A move makes two pieces in each step at most.
const mostPieces = 2*mostSteps + 4

// spell writes out the walk. It reports false if that takes more than so many days.
func (d *draft) spell(cityOf *[mostVisits]city, pieces []piece, mostDays int) bool {
	clear(d.latest[:d.n])
	at, dawn, days := int16(0), int16(1), 1
	for i, p := range pieces {
		way, start := 1, at+1
		if p.to < p.from {
			way = -1
		}
		d.start[i], d.reach[i], d.tied[i] = int(start), i, false
		for x := p.from; x != p.to+way; x += way {
			v := cityOf[x]
			before := d.latest[v]
			at++
			d.walk[at], d.earlier[at], d.latest[v], d.pieceAt[at] = v, before, at, uint8(i)
			if before == 0 {
				continue
			}
			if before >= dawn {
				if days++; days > mostDays {
					d.Spend(2 * int(at))
					return false
				}
				dawn = at - 1
			}
			if before < start {
				other := d.pieceAt[before]
				d.reach[other], d.tied[other], d.tied[i] = i, true, true
			}
		}
	}
	d.start[len(pieces)], d.size, d.days = int(at)+1, int(at), days
	d.walk[0], d.walk[at+1] = garage, garage
	d.Spend(2 * d.size)
	return true
}

// follow gives rough ranks. Pieces that share cities form a group, whose cities keep their order or reverse it.
// The groups take the ranks in turn.
func (d *draft) follow(old *plan, rank *[256]int16, pieces []piece, mirror bool) {
	var next, way [mostPieces]int // by group: its next rank, and the step from that
	var groupOf [256]uint8
	taken := 0
	for group, first := 0, 0; first < len(pieces); group++ {
		last := first
		for i := first; i <= last; i++ {
			last = max(last, d.reach[i])
		}
		cities := 0
		for at := d.start[first]; at < d.start[last+1]; at++ {
			groupOf[d.walk[at]] = uint8(group)
			cities += count(d.earlier[at] == 0)
		}
		next[group], way[group] = taken, 1
		if d.falls(rank, pieces, first, last, mirror) {
			next[group], way[group] = taken+cities-1, -1
		}
		taken, first = taken+cities, last+1
	}
	// Most cities are in the same group as the one before, so that group's next rank stays in a register.
	group, r, step := uint8(0), next[0], way[0]
	for _, v := range old.order[:d.n] {
		if groupOf[v] != group {
			next[group], group = r, groupOf[v]
			r, step = next[group], way[group]
		}
		d.order[uint8(r)] = v
		r += step
	}
	d.Spend(3*d.size + 2*d.n)
}

// falls reports whether a group of pieces should reverse its order. It is best entered low and left high, as seen from
// the mean rank of the pieces that tie it together.
func (d *draft) falls(rank *[256]int16, pieces []piece, first, last int, mirror bool) bool {
	opens, closes := first == 0, last == len(pieces)-1
	if opens && closes {
		return mirror
	}
	entry, exit := int(rank[d.walk[d.start[first]]]), int(rank[d.walk[d.start[last+1]-1]])
	rise := exit - entry
	if opens || closes {
		sum, visits := 0, 0
		for at := d.start[first]; at < d.start[last+1]; at++ {
			if first == last || d.tied[d.pieceAt[at]] {
				sum, visits = sum+int(rank[d.walk[at]]), visits+1
			}
		}
		rise = sum - visits*entry
		if opens {
			rise = visits*exit - sum
		}
	}
	if rise == 0 {
		rise = pieces[first].to - pieces[first].from
	}
	return rise < 0 || rise == 0 && d.rng.OneIn(2)
}

// measure works out the cost.
func (d *draft) measure() {
	for r, v := range d.order[:d.n] {
		d.prestige[v], d.climbed[v] = d.value[uint8(r)], d.floors[uint8(r)]
	}
	cost, crossed, u := 0.0, 0.0, d.walk[1]
	for _, v := range d.walk[2 : d.size+1] {
		step := d.prestige[v] - d.prestige[u]
		cost += step * step
		crossed += math.Abs(d.climbed[v] - d.climbed[u])
		u = v
	}
	d.cost, d.crossed = cost, crossed
	d.Spend(d.n + 2*d.size)
}

// settle swaps neighbouring ranks of a measured draft for as long as that gains. Let u, at prestige a, have s steps whose
// other ends' prestiges add up to its pull p; and v, at b, have t steps and pull q. A swap then changes the cost by
//
//	(b - a) × ((s - t)(a + b) - 2(p - q) + 2(b - a) × the steps between u and v).
func (d *draft) settle() {
	var pull, steps [256]float64
	d.prestige[garage] = 0
	for at := 1; at <= d.size; at++ {
		v := d.walk[at]
		pull[v] += d.prestige[d.walk[at-1]] + d.prestige[d.walk[at+1]]
		steps[v] += 2
	}
	steps[d.walk[1]]--
	steps[d.walk[d.size]]--
	changed := false
	for low, high := 0, d.n-2; low <= high; {
		lowest, highest := 2*d.n, -d.n
		for r := low; r <= high; r++ {
			u, v, a, b := d.order[uint8(r)], d.order[uint8(r+1)], d.value[uint8(r)], d.value[uint8(r+1)]
			change := (steps[u]-steps[v])*(a+b) - 2*(pull[u]-pull[v])
			if change > -rounding || change+2*(b-a)*d.stepsBetween(u, v) > -rounding {
				continue
			}
			d.shiftPulls(&pull, u, b-a)
			d.shiftPulls(&pull, v, a-b)
			d.order[uint8(r)], d.order[uint8(r+1)] = v, u
			changed, lowest, highest = true, min(lowest, r), max(highest, r)
			r = max(-1, r-2) // v may go on down
			d.Spend(20)
		}
		d.Spend(3 * (high - low))
		low, high = max(0, lowest-settleReach), min(d.n-2, highest+settleReach)
	}
	d.Spend(100 + 2*d.size)
	if changed {
		d.measure()
	}
}

func (d *draft) stepsBetween(u, v city) (count float64) {
	for at := d.latest[u]; at != 0; at = d.earlier[at] {
		if d.walk[at-1] == v {
			count++
		}
		if d.walk[at+1] == v {
			count++
		}
	}
	return count
}

// shiftPulls tells a city's neighbours in the walk that its prestige has changed.
func (d *draft) shiftPulls(pull *[256]float64, v city, by float64) {
	for at := d.latest[v]; at != 0; at = d.earlier[at] {
		pull[d.walk[at-1]] += by
		pull[d.walk[at+1]] += by
	}
}

// adopt takes a plan over as it is.
func (d *draft) adopt(p *plan) {
	d.spell(&p.walk, []piece{{1, p.size}}, mostVisits)
	d.order, d.key = p.order, p.key
}
