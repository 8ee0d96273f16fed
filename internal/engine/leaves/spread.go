package leaves

import (
	"cmp"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/num"
	"taxi/internal/problem"
)

const (
	hubVisits    = 64 // how often a walk must visit a city for that to count as a hub
	mostApart    = 16 // hubs that are worth setting apart
	centreRounds = 20
)

// Spread lays a walk out afresh in a few ways, if it has hubs: in the order of its visits, with all hubs in the middle ranks,
// and with each in the middle of its own cluster of values. They only pay once the bushes have moved to their nearest hubs.
func Spread(in *problem.Instance, a problem.Answer, clock *anneal.Clock) (layouts []problem.Answer) {
	visits := countVisits(a.Walk, in.Cities())
	busiest := int(slices.Max(visits))
	if clock.Spend(5 * len(a.Walk)); busiest < hubVisits {
		return nil
	}
	// A city with roads for all the bushes of the busiest hub is one too, although this walk may not use it as such.
	var hubs []int32
	isHub := make([]bool, in.Cities())
	for _, v := range problem.VisitingOrder(a.Walk, in.Cities()) {
		if isHub[v] = visits[v] >= hubVisits || in.Degree(v) >= busiest; isHub[v] {
			hubs = append(hubs, v)
		}
	}
	pieces := piecesBetween(isHub, a.Walk)
	middle := make([]int, len(hubs))
	for i := range middle {
		middle[i] = (in.Cities()-len(hubs))/2 + i
	}
	layouts = append(layouts, in.AssignAlong(a.Walk), problem.Assign(in.Values, a.Walk, orderAround(in.Values, hubs, middle, pieces)))
	if len(hubs) > 1 && len(hubs) <= mostApart {
		layouts = append(layouts, problem.Assign(in.Values, a.Walk, orderAround(in.Values, hubs, centres(in.Values, len(hubs)), pieces)))
	}
	clock.Spend(150 * len(layouts) * len(a.Walk))
	return layouts
}

// piecesBetween cuts a walk at the hubs. It lists each piece's cities as the walk first meets them, the longest piece first.
func piecesBetween(isHub []bool, walk []int32) [][]int32 {
	pieces, placed := [][]int32{nil}, slices.Clone(isHub)
	for _, v := range walk {
		if last := len(pieces) - 1; isHub[v] {
			pieces = append(pieces, nil)
		} else if !placed[v] {
			placed[v], pieces[last] = true, append(pieces[last], v)
		}
	}
	slices.SortStableFunc(pieces, func(p, q []int32) int { return len(q) - len(p) })
	return pieces
}

// centres returns the ranks, ascending and distinct, at the means of so many clusters of sorted values. It is Lloyd's method:
// each value goes to the nearest mean, and each mean moves to the middle of its values.
func centres(values []int32, count int) []int {
	n, sums := len(values), make([]float64, len(values)+1)
	for r, value := range values {
		sums[r+1] = sums[r] + float64(value)
	}
	rankOf := func(value float64) int {
		r, _ := slices.BinarySearch(values, int32(value))
		return r
	}
	means, ranks := make([]float64, count), make([]int, count)
	for i := range means {
		means[i] = float64(values[0]) + float64(values[n-1]-values[0])*(float64(i)+0.5)/float64(count)
	}
	for range centreRounds {
		for i, low := 0, 0; i < count; i++ {
			high := n
			if i+1 < count {
				high = max(low, rankOf((means[i]+means[i+1])/2))
			}
			if high > low {
				means[i] = (sums[high] - sums[low]) / float64(high-low)
			}
			low = high
		}
	}
	for i, least := 0, 0; i < count; i++ {
		ranks[i] = min(max(rankOf(means[i]), least), n-count+i)
		least = ranks[i] + 1
	}
	return ranks
}

// A flank is the free ranks on one side of a hub. It is filled from its far end.
type flank struct{ far, hub int }

func (f flank) room() int { return max(f.far-f.hub, f.hub-f.far) }

// orderAround puts the hubs at given ranks, and gives each piece a run of the others. A bush at a distance d from its hub costs
// about 2d², whatever its size, so the longest piece takes the farthest run that has room for it.
func orderAround(values, hubs []int32, ranks []int, pieces [][]int32) []int32 {
	order, flanks := make([]int32, len(values)), []flank{{0, ranks[0]}}
	for i, r := range ranks {
		order[r] = hubs[i]
		end := len(values) // of the ranks that are nearest to this hub
		if i+1 < len(ranks) {
			above, _ := slices.BinarySearch(values, (values[r]+values[ranks[i+1]])/2+1)
			end = min(max(above, r+1), ranks[i+1])
			flanks = append(flanks, flank{end, ranks[i+1]})
		}
		flanks = append(flanks, flank{end - 1, r})
	}
	distance := func(f flank) float64 { return num.Square(float64(values[f.far] - values[f.hub])) }
	for _, piece := range pieces {
		for len(piece) > 0 {
			flanks = slices.DeleteFunc(flanks, func(f flank) bool { return f.room() == 0 })
			best := &flanks[0]
			for i, f := range flanks {
				if cmp.Or(min(f.room(), len(piece))-min(best.room(), len(piece)), cmp.Compare(distance(f), distance(*best))) > 0 {
					best = &flanks[i]
				}
			}
			// A bush's root comes first in its piece, and must lie nearest to the hub.
			for ; len(piece) > 0 && best.room() > 0; piece = piece[:len(piece)-1] {
				order[best.far] = piece[len(piece)-1]
				best.far += cmp.Compare(best.hub, best.far)
			}
		}
	}
	return order
}
