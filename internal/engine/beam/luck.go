package beam

import "math"

// luck weighs how well the likely ways on from a node fit the gaps ahead, where the prices of their blocks only know the
// mean. It follows the beliefs without updating them, which costs far less than a state, for as long as a way is likely
// enough to be reached. The node is entered by arc back, with so many cities placed. Blocks that take in other nodes
// count as 1, the usual, and so does a hub.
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
