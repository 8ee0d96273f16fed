package router

import (
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/bushes"
	"taxi/internal/graph"
)

// A bush sums up the trees that hang from one city.
type bush struct {
	cities int64
	depths int64 // the sum of their distances from that city
}

func (b bush) plus(c bush) bush { return bush{b.cities + c.cities, b.depths + c.depths} }

func (b bush) minus(c bush) bush { return bush{b.cities - c.cities, b.depths - c.depths} }

// below returns the bush together with a chain of cities that it hangs from, as seen from above the chain.
func (b bush) below(chain int32) bush {
	k := int64(chain)
	return bush{b.cities + k, b.depths + k*b.cities + k*(k+1)/2}
}

func (b bush) width() float64 { return bushes.Width(float64(b.cities), float64(b.depths)) }

func (b bush) load() float64 {
	if b.cities == 0 {
		return 0
	}
	return bushes.Load(float64(b.cities), float64(b.depths))
}

// fan is the further load of a node with many children, which a deep path beside them would hide from width. They
// crowd around it, and their own children crowd beyond them.
func (x *treeNode) fan() float64 {
	if x.children <= freeChildren {
		return 0
	}
	k := float64(x.children - freeChildren)
	beyond := min(float64(x.cities)-k, mostBeyond*k)
	return fanLoad*k*k*k + beyondLoad*beyond*beyond*beyond
}

// A forest holds the nodes that are on no ring. They hang in trees from those that are, and the walk drives
// down each tree and back. A change takes time in proportion to its depth.
type forest struct {
	*anneal.Clock
	nodes   []treeNode
	hanging []int32 // the nodes with a parent, in any order
	load    float64 // of all the bushes on rings
	tips    int     // hanging nodes with nothing below them: each costs a day
	path    []int32 // scratch for reroot
}

type treeNode struct {
	bush
	parent   int32
	children int32
	length   int32 // cities in the node itself
	slot     int32 // in hanging
}

func newForest(c *core, clock *anneal.Clock) forest {
	f := forest{Clock: clock, nodes: make([]treeNode, c.Cities())}
	for v, b := range c.pendants {
		f.nodes[v] = treeNode{bush: b, length: int32(len(c.chains[v]))}
		if b.cities > 0 {
			f.nodes[v].children = int32(c.full.Degree(c.chains[v][0]) - c.Degree(int32(v)))
		}
		f.load += f.nodes[v].fan() + b.load()
	}
	return f
}

func (f *forest) hangs(v int32) bool { return f.nodes[v].parent != none }

// top returns the node on a ring that v hangs from, or v itself.
func (f *forest) top(v int32) int32 {
	for ; f.hangs(v); v = f.nodes[v].parent {
		f.Spend(3)
	}
	return v
}

// hang puts v, with all below it, under a parent from another tree.
func (f *forest) hang(v, parent int32) {
	x := &f.nodes[v]
	x.parent, x.slot = parent, int32(len(f.hanging))
	f.hanging = append(f.hanging, v)
	f.load -= x.load()
	if x.cities == 0 {
		f.tips++
	}
	f.grow(parent, 1, x.below(x.length))
}

// unhang parts v, with all below it, from its parent, which it returns.
func (f *forest) unhang(v int32) int32 {
	x := &f.nodes[v]
	parent, last := x.parent, f.hanging[len(f.hanging)-1]
	f.hanging[x.slot], f.nodes[last].slot = last, x.slot
	f.hanging, x.parent = f.hanging[:len(f.hanging)-1], none
	f.load += x.load()
	if x.cities == 0 {
		f.tips--
	}
	f.grow(parent, -1, bush{}.minus(x.below(x.length)))
	return parent
}

// hangAll hangs each top A under its parent B in O(n), where hanging them one by one could climb a long way for each.
// It takes the forest apart from the top down, and builds it again from the tips up, so that no change has to climb.
func (f *forest) hangAll(joints []graph.Road) {
	if len(joints) == 0 {
		return
	}
	parent, waiting := make([]int32, len(f.nodes)), make([]int32, len(f.nodes)) // waiting: children not yet in the order
	for _, v := range f.hanging {
		parent[v] = f.nodes[v].parent
	}
	for _, j := range joints {
		parent[j.A] = j.B
	}
	for _, p := range parent {
		waiting[p]++
	}
	var tipsFirst []int32
	for tip := range int32(len(parent)) {
		for v := tip; waiting[v] == 0 && parent[v] != none; v = parent[v] {
			tipsFirst = append(tipsFirst, v)
			waiting[v]--
			waiting[parent[v]]--
		}
	}
	for i := len(tipsFirst) - 1; i >= 0; i-- {
		if f.hangs(tipsFirst[i]) {
			f.unhang(tipsFirst[i])
		}
	}
	for _, v := range tipsFirst {
		f.hang(v, parent[v])
	}
	f.Spend(10 * len(parent))
}

// grow adds a change to the bushes of v and its ancestors.
func (f *forest) grow(v, children int32, change bush) {
	x := &f.nodes[v]
	if x.parent != none && x.cities == 0 {
		f.tips--
	} else if x.parent != none && x.cities+change.cities == 0 {
		f.tips++
	}
	for f.Spend(12); ; x = &f.nodes[x.parent] {
		f.Spend(3)
		before := x.fan()
		x.bush, x.children, children = x.plus(change), x.children+children, 0
		f.load += x.fan() - before
		if x.parent == none {
			f.load += x.load() - x.minus(change).load()
			return
		}
		change.depths += int64(x.length) * change.cities
	}
}

// reroot makes v the top of its tree, which must be on no ring.
func (f *forest) reroot(v int32) {
	path := f.path[:0]
	for ; v != none; v = f.nodes[v].parent {
		path = append(path, v)
	}
	slices.Reverse(path)
	for _, u := range path[1:] {
		f.unhang(u)
	}
	for i, u := range path[1:] {
		f.hang(path[i], u)
	}
	f.path = path
}
