package check

import (
	"fmt"
	"io"
	"math"
	"math/big"
)

// Ratio returns (a+1) / (b+1), as the contest compares scores.
func Ratio(a, b *big.Int) float64 {
	one := big.NewInt(1)
	quotient, _ := new(big.Rat).SetFrac(new(big.Int).Add(a, one), new(big.Int).Add(b, one)).Float64()
	return quotient
}

// Points returns what a score earns out of 100. Beating the best makes it the best.
func Points(best, score *big.Int) float64 {
	return 100 * (1 - math.Sqrt(1-min(1, Ratio(best, score))))
}

// readBest returns the score of a jury's file, which holds a valid answer or only a score.
func readBest(in *Instance, r io.Reader) (*big.Int, error) {
	t, err := openText(r)
	if err != nil {
		return nil, err
	}
	score, err := judge(in, t)
	switch {
	case err == nil:
		return score.Total(), nil
	case t.words > 1 || len(t.word) > longestWord || !t.ended() || t.failure(nil) != nil:
		return nil, err
	}
	best, isNumber := new(big.Int).SetString(string(t.word), 10)
	if !isNumber || best.Sign() < 0 {
		return nil, fmt.Errorf("line %d: %.24q is neither an answer nor a score", t.line, t.word)
	}
	return best, nil
}
