package sweeps

import (
	"math/bits"
	"slices"
)

// A front is where the strands have got to, with the nodes that are done: those on a strand, and those that no strand
// can pass any more and are left to an excursion.
type front struct {
	heads  [mostStrands]int32   // by strand, in the order in which they were reached
	values [mostStrands]float32 // theirs
	done   []uint64             // a ring of bits for the nodes from low on
	tally
}

type tally struct {
	low     int32 // the first node that is not done
	top     int32 // the last that is
	count   int32 // nodes done
	owed    int32 // ranks that excursions have yet to take
	due     int32 // those of them that come before the next step: a long excursion lies side by side with the strands
	hung    int32 // excursions, each of which costs a day
	overdue int32 // further excursions that cannot be avoided
	lead    int64 // how far the nodes done are ahead of as many first ones, in sum
	key     uint64
	cost    float64
}

// end returns the first node that the ring has no room for.
func (f *front) end() int32 { return f.low&^63 + 64*int32(len(f.done)) }

func (f *front) word(v int32) *uint64 { return &f.done[int(v>>6)&(len(f.done)-1)] }

func (f *front) open(v int32) bool { return v >= f.low && (v >= f.end() || *f.word(v)>>(v&63)&1 == 0) }

// mark makes a node done, for which the ring must have room.
func (f *front) mark(v int32) {
	*f.word(v) |= 1 << (v & 63)
	f.top = max(f.top, v)
	f.key, f.lead, f.count = f.key+scramble(v), f.lead+int64(v-f.count), f.count+1
	for !f.open(f.low) {
		*f.word(f.low) &^= 1 << (f.low & 63)
		f.low++
	}
}

func scramble(v int32) uint64 {
	high, low := bits.Mul64(uint64(v)+0x9e3779b97f4a7c15, uint64(v)*0xd6e8feb86659fd93+0xa0761d6478bd642f)
	return high ^ low
}

// A mover moves fronts along a strip.
type mover struct {
	*strip
	strands int
	further int     // the choices that a head has beyond the usual, in a retry
	reached []int32 // scratch for deadEnd
	met     []bool
}

// ahead returns the neighbours of v from the first that may be open.
func (m *mover) ahead(f *front, v int32) []int32 {
	near := m.Near(v)
	if len(near) > fewRoads {
		first, _ := slices.BinarySearch(near, f.low)
		return near[first:]
	}
	return near
}

// advance takes some strands on to a node, and reports whether they all can still go on.
func (m *mover) advance(f *front, v int32, strands uint16, value float32) bool {
	old, stayed := f.heads, 0
	for j := range m.strands {
		if strands>>j&1 == 0 {
			f.heads[stayed], f.values[stayed] = f.heads[j], f.values[j]
			stayed++
		}
	}
	for j := stayed; j < m.strands; j++ {
		f.heads[j], f.values[j] = v, value
	}
	f.mark(v)
	f.owed, f.overdue = f.owed+m.weight[v]-1, 0
	if int(f.count-f.low) > lagSpans*m.span {
		f.overdue++ // or a strand would wait for ever, rather than take a step that hangs a node
	}
	if v == m.last() {
		f.due = f.owed
		return true
	}
	for j, h := range old[:m.strands] {
		if strands>>j&1 != 0 && (j == 0 || old[j-1] != h) && !slices.Contains(f.heads[:stayed], h) {
			m.inspect(f, h, 0)
		}
	}
	for v >= f.end()-lagMargin && f.low < m.last() {
		f.hung++
		m.hang(f, f.low)
		m.prune(f, f.low)
	}
	for j, next := 0, 0; j < m.strands; j = next {
		for next < m.strands && f.heads[next] == f.heads[j] {
			next++
		}
		if !m.inspect(f, f.heads[j], int32(next-j)) {
			return false
		}
	}
	f.due = min(f.owed, 1+f.owed/m.heaviest)
	return true
}

// inspect looks at the first open neighbours of a node where so many strands stand. It hangs those that no strand can
// pass, counts those that there are too few strands for, and reports whether any is left.
func (m *mover) inspect(f *front, h, strands int32) (exit bool) {
	var seen, waiting int32
	for _, u := range m.ahead(f, h) {
		switch {
		case !f.open(u):
			continue
		case (strands == 0 || m.rise[u] <= f.top) && m.prune(f, u): // else it has a way in and a way on
			f.hung++
		case strands > 0 && m.hasTwoWays(f, u):
			exit, waiting = true, waiting+1
		default:
			exit, seen = true, seen+1
		}
		if seen == mostInspected && m.Degree(h) > fewRoads {
			break
		}
	}
	f.overdue += max(0, waiting-strands)
	return exit
}

