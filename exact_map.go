package main

import "math/bits"

// A citySet has one bit for each city of a small map.
type citySet = uint32

// A smallMap is a map within exactCities and exactRoads, with its roads numbered.
type smallMap struct {
	everyCity citySet
	near      [exactCities]citySet
	roads     []road
	roadIndex [exactCities][exactCities]int
}

func newSmallMap(g *graph) *smallMap {
	m := &smallMap{everyCity: 1<<g.cities() - 1}
	// Neighbouring roads get close numbers, which lets the listing of skeletons fail early.
	var listed citySet
	for _, v := range visitingOrder(depthFirstWalk(g), g.cities()) {
		listed |= 1 << v
		for _, u := range g.near(v) {
			m.near[v] |= 1 << u
			if listed>>u&1 == 0 {
				m.roadIndex[u][v], m.roadIndex[v][u] = len(m.roads), len(m.roads)
				m.roads = append(m.roads, road{u, v})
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
type traffic [exactRoads / 16]uint64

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
