// Package num holds the few helpers on numbers and slices that every engine needs.
package num

import "slices"

// Filled returns n copies of x.
func Filled(n int, x int32) []int32 {
	s := make([]int32, n)
	for i := range s {
		s[i] = x
	}
	return s
}

// Square returns x².
func Square(x float64) float64 { return x * x }

// Sum adds up the terms.
func Sum(terms []float64) (total float64) {
	for _, term := range terms {
		total += term
	}
	return total
}

// Resized returns s with the given length and any content.
func Resized[S ~[]E, E any](s S, length int) S {
	return slices.Grow(s[:0], length)[:length]
}

// SortedBy returns the items in the order of their keys, which are small and not negative. Equal ones keep their order.
// It is a counting sort, and takes O(items + the highest key).
func SortedBy(items []int32, key func(int32) int32) []int32 {
	var highest int32
	for _, item := range items {
		highest = max(highest, key(item))
	}
	next, sorted := make([]int32, highest+2), make([]int32, len(items))
	for _, item := range items {
		next[key(item)+1]++
	}
	for k := range highest {
		next[k+1] += next[k]
	}
	for _, item := range items {
		k := key(item)
		sorted[next[k]] = item
		next[k]++
	}
	return sorted
}

// Select returns the number that would be at a place if they were sorted, in O(n) as a rule. It changes their order.
func Select(numbers []float64, place int) float64 {
	for len(numbers) > 1 {
		pivot, lower, notHigher := numbers[len(numbers)/2], 0, 0
		for i, x := range numbers {
			if x <= pivot {
				numbers[i], numbers[notHigher] = numbers[notHigher], x
				if x < pivot {
					numbers[notHigher], numbers[lower] = numbers[lower], x
					lower++
				}
				notHigher++
			}
		}
		switch {
		case place < lower:
			numbers = numbers[:lower]
		case place >= notHigher && notHigher > 0:
			numbers, place = numbers[notHigher:], place-notHigher
		default:
			return pivot
		}
	}
	return numbers[0]
}

// Scramble is a bijection that spreads its input over all bits.
func Scramble(x uint64) uint64 {
	x = (x + 1) * 0x9e3779b97f4a7c15
	x = (x ^ x>>32) * 0xd6e8feb86659fd93
	return x ^ x>>29
}
