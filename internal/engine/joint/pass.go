package joint

import (
	"cmp"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/num"
	"taxi/internal/problem"
)

// widestStretch bounds the visits in a stretch, whose matrix of roads grows with their square.
const widestStretch = 4000

// A pass improves an answer of any size by annealing one stretch of its walk after another.
type pass struct {
	*problem.Instance
	*anneal.Clock
	rng      *anneal.Random
	parts    Parts
	old      problem.Answer // as the pass found it
	border   []bool         // by position in the old walk: a stretch may begin or end there
	at       int            // the position that the pass has reached
	walk     []int32        // the new walk up to there
	prestige []int32
	visits   []int32 // by city
	local    []int32 // by city: its number in the current stretch, or -1
	pace     float64 // seconds for each unit of potential
	days     int
	cost     float64
}

// newPass prepares a pass that anneals for about the given time in all.
func newPass(in *problem.Instance, start problem.Answer, seconds float64, clock *anneal.Clock, rng *anneal.Random, parts Parts) *pass {
	n := in.Cities()
	w := &pass{
		Instance: in, Clock: clock, rng: rng, parts: parts, old: start, border: problem.CutPoints(start.Walk, n),
		walk: append(make([]int32, 0, len(start.Walk)+n/16), start.Walk[0]), prestige: slices.Clone(start.Prestige),
		visits: make([]int32, n), local: num.Filled(n, -1), days: start.Days, cost: float64(start.Cost),
	}
	w.pace = seconds / (1 + potential(len(start.Walk)-n, start.Days))
	// A stretch's days do not depend on the rest if it ends at a night, or where no city is seen on both sides.
	for i, city := range start.Walk {
		w.visits[city]++
		w.border[i] = w.border[i] && w.visits[city] == 1
	}
	for _, i := range problem.DayStarts(start.Walk, n) {
		w.border[i] = true
	}
	w.border[len(w.border)-1] = true
	w.Spend(40 * len(start.Walk))
	return w
}

// potential measures what could be gained in a walk with so many repeated visits and days.
func potential(repeats, days int) float64 { return float64(min(repeats, 4*days)) }

func (w *pass) done() bool { return w.at == len(w.old.Walk)-1 }

// answer returns the walk as far as the pass has got, followed by the rest of the old one.
func (w *pass) answer() problem.Answer {
	w.Spend(20 * len(w.old.Walk))
	return problem.NewAnswer(slices.Concat(w.walk, w.old.Walk[w.at+1:]), slices.Clone(w.prestige))
}

// advance anneals about the next size visits, with work in proportion to what could be gained there, and
// starting from a heat in units of a typical squared gap. It returns the share of the score that it gained.
func (w *pass) advance(b anneal.Budget, size int, heat float64) float64 {
	end := min(w.at+size, len(w.old.Walk)-1)
	for !w.border[end] {
		end++
	}
	part := w.old.Walk[w.at : end+1]
	pinned := [2]bool{w.at > 0, end < len(w.old.Walk)-1}
	w.at = end
	w.Spend(20 * len(part))
	cities, ranked := w.citiesOf(part, pinned)
	repeats := len(part) - len(cities)
	if repeats == 0 || ranked < 2 || len(part) > widestStretch {
		w.walk = append(w.walk, part[1:]...)
		return 0
	}

	s := w.stretchOf(part, cities, ranked)
	s.pinned = pinned
	gain := s.improve(b.Next(w.pace*potential(repeats, s.days)), &w.days, &w.cost, heat)

	for _, city := range part {
		w.visits[city]--
	}
	w.walk = w.walk[:len(w.walk)-1]
	for _, v := range s.best.walk {
		w.walk = append(w.walk, cities[v])
		w.visits[cities[v]]++
	}
	for r, v := range s.best.order {
		w.prestige[cities[v]] = int32(s.values[r])
	}
	return gain
}

// citiesOf lists the cities of a part of the walk: first, by prestige, those whose every step is in it.
func (w *pass) citiesOf(part []int32, pinned [2]bool) (cities []int32, ranked int) {
	for _, city := range part {
		if w.local[city] < 0 {
			w.local[city], cities = 0, append(cities, city)
		}
		w.local[city]++
	}
	var shared []int32
	cities = slices.DeleteFunc(cities, func(city int32) bool {
		outside := w.local[city] < w.visits[city] || pinned[0] && city == part[0] || pinned[1] && city == part[len(part)-1]
		if outside {
			shared = append(shared, city)
		}
		return outside
	})
	if w.prestige[part[0]] > w.prestige[part[len(part)-1]] {
		slices.Reverse(cities)
	}
	slices.SortStableFunc(cities, func(u, v int32) int { return cmp.Compare(w.prestige[u], w.prestige[v]) })
	ranked, cities = len(cities), append(cities, shared...)
	for _, city := range cities {
		w.local[city] = -1
	}
	return cities, ranked
}

// stretchOf builds the stretch of a part of the walk, on the roads among its cities.
func (w *pass) stretchOf(part, cities []int32, ranked int) *stretch {
	g, prestige, walk := w.Induced(cities, w.local), make([]float64, len(cities)), make([]int32, len(part))
	for i, city := range cities {
		w.local[city], prestige[i] = int32(i), float64(w.prestige[city])
		w.Spend(100 + 5*min(w.Degree(city), 8*len(cities)))
	}
	for i, city := range part {
		walk[i] = w.local[city]
	}
	for _, city := range cities {
		w.local[city] = -1
	}
	s := newStretch(g, prestige[:ranked], prestige[ranked:], w.Clock, w.rng, w.parts)
	s.setState(walk, graph.NewSets(ranked))
	return s
}

// overlap returns the share of the walk that lies in parts too long to anneal as stretches.
func (w *pass) overlap() float64 {
	long, from := 0, 0
	for i, border := range w.border {
		if border && i-from > longStretch {
			long += i - from
		}
		if border {
			from = i
		}
	}
	return float64(long) / float64(len(w.border))
}
