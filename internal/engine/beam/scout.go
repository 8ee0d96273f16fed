package beam

import (
	"cmp"
	"math"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/num"
)

// While much of a tangled map is left, a backbone seldom comes near itself, so the messages that point toward it do not
// depend on where it has been. The product of its steps' chances is then right without any update, and a step costs a tenth
// of a state. So a scout runs a wide beam some way ahead on the beliefs as they are, and the run makes states only of the steps
// that win. It plans again when those are used up, or when the beliefs no longer bear one out.
type scout struct {
	*run
	grower grower
	width  int
	whole  anneal.Budget // of the run

	guesses []guess   // of the current plan, each after its parent
	bushes  []int32   // their arcs from parent to child
	ahead   [][]lead  // by cities placed since the plan began
	cutoffs []float64 // by the same: the rating that a lead must beat
	uses    []use
	lastUse []int32 // by node: its latest place in uses, if that holds it

	from     lead  // being expanded
	onward   int32 // the arc to the next head
	ratings  []float64
	margin   float64
	prefetch int32 // never read

	plan    []guess // the steps that have won, the next one last
	planned uint64  // the key of the state that it goes on from
	stride  float64 // the ranks that plans have lately held for
	began   int32   // the cities placed when this one began
}

// A guess is a step of the scout: a block at its parent's head, and the way on.
type guess struct {
	parent       int32
	arc          int32 // to its own head
	placed       int32
	bush, length int32 // in scout.bushes
	chance       float32
}

// A lead is a guess that has been rated, but not yet made.
type lead struct {
	guess
	rating float64
	rest   float64 // the part of the rating that is not cost so far
	front  front
}

// A use says that a guess has taken a node.
type use struct{ node, guess, earlier int32 }

// AddScout lets a scout lead the trial on a large map.
func (p *Parts) AddScout() { p.sendScout = sendScout }

// sendScout puts a scout in the lead of a whole run, unless the map does not suit one. Large bushes make a scout too slow to
// pay. On uneven values it is misled by prices that are far from those where it is.
func sendScout(e *Searcher, r *run, b anneal.Budget) {
	if e.Cities() < 2*unscoutedNodes || e.best.rough > scoutedRoughness || e.HasChasms() {
		return
	}
	s := &scout{run: r, grower: r.grower, lastUse: make([]int32, len(r.loads)), stride: longestStride, whole: b}
	s.grower.offer = s.offer
	s.ahead, s.cutoffs = make([][]lead, scoutLag+longestStride+largestTabled), make([]float64, scoutLag+longestStride+largestTabled)
	r.guide = &guide{s.propose, s.review}
	r.pace.fair, r.pace.spare = guessesPerState+fairScout, min(unscoutedTime, b.Left()/4)
	r.pace.b, r.pace.mean, r.pace.least = b.Reserve(r.pace.spare), widestScout, guessesPerState+1
}

// review takes all of the run's width but for its one state. When few nodes are left, it hands the lead back.
func (s *scout) review() {
	r, left := s.run, float64(s.latest.at.left)
	if left < unscoutedNodes {
		s.handBack()
		r.pace.mayStop, r.pace.fair = false, fairScout
		return
	}
	s.width, r.usualWidth = r.usualWidth-guessesPerState, 1
	// The beliefs must be more exact as the choice narrows, but may be less so if even a narrow scout is late.
	late := max(1, firstWidth/float64(s.width))
	r.tolerance = float32(scoutTolerance * math.Sqrt(left/float64(r.part.nodes())*late))
}

// handBack lets the run go on alone, at a pace of its own.
func (s *scout) handBack() {
	r := s.run
	r.guide, r.tolerance, r.usualWidth = nil, usualTolerance, firstWidth
	r.pace = newPace(s.whole, r.pace.most, task{section: r.section[r.placed:], width: unscoutedWidth, mayStop: r.mayStop, alone: r.alone})
	r.pace.first = int(r.placed)
}

