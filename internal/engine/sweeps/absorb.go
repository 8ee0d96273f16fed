package sweeps

import (
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/num"
)

// In the beam all strands rise in rank, so two of them never pass a pair of cities in opposite orders. A few tangles can be
// covered in no other way, and others escape a narrow beam. Each leaves an excursion, which may be one day in four.

// An absorber reroutes strands until they pass the cities of an excursion. It takes a short piece out of one strand, and puts
// in the way between its ends that passes the most weight of missed cities. Each city that is still missed then grows heavier,
// so the strands soon give up another for it, and the hole moves about until it closes (Morris's breakout method, AAAI 1993).
type absorber struct {
	*graph.Graph
	*anneal.Clock
	rng        *anneal.Random
	next, prev [][]int32 // by strand and city, or nowhere
	rank       []int32   // by city
	passes     []int32   // by city: the strands through it
	weight     []int32   // by city; 0 if no strand may pass it
	missed     []int32   // of the cities with a weight
	log        []rerouting
	changed    []int32 // the cities of the reroutings that have stayed
	tidying    bool

	way, best []int32 // of the search for a way; both have their ends
	most      float64 // the weight of the best
	steps     int     // that the search may still take
}

// A rerouting replaces a way on a strand by another with the same ends.
type rerouting struct {
	strand   int
	old, new []int32
}

// AddAbsorbing lets strands be rerouted to save excursions.
func (p *Parts) AddAbsorbing() { p.absorb, p.canAbsorb = absorb, canAbsorb }

// canAbsorb tries it on the strands of the best front since a checkpoint, and changes nothing.
func canAbsorb(b *beam, budget anneal.Budget, from checkpoint, rank int) bool {
	steps, best := b.trace(from.rank, rank), b.best()
	first := &from.fronts[steps[0].from]
	strands := strandsOf(first.heads[:b.strands], steps)
	nodes := slices.Concat(strands...)
	var hung []int32
	for v := first.low; v <= best.top; v++ {
		if first.open(v) && !best.open(v) && !slices.Contains(nodes, v) {
			hung = append(hung, v)
		}
	}
	hasBranch, isBare := func(v int32) bool { return b.weight[v] > 1 }, func(strand []int32) bool { return len(strand) < 2 }
	if len(hung) == 0 || 2*len(hung) > longestAbsorbed || slices.ContainsFunc(hung, hasBranch) || slices.ContainsFunc(strands, isBare) {
		return false
	}
	nodes = append(nodes, hung...)
	slices.Sort(nodes)
	nodes = slices.Compact(nodes)
	for _, list := range append(strands, hung) {
		for i, v := range list {
			at, _ := slices.BinarySearch(nodes, v)
			list[i] = int32(at)
		}
	}
	g := b.Induced(nodes, num.Filled(b.Cities(), -1))
	b.Spend(b.Cities()/4 + 200*len(nodes))
	return newAbsorber(&g, graph.NewSets(len(nodes)), strands, b.Clock, b.rng).cover(budget, hung, mostReroutings)
}

// absorb drops the trips that the strands can be made to pass instead, and changes the strands and the order to match. The trips
// are by their bases.
func absorb(j *job, b anneal.Budget, order []int32, strands [][]int32, bases []int32, trips map[int32][]int32) {
	var a *absorber
	for failures := 0; len(bases) > 0 && failures < mostUnabsorbed && !b.Over(); bases = bases[1:] {
		trip := trips[bases[0]]
		if len(trip) > longestAbsorbed || slices.ContainsFunc(trip, func(v int32) bool { return j.Degree(v) == 1 }) {
			continue
		}
		if a == nil {
			a = newAbsorber(&j.Graph, order, strands, b.Clock, j.rng)
		}
		a.centre(trip)
		covered, own := false, b.Share(excursionShare)
		for try := 1; !covered && (try == 1 || try <= absorbingTries && !own.Over()); try++ {
			covered = a.cover(b, trip, try*mostReroutings)
		}
		if covered {
			a.tidy()
			delete(trips, bases[0])
		} else {
			failures++
		}
	}
	if a == nil {
		return
	}
	for i := range strands {
		strands[i] = a.follow(i, strands[i][0], j.Cities())
	}
	copy(order, num.SortedBy(order, func(v int32) int32 { return a.rank[v] }))
	a.settle(order)
}

