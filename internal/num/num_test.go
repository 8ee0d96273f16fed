package num

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"
)

// TestSelectAgainstSorting asks for every place in lists that range from all ties to none.
func TestSelectAgainstSorting(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	for i := range 1000 {
		numbers, spread := make([]float64, 1+i%30), 1<<rng.IntN(12)
		for k := range numbers {
			numbers[k] = float64(rng.IntN(spread) - spread/2)
		}
		sorted := slices.Clone(numbers)
		slices.Sort(sorted)
		for place, want := range sorted {
			scratch := slices.Clone(numbers)
			if got := Select(scratch, place); got != want {
				t.Fatalf("place %d of %v: got %v, want %v", place, numbers, got, want)
			}
			if slices.Sort(scratch); !slices.Equal(scratch, sorted) {
				t.Fatalf("place %d of %v: the numbers have become %v", place, numbers, scratch)
			}
		}
	}
}

func TestSortedByAgainstAStableSort(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	for i := range 1000 {
		items, keys := make([]int32, i%30), 1+rng.Int32N(40)
		for k := range items {
			items[k] = rng.Int32N(1000)
		}
		key := func(item int32) int32 { return item % keys }
		given, want := slices.Clone(items), slices.Clone(items)
		slices.SortStableFunc(want, func(a, b int32) int { return cmp.Compare(key(a), key(b)) })
		if got := SortedBy(given, key); !slices.Equal(got, want) || !slices.Equal(given, items) {
			t.Fatalf("%v modulo %d: got %v, want %v; the input is now %v", items, keys, got, want, given)
		}
	}
}
