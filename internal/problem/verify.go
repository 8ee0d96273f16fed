package problem

import (
	"errors"
	"fmt"
	"slices"

	"taxi/internal/graph"
)

// The statement refuses an answer that lists more cities than this.
const maxListedCities = 20_000_000

// Valid reports whether an answer keeps to the rules and has the score that it claims, however garbled it is.
func Valid(in *Instance, a Answer) bool {
	n := in.Cities()
	return len(a.Prestige) == n && firstBadPrestige(in, a.Prestige) < 0 &&
		firstBadStep(&in.Graph, a.Walk) < 0 && len(VisitingOrder(a.Walk, n)) == n &&
		NewAnswer(a.Walk, a.Prestige).Score == a.Score && len(a.Walk)+a.Days-1 <= maxListedCities
}

// Verify says in words the first thing that keeps an answer from being valid.
func Verify(in *Instance, a Answer) error {
	if Valid(in, a) {
		return nil
	}
	if err := VerifyPrestiges(in, a.Prestige); err != nil {
		return err
	}
	if err := VerifyWalk(&in.Graph, a.Walk); err != nil {
		return err
	}
	if actual := NewAnswer(a.Walk, a.Prestige).Score; actual != a.Score {
		return fmt.Errorf("it claims %d days at cost %d, but has %d at cost %d", a.Days, a.Cost, actual.Days, actual.Cost)
	}
	return errors.New("it lists more cities than the statement allows")
}

// VerifyPrestiges requires that the cities share out exactly the instance's prestiges.
func VerifyPrestiges(in *Instance, prestige []int32) error {
	if len(prestige) != in.Cities() {
		return fmt.Errorf("%d prestiges for %d cities", len(prestige), in.Cities())
	}
	if v := firstBadPrestige(in, prestige); v >= 0 {
		return fmt.Errorf("city %d has prestige %d, which is used up or not in the input", v+1, prestige[v])
	}
	return nil
}

// VerifyWalk requires that a walk keeps to the roads and meets every city.
func VerifyWalk(g *graph.Graph, walk []int32) error {
	switch i := firstBadStep(g, walk); {
	case i < 0:
	case walk[i] < 0 || int(walk[i]) >= g.Cities():
		return fmt.Errorf("there is no city %d", walk[i]+1)
	default:
		return fmt.Errorf("no road from city %d to city %d", walk[i-1]+1, walk[i]+1)
	}
	seen := make([]bool, g.Cities())
	for _, v := range walk {
		seen[v] = true
	}
	if missed := slices.Index(seen, false); missed >= 0 {
		return fmt.Errorf("city %d is never visited", missed+1)
	}
	return nil
}

// firstBadPrestige returns the first city whose prestige is used up or not among the values, or -1.
func firstBadPrestige(in *Instance, prestige []int32) int {
	left := make([]int32, slices.Max(in.Values)+1) // by prestige
	for _, p := range in.Values {
		left[p]++
	}
	for v, p := range prestige {
		if p < 0 || int(p) >= len(left) || left[p] == 0 {
			return v
		}
		left[p]--
	}
	return -1
}

// firstBadStep returns the first position of a walk that is no city or is reached by no road, or -1.
func firstBadStep(g *graph.Graph, walk []int32) int {
	for i, v := range walk {
		if v < 0 || int(v) >= g.Cities() || i > 0 && !g.Linked(walk[i-1], v) {
			return i
		}
	}
	return -1
}
