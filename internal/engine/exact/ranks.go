package exact

import (
	"math/bits"

	"taxi/internal/anneal"
)

// A ranker finds the assignments that bring a given walk under a cost limit.
//
// A step costs the square of the gaps between ranks that it spans: each gap squared, plus twice the
// product of each pair. Keeping only the pairs of adjacent gaps gives a bound that is exact for
// steps of one or two ranks, and that a dynamic programme over sets of cities can minimise. It fills
// the ranks from the top and drops the sets that pass the limit, which is nearly all 2ⁿ of them.
// A branch and bound with true costs then fills the ranks from the bottom through the sets left.
//
// Both charge every gap at least one step, and the bound charges two unless the gap can be narrow.
// That holds for all extensions of a walk, so an unfinished one can be ruled out in the same way.
type ranker struct {
	*smallMap
	b      anneal.Budget
	cities int
	value  [MostCities + 1]uint64
	gap    [MostCities + 1]uint64 // gap[r] lies just below rank r
	// The sum of the squared gaps below a set of ranks, in two tables: its low half and its high half.
	squares [2][1 << halfRanks]uint64

	steps    [MostCities][MostCities]uint64 // between each pair of cities
	degree   [MostCities]uint64
	partners [MostCities]citySet    // the cities one step away
	narrow   [MostCities]narrowGaps // those that each city may lie above
	// Cities that the walk cannot tell apart, like cities of equal prestige, rank in order of number.
	twinsBelow, twinsAbove [MostCities]citySet

	above []uint64 // by set: 1 + the bound on the gaps from the set up if it holds the top ranks, or 0
	tops  []topSet // the sets that have such a bound, smallest first
	order []int32
	limit uint64
	found func(order []int32) uint64
}

// halfRanks splits the ranks in two, so that tables by set of ranks stay small.
const halfRanks = (MostCities + 1) / 2

// A gap is narrow if just one step crosses it, so that the cities above it are the head of the walk or
// its tail. narrowGaps holds a set of gaps for either case, by the rank above each.
type narrowGaps struct{ head, tail uint32 }

// A topSet is a set of cities, the number of steps that leave it, and the gaps that may yet be narrow.
type topSet struct {
	cities citySet
	cut    uint32
	narrowGaps
}

func newRanker(m *smallMap, values []int32, b anneal.Budget) *ranker {
	n := len(values)
	k := &ranker{smallMap: m, b: b, cities: n, order: make([]int32, n)}
	k.above, k.tops = make([]uint64, 1<<n), make([]topSet, 0, 1<<n)
	for r := 1; r < n; r++ {
		k.value[r] = uint64(values[r] - values[0])
		k.gap[r] = k.value[r] - k.value[r-1]
		for ranks := range 1 << halfRanks {
			k.squares[r/halfRanks][ranks] += uint64(ranks>>(r%halfRanks)&1) * k.gap[r] * k.gap[r]
		}
	}
	return k
}

// search passes found an order of the cities by rank that costs less than limit, takes a lower limit
// from it, and so on. It reports true if no order is left, and false if the budget or a limit of 0
// stopped it.
func (k *ranker) search(walk []int32, limit uint64, found func(order []int32) uint64) bool {
	k.limit, k.found = limit, found
	k.findNarrowGaps(walk)
	k.load(walk)
	k.boundFromTop()
	k.place(k.everyCity, 0, 0, &openSteps{})
	return k.limit > 0 && !k.b.Over()
}

// load counts the walk's steps and finds its twins.
func (k *ranker) load(walk []int32) {
	k.b.Spend(2500)
	clear(k.steps[:])
	clear(k.degree[:])
	clear(k.partners[:])
	for i, v := range walk[1:] {
		u := walk[i]
		k.steps[u][v], k.degree[u], k.partners[u] = k.steps[u][v]+1, k.degree[u]+1, k.partners[u]|1<<v
		k.steps[v][u], k.degree[v], k.partners[v] = k.steps[v][u]+1, k.degree[v]+1, k.partners[v]|1<<u
	}
	for v := range k.cities {
		k.twinsBelow[v], k.twinsAbove[v] = 0, 0
		for u := range v {
			if k.partners[u] == k.partners[v] && k.narrow[u] == k.narrow[v] && k.steps[u] == k.steps[v] {
				k.twinsBelow[v] |= 1 << u
				k.twinsAbove[u] |= 1 << v
			}
		}
	}
}

// findNarrowGaps looks for the places where the walk parts into a head and a tail with no city in
// common. An unfinished walk may also part later, but a tail always hangs together on the map.
func (k *ranker) findNarrowGaps(walk []int32) {
	clear(k.narrow[:])
	var last [MostCities]int
	for i, v := range walk {
		last[v] = i
	}
	rest, headEnd := k.everyCity, 0
	for i, v := range walk {
		rest, headEnd = rest&^(1<<v), max(headEnd, last[v])
		if headEnd > i {
			continue
		}
		for others := rest; others != 0; {
			part := k.reach(others&-others, rest)
			others &^= part
			size := bits.OnesCount32(part)
			if i == len(walk)-1 {
				k.allowTail(part, 1, size)
			} else if part == rest {
				k.allowTail(part, size, size)
			}
		}
	}
}

