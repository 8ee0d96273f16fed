package router

import "taxi/internal/anneal"

// A polisher anneals a route that is in one piece, sharing the time among the ways by what they gain.
type polisher struct {
	*crawler
	turns   *anneal.Scheduler
	defects defectList
}

// The ways to polish a route. Those from byWorms on are worms of 16, 64, 256, ... steps.
const (
	byRehanging = iota
	byTrading
	byEnds
	byWorms
)

func wormSteps(way int) int { return 16 << (2 * (way - byWorms)) }

func (p *polisher) polish(b anneal.Budget, hot, cold float64) {
	ways := byWorms + 1
	for wormSteps(ways) < min(16*p.Cities(), int(b.Left()*longestWormPerSecond)) {
		ways++
	}
	if p.turns == nil || p.turns.Ways() < ways {
		p.turns = anneal.NewScheduler(ways, b)
	}
	for !b.Over() && !p.finished() {
		p.setPrices()
		way, heat, gain := p.turns.Next(), p.nodePrice*anneal.Cooling(b, hot, cold), 0.0
		for until := p.Work + anneal.WorkPerReading; p.Work < until && !p.finished(); {
			gain += p.polishOnce(b, way, heat)
		}
		p.turns.Record(gain)
	}
}

func (p *polisher) polishOnce(b anneal.Budget, way int, heat float64) (gain float64) {
	var head, tail int32
	if p.parts.trade != nil && way == byTrading {
		return p.parts.trade(p.crawler, heat*p.rng.Slack())
	}
	switch way {
	case byRehanging, byTrading:
		before := p.merit()
		p.rehangAny(heat)
		return before - p.merit()
	case byEnds:
		head, tail = p.anyEnd(), garage
		way = byWorms + p.rng.Below(p.turns.Ways()-byWorms)
	default:
		head, tail = p.defects.near(p.route)
	}
	gain, _ = p.crawl(b, head, tail, worm{steps: wormSteps(way), slack: heat * p.rng.Slack()})
	return max(0, gain) // a worm gains seldom but much, and its small losses would hide that
}