// propose offers the run one child of the state being expanded, and reports whether it had any.
func (s *scout) propose() bool {
	if s.current.key == s.planned && s.proposeNext() {
		return true
	}
	if len(s.plan) == 0 {
		s.stride = min(longestStride, s.stride+strideGrowth)
	} else {
		s.stride += (float64(min(max(0, s.placed-s.began), longestStride)) - s.stride) / 8
	}
	s.explore()
	return s.proposeNext()
}

// proposeNext offers the next step of the plan, unless its chance has fallen by much since it was planned.
func (s *scout) proposeNext() bool {
	if len(s.plan) == 0 {
		return false
	}
	g, step := &s.run.grower, s.plan[len(s.plan)-1]
	chance := g.assemble(s.current.shape, s.bushes[step.bush:][:step.length], step.arc)
	if !(chance > surprise*float64(step.chance)) {
		return false
	}
	s.plan, s.planned = s.plan[:len(s.plan)-1], s.run.keyAfterBlock()
	s.run.offer(chance, 1)
	return true
}

// explore runs the beam from the state being expanded, and plans the steps to its best guess. The last ones are left out,
// since nothing has been seen of where they lead.
//
// Where the gaps are far dearer than the heat allows for, each guess tries thousands of bushes, and the plans do not hold.
// The scout then gives up.
func (s *scout) explore() {
	s.guesses, s.bushes, s.uses, s.plan, s.began = s.guesses[:0], s.bushes[:0], s.uses[:0], s.plan[:0], s.placed
	for i := range s.ahead {
		s.ahead[i], s.cutoffs[i] = s.ahead[i][:0], math.Inf(1)
	}
	s.grower.patience = min(callsPerTightening, callsPerWidth*s.width)
	s.margin = s.heat * (narrowestMargin + marginGrowth*math.Log(float64(s.width)))
	s.expand(lead{guess: guess{parent: -1, arc: -1, placed: s.placed}, front: s.current.front}, math.Exp(-narrowestMargin))
	winner, limit := int32(0), s.Work+int64(mostGuessWork*(scoutLag+longestStride)*max(s.width, firstWidth))
	for at := 1; at <= scoutLag+int(s.stride); at++ {
		if s.Work > limit {
			s.handBack()
			return
		}
		winner = cmp.Or(s.expandAll(at), winner)
	}
	end := s.guesses[winner].placed - scoutLag
	for id := winner; id > 0; id = s.guesses[id].parent {
		if g := s.guesses[id]; g.placed <= end || g.parent == 0 {
			s.plan = append(s.plan, g)
		}
	}
}

// expandAll makes guesses of a bucket's best leads, and returns the best of those, or 0.
func (s *scout) expandAll(at int) (winner int32) {
	s.trim(at)
	w, leads := s.network, s.ahead[at]
	winning := math.Inf(1)
	// Reading their memory now, all at once, spares waiting for each in turn.
	for i := range leads {
		head := w.arcs[leads[i].arc].to
		s.prefetch += w.sites[head].first + s.lastUse[head] + s.part.shape(head).size + int32(w.tallies[head].drift)
	}
	for i := range leads {
		site := &w.sites[w.arcs[leads[i].arc].to]
		s.prefetch += w.arcs[site.first].to + int32(w.messages[site.first].mass+w.messages[site.end-1].mass)
	}
	for i := range leads {
		l := &leads[i]
		if s.clashes(l) {
			continue
		}
		if l.rating < winning {
			winner, winning = int32(len(s.guesses)), l.rating
		}
		s.expand(*l, math.Exp((l.rating-s.cutoffs[at])/s.heat-slack))
	}
	return winner
}

// clashes reports whether a lead needs a node that its ancestors have taken.
func (s *scout) clashes(l *lead) bool {
	taken := func(arc int32) bool {
		v, ancestor := s.network.arcs[arc].to, l.parent
		for i := s.latestUse(v); i >= 0; i = s.uses[i].earlier {
			for ancestor > s.uses[i].guess {
				ancestor = s.guesses[ancestor].parent
			}
			if ancestor == s.uses[i].guess {
				return true
			}
		}
		return false
	}
	return taken(l.arc) || slices.ContainsFunc(s.bushes[l.bush:][:l.length], taken)
}

