package sweeps

import (
	"math"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/num"
	"taxi/internal/problem"
)

// Meanders covers a strip by passes that wind from side to side, and may go back a little. Strands that would share no city
// thus share a day, and a strip that is many strands wide takes only a few days. A pass takes O(m × span) at most.
// It reports false at once unless the map is long enough to promise a score below the rival's.
func Meanders(s *problem.Search, rival float64, b anneal.Budget, rng *anneal.Random) (problem.Answer, bool) {
	days := func(float64) float64 { return meanderDays + float64(s.Best.Bound.Days) }
	return sweepGreedily(s, rival, days, b, rng, func(st *strip) (best []int32) {
		least := math.Inf(1)
		for range meanderTries {
			if route, score := st.meander(b, rng.Between(cheapestStep, dearestStep)); score < least {
				best, least = route, score
			}
		}
		return best
	})
}

// meander returns the route of the passes that promise the best score, if each node that they miss costs a day.
func (s *strip) meander(b anneal.Budget, stepPrice float64) (route []int32, least float64) {
	n := len(s.cities)
	w := &wanderer{strip: s, b: b, route: []int32{0}, missed: n - 1, stepPrice: stepPrice}
	w.visited, w.searched, w.before = make([]int32, n), make([]int32, n), make([]int32, n)
	least = math.Inf(1)
	for wereMissed := n; w.missed > 0 && w.missed < wereMissed && len(w.route) < mostPassVisits*n && !b.Over(); {
		wereMissed = w.missed
		w.pass()
		if score := float64(int(w.day)+s.branches+w.missed) * w.cost; score < least && w.day > 1 {
			route, least = w.route, score
		}
	}
	return route, least
}

// A wanderer makes passes along a strip.
type wanderer struct {
	*strip
	b         anneal.Budget
	route     []int32
	cost      float64 // of the route, if each node had its number for a prestige
	missed    int
	stepPrice float64 // the spans of height that one step is worth
	day       int32   // odd ones go up
	front     int32   // the greatest height of this pass
	visited   []int32 // by node: the last day on which it was, or 0

	stamp            int32 // of the last search
	searched, before []int32
	queue            []int32
}

// height returns how far along this pass a node lies.
func (w *wanderer) height(v int32) int32 {
	if w.day%2 == 0 {
		return w.last() - v
	}
	return v
}

func (w *wanderer) head() int32 { return w.route[len(w.route)-1] }

// pass drives one day. Again and again it goes to the best new node from which it can still get on.
func (w *wanderer) pass() {
	w.day++
	w.visited[w.head()], w.front = w.day, w.height(w.head())
	for !w.b.Over() && w.front < w.last() && (slices.ContainsFunc(w.waysToNew(), w.tryWay) || w.stepOn()) {
	}
}

// stepOn goes to the highest neighbour from which the pass can get on.
func (w *wanderer) stepOn() bool {
	near := slices.Clone(w.Near(w.head()))
	if w.day%2 == 1 {
		slices.Reverse(near)
	}
	return slices.ContainsFunc(near, func(u int32) bool { return w.visited[u] != w.day && w.tryWay([]int32{u}) })
}

// waysToNew searches breadth first through the nodes that are free today, and returns the ways to the nearest new ones,
// last step first. The best comes first: it is short, and it leads low, so that little is left behind.
func (w *wanderer) waysToNew() (ways [][]int32) {
	head, slack := w.head(), meanderDetour
	w.stamp++
	w.queue = append(w.queue[:0], head)
	for from := 0; from < len(w.queue) && slack >= 0 && len(ways) < mostWays && from < meanderLag*w.span; {
		level := w.queue[from:]
		for _, v := range level {
			w.b.Spend(10 + 5*w.Degree(v))
			for _, u := range w.Near(v) {
				if w.visited[u] == w.day || w.searched[u] == w.stamp || w.height(u) < w.front-int32(meanderLag*w.span) {
					continue
				}
				if w.searched[u], w.before[u] = w.stamp, v; w.visited[u] > 0 {
					w.queue = append(w.queue, u)
				} else if len(ways) < mostWays {
					ways = append(ways, w.wayTo(u))
				}
			}
		}
		if from += len(level); ways != nil {
			slack--
		}
	}
	rating := func(way []int32) int { return int(w.height(way[0])) + int(w.stepPrice*float64(w.span*len(way))) }
	slices.SortFunc(ways, func(a, b []int32) int { return rating(a) - rating(b) })
	return ways
}

func (w *wanderer) wayTo(v int32) (way []int32) {
	for ; v != w.head(); v = w.before[v] {
		way = append(way, v)
	}
	w.b.Spend(30 + 5*len(way))
	return way
}

// tryWay drives a way, unless that would shut the pass in.
func (w *wanderer) tryWay(way []int32) bool {
	front := w.front
	w.stamp++
	for _, v := range way {
		w.searched[v], front = w.stamp, max(front, w.height(v))
	}
	if !w.getsBeyond(way[0], front) {
		return false
	}
	if w.visited[way[0]] == 0 {
		w.missed--
	}
	for i := len(way) - 1; i >= 0; i-- {
		w.cost += num.Square(float64(way[i] - w.head()))
		w.route, w.visited[way[i]] = append(w.route, way[i]), w.day
	}
	w.front = front
	return true
}

// getsBeyond reports whether nodes that are free today, and have not been searched, lead from one to well beyond a height.
func (w *wanderer) getsBeyond(from, height int32) bool {
	goal := min(height+int32(w.span), w.last())
	for w.queue = append(w.queue[:0], from); len(w.queue) > 0; {
		v := w.queue[len(w.queue)-1]
		if w.queue = w.queue[:len(w.queue)-1]; w.height(v) >= goal {
			return true
		}
		w.b.Spend(10 + 5*w.Degree(v))
		for i := range w.Degree(v) {
			if w.day%2 == 0 {
				i = w.Degree(v) - 1 - i // so that the highest is taken first
			}
			if u := w.Near(v)[i]; w.visited[u] != w.day && w.searched[u] != w.stamp && w.height(u) >= height-int32(meanderLag*w.span) {
				w.searched[u], w.queue = w.stamp, append(w.queue, u)
			}
		}
	}
	return false
}
