package layout

import (
	"cmp"
	"math"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/num"
	"taxi/internal/problem"
)

// An assigner finds the best prestiges for a fixed walk: the minimum 2-sum problem, on uneven positions.
// It follows the multilevel scheme of Safro, Ron and Brandt (JGAA 10(2), 2006). A cycle orders the nodes of a
// coarse level, then hands the order down from level to level, improving it on each. Its result is crossed
// with the best order so far.
type assigner struct {
	values []int32
	sums   []float64 // see layout
	tree   bool
	ends   ends
	rng    *anneal.Random
	parts  Parts
	walk   []int32
	nodeOf []int32
	levels []*level
	worked []int // the levels that get a search, finest first; the others are only passed through
	finest *layout
	best   candidate
	cycles int
	wide   bool // so much lies side by side that the order at the start may be wrong as a whole
}

// ends tells what is known of the walk's two ends.
type ends int

const (
	fixedEnds  ends = iota // it is a section of a longer walk
	freeEnds               // it is a whole walk, which may take other ends if its roads form a tree
	endsOfTree             // the map itself is a tree, so they are all that there is to choose
)

type candidate struct {
	energy float64
	order  []int32
}

func (s *layout) candidate() candidate { return candidate{s.energy(), slices.Clone(s.order)} }

func byEnergy(a, b candidate) int { return cmp.Compare(a.energy, b.energy) }

// newAssigner takes the walk of an answer of three cities or more. It is ready once it has begun.
func newAssigner(values []int32, walk []int32, ends ends, rng *anneal.Random, parts Parts) *assigner {
	finest, nodeOf, tree := finestLevel(walk, len(values), ends != fixedEnds)
	a := &assigner{values: values, ends: ends, rng: rng, parts: parts, walk: walk, nodeOf: nodeOf, levels: []*level{finest}, tree: tree}
	a.sums = []float64{0}
	for r, value := range values {
		a.sums = append(a.sums, a.sums[r]+float64(value))
	}
	return a
}

// begin builds the coarser levels, and takes the order of the answer as the best so far.
func (a *assigner) begin(start problem.Answer, clock *anneal.Clock) {
	n := len(a.values)
	a.levels, a.worked = buildLevels(a.levels[0], a.rng), []int{0}
	for i, l := range a.levels {
		if last := a.levels[a.worked[len(a.worked)-1]]; float64(l.nodes()) < levelRatio*float64(last.nodes()) {
			a.worked = append(a.worked, i)
		}
	}
	order := start.Order()
	for r, city := range order {
		order[r] = a.nodeOf[city]
	}
	clock.Spend(800 * n)
	a.finest = newLayout(a.levels[0], a.sums, a.tree, clock, a.rng)
	a.finest.setOrder(order)
	a.best = a.finest.candidate()
	a.wide = a.ends == endsOfTree || start.Cost > wideCost*problem.LeastCost(a.values) || len(start.Walk) > n*9/5
}

// answer returns the best order so far, with its walk.
func (a *assigner) answer() problem.Answer {
	n := len(a.values)
	cityOf, order := make([]int32, n), make([]int32, n)
	for city, v := range a.nodeOf {
		cityOf[v] = int32(city)
	}
	for r, v := range a.best.order {
		order[r] = cityOf[v]
	}
	a.finest.Spend(150 * n)
	if !a.tree {
		return problem.Assign(a.values, a.walk, order)
	}
	a.finest.setOrder(a.best.order)
	from, to := a.finest.choosePath()
	if a.finest.x[from] > a.finest.x[to] {
		from, to = to, from
	}
	roads := make([]graph.Road, n-1)
	for v := int32(1); int(v) < n; v++ {
		roads[v-1] = graph.Road{A: v, B: a.finest.parent(v)}
	}
	tree := graph.New(n, roads)
	walk := graph.TreeTour(&tree, from, to)
	for i, v := range walk {
		walk[i] = cityOf[v]
	}
	return problem.Assign(a.values, walk, order)
}

