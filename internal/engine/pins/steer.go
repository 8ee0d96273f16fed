package pins

import (
	"math"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/forcing"
)

// A grower lays the backbone, city by city, and can take it back.
type grower struct {
	*forest
	terrain *terrain
	shapeOf []*shape // by city of the core
	shapes  []*shape

	backbone  []int32
	placed    []bool // by city
	rank      int    // the next one free
	left      int    // bushes to place
	abandoned []bool // by city: its bush is not among those

	horizon int
	spare   float64

	tries     int     // the roads that the current search may still try
	tolerance float64 // how much dearer than cheap a bush may fall in it
	probing   bool    // it is only looking a few ranks beyond its target
	ways      []int64 // a stack of roads to try
	queue     []int32
}

// A mark is a state to go back to.
type mark struct{ log, length int }

func newGrower(f *forest, t *terrain, terms terms) *grower {
	g := &grower{forest: f, terrain: t, shapeOf: t.shapesOf(f), backbone: []int32{f.first}, placed: make([]bool, f.Cities())}
	g.horizon, g.spare = int(terms.horizon*float64(f.Cities())), terms.spare
	g.abandoned = make([]bool, f.Cities())
	g.placed[f.first], g.rank = true, len(f.kids.Preorder(nil, f.first))
	for _, s := range t.shapes {
		s.stall = stall{}
	}
	for v, s := range g.shapeOf {
		if s == nil {
			continue
		}
		if s.left == 0 {
			g.shapes = append(g.shapes, s)
		}
		s.cities, s.left = append(s.cities, int32(v)), s.left+1
		g.left++
	}
	return g
}

func (g *grower) head() int32 { return g.backbone[len(g.backbone)-1] }

// grow places the bushes, and reports whether it has placed all. After a miss it aims at the next cheap rank, and grows
// more tolerant. After many it goes back a few aims, and it gives up once that has long led no further.
func (g *grower) grow(b anneal.Budget) bool {
	n := g.Cities()
	meanSquare := g.terrain.floors[n-1]/float64(n) + 1
	g.tolerance = math.Inf(1)
	g.follow(nil)
	g.abandonTail()
	var marks []mark
	from, pricedAt := 0, -n // the first rank to aim at
	misses, backUps, furthest := 0, 0, 0
	for g.left > 0 {
		from = max(from, g.rank)
		if from+2*steeringRanks > g.horizon {
			g.horizon, pricedAt = g.horizon+(n-g.horizon)/3, -n
		}
		if float64(from+steeringRanks) > lastHorizon*float64(n) || backUps > mostBackUps || b.Over() {
			return false
		}
		if max(from-pricedAt, pricedAt-from) > (g.horizon-from)/repricings {
			g.reprice(from)
			pricedAt = from
		}
		aim, target := g.nextAim(from)
		g.tolerance = 0
		if trouble := max(misses, aim.misses/4); trouble >= patientMisses {
			g.tolerance = meanSquare * math.Exp2(float64(trouble-fairMisses))
		}
		before := g.mark()
		if far := target-g.rank > 2*steeringRanks; far && g.cruise(min(target-steeringRanks, g.rank+longestCruise)) {
			marks, misses = append(marks, before), misses/2
		} else if !far && g.steer(aim, target) {
			marks, misses, aim.misses, from = append(marks, before), 0, 0, 0
		} else if misses++; !far {
			aim.misses, from = aim.misses+1, target+1
		}
		if g.rank > furthest+longestCruise {
			furthest, backUps = g.rank, 0
		}
		if misses > mostMisses {
			backUps++
			kept := max(0, len(marks)-1-backUps%longestBackUp)
			if kept < len(marks) {
				g.undo(marks[kept])
			}
			marks, misses, from = marks[:kept], 0, 0
			g.abandonTail()
		}
	}
	return true
}

// abandonTail gives up the bushes on the taken roads that lead to the last city, since the head can get there only at the end.
func (g *grower) abandonTail() {
	for before, v := g.last, g.takenFrom(g.last, g.last); v >= 0 && !g.placed[v]; before, v = v, g.takenFrom(v, before) {
		if g.shapeOf[v] != nil && !g.abandoned[v] {
			g.count(v, -1)
			g.abandoned[v] = true
		}
	}
}

// takenFrom returns the city to which a taken road leads on from v, other than the one before, or -1.
func (g *grower) takenFrom(v, before int32) int32 {
	for arc := g.First[v]; arc < g.First[v+1]; arc++ {
		if g.State[arc] == forcing.Taken && g.To[arc] != before {
			return g.To[arc]
		}
	}
	return -1
}

// count changes the number of bushes left, for a city that has one.
func (g *grower) count(v int32, change int) {
	if !g.abandoned[v] {
		g.shapeOf[v].left += change
		g.left += change
	}
}

func (g *grower) mark() mark { return mark{g.Mark(), len(g.backbone)} }

