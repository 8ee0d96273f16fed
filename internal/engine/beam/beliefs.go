package beam

import (
	"math"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/graph"
)

// Belief propagation (Mézard and Montanari, Information, Physics, and Computation, 2009, chapter 14) counts the ways
// to route the nodes that are left, each weighted by exp(-cost/heat). A road is unused, on the backbone, or joins a
// child to its parent. A node has two backbone roads, or else one parent; an end of the backbone has one road.
// The count is exact on a tree. On other maps it takes in backbones that fall into rings, too.

// A message weighs the sender's side of a road for each use of that road. Unused and child add up to 1.
type message struct {
	unused        float32
	backbone      float32 // 0 only if that side is a tree with no end of the backbone in it, or the road is cut
	child, parent float32 // the sender is the receiver's child, or its parent; parent is 0 only on a cut road
	mass          float32 // the cities expected above and beside the receiver, should the sender be its parent
}

// An arc is a road as seen from one end.
type arc struct {
	to, back int32 // the other end, and its arc for this road
	logged   int32 // the last step that has logged the message along it
}

// A tally is what changes in a node.
type tally struct {
	sum   float64 // the weight of all its states, as far as its neighbours' updates foretell it; 0 once it is placed
	drift float32 // how far the beliefs of its roads have moved since its update
}

// A site is what stays the same in a node, or is the same between steps.
type site struct {
	first, end int32 // its arcs
	logged     int32
	shakenIn   int32 // the round in which it was shaken, until it is updated
	queued     bool
	patience   float32 // the drift that it bears: more for a hub, whose updates take long
	hang, tip  float32 // the weights of hanging, and of having no child then
	mass       float32 // its cities
	steep      float32 // the price of hanging, in heats, for each unit of mass above it
}

// Beliefs are all that differs between states.
type beliefs struct {
	messages []message // by arc, from its far end
	tallies  []tally
}

// A network updates one set of beliefs at a time, and logs what it changes.
//
// The count is the product of the nodes' sums over the product of the roads' sums. It moves only when an update finds
// that a node's sum is not what was foretold, so keeping track of it takes one multiplication for each update.
type network struct {
	*anneal.Clock
	beliefs
	arcs       []arc
	sites      []site
	head, last int32   // the ends of the backbone that is still to come; head may be -1
	log        stepLog // of the current step
	step       int32   // nothing is logged in step 0
	logCount   float64
	factor     float64 // not yet in logCount
	queue      []int32
	firm       []int32 // arcs that have lately become nearly sure to be on the backbone
	shaken     []int32 // nodes that have lost a road on which the backbone could have gone
	round      int32   // of shaking
	allowance  int     // the arcs that this step may still update
	fetched    float32 // never read
	inputs     []input
}

// Weights that would overflow or vanish are kept within these.
const (
	leastSum    = 1e-60
	leastWeight = 1e-15
)

// newNetwork prepares to count on a map. The caller sets the sites' weights.
func newNetwork(g *graph.Graph, last int32, clock *anneal.Clock) *network {
	w := &network{Clock: clock, arcs: make([]arc, len(g.To)), sites: make([]site, g.Cities()), head: -1, last: last, factor: 1, round: 1}
	w.allowance = mostStepArcs + firstRounds*len(w.arcs)
	w.beliefs = beliefs{make([]message, len(w.arcs)), make([]tally, len(w.sites))}
	next, widest := slices.Clone(g.First), 0
	for e, u := range g.To {
		w.arcs[e], w.messages[e] = arc{to: u, back: next[u]}, message{unused: 1 - firstChildChance, backbone: 1, child: firstChildChance, parent: 1}
		next[u]++
	}
	for v := range int32(g.Cities()) {
		widest = max(widest, g.Degree(v))
		w.tallies[v].sum = 1
		w.sites[v] = site{first: g.First[v], end: g.First[v+1], patience: max(1, float32(g.Degree(v))/hubRoads)}
		w.wake(v)
	}
	w.inputs = make([]input, widest)
	return w
}

