package problem_test

import (
	"testing"

	"taxi/internal/testmaps"
)

func TestOnlyUnevenSpreadsHaveChasms(t *testing.T) {
	spreads := map[string]bool{"uniform": false, "consecutive": false, "equal": false, "clumped": true, "extremes": true, "outliers": true}
	for spread, want := range spreads {
		s := testmaps.Search(t, testmaps.Generated(t, "path", 5000, spread, 1))
		if s.HasChasms() != want || s.Unevenness() < 1 {
			t.Errorf("%s: HasChasms is %v at an unevenness of %g; want %v", spread, s.HasChasms(), s.Unevenness(), want)
		}
	}
}
