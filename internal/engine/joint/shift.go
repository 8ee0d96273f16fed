package joint

// A loose end can seldom close a move within one road where most cities have few roads and a hub has many. The moves here
// mend a joint instead: they drop spare visits, or drive through a third city.

// proposeShift lifts a short piece out of the walk, puts it in beside a neighbour, and mends the three joints.
func (s *stretch) proposeShift() bool {
	s.usable = &s.Graph
	first, last := s.anyPiece()
	entry, exit := first, last
	if s.rng.OneIn(2) {
		entry, exit = last, first
	}
	if first < firstNode || s.Degree(s.cityOf[entry]) == 0 {
		return false
	}
	x := s.anyVisit(s.rng.Pick(s.Near(s.cityOf[entry])))
	before, after, y := s.Rings[first][0], s.Rings[last][1], s.Rings[x][s.rng.Bits()&1]
	if first <= x && x <= last || first <= y && y <= last || !s.mayCut(before, first) || !s.mayCut(last, after) || !s.mayCut(x, y) {
		return false
	}
	s.unlink(before, first)
	s.unlink(last, after)
	s.unlink(x, y)
	for _, joint := range [2][2]int32{{before, after}, {exit, y}} {
		s.head, s.tail = joint[0], joint[1]
		if !s.mend() {
			return false
		}
		s.Join(s.head, s.tail)
	}
	s.head, s.tail = x, entry
	return s.mend() && s.close()
}

// anyPiece returns the first and the last node of a piece, often beside a repeated city: one visit, a few, those up to
// where a road would close the gap, or a loop.
func (s *stretch) anyPiece() (first, last int32) {
	end := int32(firstNode + len(s.walk) - 1)
	a := int32(firstNode + s.rng.Below(len(s.walk)))
	if len(s.repeats) > 0 && s.rng.OneIn(2) {
		a = min(max(firstNode, s.rng.Pick(s.repeats)+int32(s.rng.Below(3))-1), end)
	}
	b := a
	switch kind := s.rng.Below(8); {
	case kind < 2:
		b = min(end, a+int32(s.rng.Below(4)))
	case kind < 4 && a > firstNode && s.Degree(s.cityOf[a-1]) > 0:
		b = s.anyVisit(s.rng.Pick(s.Near(s.cityOf[a-1]))) - 1
	case kind == 4:
		b = s.anyVisit(s.cityOf[a])
	}
	return min(a, b), max(a, b)
}

// mend brings the loose ends within one road of each other, and reports whether it could.
func (s *stretch) mend() bool {
	for idle := 0; idle < 2; idle++ {
		if s.trimHead() {
			idle = -1
		}
		s.head, s.tail = s.tail, s.head
	}
	if s.head == s.tail || s.Other(s.head, none) == s.tail {
		return false
	}
	u, v := s.cityOf[s.head], s.cityOf[s.tail]
	if s.head == garage || s.tail == garage || s.adjacent(u, v) {
		return true
	}
	if u == v {
		return false
	}
	via := s.between(u, v)
	if via < 0 && s.rng.Float() < longBridgeChance {
		u = s.rng.Pick(s.Near(u))
		via = s.between(u, v)
		if via >= 0 {
			s.addVisit(u)
		}
	}
	if via >= 0 {
		s.addVisit(via)
	}
	return via >= 0
}

// trimHead drops the head if its city has another visit, as a rule only if that keeps the ends within one road.
func (s *stretch) trimHead() bool {
	s.Spend(15)
	city, back := s.cityOf[s.head], s.Other(s.head, none)
	if s.head == garage || s.visits[city] < 2 || back <= garage || back == s.tail || !s.mayCut(s.head, back) {
		return false
	}
	goal, u := s.cityOf[s.tail], s.cityOf[back]
	near := s.tail == garage || city == goal || u == goal || s.adjacent(u, goal)
	if !near && (s.rng.Float() > trimChance || s.adjacent(city, goal)) {
		return false
	}
	s.unlink(s.head, back)
	s.visits[city]--
	s.counted, s.head = append(s.counted, ^city), back
	return true
}

// between returns a city with roads to both u and v, most often one near them in prestige, or -1.
func (s *stretch) between(u, v int32) int32 {
	const most = 32 // of a hub's roads
	if s.Degree(u) > s.Degree(v) {
		u, v = v, u
	}
	near, via, least := s.Near(u), int32(-1), 0.0
	if len(near) > most {
		near = near[s.rng.Below(len(near)-most+1):][:most]
	}
	for _, w := range near {
		if !s.adjacent(v, w) {
			continue
		}
		toU, toV := s.prestige[w]-s.prestige[u], s.prestige[w]-s.prestige[v]
		if far := (s.typicalSquare + min(toU*toU, toV*toV)) * s.rng.Float(); via < 0 || far < least {
			via, least = w, far
		}
	}
	s.Spend(5 + 2*len(near))
	return via
}
