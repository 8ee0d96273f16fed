package layout

import (
	"cmp"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/graph"
	"taxi/internal/num"
)

// For a fixed walk, the cost is the energy of a network of springs: a road driven w times is a spring of
// stiffness w between the prestiges at its ends. This file builds coarser and coarser copies of that network.

// fewestNodes is the size at which coarsening stops.
const fewestNodes = 20

type spring struct {
	to     int32
	weight float32
}

// A level is a network whose nodes stand for one or more cities. They are numbered in the preorder of a
// spanning tree: the subtree of v is v..end[v]-1, and v's first spring leads to its parent.
type level struct {
	first      []int32
	springs    []spring
	mass       []int32 // cities in each node
	end        []int32
	index      []int32 // by node: how many nodes before it stay on the next coarser level
	moveEnergy float64 // the typical energy of moving a node by its own mass, were all gaps 1
	folded     float64 // that energy, summed over the branches that the next coarser level lacks
}

type weightedRoad struct {
	graph.Road
	weight float32
}

func (l *level) nodes() int { return len(l.mass) }

func (l *level) near(v int32) []spring { return l.springs[l.first[v]:l.first[v+1]] }

func (l *level) parent(v int32) int32 { return l.springs[l.first[v]].to }

// stays reports whether v is also a node of the next coarser level.
func (l *level) stays(v int32) bool { return l.index[v+1] > l.index[v] }

// connect sets the springs, adding up those that lie side by side.
func (l *level) connect(roads []weightedRoad) {
	n := l.nodes()
	l.first, l.springs = make([]int32, n+1), make([]spring, 2*len(roads))
	for _, r := range roads {
		l.first[r.A]++
		l.first[r.B]++
	}
	for v := range n {
		l.first[v+1] += l.first[v]
	}
	for _, r := range roads {
		l.first[r.A]--
		l.first[r.B]--
		l.springs[l.first[r.A]], l.springs[l.first[r.B]] = spring{r.B, r.weight}, spring{r.A, r.weight}
	}
	kept := l.springs[:0]
	for v := range int32(n) {
		row := l.near(v)
		slices.SortFunc(row, func(a, b spring) int { return int(a.to - b.to) })
		l.first[v] = int32(len(kept))
		for i, s := range row {
			if i > 0 && s.to == kept[len(kept)-1].to {
				kept[len(kept)-1].weight += s.weight
			} else {
				kept = append(kept, s)
			}
		}
	}
	l.first[n], l.springs = int32(len(kept)), slices.Clone(kept)
}

// finestLevel returns the network of a walk through n cities, and each city's node. If its ends are free and its roads
// form a tree, all get weight 2, and a layout is left to choose the path that is driven only once.
func finestLevel(walk []int32, n int, freeEnds bool) (l *level, nodeOf []int32, tree bool) {
	steps := make([]graph.Road, len(walk)-1)
	for i := range steps {
		steps[i] = graph.Road{A: walk[i], B: walk[i+1]}
	}
	used := graph.New(n, steps)
	l, tree = &level{mass: num.Filled(n, 1)}, freeEnds && used.Roads() == n-1
	nodeOf, l.end = preorder(&used)
	roads := make([]weightedRoad, 0, len(steps))
	seen := make([]bool, n)
	for _, s := range steps {
		r := weightedRoad{graph.Road{A: nodeOf[s.A], B: nodeOf[s.B]}, 1}
		if child := max(r.A, r.B); !tree {
			roads = append(roads, r)
		} else if !seen[child] {
			seen[child], r.weight = true, 2
			roads = append(roads, r)
		}
	}
	l.connect(roads)
	return l, nodeOf, tree
}

