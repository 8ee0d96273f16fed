package sweeps

import (
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/num"
	"taxi/internal/problem"
)

// A tree is that of a walk, as a backbone and its bushes.
type tree struct {
	order, backbone []int32
	parent          []int32   // by city
	degree          []int32   // by city: 0 in a pendant tree, which no strand can pass
	bushes          [][]int32 // the cities of each, parents first. They are shuffled, so that the first few are a fair sample.
	days            int       // of the walk
	leafDays        int       // those that the map's leaves take in any walk
}

// A braid is a number of strands that all begin as a tree's backbone, and are then led through its bushes.
type braid struct {
	*weaver
	tree       *tree
	left       [][]int32 // of each bush, the cities that are still missed
	isParent   []bool    // scratch for tips
	excursions int       // to those cities
	cost       float64   // of the strands

	route, place []int32 // for byPlace, from the round that has promised the best score
}

// AddRedrawing lets Ears go on after its first round, to the crowded places where other ears have to make room.
func (p *Parts) AddRedrawing() { p.redraws = true }

// An earPace is the time that ears have.
type earPace struct {
	b, most   anneal.Budget // what they plan on, and what they may take
	slowRound float64       // seconds
}

// Ears drives the backbone of a tree walk several times, with detours through its bushes, which then cost no day. That suits
// maps whose bushes have short ways back; on any other it gives up after a small sample. It tries one more strand for as long as that may
// beat a rival score, and offers each walk that does. It returns the best, or false.
//
// It plans on the budget b, but may take the most once it has saved days enough. Cut off halfway, it would leave many times too many.
func Ears(s *problem.Search, base problem.Answer, rival float64, b, most anneal.Budget, rng *anneal.Random, parts Parts) (best problem.Answer, ok bool) {
	if base.Days <= 2*s.Best.Bound.Days { // a second strand doubles the cost
		return best, false
	}
	pace := earPace{b, most, slowRoundShare * b.Length()}
	t, before := newTree(s.Instance, base, b.Clock, rng), base.Days
	haste := min(max(1, calmEarTime*float64(t.days-t.leafDays)/b.Length()), mostHaste)
	for strands := 2; strands <= mostStrands && !pace.b.Over(); strands++ {
		e := t.braid(s, strands, b.Clock, rng)
		if e.haste = haste; !e.weave(&pace, rival, parts) {
			break
		}
		if e.route != nil {
			b.Spend(100 * len(e.route))
			if got := byPlace(s.Instance, e.route, e.place); got.Product() < rival {
				best, ok, rival = got, true, got.Product()
				s.Offer(got)
			}
		}
		// At best, each further strand saves as many excursions as the last, and adds only the least cost.
		needed := float64(strands) + max(1, float64(e.excursions-t.leafDays)/float64(max(1, before-e.excursions)))
		if needed > mostStrands || (needed+float64(t.leafDays))*needed > min(float64(t.days), rival/float64(s.Best.Bound.Cost+1)) {
			break
		}
		before = e.excursions
	}
	return best, ok
}

func newTree(in *problem.Instance, a problem.Answer, clock *anneal.Clock, rng *anneal.Random) *tree {
	walk, n := a.Uphill(), in.Cities()
	t := &tree{
		order: a.Order(), backbone: problem.Backbone(walk, n), parent: problem.FirstArrivals(walk, n),
		days: a.Days, leafDays: max(0, in.Leaves()-2),
	}
	t.degree, _ = in.Peel()
	onBackbone := make([]bool, n)
	for _, v := range t.backbone {
		onBackbone[v] = true
	}
	hanging := slices.DeleteFunc(problem.VisitingOrder(walk, n), func(v int32) bool { return onBackbone[v] })
	for to, from := len(hanging), len(hanging)-1; from >= 0; from-- {
		if from == 0 || onBackbone[t.parent[hanging[from]]] {
			t.bushes, to = append(t.bushes, hanging[from:to]), from
			last, other := len(t.bushes)-1, rng.Below(len(t.bushes))
			t.bushes[last], t.bushes[other] = t.bushes[other], t.bushes[last]
		}
	}
	clock.Spend(150 * n)
	return t
}

