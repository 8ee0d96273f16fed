package joint

import (
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/num"
	"taxi/internal/problem"
)

// Where the values thin out, as at both ends of a bell curve, a dozen ranks can hold most of the cost. A walk that crosses those
// gaps once, not once for each sweep, may score a third as much. Such a walk is a rare find, and a pass through all windows
// gives it one short try. So the dear windows get a search of their own, in many rounds.

// A dearWindow is a range of ranks, with the cost that it has above the least.
type dearWindow struct {
	from, to int
	excess   float64
}

// MendDearWindows anneals the few windows that hold much of an answer's excess cost, until that stops gaining.
func MendDearWindows(in *problem.Instance, best problem.Answer, b anneal.Budget, rng *anneal.Random, parts Parts) problem.Answer {
	n := in.Cities()
	for idle := 0; idle < idleDearPasses && !b.Over(); idle++ {
		order := best.Order()
		windows := dearWindows(best, order, min(n, int(rng.Between(leastDearWindow, mostDearWindow))))
		b.Spend(150*n + 10*len(best.Walk))
		if len(windows) == 0 {
			break
		}
		windowOf, excess := make([]int, n), 0.0 // window 0 holds all other cities
		for i, dear := range windows {
			excess += dear.excess
			for _, city := range order[dear.from:dear.to] {
				windowOf[city] = i + 1
			}
		}
		w := newWindowPass(in, best, windowOf, len(windows)+1, b.Clock, rng, parts)
		if w.isCrowded(1) { // the dearest holds a hub
			break
		}
		seconds := min(b.Left(), dearPassTime+dearPassTimePerCity*float64(n))
		for i, dear := range windows {
			w.anneal(i+1, order[dear.from:dear.to], b.Clock, func(s *stretch) { w.reheat(s, b.Next(seconds*dear.excess/excess)) })
		}
		if got := w.answer(); got.Less(best.Score) {
			if got.Product() < (1-leastDearGain)*best.Product() {
				idle = -1
			}
			best = got
		}
	}
	return best
}

// reheat anneals a window again and again, for lengths and from heats that vary by chance.
func (w *windowPass) reheat(s *stretch, b anneal.Budget) {
	for !b.Over() {
		s.improve(b.Next(w.rng.Between(roundTime, longestDearRound)), &w.days, &w.cost, w.rng.Between(coolDearRound, hotDearRound))
	}
}

// dearWindows returns windows of one size that do not overlap, and each hold far more than their share of the cost.
func dearWindows(a problem.Answer, order []int32, size int) (windows []dearWindow) {
	excess := excessByRank(a, order)
	least := float64(a.Cost) * max(leastDearShare, dearRatio*float64(size)/float64(len(order)))
	for {
		best, sum := dearWindow{excess: least}, 0.0
		for r, x := range excess {
			if sum += x; r >= size {
				sum -= excess[r-size]
			}
			if next := (dearWindow{r + 1 - size, r + 1, sum}); sum > best.excess && next.from >= 0 && !slices.ContainsFunc(windows, next.overlaps) {
				best = next
			}
		}
		if best.to == 0 {
			return windows
		}
		windows = append(windows, best)
	}
}

func (d dearWindow) overlaps(other dearWindow) bool { return d.from < other.to && other.from < d.to }

// excessByRank charges each rank half the cost of its steps, less half the squares of the gaps beside it.
func excessByRank(a problem.Answer, order []int32) []float64 {
	byCity, byRank := make([]float64, len(order)), make([]float64, len(order))
	charge := func(drive []int32, share float64) {
		for i, v := range drive[1:] {
			cost := share * num.Square(float64(a.Prestige[v]-a.Prestige[drive[i]]))
			byCity[v] += cost
			byCity[drive[i]] += cost
		}
	}
	charge(a.Walk, 1./2)
	charge(order, -1./2)
	for r, city := range order {
		byRank[r] = byCity[city]
	}
	return byRank
}