// resume begins a step from other beliefs, and forgets all that was pending for the last ones.
func (w *network) resume(b beliefs, logCount float64) {
	for _, v := range w.queue {
		w.sites[v].queued = false
	}
	w.beliefs, w.logCount, w.factor, w.step = b, logCount, 1, w.step+1
	w.queue, w.firm, w.allowance = w.queue[:0], w.firm[:0], mostStepArcs
	w.calm()
}

func (w *network) wake(v int32) {
	if !w.sites[v].queued {
		w.sites[v].queued, w.queue = true, append(w.queue, v)
	}
}

func (w *network) scale(by float64) {
	w.factor *= by
	if w.factor > 1/leastSum || w.factor < leastSum {
		w.logCount, w.factor = w.logCount+math.Log(w.factor), 1
	}
}

func (m *message) open() bool { return m.parent > 0 }

// roadSum returns the weight of all uses of a road, given the messages both ways.
func roadSum(a, b *message) float64 {
	return float64(a.unused)*float64(b.unused) + float64(a.backbone)*float64(b.backbone) +
		float64(a.child)*float64(b.parent) + float64(a.parent)*float64(b.child)
}

// doubt returns the belief that a road is unused.
func (w *network) doubt(e int32) float64 {
	a, b := &w.messages[e], &w.messages[w.arcs[e].back]
	return float64(a.unused) * float64(b.unused) / roadSum(a, b)
}

// asEnd returns the weight of a node as an end of the backbone.
func (w *network) asEnd(v int32) float64 {
	sum := leastSum
	for _, a := range w.messages[w.sites[v].first:w.sites[v].end] {
		sum += float64(a.backbone)
	}
	return sum
}

// fade is close to exp(-x) for x from 0, and much faster.
func fade(x float32) float32 {
	y := 1 / (1 + x*(1./8+x*(1./128)))
	y *= y
	y *= y
	return y*y + leastWeight
}

// Sums weigh the uses of some of a node's roads. With u, b, c and p for a road's messages unused, backbone, child and
// parent, and since u + c = 1, the roads that are not singled out drop out of each product:
//
//	one      = Σ b[i]              one road is on the backbone
//	two      = Σ b[i]·b[j], i < j  two are
//	bare     = Π u[i]              none leads to a child
//	some     = 1 - bare            some do; it is summed apart, as the difference would lose it to rounding
//	hungBare = Σ p[i]·(bare without i)
//	hungSome = Σ p[i]·(some without i)
//	hungMass = Σ p[i]·mass[i]
//
// Here p includes the price of hanging as deep as that parent would put the node.
type sums struct {
	one, two           float32
	bare, some         float32
	hungBare, hungSome float32
	hungMass           float32
}

// An input is an open arc of the node being updated.
type input struct {
	sums  // over the arcs before it
	arc   int32
	kid   float32 // the cities expected to hang there
	depth float32 // the weight of hanging as deep as that parent would put the node
}

