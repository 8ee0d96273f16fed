package router

import (
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/linked"
	"taxi/internal/problem"
)

// A route is a spanning tree of the core: one long backbone, with as little as possible hanging from it.
// It knows its score only by a model: see bush.load and model.
//
// Every node is either on a ring or hangs in the forest. The backbone is the ring through the garage; other rings
// exist only until they are merged into it.
type route struct {
	*core
	sequence
	forest
	rng *anneal.Random

	baseLoad  float64 // the least possible cost, in units of load
	relief    float64 // by how many times the load is expected to shrink, once the bushes are moved to small gaps
	dayPrice  float64 // the load that is as bad as one more day
	tipPrice  float64 // the same, capped so that a moving end can afford a tip for a while
	nodePrice float64 // what it typically costs to leave one node hanging; all heat is in this unit

	shortCycles bool   // most roads lie on one
	town        towns  // nil if the map has none
	home        towns  // the town or block in which each node is covered
	remote      []bool // by block: the backbone does not pass through it, so no worm can get there

	triedAt []int64 // by node: the work at which a worm last stepped toward it
	frozen  []bool  // by node: it is behind the zone, and must keep its links and its bush
	zone    *zone   // nil unless the route is being aligned
}

// newRoute has only its two ends.
func newRoute(c *core, baseLoad float64, clock *anneal.Clock, rng *anneal.Random) *route {
	n := c.Cities()
	r := &route{
		core: c, sequence: sequence{Rings: make(linked.Rings, n), tree: make([]splayNode, n)}, forest: newForest(c, clock),
		rng: rng, baseLoad: baseLoad, relief: 1, remote: make([]bool, n), triedAt: make([]int64, n), frozen: make([]bool, n),
	}
	a, b := c.farEnds(rng)
	r.Join(garage, a)
	r.Join(garage, b)
	r.setPrices()
	r.Spend(50 * len(c.full.To))
	return r
}

// scatterEnds moves the ends of a route that is not yet begun to random nodes, most often with pendant trees.
func (r *route) scatterEnds() {
	r.unpark()
	for tries := 0; r.Loose(garage); tries++ {
		if v := r.anyNode(); r.Unlinked(v) && (tries > 32 || r.pendants[v].cities > 0) {
			r.Join(garage, v)
		}
	}
}

// unpark cuts the garage loose.
func (r *route) unpark() {
	for _, v := range r.Rings[garage] {
		if v != none {
			r.Cut(garage, v)
		}
	}
}

// anyEnd returns an end of the backbone that is free to move.
func (r *route) anyEnd() int32 {
	end := r.Rings[garage][r.rng.Below(2)]
	if end == r.pinned {
		return r.Other(garage, end)
	}
	return end
}

func (r *route) anyNode() int32 { return int32(firstNode + r.rng.Below(r.Cities()-firstNode)) }

// backbone lists the ring through the garage, or its path up to a loose end.
func (r *route) backbone() []int32 { return r.Follow(nil, garage, r.Rings[garage][0]) }

// findRemote marks the blocks in which the backbone has no link.
func (r *route) findRemote() {
	for i := range r.remote {
		r.remote[i] = true
	}
	backbone := r.backbone()
	for i := 2; i < len(backbone); i++ {
		r.remote[r.block(backbone[i-1], backbone[i])] = false
	}
	r.Spend(10 * r.Cities())
}

func (r *route) setPrices() {
	r.dayPrice = (r.baseLoad*r.relief + r.load) / float64(r.days())
	nodeLoad := bush{1, 1}.load() * float64(r.full.Cities()) / float64(r.Cities()-firstNode)
	r.tipPrice = min(r.dayPrice, dearestTip*nodeLoad)
	if r.parts.care != nil && r.relief > 1 && r.dayPrice < affordableDay*nodeLoad {
		r.tipPrice = r.dayPrice // so that an end will hang a long path to save a tip
	}
	r.nodePrice = r.tipPrice + nodeLoad
}

