package main

import (
	"math/big"
	"math/bits"
)

// An instance is one test: a connected road map and the prestiges to hand out.
type instance struct {
	graph
	values []int32 // the prestiges, ascending; values[r] belongs to rank r
}

// An answer is a walk through every city and a prestige for each. It is never changed once made.
type answer struct {
	walk     []int32
	prestige []int32 // by city
	score
}

// newAnswer scores a walk, cut into its fewest days, and takes ownership of both slices.
func newAnswer(walk, prestige []int32) answer {
	var cost uint64
	for i := 1; i < len(walk); i++ {
		d := int64(prestige[walk[i]] - prestige[walk[i-1]])
		cost += uint64(d * d)
	}
	return answer{walk, prestige, score{len(dayStarts(walk, len(prestige))), cost}}
}

// A score is days × cost, kept as its factors because the product can pass 64 bits.
type score struct {
	days int
	cost uint64
}

// less compares two scores exactly.
func (s score) less(t score) bool {
	sHigh, sLow := bits.Mul64(uint64(s.days), s.cost)
	tHigh, tLow := bits.Mul64(uint64(t.days), t.cost)
	return sHigh < tHigh || sHigh == tHigh && sLow < tLow
}

// product returns the score, rounded.
func (s score) product() float64 { return float64(s.days) * float64(s.cost) }

// String returns the product in full.
func (s score) String() string {
	product := new(big.Int).SetUint64(s.cost)
	return product.Mul(product, big.NewInt(int64(s.days))).String()
}
