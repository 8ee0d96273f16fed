package exact

import (
	"math/bits"

	"taxi/internal/graph"
	"taxi/internal/problem"
)

// A citySet has one bit for each city of a small map.
type citySet = uint32

// A smallMap is a map within MostCities and mostRoads, with its roads numbered.
type smallMap struct {
	everyCity citySet
	near      [MostCities]citySet
	roads     []graph.Road
	roadIndex [MostCities][MostCities]int
}

func newSmallMap(g *graph.Graph, depthFirst []int32) *smallMap {
	m := &smallMap{everyCity: 1<<g.Cities() - 1}
	// Neighbouring roads get close numbers, which lets the listing of skeletons fail early.
	var listed citySet
	for _, v := range problem.VisitingOrder(depthFirst, g.Cities()) {
		listed |= 1 << v
		for _, u := range g.Near(v) {
			m.near[v] |= 1 << u
			if listed>>u&1 == 0 {
				m.roadIndex[u][v], m.roadIndex[v][u] = len(m.roads), len(m.roads)
				m.roads = append(m.roads, graph.Road{A: u, B: v})
			}
		}
	}
	return m
}

// reach returns the cities that can be reached from the set from without leaving the set within.
func (m *smallMap) reach(from, within citySet) citySet {
	for todo := from; todo != 0; {
		fresh := m.near[firstCity(todo)] & within &^ from
		from |= fresh
		todo = todo&(todo-1) | fresh
	}
	return from
}

// firstCity returns the lowest city of a set that is not empty.
func firstCity(s citySet) int32 { return int32(bits.TrailingZeros32(s)) }

// A traffic counts how often a walk drives each road.
type traffic [mostRoads / 16]uint64

func (t *traffic) on(road int) uint64 { return t[road/16] >> (road % 16 * 4) & 15 }

func (t *traffic) add(road, times int) { t[road/16] += uint64(times) << (road % 16 * 4) }

// covers reports whether t drives every road at least as often as u: no count of t - u borrows.
func (t *traffic) covers(u *traffic) bool {
	for i, a := range t {
		if b := u[i]; a < b || (a^b^(a-b))&0x1111111111111110 != 0 {
			return false
		}
	}
	return true
}
