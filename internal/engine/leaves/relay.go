package leaves

import (
	"math/bits"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/num"
	"taxi/internal/problem"
)

// A day can pass each hub once. So a hub on its own spends a day on every bush, and a team of k hubs with nearly equal
// prestiges can take turns, and serve k bushes a day. Hubs that lie apart have the shorter steps. Which pays depends on the values.

const hubParts = 4 // a hub of a relay has roads to one in so many cities

// A Relay drives a map that falls into many small pieces without its few hubs.
type Relay struct {
	*problem.Instance
	*anneal.Clock
	hubs   []int32
	links  []hubSet // by city: the hubs that it has a road to
	pieces []piece  // the largest first
}

// A hubSet has one bit for each place in Relay.hubs.
type hubSet uint16

func (s hubSet) has(hub int) bool { return s>>hub&1 != 0 }
func (s hubSet) count() int       { return bits.OnesCount16(uint16(s)) }

// A piece is a component of the map without its hubs.
type piece struct {
	tour   []int32 // depth first, from a neighbour of a hub and back
	cities []int32 // as the tour meets them
	last   int     // the place in the tour of the last of those
}

// A Plan is an answer in which the hubs work in teams.
type Plan struct {
	problem.Answer
	teams []hubSet // by hub
}

// NewRelay takes O(n + m). It returns nil unless the map has a few hubs, and many pieces of which none holds most cities.
func NewRelay(in *problem.Instance, clock *anneal.Clock) *Relay {
	n := in.Cities()
	r := &Relay{Instance: in, Clock: clock}
	for v := range int32(n) {
		if in.Degree(v) >= max(hubVisits, n/hubParts) {
			r.hubs = append(r.hubs, v)
		}
	}
	if clock.Spend(2 * n); len(r.hubs) < 2 || len(r.hubs) > mostApart {
		return nil
	}
	r.links = make([]hubSet, n)
	met := make([]bool, n)
	for i, hub := range r.hubs {
		met[hub] = true
		for _, v := range in.Near(hub) {
			r.links[v] |= 1 << i
		}
	}
	// A tour begins at a city with the most hubs to choose from, and of those at an end of its piece.
	tried := make([]int32, n)
	for _, v := range num.SortedBy(graph.NewSets(n), func(v int32) int32 {
		hubs := r.links[v].count()
		return int32(3*(len(r.hubs)-hubs) + min(2, in.Degree(v)-hubs))
	}) {
		if !met[v] {
			r.pieces = append(r.pieces, r.pieceAt(v, met, tried))
		}
	}
	slices.SortStableFunc(r.pieces, func(p, q piece) int { return len(q.cities) - len(p.cities) })
	if clock.Spend(150*n + 5*len(in.To)); len(r.pieces) < hubVisits || 2*len(r.pieces[0].cities) > n {
		return nil
	}
	return r
}

// pieceAt tours the cities that have not been met, from a root. It counts in tried how many roads of each it has looked down.
func (r *Relay) pieceAt(root int32, met []bool, tried []int32) piece {
	p := piece{cities: []int32{root}}
	met[root] = true
	for stack := []int32{root}; len(stack) > 0; {
		v := stack[len(stack)-1]
		p.tour = append(p.tour, v)
		near := r.Near(v)[tried[v]:]
		at := slices.IndexFunc(near, func(u int32) bool { return !met[u] })
		if at < 0 {
			stack = stack[:len(stack)-1]
			continue
		}
		met[near[at]], tried[v] = true, tried[v]+int32(at)
		stack, p.cities, p.last = append(stack, near[at]), append(p.cities, near[at]), len(p.tour)
	}
	return p
}

// Hubs returns how many there are, which is also the most teams.
func (r *Relay) Hubs() int { return len(r.hubs) }

// Plan puts so many teams at the centres of the values, and gives each piece a run of ranks. It takes O(n + m) for each hub.
func (r *Relay) Plan(teams int) Plan {
	middles := centres(r.Values, teams)
	var ranks []int
	var plan Plan
	for i, size := range r.teamSizes(middles) {
		team := hubSet((1<<size - 1) << len(ranks))
		for range size {
			rank := middles[i] - size/2
			if len(ranks) > 0 {
				rank = max(rank, ranks[len(ranks)-1]+1)
			}
			ranks, plan.teams = append(ranks, min(max(0, rank), r.Cities()-len(r.hubs)+len(ranks))), append(plan.teams, team)
		}
	}
	runs := make([][]int32, len(r.pieces))
	for i, p := range r.pieces {
		runs[i] = p.cities
	}
	plan.Prestige = problem.Assign(r.Values, r.hubs, orderAround(r.Values, r.hubs, ranks, runs)).Prestige
	r.Spend(100 * r.Cities())
	plan.Answer = r.drive(plan, closedTours)
	return plan
}

// teamSizes gives each team a hub, and each further hub to the team where it saves the most days: a team of k with c cities
// takes about c/k.
func (r *Relay) teamSizes(middles []int) []int {
	sizes, cities := make([]int, len(middles)), make([]float64, len(middles))
	for i, low := 0, 0; i < len(middles); i++ {
		high := r.Cities()
		if i+1 < len(middles) {
			high, _ = slices.BinarySearch(r.Values, (r.Values[middles[i]]+r.Values[middles[i+1]])/2+1)
		}
		sizes[i], cities[i], low = 1, float64(high-low), high
	}
	saving := func(i int) float64 { return cities[i] / float64(sizes[i]*(sizes[i]+1)) }
	for range len(r.hubs) - len(middles) {
		best := 0
		for i := range sizes {
			if saving(i) > saving(best) {
				best = i
			}
		}
		sizes[best]++
	}
	return sizes
}

// Redrive drives a plan again for the prestiges that it has now, at several prices of a day, and returns the best answer.
func (r *Relay) Redrive(plan Plan) problem.Answer {
	best := plan.Answer
	for _, share := range []float64{0, 0.3, 1} {
		if got := r.drive(plan, share*float64(plan.Cost)/float64(plan.Days)); got.Less(best.Score) {
			best = got
		}
	}
	return best
}
