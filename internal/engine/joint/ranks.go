package joint

import (
	"taxi/internal/anneal"
	"taxi/internal/num"
)

// A rankChange records the city that a rank had.
type rankChange struct{ rank, city int32 }

// A cursor is where a piece of the walk puts its next city, and which way it goes from there.
type cursor struct{ at, step int32 }

func (s *stretch) setRank(city, r int32) {
	s.changes = append(s.changes, rankChange{r, s.order[r]})
	s.order[r], s.rank[city], s.prestige[city] = city, r, s.values[r]
}

// restoreRanks undoes the changes.
func (s *stretch) restoreRanks() {
	for i := len(s.changes) - 1; i >= 0; i-- {
		s.order[s.changes[i].rank] = s.changes[i].city
	}
	for _, c := range s.changes {
		city := s.order[c.rank]
		s.rank[city], s.prestige[city] = c.rank, s.values[c.rank]
	}
	s.Spend(2 * len(s.changes))
	s.changes = s.changes[:0]
}

// followWalk deals out again the ranks of the cities that only the proposal's part of the walk visits. The
// proposal is made of pieces of the old walk; the ranks go to them in turn, and keep their order in each.
func (s *stretch) followWalk() {
	low, high, size := int32(firstNode+s.from), int32(firstNode+s.until), int32(firstNode+len(s.walk))
	least, most := int32(len(s.order)), int32(-1)
	cursors, pieceOf := append(s.cursors[:0], cursor{}), s.pieceOf
	takeLater, previous := s.rng.OneIn(2), int32(none)
	for _, v := range s.nodes {
		if step := v - previous; v >= size || previous >= size || step*step != 1 {
			cursors = append(cursors, cursor{0, 1})
		} else {
			cursors[len(cursors)-1].step = step
		}
		previous = v
		city := s.cityOf[v]
		if !s.ranked(city) {
			continue
		}
		last := s.latest[city]
		for last >= size {
			last = s.earlier[last]
		}
		if s.first[city] < low || last >= high || v >= size && !s.Loose(last) {
			continue
		}
		r := s.rank[city]
		if pieceOf[r] == 0 || takeLater {
			cursors[pieceOf[r]].at--
			pieceOf[r] = int32(len(cursors) - 1)
			cursors[pieceOf[r]].at++
			least, most = min(least, r), max(most, r)
		}
	}
	count := int32(0)
	for i := 1; i < len(cursors); i++ {
		c := &cursors[i]
		count += c.at
		if c.step > 0 {
			c.at = count - c.at
		} else {
			c.at = count - 1
		}
	}
	movers, slots := num.Resized(s.movers, int(count)), s.slots[:0]
	r, step := least, int32(1)
	if s.prestige[s.walk[0]] > s.prestige[s.walk[len(s.walk)-1]] {
		r, step = most, -1
	}
	for ; least <= r && r <= most; r += step {
		if piece := pieceOf[r]; piece != 0 {
			c := &cursors[piece]
			movers[c.at], slots, pieceOf[r] = s.order[r], append(slots, r), 0
			c.at += c.step
		}
	}
	for i, city := range movers {
		if s.rank[city] != slots[i] {
			s.setRank(city, slots[i])
		}
	}
	s.cursors, s.movers, s.slots = cursors, movers, slots
	s.Spend(30 + 8*len(s.nodes) + int(max(0, most-least)))
}

// moveCost returns the change in cost if a city alone took another prestige, leaving out its steps to except.
func (s *stretch) moveCost(city, except int32, to float64) float64 {
	both, sum := to+s.prestige[city], 0.0
	for v := s.latest[city]; v != none; v = s.earlier[v] {
		for _, w := range s.Rings[v] {
			if u := s.cityOf[w]; w > garage && u != except {
				sum += both - 2*s.prestige[u]
			}
		}
	}
	s.Spend(3 + 4*int(s.visits[city]))
	return sum * (to - s.prestige[city])
}

// swapCost returns the change in cost if the cities of two ranks traded them.
func (s *stretch) swapCost(q, r int32) float64 {
	u, v := s.order[q], s.order[r]
	return s.moveCost(u, v, s.values[r]) + s.moveCost(v, u, s.values[q])
}

func (s *stretch) swap(q, r int32) {
	u, v := s.order[q], s.order[r]
	s.setRank(u, r)
	s.setRank(v, q)
}

// moveRanks tries a few moves of the ranks alone. Their heat falls to nothing well before the end. It disturbs every rank of a
// long stretch a little, and the sum would hide what the walk's moves have gained.
func (s *stretch) moveRanks(b anneal.Budget) {
	heat := min(s.heat/2, rankHeat*s.typicalSquare) * max(0, 1-b.Progress()/ranksFrozenAt)
	for range rankMoves {
		s.tryRankMove(heat)
	}
}

// tryRankMove swaps two near ranks, slides a city past a few others, or reverses a run of ranks.
func (s *stretch) tryRankMove(heat float64) {
	n := int32(len(s.order))
	city := s.rng.Pick(s.walk)
	if len(s.repeats) > 0 && !s.rng.OneIn(4) {
		city = s.walk[min(max(0, int(s.rng.Pick(s.repeats))-firstNode+s.rng.Below(3)-1), len(s.walk)-1)]
	}
	s.Spend(15)
	q, step := s.rank[city], int32(2*s.rng.Below(2)-1)
	r := q + step*int32(1+s.rng.Below(1+s.rng.Below(1+s.rng.Below(10))))
	if !s.ranked(city) || r < 0 || r >= n {
		return
	}
	s.changes = s.changes[:0]
	change := 0.0
	switch s.rng.Below(4) {
	case 0:
		for ; q+step != r; q += step {
			change += s.swapCost(q, q+step)
			s.swap(q, q+step)
		}
	case 1:
		for ; (r-q)*step > 2; q, r = q+step, r-step {
			change += s.swapCost(q, r)
			s.swap(q, r)
		}
	}
	change += s.swapCost(q, r)
	if change > heat*s.rng.Slack() {
		s.restoreRanks()
		return
	}
	s.swap(q, r)
	s.cost += change
	s.record()
}

// unsettleJoints lists the cities whose ranks the proposal is most likely to have left wrong.
func (s *stretch) unsettleJoints() {
	s.unsettled = s.unsettled[:0]
	s.stamp++
	for i, v := range s.nodes {
		city := s.middle[i]
		plain := s.Rings[v] == [2]int32{v - 1, v + 1} && (s.visits[city] == 1 || len(s.changes) == 0)
		if !plain && s.seenOn[city] != s.stamp {
			s.seenOn[city], s.unsettled = s.stamp, append(s.unsettled, city)
		}
	}
	s.Spend(2 * len(s.nodes))
}

// quench swaps the unsettled cities with those of nearby ranks for as long as that gains, and returns the
// change in cost.
func (s *stretch) quench() (change float64) {
	for i := 0; i < len(s.unsettled); i++ {
		city := s.unsettled[i]
		if !s.ranked(city) {
			continue
		}
		q := s.rank[city]
		for r := max(0, q-quenchReach); r <= q+quenchReach && int(r) < len(s.order); r++ {
			if r == q {
				continue
			}
			if cost := s.swapCost(q, r); cost <= -1 {
				s.unsettled = append(s.unsettled, city, s.order[r])
				s.swap(q, r)
				change += cost
				break
			}
		}
	}
	return change
}
