package draw

import "taxi/internal/workbench/check"

// A trip is a verified answer in the form that the panels need. Cities, days and steps count from 0.
type trip struct {
	prestiges []int
	roads     [][2]int32 // from 1, as in the file
	walk      []int32    // step i leads from walk[i] to walk[i+1]
	dayEnds   []int      // for each day, the place in walk where it ends
	score     check.Score
	overLimit bool
}

func newTrip(in *check.Instance, answer *check.Answer, score check.Score) *trip {
	t := &trip{prestiges: answer.Prestiges, roads: in.Roads, walk: []int32{answer.Days[0][0] - 1}, score: score}
	for _, day := range answer.Days {
		for _, city := range day[1:] {
			t.walk = append(t.walk, city-1)
		}
		t.dayEnds = append(t.dayEnds, t.steps())
	}
	return t
}

func (t *trip) steps() int { return len(t.walk) - 1 }

// prestigeAt returns the prestige at a place in the walk.
func (t *trip) prestigeAt(place int) int { return t.prestiges[t.walk[place]] }

func (t *trip) cost(step int) int64 {
	gap := int64(t.prestigeAt(step+1) - t.prestigeAt(step))
	return gap * gap
}

// eachStep visits the steps in order.
func (t *trip) eachStep(visit func(step, day int)) {
	step := 0
	for day, end := range t.dayEnds {
		for ; step < end; step++ {
			visit(step, day)
		}
	}
}