// allowTail marks the gaps that are narrow if the tail is from least to most of the cities of part.
func (k *ranker) allowTail(part citySet, least, most int) {
	sizes := uint32(1)<<(most-least+1) - 1
	for v := range k.cities {
		if part>>v&1 == 0 {
			k.narrow[v].head |= sizes << least
		} else {
			k.narrow[v].head |= sizes >> 1 << least
			k.narrow[v].tail |= sizes << (k.cities - most)
		}
	}
}

// squaredGaps sums the squares of the gaps below a set of ranks.
func (k *ranker) squaredGaps(ranks uint32) uint64 {
	return k.squares[0][ranks%(1<<halfRanks)] + k.squares[1][ranks>>halfRanks%(1<<halfRanks)]
}

// boundFromTop fills in above for every set that can hold the top ranks within the limit.
func (k *ranker) boundFromTop() {
	for _, top := range k.tops {
		k.above[top.cities] = 0
	}
	k.above[0], k.tops = 1, append(k.tops[:0], topSet{narrowGaps: narrowGaps{1<<k.cities - 1, 1<<k.cities - 1}})
	for i := 0; i < len(k.tops) && !k.b.Over(); i++ {
		top := k.tops[i]
		r := k.cities - 1 - bits.OnesCount32(top.cities) // the rank to fill
		k.b.Spend(30 + 12*r)
		lower := uint32(1)<<max(r, 0) - 1
		floor := k.squaredGaps(lower)
		for rest := k.everyCity &^ top.cities; rest != 0; rest &= rest - 1 {
			v := firstCity(rest)
			if k.twinsAbove[v]&^top.cities != 0 {
				continue
			}
			var landing uint64
			for s := k.partners[v] & top.cities; s != 0; s &= s - 1 {
				landing += k.steps[v][firstCity(s)]
			}
			passing := uint64(top.cut) - landing
			cut := passing + k.degree[v] - landing
			narrow := narrowGaps{top.head & k.narrow[v].head, top.tail & k.narrow[v].tail}
			wide := ^(narrow.head | narrow.tail)
			crossing := max(cut, 1+uint64(wide>>r&1))
			bound := k.above[top.cities] + k.gap[r]*(crossing*k.gap[r]+2*passing*k.gap[r+1])
			if bound+floor+k.squaredGaps(lower&wide) > k.limit {
				continue
			}
			if grown := top.cities | 1<<v; k.above[grown] == 0 {
				k.above[grown], k.tops = bound, append(k.tops, topSet{grown, uint32(cut), narrow})
			} else {
				k.above[grown] = min(k.above[grown], bound)
			}
		}
	}
}

// openSteps counts each unplaced city's steps to placed ones, and sums the values at their far ends.
type openSteps [MostCities]struct{ count, origins uint64 }

// place tries each city of rest at rank r. The cost so far includes the open steps up to rank r-1.
func (k *ranker) place(rest citySet, r int, cost uint64, open *openSteps) {
	if rest == 0 {
		if cost < k.limit {
			k.limit = k.found(k.order)
		}
		return
	}
	k.b.Spend(200)
	if k.above[rest] == 0 {
		return
	}
	// At best, the cities whose open steps have come furthest take the next ranks.
	var lengths [MostCities]uint64
	var cut, length uint64
	waiting := 0
	for s := rest; s != 0; s &= s - 1 {
		if v := firstCity(s); open[v].count > 0 {
			own, i := open[v].count*k.value[r-1]-open[v].origins, waiting
			for ; i > 0 && lengths[i-1] < own; i-- {
				lengths[i] = lengths[i-1]
			}
			lengths[i], waiting, cut, length = own, waiting+1, cut+open[v].count, length+own
		}
	}
	bound := cost + k.above[rest] - 1
	for i, own := range lengths[:waiting] {
		bound += 2 * own * (k.value[r+i] - k.value[r-1])
	}
	cost += k.gap[r] * (max(cut, 1)*k.gap[r] + 2*length)
	for s := rest; s != 0 && bound < k.limit && !k.b.Over(); s &= s - 1 {
		v := firstCity(s)
		left := rest &^ (1 << v)
		if k.above[left] == 0 || k.twinsBelow[v]&rest != 0 || r > 0 && k.gap[r] == 0 && v < k.order[r-1] {
			continue
		}
		k.order[r] = v
		next := *open
		for s := k.partners[v] & left; s != 0; s &= s - 1 {
			u := firstCity(s)
			next[u].count += k.steps[v][u]
			next[u].origins += k.steps[v][u] * k.value[r]
		}
		k.place(left, r+1, cost, &next)
	}
}
