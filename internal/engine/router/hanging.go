package router

import "taxi/internal/anneal"

// This file holds the moves on hanging nodes, and what pays for them.

// Savings are the credit of a moving end. An end that has taken in a hanging node is often trapped where that
// node was, and the only way out is to leave another hanging, which at a useful heat would almost never be
// accepted. So it keeps what it gained, and now and then may spend that again.
type savings struct {
	credit float64
	limit  float64 // what is gained beyond it is gained for good
	odds   int     // the credit may be spent on one step in this many
}

// allowance returns how much energy the next step may cost.
func (p *savings) allowance(heat float64, rng *anneal.Random) float64 {
	if rng.OneIn(p.odds) {
		return p.credit + heat*rng.Slack()
	}
	return heat * rng.Slack()
}

// earn books the gain or loss of a step.
func (p *savings) earn(gain float64) {
	p.credit += gain
	if p.credit < 0 {
		p.credit = 0
	} else if p.credit > p.limit {
		p.credit = p.limit
	}
}

// longestDrop bounds the nodes that one step may leave hanging.
const longestDrop = 16

// dropCost is the energy that it takes to cut v from its neighbour on a ring. A node with two roads has no
// other way to go then, so the chain up to the next junction is left hanging from that junction.
func (r *route) dropCost(v, neighbour int32) (cost float64, nodes int) {
	if r.Degree(v) != 2 {
		return 0, 0
	}
	var chain bush
	if r.nodes[v].cities == 0 {
		cost = r.tipPrice
	}
	for ; r.Degree(v) == 2 && nodes < longestDrop; nodes++ {
		next := r.Other(v, neighbour)
		if next <= garage {
			break
		}
		x := &r.nodes[v]
		chain = chain.plus(x.bush).below(x.length)
		cost -= x.load()
		v, neighbour = next, v
	}
	if nodes == 0 {
		return 0, 0
	}
	r.Spend(10 * nodes)
	return cost + r.nodes[v].plus(chain).load() - r.nodes[v].load(), nodes
}

// tryHang hangs v from one of its neighbours, unless that costs more energy than allowed.
func (r *route) tryHang(v int32, allowed float64) bool {
	parent, limit := r.rng.Pick(r.Near(v)), r.energy()+allowed
	if top := r.top(parent); top == v || r.frozen[top] {
		return false
	}
	r.hang(v, parent)
	if r.energy() > limit {
		r.unhang(v)
		return false
	}
	return true
}

// tryUnhang parts v from its parent and returns that, or none if it costs more energy than allowed.
func (r *route) tryUnhang(v int32, allowed float64) int32 {
	if r.behindZone(v) {
		return none
	}
	limit := r.energy() + allowed
	parent := r.unhang(v)
	if r.energy() > limit {
		r.hang(v, parent)
		return none
	}
	return parent
}

// rehang cuts a tree at or above the hanging node v, and hangs the piece by v from another neighbour.
// At a tip, this is the rotation of a hanging path.
func (r *route) rehang(v int32, heat float64) {
	r.Spend(25)
	parent := r.rng.Pick(r.Near(v))
	if parent == r.nodes[v].parent || r.behindZone(v) || r.behindZone(parent) {
		return
	}
	top := v
	for climb := r.nodes[v].cities == 0 || r.rng.OneIn(2); climb; {
		up := r.nodes[top].parent
		climb = up != parent && r.hangs(up) && (r.nodes[up].children == 1 || r.rng.OneIn(2))
		if climb {
			top = up
		}
	}
	before := r.merit()
	old := r.unhang(top)
	if r.top(parent) != top {
		r.reroot(v)
		r.hang(v, parent)
		if r.favours(before-r.merit(), heat*r.rng.Slack()) {
			return
		}
		r.unhang(v)
		r.reroot(top)
	}
	r.hang(top, old)
}

// rehangAny rehangs a random node, by preference a light one: the middle of a long path is slow to move and
// seldom gains.
func (r *route) rehangAny(heat float64) {
	const light = 16
	r.Spend(10)
	if len(r.hanging) > 0 {
		v := r.rng.Pick(r.hanging)
		for tries := 0; tries < 16 && r.nodes[v].cities > light; tries++ {
			v = r.rng.Pick(r.hanging)
		}
		r.rehang(v, heat)
	}
}

// A defectList samples the hanging nodes where a worm has a chance to gain: mostly tips and the tops of trees.
type defectList struct {
	nodes []int32
	due   int64 // the work at which it is renewed
}

// near returns a random link of a ring, most often close to a hanging node.
func (list *defectList) near(r *route) (v, w int32) {
	if r.Work > list.due {
		list.nodes, list.due = list.nodes[:0], r.Work+300*int64(len(r.hanging))
		for _, u := range r.hanging {
			x := &r.nodes[u]
			if !r.remote[r.blockOf[u]] && (x.cities == 0 || r.rng.OneIn(2) && !r.hangs(x.parent) || r.rng.OneIn(16)) {
				list.nodes = append(list.nodes, u)
			}
		}
		r.Spend(10 * len(r.hanging))
	}
	v = r.anyNode()
	if len(list.nodes) > 0 {
		v = r.rng.Pick(list.nodes)
	}
	for hops := 1 + r.rng.Below(2)*r.rng.Below(6); hops > 0; hops-- {
		v = r.rng.Pick(r.Near(v))
	}
	v = r.top(v)
	return v, r.Rings[v][r.rng.Below(2)]
}