// preorder numbers a breadth-first tree from its centroid, and returns where each number's subtree ends.
func preorder(g *graph.Graph) (number, end []int32) {
	n := g.Cities()
	var order, size []int32
	root, parent := int32(0), make([]int32, n)
	for pass := range 2 {
		var distance []int32
		distance, order = g.Distances(root)
		size = num.Filled(n, 1)
		for i := n - 1; i > 0; i-- {
			v := order[i]
			parent[v] = g.Nearer(v, distance)
			size[parent[v]] += size[v]
		}
		for _, v := range order {
			if pass == 0 && 2*int(size[v]) > n {
				root = v
			}
		}
	}
	number, end = make([]int32, n), make([]int32, n)
	next := num.Filled(n, 1) // by city: the first number free in its subtree
	end[0] = int32(n)
	for _, v := range order[1:] {
		number[v] = next[parent[v]]
		next[parent[v]] += size[v]
		next[v], end[number[v]] = number[v]+1, number[v]+size[v]
	}
	return number, end
}

// coarsen removes light nodes with one or two springs, no two of them neighbours. A leaf joins its parent; a
// node on a chain shares its cities between its neighbours and leaves its two springs in series.
func (l *level) coarsen(rng *anneal.Random) *level {
	n := l.nodes()
	var light []int32
	key := make([]float32, n)
	for v := int32(1); int(v) < n; v++ {
		if len(l.near(v)) <= 2 {
			// Of equal masses a leaf goes first, and chance breaks the remaining ties.
			light, key[v] = append(light, v), float32(l.mass[v])*float32(len(l.near(v))+3)*float32(1+keyNoise*rng.Float())
		}
	}
	slices.SortFunc(light, func(a, b int32) int { return cmp.Compare(key[a], key[b]) })
	mass, pinned := slices.Clone(l.mass), make([]bool, n)
	var roads []weightedRoad
	removed := 0
	for _, v := range light {
		if pinned[v] || key[v] > lightRatio*key[light[len(light)/3]] || 2*removed > n {
			continue
		}
		near := l.near(v)
		a, b := near[0], near[len(near)-1]
		share := a.weight / (a.weight + b.weight)
		part := int32(float64(share)*float64(mass[v]) + almostOne*rng.Float())
		energy := float64(a.weight) * num.Square(float64(mass[v]))
		if len(near) == 1 {
			l.folded += energy
		} else {
			energy += float64(b.weight) * num.Square(float64(mass[v]))
			roads = append(roads, weightedRoad{graph.Road{A: a.to, B: b.to}, share * b.weight})
		}
		l.moveEnergy += energy
		mass[a.to] += part
		mass[b.to] += mass[v] - part
		mass[v], pinned[a.to], pinned[b.to] = 0, true, true
		removed++
	}
	l.moveEnergy = (2*l.moveEnergy + 1) / float64(removed+1)

	l.index = make([]int32, n+1)
	coarse := &level{mass: make([]int32, 0, n-removed), end: make([]int32, 0, n-removed)}
	for v := range n {
		l.index[v+1] = l.index[v] + min(mass[v], 1)
	}
	for v := range int32(n) {
		if !l.stays(v) {
			continue
		}
		coarse.mass, coarse.end = append(coarse.mass, mass[v]), append(coarse.end, l.index[l.end[v]])
		for _, s := range l.near(v) {
			if s.to < v && l.stays(s.to) {
				roads = append(roads, weightedRoad{graph.Road{A: v, B: s.to}, s.weight})
			}
		}
	}
	for i, r := range roads {
		roads[i].Road = graph.Road{A: l.index[r.A], B: l.index[r.B]}
	}
	coarse.connect(roads)
	l.folded += l.moveEnergy * float64(len(l.springs)/2-removed-len(coarse.springs)/2) // loops that collapsed
	return coarse
}

// buildLevels returns ever coarser levels, beginning with the given one.
func buildLevels(finest *level, rng *anneal.Random) []*level {
	levels := []*level{finest}
	for {
		last := levels[len(levels)-1]
		coarse := last.coarsen(rng)
		if coarse.nodes() < fewestNodes || 20*coarse.nodes() > 19*last.nodes() {
			return levels
		}
		levels = append(levels, coarse)
	}
}
