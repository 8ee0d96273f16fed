package bench

import "math"

// A sample is some independent measurements of one thing.
type sample []float64

func (s sample) mean() float64 {
	sum := 0.0
	for _, x := range s {
		sum += x
	}
	return sum / float64(len(s))
}

// variance needs two measurements or more.
func (s sample) variance() float64 {
	mean, sum := s.mean(), 0.0
	for _, x := range s {
		sum += (x - mean) * (x - mean)
	}
	return sum / float64(len(s)-1)
}

// marginOfError returns half the width of the 95% confidence interval for the mean of the samples' means.
// The samples' spreads may differ widely, so the degrees of freedom are Welch and Satterthwaite's.
func marginOfError(samples []sample) float64 {
	var variance, doubt float64
	for _, s := range samples {
		ofMean := s.variance() / float64(len(s))
		variance += ofMean
		doubt += ofMean * ofMean / float64(len(s)-1)
	}
	if doubt == 0 {
		return 0
	}
	return studentT(variance*variance/doubt) * math.Sqrt(variance) / float64(len(samples))
}

// studentT returns the 97.5th percentile of Student's t, with the degrees of freedom rounded down.
func studentT(freedom float64) float64 {
	const roundingSlack = 1e-9
	first := [...]float64{12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262, 2.228}
	whole := math.Floor(freedom + roundingSlack)
	if whole <= float64(len(first)) {
		return first[int(whole)-1]
	}
	return 1.960 + 2.372/whole + 3.06/(whole*whole) // a series in 1/freedom, good to 0.001 from here on
}
