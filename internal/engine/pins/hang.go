package pins

import (
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/forcing"
	"taxi/internal/graph"
)

// A forest tells which cities hang, and from which. The others are the core, all of which the backbone must pass through.
type forest struct {
	*forcing.Roads
	rng         *anneal.Random
	cut         []int32 // arcs that were given up, so that a city hangs
	kids        graph.Forest
	depth       []int32 // by city: of its deepest descendant
	hangs       []bool
	peeled      []int32 // the cities that hang, each before its parent
	first, last int32   // the ends of the backbone

	until     int64   // the work at which it gives up
	coreRoads []int32 // by city: its roads within the core, before any is forced
	isCut     []bool  // by arc
	changed   []bool  // by city: it has lost a road in this round, so its count is out of date
}

// hangBushes finds a core in which the forced roads agree, and leaves those taken. It reports false if it cannot.
//
// Each round peels the map, and requires the cities of the core one by one. A city that fails has its roads cut, so that
// it hangs in the next round. That may leave its neighbours too few, but on a map with room each round has fewer failures.
func hangBushes(roads *forcing.Roads, b anneal.Budget, rng *anneal.Random) (*forest, bool) {
	n := roads.Cities()
	f := &forest{
		Roads: roads, rng: rng, kids: make(graph.Forest, n), depth: make([]int32, n), hangs: make([]bool, n),
		coreRoads: make([]int32, n), isCut: make([]bool, len(roads.To)), changed: make([]bool, n),
	}
	f.until = f.Work + leastHangingWork + hangingWorkPerCity*int64(n)
	for round := 0; round < mostRounds && !b.Over(); round++ {
		core := f.peel()
		if !f.chooseEnds(core) {
			break
		}
		if settled, hopeful := f.requireAll(core, b); settled || !hopeful {
			return f, settled
		}
	}
	return nil, false
}

// peel drops the roads that are cut or in pendant trees, and returns the core in a random order.
func (f *forest) peel() (core []int32) {
	f.Reset()
	for _, arc := range f.cut {
		if f.State[arc] == forcing.Free {
			f.Drop(arc)
		}
	}
	for _, v := range f.peeled {
		f.hangs[v] = false
	}
	clear(f.kids)
	clear(f.depth)
	f.peeled = f.peeled[:0]
	for leaf := range int32(f.Cities()) {
		for v := leaf; f.Left(v) == 1; {
			arc := f.First[v] + int32(slices.Index(f.State[f.First[v]:], forcing.Free))
			parent := f.To[arc]
			f.Drop(arc)
			f.hangs[v], f.peeled = true, append(f.peeled, v)
			f.kids[parent], f.depth[parent] = append(f.kids[parent], v), max(f.depth[parent], f.depth[v]+1)
			v = parent
		}
	}
	for v := range int32(f.Cities()) {
		f.coreRoads[v] = int32(f.Left(v))
		if !f.hangs[v] {
			core = append(core, v)
		}
	}
	f.rng.Shuffle(core)
	f.Spend(20 * f.Cities())
	return core
}

// tips counts the leaves of the tree that the backbone and the bushes make.
func (f *forest) tips() (count int) {
	for _, v := range f.peeled {
		if len(f.kids[v]) == 0 {
			count++
		}
	}
	return count
}

// chooseEnds ends the backbone at the two longest pendant paths, which then cost nothing. It takes a bush with branches only
// for want of those. It reports false if there are not two bushes.
func (f *forest) chooseEnds(core []int32) bool {
	var ends [2]int32
	var worths [2]int
	for _, v := range core {
		worth := int(f.depth[v])
		if f.kids.PathBelow(v) > 0 {
			worth += f.Cities()
		}
		if worth > worths[0] {
			ends, worths = [2]int32{v, ends[0]}, [2]int{worth, worths[0]}
		} else if worth > worths[1] {
			ends[1], worths[1] = v, worth
		}
	}
	f.first, f.last = ends[1], ends[0]
	return worths[1] > 0
}

