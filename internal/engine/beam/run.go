package beam

import (
	"math"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/num"
)

// Prices are the terms of one run, in units of cost.
type prices struct {
	day     float64
	heat    float64
	pendant float64 // how far the prices of the pendant trees that are left count
	hanging float64 // and those of nodes that are expected to hang
}

// A task is a section of a route to solve anew.
type task struct {
	*terrain
	section     route                     // only its cities matter
	low         int32                     // its lowest rank
	first, last int32                     // the places in it of the backbone's ends; first may be -1, for any city
	before      front                     // of the blocks before it
	joins       []join                    // by cities placed: where the run may rejoin an old route, with the cost from there on
	width       float64                   // the mean number of states for each rank
	mayStop     bool                      // if time is short, in time for another engine to finish
	alone       bool                      // there is no route to fall back on
	prepare     func(*run, anneal.Budget) // if not nil, it is called before the first step
}

// A run is one beam search.
type run struct {
	task
	prices
	part *part
	tree
	buckets
	grower    grower
	inspector inspector
	guide     *guide // or nil
	tolerance float32
	alarm     float64   // how much more often than usual states are checked for pockets
	loads     []float64 // by node

	usualWidth int
	setbacks   int   // how often the beam has died lately
	trouble    int32 // the number of cities placed up to which it then stays wider
	placed     int32
	current    candidate // that of the state being expanded
	par        float64   // the best rating of the latest buckets; it rises slowly, so that one poor bucket does not set it
	pace       *pace
	states     int // made so far
	visiting   []uint64

	end      candidate // the best way to finish so far, if it has a parent
	backbone []int32   // of what has been committed, in the part's cities
	parents  []int32
	ends     []ending // the best places to begin the walk, if it was free to
}

func (e *Searcher) newRun(t task, p prices) *run {
	r := &run{task: t, prices: p, part: newPart(&e.Graph, t.section, e.local, t.catalogue, t.first, t.last), alarm: firstAlarm, tolerance: usualTolerance, par: math.Inf(1)}
	w := newNetwork(&r.part.network, r.part.nodeOf[t.last], t.Clock)
	r.stock = &e.stock
	r.stock.room = max(leastLogged, mostLogged-len(e.To)/arcsPerLogged)
	r.network, r.parents, r.loads = w, slices.Clone(r.part.parent), make([]float64, len(w.sites))
	r.inspector = inspector{network: w, marks: make([]mark, len(w.sites))}
	r.grower = grower{network: w, part: r.part, shapes: t.catalogue, offer: r.offer, inBlock: make([]bool, len(w.sites))}
	r.buckets = buckets{all: make([]bucket, len(t.section)+1), width: int(t.width) + 1}
	meanGap := t.step(0, t.ranks()-1) / num.Square(float64(t.ranks()-1))
	tip := float32(math.Exp(-min(steepestPrice, tipWeight*p.day/p.heat)))
	for v := range r.part.nodes() {
		s, own := &w.sites[v], r.part.shape(v)
		s.hang = float32(math.Exp(-min(steepestPrice, p.hanging*max(0, t.price(t.with(own))-t.price(own))/p.heat)))
		s.mass, s.tip = float32(own.size), 1
		s.steep = float32(min(steepestPrice, p.hanging*depthPrice*meanGap*float64(own.size)/p.heat))
		if own.size == 1 {
			s.tip = tip
		}
		r.loads[v] = r.load(own)
	}
	t.Spend(150*len(t.section) + 20*len(w.arcs))
	return r
}

// load returns what a node's pendant trees are expected to cost.
func (r *run) load(s *shape) float64 { return r.pendant*r.price(s) + r.day*float64(s.tips) }

// solve returns the best route that it finds for the section, which may stop short where it joins the old one.
// If it finds none, it returns the beginning of one. It narrows the beam to end within b, and gives up
// if it cannot end within most.
func (r *run) solve(b, most anneal.Budget) (found route, done bool) {
	r.begin(b.Share(convergingShare), most)
	r.pace = newPace(b, most, r.task)
	if r.prepare != nil {
		r.prepare(r, b)
	}
	var batch []candidate
	var next []*state
	for round := 0; int(r.placed) < len(r.section); round, r.placed = round+1, r.placed+1 {
		if r.stock.inUse > r.stock.room {
			r.shorten(r.commit, keptSteps*r.stock.room/r.stock.inUse/2)
		} else if round%ranksPerShortening == 0 {
			r.shorten(r.commit, keptSteps)
		}
		if round%ranksPerReview == 0 {
			r.usualWidth = r.pace.width(int(r.placed), r.dearness(r.low+r.placed))
			if r.guide != nil && r.usualWidth > 0 {
				r.guide.review()
			}
		}
		if r.usualWidth == 0 || most.Over() || r.stock.overflows() {
			break
		}
		if r.placed > r.trouble {
			r.setbacks = 0
		}
		r.buckets.width = r.usualWidth + r.setbacks*(setbackWidth+r.usualWidth/2)
		if r.stock.inUse > r.stock.room {
			r.buckets.width = 1 + r.buckets.width*r.stock.room/r.stock.inUse/2
		}
		r.grower.patience = min(callsPerTightening, callsPerWidth*r.buckets.width)
		batch = r.take(r.placed, batch)
		if len(batch) == 0 {
			continue
		}
		next = r.expandAll(most, batch, next[:0])
		if slices.ContainsFunc(next, func(s *state) bool { return s.waiting > 0 }) {
			r.renew(next)
		} else if !r.backUp(next) {
			r.living = next
			break
		}
	}
	last, done := r.latest.at, r.end.from != nil
	if done {
		last = r.enterEnd()
	}
	for _, s := range r.lineage(last) {
		r.commit(s)
	}
	r.fell()
	found = gather(r.backbone, r.parents)
	for i := range found {
		found[i].city = r.part.names[found[i].city]
	}
	return found, done
}

