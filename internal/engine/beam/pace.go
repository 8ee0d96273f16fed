package beam

import (
	"math"

	"taxi/internal/anneal"
)

// A pace sets the width of the beam so that a run ends in time. The beam widens toward the end, where there is less
// choice and a mistake cannot be put off.
type pace struct {
	b, most anneal.Budget // what it plans on, and what it may take rather than give up
	mean    float64       // the width, if there is time for it
	mayStop bool          // its beginning is of use without the rest
	alone   bool          // see task
	least   int           // the narrowest that it can be
	fair    float64       // to be this wide, it goes beyond its plan,
	spare   float64       // until only so many seconds of the most are left
	first   int           // the cities placed before it began
	size    float64
	sprints bool    // it is late even at its narrowest, and goes on with less care
	area    float64 // the sum of the widths so far, over all ranks

	// The speed is judged by the latest ranks: the first ones are slow, as the beliefs are still converging.
	// Those at a chasm are left out, since their states take many times longer.
	atChasm                bool
	timed                  float64 // when it last looked at the clock
	recentTime, recentArea float64
	untilVerdict           float64 // the seconds of those that it must still see, before it may find the run hopeless
}

func newPace(b, most anneal.Budget, t task) *pace {
	p := &pace{b: b, most: most, mean: t.width, least: 1, mayStop: t.mayStop, alone: t.alone, size: float64(len(t.section)), timed: b.Time()}
	p.recentTime, p.recentArea = guessedStates*guessedStateTime, guessedStates
	p.untilVerdict = trialTimeShare * most.Left()
	return p
}

// width returns the width for the next ranksPerReview ranks, or 0 if the run cannot end in time. The gaps ahead are
// so many times as dear as usual: one bush across a chasm may cost more than all the others.
func (p *pace) width(placed int, dearness float64) int {
	placed = max(0, placed-p.first)
	left, kept := p.size-float64(placed), 1-ranksPerReview/(leastTimedRanks+timedShare*float64(placed))
	if !p.atChasm {
		p.untilVerdict -= p.b.Time() - p.timed
		p.recentTime, p.recentArea = kept*(p.recentTime+p.b.Time()-p.timed), kept*p.recentArea
	}
	p.timed, p.atChasm = p.b.Time(), dearness > chasmDearness
	needed := left * p.recentTime / p.recentArea // at a width of 1
	done := float64(placed) / p.size
	narrowest := float64(p.least) * needed
	if p.sprints = p.mayStop && p.most.Left()-p.spare < narrowest; p.sprints {
		narrowest *= sprintWidth
	}
	timed := done > trialShare || p.untilVerdict < 0
	hopeless := timed && done < 1./2 && p.most.Left() < min(hopelessWidth, earlyHopelessWidth+done)*narrowest
	overtaken := p.mayStop && timed && p.most.Left() < restWidth*narrowest
	if relieved := !p.alone || p.most.Left() > FinishingTimePerCity*left; hopeless || overtaken && relieved {
		return 0
	}
	width := min(p.mean*math.Pow((p.size+lastRanks)/(left+lastRanks), widening), paceBoost*p.b.Left()/needed) * (1 - widening)
	width = max(width, min(p.fair, (p.most.Left()-p.spare)/needed))
	width = max(width, min(width*dearness/usualDearness, chasmWidth))
	// Rounding by the area so far gives a narrow beam the right width on average.
	rounded := max(p.least, int(width+math.Mod(p.area*math.Phi, 1)))
	area := float64(rounded * ranksPerReview)
	if p.sprints = p.sprints && rounded == p.least; p.sprints {
		area *= sprintWidth
	}
	p.area += area
	if !p.atChasm {
		p.recentArea += area
	}
	return rounded
}
