package pins

import "slices"

// The ranks up to a horizon are on offer, and each shape asks for a few times as many as it has bushes left. The worst of those
// sets what is cheap for it. A near horizon leaves most of the map whole for the path finder, and a far one has better ranks.

// Terms are what a try may vary.
type terms struct {
	horizon float64 // as a share of the ranks
	spare   float64 // the ranks that a shape asks for, for each bush
}

// A stall is what a try knows of a shape.
type stall struct {
	cities []int32 // of the core, that have it
	left   int     // those not yet placed
	misses int     // aims at it in a row that have failed

	cheap     float64 // the excess up to which a rank is cheap
	widest    float64 // the span beyond which it is not
	nextCheap int     // no rank from scanned up to here is
	scanned   int

	distance     []uint8 // by city: a lower bound on the steps to a bush that is left
	leftAtSurvey int
}

// reprice sets what is cheap for each shape, among the ranks from one to the horizon.
func (g *grower) reprice(from int) {
	var excesses []float64
	for _, s := range g.shapes {
		if s.left == 0 {
			continue
		}
		wanted := float64(s.left + 1)
		if s.size() == 2 { // the larger shapes take its best ranks
			wanted += lostToLarger * float64(g.left)
		}
		count := int(g.spare * wanted)
		excesses, s.scanned, s.nextCheap = excesses[:0], 0, 0
		for _, low := range g.terrain.narrowestRanks(s.size()) {
			g.Spend(2)
			if int(low) < from || int(low) >= g.horizon {
				continue
			}
			excesses, s.widest = append(excesses, g.terrain.excess(s, int(low))), g.terrain.span(s.size(), int(low))
			if len(excesses) > ratedPerWanted*count || len(excesses) > count && s.widest == 0 {
				break
			}
		}
		if len(excesses) > 0 {
			slices.Sort(excesses)
			s.cheap = excesses[min(count, len(excesses)-1)]
			g.Spend(50 * len(excesses))
		}
	}
}

// nextCheapRank returns the first cheap rank for a shape from a given one on, or else the horizon.
func (g *grower) nextCheapRank(s *shape, from int) int {
	if from < s.scanned || from > s.nextCheap {
		s.scanned, s.nextCheap = from, from
		for end := min(g.horizon, g.Cities()-s.size()); !g.isCheap(s, s.nextCheap, end); {
			s.nextCheap++
		}
		g.Spend(2 * (s.nextCheap - from))
	}
	return s.nextCheap
}

func (g *grower) isCheap(s *shape, low, end int) bool {
	return low >= end || g.terrain.span(s.size(), low) <= s.widest && g.terrain.excess(s, low) <= s.cheap
}

// nextAim returns the shape that has a cheap rank soonest, and that rank. A large shape has fewer, so it goes first at a near tie.
func (g *grower) nextAim(from int) (aim *shape, target int) {
	due := 0
	for _, s := range g.shapes {
		if s.left == 0 {
			continue
		}
		soonest := g.rank + firstDistance
		if s.distance != nil {
			soonest = g.rank + int(s.distance[g.head()]) - 1
		}
		low, lead := g.nextCheapRank(s, max(from, soonest)), 0
		if s.size() > 2 {
			lead = largeLead
		}
		if aim == nil || low-lead < due {
			aim, target, due = s, low, low-lead
		}
	}
	g.Spend(10 * len(g.shapes))
	return aim, target
}