// A guide chooses a run's steps in its place. See scout.
type guide struct {
	propose func() bool // offers one child of the state being expanded, if it has any
	review  func()      // is called when the width has been set
}

// isGuided reports whether a guide leads. After a setback the run needs its own width.
func (r *run) isGuided() bool { return r.guide != nil && r.setbacks == 0 && !r.pace.sprints }

// sprints reports whether the run is too late to look ahead, or to keep its beliefs as exact as usual.
func (r *run) sprints() bool { return r.pace.sprints && r.setbacks == 0 }

// drift returns how far the beliefs at a node may move before it is updated.
func (r *run) drift() float32 {
	if r.sprints() {
		return sprintTolerance
	}
	return r.tolerance
}

// backUp starts again from an ancestor of states that have all died, with a wider beam until it is past that place.
// It goes further back each time, and reports false when it has to give up.
func (r *run) backUp(dead []*state) bool {
	line := r.lineage(r.latest.at)
	r.setbacks, r.trouble = r.setbacks+1, max(r.trouble, r.placed+ranksPerReview)
	back := len(line) - firstBackUp<<r.setbacks
	if back < 1 || r.setbacks > mostSetbacks {
		return false
	}
	s := line[back]
	if !s.parent.listed {
		s.parent.listed, dead = true, append(dead, s.parent)
		s.parent.cursor.users++
	}
	r.reopen(s.placed)
	r.push(s.placed, &s.made)
	r.placed = s.placed - 1
	r.renew(dead)
	return true
}

// enterEnd returns the state that the best way to finish leads to, without its messages.
func (r *run) enterEnd() *state {
	c := &r.end
	return &state{parent: c.from, start: -1, bush: c.from.offered[c.bush:][:c.length]}
}

// commit adds a state's step to the result.
func (r *run) commit(s *state) {
	if s.start < 0 {
		r.backbone = append(r.backbone, r.part.cityOf[s.parent.head])
	}
	for v := s.start; v >= 0 && r.part.parent[v] >= 0; v = r.part.parent[v] {
		r.backbone, r.parents[v] = append(r.backbone, v), -1
	}
	for _, e := range s.bush {
		a := &r.network.arcs[e]
		r.parents[r.part.cityOf[a.to]] = r.part.cityOf[r.network.arcs[a.back].to]
	}
}

// rate sets a candidate's rating, given the logarithm of the ways to go on.
func (r *run) rate(c *candidate, placed int32, logCount float64) {
	_, cost := r.reach(&c.front, r.low+placed)
	c.excess = cost - r.floor(r.low+placed)
	c.rating = c.excess + c.load - r.heat*(logCount+c.luck)
}

// expandAll makes states of a bucket's candidates, which come best first, and offers their children.
// It returns them among the living states, in preorder.
func (r *run) expandAll(b anneal.Budget, batch []candidate, next []*state) []*state {
	best, worst := math.Inf(1), math.Inf(1)
	if len(batch) >= r.buckets.width {
		worst = batch[len(batch)-1].rating
	}
	margin := narrowestMargin + marginGrowth*math.Log(float64(r.buckets.width))
	r.order = r.order[:0]
	for i := range batch {
		r.order = append(r.order, uint64(batch[i].from.place)<<32|uint64(i))
	}
	order := append(r.visiting[:0], r.order...)
	slices.Sort(order)
	r.visiting = order
	for _, parent := range r.living {
		next = append(next, parent)
		for ; len(order) > 0 && batch[uint32(order[0])].from == parent; order = order[1:] {
			c := &batch[uint32(order[0])]
			parent.waiting--
			if c.rating > best+margin*r.heat || r.isStale(c) || b.Over() || r.stock.overflows() {
				continue
			}
			s, alive := r.enter(c)
			s.log = r.network.closeLog(r.stock)
			r.stock.inUse += s.log.size()
			next = append(next, s)
			if !alive {
				continue
			}
			r.current = *c
			r.current.from = s
			r.rate(&r.current, r.placed, s.logCount)
			best = min(best, r.current.rating)
			room := min(margin, (min(max(worst, best), best+margin*r.heat)-r.current.rating)/r.heat+slack)
			if r.isGuided() && r.guide.propose() {
				continue
			}
			if room > 0 || c == &batch[0] || r.buckets.width < 4 {
				r.grower.blocks(c.shape, math.Exp(-max(room, slack/2)-float64(r.setbacks)))
			}
		}
	}
	r.par = min(best, r.par+staleMargin*r.heat)
	return next
}

