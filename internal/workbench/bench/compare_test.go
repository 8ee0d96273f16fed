package bench

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

// pairs makes one case's results from the solver's and the baseline's scores in turn. A negative score is a fault.
func pairs(scores ...int64) (runs []result) {
	try := func(score int64) attempt {
		if score < 0 {
			return attempt{Verdict: crashed}
		}
		return attempt{Verdict: accepted, Score: big.NewInt(score)}
	}
	for i := 0; i < len(scores); i += 2 {
		baseline := try(scores[i+1])
		runs = append(runs, result{attempt: try(scores[i]), Baseline: &baseline})
	}
	return runs
}

func TestComparison(t *testing.T) {
	for name, c := range map[string]struct {
		cases              [][]result
		wins, losses, ties int
		want               string
	}{
		// The ratios 1/2, 1 and 2 have logarithms of deviation ln 2, and exp(4.303 ln 2 / √3) is 5.596.
		"three seeds": {[][]result{pairs(49, 99, 99, 99, 199, 99)}, 1, 1, 1, "+0.00%, -82.13% to +460%, seeds"},
		"three cases": {[][]result{pairs(49, 99), pairs(99, 99), pairs(199, 99)}, 1, 1, 1, "+0.00%, -82.13% to +460%, cases"},
		"no noise":    {[][]result{pairs(24, 99, 24, 99), pairs(0, 0, 0, 0)}, 2, 0, 2, "-50.00%, -50.00% to -50.00%, seeds"},
		"faults":      {[][]result{pairs(-1, 5, 5, -1, 9, -1, -1, -1, 109, 99)}, 2, 2, 1, "+10.00%, -, "},
		"only faults": {[][]result{pairs(-1, 5)}, 0, 1, 0, "-, -, "},
	} {
		got := compare(c.cases)
		text := percent(got.Difference) + ", " + got.interval() + ", " + got.Over
		if got.Wins != c.wins || got.Losses != c.losses || got.Ties != c.ties || text != c.want {
			t.Errorf("%s: %d-%d-%d, %s", name, got.Wins, got.Losses, got.Ties, text)
		}
	}
}

func TestIntervalHoldsTheTruthNineteenTimesInTwenty(t *testing.T) {
	const trials = 4000
	random, held := rand.New(rand.NewPCG(1, 1)), 0
	for range trials {
		var samples []sample
		var means sample
		for _, spread := range []float64{0, 0.01, 0.02, 0.03, 0.03, 0.05} {
			var s sample
			for range 4 {
				s = append(s, spread*random.NormFloat64())
			}
			samples, means = append(samples, s), append(means, s.mean())
		}
		if math.Abs(means.mean()) <= marginOfError(samples) {
			held++
		}
	}
	if share := float64(held) / trials; share < 0.935 || share > 0.97 {
		t.Errorf("it held %.1f%% of the time", 100*share)
	}
}

func TestStudentT(t *testing.T) {
	for freedom, want := range map[float64]float64{1: 12.706, 2.9: 4.303, 11: 2.201, 20: 2.086, 120: 1.980, 1e9: 1.960} {
		if got := studentT(freedom); math.Abs(got-want) > 0.001 {
			t.Errorf("%v degrees give %v, want %v", freedom, got, want)
		}
	}
}
