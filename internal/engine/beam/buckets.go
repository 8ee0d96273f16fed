package beam

import (
	"math"
	"math/bits"
	"slices"

	"taxi/internal/num"
)

// A candidate is a state that has been rated from its parent's beliefs, but not yet made.
type candidate struct {
	from         *state
	rating       float64 // its excess, plus what the rest is expected to add
	excess       float64 // its cost over the least possible, up to the next rank
	load         float64 // the prices of the pendant trees that are left
	luck         float64 // the logarithm of that of its head
	key          uint64
	head         int32
	start        int32  // as in a state
	bush, length int32  // where its bush is in from.offered
	shape        *shape // of its head
	front        front
}

// A bucket holds the candidates that have placed equally many cities, and so compete.
type bucket struct {
	candidates []candidate
	full       bool
	cutoff     float64 // the rating that a newcomer must beat once it is full
}

// buckets holds one for each number of cities placed.
type buckets struct {
	all     []bucket
	width   int   // how many candidates each keeps
	highest int32 // the last that has had any
	spare   [][]candidate
	order   []uint64
	slots   []int32
}

func (q *buckets) admits(placed int32, rating float64) bool {
	return !q.all[placed].full || rating < q.all[placed].cutoff
}

func (q *buckets) push(placed int32, c *candidate) {
	b := &q.all[placed]
	if b.candidates == nil {
		b.candidates = q.storage()
	}
	b.candidates, q.highest = append(b.candidates, *c), max(q.highest, placed)
	c.from.waiting++
	if len(b.candidates) > 2*q.width+2 {
		q.trim(b)
	}
}

// reopen makes the buckets from a number of cities on as new. They must be empty.
func (q *buckets) reopen(placed int32) {
	clear(q.all[placed : q.highest+1])
	q.highest = placed
}

func (q *buckets) storage() []candidate {
	if len(q.spare) == 0 {
		return nil
	}
	last := q.spare[len(q.spare)-1]
	q.spare = q.spare[:len(q.spare)-1]
	return last[:0]
}

// take empties a bucket and returns its best candidates, best first. It takes over spent, an earlier result.
func (q *buckets) take(placed int32, spent []candidate) []candidate {
	b := &q.all[placed]
	if b.candidates == nil {
		return spent[:0]
	}
	q.trim(b)
	best := b.candidates
	b.candidates, q.spare = nil, append(q.spare, spent)
	return best
}

// trim keeps the cheapest candidate of each key, and of those the best rated.
func (q *buckets) trim(b *bucket) {
	all := b.candidates
	mask := uint64(1)<<bits.Len(uint(2*len(all))) - 1
	q.slots, q.order = num.Resized(q.slots, int(mask+1)), q.order[:0]
	clear(q.slots)
	for i := range all {
		c, at := &all[i], all[i].key&mask
		for q.slots[at] != 0 && all[q.slots[at]-1].key != c.key {
			at = (at + 1) & mask
		}
		if q.slots[at] == 0 {
			q.slots[at], q.order = int32(i+1), append(q.order, uint64(i))
			continue
		}
		twin := &all[q.slots[at]-1]
		if c.excess < twin.excess {
			*c, *twin = *twin, *c
		}
		c.from.waiting--
	}
	least := math.Inf(1)
	for _, i := range q.order {
		least = min(least, all[i].rating)
	}
	for k, i := range q.order {
		q.order[k] |= uint64(math.Float32bits(float32(all[i].rating-least))) << 32 // which sort as the numbers do
	}
	slices.Sort(q.order)
	kept := q.storage()
	for k, i := range q.order {
		c := &all[uint32(i)]
		if k < q.width {
			kept = append(kept, *c)
		} else {
			c.from.waiting--
		}
	}
	if len(kept) == q.width {
		b.full, b.cutoff = true, kept[len(kept)-1].rating
	}
	b.candidates, q.spare = kept, append(q.spare, all)
}

// isStale reports whether a candidate with a large bush is far behind the states that have gone on since it was made. If those
// die on the way, it has no rival in its own bucket, and the run does better to back up. Near the end of the map, or after
// many setbacks, such a bush may be the only way on.
func (r *run) isStale(c *candidate) bool {
	hasChoice := c.from.left > forcedNodes && 2*r.setbacks < mostSetbacks
	return hasChoice && c.length > smallestStale && c.rating > r.par+staleMargin*r.heat
}