// update recomputes the messages from a node in O(its roads). The weight of all the node's states is
//
//	two + hang·(hungSome + tip·hungBare)   on the backbone, or hanging with children, or hanging as a tip;
//	one                                    if it is an end of the backbone.
//
// The message along a road is that weight over the other roads, for each use of this one:
//
//	unused    the weight above
//	backbone  one                            another road must be on the backbone too
//	child     hang·depth·(some + tip·bare)   the node hangs from the receiver
//	parent    the weight above, with tip = 1, since the receiver is a child
//
// The sums over the other roads join those before the road, kept from a first pass, and those after it, which add up
// in a second. They are plain variables because the compiler keeps no struct of this size in registers.
func (w *network) update(v int32, tolerance float32) {
	s, messages, count := &w.sites[v], w.messages, 0
	var one, two, some, hungBare, hungSome, hungMass, kids float32
	var bare float32 = 1
	for e := s.first; e < s.end; e++ {
		m := &messages[e]
		if !m.open() {
			continue
		}
		road, in := &w.arcs[e], &w.inputs[count]
		count++
		in.one, in.two, in.bare, in.some = one, two, bare, some
		in.hungBare, in.hungSome, in.hungMass = hungBare, hungSome, hungMass
		in.arc, in.depth, in.kid = e, fade(s.steep*m.mass), m.child*w.sites[road.to].mass
		kids += in.kid

		up := m.parent * in.depth
		one, two = one+m.backbone, two+one*m.backbone
		hungBare, hungSome = hungBare*m.unused+bare*up, hungSome+hungBare*m.child+some*up
		bare, some = bare*m.unused, some+bare*m.child
		hungMass += up * m.mass

		// Reading the far end's memory now, for all roads at once, spares waiting for each in turn on a large map.
		w.fetched = messages[road.back].mass + w.tallies[road.to].drift
	}
	inner, alone := v != w.head && v != w.last, v == w.head && v == w.last
	sum := one
	if inner {
		sum = two + s.hang*(hungSome+s.tip*hungBare)
	} else if alone {
		sum = 1
	}
	own := w.edit(v)
	w.scale((float64(sum) + leastSum) / own.sum)
	own.sum, own.drift = float64(sum)+leastSum, 0
	w.Spend(20 + 50*count)

	one, two, bare, some, hungBare, hungSome, hungMass = 0, 0, 1, 0, 0, 0, 0
	for count--; count >= 0; count-- {
		in := &w.inputs[count]
		var unused, backbone, child, parent float32 = in.one + one, 1, 0, in.one + one // as an end of the backbone
		mass := pendantShare*(s.mass-1) + siblingShare*(kids-in.kid)
		if inner {
			onBackbone := in.two + two + in.one*one
			asTip := s.hang * (in.hungBare*bare + in.bare*hungBare)
			asBranch := s.hang * (in.hungSome + hungSome + in.hungBare*some + in.some*hungBare)
			unused = onBackbone + asBranch + s.tip*asTip
			backbone = in.one + one
			child = s.hang * in.depth * (in.some + in.bare*(some+s.tip*bare))
			parent = onBackbone + asBranch + asTip
			// The mass is the mean over these states. A node that hangs adds its own to its parent's.
			mass = (onBackbone*mass + (asBranch+asTip)*s.mass + s.hang*(in.hungMass+hungMass)) / (parent + leastWeight*leastWeight)
		} else if alone {
			unused, backbone, parent = 1, 0, 1
		}
		if mass > mostMass {
			mass = mostMass
		}
		// Scale it so that unused + child = 1, and let no weight vanish that is not truly 0.
		unused += leastWeight * (backbone + child + leastWeight)
		norm := 1 / (unused + child)
		if backbone > 0 {
			backbone = backbone*norm + leastWeight
		}
		w.send(in.arc, unused*norm, backbone, child*norm, parent*norm+leastWeight, mass, tolerance)

		m := &messages[in.arc]
		up := m.parent * in.depth
		one, two = one+m.backbone, two+one*m.backbone
		hungBare, hungSome = hungBare*m.unused+bare*up, hungSome+hungBare*m.child+some*up
		bare, some = bare*m.unused, some+bare*m.child
		hungMass += up * m.mass
	}
}

// send passes a message along arc e, unless it would hardly move the beliefs of that road. It wakes the receiver once
// its beliefs have drifted by more than the tolerance.
func (w *network) send(e int32, unused, backbone, child, parent, mass, tolerance float32) {
	road := &w.arcs[e]
	theirs, ours, far := &w.messages[e], &w.messages[road.back], &w.sites[road.to]
	was0, was1, was2, was3 := ours.unused*theirs.unused, ours.backbone*theirs.backbone, ours.child*theirs.parent, ours.parent*theirs.child
	is0, is1, is2, is3 := unused*theirs.unused, backbone*theirs.backbone, child*theirs.parent, parent*theirs.child
	is := is0 + is1 + is2 + is3
	perWas, perIs := 1/(was0+was1+was2+was3), 1/is
	drift := abs(was0*perWas-is0*perIs) + abs(was1*perWas-is1*perIs) + abs(was2*perWas-is2*perIs) + abs(was3*perWas-is3*perIs) +
		abs(ours.mass-mass)*far.steep*(is3*perIs)
	if backbone == 0 && ours.backbone > 0 {
		w.shake(road.to)
	} else if drift < leastDrift*tolerance {
		return
	}
	tally := w.edit(road.to)
	tally.sum *= float64(is) * float64(perWas)
	tally.drift += drift
	if tally.drift > tolerance*far.patience {
		w.wake(road.to)
	}
	if is1*perIs > firmBelief && was1*perWas <= firmBelief {
		w.firm = append(w.firm, e)
	}
	w.logMessage(road)
	ours.unused, ours.backbone, ours.child, ours.parent, ours.mass = unused, backbone, child, parent, mass
}

