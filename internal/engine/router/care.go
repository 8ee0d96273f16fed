package router

// Where cycles are short, worms can hardly move a tip far, and a small ring will often not merge. So the days are decided
// while the loose ends close. With care they take their time over that, and keep from closing small rings.

// AddCare lets the start be careful on a large map with short cycles.
func (p *Parts) AddCare() { p.care = (*search).takeCare }

func (s *search) expectsManyDays(st *start) bool {
	return (s.leaves+st.cover.Ends/2)*citiesPerManyDays > s.full.Cities()
}

// takeCare patches the cover, hands its small rings back to the loose ends, and gives those most of the time.
func (s *search) takeCare(st *start) {
	if !s.shortCycles || s.town != nil || s.full.Cities() <= reliefCities {
		return
	}
	distance, order := s.Distances(firstNode)
	length := int(distance[order[len(order)-1]])
	if length < shortestCareful {
		return // hubs bring all nodes close together, so the worms can move any tip
	}
	if length*length < s.Cities()/nodesPerSquaredLength && s.Roads() < sparseRoads*s.Cities() {
		return // it is a tree with short cuts. Care would leave a few large rings with too few roads between them to merge
	}
	// The more that the gaps vary, the cheaper the places that bushes will find.
	s.relief = min(max(1+roundingError, s.baseLoad/float64(s.full.Cities())), mostRelief)
	if length*length > thinAspect*s.Cities() || st.cover.Ends*citiesPerCarefulEnd > s.full.Cities() {
		return // the map is long and thin, or has more loose ends than any care will close; the sweeps need the time
	}
	if s.last.Clock != nil {
		st.merging = s.last // it is slow where cycles are short, and a large ring that is left over costs more than the time
	}
	if s.careful = s.expectsManyDays(st); !s.careful {
		return
	}
	st.patched = st.cover.Patch()
	for _, g := range s.rings() {
		v := s.rng.Pick(g.nodes)
		if len(g.nodes) <= smallRing && g.nodes[0] != garage && !s.Loose(g.nodes[0]) && !s.remote[s.home[v]] {
			s.Cut(v, s.Rings[v][0])
			st.patched++
		}
	}
	st.roamer = newRoamer(s.route)
	st.effort, st.closesRing = carefulEffort, st.justBefore
	st.closing, st.planned = st.most.Share(carefulShare), st.most.Share(carefulPlanShare)
	st.most = st.merging.Next(max(st.most.Left(), carefulPlanShare*st.merging.Left()))
}

// justBefore returns the node before u on the path from a loose end, if u is within a small ring's length of it. To link
// the end to u would close a ring, unless the link to that node is cut.
func (c *roamer) justBefore(u, end int32) int32 {
	from, v := end, c.Other(end, none)
	for steps := 0; steps < smallRing && v > garage; steps++ {
		if v == u {
			return from
		}
		c.Spend(2)
		from, v = v, c.Other(v, from)
	}
	return none
}
