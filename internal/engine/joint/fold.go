package joint

import (
	"cmp"
	"math"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/num"
	"taxi/internal/problem"
)

// Good walks on small maps fold: up, a night, back, a night, and up again through the same cities. No such change is
// accepted while the prestiges still fit the old walk. So a folder anneals the walk alone, on days times a stand-in for
// the cost: it charges each step that lies between two visits of one city. Every reversal that adds no day is then nearly
// free, and the walk mixes fast.
type folder struct {
	*stretch
	prices    []float64 // by the number of cities met: of such a step
	nested    float64   // the share of that for each further city that it lies between the visits of
	farPrice  float64   // of the square of the steps between two visits
	stepPrice float64   // of each step beyond the fewest
	changes   []int32   // scratch, by visit
	seenAt    []int32   // and by city
}

// fold anneals the walk of an answer at random prices, and gives it rough prestiges.
func (s *stretch) fold(b anneal.Budget, in *problem.Instance, from problem.Answer) problem.Answer {
	s.setState(from.Uphill(), from.Order())
	f, n := newFolder(s), float64(in.Cities())
	hot := s.rng.Between(coolFold, hotFold) / n
	cold, now := hot*s.rng.Between(fastestFoldCooling, slowestFoldCooling), f.spread(s.walk)
	var trial []int32
	for !b.Over() {
		heat := anneal.Cooling(b, hot, cold)
		for range 16 {
			if !s.propose() {
				s.withdraw()
				continue
			}
			allowed, next := now*(1+heat*s.rng.Slack()), math.Inf(1)
			if days := s.proposedDays(); days != s.days {
				allowed *= math.Pow(float64(s.days)/float64(days), 1+s.greed)
			}
			if allowed > max(n, (1-mostFoldGain)*now) {
				trial = append(append(append(trial[:0], s.walk[:s.from]...), s.middle...), s.walk[s.until:]...)
				next = f.spread(trial)
			}
			if next > allowed {
				s.withdraw()
				continue
			}
			s.walk, trial, now = trial, s.walk, next
			s.index()
		}
	}
	b.Spend(2000 * len(s.walk))
	return problem.Assign(in.Values, slices.Clone(s.walk), smoothOrder(s.walk, in.Cities()))
}

func newFolder(s *stretch) *folder {
	n, rng := len(s.values), s.rng
	weight, aware := rng.Between(leastFoldWeight, mostFoldWeight), math.Sqrt(rng.Float()) // aware: how far the prices follow the gaps
	f := &folder{
		stretch: s, prices: make([]float64, n+1), seenAt: make([]int32, n), stepPrice: weight / 4,
		nested: rng.Between(leastNested, 1), farPrice: rng.Between(leastFarPrice, mostFarPrice),
	}
	for r := range f.prices {
		for d, share := range [4]float64{1, 3, 3, 1} {
			q := min(max(r+d-2, 1), n-1)
			f.prices[r] += share * num.Square(s.values[q]-s.values[q-1])
		}
	}
	mean := (num.Sum(f.prices) + 1) / float64(n+1)
	for r, price := range f.prices {
		f.prices[r] = weight * (1 - aware + aware*price/mean)
	}
	return f
}

// spread returns the stand-in for a walk's cost, in which each city counts 1.
func (f *folder) spread(walk []int32) float64 {
	f.changes = num.Resized(f.changes, len(walk))
	clear(f.seenAt)
	squares := 0
	for i, city := range walk {
		f.changes[i] = 1 // twice the change in depth, and 1 more for a first visit
		if before := int(f.seenAt[city]); before > 0 {
			f.changes[before-1] += 2
			f.changes[i], squares = -2, squares+(i+1-before)*(i+1-before)
		}
		f.seenAt[city] = int32(i + 1)
	}
	total, depth, met := float64(len(f.seenAt)), int32(0), int32(0)
	for _, change := range f.changes {
		met, depth = met+change&1, depth+change>>1
		if depth > 0 {
			total += f.prices[met] * (1 + f.nested*float64(depth-1))
		}
	}
	f.Spend(4 * len(walk))
	return total + f.farPrice*float64(squares) + f.stepPrice*float64(len(walk)-len(f.seenAt))
}

// smoothOrder lists the cities by where a walk meets them, drawn toward their neighbours in the walk.
func smoothOrder(walk []int32, n int) []int32 {
	place, sum, weight := make([]float64, n), make([]float64, n), make([]float64, n)
	for i, city := range walk {
		sum[city] += float64(i)
		weight[city]++
	}
	order := problem.VisitingOrder(walk, n)
	for round := 0; round <= smoothingRounds; round++ {
		for v := range place {
			place[v], sum[v], weight[v] = sum[v]/weight[v], 0, 0
		}
		if round%4 == 0 { // or all would draw together
			slices.SortFunc(order, func(u, v int32) int { return cmp.Compare(place[u], place[v]) })
			for r, v := range order {
				place[v] = float64(r)
			}
		}
		for i, v := range walk[1:] {
			u := walk[i]
			pull := smoothingPull * (place[v] - place[u])
			sum[u], sum[v], weight[u], weight[v] = sum[u]+place[u]+pull, sum[v]+place[v]-pull, weight[u]+1, weight[v]+1
		}
	}
	return order
}
