package beam

import (
	"cmp"
	"math"
	"slices"
)

// An inspector tells the network what beliefs cannot see: that the backbone must be one piece.
type inspector struct {
	*network
	marks   []mark
	stamp   int32 // marks below it are old
	visited []int32
	chain   []int32 // arcs
}

type mark struct {
	time, low int32 // as in Tarjan's search for blocks
	via, next int32 // the arc to its parent in the search, and the next one to try
	pocket    bool
}

// renew makes all marks old.
func (in *inspector) renew() {
	in.stamp += int32(len(in.visited)) + 1
	in.visited = in.visited[:0]
	if in.stamp > math.MaxInt32/2 {
		clear(in.marks)
		in.stamp = 1
	}
}

func (in *inspector) seen(v int32) bool { return in.marks[v].time >= in.stamp }

func (in *inspector) visit(v, via int32) {
	time := in.stamp + int32(len(in.visited))
	in.marks[v], in.visited = mark{time: time, low: time, via: via, next: in.sites[v].first}, append(in.visited, v)
}

// cutRing looks for a ring among the roads that have become firm. It cuts the weakest road of the first that it finds,
// and reports whether there was one.
func (in *inspector) cutRing() bool {
	in.renew()
	for len(in.firm) > 0 {
		e := in.firm[len(in.firm)-1]
		in.firm = in.firm[:len(in.firm)-1]
		start := in.arcs[in.arcs[e].back].to
		if in.seen(start) || !in.isFirm(e) {
			continue
		}
		in.chain = in.chain[:0]
		in.visit(start, e)
		if in.follow(e) == start {
			in.cut(slices.MaxFunc(in.chain, func(a, b int32) int { return cmp.Compare(in.doubt(a), in.doubt(b)) }))
			return true
		}
	}
	return false
}

func (in *inspector) isFirm(e int32) bool {
	a, b := &in.messages[e], &in.messages[in.arcs[e].back]
	return float64(a.backbone)*float64(b.backbone) > firmBelief*roadSum(a, b)
}

// follow adds firm arcs to the chain from e on. It returns the marked node at which they stop, or -1.
func (in *inspector) follow(e int32) int32 {
	for {
		in.chain = append(in.chain, e)
		v, back := in.arcs[e].to, in.arcs[e].back
		if in.seen(v) {
			return v
		}
		in.visit(v, e)
		s := &in.sites[v]
		for e = s.first; e < s.end && (e == back || !in.isFirm(e)); {
			e++
		}
		in.Spend(10 + 4*int(e-s.first))
		if e == s.end {
			return -1
		}
	}
}

// stranded reports whether a shaken node is now cut off from the last one, or that from the head. It sees any piece with
// at most one ring, and as a rule looks no further than a node's own roads.
func (in *inspector) stranded() bool {
	cutOff := func(from int32, nodes ...int32) bool {
		in.renew()
		in.visit(from, -1)
		return slices.ContainsFunc(nodes, func(v int32) bool { return in.tallies[v].sum > 0 && !in.seen(v) && !in.escapes(v) })
	}
	return in.head != in.last && (cutOff(in.last, in.shaken...) || cutOff(in.head, in.last))
}

// escapes searches from a node until it meets one that was visited before, or the way forks.
func (in *inspector) escapes(from int32) bool {
	first := len(in.visited)
	in.visit(from, -1)
	for i := first; i < len(in.visited); i++ {
		in.Spend(30)
		for s, e := &in.sites[in.visited[i]], in.sites[in.visited[i]].first; e < s.end; e++ {
			switch u := in.arcs[e].to; {
			case in.messages[e].backbone == 0:
			case !in.seen(u):
				in.visit(u, -1)
				if len(in.visited)-i > 3 || i-first > largestStranded {
					return true
				}
			case in.marks[u].time < in.marks[from].time:
				return true
			}
		}
	}
	return false
}

// cutPockets finds the nodes that no path from head to last can pass through, and cuts roads until they form trees.
// It takes time in proportion to the nodes left, and reports whether it cut any road and whether they are connected.
func (in *inspector) cutPockets(left int32) (cut, connected bool) {
	in.renew()
	if in.head != in.last {
		in.visit(in.head, -1) // as if a road led from there to the last node
	}
	in.visit(in.last, -1)
	in.search(in.last)
	if in.marks[in.last].low > in.stamp {
		return false, false
	}
	in.search(in.head)
	in.Spend(40 * len(in.visited))
	if len(in.visited) < int(left) {
		return false, false
	}
	for _, v := range in.visited {
		m := &in.marks[v]
		if m.via < 0 {
			continue
		}
		parent := &in.marks[in.arcs[m.via].to]
		m.pocket = parent.pocket || m.low >= parent.time
		for e := in.sites[v].first; m.pocket && e < in.sites[v].end; e++ {
			if in.messages[e].open() && e != m.via && in.marks[in.arcs[e].to].time < m.time {
				in.cut(e)
				cut = true
			}
		}
	}
	return cut, true
}

// search goes depth first from a root that is marked already.
func (in *inspector) search(root int32) {
	for v := root; ; {
		m := &in.marks[v]
		if m.next == in.sites[v].end {
			if v == root {
				return
			}
			v = in.arcs[m.via].to
			in.marks[v].low = min(in.marks[v].low, m.low)
			continue
		}
		a := &in.arcs[m.next]
		switch {
		case !in.messages[m.next].open() || m.next == m.via:
		case in.seen(a.to):
			m.low = min(m.low, in.marks[a.to].time)
		default:
			in.visit(a.to, a.back)
			v = a.to
		}
		m.next++
	}
}
