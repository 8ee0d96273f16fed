package gen

import "math/rand/v2"

// A spread is a way to choose prestiges.
type spread struct {
	name, about string
	// start prepares for n cities and returns a function that gives the ith prestige.
	start func(random *rand.Rand, n int) func(i int) int
}

func spreads() []spread {
	return []spread{
		{"uniform", "independent, from 0 to 200000", uniformValues},
		{"consecutive", "1 to n, once each", consecutiveValues},
		{"narrow", "independent, from 0 to n/4, so with many ties", narrowValues},
		{"few", "at most five distinct values", fewValues},
		{"equal", "all the same", equalValues},
		{"extremes", "only 0 and 200000", extremeValues},
		{"clumped", "tight clumps around eight values", clumpedValues},
		{"bell", "most near 100000, thinning out to both sides", bellValues},
		{"skewed", "most small, a few large", skewedValues},
		{"outliers", "up to 1000, but one in fifty anywhere", outlierValues},
	}
}

// highest returns the most that a spread can give one of n cities.
func (s spread) highest(n int) int {
	switch s.name {
	case "consecutive":
		return n
	case "narrow":
		return n / 4
	}
	return maxPrestige
}

func anyPrestige(random *rand.Rand) int { return random.IntN(maxPrestige + 1) }

func uniformValues(random *rand.Rand, _ int) func(int) int {
	return func(int) int { return anyPrestige(random) }
}

func consecutiveValues(*rand.Rand, int) func(int) int { return func(i int) int { return i + 1 } }

func narrowValues(random *rand.Rand, n int) func(int) int {
	return func(int) int { return random.IntN(n/4 + 1) }
}

func fewValues(random *rand.Rand, _ int) func(int) int { return clumps(random, 5, 1) }

func equalValues(random *rand.Rand, _ int) func(int) int { return clumps(random, 1, 1) }

func clumpedValues(random *rand.Rand, _ int) func(int) int { return clumps(random, 8, 2000) }

// clumps draws from count random ranges, each width values wide.
func clumps(random *rand.Rand, count, width int) func(int) int {
	lowest := make([]int, count)
	for i := range lowest {
		lowest[i] = random.IntN(maxPrestige + 2 - width)
	}
	return func(int) int { return lowest[random.IntN(count)] + random.IntN(width) }
}

func extremeValues(random *rand.Rand, _ int) func(int) int {
	return func(int) int { return random.IntN(2) * maxPrestige }
}

func bellValues(random *rand.Rand, _ int) func(int) int {
	const terms = 8
	return func(int) int {
		sum := 0
		for range terms {
			sum += anyPrestige(random)
		}
		return sum / terms
	}
}

func skewedValues(random *rand.Rand, _ int) func(int) int {
	return func(int) int { return anyPrestige(random) >> random.IntN(12) }
}

func outlierValues(random *rand.Rand, _ int) func(int) int {
	return func(int) int {
		if random.IntN(50) == 0 {
			return anyPrestige(random)
		}
		return random.IntN(1001)
	}
}
