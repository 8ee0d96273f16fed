package beam

import (
	"slices"

	"taxi/internal/num"
	"taxi/internal/problem"
)

// A dash finishes the beginning of a route greedily, in O(n + m) and a twentieth of the time of the narrowest run. It is the way
// out for a run that has no time left, or that has cut off a large part of the map and had to hang it as one bush.
//
// Unlike a run, it may add cities to bushes that are behind it. That keeps all bushes small, but moves them off their ranks.
type dash struct {
	*Searcher

	// Of the search for the backbone, by city.
	met    []bool
	parent []int32 // or -1
	ways   []int32 // its roads to cities of the core that have not been met
	passed []int32 // its first so many roads lead to cities that have been met

	// Of the bushes, by city.
	root  []int32 // or -1 until it has a place
	size  []int32 // of its bush, if it is a root
	isTip []bool
}

// Dash finishes what there is of the trial, which may be nothing, and breaks up its largest bushes.
func (e *Searcher) Dash() problem.Answer {
	beginning := e.begun
	if len(beginning) == 0 {
		beginning = e.best.route[:1]
	}
	t, _ := e.oriented(nil, e.begunFalls)
	return t.answer(e.Instance, e.dashFrom(beginning))
}

func (e *Searcher) dashFrom(beginning route) route {
	n := e.Cities()
	d := dash{
		Searcher: e, met: make([]bool, n), parent: num.Filled(n, -1), passed: make([]int32, n),
		root: num.Filled(n, -1), size: make([]int32, n), isTip: make([]bool, n),
	}
	d.ways, _ = e.Peel(beginning[0].city)
	for v, ways := range d.ways {
		d.met[v] = ways == 0 // a pendant tree has no choice
	}
	path, hanging := d.follow(beginning)
	backbone, found := d.explore(path)
	for _, v := range backbone {
		d.parent[v], d.root[v] = -1, v
	}
	d.keep(hanging, largestTabled)
	d.keep(found, dashDepth)
	d.hangOthers(backbone)
	e.all.Spend(60 * len(e.To))
	return gather(backbone, d.parent)
}

// meet adds a city to the tree of the search.
func (d *dash) meet(v, parent int32) {
	if d.parent[v] = parent; !d.met[v] {
		d.met[v] = true
		for _, u := range d.Near(v) {
			d.ways[u]--
		}
	}
}

// follow begins the search along a route. It returns the backbone, and the cities of the bushes that are small enough to keep.
func (d *dash) follow(r route) (path, hanging []int32) {
	for at, last := 0, int32(-1); at < len(r); {
		end := r.blockFrom(at + 1)
		d.meet(r[at].city, last)
		last, path = r[at].city, append(path, r[at].city)
		for i := at + 1; i < end && end-at <= largestTabled; i++ {
			d.meet(r[i].city, r[i-int(r[i].up)].city)
			hanging = append(hanging, r[i].city)
		}
		at = end
	}
	return path, hanging
}

// explore goes on depth first from the end of a path. It returns the way to the deepest city, and all that it has found,
// parents first.
func (d *dash) explore(path []int32) (backbone, found []int32) {
	deepest, most := path[len(path)-1], len(path)
	for v, depth := deepest, most; v >= 0; {
		next := d.neediest(v)
		if next < 0 {
			v, depth = d.parent[v], depth-1
			continue
		}
		d.meet(next, v)
		if v, depth, found = next, depth+1, append(found, next); depth > most {
			deepest, most = v, depth
		}
	}
	for v := deepest; v >= 0; v = d.parent[v] {
		backbone = append(backbone, v)
	}
	slices.Reverse(backbone)
	return backbone, found
}

// neediest returns the new neighbour with the fewest ways left, as in Warnsdorff's rule, or -1. The search may come back to a
// hub thousands of times, so it looks at only some of its roads.
func (d *dash) neediest(v int32) int32 {
	near, best := d.Near(v)[d.passed[v]:], int32(-1)
	for len(near) > 0 && d.met[near[0]] {
		near, d.passed[v] = near[1:], d.passed[v]+1
	}
	for _, u := range near[:min(len(near), dashRoads)] {
		if !d.met[u] && (best < 0 || d.ways[u] < d.ways[best]) {
			best = u
		}
	}
	return best
}

// keep lets cities hang where the search has met them, down to a depth. They come parents first.
func (d *dash) keep(cities []int32, deepest int) {
	for _, v := range cities {
		up, depth := d.parent[v], 1
		if d.root[v] >= 0 || d.root[up] < 0 {
			continue
		}
		for u := up; u != d.root[up]; u = d.parent[u] {
			depth++
		}
		if depth <= deepest && d.size[d.root[up]] < largestTabled {
			d.hang(v, up)
		}
	}
}

func (d *dash) hang(v, up int32) {
	d.parent[v], d.root[v], d.isTip[v], d.isTip[up] = up, d.root[up], true, false
	d.size[d.root[v]]++
}

// hangOthers places the cities that are left, the nearest to the backbone first. Each goes to the smallest bush that it has a
// road to, and by preference to a tip, where it costs no day.
func (d *dash) hangOthers(backbone []int32) {
	price := func(u int32) int32 {
		if d.isTip[u] {
			return d.size[d.root[u]] - dashDay
		}
		return d.size[d.root[u]]
	}
	queue, queued := slices.Clone(backbone), make([]bool, d.Cities())
	for _, v := range queue {
		queued[v] = true
	}
	for i := 0; i < len(queue); i++ {
		v, best := queue[i], int32(-1)
		for _, u := range d.Near(v) {
			if d.root[v] < 0 && d.root[u] >= 0 && (best < 0 || price(u) < price(best)) {
				best = u
			}
			if !queued[u] {
				queued[u], queue = true, append(queue, u)
			}
		}
		if best >= 0 {
			d.hang(v, best)
		}
	}
}
