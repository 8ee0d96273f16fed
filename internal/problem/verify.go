package problem

import (
	"errors"
	"fmt"
	"slices"

	"taxi/internal/graph"
)

// The statement refuses an answer that lists more cities than this.
const maxListedCities = 20_000_000

// Verify returns the first thing wrong with an answer, however garbled it is.
func Verify(in *Instance, a Answer) error {
	if err := VerifyPrestiges(in, a.Prestige); err != nil {
		return err
	}
	if err := VerifyWalk(&in.Graph, a.Walk); err != nil {
		return err
	}
	if actual := NewAnswer(a.Walk, a.Prestige).Score; actual != a.Score {
		return fmt.Errorf("it claims %d days at cost %d, but has %d at cost %d", a.Days, a.Cost, actual.Days, actual.Cost)
	}
	if len(a.Walk)+a.Days-1 > maxListedCities {
		return errors.New("it lists more cities than the statement allows")
	}
	return nil
}

// VerifyPrestiges requires that the cities share out exactly the instance's prestiges.
func VerifyPrestiges(in *Instance, prestige []int32) error {
	if len(prestige) != in.Cities() {
		return fmt.Errorf("%d prestiges for %d cities", len(prestige), in.Cities())
	}
	left := make([]int32, slices.Max(in.Values)+1) // by prestige
	for _, p := range in.Values {
		left[p]++
	}
	for v, p := range prestige {
		if p < 0 || int(p) >= len(left) || left[p] == 0 {
			return fmt.Errorf("city %d has prestige %d, which is used up or not in the input", v+1, p)
		}
		left[p]--
	}
	return nil
}

// VerifyWalk requires that a walk keeps to the roads and meets every city.
func VerifyWalk(g *graph.Graph, walk []int32) error {
	seen := make([]bool, g.Cities())
	for i, v := range walk {
		if v < 0 || int(v) >= len(seen) {
			return fmt.Errorf("there is no city %d", v+1)
		}
		if i > 0 && !g.Linked(walk[i-1], v) {
			return fmt.Errorf("no road from city %d to city %d", walk[i-1]+1, v+1)
		}
		seen[v] = true
	}
	if missed := slices.Index(seen, false); missed >= 0 {
		return fmt.Errorf("city %d is never visited", missed+1)
	}
	return nil
}
