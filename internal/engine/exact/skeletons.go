package exact

import (
	"math/bits"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/graph"
)

// Listing the skeletons is given up after this much work. A map that needs more has too many to rule out.
const skeletonWork = 40_000_000

// A skeletonLister lists traffics such that every walk covers one of them.
//
// If days do not count, a traffic belongs to a walk whenever it connects the map and at most two
// cities have an odd degree (Euler). Shed steps while that holds, and a skeleton remains: two ends
// of degree 1, some roads driven once, and just enough roads driven twice to join up the rest.
type skeletonLister struct {
	*prover
	allowance anneal.Budget
	lastRoad  [MostCities]int
	traffic   traffic
	bySteps   [mostRoads + 2*MostCities][]traffic
}

// cityParts gives for each city the set that the roads chosen so far join it to.
type cityParts [MostCities]citySet

func (parts cityParts) joined(r graph.Road) cityParts {
	union := parts[r.A] | parts[r.B]
	for s := union; s != 0; s &= s - 1 {
		parts[firstCity(s)] = union
	}
	return parts
}

// skeletons returns the map's skeletons, shortest first, or false if there are too many.
func (p *prover) skeletons() (all []traffic, complete bool) {
	l := skeletonLister{prover: p, allowance: p.b.Next(skeletonWork * anneal.SecondsPerWork)}
	var parts cityParts
	for i, r := range p.roads {
		l.lastRoad[r.A], l.lastRoad[r.B] = i, i
		parts[r.A], parts[r.B] = 1<<r.A, 1<<r.B
	}
	l.single(0, parts, 0, 0, 0)
	if l.allowance.Over() {
		return nil, false
	}
	return slices.Concat(l.bySteps[:]...), true
}

// single chooses the roads driven once, from the i-th on. Those chosen so far meet the cities of odd
// an odd number of times and those of busy more than once. The cities of closed have no roads left.
func (l *skeletonLister) single(i int, parts cityParts, odd, busy, closed citySet) {
	l.b.Spend(30)
	ends := odd & closed
	if ends&busy != 0 || bits.OnesCount32(ends) > 2 || l.allowance.Over() {
		return
	}
	if i == len(l.roads) {
		if ends != 0 {
			l.double(0, parts, ends)
		}
		return
	}
	r := l.roads[i]
	for _, v := range [...]int32{r.A, r.B} {
		if l.lastRoad[v] == i {
			closed |= 1 << v
		}
	}
	pair := citySet(1<<r.A | 1<<r.B)
	l.traffic.add(i, 1)
	l.single(i+1, parts.joined(r), odd^pair, busy|odd&pair, closed)
	l.traffic.add(i, -1)
	l.single(i+1, parts, odd, busy, closed)
}

// double joins up the parts with roads driven twice, from the i-th on, that keep clear of the ends.
func (l *skeletonLister) double(i int, parts cityParts, ends citySet) {
	if parts[0] == l.everyCity {
		l.b.Spend(200)
		steps := 0
		for i := range l.roads {
			steps += int(l.traffic.on(i))
		}
		l.bySteps[steps] = append(l.bySteps[steps], l.traffic)
		return
	}
	for ; i < len(l.roads) && !l.allowance.Over(); i++ {
		l.b.Spend(20)
		r := l.roads[i]
		if parts[r.A] == parts[r.B] || ends&(1<<r.A|1<<r.B) != 0 {
			continue
		}
		l.traffic.add(i, 2)
		l.double(i+1, parts.joined(r), ends)
		l.traffic.add(i, -2)
		if l.stranded(parts[r.A], i) || l.stranded(parts[r.B], i) {
			return
		}
	}
}

// stranded reports whether no road after the i-th leaves a part.
func (l *skeletonLister) stranded(part citySet, i int) bool {
	for _, r := range l.roads[i+1:] {
		if part>>r.A&1 != part>>r.B&1 {
			return false
		}
	}
	return true
}

// tour returns a walk that has a skeleton's traffic (Hierholzer, 1873).
func (p *prover) tour(t traffic) (walk []int32) {
	p.b.Spend(1000)
	var odd citySet
	for i, r := range p.roads {
		odd ^= citySet(t.on(i)%2) * (1<<r.A | 1<<r.B)
	}
	var drive func(v int32)
	drive = func(v int32) {
		for _, u := range p.search.Near(v) {
			if i := p.roadIndex[v][u]; t.on(i) > 0 {
				t.add(i, -1)
				drive(u)
			}
		}
		walk = append(walk, v)
	}
	drive(firstCity(odd))
	return walk
}
