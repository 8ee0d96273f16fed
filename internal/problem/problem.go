// Package problem holds the values that pass between the engines: instances, answers and scores.
package problem

import (
	"math/big"
	"math/bits"

	"taxi/internal/graph"
	"taxi/internal/num"
)

// An Instance is one test: a connected road map and the prestiges to hand out.
type Instance struct {
	graph.Graph
	Values []int32 // the prestiges, ascending; values[r] belongs to rank r
}

// An Answer is a walk through every city and a prestige for each. It is never changed once made.
type Answer struct {
	Walk     []int32
	Prestige []int32 // by city
	Score
}

// NewAnswer scores a walk, cut into its fewest days, and takes ownership of both slices.
func NewAnswer(walk, prestige []int32) Answer {
	var cost uint64
	for i := 1; i < len(walk); i++ {
		d := int64(prestige[walk[i]] - prestige[walk[i-1]])
		cost += uint64(d * d)
	}
	return Answer{walk, prestige, Score{len(DayStarts(walk, len(prestige))), cost}}
}

// A Score is days × cost, kept as its factors because the product can pass 64 bits.
type Score struct {
	Days int
	Cost uint64
}

// Less compares two scores exactly.
func (s Score) Less(t Score) bool {
	sHigh, sLow := bits.Mul64(uint64(s.Days), s.Cost)
	tHigh, tLow := bits.Mul64(uint64(t.Days), t.Cost)
	return sHigh < tHigh || sHigh == tHigh && sLow < tLow
}

// Product returns the score, rounded.
func (s Score) Product() float64 { return float64(s.Days) * float64(s.Cost) }

// Digits returns the product in full.
func (s Score) Digits() string {
	product := new(big.Int).SetUint64(s.Cost)
	return product.Mul(product, big.NewInt(int64(s.Days))).String()
}

// DayStarts cuts a walk over n cities into days and returns the position at which each begins.
// A day runs to the next one's start, inclusive. Each cut is as late as possible, which gives the
// fewest days.
func DayStarts(walk []int32, n int) []int32 {
	starts := []int32{0}
	lastVisit := num.Filled(n, -1)
	for i, v := range walk {
		if lastVisit[v] >= starts[len(starts)-1] {
			starts = append(starts, int32(i-1))
		}
		lastVisit[v] = int32(i)
	}
	return starts
}
