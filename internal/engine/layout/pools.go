package layout

import (
	"math"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/num"
)

// growPool grows as many orders as the level has time for, and breeds them.
func (s *layout) growPool(b anneal.Budget, grow func(k int, b anneal.Budget) candidate) []candidate {
	n, growing := float64(s.nodes()), b
	count := int(min(max(1, b.Left()/(n*poolTimePerNode*min(1, n/smallLevel))), largestPool))
	if count > 1 {
		growing = b.Share(growingShare)
	}
	var pool []candidate
	for k := 0; k == 0 || k < count && !growing.Over(); k++ {
		pool = append(pool, grow(k, growing.Share(1/float64(count-k))))
	}
	return s.breed(b, pool)
}

// breed crosses the orders of a pool, and returns the good and distinct ones, best first.
func (s *layout) breed(b anneal.Budget, pool []candidate) []candidate {
	slices.SortFunc(pool, byEnergy)
	for size := float64(len(pool)); size > 1 && !b.Over(); s.Spend(50) {
		i, j := int(eliteShare*size*num.Square(s.rng.Float())), int(size*math.Pow(s.rng.Float(), donorBias))
		if i != j {
			s.setOrder(pool[i].order)
			s.graft(b, pool[j].order)
			pool[i] = s.candidate()
		}
	}
	slices.SortFunc(pool, byEnergy)
	worst := pool[0].energy * (1 + 12/float64(s.nodes()))
	pool = slices.DeleteFunc(pool, func(c candidate) bool { return c.energy > worst })
	return slices.CompactFunc(pool, func(c, d candidate) bool { return math.Abs(c.energy-d.energy) < twinDistance*(worst-pool[0].energy) })
}
