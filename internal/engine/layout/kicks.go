package layout

import (
	"math"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/num"
)

// A kick rearranges a stretch of ranks, lets the nodes that it strained slide, and is then kept or undone
// as a whole.

// kickSize is the number of nodes above which kicks grow rare: a coarser level moves that many at once.
const kickSize = 30

func (s *layout) save(low, high int) {
	copy(s.savedOrder[low:high], s.order[low:high])
	for _, v := range s.order[low:high] {
		s.savedX[v] = s.x[v]
	}
}

// finishKick finishes a kick that has permuted order[low:high].
func (s *layout) finishKick(b anneal.Budget, low, high int, heat float64) {
	s.place(low, high)
	change, limit := 0.0, heat*s.scale[(low+high)/2]*s.rng.Slack()
	for r, v := range s.order[low:high] {
		springs := s.springsOf(v)
		s.Spend(5 + 5*len(springs))
		for _, e := range springs {
			if uint(int(s.node[e.to].rank)-low) < uint(r) {
				continue // counted from its other end
			}
			was, is := math.Abs(s.savedX[v]-s.savedX[e.to]), math.Abs(s.x[v]-s.x[e.to])
			change += float64(e.weight) * (is - was) * (is + was)
			if 4*math.Abs(is-was) > is+was {
				s.wake(min(v, e.to))
				s.wake(max(v, e.to))
			}
		}
	}
	s.low, s.high = low, high
	if s.descend(b, change, limit) < limit {
		s.save(s.low, s.high)
		return
	}
	copy(s.order[s.low:s.high], s.savedOrder[s.low:])
	s.place(s.low, s.high)
}

// kickRun reverses or rotates a run of ranks around v.
func (s *layout) kickRun(b anneal.Budget, v int32, heat float64) {
	size := min(s.nodes(), 3+s.rng.Below(1+s.rng.Below(1+s.rng.Below(kickSize))))
	low := min(max(0, int(s.node[v].rank)-s.rng.Below(size)), s.nodes()-size)
	run := s.order[low : low+size]
	slices.Reverse(run)
	if s.rng.OneIn(2) {
		split := 1 + s.rng.Below(size-1)
		slices.Reverse(run[:split])
		slices.Reverse(run[split:])
	}
	s.finishKick(b, low, low+size, heat)
}

// subtreeRanks sets ranks to those of v's subtree, ascending, and members to the nodes that hold them.
func (s *layout) subtreeRanks(v int32) {
	s.ranks, s.members = s.ranks[:0], s.members[:0]
	for u := v; u < s.end[v]; u++ {
		s.ranks = append(s.ranks, s.node[u].rank)
	}
	slices.Sort(s.ranks)
	for _, r := range s.ranks {
		s.members = append(s.members, s.order[r])
	}
	s.Spend(20 * len(s.ranks))
}

// refill puts the members on the ranks, and repairs what that strains.
func (s *layout) refill(b anneal.Budget, heat float64) {
	for i, r := range s.ranks {
		s.order[r] = s.members[i]
	}
	s.finishKick(b, int(s.ranks[0]), int(s.ranks[len(s.ranks)-1])+1, heat)
}

// kickSubtree mirrors v's subtree in place, or moves it as one block: to the other side of its parent, or
// anywhere within that distance.
func (s *layout) kickSubtree(b anneal.Budget, v int32, heat float64) {
	s.subtreeRanks(v)
	size := len(s.ranks)
	if size > 1 && s.rng.OneIn(4) {
		slices.Reverse(s.members)
		s.refill(b, heat)
		return
	}
	anchor, middle := int(s.node[s.parent(v)].rank), int(s.ranks[size/2])
	target := 2*anchor - middle // the block goes in before the node that now has this rank
	if reach := size + max(anchor-middle, middle-anchor) + 2; s.rng.Below(5) < 2 {
		target = anchor - reach + s.rng.Below(2*reach+1)
	} else if target > anchor {
		target += 1 - s.rng.Below(target-anchor+1)
	} else {
		target += s.rng.Below(anchor - target + 1)
	}
	target = min(max(target, 0), s.nodes())
	if (target > anchor) != (middle > anchor) {
		slices.Reverse(s.members)
	}
	low, high := min(int(s.ranks[0]), target), max(int(s.ranks[size-1])+1, target)
	kicked := s.order[low:low]
	for r := low; r <= high; r++ {
		if r == target {
			kicked = append(kicked, s.members...)
		}
		if r < high && (s.savedOrder[r] < v || s.savedOrder[r] >= s.end[v]) {
			kicked = append(kicked, s.savedOrder[r])
		}
	}
	s.finishKick(b, low, high, heat)
}

