package router

import "taxi/internal/anneal"

// A town behind a bridge hangs as one path. If another town hangs from the middle of that path, the path's tip costs a day,
// which would be saved if the path ended at the gate to the other town. Rotations can take the tip there. But each one moves
// the whole of the other town, and changes the load by far more than the polish would accept. So they are made here without
// regard to the load, and judged together at the end.

// Rotate saves days in the large bushes of the route that was begun, and reports whether it has saved any. It gives up
// early if it saves none, as among hubs, where thousands of short paths fork.
func (r *Router) Rotate(b anneal.Budget) bool {
	s := r.current
	before, patient := s.tips, b.Share(idleRotationShare)
	for steps := fewestRotations; steps <= mostRotations && !patient.Over(); steps *= 4 {
		for _, tip := range s.spareTips(patient, steps) {
			tips := s.tips
			if s.rotateAway(patient, tip, steps); s.tips < tips {
				patient = b.Share(idleRotationShare)
			}
		}
	}
	return s.tips < before
}

// spareTips lists the tips of paths that fork within their own block, and so have a chance to vanish. It leaves out those
// of bushes so small that fewer steps would have done.
func (r *route) spareTips(b anneal.Budget, steps int) (tips []int32) {
	for _, tip := range r.hanging {
		if r.Spend(3); r.nodes[tip].cities > 0 || b.Over() {
			continue
		}
		fork := tip
		for r.hangs(fork) && r.nodes[fork].children < 2 {
			fork = r.nodes[fork].parent
			r.Spend(3)
		}
		if r.hangs(fork) && r.block(fork, r.nodes[fork].parent) == r.block(tip, r.nodes[tip].parent) &&
			rotationsPerCity*r.nodes[r.top(fork)].cities >= int64(steps) {
			tips = append(tips, tip)
		}
	}
	return tips
}

// rotateAway moves a tip by random rotations until it vanishes, and takes them all back unless that is a gain.
func (r *route) rotateAway(b anneal.Budget, tip int32, steps int) {
	before := r.merit()
	var pivots []int32
	for ; steps > 0 && r.nodes[tip].cities == 0 && !b.Over(); steps-- {
		pivot := r.rng.Pick(r.Near(tip))
		if next := r.rotate(tip, pivot); next != tip {
			tip, pivots = next, append(pivots, pivot)
		}
	}
	if r.merit() <= before {
		return
	}
	for i := len(pivots) - 1; i >= 0; i-- {
		tip = r.rotate(tip, pivots[i])
	}
}

// rotate hangs v straight from a neighbour above it, and turns the path between them around. It returns the far end of that
// path, or v if the pivot is not above it. To rotate that end about the same pivot restores the tree.
func (f *forest) rotate(v, pivot int32) int32 {
	top := v
	for ; f.nodes[top].parent != pivot; top = f.nodes[top].parent {
		if f.Spend(3); !f.hangs(top) {
			return v
		}
	}
	f.unhang(top)
	f.reroot(v)
	f.hang(v, pivot)
	return top
}
