package paths

import (
	"slices"

	"taxi/internal/graph"
	"taxi/internal/linked"
)

// A triangle is three nodes with at most one other road each. A path can enter it at any corner and leave it at any
// other, so it shrinks to its first corner. That may make new triangles, and takes apart whole nests of cuts by three
// roads, whose rings are the hardest to merge.
type triangle struct {
	corners [3]int32
	outside [3]int32 // where each one's other road leads, or none
}

// A network is a map in which a try is made, with its nodes numbered from firstNode.
type network struct {
	graph.Graph
	names     []int32 // by node: its number before the triangles shrank
	triangles []triangle
}

// shrink returns a map with no triangles left, in about O(m).
func shrink(g *graph.Graph) network {
	var shrunk network
	owner, near := graph.NewSets(g.Cities()), make([][3]int32, g.Cities())
	small := func(v int32) bool { return v != none && g.Degree(v) <= 3 }
	for v := range near {
		copy(near[v][:], g.Near(int32(v)))
	}
	// other returns the neighbour of v that is neither a nor b, and whether both of those are neighbours.
	other := func(v, a, b int32) (rest int32, both bool) {
		for i := range near[v] {
			u := owner.Find(near[v][i])
			near[v][i] = u
			if u != a && u != b {
				rest = u
			}
		}
		return rest, slices.Contains(near[v][:], a) && slices.Contains(near[v][:], b)
	}
	for a := int32(firstNode); int(a) < g.Cities(); a++ {
		for i := 0; i < 3 && small(a) && owner[a] == a; i++ {
			b, c := owner.Find(near[a][i]), owner.Find(near[a][(i+1)%3])
			if !small(b) || !small(c) || b == c {
				continue
			}
			if beyondB, closed := other(b, a, c); closed {
				beyondA, _ := other(a, b, c)
				beyondC, _ := other(c, a, b)
				near[a], owner[b], owner[c], i = [3]int32{beyondA, beyondB, beyondC}, a, a, -1
				shrunk.triangles = append(shrunk.triangles, triangle{[3]int32{a, b, c}, near[a]})
			}
		}
	}
	number := make([]int32, g.Cities())
	for v, top := range owner {
		if int(top) == v {
			number[v], shrunk.names = int32(len(shrunk.names)), append(shrunk.names, top)
		}
	}
	shrunk.Graph = *g
	if len(shrunk.triangles) > 0 {
		var roads []graph.Road
		for v := range int32(g.Cities()) {
			for _, u := range g.Near(v) {
				if u < v {
					roads = append(roads, graph.Road{A: number[owner.Find(u)], B: number[owner.Find(v)]})
				}
			}
		}
		shrunk.Graph = graph.New(len(shrunk.names), roads)
	}
	return shrunk
}

// expand turns a path through the network into one through the map that it was made from.
func (w *network) expand(path []int32) []int32 {
	if len(w.triangles) == 0 {
		return path
	}
	links := make(linked.Rings, len(w.names)+2*len(w.triangles))
	for i, v := range path[1:] {
		links.Join(w.names[path[i]], w.names[v])
	}
	for i := len(w.triangles) - 1; i >= 0; i-- {
		t := w.triangles[i]
		sides := links[t.corners[0]]
		links[t.corners[0]] = [2]int32{}
		for side, v := range sides { // its corner goes first or last
			if k, end := slices.Index(t.outside[:], v), 2*side; v != none {
				links.Replace(v, w.triangles[i].corners[0], t.corners[k])
				links.Replace(t.corners[k], none, v)
				t.corners[k], t.corners[end] = t.corners[end], t.corners[k]
				t.outside[k], t.outside[end] = t.outside[end], t.outside[k]
			}
		}
		links.Join(t.corners[0], t.corners[1])
		links.Join(t.corners[1], t.corners[2])
	}
	start := int32(firstNode)
	for !links.Loose(start) {
		start++
	}
	return links.Onward(nil, start)
}