// usable reports whether a strand may yet step from a node or to it.
func (m *mover) usable(f *front, v int32) bool {
	return f.open(v) || slices.Contains(f.heads[:m.strands], v)
}

// hasTwoWays reports whether a node has no road to spare.
func (m *mover) hasTwoWays(f *front, v int32) bool {
	near, ways := m.Near(v), 0
	for i := len(near) - 1; i >= 0 && ways <= 2; i-- {
		if m.usable(f, near[i]) {
			ways++
		}
	}
	return ways == 2 && v != m.last()
}

// prune hangs the dead end that an open node lies in, if any, and reports whether there was one.
func (m *mover) prune(f *front, v int32) (pruned bool) {
	for v >= 0 && v < min(m.last(), f.end()) {
		dead, gate := m.deadEnd(f, v)
		for _, u := range dead {
			m.hang(f, u)
		}
		v, pruned = gate, pruned || len(dead) > 0
	}
	return pruned
}

// deadEnd returns nodes around v that no strand can pass through, as they have no way on, or only one way in and out:
// the gate, or -1. It searches from v until it knows of a way to the last node and one more: lowest node first, which
// finds a gate, and once it has met a head, highest first, since only a way on is then in question.
func (m *mover) deadEnd(f *front, v int32) (dead []int32, gate int32) {
	reached, searched, heads, exits := append(m.reached[:0], v), 0, 0, 0
	var ends [mostStrands + 2]int32 // the heads and the exits that it has met
	m.met[v], gate = true, -1
	for searched < len(reached) && dead == nil && (exits == 0 || exits+heads < 2) {
		rest := reached[searched:]
		next := 0
		for i, u := range rest {
			if u < rest[next] == (heads == 0) {
				next = i
			}
		}
		rest[0], rest[next] = rest[next], rest[0]
		near := m.Near(rest[0])
		searched++
		for i := len(near) - 1; i >= 0 && (exits == 0 || exits+heads < 2); i-- {
			switch u := near[i]; {
			case m.met[u] || !m.usable(f, u):
				continue
			case u > f.top && m.rise[u] > f.top:
				ends[heads+exits], exits, gate = u, exits+1, u
			case f.open(u):
				reached = append(reached, u)
			default:
				ends[heads+exits], heads = u, heads+1
			}
			m.met[near[i]] = true
		}
		if ways := len(reached) - searched + exits; ways == 0 || ways+heads == 1 {
			dead = reached[:searched]
			if searched < len(reached) {
				gate = reached[searched]
			}
		}
	}
	for _, list := range [2][]int32{reached, ends[:heads+exits]} {
		for _, u := range list {
			m.met[u] = false
		}
	}
	m.reached = reached
	if dead == nil {
		return nil, -1
	}
	return dead, gate
}

// hang leaves a node to an excursion. One that the ring has no room for is counted again later.
func (m *mover) hang(f *front, v int32) {
	if v < f.end() {
		f.mark(v)
		f.owed += m.weight[v]
	}
}

// choices appends the nodes that could come next: the first few open neighbours of each head. It also returns the
// strands that have only one way on.
func (m *mover) choices(f *front, nodes []int32) (_ []int32, bound uint16) {
	for j, h := range f.heads[:m.strands] {
		if j > 0 && h == f.heads[j-1] {
			bound |= bound << 1 & (1 << j)
			continue
		}
		exits, most := 0, mostChoices
		if m.Degree(h) > fewRoads {
			most = mostDenseChoices
		}
		for _, v := range m.ahead(f, h) {
			if !f.open(v) {
				continue
			}
			exits++
			if exits > most+m.further {
				break
			}
			if v < f.end() && (v < m.last() || f.low == v) && !slices.Contains(nodes, v) {
				nodes = append(nodes, v)
			}
		}
		if exits == 1 {
			bound |= 1 << j
		}
	}
	return nodes, bound
}

// teams appends the sets of strands that could go on to a node. Strands at one head are alike, so the first go first.
func (m *mover) teams(f *front, v int32, bound uint16, teams []uint16) []uint16 {
	teams = append(teams, 0)
	for j, next := 0, 0; j < m.strands; j = next {
		for next < m.strands && f.heads[next] == f.heads[j] {
			next++
		}
		if !m.Linked(v, f.heads[j]) {
			continue
		}
		for i, team := range teams {
			teams[i] |= 1<<next - 1<<j
			for end := j; end < next && bound>>j&1 == 0 && len(teams) < mostTeams; end++ {
				teams = append(teams, team|(1<<end-1<<j))
			}
		}
	}
	return slices.DeleteFunc(teams, func(team uint16) bool { return team == 0 })
}
