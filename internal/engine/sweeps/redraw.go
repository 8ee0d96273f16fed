package sweeps

import (
	"slices"

	"taxi/internal/anneal"
)

// AddRedrawing lets Ears draw its ears again where they are crowded.
func (p *Parts) AddRedrawing() { p.redraw = earFinder.redraw }

// redraw saves passes. As a rule the last one is needed only at a few crowded places, so the ears there are drawn again, until
// none is in that pass (as in Moser and Tardos, JACM 57(2), 2010). It returns the best ears that it has seen, and their passes.
func (f earFinder) redraw(b anneal.Budget, ears []ear, passes int, score float64) ([]ear, int) {
	best := slices.Clone(ears)
	for idle := 0; idle < idleRedrawings && !b.Over(); idle++ {
		last := passes - 1
		if slices.ContainsFunc(best, func(e ear) bool { return e.pass > last }) {
			last++ // the excursions go first
		}
		var dropped []ear
		if ears, dropped = splitCrowded(ears, last); last < 2 || len(dropped) == 0 || len(dropped) > len(ears) {
			break
		}
		ears = f.replace(ears, dropped)
		f.Spend(60*len(ears) + f.Cities()/4)
		if fewer, lower := shareOut(ears, f.Cities()); lower < score {
			if fewer < passes {
				idle = 0
			}
			best, passes, score = slices.Clone(ears), fewer, lower
		}
	}
	return best, passes
}

// splitCrowded parts the ears that are in a pass or a later one, with all that overlap those, from the others. The ears must be sorted.
func splitCrowded(ears []ear, pass int) (kept, crowded []ear) {
	late := slices.DeleteFunc(slices.Clone(ears), func(e ear) bool { return e.pass < pass })
	for _, e := range ears {
		for len(late) > 1 && late[1].to <= e.to {
			late = late[1:]
		}
		overlaps := func(l ear) bool { return l.from <= e.to && e.from <= l.to }
		if e.pass >= pass || slices.ContainsFunc(late[:min(len(late), nearEars)], overlaps) {
			crowded = append(crowded, e)
		} else {
			kept = append(kept, e)
		}
	}
	return kept, crowded
}

// replace adds ears for the cities that only the dropped ones had.
func (f earFinder) replace(kept, dropped []ear) []ear {
	var orphans []int32
	for _, e := range dropped {
		orphans = append(append(orphans, e.seed), e.cities...)
	}
	for _, v := range orphans {
		f.taken[v] = false
	}
	for _, e := range kept {
		for _, v := range e.cities {
			f.taken[v] = true
		}
	}
	f.rng.Shuffle(orphans)
	for _, v := range orphans {
		if !f.taken[v] {
			kept = append(kept, f.through(v))
		}
	}
	return kept
}