// requireAll makes the cities of the core inner, and cuts loose those that fail. It reports whether none did, and else whether
// another round is worth trying. A city with a bush hangs at no further day, so those come last, and get the blame.
func (f *forest) requireAll(core []int32, b anneal.Budget) (settled, hopeful bool) {
	failures := 0
	clear(f.changed)
	f.Tie(f.first, f.last)
	f.Require(f.first)
	f.Require(f.last)
	for _, withBush := range [2]bool{false, true} {
		for _, v := range core {
			if len(f.kids[v]) > 0 != withBush {
				continue
			}
			if mark := f.Mark(); !f.Require(v) {
				f.Undo(mark)
				f.cutLoose(v)
				failures++
				if float64(failures) > spareFailures+mostFailures*float64(len(core)) || f.Work > f.until || b.Over() {
					return false, false
				}
			}
		}
	}
	f.Spend(20 * len(core))
	return failures == 0, true
}

// cutLoose cuts roads so that a city hangs from the core.
func (f *forest) cutLoose(v int32) {
	if !f.mayHang(v) {
		return
	}
	path := f.wayToHang(v)
	for i, city := range path[1:] {
		for arc := f.First[city]; arc < f.First[city+1]; arc++ {
			u := f.To[arc]
			if !f.inCore(arc) {
				continue
			}
			f.changed[u], f.changed[city] = true, true
			if u != path[i] && (i+2 == len(path) || u != path[i+2]) {
				back, _ := slices.BinarySearch(f.Near(u), city)
				f.isCut[arc], f.isCut[f.First[u]+int32(back)], f.cut = true, true, append(f.cut, arc)
			}
		}
	}
}

func (f *forest) mayHang(v int32) bool { return !f.changed[v] && v != f.first && v != f.last }

// inCore reports whether an arc from a city of the core leads to another.
func (f *forest) inCore(arc int32) bool { return !f.isCut[arc] && !f.hangs[f.To[arc]] }

// wayToHang returns a path to hang: the city that carries it, then v, and if it can on to a city with a bush. That bush
// has a day already, and the path then needs none of its own.
func (f *forest) wayToHang(v int32) []int32 {
	var carriers []int32
	for arc := f.First[v]; arc < f.First[v+1]; arc++ {
		if f.inCore(arc) {
			carriers = append(carriers, f.To[arc])
		}
	}
	if len(carriers) == 0 {
		return []int32{v} // the cuts have parted the map, and the rounds will not settle
	}
	until := f.Work + wayWork
	for steps := range longestWay {
		for _, carrier := range carriers {
			if path := f.wayToBush(append(make([]int32, 0, steps+2), carrier, v), steps, until); path != nil {
				return path
			}
		}
	}
	return []int32{slices.MinFunc(carriers, func(a, b int32) int { return int(f.coreRoads[a] - f.coreRoads[b]) }), v}
}

// wayToBush extends a path by so many steps to a city with a bush, or returns nil. The path must take along any neighbour
// that it would leave with one road and no bush, since that would be a new tip.
func (f *forest) wayToBush(path []int32, steps int, until int64) []int32 {
	v, before := path[len(path)-1], path[len(path)-2]
	f.Spend(10 + 10*f.Degree(v))
	if !f.mayHang(v) || f.Work > until {
		return nil
	}
	needy := int32(-1)
	for arc := f.First[v]; arc < f.First[v+1]; arc++ {
		if u := f.To[arc]; f.inCore(arc) && u != before && f.coreRoads[u] == 2 && len(f.kids[u]) == 0 {
			if needy >= 0 {
				return nil
			}
			needy = u
		}
	}
	if steps == 0 {
		if needy < 0 && len(f.kids[v]) > 0 {
			return path
		}
		return nil
	}
	for arc := f.First[v]; arc < f.First[v+1]; arc++ {
		if u := f.To[arc]; f.inCore(arc) && (needy < 0 || u == needy) && !slices.Contains(path, u) {
			if found := f.wayToBush(append(path, u), steps-1, until); found != nil {
				return found
			}
		}
	}
	return nil
}
