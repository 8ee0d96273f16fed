package sweeps

import (
	"math"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/num"
)

// A beam lays a number of strands through a strip. It gives out the ranks from the lowest up: each goes to a node, to
// which some of the strands step, or to a city of an excursion. So every strand rises in rank, whatever turns it takes on
// the map, and its cost is exact.
type beam struct {
	mover
	*anneal.Clock
	scoring
	Parts
	rng          *anneal.Random
	absorbable   int32 // of the best front's excursions
	trueDayPrice float64
	dayPrice     float64 // that at the current rank, which is capped: a strand would wait far too long to put off a day
	drag         float64 // the price of a unit of lead, in squared gaps

	fronts, spare []front
	steps         [][]step // by rank: how each front came about

	moves  []step // scratch
	scores []float64
	order  []uint64
	keys   []uint64
	nodes  []int32
	team   []uint16
}

// A step takes some strands of a front on to a node. With no strands, it gives a rank to an excursion.
type step struct {
	node          int32
	from, strands uint16
}

// A checkpoint is the beam at an earlier rank.
type checkpoint struct {
	rank   int
	fronts []front
}

// Terms are those of one search.
type terms struct {
	ranks, width int
	drag         float64
	excursions   float64 // more than this are too many
}

// A plan is the result of a beam.
type plan struct {
	strands int
	days    float64 // beyond the first, with the excursions and the branches
	cost    float64 // infinite if the beam failed
	steps   []step  // nil if it stopped early, and the figures are forecasts
}

func (p plan) finished() bool { return p.steps != nil }

// search gives out so many ranks, or stops if it soon has too many excursions or is on course to lose. It keeps the
// beam narrow enough to end within the budget. Where it dies or has to hang a node, it goes back and tries again, wider,
// with more choices and another drag, for as long as it has not wasted much work on places where that did not help. The less
// time it has, the sooner it settles for an excursion that can be absorbed.
func (b *beam) search(budget anneal.Budget, t terms) plan {
	start := front{done: make([]uint64, b.ringWords())}
	start.mark(0)
	start.owed = b.weight[0] - 1
	for j := range b.strands {
		start.values[j] = float32(b.values[0])
	}
	b.fronts, b.steps = []front{start}, make([][]step, t.ranks)
	saved := []checkpoint{{1, cloned(b.fronts)}}
	began, area, planned := budget.Time(), 0, 0 // the fronts made, and those of them outside retries
	var retry struct{ setbacks, until, since, wasted int }
	for rank, excused := 1, int32(0); rank < t.ranks; {
		perFront := (budget.Time() - began + guessedFronts*guessedFrontTime) / float64(area+guessedFronts)
		affordable := budget.Left() / perFront / float64(t.ranks-rank)
		usable := affordable * (1 - keptRetryShare*budget.Length()/budget.Left()) // the last tangle needs a retry as much as the first
		width := min(t.width, mostSteps/t.ranks, int(usable*float64(planned+guessedFronts)/float64(area+guessedFronts)))
		width = max(2, width, min(narrowBeam, int(firstTryShare*usable)))
		if rank > retry.until {
			retry.setbacks, retry.since = 0, area
		}
		width = min(widestBeam, int(float64(width+leastRetryWidth)*math.Pow(retryGrowth, float64(retry.setbacks)))-leastRetryWidth)
		b.further = retry.setbacks / 2
		b.drag = t.drag * [...]float64{1, 2, 1, 1. / 2}[retry.setbacks%4]
		goOn := func(ranks int) {
			for end := min(t.ranks, rank+ranks); rank < end && len(b.fronts) > 0; rank++ {
				b.expand(rank, width)
				area += len(b.fronts)
				if retry.setbacks == 0 {
					planned += len(b.fronts)
				}
			}
		}
		goOn(ranksPerCheckpoint)
		thrifty := wasteRatio*retry.wasted < area+freeRetries
		mayRetry := retry.setbacks < mostSetbacks && affordable > retryingWidth && thrifty
		if b.canAbsorb != nil && thrifty && b.mayAbsorb(rank, excused, affordable) && (!mayRetry || retry.setbacks >= int(affordable/widthPerSetback)) {
			goOn(ranksPerCheckpoint) // past the tangle
			if from := b.beforeLag(saved); len(b.fronts) > 0 && b.canAbsorb(b, budget, from[max(0, len(from)-absorbedCheckpoints)], rank) {
				b.absorbable, excused, retry.until = b.absorbable+b.best().hung-excused, b.best().hung, 0
			}
		}
		dead := len(b.fronts) == 0
		if budget.Over() && t.ranks-rank > rank/8 || dead && retry.setbacks == mostSetbacks {
			return plan{strands: b.strands, cost: math.Inf(1)}
		}
		if dead || b.best().hung > excused && mayRetry {
			retry.setbacks, retry.until = retry.setbacks+1, max(retry.until, rank+ranksPerCheckpoint-1)
			saved = b.beforeLag(saved)
			saved = saved[:max(1, len(saved)-(retry.setbacks+1)/2)]
			rank, b.fronts = saved[len(saved)-1].rank, cloned(saved[len(saved)-1].fronts)
			continue
		}
		if hung := b.best().hung; hung > excused {
			retry.wasted, retry.until, excused = retry.wasted+area-retry.since, 0, hung
		}
		p, done := b.forecast(rank), float64(rank)/float64(len(b.values))
		tooMany := float64(excused-b.absorbable) > t.excursions && min(done, budget.Progress()) < trialShare
		losing := rank > trialRanks && b.hope(p, done) > b.rival
		if rank < t.ranks && (tooMany || losing) {
			return p
		}
		saved = append(saved[max(0, len(saved)-keptCheckpoints):], checkpoint{rank, cloned(b.fronts)})
	}
	return b.plan()
}