// settle swaps cities that are next to each other in rank, while that shortens the steps. It spreads out from the reroutings.
func (a *absorber) settle(order []int32) {
	a.setRanks(order)
	for work := mostSettling * len(a.changed); len(a.changed) > 0 && work > 0; work-- {
		v := a.changed[0]
		a.changed = a.changed[1:]
		a.Spend(100)
		for _, r := range [2]int32{a.rank[v] - 1, a.rank[v] + 1} {
			if r < 0 || int(r) == len(order) || a.passes[order[r]] == 0 {
				continue
			}
			u := order[r]
			before := a.squaresAt(u) + a.squaresAt(v)
			a.rank[u], a.rank[v] = a.rank[v], a.rank[u]
			if a.squaresAt(u)+a.squaresAt(v) < before {
				order[a.rank[u]], order[a.rank[v]], a.changed = u, v, append(a.changed, u, v)
				break
			}
			a.rank[u], a.rank[v] = a.rank[v], a.rank[u]
		}
	}
}

func (a *absorber) setRanks(order []int32) {
	for rank, v := range order {
		a.rank[v] = int32(rank)
	}
}

// squaresAt sums the squared steps in rank to a city and from it.
func (a *absorber) squaresAt(v int32) (sum float64) {
	for strand := range a.next {
		for _, u := range [2]int32{a.prev[strand][v], a.next[strand][v]} {
			if u != nowhere {
				sum += num.Square(float64(a.rank[u] - a.rank[v]))
			}
		}
	}
	return sum
}

func newAbsorber(g *graph.Graph, order []int32, strands [][]int32, clock *anneal.Clock, rng *anneal.Random) *absorber {
	n := g.Cities()
	a := &absorber{Graph: g, Clock: clock, rng: rng, rank: make([]int32, n), passes: make([]int32, n), weight: make([]int32, n)}
	a.setRanks(order)
	for i, strand := range strands {
		a.next, a.prev = append(a.next, num.Filled(n, nowhere)), append(a.prev, num.Filled(n, nowhere))
		a.lay(i, strand)
		a.passes[strand[0]]++
		a.passes[strand[len(strand)-1]]++
		for _, v := range strand {
			a.weight[v] = 1
		}
	}
	clock.Spend(20 * n * len(strands))
	return a
}

// centre gives each city that no strand passes the mean rank of its neighbours. The beam ranks it only when it has given it up.
func (a *absorber) centre(cities []int32) {
	for _, v := range cities {
		sum, count := 0, 0
		for _, u := range a.Near(v) {
			if a.passes[u] > 0 {
				sum, count = sum+int(a.rank[u]), count+1
			}
		}
		if a.passes[v] == 0 && count > 0 {
			a.rank[v] = int32(sum / count)
		}
	}
}

// cover reports whether it has led the strands through some cities. If not, they are as they were.
func (a *absorber) cover(b anneal.Budget, cities []int32, mostMoves int) bool {
	a.missed, a.log = a.missed[:0], a.log[:0]
	for _, v := range cities {
		if a.weight[v] == 0 {
			a.weight[v], a.missed = 1, append(a.missed, v)
		}
	}
	for moves := 0; len(a.missed) > 0 && moves < mostMoves && !b.Over(); moves++ {
		a.rerouteNear(a.rng.Pick(a.missed))
		for _, v := range a.missed {
			a.weight[v]++
		}
	}
	if len(a.missed) == 0 {
		return true
	}
	for i := len(a.log) - 1; i >= 0; i-- {
		r := a.log[i]
		a.lift(r.strand, r.new)
		a.lay(r.strand, r.old)
		for _, v := range r.old {
			a.weight[v] = 1
		}
	}
	for _, v := range cities {
		a.weight[v] = min(1, a.passes[v])
	}
	return false
}

