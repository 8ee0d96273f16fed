package paths

import (
	"math"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/cover"
)

// A merger joins the pieces of a cover with at most two loose ends.
type merger struct {
	*cover.Trails
	census
	rng               *anneal.Random
	fewest            int   // pieces in any snapshot
	began, progressed int64 // the work at which it began, and last came to fewer
}

func newMerger(t *cover.Trails, rng *anneal.Random) *merger {
	return &merger{Trails: t, census: newCensus(t.Rings, rng), rng: rng, fewest: len(t.Rings), began: t.Work, progressed: t.Work}
}

// merge attacks pieces until the snapshot is a single one, or it has stalled for longer than it took to get there
// and some patience besides.
// A snapshot is renewed once as much work has gone by as it takes, or pricing has grown slow.
func (m *merger) merge(b anneal.Budget, patience int64) {
	n := m.Cities()
	room := int(math.Sqrt(float64(n)))
	for m.Work-m.progressed < patience+m.progressed-m.began && !b.Over() {
		m.snapshot()
		m.Spend(10 * n)
		if len(m.pieces) < m.fewest {
			m.fewest, m.progressed = len(m.pieces), m.Work
		}
		if m.fewest == 1 {
			return
		}
		for until, done := m.Work+workPerNode*int64(n), false; !done && m.Work < until && len(m.touched) < room; {
			p := m.pieces[0]
			if !m.rng.OneIn(pathOdds) {
				p = m.pieces[m.rng.Below(len(m.pieces))]
			}
			done = m.attack(p)
		}
	}
}

// attack raises the price of a piece, and tries to change it: a path at one of its ends, a ring where a road leaves it.
// It goes by the snapshot, which may be somewhat out of date, and reports whether one piece is left.
func (m *merger) attack(p piece) bool {
	m.Spend(200)
	m.attacks[m.hash(p.first, p.end)%attackedSlots]++
	nodes := m.order[p.first:p.end]
	if !p.ring {
		u := nodes[m.rng.Below(2)*(len(nodes)-1)]
		if moved := slices.IndexFunc(m.touched, m.Loose); !m.Loose(u) && moved >= 0 {
			u = m.touched[moved]
		}
		return m.Loose(u) && m.reroute(u, none)
	}
	start := m.rng.Below(len(nodes))
	u := nodes[start]
	outside := func(w int32) bool { return m.pieceOf[w] != m.pieceOf[u] }
	for i := 1; i < len(nodes) && !slices.ContainsFunc(m.Near(u), outside); i++ {
		u = nodes[(start+i)%len(nodes)]
		m.Spend(15)
	}
	return m.reroute(u, m.Rings[u][m.rng.Below(2)])
}

// reroute cuts the link from u to v, unless v is none, and moves the loose end at u along the cheapest of a few trails.
// It leaves all as it was if they are too dear, and reports whether one piece is left.
func (m *merger) reroute(u, v int32) bool {
	current, untouched := m.price(), len(m.touched)
	best, bestX, bestY, tried := current+1, int32(none), int32(none), 0
	if m.rng.OneIn(uphillOdds) {
		best += piecePrice
	}
	if v != none {
		m.Drop(u, v)
		m.touch(u)
		m.touch(v)
	}
	consider := func(x, y int32) (enough bool) {
		price := m.priceTrail(x, y)
		if price < best || price == best && bestX != none && m.rng.OneIn(2) {
			best, bestX, bestY = price, x, y
		}
		tried++
		return best < current || tried >= trailsTried
	}
	mayStop := m.Ends <= 2 // or else the trail must take up two loose ends
	// This spread of reaches gives every scale the same time.
	m.Search(u, int(leastReach/m.rng.Float()), func(x, y int32) bool {
		if y != none {
			return (x != u || y != v) && consider(x, y)
		}
		from, _ := m.Back(x)
		return mayStop && m.pieceOf[x] != m.pieceOf[from] && m.pieceOf[x] != m.pieceOf[u] && consider(x, y)
	})
	if x := m.Nearby(); mayStop && best >= current && x != u {
		consider(x, none)
	}
	if bestX != none {
		m.follow(bestX, bestY)
		return best == solved
	}
	if v != none {
		m.Add(u, v)
	}
	m.untouch(untouched)
	return false
}

// priceTrail returns the price that the pieces would have after a trail of the last search.
func (m *merger) priceTrail(x, y int32) int {
	untouched := len(m.touched)
	m.follow(x, y)
	price := m.price()
	m.Spend(60 * len(m.touched))
	m.Unflip(x, y)
	m.untouch(untouched)
	return price
}

func (m *merger) follow(x, y int32) {
	m.Flip(x, y)
	for ; x != none; x, y = m.Back(x) {
		m.touch(x)
		m.touch(y)
	}
}
