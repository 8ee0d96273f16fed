package exact

import (
	"math/bits"
	"slices"
)

// The walker starts its memory afresh after this many arrivals, which take about 100 bytes each.
const mostArrivals = 100_000

// A walker drives, depth first, every walk of the prover's days that might beat the best.
//
// Among the optimal answers it need only meet one with the fewest steps. Cutting a loop out of a walk
// adds no cost and no day, since a day ended within the loop and can end at the cut instead. So each
// loop of such a walk holds a city that is visited just once, and so do its first and last places.
// Nor does it come to a morning that another walk reaches as early with less traffic.
type walker struct {
	*prover
	pockets    []citySet // disjoint sets with one way in: a day that enters one ends there
	arrivals   map[morning][]arrival
	remembered int
	walk       []int32
	traffic    traffic
	loops      []citySet // the cities within each loop of the walk
	pricing    int64     // the work that the last pricing took
}

// A morning is the first step of a day and the cities seen before it: all that the future depends on.
type morning struct {
	seen     citySet
	from, to int32
}

// An arrival is one way to come to a morning.
type arrival struct {
	traffic traffic
	day     int
}

func newWalker(p *prover) *walker {
	var pockets []citySet
	for gate := range p.search.Cities() {
		others := p.everyCity &^ (1 << gate)
		for rest := others; rest != 0; {
			pocket := p.reach(rest&-rest, others)
			rest &^= pocket
			if pocket != others {
				pockets = append(pockets, pocket)
			}
		}
	}
	slices.SortStableFunc(pockets, func(a, b citySet) int { return bits.OnesCount32(a) - bits.OnesCount32(b) })
	w := &walker{prover: p}
	var taken citySet
	for _, pocket := range pockets {
		if pocket&taken == 0 {
			w.pockets, taken = append(w.pockets, pocket), taken|pocket
		}
	}
	return w
}

// run settles every walk of w.days days, unless the budget ends first.
func (w *walker) run() {
	w.forget()
	for v := range int32(w.search.Cities()) {
		w.walk, w.loops = append(w.walk[:0], v), append(w.loops[:0], 1<<v)
		w.extend(1, 1<<v, 1<<v, 1<<v)
	}
}

// extend tries every way to go on from the given day, knowing which cities the walk has seen, which
// it has seen just once, and which it has seen today.
func (w *walker) extend(day int, seen, once, today citySet) {
	w.b.Spend(100)
	v := w.walk[len(w.walk)-1]
	if seen == w.everyCity {
		if day == w.days {
			w.ruleOut(&w.traffic, w.walk)
		}
		return
	}
	if !w.canFinish(day, v, w.everyCity&^seen, today) {
		return
	}
	// The walk so far is priced once its extensions have taken as much work as a pricing does.
	started, priced := w.b.Work, seen == once
	for _, choices := range [...]citySet{w.near[v] &^ seen, w.near[v] & seen} {
		for ; choices != 0 && !w.b.Over(); choices &= choices - 1 {
			if !priced && w.b.Work-started > w.pricing {
				priced = true
				if w.tooDear() {
					return
				}
			}
			w.step(v, firstCity(choices), day, seen, once, today)
		}
	}
}

// step drives from v to u and goes on from there, if that can lead anywhere new.
func (w *walker) step(v, u int32, day int, seen, once, today citySet) {
	city, loops := citySet(1)<<u, len(w.loops)
	dawn := today&city != 0
	if dawn {
		day, today = day+1, 1<<v
		if day > w.days {
			return
		}
	}
	if seen&city == 0 {
		once |= city
	} else {
		once &^= city
		var loop citySet
		for i := len(w.walk) - 1; w.walk[i] != u; i-- {
			loop |= 1 << w.walk[i]
		}
		if loop&once == 0 || slices.ContainsFunc(w.loops, func(l citySet) bool { return l&once == 0 }) {
			return
		}
		w.loops = append(w.loops, loop)
	}
	w.walk = append(w.walk, u)
	w.traffic.add(w.roadIndex[v][u], 1)
	if !dawn || w.isNew(morning{seen, v, u}, day) {
		w.extend(day, seen|city, once, today|city)
	}
	w.traffic.add(w.roadIndex[v][u], -1)
	w.walk, w.loops = w.walk[:len(w.walk)-1], w.loops[:loops]
}

// canFinish reports false if the days left cannot take the walk from v to all the unseen cities.
// A walk is as good backwards, so it has to end at a city above its first.
func (w *walker) canFinish(day int, v int32, unseen, today citySet) bool {
	if unseen>>w.walk[0] == 0 {
		return false
	}
	spare := w.days - day + 1
	var pending citySet
	for _, pocket := range w.pockets {
		if pocket&^unseen == 0 {
			spare, pending = spare-1, pending|pocket
		}
	}
	if spare < 0 {
		return false
	}
	if day == w.days {
		return unseen&^w.reach(1<<v, ^today) == 0
	}
	return spare > 0 || pending&w.reach(1<<v, ^today) != 0
}

// isNew remembers how the walk came to a morning, unless it is known to be reached as early with no
// more traffic.
func (w *walker) isNew(m morning, day int) bool {
	known := w.arrivals[m]
	w.b.Spend(100 + 4*len(known))
	for i := range known {
		if known[i].day <= day && w.traffic.covers(&known[i].traffic) {
			return false
		}
	}
	w.remembered++
	if w.remembered > mostArrivals {
		w.forget()
		known = nil
	}
	known = slices.DeleteFunc(known, func(a arrival) bool { return day <= a.day && a.traffic.covers(&w.traffic) })
	w.arrivals[m] = append(known, arrival{w.traffic, day})
	return true
}

func (w *walker) forget() { w.arrivals, w.remembered = map[morning][]arrival{}, 0 }

// tooDear reports whether the unfinished walk already meets the limit under every assignment.
func (w *walker) tooDear() bool {
	started := w.b.Work
	dear := w.ranker.search(w.walk, w.limit(), func([]int32) uint64 { return 0 })
	w.pricing = w.b.Work - started
	return dear
}
