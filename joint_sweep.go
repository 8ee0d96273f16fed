package main

import (
	"cmp"
	"slices"
)

// widestStretch bounds the visits in a stretch, whose matrix of roads grows with their square.
const widestStretch = 4000

// A sweeper improves an answer of any size by annealing one stretch of its walk after another.
type sweeper struct {
	*instance
	*clock
	rng      *random
	old      answer  // as the sweep found it
	border   []bool  // by position in the old walk: a stretch may begin or end there
	at       int     // the position that the sweep has reached
	walk     []int32 // the new walk up to there
	prestige []int32
	visits   []int32 // by city
	local    []int32 // by city: its number in the current stretch, or -1
	pace     float64 // seconds for each unit of stake
	days     int
	cost     float64
}

// newSweeper prepares a sweep that anneals for about the given time in all.
func newSweeper(in *instance, start answer, seconds float64, clock *clock, rng *random) *sweeper {
	n := in.cities()
	w := &sweeper{
		instance: in, clock: clock, rng: rng, old: start, border: make([]bool, len(start.walk)),
		walk: append(make([]int32, 0, len(start.walk)+n/16), start.walk[0]), prestige: slices.Clone(start.prestige),
		visits: make([]int32, n), local: filled(n, -1), days: start.days, cost: float64(start.cost),
	}
	w.pace = seconds / (1 + stake(len(start.walk)-n, start.days))
	// A stretch's days do not depend on the rest if it ends at a night, or where no city is seen on both sides.
	lastVisit := make([]int32, n)
	for i, city := range start.walk {
		lastVisit[city] = int32(i)
		w.visits[city]++
	}
	reach := int32(0)
	for i, city := range start.walk {
		reach = max(reach, lastVisit[city])
		w.border[i] = int(reach) == i && w.visits[city] == 1
	}
	for _, i := range dayStarts(start.walk, n) {
		w.border[i] = true
	}
	w.border[len(w.border)-1] = true
	w.spend(40 * len(start.walk))
	return w
}

// stake measures what could be gained in a walk with so many repeated visits and days.
func stake(repeats, days int) float64 { return float64(min(repeats, 4*days)) }

func (w *sweeper) done() bool { return w.at == len(w.old.walk)-1 }

// answer returns the walk as far as it is swept, followed by the rest of the old one.
func (w *sweeper) answer() answer {
	w.spend(20 * len(w.old.walk))
	return newAnswer(slices.Concat(w.walk, w.old.walk[w.at+1:]), slices.Clone(w.prestige))
}

// advance anneals about the next size visits, with work in proportion to what could be gained there, and
// starting from a heat in units of a typical squared gap. It returns the share of the score that it gained.
func (w *sweeper) advance(b budget, size int, heat float64) float64 {
	end := min(w.at+size, len(w.old.walk)-1)
	for !w.border[end] {
		end++
	}
	part := w.old.walk[w.at : end+1]
	pinned := [2]bool{w.at > 0, end < len(w.old.walk)-1}
	w.at = end
	w.spend(20 * len(part))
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
	s.load(s.walk, s.order)
	before := s.score()
	s.anneal(b.next(w.pace*stake(repeats, s.days)), annealPlan{hot: heat, cold: heat * stretchCooling, firm: firmHeat})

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
func (w *sweeper) citiesOf(part []int32, pinned [2]bool) (cities []int32, ranked int) {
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
func (w *sweeper) stretchOf(part, cities []int32, ranked int) *stretch {
	var roads []road
	prestige, order, walk := make([]float64, len(cities)), make([]int32, ranked), make([]int32, len(part))
	for i, city := range cities {
		prestige[i] = float64(w.prestige[city])
		near := w.near(city)
		if len(near) > 4*len(cities) { // a hub is asked about each city instead
			near = slices.DeleteFunc(slices.Clone(cities), func(u int32) bool { return !w.linked(city, u) })
		}
		for _, u := range near {
			if j := w.local[u]; j > int32(i) {
				roads = append(roads, road{int32(i), j})
			}
		}
		w.spend(100 + 5*len(near))
	}
	for r := range order {
		order[r] = int32(r)
	}
	for i, city := range part {
		walk[i] = w.local[city]
	}
	s := newStretch(newGraph(len(cities), roads), prestige[:ranked], prestige[ranked:], w.clock, w.rng)
	s.load(walk, order)
	return s
}
