package main

import (
	"taxi/internal/anneal"
	"taxi/internal/engine/joint"
	"taxi/internal/graph"
	"taxi/internal/problem"
)

// firstAnswer lays the sorted values along the depth-first walk, in the order in which it meets the cities.
// On a path, that is the optimum.
func firstAnswer(in *problem.Instance) problem.Answer {
	walk := depthFirstWalk(&in.Graph)
	return problem.Assign(in.Values, walk, problem.VisitingOrder(walk, in.Cities()))
}

// sortPrestiges sorts in place, by counting.
func sortPrestiges(prestiges []int32) []int32 {
	sorted := prestiges[:0]
	for p, count := range problem.Tally(prestiges) {
		for range count {
			sorted = append(sorted, int32(p))
		}
	}
	return sorted
}

// reassign returns an answer with better prestiges on the same walk, and offers it.
func (r *run) reassign(b anneal.Budget, a problem.Answer) problem.Answer {
	if r.layout == nil {
		return a
	}
	return r.layout(r.Search, a, b, r.rng)
}

// polish makes one pass over an answer that anneals its walk and its prestiges together.
func (r *run) polish(b anneal.Budget, a problem.Answer) problem.Answer {
	return joint.NewPolisher(r.Instance, b, r.rng, r.jointParts).Polish(b, a, b.Left())
}

const (
	probeShare   = 0.03 // for a touch-up
	touchUpShare = 0.6  // of that, for the prestiges alone
)

// touchUp tells what a walk is really worth. It gives it a short turn at its prestiges, and a short polish.
func (r *run) touchUp(b anneal.Budget, a problem.Answer) problem.Answer {
	r.Offer(a)
	a = r.polish(b, r.reassign(b.Share(touchUpShare), a))
	r.Offer(a)
	return a
}

// layOutTree solves a tree. Its best walk is a tour between two leaves, so only those and the prestiges are left to choose.
func layOutTree(r *run, b anneal.Budget) {
	tour := r.AssignAlong(graph.LongestTour(&r.Graph))
	r.Offer(tour)
	if r.Best.Days == tour.Days {
		tour = r.Best.Answer
	}
	r.reassign(b, tour)
}

const (
	assignShare       = 0.45 // at most, for the first turn at the prestiges
	assignTimePerCity = 30e-6
	turnTimePerCity   = 4e-6 // a turn begins with work in proportion to the map, and must have time to search after it
	shortestPolish    = 0.02 // the shares of a pass, which vary so that both quick and deep gains are found
	longestPolish     = 0.3
)

func firstLayoutTime(r *run) anneal.Budget {
	r.seconds = r.whole.Left()
	return r.whole.Share(assignShare).Next(assignTimePerCity*float64(r.Cities()) + r.seconds/20)
}

func firstLayout(r *run, b anneal.Budget) { r.lead = r.reassign(b, r.lead) }

// refine takes turns at the prestiges alone and at walk and prestiges together, by what each gains.
func refine(r *run, b anneal.Budget) {
	const byPolishing, byAssigning = 0, 1
	from, seconds := r.lead, r.seconds
	if r.Best.Less(from.Score) {
		from = r.Best.Answer
	}
	least := turnTimePerCity * float64(r.Cities())
	turns, polisher := anneal.NewScheduler(2, b), joint.NewPolisher(r.Instance, b, r.rng, r.jointParts)
	for !r.Over(b) {
		before := from.Product()
		if turns.Next() == byAssigning && b.Left() > least {
			from = r.reassign(b.Next(max(2*least, seconds/16)), from)
		} else {
			from = polisher.Polish(b, from, min(b.Left(), least/2+seconds*r.rng.Between(shortestPolish, longestPolish)))
			r.Offer(from)
		}
		turns.Record(1 - from.Product()/before)
	}
}
