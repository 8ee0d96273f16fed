package survey

import (
	"strings"
	"testing"

	"taxi/internal/workbench/check"
)

func TestBound(t *testing.T) {
	for name, c := range map[string]struct {
		test string
		days int
		cost int64
	}{
		"one city":       {"1 0 7", 1, 0},
		"loop, repeat":   {"2 3 9 0 1 1 1 2 2 1", 1, 81},
		"three leaves":   {"6 6 3 1 4 6 2 8 1 2 3 6 2 4 2 3 5 2 6 1", 2, 11},
		"only two gates": {"8 12 1 2 3 4 5 6 7 8 1 3 1 4 1 5 1 6 1 7 1 8 2 3 2 4 2 5 2 6 2 7 2 8", 3, 7},
	} {
		in, err := check.ReadInstance(strings.NewReader(c.test))
		if err != nil {
			t.Fatal(err)
		}
		if got := New(in).Bound; got.Days != c.days || got.Cost.Int64() != c.cost {
			t.Errorf("%s: %v", name, got)
		}
	}
}