func (s *scout) latestUse(v int32) int32 {
	if i := s.lastUse[v]; int(i) < len(s.uses) && s.uses[i].node == v {
		return i
	}
	return -1
}

func (s *scout) take(v int32) {
	s.uses = append(s.uses, use{v, int32(len(s.guesses)), s.latestUse(v)})
	s.lastUse[v] = int32(len(s.uses) - 1)
}

// expand makes a guess of a lead, and offers its children that have at least some chance beside the likeliest.
func (s *scout) expand(l lead, least float64) {
	w, g := s.network, &s.grower
	head, behind, back := w.head, w.head, int32(-1)
	if l.arc >= 0 {
		head, back = w.arcs[l.arc].to, w.arcs[l.arc].back
		behind = w.arcs[back].to
	}
	for _, e := range s.bushes[l.bush:][:l.length] {
		s.take(w.arcs[e].to)
	}
	s.take(head)
	s.guesses = append(s.guesses, l.guess)
	site := &w.sites[head]
	total, likeliest := leastSum, leastSum
	for e := site.first; e < site.end; e++ {
		if weight := float64(w.messages[e].backbone); e != back {
			total, likeliest = total+weight, max(likeliest, weight)
		}
	}
	if back >= 0 { // The message that led here may be stale. An update would send total / (the node's sum / the road's sum).
		sent := &w.messages[l.arc]
		fresh := total * roadSum(sent, &w.messages[back]) / w.tallies[head].sum
		l.rest -= s.heat * math.Log(fresh/float64(sent.backbone)+leastLuck)
	}
	s.from = l
	g.reset(head, s.part.shape(head), least)
	g.inBlock[head], g.inBlock[behind] = true, true
	for e := site.first; e < site.end; e++ {
		if weight := float64(w.messages[e].backbone); e != back && weight > g.least*likeliest && w.arcs[e].to != w.last {
			g.next, s.onward = w.arcs[e].to, e
			g.grow(0, site.first, odds{weight / total, weight / likeliest, 1}, false)
		}
	}
	g.inBlock[head], g.inBlock[behind] = false, false
	w.Spend(150)
}

// offer rates the block that the scout's grower has ready, as the run would.
func (s *scout) offer(chance, weight float64) {
	g, block := &s.grower, s.grower.shape()
	l := lead{guess: guess{int32(len(s.guesses) - 1), s.onward, s.from.placed + block.size, int32(len(s.bushes)), int32(len(g.via) - 1), float32(chance)}}
	at := int(l.placed - s.began)
	if at >= len(s.ahead) || int(l.placed) >= len(s.section) {
		return
	}
	l.rest = s.from.rest - s.heat*math.Log((chance+leastSum)/(weight+leastSum))
	for i, m := range g.members {
		if g.own[i].size > 1 {
			l.rest -= s.loads[m.city]
		}
	}
	l.front = s.glance(&s.from.front, block, s.low+s.from.placed, s.day)
	_, cost := s.reach(&l.front, s.low+l.placed)
	l.rating = cost - s.floor(s.low+l.placed) + l.rest
	s.Spend(80)
	if l.rating >= s.cutoffs[at] {
		return
	}
	s.ahead[at], s.bushes = append(s.ahead[at], l), append(s.bushes, g.via[1:]...)
	s.cutoffs[at] = min(s.cutoffs[at], l.rating+s.margin)
	if len(s.ahead[at]) > 3*s.width+4 {
		s.trim(at)
	}
}

// trim cuts a bucket to the scout's width, but for ties.
func (s *scout) trim(at int) {
	leads := s.ahead[at]
	if len(leads) > s.width {
		s.ratings = s.ratings[:0]
		for i := range leads {
			s.ratings = append(s.ratings, leads[i].rating)
		}
		s.cutoffs[at] = min(s.cutoffs[at], num.Select(s.ratings, s.width-1))
	}
	kept := 0
	for i := range leads {
		if leads[i].rating <= s.cutoffs[at] && kept < 2*s.width {
			leads[kept] = leads[i]
			kept++
		}
	}
	s.ahead[at] = leads[:kept]
	s.Spend(15 * len(leads))
}
