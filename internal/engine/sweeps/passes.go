package sweeps

import (
	"math"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/num"
	"taxi/internal/problem"
)

// Passes covers a map with any number of sweeps, where the beam has room for only a few. Each is the way up the strip that
// meets the most new nodes, and of those the one with the shortest steps. That is the least flow wherever the choices in
// different beads are independent. It stops when a further pass would not pay, and leaves the rest to excursions.
// A pass takes O(m). It reports false at once unless the map is long enough to promise a score below the rival's.
func Passes(s *problem.Search, rival float64, b anneal.Budget, rng *anneal.Random) (problem.Answer, bool) {
	days := func(width float64) float64 { return width }
	return sweepGreedily(s, passesHope*rival, days, b, rng, func(st *strip) []int32 {
		passes, route := st.cover(b), []int32{0}
		if len(passes) < 2 {
			return nil
		}
		for i, pass := range passes {
			if i%2 == 1 {
				slices.Reverse(pass)
			}
			route = append(route, pass[1:]...)
		}
		return route
	})
}

// sweepGreedily answers with a route through the strip along the whole map, and excursions to what that misses. It first
// makes a forecast. With w cities in a level, there are about n steps that span w gaps, in days that depend on w.
func sweepGreedily(s *problem.Search, rival float64, days func(width float64) float64, b anneal.Budget, rng *anneal.Random, drive func(*strip) []int32) (problem.Answer, bool) {
	from := farthest(&s.Graph, 0)
	distance, order := s.Distances(from)
	to, n := order[len(order)-1], float64(s.Cities())
	b.Spend(20 * len(s.To))
	width, meanGap := n/float64(distance[to]+1), (s.Heights[s.Cities()-1]-s.Heights[0])/n
	if distance[to] < shortestSweep || days(width)*n*num.Square(width*meanGap) > rival {
		return problem.Answer{}, false
	}
	st := newStrip(&s.Graph, from, to, b.Share(voltageShare).Next(voltageTimePerCity*n), rng)
	if st == nil {
		return problem.Answer{}, false
	}
	route, place := drive(st), num.Filled(s.Cities(), -1)
	if route == nil {
		return problem.Answer{}, false
	}
	for i, v := range route {
		route[i], place[st.cities[v]] = st.cities[v], v
	}
	b.Spend(100 * len(route))
	return byPlace(s.Instance, route, place), true
}

// cover returns the passes that promise the best score, if each node that they miss costs a day.
func (s *strip) cover(b anneal.Budget) (passes [][]int32) {
	n := len(s.cities)
	seen, worth, before := make([]bool, n), make([]float64, n), make([]int32, n)
	missed, cost, visits, least, best := n, 0.0, 0, math.Inf(1), 0
	for missed > 0 && visits < mostPassVisits*n && !b.Over() {
		for v := int32(1); int(v) < n; v++ {
			worth[v] = math.Inf(-1)
			for _, u := range s.Near(v) {
				if own := worth[u] - num.Square(float64(v-u)/float64(n)); u < v && own > worth[v] {
					worth[v], before[v] = own, u
				}
			}
			if !seen[v] {
				worth[v]++
			}
		}
		b.Spend(10*n + 5*len(s.To))
		if math.IsInf(worth[s.last()], -1) {
			break
		}
		pass, wereMissed := []int32{s.last()}, missed
		for v := s.last(); v > 0; v = before[v] {
			pass, cost = append(pass, before[v]), cost+num.Square(float64(v-before[v]))
		}
		for _, v := range pass {
			if !seen[v] {
				seen[v] = true
				missed--
			}
		}
		if missed == wereMissed {
			break
		}
		slices.Reverse(pass)
		passes, visits = append(passes, pass), visits+len(pass)
		if score := float64(len(passes)+s.branches+missed) * cost; score < least {
			least, best = score, len(passes)
		}
	}
	return passes[:best]
}
