package main

import (
	"taxi/internal/anneal"
	"taxi/internal/engine/beam"
	"taxi/internal/engine/joint"
	"taxi/internal/engine/jumps"
	"taxi/internal/engine/router"
	"taxi/internal/engine/sweeps"
	"taxi/internal/num"
	"taxi/internal/problem"
)

// A small map keeps a pool of answers, which the other engines fill with samples.

const (
	poolOpeningShare = 0.02 // before the jumps begin
	evenDays         = 14   // with so many, pool and jumps are favoured alike
	polishedRatio    = 1.3  // an epoch that comes this close to the best answer gets a round in the pool

	firstSampleShare = 0.002 // for the route from which the beam takes its prices
	beamSamples      = 0.6   // the share of fresh routes that the beam makes,
	sweptSamples     = 0.05  // and that are offered to the sweeps
	longestSample    = 0.02  // the share after which either gives one up
)

// A sampler makes a fresh answer for the pool, given a number drawn from 0 to 1.
type sampler func(b anneal.Budget, drawn float64) problem.Answer

func evolve(r *run, b anneal.Budget) {
	r.OfferRoute(r.Best.Answer)
	sample := func(anneal.Budget, float64) problem.Answer { return r.Best.Answer }
	for _, add := range r.samplers {
		sample = add(r, sample)
	}
	route := func(b anneal.Budget) problem.Answer { return sample(b, r.rng.Float()) }
	pool := joint.NewEvolution(r.Search, b, r.rng, r.jointParts, joint.Helpers{Reassign: r.reassign, Route: route})
	if r.withJumps != nil {
		r.withJumps(r, b, pool)
	}
	for !r.Over(b) {
		pool.Round(b)
	}
}

// takeTurnsWithJumps shares the time between the pool and the jumps by what each gains. Gains are rare on a small map, so
// it also goes by the days: the jumps are the stronger with few, and the pool with many.
func takeTurnsWithJumps(r *run, b anneal.Budget, pool *joint.Evolution) {
	const byPool, byJumps = 0, 1
	for opening := b.Share(poolOpeningShare); !r.Over(opening); {
		pool.Round(b)
	}
	chains := jumps.New(r.Instance, r.Best, b.Clock, r.rng)
	for turns := anneal.NewScheduler(2, b); !r.Over(b); {
		before := r.Best.Product()
		turns.Favour(byJumps, num.Square(evenDays/float64(r.Best.Days)))
		if turns.Next() == byPool {
			chains.Consider(pool.Round(b))
		} else if got, ok := chains.Epoch(b, b.Progress()); ok {
			r.Offer(got)
			if got.Product() < polishedRatio*r.Best.Product() {
				chains.Consider(pool.Adopt(b, got))
			}
		}
		turns.Record(1 - r.Best.Product()/before)
	}
}

func routerSampler(r *run, _ sampler) sampler {
	routes := router.New(r.Search, r.rng, r.routerParts)
	return func(b anneal.Budget, _ float64) problem.Answer { return routes.Sample(b) }
}

func sweepSampler(r *run, other sampler) sampler {
	return func(b anneal.Budget, drawn float64) problem.Answer {
		var got problem.Answer
		var ok bool
		switch {
		case drawn < beamSamples:
		case drawn < beamSamples+sweptSamples:
			base := other(b.Share(1./4), 1)
			got, ok = sweeps.Improve(r.Search, base, float64(base.Cost), base.Product(), r.whole.Share(longestSample), r.rng, r.sweepParts)
		case drawn < beamSamples+2*sweptSamples:
			got, ok = sweeps.Shuttle(r.Instance, r.Best.Answer, b.Clock)
		}
		if ok {
			return got
		}
		return other(b, drawn)
	}
}

func beamSampler(r *run, other sampler) sampler {
	searcher := beam.New(r.Search, other(r.whole.Share(firstSampleShare), 1), r.whole, r.rng, r.beamParts)
	return func(b anneal.Budget, drawn float64) problem.Answer {
		if drawn < beamSamples {
			if got, ok := searcher.Sample(r.whole.Share(longestSample)); ok {
				return got
			}
		}
		return other(b, drawn)
	}
}