// mayAbsorb reports whether the best front has a new excursion, in a run that has come far or has ample time. With too few
// strands, absorbing only puts off the end, and there may be no time for another run.
func (b *beam) mayAbsorb(rank int, excused int32, affordable float64) bool {
	proven := float64(rank) > tellingShare*float64(len(b.values)) || affordable > ampleWidth
	return proven && len(b.fronts) > 0 && b.best().hung > excused
}

// excursions returns those of the best front that will cost a day.
func (b *beam) excursions() int32 { return max(0, b.best().hung-b.absorbable) }

// beforeLag drops the checkpoints that are past a node which has waited too long. A front can put off hanging such a node for many
// ranks, and a retry must begin before the strands went by it.
func (b *beam) beforeLag(saved []checkpoint) []checkpoint {
	latest := &saved[len(saved)-1].fronts[0]
	lags := int(latest.count-latest.low) > lagSpans*b.span
	for lags && len(saved) > 1 && saved[len(saved)-1].fronts[0].count > latest.low+ranksPerCheckpoint {
		saved = saved[:len(saved)-1]
	}
	return saved
}

// ringWords returns a power of two that gives a front room for several spans.
func (b *beam) ringWords() int {
	words := leastRingWords
	for 64*words < ringSpans*b.span {
		words *= 2
	}
	return words
}

func cloned(fronts []front) []front {
	fronts = slices.Clone(fronts)
	for i := range fronts {
		fronts[i].done = slices.Clone(fronts[i].done)
	}
	return fronts
}

func (b *beam) best() *front {
	best := &b.fronts[0]
	for i := range b.fronts {
		if f := &b.fronts[i]; b.debt(f) < b.debt(best) {
			best = f
		}
	}
	return best
}

// debt is a front's cost with the price of its days.
func (b *beam) debt(f *front) float64 { return f.cost + b.dayPrice*float64(f.hung+f.overdue) }

// forecast scales up the best front after so many ranks.
func (b *beam) forecast(ranks int) plan {
	best := b.best()
	p := plan{strands: b.strands, cost: best.cost * (b.floors[len(b.floors)-1] + 1) / (b.floors[ranks-1] + 1)}
	p.days = float64(b.strands-1+b.branches) + float64(b.excursions())*float64(len(b.values))/float64(ranks)
	return p
}

// hope returns the least that a run may well score, from its forecast after a share of the ranks. The first few excursions may be
// bad luck, and do not foretell more.
func (b *beam) hope(forecast plan, done float64) float64 {
	forecast.days -= float64(min(b.excursions(), unluckyExcursions)) * (1/done - 1)
	return b.score(forecast) * min(1, done/tellingShare)
}

// plan traces the best front back, or forecasts from it if there are ranks left.
func (b *beam) plan() plan {
	ranks := len(b.steps)
	p := b.forecast(ranks)
	if ranks < len(b.values) {
		return p
	}
	p.steps = append([]step{{}}, b.trace(1, ranks)...)
	return p
}

// trace returns the steps that have led to the best front, from one rank up to the current one.
func (b *beam) trace(from, rank int) []step {
	at, best, steps := 0, b.best(), make([]step, rank-from)
	for &b.fronts[at] != best {
		at++
	}
	for i := len(steps) - 1; i >= 0; i-- {
		steps[i] = b.steps[from+i][at]
		at = int(steps[i].from)
	}
	return steps
}

// strandsOf returns the nodes of each strand, which begins at one of some heads.
func strandsOf(heads []int32, steps []step) (strands [][]int32) {
	for _, h := range heads {
		strands = append(strands, []int32{h})
	}
	var moved [][]int32
	for _, s := range steps {
		stayed := strands[:0]
		moved = moved[:0]
		for i, strand := range strands {
			if s.strands>>i&1 == 0 {
				stayed = append(stayed, strand)
			} else {
				moved = append(moved, append(strand, s.node))
			}
		}
		strands = append(stayed, moved...)
	}
	return strands
}

