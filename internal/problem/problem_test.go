package problem

import "testing"

func TestScoresCompareExactlyPast64Bits(t *testing.T) {
	low, high := Score{100_000, 1 << 60}, Score{100_000, 1<<60 + 1}
	if !low.Less(high) || high.Less(low) || low.Less(low) || !(Score{1, 1 << 63}).Less(low) {
		t.Error("wrong order")
	}
	if got, want := low.Digits(), "115292150460684697600000"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
