package main

import (
	"errors"
	"fmt"
	"slices"
)

// The statement refuses an answer that lists more cities than this.
const maxListedCities = 20_000_000

// verifyAnswer returns the first thing wrong with an answer, however garbled it is.
func verifyAnswer(in *instance, a answer) error {
	if err := verifyPrestiges(in, a.prestige); err != nil {
		return err
	}
	if err := verifyWalk(&in.graph, a.walk); err != nil {
		return err
	}
	if actual := newAnswer(a.walk, a.prestige).score; actual != a.score {
		return fmt.Errorf("it claims %d days at cost %d, but has %d at cost %d", a.days, a.cost, actual.days, actual.cost)
	}
	if len(a.walk)+a.days-1 > maxListedCities {
		return errors.New("it lists more cities than the statement allows")
	}
	return nil
}

// verifyPrestiges requires that the cities share out exactly the instance's prestiges.
func verifyPrestiges(in *instance, prestige []int32) error {
	if len(prestige) != in.cities() {
		return fmt.Errorf("%d prestiges for %d cities", len(prestige), in.cities())
	}
	left := tallyPrestiges(in.values)
	for v, p := range prestige {
		if p < 0 || int(p) >= len(left) || left[p] == 0 {
			return fmt.Errorf("city %d has prestige %d, which is used up or not in the input", v+1, p)
		}
		left[p]--
	}
	return nil
}

// verifyWalk requires that a walk keeps to the roads and meets every city.
func verifyWalk(g *graph, walk []int32) error {
	seen := make([]bool, g.cities())
	for i, v := range walk {
		if v < 0 || int(v) >= len(seen) {
			return fmt.Errorf("there is no city %d", v+1)
		}
		if i > 0 && !g.linked(walk[i-1], v) {
			return fmt.Errorf("no road from city %d to city %d", walk[i-1]+1, v+1)
		}
		seen[v] = true
	}
	if missed := slices.Index(seen, false); missed >= 0 {
		return fmt.Errorf("city %d is never visited", missed+1)
	}
	return nil
}