// days counts the leaves of the spanning tree, less one.
func (r *route) days() int {
	days := r.leaves + r.tips + 1
	for _, v := range r.Rings[garage] {
		if r.pendants[v].cities > 0 {
			days--
		}
	}
	return max(1, days)
}

// model estimates the score, in units of load.
func (r *route) model() float64 { return float64(r.days()) * (r.baseLoad + r.netLoad()/r.relief) }

// netLoad is the load, less what the ends save.
func (r *route) netLoad() float64 {
	return r.load - r.endSaving(r.Rings[garage][0]) - r.endSaving(r.Rings[garage][1])
}

// merit is the model made linear, apart from what the ends save. Lower is better.
func (r *route) merit() float64 { return r.load + r.dayPrice*float64(r.tips) }

// energy is the merit as a moving end feels it.
func (r *route) energy() float64 { return r.load + r.tipPrice*float64(r.tips) }

// endSaving is the load saved by ending the walk at v: that of the way back from its deepest pendant city.
func (r *route) endSaving(v int32) float64 {
	b := r.pendants[v]
	if b.cities == 0 {
		return 0
	}
	return min(b.load(), 2*pathLoad*float64(b.depths)/float64(b.cities))
}

// endBonus is the merit of ending the walk at v.
func (r *route) endBonus(v int32) float64 {
	if r.pendants[v].cities == 0 {
		return 0
	}
	return r.dayPrice + r.endSaving(v)
}

// finished reports whether nothing is left to gain: the whole core is on the backbone, which ends at leaves
// if there are any.
func (r *route) finished() bool { return len(r.hanging) == 0 && r.days() <= max(1, r.leaves-1) }

// lopsided reports whether a sizeable part of the core hangs from a single node.
func (r *route) lopsided() bool {
	return slices.ContainsFunc(r.hanging, func(v int32) bool {
		return lopsidedParts*(r.nodes[v].cities-r.pendants[v].cities) > int64(r.full.Cities())
	})
}

// A routeCopy is a route put aside.
type routeCopy struct {
	links   linked.Rings
	tree    []splayNode
	nodes   []treeNode
	hanging []int32
	load    float64
	tips    int
}

func (c *routeCopy) save(r *route) {
	*c = routeCopy{append(c.links[:0], r.Rings...), append(c.tree[:0], r.tree...), append(c.nodes[:0], r.nodes...),
		append(c.hanging[:0], r.hanging...), r.load, r.tips}
	r.Spend(3 * r.Cities())
}

func (c *routeCopy) restore(r *route) {
	copy(r.Rings, c.links)
	copy(r.tree, c.tree)
	copy(r.nodes, c.nodes)
	r.hanging, r.load, r.tips = append(r.hanging[:0], c.hanging...), c.load, c.tips
	r.Spend(3 * r.Cities())
}

// spanningTree returns the route on the full map. The backbone must be the only ring.
func (r *route) spanningTree() graph.Graph {
	roads := append(make([]graph.Road, 0, r.full.Cities()), r.fixed...)
	for v := int32(firstNode); int(v) < r.Cities(); v++ {
		if r.hangs(v) {
			roads = append(roads, r.roadBetween(v, r.nodes[v].parent))
		}
		for _, u := range r.Rings[v] {
			if u > v {
				roads = append(roads, r.roadBetween(v, u))
			}
		}
	}
	r.Spend(100 * r.full.Cities())
	return graph.New(r.full.Cities(), roads)
}

// tour returns the walk of the route between its two farthest leaves, and begins near the given end of the backbone. If
// first is a city, it begins there.
func (r *route) tour(end, first int32) []int32 {
	tree := r.spanningTree()
	farthest := func(from int32) int32 {
		_, order := tree.Distances(from)
		return order[len(order)-1]
	}
	var last int32
	if first == problem.Anywhere {
		last = farthest(r.chains[end][0])
		first = farthest(last)
	} else {
		last = farthest(first)
	}
	walk := graph.TreeTour(&tree, first, last)
	r.Spend(150 * len(walk))
	return walk
}
