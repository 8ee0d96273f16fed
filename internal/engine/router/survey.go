package router

import (
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/cover"
	"taxi/internal/linked"
)

// Survey tells in O(m), without a route, whether a large map is tangled: like a random one, with no narrow place and few
// short cycles. If so, it returns about how many tips a good route has beside the map's own leaves. That is one for each path
// of a cover, which on such a map is close to the fewest even if it is grown greedily.
func (r *Router) Survey(clock *anneal.Clock) (tips int, tangled bool) {
	c, nodes := r.core, float64(r.core.Cities())
	clock.Spend(100 * len(r.To))
	if nodes < surveyedNodes || float64(c.largestBlock) < tangledBlock*nodes || float64(c.widestLevel()) < tangledLevel*nodes || c.shortCycleSets(clock) != nil {
		return 0, false
	}
	region := make([]int32, c.Cities())
	region[none], region[garage] = -1, -2
	paths := cover.New(&c.Graph, make(linked.Rings, c.Cities()), region, clock, r.rng)
	paths.Grow()
	return paths.Ends / 2, float64(paths.Ends/2) < tangledPaths*nodes
}

// widestLevel returns the most nodes that lie at one distance from the first.
func (c *core) widestLevel() int {
	distance, order := c.Distances(firstNode)
	widths := make([]int, distance[order[len(order)-1]]+1)
	for _, v := range order {
		widths[distance[v]]++
	}
	return slices.Max(widths)
}
