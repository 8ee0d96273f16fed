package bench

import (
	"slices"
	"testing"

	"taxi/internal/workbench/check"
	"taxi/internal/workbench/gen"
)

// parts returns the groups of cities that hang together once a city is taken away.
func parts(in *check.Instance, without int32) map[int32][]int32 {
	label := make([]int32, len(in.Prestiges)+1)
	for city := range label {
		label[city] = int32(city)
	}
	for range label {
		for _, r := range in.Roads {
			if r[0] != without && r[1] != without {
				least := min(label[r[0]], label[r[1]])
				label[r[0]], label[r[1]] = least, least
			}
		}
	}
	groups := map[int32][]int32{}
	for city := int32(1); int(city) < len(label); city++ {
		if city != without {
			groups[label[city]] = append(groups[label[city]], city)
		}
	}
	return groups
}

// naiveEndBlocks counts the parts that a cut city cuts off and that hold no other cut city.
func naiveEndBlocks(in *check.Instance) (count int) {
	isCut := func(city int32) bool { return len(parts(in, city)) > 1 }
	for city := int32(1); int(city) <= len(in.Prestiges); city++ {
		for _, part := range parts(in, city) {
			if isCut(city) && !slices.ContainsFunc(part, isCut) {
				count++
			}
		}
	}
	return count
}

func TestEndBlocksAgainstNaiveCount(t *testing.T) {
	for _, kind := range gen.Kinds() {
		for seed := range 24 {
			prestiges, roads, err := gen.Generate(gen.Spec{Kind: kind, Cities: 5 + seed/2, Values: "uniform", Seed: uint64(seed)})
			if err != nil {
				t.Fatal(err)
			}
			in := &check.Instance{Prestiges: prestiges, Roads: append(roads, roads[0], [2]int32{2, 2})}
			if got, want := countEndBlocks(in), naiveEndBlocks(in); got != want {
				t.Fatalf("%v has %d end blocks, not %d", roads, want, got)
			}
		}
	}
}

func TestBoundOfOneCity(t *testing.T) {
	if got := lowerBound(&check.Instance{Prestiges: []int{7}}); got.Days != 1 || got.Cost.Sign() != 0 {
		t.Errorf("got %v", got)
	}
}