// tidy makes the strands cheaper where cover has changed them, and misses no city.
func (a *absorber) tidy() {
	a.tidying = true
	for moves := 0; moves < tidyReroutings && len(a.log) > 0; moves++ {
		a.rerouteNear(a.rng.Pick(a.log[a.rng.Below(len(a.log))].new))
	}
	a.tidying = false
	for _, r := range a.log {
		a.changed = append(a.changed, r.new...)
	}
}

// rerouteNear takes a random piece of a random strand near a city.
func (a *absorber) rerouteNear(v int32) {
	strand := a.rng.Below(len(a.next))
	for hops := 0; hops < longestPiece && !a.isOn(strand, v); hops++ {
		v = a.rng.Pick(a.Near(v))
	}
	length := 2 + a.rng.Below(longestPiece-1)
	for back := a.rng.Below(length); back > 0 && a.prev[strand][v] != nowhere; back-- {
		v = a.prev[strand][v]
	}
	old := a.follow(strand, v, length)
	if a.Spend(100); len(old) < 2 {
		return
	}
	a.lift(strand, old)
	a.missed = append(a.missed, old...)
	a.way, a.best, a.most, a.steps = append(a.way[:0], v), slices.Clone(old), 0, mostWaySteps
	for i, u := range old[1:] {
		a.most += a.gain(old[i], u)
	}
	a.extend(strand, old[len(old)-1], 0)
	a.lay(strand, a.best)
	if !slices.Equal(old, a.best) {
		a.log = append(a.log, rerouting{strand, old, a.best})
	}
	slices.Sort(a.missed)
	a.missed = slices.DeleteFunc(slices.Compact(a.missed), func(u int32) bool { return a.passes[u] > 0 })
}

// extend searches depth first for ways to a city. Chance breaks the ties, and a new way wins one with the old.
func (a *absorber) extend(strand int, to int32, gain float64) {
	v := a.way[len(a.way)-1]
	near := a.Near(v)
	for i, first := 0, a.rng.Below(len(near)); i < len(near) && a.steps > 0; i++ {
		u := near[(first+i)%len(near)]
		a.steps--
		a.Spend(20)
		if u == to {
			if worth := gain + a.gain(v, u) + a.rng.Float(); worth > a.most {
				a.most, a.best = worth, append(append(a.best[:0], a.way...), to)
			}
		} else if len(a.way) < longestWay && a.weight[u] > 0 && !a.isOn(strand, u) && !slices.Contains(a.way, u) {
			a.way = append(a.way, u)
			a.extend(strand, to, gain+a.gain(v, u))
			a.way = a.way[:len(a.way)-1]
		}
	}
}

// gain returns what a step is worth.
func (a *absorber) gain(from, to int32) float64 {
	isMissed := a.passes[to] == 0
	switch square := num.Square(float64(a.rank[from] - a.rank[to])); {
	case a.tidying && isMissed:
		return tidyWeight - square
	case a.tidying:
		return -square
	case isMissed:
		return float64(a.weight[to])
	}
	return 0
}

func (a *absorber) isOn(strand int, v int32) bool {
	return a.next[strand][v] != nowhere || a.prev[strand][v] != nowhere
}

// follow lists the cities of a strand from one on, up to so many.
func (a *absorber) follow(strand int, v int32, most int) (way []int32) {
	for ; v != nowhere && len(way) < most; v = a.next[strand][v] {
		way = append(way, v)
	}
	return way
}

// lay adds a way to a strand, and lift takes one out. Its ends are taken to stay.
func (a *absorber) lay(strand int, way []int32) {
	for i, v := range way[1:] {
		a.next[strand][way[i]], a.prev[strand][v] = v, way[i]
	}
	for _, v := range way[1 : len(way)-1] {
		a.passes[v]++
	}
}

func (a *absorber) lift(strand int, way []int32) {
	for i, v := range way[1:] {
		a.next[strand][way[i]], a.prev[strand][v] = nowhere, nowhere
	}
	for _, v := range way[1 : len(way)-1] {
		a.passes[v]--
	}
}
