package testmaps

import (
	"math"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/problem"
)

const (
	bruteCities = 7
	bruteRoads  = bruteCities * (bruteCities - 1) / 2
)

// Tiny returns a random connected instance of 2 to 7 cities. Most are sparse and many have
// hubs, since the others are done in a day. The values range from all equal to widely spread.
func Tiny(rng *anneal.Random) *problem.Instance {
	n := max(2+rng.Below(bruteCities-1), 2+rng.Below(bruteCities-1))
	name := make([]int32, n)
	for v := range name {
		u := rng.Below(v + 1)
		name[v], name[u] = name[u], int32(v)
	}
	var roads []graph.Road
	hubs := 1 + rng.Below(n)
	for v := 1; v < n; v++ {
		roads = append(roads, graph.Road{A: name[v], B: name[rng.Below(min(v, hubs))]})
	}
	for range rng.Below(1 + rng.Below(2*n)) {
		roads = append(roads, graph.Road{A: rng.Pick(name), B: rng.Pick(name[:min(n, hubs+1)])})
	}
	values := make([]int32, n)
	spread := []int{1, 2, 4, 10, 30, 1000, 200_001}[rng.Below(7)]
	clumped := spread < 1000 && rng.OneIn(3)
	for i := range values {
		values[i] = int32(rng.Below(spread))
		if clumped {
			values[i] += 1000 * int32(rng.Below(3))
		}
	}
	slices.Sort(values)
	return &problem.Instance{Graph: graph.New(n, roads), Values: values}
}

// BruteForce returns the best score of an instance of up to 7 cities, by trying every assignment on
// every walk that bruteWalks lists. It stops once more days cannot pay even at the lowest cost
// conceivable, the sum of the squared gaps between the values.
func BruteForce(in *problem.Instance) problem.Score {
	var floor uint64
	for r := 1; r < len(in.Values); r++ {
		floor += bruteSquare(in.Values[r] - in.Values[r-1])
	}
	best := problem.Score{Days: math.MaxInt32, Cost: math.MaxInt64}
	bruteWalks(&in.Graph, func(days int, drives *bruteDrives) bool {
		prestige := slices.Clone(in.Values)
		var permute func(v int, cost uint64)
		permute = func(v int, cost uint64) {
			if !(problem.Score{Days: days, Cost: cost}).Less(best) {
				return
			}
			if v == len(prestige) {
				best = problem.Score{Days: days, Cost: cost}
			}
			for i := v; i < len(prestige); i++ {
				prestige[v], prestige[i] = prestige[i], prestige[v]
				added := uint64(0)
				for u := range v {
					added += uint64(drives[bruteRoad(u, v)]) * bruteSquare(prestige[u]-prestige[v])
				}
				permute(v+1, cost+added)
				prestige[v], prestige[i] = prestige[i], prestige[v]
			}
		}
		permute(0, 0)
		return problem.Score{Days: days, Cost: floor}.Less(best)
	})
	return best
}

// BruteDays returns the fewest days in which a walk can visit every city of a map of up to 7.
func BruteDays(g *graph.Graph) (fewest int) {
	bruteWalks(g, func(days int, _ *bruteDrives) bool {
		fewest = days
		return false
	})
	return fewest
}

func bruteSquare(d int32) uint64 { return uint64(int64(d) * int64(d)) }

// bruteDrives counts how often a walk has driven between each pair of cities.
type bruteDrives [bruteRoads]uint8

func bruteRoad(u, v int) int { return max(u, v)*(max(u, v)-1)/2 + min(u, v) }

// bruteKeep adds drives to a list, unless one of the list drives no road more often.
func bruteKeep(list *[]bruteDrives, drives *bruteDrives) bool {
next:
	for i := range *list {
		for road, times := range &(*list)[i] {
			if times > drives[road] {
				continue next
			}
		}
		return false
	}
	*list = append(*list, *drives)
	return true
}

// bruteWalks passes visit the walks through every city, fewest days first, until it returns false.
// It extends each evening's walks by every path. It drops a walk only if an earlier one has seen the
// same cities, stands in the same city or is finished too, and drove no road more often.
func bruteWalks(g *graph.Graph, visit func(days int, drives *bruteDrives) bool) {
	type evening struct {
		city, seen int
		drives     bruteDrives
	}
	var kept [bruteCities][1 << bruteCities][]bruteDrives
	var finished []bruteDrives
	var evenings []evening
	for v := range g.Cities() {
		evenings = append(evenings, evening{city: v, seen: 1 << v})
	}
	for days, wanted := 1, true; len(evenings) > 0; days++ {
		var drive func(e evening, today int)
		drive = func(e evening, today int) {
			if e.seen == 1<<g.Cities()-1 {
				wanted = !bruteKeep(&finished, &e.drives) || visit(days, &e.drives)
				return
			}
			if bruteKeep(&kept[e.city][e.seen], &e.drives) {
				evenings = append(evenings, e)
			}
			for _, u := range g.Near(int32(e.city)) {
				if wanted && today>>u&1 == 0 {
					next := evening{int(u), e.seen | 1<<u, e.drives}
					next.drives[bruteRoad(e.city, next.city)]++
					drive(next, today|1<<u)
				}
			}
		}
		yesterday := evenings
		evenings = nil
		for _, e := range yesterday {
			drive(e, 1<<e.city)
			if !wanted {
				return
			}
		}
	}
}
