package main

import (
	"math"
	"math/bits"
)

// A random is a small generator (Wang Yi's wyrand) whose methods inline into the hot loops.
type random struct{ state uint64 }

func newRandom(seed uint64) *random { return &random{seed * 0x9e3779b97f4a7c15} }

func (r *random) bits() uint64 {
	r.state += 0xa0761d6478bd642f
	high, low := bits.Mul64(r.state, r.state^0xe7037ed1a0b428db)
	return high ^ low
}

// below returns a number from 0 to n-1, for n under 2³².
func (r *random) below(n int) int { return int((r.bits() >> 32) * uint64(n) >> 32) }

func (r *random) oneIn(n int) bool { return r.below(n) == 0 }

// pick returns one element of a slice that is not empty.
func (r *random) pick(s []int32) int32 { return s[r.below(len(s))] }

// unit returns a number strictly between 0 and 1.
func (r *random) unit() float64 { return (float64(r.bits()>>32) + 0.5) / (1 << 32) }

// between returns a number from low to high, evenly on a logarithmic scale.
func (r *random) between(low, high float64) float64 { return low * math.Pow(high/low, r.unit()) }

// slack returns how much worse a move may be under Metropolis' rule at temperature 1: about -ln(unit).
// It reads the logarithm off the bits of a float, which is within 0.06 and many times faster.
func (r *random) slack() float64 {
	u := float32(int32(r.bits()>>40) + 1)
	return float64(int32(151<<23-math.Float32bits(u))) * (math.Ln2 / (1 << 23))
}

// weighted returns an index with a chance in proportion to its weight.
func (r *random) weighted(weights []float64) int {
	i := 0
	for x := r.unit()*sum(weights) - weights[0]; x > 0 && i+1 < len(weights); x -= weights[i] {
		i++
	}
	return i
}
