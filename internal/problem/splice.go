package problem

import (
	"slices"

	"taxi/internal/num"
)

// A border is the step after a cut point, with the nights and the cost up to there.
type border struct {
	key    uint64 // of the step, and of the cities and prestiges before it
	visit  int    // the one that it leads to
	nights int
	cost   float64
}

// Splice cuts two answers at the borders that they share, and takes the better of each two parts. It takes O(n).
// The result is no worse than either.
func Splice(a, b Answer) Answer {
	if b.Less(a.Score) {
		a, b = b, a
	}
	aWalk, bWalk, shared := a.Uphill(), b.Uphill(), map[uint64]border{}
	for _, at := range borders(bWalk, b.Prestige) {
		shared[at.key] = at
	}
	var walk []int32
	var aFrom, bFrom border
	prestige, dayPrice := slices.Clone(a.Prestige), float64(a.Cost)/float64(a.Days)
	for _, aTo := range borders(aWalk, a.Prestige) {
		bTo := shared[aTo.key]
		if bTo.visit <= bFrom.visit {
			continue
		}
		part := aWalk[aFrom.visit:aTo.visit]
		if bTo.cost-bFrom.cost-aTo.cost+aFrom.cost < dayPrice*float64(aTo.nights-aFrom.nights-bTo.nights+bFrom.nights) {
			part = bWalk[bFrom.visit:bTo.visit]
			for _, v := range part {
				prestige[v] = b.Prestige[v]
			}
		}
		walk, aFrom, bFrom = append(walk, part...), aTo, bTo
	}
	if child := NewAnswer(walk, prestige); child.Less(a.Score) {
		return child
	}
	return a
}

// borders lists the borders of a walk, and last its end.
func borders(walk, prestige []int32) (all []border) {
	n := len(prestige)
	cut, starts, seen := CutPoints(walk, n), DayStarts(walk, n)[1:], make([]bool, n)
	var at border
	var behind uint64
	for i, v := range walk {
		if at.nights < len(starts) && int(starts[at.nights]) == i {
			at.nights++
		}
		if !seen[v] {
			seen[v] = true
			behind += num.Scramble(uint64(v)) + num.Scramble(^uint64(prestige[v]))
		}
		at.visit, at.key = i+1, behind
		if i+1 < len(walk) {
			u := walk[i+1]
			at.cost += num.Square(float64(prestige[u] - prestige[v]))
			at.key += num.Scramble(num.Scramble(uint64(v)<<32|uint64(u)) + uint64(prestige[v])<<32 + uint64(prestige[u]))
		}
		if cut[i] {
			all = append(all, at)
		}
	}
	return all
}
