package beam

import (
	"slices"

	"taxi/internal/graph"
	"taxi/internal/num"
)

// A part is the piece of the map that one run covers. Its pendant trees are peeled off, and the cities that remain
// are its nodes. Both are numbered from 0 within the part.
type part struct {
	names   []int32  // by city: its number on the map
	parent  []int32  // by city: what it hangs from, or -1 for a node
	depth   []int32  // by city: how far below its node it hangs
	shapes  []*shape // by city: what was peeled off below it
	nodeOf  []int32  // by city: the node that it is, or hangs from
	cityOf  []int32  // by node
	own     []*shape // by node: it with its pendant trees
	keys    []uint64 // by node: of all its cities
	network graph.Graph
}

// newPart cuts the cities of a section out of the map, in time proportional to their roads. The cities at the
// places to keep are not peeled. It borrows local, which must hold -1 for each city of the map.
func newPart(g *graph.Graph, section route, local []int32, c *catalogue, keep ...int32) *part {
	n := len(section)
	p := &part{names: make([]int32, n), parent: num.Filled(n, -1), nodeOf: make([]int32, n), depth: make([]int32, n)}
	for i, s := range section {
		p.names[i] = s.city
	}
	own := g.Induced(p.names, local)
	_, peeled := own.Peel(keep...)
	for _, r := range peeled {
		p.parent[r.A] = r.B
	}
	for v := range int32(n) {
		if p.parent[v] < 0 {
			p.nodeOf[v], p.cityOf = int32(len(p.cityOf)), append(p.cityOf, v)
		}
	}
	p.network = own.Induced(p.cityOf, local)
	p.keys, p.shapes = make([]uint64, len(p.cityOf)), make([]*shape, n)
	trees := gather(p.cityOf, p.parent)
	for i, s := range c.of(trees, nil) {
		v := trees[i].city
		p.shapes[v], p.nodeOf[v] = s, p.nodeOf[trees[i-int(trees[i].up)].city]
		if p.parent[v] >= 0 {
			p.depth[v] = p.depth[p.parent[v]] + 1
		}
		p.keys[p.nodeOf[v]] ^= cityKey(p.names[v])
	}
	for _, city := range p.cityOf {
		p.own = append(p.own, p.shapes[city])
	}
	return p
}

func (p *part) nodes() int32 { return int32(len(p.cityOf)) }

// shape returns a node with its pendant trees.
func (p *part) shape(v int32) *shape { return p.own[v] }

// climb returns the blocks of a backbone that starts at a city and goes up to its node, which is the last of them.
func (p *part) climb(city int32, c *catalogue) []*shape {
	blocks := []*shape{p.shapes[city]}
	for ; p.parent[city] >= 0; city = p.parent[city] {
		kids := slices.Clone(p.shapes[p.parent[city]].kids)
		i := slices.IndexFunc(kids, func(kid *shape) bool { return kid.key == p.shapes[city].key })
		blocks = append(blocks, c.with(slices.Delete(kids, i, i+1)...))
	}
	return blocks
}
