package anneal

import (
	"math"
	"math/bits"

	"taxi/internal/num"
)

// A Random is a small generator (Wang Yi's wyrand) whose methods inline into the hot loops.
type Random struct{ state uint64 }

func NewRandom(seed uint64) *Random { return &Random{seed * 0x9e3779b97f4a7c15} }

func (r *Random) Bits() uint64 {
	r.state += 0xa0761d6478bd642f
	high, low := bits.Mul64(r.state, r.state^0xe7037ed1a0b428db)
	return high ^ low
}

// Below returns a number from 0 to n-1, for n under 2³².
func (r *Random) Below(n int) int { return int((r.Bits() >> 32) * uint64(n) >> 32) }

func (r *Random) OneIn(n int) bool { return r.Below(n) == 0 }

// Pick returns one element of a slice that is not empty.
func (r *Random) Pick(s []int32) int32 { return s[r.Below(len(s))] }

// Float returns a number strictly between 0 and 1.
func (r *Random) Float() float64 { return (float64(r.Bits()>>32) + 0.5) / (1 << 32) }

// Between returns a number from low to high, evenly on a logarithmic scale.
func (r *Random) Between(low, high float64) float64 { return low * math.Pow(high/low, r.Float()) }

// Slack returns how much worse a move may be under Metropolis' rule at temperature 1: about -ln(Float).
// It reads the logarithm off the bits of a float, which is within 0.06 and many times faster.
func (r *Random) Slack() float64 {
	u := float32(int32(r.Bits()>>40) + 1)
	return float64(int32(151<<23-math.Float32bits(u))) * (math.Ln2 / (1 << 23))
}

// Weighted returns an index with a chance in proportion to its weight.
func (r *Random) Weighted(weights []float64) int {
	i := 0
	for x := r.Float()*num.Sum(weights) - weights[0]; x > 0 && i+1 < len(weights); x -= weights[i] {
		i++
	}
	return i
}

// Shuffle puts a slice in random order.
func (r *Random) Shuffle(s []int32) {
	for i := range s {
		j := r.Below(i + 1)
		s[i], s[j] = s[j], s[i]
	}
}
