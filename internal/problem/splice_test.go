package problem

import "testing"

// Six cities in a row, then six more. Each answer has one half in order, and two prestiges swapped in the other.
func TestSpliceTakesTheBetterHalves(t *testing.T) {
	walk := []int32{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}
	a := NewAnswer(walk, []int32{0, 1, 3, 2, 4, 5, 6, 7, 8, 9, 10, 11})
	b := NewAnswer(walk, []int32{0, 1, 2, 3, 4, 5, 6, 7, 9, 8, 10, 11})
	if got := Splice(a, b); got.Days != 1 || got.Cost != 11 {
		t.Errorf("%d days at cost %d, want 1 at 11", got.Days, got.Cost)
	}
}

func TestSpliceWithNoSharedBorderKeepsTheBetter(t *testing.T) {
	a := NewAnswer([]int32{0, 1, 2, 3}, []int32{0, 1, 2, 3})
	b := NewAnswer([]int32{1, 0, 1, 2, 3}, []int32{0, 1, 3, 2})
	for _, got := range []Answer{Splice(a, b), Splice(b, a)} {
		if got.Score != a.Score {
			t.Errorf("score %v, want %v", got.Score, a.Score)
		}
	}
}
