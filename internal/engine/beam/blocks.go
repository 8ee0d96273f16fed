package beam

import "taxi/internal/num"

// A grower lists the likely blocks at the head of a state, from the beliefs alone.
type grower struct {
	*network
	part     *part
	shapes   *catalogue
	offer    func(chance, weight float64) // is called for each block
	next     int32                        // the node after it on the backbone, or -1
	members  route                        // of nodes
	own      []*shape                     // by member: it with its pendant trees
	via      []int32                      // by member: the arc from its parent
	inBlock  []bool                       // by node
	keys     []uint64
	least    float64 // a block that is less likely than this, beside the likeliest, is passed over
	calls    int
	patience int // the calls after which it asks for more
	largest  int // the most members so far
}

// odds are what the choices made so far say of a block.
type odds struct {
	chance   float64 // by the beliefs
	relative float64 // that chance, over that of the likelier side of each choice
	weight   float64 // what the beliefs have charged for it
}

func (o odds) times(chance, likelier float64) odds {
	return odds{o.chance * chance, o.relative * chance / likelier, o.weight}
}

// reset begins a block with only its root.
func (g *grower) reset(root int32, own *shape, least float64) {
	g.members, g.own, g.via = append(g.members[:0], stop{city: root}), append(g.own[:0], own), append(g.via[:0], -1)
	g.least, g.calls, g.largest, g.next = least, 0, 0, -1
}

// assemble makes a given block at the head ready, and returns its chance: the product of the choices that grow would make.
// The bush lists arcs from parent to child, in preorder.
func (g *grower) assemble(head *shape, bush []int32, onward int32) float64 {
	g.reset(g.head, head, 0)
	g.next, g.inBlock[g.head] = g.arcs[onward].to, true
	chance := float64(g.messages[onward].backbone) / g.asEnd(g.head)
	for _, e := range bush {
		a, up := &g.arcs[e], 1
		for g.members[len(g.members)-up].city != g.arcs[a.back].to {
			up++
		}
		g.members, g.own, g.via = append(g.members, stop{a.to, int32(up)}), append(g.own, g.part.shape(a.to)), append(g.via, e)
		g.inBlock[a.to] = true
		chance *= float64(g.messages[e].child) / g.choices(a)
	}
	for i, m := range g.members {
		s := &g.sites[m.city]
		for e := s.first; e < s.end; e++ {
			if e != onward && !g.inBlock[g.arcs[e].to] {
				chance *= float64(g.messages[e].unused)
			}
		}
		if isTip := i+1 == len(g.members) || g.members[i+1].up != 1; i > 0 && isTip {
			chance *= float64(s.tip)
		}
		g.Spend(20 + 3*int(s.end-s.first))
	}
	for _, m := range g.members {
		g.inBlock[m.city] = false
	}
	return chance
}

// choices returns the weight of all choices of children for a node that hangs by an arc. Those are independent, and would
// add up to 1, but for the day that it costs if it takes none.
func (g *grower) choices(a *arc) float64 {
	s, some, bare := &g.sites[a.to], 0.0, 1.0
	for k := s.first; k < s.end && s.tip < 1; k++ {
		if m := &g.messages[k]; k != a.back {
			some, bare = some+bare*float64(m.child), bare*float64(m.unused)
		}
	}
	return some + float64(s.tip)*bare
}

// blocks offers those at the head, which has the given shape, for each likely way on.
func (g *grower) blocks(head *shape, least float64) {
	s := &g.sites[g.head]
	g.reset(g.head, head, least)
	g.inBlock[g.head] = true
	total, likeliest := 0.0, 0.0
	for _, a := range g.messages[s.first:s.end] {
		total += float64(a.backbone)
		if a.open() && float64(a.backbone) > likeliest {
			likeliest = float64(a.backbone)
		}
	}
	if g.head == g.last {
		g.least = leastLastChance
		g.grow(0, s.first, odds{1, 1, 1}, false)
	}
	for e := s.first; e < s.end && g.head != g.last; e++ {
		if a := &g.messages[e]; a.open() && float64(a.backbone) >= g.least*likeliest {
			g.next = g.arcs[e].to
			g.grow(0, s.first, odds{float64(a.backbone) / total, float64(a.backbone) / likeliest, 1}, false)
		}
	}
	g.inBlock[g.head] = false
}

// grow decides, depth first, which roads lead to children: those of member i from arc e on, then the remaining ones of
// each member above it. The longer it takes, the likelier a block has to be.
func (g *grower) grow(i int, e int32, o odds, hasChild bool) {
	g.calls, g.largest = g.calls+1, max(g.largest, len(g.members))
	if g.calls%g.patience == 0 {
		g.least = min(onlyLikeliest, 3*g.least)
	}
	for {
		s := &g.sites[g.members[i].city]
		g.Spend(10 + 3*int(s.end-e))
		for ; e < s.end; e++ {
			a, to := &g.messages[e], g.arcs[e].to
			if !a.open() || g.inBlock[to] || to == g.next && i == 0 {
				continue
			}
			child, unused := float64(a.child), float64(a.unused)
			likelier := max(child, unused)
			if to == g.next || to == g.last {
				likelier = unused
			} else if o.relative*child >= g.least*likelier && (child > unused || g.least < onlyLikeliest) {
				g.adopt(i, e, o.times(child, likelier))
			}
			o = o.times(unused, likelier)
			if o.relative < g.least || g.calls > mostCalls+g.largest {
				return
			}
		}
		if i == 0 {
			g.offer(min(o.chance, 1), o.weight)
			return
		}
		if !hasChild {
			o.chance, o.weight, o.relative = o.chance*float64(s.tip), o.weight*float64(s.tip), o.relative*float64(s.tip)
		}
		if o.relative < g.least {
			return
		}
		i, e, hasChild = i-int(g.members[i].up), g.via[i]+1, true
	}
}

// adopt makes the node at the end of arc e a child of member i, and goes on from there.
func (g *grower) adopt(i int, e int32, o odds) {
	a := &g.arcs[e]
	s, count := &g.sites[a.to], len(g.members)
	o = o.times(1/g.choices(a), 1)
	o.weight *= float64(s.hang) * float64(fade(s.steep*g.messages[a.back].mass))
	g.members, g.own, g.via = append(g.members, stop{a.to, int32(count - i)}), append(g.own, g.part.shape(a.to)), append(g.via, e)
	g.inBlock[a.to] = true
	g.grow(count, s.first, o, false)
	g.inBlock[a.to] = false
	g.members, g.own, g.via = g.members[:count], g.own[:count], g.via[:count]
}

// shape returns the shape of the block that is ready.
func (g *grower) shape() *shape {
	if len(g.members) == 1 {
		return g.own[0]
	}
	g.keys = g.keys[:0]
	for _, s := range g.own {
		g.keys = append(g.keys, s.key)
	}
	for i := len(g.members) - 1; i > 0; i-- {
		g.keys[i-int(g.members[i].up)] += num.Scramble(g.keys[i])
	}
	if known := g.shapes.byKey[g.keys[0]]; known != nil {
		return known
	}
	g.Spend(300 + 50*len(g.members))
	return g.shapes.of(g.members, g.own)[0]
}