// anneal goes over the nodes with kicks, more of them where there is more energy, and cools to zero.
func (s *layout) anneal(b anneal.Budget, heat float64) {
	n := s.nodes()
	subtreeRate := func(v int32) float64 {
		switch size := s.end[v] - v; {
		case v == 0:
			return 0
		case size == 1:
			return runRate
		default:
			return min(1, num.Square(kickSize/float64(size)))
		}
	}
	rate, total := make([]float32, n), 0.0
	for v := range int32(n) {
		rate[v] = float32(math.Sqrt(s.scale[s.node[v].rank]) * (runRate + subtreeRate(v)))
		total += float64(rate[v])
	}
	heat *= math.Sqrt(min(1, b.Left()/float64(n)/hotTimePerNode))
	s.save(0, n)
	for s.Spend(20 * n); !b.Over(); s.choosePath() {
		now := heat * max(0, frozenAt-b.Progress())
		stride := total / (8 + min(float64(n)/2, b.Left()*kicksPerSecond))
		due := stride * s.rng.Float()
		for v := range int32(n) {
			for due += float64(rate[v]); due > stride && !b.Over(); due -= stride {
				if s.rng.Float()*(runRate+subtreeRate(v)) < runRate {
					s.kickRun(b, v, now)
				} else {
					s.kickSubtree(b, v, now)
				}
			}
		}
		s.Spend(2 * n)
	}
}

// graft takes what is good in another order: it sorts stretches of ranks, then subtrees, as the donor has
// them, and keeps each change that gains.
func (s *layout) graft(b anneal.Budget, donor []int32) {
	n := s.nodes()
	wanted := make([]int32, n) // by node: its rank in the donor, mirrored if that agrees better
	agreement := 0
	for r, v := range donor {
		agreement += (2*r - n) * (2*int(s.node[v].rank) - n)
	}
	apart := make([]int32, n+2) // by rank: the nodes that the two orders put on different sides of it
	for r, v := range donor {
		wanted[v] = int32(r)
		if agreement < 0 {
			wanted[v] = int32(n - 1 - r)
		}
		apart[min(wanted[v], s.node[v].rank)+1]++
		apart[max(wanted[v], s.node[v].rank)+1]--
	}
	for r := range n {
		apart[r+1] += apart[r]
	}
	s.save(0, n)
	s.Spend(20 * n)
	adopt := func(mayMirror bool) {
		trend := 0
		for i, v := range s.members {
			trend += (2*i + 1 - len(s.members)) * int(wanted[v])
		}
		compare := func(u, v int32) int { return int(wanted[u] - wanted[v]) }
		if mayMirror && trend < 0 {
			compare = func(u, v int32) int { return int(wanted[v] - wanted[u]) }
		}
		s.Spend(5 * len(s.members))
		if !slices.IsSortedFunc(s.members, compare) {
			slices.SortFunc(s.members, compare)
			s.Spend(30 * len(s.members))
			s.refill(b, 0)
		}
	}
	for size := 4 + s.rng.Below(4); size < min(n, 3000); size *= 2 {
		for low, edge := 0, 1+s.rng.Below(size); low < n && !b.Over(); edge += size {
			cuts := apart[min(edge, n):min(edge+size, n+1)]
			high := min(edge, n) + slices.Index(cuts, slices.Min(cuts))
			s.ranks, s.members = s.ranks[:0], append(s.members[:0], s.order[low:high]...)
			for ; low < high; low++ {
				s.ranks = append(s.ranks, int32(low))
			}
			adopt(false)
		}
	}
	for v := int32(n - 1); v > 0 && !b.Over(); v-- {
		// A subtree that is most of its parent's is tried only now and then, or long chains would cost n².
		size, parent := int(s.end[v]-v), s.parent(v)
		if size >= 6 && size < 20_000 && s.rng.Below(size) <= 2*(int(s.end[parent]-parent)-size) {
			s.subtreeRanks(v)
			adopt(true)
		}
	}
	s.choosePath()
}