// expand gives out one rank.
func (b *beam) expand(rank, width int) {
	last := len(b.values) - 1
	low, high := max(0, rank-localRanks), min(last, rank+localRanks)
	gap := (b.floors[high]-b.floors[low])/float64(high-low) + leastSquare
	b.dayPrice = min(b.trueDayPrice, gap*dearestDay*num.Square(float64(b.span+b.strands)))
	b.listMoves(rank, gap*b.drag*(1+endDrag*float64(b.span)/float64(last-rank+1)))

	mask := 1
	for mask < 2*len(b.moves) {
		mask = 2*mask + 1
	}
	b.keys = num.Resized(b.keys, mask+1)
	clear(b.keys)
	next, steps := b.spare[:0], make([]step, 0, min(width, len(b.moves)))
	best, sound := math.Inf(1), 0
	for _, packed := range b.order {
		move, score := b.moves[uint32(packed)], b.scores[uint32(packed)]
		if sound == width || score > best+b.dayPrice/2+margin*gap {
			break
		}
		from := &b.fronts[move.from]
		if !b.isNew(from, move) {
			continue
		}
		next = slices.Grow(next, 1)[:len(next)+1]
		f := &next[len(next)-1]
		alive := b.apply(f, from, move, rank)
		dearer := f.hung+f.overdue > from.hung+from.overdue
		if !alive || dearer && len(next)-sound > width {
			next = next[:len(next)-1]
			continue
		}
		steps, best = append(steps, move), min(best, score+b.dayPrice*float64(f.hung+f.overdue-from.hung-from.overdue))
		if !dearer {
			sound++
		}
	}
	b.fronts, b.spare, b.steps[rank] = next, b.fronts, steps
}

// listMoves lists the steps of all fronts, and orders them by the cost up to the next rank, with the drag on their lead.
func (b *beam) listMoves(rank int, drag float64) {
	value, next := b.values[rank], b.values[min(rank+1, len(b.values)-1)]
	b.moves, b.scores, b.order = b.moves[:0], b.scores[:0], b.order[:0]
	least := math.Inf(1)
	add := func(move step, score float64) {
		b.moves, b.scores, least = append(b.moves, move), append(b.scores, score), min(least, score)
	}
	for i := range b.fronts {
		f := &b.fronts[i]
		var savings [mostStrands]float64 // by stopping here on the way to the next rank
		base := b.debt(f) + drag*float64(f.lead)
		for j, at := range f.values[:b.strands] {
			base += num.Square(next - float64(at))
			savings[j] = 2 * (next - value) * (value - float64(at))
		}
		if f.due > 0 {
			add(step{from: uint16(i)}, base)
			continue
		}
		var bound uint16
		b.nodes, bound = b.choices(f, b.nodes[:0])
		for _, v := range b.nodes {
			b.team = b.teams(f, v, bound, b.team[:0])
			for _, team := range b.team {
				score := base + drag*float64(v-f.count)
				for j, saving := range savings[:b.strands] {
					score -= saving * float64(team>>j&1)
				}
				add(step{v, uint16(i), team}, score)
			}
		}
	}
	for i, score := range b.scores {
		b.order = append(b.order, uint64(math.Float32bits(float32(score-least)))<<32|uint64(i)) // which sort as the numbers do
	}
	slices.Sort(b.order)
	b.Spend(100*len(b.fronts) + 60*len(b.moves))
}

// apply makes f the front after a step, and reports whether it is alive.
func (b *beam) apply(f, from *front, move step, rank int) bool {
	value := b.values[rank]
	f.heads, f.values, f.tally, f.done = from.heads, from.values, from.tally, append(f.done[:0], from.done...)
	b.Spend(60 + 40*b.strands)
	if move.strands == 0 {
		f.owed--
		f.due--
		f.cost += excursionCost * num.Square(value-b.values[rank-1])
		return true
	}
	for j, at := range f.values[:b.strands] {
		f.cost += num.Square(value-float64(at)) * float64(move.strands>>j&1)
	}
	return b.advance(f, move.node, move.strands, float32(value))
}

// isNew reports whether no step at this rank has yet led to the same nodes done and the same heads.
func (b *beam) isNew(f *front, move step) bool {
	key := f.key + scramble(move.node) + uint64(f.hung) + uint64(f.owed)<<32
	for j, h := range f.heads[:b.strands] {
		if move.strands>>j&1 != 0 {
			h = move.node
		}
		key += scramble(^h)
	}
	for at := key; ; at++ {
		slot := &b.keys[at&uint64(len(b.keys)-1)]
		if *slot == 0 || *slot == key {
			*slot, key = key, *slot
			return key == 0
		}
	}
}
