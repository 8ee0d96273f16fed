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

// A sweeper improves an answer of any size by annealing one stretch of its walk after another.
type pass struct {
	*problem.Instance
	*anneal.Clock
	rng      *anneal.Random
	old      problem.Answer // as the sweep found it
	border   []bool         // by position in the old walk: a stretch may begin or end there
	at       int            // the position that the sweep has reached
	walk     []int32        // the new walk up to there
	prestige []int32
	visits   []int32 // by city
	local    []int32 // by city: its number in the current stretch, or -1
	pace     float64 // seconds for each unit of stake
	days     int
	cost     float64
}

// newPass prepares a sweep that anneals for about the given time in all.
func newPass(in *problem.Instance, start problem.Answer, seconds float64, clock *anneal.Clock, rng *anneal.Random) *pass {
	n := in.Cities()
	w := &pass{
		Instance: in, Clock: clock, rng: rng, old: start, border: make([]bool, len(start.Walk)),
		walk: append(make([]int32, 0, len(start.Walk)+n/16), start.Walk[0]), prestige: slices.Clone(start.Prestige),
		visits: make([]int32, n), local: num.Filled(n, -1), days: start.Days, cost: float64(start.Cost),
	}
	w.pace = seconds / (1 + potential(len(start.Walk)-n, start.Days))
	// A stretch's days do not depend on the rest if it ends at a night, or where no city is seen on both sides.
	lastVisit := make([]int32, n)
	for i, city := range start.Walk {
		lastVisit[city] = int32(i)
		w.visits[city]++
	}
	reach := int32(0)
	for i, city := range start.Walk {
		reach = max(reach, lastVisit[city])
		w.border[i] = int(reach) == i && w.visits[city] == 1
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

// answer returns the walk as far as it is swept, followed by the rest of the old one.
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
	defer func() {
		for _, city := range cities {
			w.local[city] = -1
		}
	}()
	repeats := len(part) - len(cities)
	if repeats == 0 || ranked < 2 || len(part) > widestStretch {
		w.walk = append(w.walk, part[1:]...)
		return 0
	}

	s := w.stretchOf(part, cities, ranked)
	s.pinned, s.outerDays, s.outerCost = pinned, w.days-s.days, w.cost-s.cost
	s.setState(s.walk, s.order)
	before := s.score()
	s.anneal(b.Next(w.pace*potential(repeats, s.days)), annealPlan{hot: heat, cold: heat * stretchCooling, firm: firmHeat})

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
	w.days, w.cost = s.outerDays+s.days, s.outerCost+s.cost
	return 1 - s.score()/(before+1e-9)
}

// citiesOf numbers the cities of a part of the walk: first, by prestige, those whose every step is in it.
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
	for i, city := range cities {
		w.local[city] = int32(i)
	}
	return cities, ranked
}

// stretchOf builds the stretch of a part of the walk, on the roads among its cities.
func (w *pass) stretchOf(part, cities []int32, ranked int) *stretch {
	var roads []graph.Road
	prestige, order, walk := make([]float64, len(cities)), make([]int32, ranked), make([]int32, len(part))
	for i, city := range cities {
		prestige[i] = float64(w.prestige[city])
		near := w.Near(city)
		if len(near) > 4*len(cities) { // a hub is asked about each city instead
			near = slices.DeleteFunc(slices.Clone(cities), func(u int32) bool { return !w.Linked(city, u) })
		}
		for _, u := range near {
			if j := w.local[u]; j > int32(i) {
				roads = append(roads, graph.Road{A: int32(i), B: j})
			}
		}
		w.Spend(100 + 5*len(near))
	}
	for r := range order {
		order[r] = int32(r)
	}
	for i, city := range part {
		walk[i] = w.local[city]
	}
	s := newStretch(graph.New(len(cities), roads), prestige[:ranked], prestige[ranked:], w.Clock, w.rng)
	s.setState(walk, order)
	return s
}

// A stretch is annealed in one of three sizes, from one of two heats.
const stretchWays = 3 * 2

// Polisher returns a function that anneals one stretch of an answer's walk after another, for about the given time
// in all, and returns the result unless it is worse. From call to call it learns which stretches pay.
func Polisher(in *problem.Instance, whole anneal.Budget, rng *anneal.Random) func(b anneal.Budget, from problem.Answer, seconds float64) problem.Answer {
	sizes, heats := [3]float64{40, 200, 1200}, [2]float64{coolStretch, hotStretch}
	turns := anneal.NewScheduler(stretchWays, whole)
	return func(b anneal.Budget, from problem.Answer, seconds float64) problem.Answer {
		w := newPass(in, from, seconds, b.Clock, rng)
		for !w.done() && !b.Over() {
			way := turns.Next()
			turns.Record(w.advance(b, int(sizes[way%3]*rng.Between(0.6, 1.6)), heats[way/3]))
		}
		if got := w.answer(); !from.Less(got.Score) {
			return got
		}
		return from
	}
}