// improve runs cycles until the budget is over, and calls improved after each that gains, which may end it.
func (a *assigner) improve(b anneal.Budget, improved func() (done bool)) {
	brief := cycleTime * float64(len(a.values))
	cycles := min(max(1, b.Left()/brief), mostCycles)
	freshShare, share := a.shares(freshEnergyPower, freshSizePower), a.shares(laterEnergyPower, laterSizePower)
	for c := 0.0; !b.Over(); c++ {
		span := b.Share(1 / max(1, cycles-c+finishingCycles))
		var got candidate
		switch coarsest := len(a.worked) - 1; {
		case a.cycles == 0:
			got = a.cycle(b.Share(min(firstCycleShare, 2/(cycles+1+finishingCycles))), coarsest, a.wide, kickHeat, freshShare)
		case c < cycles/3 && a.wide:
			// Long cycles all find the coarse levels' optimum, which may be wrong where single gaps are wide.
			if a.cycles%2 == 0 {
				span = span.Next(brief)
			}
			got = a.cycle(span, coarsest, true, kickHeat*a.rng.Between(1, 4), freshShare)
		case cycles-c < 1./2:
			a.finest.setOrder(a.best.order)
			a.finest.anneal(b, kickHeat/4)
			got = a.finest.candidate()
		default:
			got = a.cycle(span, min(coarsest, a.rng.Weighted(share)+2+a.rng.Below(2)), false, kickHeat*a.rng.Between(1, 4), share)
		}
		if a.parts.recut != nil {
			got = a.parts.recut(a, b.Next(recutRatio*span.Length()), got)
		}
		a.cycles++
		before := a.best
		if got.energy < a.best.energy {
			got, a.best = a.best, got
		}
		if got.energy < graftRatio*a.best.energy && !b.Over() {
			a.finest.setOrder(a.best.order)
			a.finest.graft(b, got.order)
			a.best = slices.MinFunc([]candidate{a.best, a.finest.candidate()}, byEnergy)
		}
		if a.best.energy < before.energy && improved() {
			return
		}
	}
}

// shares weighs each worked level by powers of the energy that it can move and of its size.
func (a *assigner) shares(energyPower, sizePower float64) []float64 {
	shares := make([]float64, len(a.worked))
	for i, at := range a.worked {
		nodes := a.levels[at].nodes()
		energy, gaps, stride := 1.0, 1.0, len(a.values)/nodes
		for _, l := range a.levels[at:] {
			if 12*l.nodes() > nodes {
				energy += l.folded
			}
		}
		for r := stride; r < len(a.values); r++ {
			gaps += num.Square(float64(a.values[r]-a.values[r-stride]) / float64(stride))
		}
		shares[i] = math.Pow(energy*gaps, energyPower) * math.Pow(float64(nodes), sizePower) * min(1, float64(nodes)/smallLevel)
	}
	return shares
}

// cycle goes from the worked level top down to the finest, starting from the best order so far and, if fresh,
// from new ones. Levels that are small for their time carry a whole pool of orders.
func (a *assigner) cycle(b anneal.Budget, top int, fresh bool, heat float64, shares []float64) candidate {
	var pool []candidate
	for i := top; i >= 0; i-- {
		at, s := a.worked[i], a.finest
		if at > 0 {
			s = newLayout(a.levels[at], a.sums, a.tree, s.Clock, a.rng)
		}
		span := b.Share(shares[i] / num.Sum(shares[:i+1]))
		// A level may run over to settle, but not into the time that the finer ones need for a fair order.
		settling := b
		if at > 0 {
			settling = b.Reserve(fairTimePerCity * float64(len(a.values)))
			span = settling.Next(span.Left())
		}
		// grow makes the level's k-th order.
		grow := func(k int, own anneal.Budget) candidate {
			ownHeat := heat
			switch {
			case i < top:
				s.setOrder(a.interpolate(pool[k%len(pool)].order, a.worked[i+1], at))
			case fresh && (k > 0 || a.cycles > 0) && a.ends != fixedEnds:
				s.setOrder(s.freshOrder())
			default:
				s.setOrder(a.project(a.best.order, at))
				if !fresh {
					ownHeat *= 3
				}
			}
			stiffness := math.Pow(float64(len(a.values))/float64(s.nodes()), 3) / s.moveEnergy
			s.relax(settling, stiffness)
			s.descendAll(settling)
			if fresh && at == 0 && a.ends != fixedEnds {
				s.tryMirror(own)
			}
			s.anneal(own.Share(kickShare), ownHeat)
			s.descendAll(settling)
			return s.candidate()
		}
		if a.parts.pool != nil {
			pool = a.parts.pool(s, span, grow)
		} else {
			pool = []candidate{grow(0, span)}
		}
	}
	return pool[0]
}

