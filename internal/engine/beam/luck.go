package beam

import "math"

// luck looks a few steps ahead of a node, and returns a factor above 1 if the bushes there will land on narrow gaps. The
// beliefs cannot tell that, as they price each bush on the mean gap. With fit = exp((mean cost - cost at this rank) / heat),
//
//	luck(v) = 1 + Σ chance(v goes on to u) × (fit(v) × luck(u) - 1).
//
// It reads the beliefs without updating them, so it is quick, and it stops where a way is too unlikely to be reached. The
// node is entered by arc back, with so many cities placed. A hub counts as 1, and so does a block that takes in other nodes.
func (r *run) luck(v, back, placed int32, reach float64) float64 {
	w, own, s := r.network, r.part.shape(v), &r.network.sites[v]
	if reach < leastReach || s.end-s.first > hubRoads || int(placed+own.size) >= len(r.section) {
		return 1
	}
	total, bare := leastSum, 1.0
	free := func(e int32) bool { return e != back && w.messages[e].open() && !r.grower.inBlock[w.arcs[e].to] }
	for e := s.first; e < s.end; e++ {
		if free(e) {
			total, bare = total+float64(w.messages[e].backbone), bare*float64(w.messages[e].unused)
		}
	}
	fit, luck := 1.0, 1.0
	if own.size > 1 {
		fit = math.Exp(min(mostLuck, (r.loads[v]-r.day*float64(own.tips)-r.excess(own, r.low+placed))/r.heat))
	}
	for e := s.first; e < s.end; e++ {
		if m, a := &w.messages[e], &w.arcs[e]; free(e) {
			chance := float64(m.backbone) / total * bare / float64(m.unused)
			luck += chance * (fit*r.luck(a.to, a.back, placed+own.size, reach*chance*luckFading) - 1)
		}
	}
	r.Spend(20 + 8*int(s.end-s.first))
	return max(luck, leastLuck)
}