// enter makes a state of a candidate: it removes the block and lets the beliefs follow. The state is dead if the nodes
// that are left have come apart.
func (r *run) enter(c *candidate) (s *state, alive bool) {
	w, s := r.network, r.sprout(c.from)
	r.states++
	s.made, s.placed = *c, r.placed
	s.head, s.start, s.bush = c.head, c.start, append(s.bush[:0], c.from.offered[c.bush:][:c.length]...)
	w.head = c.head
	forked := true // the map may have come apart
	if c.start < 0 {
		tolerance := r.drift()
		if s.left < exactNodes {
			tolerance = 0
		}
		roads := w.remove(c.from.head, tolerance) - len(s.bush)
		for _, e := range s.bush {
			roads += w.remove(w.arcs[e].to, tolerance)
		}
		s.left -= 1 + c.length
		s.key = c.key ^ headKey(r.part.names[r.part.cityOf[c.head]])
		forked = roads > 1
		if forked {
			s.unchecked++
		}
	} else {
		w.shake(c.head)
	}
	r.Spend(200)
	for round := 0; ; round++ {
		if float64(s.unchecked)*checksPerRun*r.alarm >= float64(s.left) && s.left < largestChecked {
			cut, connected := r.inspector.cutPockets(s.left)
			s.unchecked, r.alarm = 0, max(1, r.alarm*alarmFading)
			if cut || !connected {
				r.alarm = min(2*r.alarm, mostAlarm)
			}
			if !connected {
				return s, false
			}
		}
		w.propagate(r.drift(), min(mostUpdates, updatesPerWidth*max(1, r.usualWidth), fewestUpdates+int(s.left)/nodesPerUpdate))
		if w.spent() || (forked || round > 0) && r.inspector.stranded() {
			return s, false
		}
		w.calm()
		if round == mostRings || !r.inspector.cutRing() {
			break
		}
		s.unchecked += ringSteps
	}
	s.logCount = w.logCount
	return s, true
}

// offer rates the block that the grower has ready. The count of the ways to go on after it is the count now, times the
// block's chance, over the weight that the beliefs gave it.
func (r *run) offer(chance, weight float64) {
	g, from := &r.grower, r.current.from
	block := g.shape()
	placed := r.placed + block.size
	if (g.next < 0) != (int(placed) == len(r.section)) {
		return
	}
	r.Spend(80)
	c := candidate{from: from, load: r.current.load - r.load(g.own[0]), key: r.keyAfterBlock(), head: g.next, start: -1}
	c.bush, c.length = int32(len(from.offered)), int32(len(g.members)-1)
	c.front = r.advance(&r.current.front, block, r.low+r.placed, r.day)
	for _, m := range g.members[1:] {
		c.load -= r.loads[m.city]
	}
	wanted := false
	if g.next >= 0 {
		c.shape = r.part.shape(g.next)
		if !r.isGuided() && !r.sprints() {
			c.luck = math.Log(r.luck(g.next, -1, placed, min(1, num.Square(luckWidth/r.task.width))))
		}
		r.rate(&c, placed, from.logCount+math.Log((chance+leastSum)/(weight+leastSum)))
		if r.admits(placed, c.rating) {
			r.push(placed, &c)
			wanted = true
		}
	}
	if g.next < 0 || r.joins != nil && r.joins[placed].key == c.key {
		wanted = r.finish(c, placed) || wanted
	}
	if wanted {
		r.stock.inUse -= len(from.offered) / arcsPerEntry
		from.offered = append(from.offered, g.via[1:]...)
		r.stock.inUse += len(from.offered) / arcsPerEntry
	}
}

// keyAfterBlock returns the key of the state to which the grower's block leads.
func (r *run) keyAfterBlock() uint64 {
	g, key := &r.grower, r.current.from.key
	for _, m := range g.members {
		key ^= r.part.keys[m.city]
	}
	if g.next >= 0 {
		key ^= headKey(r.part.names[r.part.cityOf[g.next]])
	}
	return key
}

// finish keeps a candidate that ends the section or joins the old route, if it is the best, and reports whether it is.
func (r *run) finish(c candidate, placed int32) bool {
	c.rating = c.front.ways[0].cost
	if r.joins != nil {
		j := r.joins[placed]
		if j.in >= 0 {
			_, c.rating = r.reach(&c.front, j.in)
		}
		c.rating -= j.arrival
	}
	if r.end.from != nil && c.rating > r.end.rating {
		return false
	}
	if r.end.from != nil {
		r.end.from.waiting--
	}
	r.end = c
	c.from.waiting++
	return true
}