// relax smooths the order, from the long waves to the short. Without that an order that has been handed down is many times
// too dear, so it is never left out. When time is up, it takes long strides.
func (s *layout) relax(b anneal.Budget, stiffness float64) {
	for time := longestSmoothing; time > shortestSmoothing; {
		s.smooth(time * stiffness)
		time *= smoothingDecay
		if b.Over() {
			time *= hurriedDecay
		}
	}
}

// tryMirror keeps the better of the order and its mirror image. Coarse levels can hardly tell them apart,
// as they do not see single wide gaps.
func (s *layout) tryMirror(b anneal.Budget) {
	mirror := slices.Clone(s.order)
	slices.Reverse(mirror)
	s.anneal(b.Share(mirrorShare), kickHeat/4)
	plain := s.candidate()
	s.setOrder(mirror)
	s.descendAll(b)
	s.anneal(b.Share(mirrorShare), kickHeat/4)
	if plain.energy < s.energy() {
		s.setOrder(plain.order)
	}
}

// project returns the order that the finest one gives to a level.
func (a *assigner) project(order []int32, at int) []int32 {
	order = slices.Clone(order)
	for _, l := range a.levels[:at] {
		a.finest.Spend(5 * len(order))
		order = slices.DeleteFunc(order, func(v int32) bool { return !l.stays(v) })
		for r, v := range order {
			order[r] = l.index[v]
		}
	}
	return order
}

// interpolate hands an order down to a finer level. Each node that comes back rests where its springs hold it.
func (a *assigner) interpolate(order []int32, from, to int) []int32 {
	key, below := make([]float64, len(order)), 0.0
	for _, v := range order {
		mass := float64(a.levels[from].mass[v])
		key[v], below = below+mass/2, below+mass
	}
	for at := from - 1; at >= to; at-- {
		l := a.levels[at]
		finer := make([]float64, l.nodes())
		for v := range int32(l.nodes()) {
			if l.stays(v) {
				finer[v] = key[l.index[v]]
				continue
			}
			near := l.near(v)
			p, q := near[0], near[len(near)-1]
			share := float64(p.weight / (p.weight + q.weight))
			finer[v] = share*key[l.index[p.to]] + (1-share)*key[l.index[q.to]] + placingNoise*(a.rng.Float()-1./2)
		}
		key = finer
	}
	return a.finest.orderBy(key)
}

// orderBy lists nodes by their keys. A counting sort brings them nearly into order first.
func (s *layout) orderBy(key []float64) []int32 {
	n := len(key)
	least := slices.Min(key)
	scale := float64(n-1) / (slices.Max(key) - least + tiny)
	next, order := make([]int32, n+1), make([]int32, n)
	for _, k := range key {
		next[int((k-least)*scale)+1]++
	}
	for i := range n {
		next[i+1] += next[i]
	}
	for v, k := range key {
		bucket := int((k - least) * scale)
		order[next[bucket]] = int32(v)
		next[bucket]++
	}
	s.Spend(30*n + sortByKey(order, key))
	return order
}

// freshOrder strings the nodes along the path between two random nodes that are far apart.
func (s *layout) freshOrder() []int32 {
	n := s.nodes()
	lengthsFrom := func(v int32) []float64 {
		length, above := make([]float64, n), make([]bool, n)
		for ; v != 0; v = s.parent(v) {
			above[v], length[s.parent(v)] = true, length[v]+1/float64(s.near(v)[0].weight)
		}
		for u := int32(1); int(u) < n; u++ {
			if !above[u] {
				length[u] = length[s.parent(u)] + 1/float64(s.near(u)[0].weight)
			}
		}
		return length
	}
	far := func(length []float64) int32 {
		v := s.rng.Below(n)
		for range int(s.rng.Between(1, float64(n))) {
			if u := s.rng.Below(n); length[u] > length[v] {
				v = u
			}
		}
		return int32(v)
	}
	key := lengthsFrom(far(lengthsFrom(0)))
	for v, length := range lengthsFrom(far(key)) {
		key[v] += tieBreak*float64(v)/float64(n) - length
	}
	return s.orderBy(key)
}