func abs(x float32) float32 { return math.Float32frombits(math.Float32bits(x) &^ (1 << 31)) }

// shake notes that a node has lost a road on which the backbone could have gone.
func (w *network) shake(v int32) {
	if w.sites[v].shakenIn != w.round {
		w.sites[v].shakenIn, w.shaken = w.round, append(w.shaken, v)
	}
}

// calm forgets the shaken nodes.
func (w *network) calm() { w.shaken, w.round = w.shaken[:0], w.round+1 }

// propagate updates all shaken nodes, which makes the trees known exactly, and then up to most of those awake.
// It leaves the shaken ones listed. Beside huge hubs that could take n² time and fill the log, so it gives up when the
// step is spent.
func (w *network) propagate(tolerance float32, most int) {
	for shaken, awake := 0, 0; shaken < len(w.shaken) || awake < len(w.queue); {
		var v int32
		if shaken < len(w.shaken) {
			v, shaken = w.shaken[shaken], shaken+1
			w.sites[v].shakenIn = 0
		} else {
			v, awake = w.queue[awake], awake+1
			w.sites[v].queued = false
			if most == 0 || w.tallies[v].drift == 0 {
				continue
			}
			most--
		}
		if w.tallies[v].sum > 0 && !w.spent() {
			w.allowance -= int(w.sites[v].end - w.sites[v].first)
			w.update(v, tolerance)
		}
	}
	w.queue = w.queue[:0]
	w.logCount, w.factor = w.logCount+math.Log(w.factor), 1
}

func (w *network) spent() bool { return w.allowance < 0 }

// updateAwake updates the nodes that are awake in the order in which they lie in memory.
func (w *network) updateAwake(tolerance float32) {
	for v := range w.sites {
		if w.sites[v].queued {
			w.sites[v].queued = false
			w.update(int32(v), tolerance)
		}
	}
	w.queue = slices.DeleteFunc(w.queue, func(v int32) bool { return !w.sites[v].queued })
}

// cut takes a road out of the count.
func (w *network) cut(e int32) {
	w.close(e)
	w.shake(w.arcs[e].to)
	w.shake(w.arcs[w.arcs[e].back].to)
}

func (w *network) close(e int32) {
	back := w.arcs[e].back
	w.scale(roadSum(&w.messages[e], &w.messages[back]))
	for _, side := range [2]int32{e, back} {
		w.logMessage(&w.arcs[w.arcs[side].back])
		w.messages[side] = message{unused: 1}
	}
}

// release cuts a road of a node that is being removed. A far end with roads to spare is not shaken, or a hub would be
// updated for each of its neighbours. Its sum shrinks to the share in which the road was unused, and it books the drift.
func (w *network) release(e int32, tolerance float32) {
	road := &w.arcs[e]
	kept := float64(w.messages[e].unused) / roadSum(&w.messages[e], &w.messages[road.back])
	drift := 2 * float32(1-w.doubt(e))
	w.close(e)
	if drift > tolerance || road.to == w.head || !w.hasWaysToSpare(road.to) {
		w.shake(road.to)
		return
	}
	w.scale(kept)
	far := w.edit(road.to)
	far.sum *= kept
	far.drift += drift
	if far.drift > tolerance*w.sites[road.to].patience {
		w.wake(road.to)
	}
}

func (w *network) hasWaysToSpare(v int32) bool {
	ways := 0
	for e := w.sites[v].first; e < w.sites[v].end && ways < spareWays; e++ {
		if w.messages[e].backbone > 0 {
			ways++
		}
	}
	return ways == spareWays
}

// remove takes a node out of the count, and returns how many roads it had.
func (w *network) remove(v int32, tolerance float32) (roads int) {
	s, own := &w.sites[v], w.edit(v)
	for e := s.first; e < s.end; e++ {
		if w.messages[e].open() {
			w.release(e, tolerance)
			roads++
		}
	}
	w.scale(1 / own.sum)
	own.sum = 0
	w.Spend(10 + 10*roads)
	return roads
}