func (t *tree) braid(s *problem.Search, strands int, clock *anneal.Clock, rng *anneal.Random) *braid {
	e := &braid{weaver: newWeaver(&s.Graph, s.Heights, t.order, clock, rng), tree: t, isParent: make([]bool, s.Cities())}
	for range strands {
		e.add(t.backbone)
	}
	for _, bush := range t.bushes {
		e.left = append(e.left, slices.Clone(bush))
	}
	e.takeStock()
	return e
}

// takeStock drops the cities that the strands have come to pass, and works out the excursions and the cost.
func (e *braid) takeStock() {
	e.excursions, e.cost = 0, e.rerank()
	for i, bush := range e.left {
		e.left[i] = slices.DeleteFunc(bush, e.isPassed)
		e.excursions += e.tips(e.left[i])
	}
	e.left = slices.DeleteFunc(e.left, func(bush []int32) bool { return len(bush) == 0 })
}

// tips counts the missed cities of a bush from which no other hangs.
func (e *braid) tips(bush []int32) (count int) {
	for i := len(bush) - 1; i >= 0; i-- {
		v := bush[i]
		if !e.isPassed(v) {
			e.isParent[e.tree.parent[v]] = true
			if !e.isParent[v] {
				count++
			}
		}
		e.isParent[v] = false
	}
	e.Spend(10 * len(bush))
	return count
}

// weave goes over the bushes in rounds of growing effort, so that the cheap ears are made first. It reports false if the map does not
// suit ears. It stops early where one more strand would be far quicker:
//
//	stalled: a round has saved few days, and the next would be slow;
//	late:    there is still time for a first round, but not for several like the next.
func (e *braid) weave(pace *earPace, rival float64, parts Parts) bool {
	strands, b := len(e.strands), pace.most // the first round is a sample, and ends by itself
	if strands == 2 {
		b = b.Share(pairShare)
	}
	for moves := firstMoves; ; moves *= effortGrowth {
		before, began := e.excursions, b.Time()
		if !e.round(b, moves) {
			return false
		}
		took := b.Time() - began
		e.takeStock()
		// The rival's prestiges may be very rough, so the days alone must make up for crossing every gap again.
		if days := strands + e.excursions; strands*days < e.tree.days {
			if pace.b = pace.most; float64(days)*e.cost < rival {
				rival = float64(days) * e.cost
				e.drive()
			}
		}
		b = pace.b
		left := float64(e.excursions) / float64(max(1, before))
		next := effortGrowth * left * took
		stalled := left > stalledShare && next > pace.slowRound
		late := took < b.Left() && b.Left() < lateRounds*next && e.excursions > e.tree.leafDays+strands
		mayGain := e.excursions > e.tree.leafDays && float64(strands+e.tree.leafDays)*e.cost < rival
		if !parts.redraws || stalled || late || !mayGain || moves >= mostMoves || b.Over() {
			return true
		}
	}
}

// round gives so many moves to each missed city that hangs from a strand. The first gives up, and reports false, if it fails far
// more often than it saves a day.
func (e *braid) round(b anneal.Budget, moves int) bool {
	dayPrice := e.cost / float64(len(e.strands)+e.tree.leafDays)
	failures, saved := 0, 0
	for _, bush := range e.left {
		before := e.tips(bush)
		for i, v := range bush {
			if !e.isPassed(v) && e.isPassed(e.tree.parent[v]) && e.tree.degree[v] > 0 && !e.cover(b, bush[i:i+1], moves, dayPrice+1) {
				failures++
			}
			if b.Over() {
				return true
			}
		}
		if saved += before - e.tips(bush); moves == firstMoves && failures > unluckyFailures+failuresPerDay*saved {
			return false
		}
	}
	return true
}

// drive notes the route that takes the strands up and down by turns.
func (e *braid) drive() {
	e.route, e.place = append(e.route[:0], e.tree.backbone[0]), num.Filled(e.Cities(), -1)
	for i, s := range e.strands {
		path := s.cities()
		if i%2 == 1 {
			slices.Reverse(path)
		}
		e.route = append(e.route, path[1:]...)
	}
	e.route = withoutIdleSteps(e.route, e.Cities())
	for _, v := range e.route {
		e.place[v] = e.rank[v]
	}
	e.Spend(30 * len(e.route))
}
