package narrow

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"

	"taxi/internal/anneal"
	"taxi/internal/num"
)

// A state tells how the pieces of a path behind a bag end in it.
type state struct {
	mate [bagSize]uint8 // by slot: the other end of its piece, which is itself if it has no road yet; or one of these:
	ends uint8          // how many ends of the whole path lie behind
}

const (
	toEnd  = bagSize     // its piece leads to an end of the whole path
	passed = bagSize + 1 // it has both its roads
	unused = bagSize + 2 // in a list of slots: there are no more
)

var untouched = state{mate: [bagSize]uint8{0, 1, 2, 3, 4, 5, 6, 7}}

// tie adds a piece from a slot to another, or toEnd. It reports false if that gives a city three roads or closes a ring.
func (s *state) tie(i, j uint8) bool {
	a, b := s.mate[i], j
	if j != toEnd {
		b, s.mate[j] = s.mate[j], passed
	}
	if a == passed || b == passed || a == j && j != toEnd {
		return false
	}
	s.mate[i] = passed
	if a != toEnd {
		s.mate[a] = b
	}
	if b != toEnd {
		s.mate[b] = a
	}
	return true
}

// merge adds the pieces of another state, whose slots are the given ones of this. It reports whether they fit.
func (s *state) merge(other *state, slots *[bagSize]uint8) bool {
	if s.ends += other.ends; s.ends > 2 {
		return false
	}
	for i := uint8(0); i < bagSize && slots[i] != unused; i++ {
		switch at, j := slots[i], other.mate[i]; {
		case j == passed && s.mate[at] == at:
			s.mate[at] = passed
		case j == passed, j == toEnd && !s.tie(at, toEnd), j > i && j < toEnd && !s.tie(at, slots[j]):
			return false
		}
	}
	return true
}

// A row is a state with its least cost, beyond that of the table's cheapest.
type row struct {
	state
	cost int16
}

// A table lists its rows in a fixed order, and exists only once.
type table struct{ rows []row }

// A step makes a table from one or two others.
type step struct {
	result  *table
	cost    int      // of its cheapest row
	origins []origin // by row
}

// An origin names the rows that one was made from.
type origin struct{ left, right int32 }

// A machine makes tables, and remembers each step that it has worked out.
type machine struct {
	b           anneal.Budget
	start, road *table // for a bag with nothing behind it, and for one road between the first two slots
	tables      map[uint64]*table
	steps       map[request]*step
	rowsKept    int

	made  []madeRow // scratch
	index map[state]int32
}

// roadTaken is the row of machine.road that takes it.
const roadTaken = 1

// mostRows bounds the memory of all steps, and the time lost on a map whose tables never repeat. A Halin graph of 100,000
// cities needs a third of it.
const mostRows = 500_000

type request struct {
	left, right      *table
	slots            [bagSize]uint8
	hasBush, mayHang bool
}

type madeRow struct {
	row
	origin
}

func newMachine(b anneal.Budget) *machine {
	taken := untouched
	taken.tie(0, 1)
	return &machine{
		b: b, start: &table{[]row{{state: untouched}}}, road: &table{[]row{{state: untouched}, {state: taken}}},
		tables: map[uint64]*table{}, steps: map[request]*step{}, index: map[state]int32{},
	}
}

// join combines the table of a bag with one for some of its slots.
func (m *machine) join(left, right *table, slots [bagSize]uint8) *step {
	return m.lookUp(request{left: left, right: right, slots: slots}, func() {
		for i := 0; i < len(left.rows) && !m.b.Over(); i++ {
			for j := range right.rows {
				if r := left.rows[i]; r.merge(&right.rows[j].state, &slots) {
					r.cost += right.rows[j].cost
					m.offer(r, origin{int32(i), int32(j)})
				}
			}
			m.b.Spend(15 * len(right.rows))
		}
	})
}

// forget drops the first slot, whose city has had all its roads. With one of them it is an end of the path, and with none it hangs.
func (m *machine) forget(t *table, hasBush, mayHang bool) *step {
	endCost, hangCost := int16(dayCost), int16(dayCost)
	if hasBush {
		endCost, hangCost = 0, carryCost
	}
	return m.lookUp(request{left: t, hasBush: hasBush, mayHang: mayHang}, func() {
		for i, r := range t.rows {
			switch {
			case r.mate[0] == passed:
			case r.mate[0] == 0 && mayHang:
				r.cost += hangCost
			case r.mate[0] != 0 && r.ends < 2:
				r.tie(0, toEnd)
				r.ends, r.cost = r.ends+1, r.cost+endCost
			default:
				continue
			}
			shifted := row{state{untouched.mate, r.ends}, r.cost}
			for slot, mate := range r.mate[1:] {
				if shifted.mate[slot] = mate; mate < toEnd {
					shifted.mate[slot]--
				}
			}
			m.offer(shifted, origin{left: int32(i)})
		}
	})
}

// offer keeps the cheapest row of each state.
func (m *machine) offer(r row, from origin) {
	m.b.Spend(40)
	if at, known := m.index[r.state]; !known {
		m.index[r.state], m.made = int32(len(m.made)), append(m.made, madeRow{r, from})
	} else if r.cost < m.made[at].cost {
		m.made[at] = madeRow{r, from}
	}
}

// lookUp returns a step, and works it out first if it is new. Its table is empty if time or memory has run out.
func (m *machine) lookUp(r request, work func()) *step {
	m.b.Spend(100)
	if known := m.steps[r]; known != nil {
		return known
	}
	for _, made := range m.made {
		delete(m.index, made.state)
	}
	m.made = m.made[:0]
	work()
	s, t := &step{cost: math.MaxInt16}, &table{}
	if m.b.Over() || m.rowsKept > mostRows {
		return &step{result: t}
	}
	for _, made := range m.made {
		s.cost = min(s.cost, int(made.cost))
	}
	slices.SortFunc(m.made, func(a, b madeRow) int { return cmp.Compare(a.key(), b.key()) })
	var key uint64
	for _, made := range m.made {
		if made.cost -= int16(s.cost); made.cost <= costSlack {
			t.rows, s.origins = append(t.rows, made.row), append(s.origins, made.origin)
			key = num.Scramble(key + made.key() + uint64(made.cost)<<58)
		}
	}
	if twin := m.tables[key]; twin == nil || !slices.Equal(twin.rows, t.rows) {
		m.tables[key] = t
	}
	s.result, m.steps[r] = m.tables[key], s
	m.rowsKept += 10 + len(s.origins)
	m.b.Spend(300 + 150*len(m.made))
	return s
}

// key is different for each state.
func (s *state) key() uint64 { return binary.LittleEndian.Uint64(s.mate[:]) + uint64(s.ends)<<4 }
