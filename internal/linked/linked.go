// Package linked holds paths and rings as undirected links, which makes reversing a piece free.
package linked

const (
	// None is the missing node.
	None = iota
	// Garage is a node with no roads that links a walk's two ends, so that the walk is a ring too.
	Garage
	// FirstNode is the lowest number of a real node.
	FirstNode
)

// Rings holds each node's two neighbours along its ring, in no particular order; None marks a loose end.
type Rings [][2]int32

// Other returns the neighbour of v that is not u. With u = None it is the only neighbour of an end.
func (l Rings) Other(v, u int32) int32 { return l[v][0] ^ l[v][1] ^ u }

func (l Rings) Loose(v int32) bool { return l[v][0] == None || l[v][1] == None }

func (l Rings) Unlinked(v int32) bool { return l[v] == [2]int32{} }

func (l Rings) Replace(v, old, with int32) {
	side := 0
	if l[v][0] != old {
		side = 1
	}
	l[v][side] = with
}

func (l Rings) Join(u, v int32) { l.Replace(u, None, v); l.Replace(v, None, u) }

func (l Rings) Cut(u, v int32) { l.Replace(u, v, None); l.Replace(v, u, None) }

// Follow appends the nodes met from v onward, leaving it by next, up to a loose end or around the ring.
func (l Rings) Follow(nodes []int32, v, next int32) []int32 {
	nodes = append(nodes, v)
	for from := v; next != None && next != v; from, next = next, l.Other(next, from) {
		nodes = append(nodes, next)
	}
	return nodes
}

// Onward is Follow by either link of v. From a loose end, that is the whole path.
func (l Rings) Onward(nodes []int32, v int32) []int32 {
	return l.Follow(nodes, v, max(l[v][0], l[v][1]))
}