func (g *grower) undo(to mark) {
	g.Undo(to.log)
	for _, v := range g.backbone[to.length:] {
		g.placed[v] = false
		g.rank--
		if s := g.shapeOf[v]; s != nil {
			g.rank -= s.size() - 1
			g.count(v, 1)
		}
	}
	g.backbone = g.backbone[:to.length]
}

// cruise goes on to a rank by any way.
func (g *grower) cruise(target int) bool {
	g.tries = leastTries + triesPerRank*(target-g.rank)
	return g.search(nil, target)
}

// steer goes on to a bush of some shape, at a rank or at a cheap one before it.
func (g *grower) steer(aim *shape, target int) bool {
	if aim.distance == nil || aim.left > aim.leftAtSurvey || float64(aim.left) < staleSurvey*float64(aim.leftAtSurvey) {
		g.survey(aim)
	}
	g.tries = leastTries + triesPerRank*(target-g.rank)
	return g.search(aim, target)
}

// search tries the head's roads depth first, and changes nothing if it fails. It begins with the neighbour that has the
// fewest roads, since that is the likeliest to be left without a way through.
func (g *grower) search(aim *shape, target int) bool {
	if aim == nil && g.rank >= target {
		return g.canGoOn(target)
	}
	v, bottom := g.head(), len(g.ways)
	for arc := g.First[v]; arc < g.First[v+1]; arc++ {
		u := g.To[arc]
		if g.State[arc] == forcing.Free && (aim == nil || g.rank+int(aim.distance[u]) <= target) {
			rating := (g.Left(u)+g.Used(u))<<8 + g.rng.Below(1<<8)
			g.ways = append(g.ways, int64(rating)<<32|int64(arc))
		}
	}
	g.Spend(20 + 10*g.Degree(v))
	ways, before, found := g.ways[bottom:], g.mark(), false
	slices.Sort(ways)
	for i := 0; i < len(ways) && g.tries > 0 && !found; i++ {
		g.tries -= 1 + (g.Degree(v)+g.Degree(g.To[int32(ways[i])]))/roadsPerTry
		if g.Take(int32(ways[i])) {
			if cheaply, met := g.follow(aim); cheaply && met {
				found = g.canGoOn(g.rank)
			} else if cheaply {
				found = g.search(aim, target)
			}
		}
		if !found {
			g.undo(before)
		}
	}
	g.ways = g.ways[:bottom]
	return found
}

// canGoOn reports whether the backbone could get a few ranks beyond a target, so that the next search has a chance.
func (g *grower) canGoOn(target int) bool {
	if g.probing {
		return true
	}
	before := g.mark()
	g.probing = true
	can := g.search(nil, max(target, g.rank)+probeRanks)
	g.probing = false
	g.undo(before)
	return can
}

// follow adds the cities to which taken roads lead on from the head. It reports whether each bush on the way has fallen
// cheaply, and whether one had the shape aimed at.
func (g *grower) follow(aim *shape) (cheaply, met bool) {
	for g.Used(g.head()) == 2 {
		next := g.takenFrom(g.head(), g.backbone[max(0, len(g.backbone)-2)])
		if next < 0 || next == g.last {
			break
		}
		size := 1
		if s := g.shapeOf[next]; s != nil {
			if g.terrain.excess(s, g.rank) > s.cheap+g.tolerance {
				return false, false
			}
			size, met = s.size(), met || s == aim
			g.count(next, -1)
		}
		g.backbone, g.placed[next], g.rank = append(g.backbone, next), true, g.rank+size
		g.Spend(20)
	}
	return true, met
}

// survey measures the distances to a shape's bushes that are left, until it has met a part of the map. All cities beyond get
// the next distance. Distances only grow as the backbone does, so old ones are still lower bounds.
func (g *grower) survey(s *shape) {
	const unknown = math.MaxUint8
	s.distance, s.leftAtSurvey = slices.Grow(s.distance[:0], g.Cities())[:g.Cities()], s.left
	for v := range s.distance {
		s.distance[v] = unknown
	}
	queue := g.queue[:0]
	for _, v := range s.cities {
		if !g.placed[v] && !g.abandoned[v] {
			s.distance[v], queue = 0, append(queue, v)
		}
	}
	beyond := uint8(1)
	for i := 0; i < len(queue) && len(queue) < g.Cities()/surveyedPart && beyond < unknown-1; i++ {
		v := queue[i]
		beyond = s.distance[v] + 1
		for arc := g.First[v]; arc < g.First[v+1]; arc++ {
			if u := g.To[arc]; g.State[arc] != forcing.Dropped && s.distance[u] == unknown && !g.placed[u] {
				s.distance[u], queue = beyond, append(queue, u)
			}
		}
	}
	for v, d := range s.distance {
		s.distance[v] = min(d, beyond)
	}
	g.queue = queue
	g.Spend(g.Cities() + 30*len(queue))
}
