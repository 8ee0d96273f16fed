package main

import (
	"fmt"
	"slices"
	"strings"

	"taxi/internal/anneal"
	"taxi/internal/cli"
	"taxi/internal/engine/beam"
	"taxi/internal/engine/bound"
	"taxi/internal/engine/exact"
	"taxi/internal/engine/joint"
	"taxi/internal/engine/layout"
	"taxi/internal/engine/leaves"
	"taxi/internal/engine/paths"
	"taxi/internal/engine/router"
	"taxi/internal/engine/sweeps"
	"taxi/internal/problem"
)

// A stage is one step of the search. It ends within its budget, and offers its gains as it goes. It must cope with any
// other stage being absent, since -off switches stages off and a capped submission leaves some out.
type stage struct {
	name   string                   // its engine, a slash, and what it does
	when   func(*run) bool          // whether it suits the map, and the kind of walk that leads
	budget func(*run) anneal.Budget // what it may take of the time that is left
	do     func(*run, anneal.Budget)
}

// stages is the whole search, in the order in which it runs. The stages that find a walk are in route.go, sweep.go, relay.go, slender.go,
// beam.go and roam.go, and those that improve the prestiges are in assign.go. A submission is this table less some rows (internal/bundle).
var stages = []stage{
	part("router/towns", func(r *run) { r.routerParts.AddTowns() }),
	part("router/growth", func(r *run) { r.routerParts.AddGrowth() }),
	part("router/covers", func(r *run) { r.routerParts.AddCovers() }),
	part("router/trails", func(r *run) { r.routerParts.AddTrails() }),
	part("paths/towns", func(r *run) { r.pathParts.AddTowns() }),
	part("router/trades", func(r *run) { r.routerParts.AddTrades() }),
	part("beam/rest", func(r *run) { r.finish = finishTrial }),
	part("beam/scout", func(r *run) { r.beamParts.AddScout() }),
	part("router/care", func(r *run) { r.routerParts.AddCare() }),
	part("sweeps/redrawing", func(r *run) { r.sweepParts.AddRedrawing() }),
	part("sweeps/absorbing", func(r *run) { r.sweepParts.AddAbsorbing() }),
	part("race/way-back", func(r *run) { r.wayBack = tryRunnerUp }),
	part("router/samples", func(r *run) { r.samplers = append(r.samplers, routerSampler) }),
	part("sweeps/samples", func(r *run) { r.samplers = append(r.samplers, sweepSampler) }),
	part("beam/samples", func(r *run) { r.samplers = append(r.samplers, beamSampler) }),
	part("layout/levels", func(r *run) { r.layout = layout.Improve }),
	part("layout/sections", func(r *run) { r.layout = layout.ImproveInSections }),
	part("layout/pools", func(r *run) { r.layoutParts.AddPools() }),
	part("layout/chasms", func(r *run) { r.layoutParts.AddChasms() }),
	part("leaves/nearest", func(r *run) { r.rehang = leaves.Rehang }),
	part("joint/stretches", func(r *run) { r.jointParts.AddStretches() }),
	part("joint/windows", func(r *run) { r.jointParts.AddWindows() }),
	part("joint/shifts", func(r *run) { r.jointParts.AddShifts() }),
	part("joint/ranks", func(r *run) { r.jointParts.AddRankMoves() }),
	part("jumps/chains", func(r *run) { r.withJumps = takeTurnsWithJumps }),

	{"bound/days", always, theRest, raiseDays},
	{"bound/knots", mayHavePath, share(knotShare), ruleOutPath},
	{"paths/first", mayHavePath, firstPathTime, findPath},
	{"narrow/backbone", mayHaveFewDays, share(narrowShare), solveNarrow},
	{"sweeps/hubs", hasCycle, theRest, tryHubLine},
	{"surplus/beads", hasCycle, beadingTime, takeUpSurplus},
	{"exact/proof", isTiny, theRest, prove},
	{"layout/tree", isTree, theRest, layOutTree},
	{"joint/pool", isSmall, theRest, evolve},

	{"pins/tries", hasRoomToSteer, pinningTime, pinBushes},
	{"beam/haste", isHurried, theRest, makeHaste},
	{"router/start", needsRoute, theRest, startRoute},
	{"router/quick", needsFairRoute, share(quickShare), quickRoute},
	{"router/rotations", routerLeads, rotationTime, rotateBushes},
	{"sweeps/ears", mayHaveEars, earTime, tryEars},
	{"race/tree", hasTimeForTouchUp, share(probeShare), touchUpTree},
	{"sweeps/early-roaming", mustRoamEarly, share(earlyRoamShare), roamEarly},
	{"sweeps/strands", hasRoute, strandTime, tryStrands},
	{"sweeps/backbones", leads(byEars), backbonesTime, varyBackbone},
	{"sweeps/passes", mayBeSwept, share(passesShare), sweepGreedily(sweeps.Passes)},
	{"sweeps/meanders", hasTimeToMeander, share(meandersShare), meander},
	{"race/kinds", isContested, raceTime, raceKinds},
	{"leaves/relay", hasCycle, relayTime, tryRelay},
	{"paths/again", nearlyHasPath, theRest, findPathAgain},
	{"beam/trial", hasTimeForBeam, theRest, tryBeam},
	{"joint/sample", needsSample, share(sampleShare), sampleLoops},
	{"router/persist", routerLeads, persistingTime, persist},
	{"sweeps/late-ears", mayHaveLateEars, earTime, tryEars},
	{"sweeps/late-backbones", leads(byEars), lateBackbonesTime, varyBackbone},
	{"router/align", routerLeads, aligningTime, align},
	{"router/chasms", hasTimeForChasms, share(probeShare), alignWithChasms},
	{"slender/rings", hasHeavyBushes, slenderTime, reopenRings},
	{"layout/bare", crossesChasmsOften, share(chasmShare), layOutBareRoute},
	{"beam/adopt", beamHasLost, touchUpTime, adoptRoute},
	{"beam/improve", hasBeam, beamTime, improveByBeam},
	{"beam/race", hasBeam, routesRaceTime, raceRoutes},

	{"joint/dear", sweepsLead, dearTime, mendDearWindows},
	{"leaves/spread", isMostlyExcess, share(spreadShare), spreadOverHubs},
	{"layout/first", always, firstLayoutTime, firstLayout},
	{"sweeps/roaming", hasDaysToRoam, share(roamShare), roamLate},
	{"sweeps/shuttle", always, share(shuttleShare), tryShuttle},
	{"joint/refine", always, theRest, refine},
}

// part makes a stage that takes no time of its own. It gives later stages one more way to search.
func part(name string, add func(*run)) stage {
	return stage{name: name, do: func(r *run, _ anneal.Budget) { add(r) }}
}

// A run is what the stages of one search hand on to each other.
type run struct {
	*problem.Search
	rng   *anneal.Random
	whole anneal.Budget
	later []stage // those after the current one

	parts

	walks     [kinds]contender
	leader    kind           // the one that the next stage works on. Its prestiges may be rough, so it need not be the best.
	routed    problem.Answer // the router's latest
	leanest   problem.Answer // its latest with the fewest days
	afresh    bool           // the beam has beaten the router with a tree of its own
	tried     bool           // the beam has had its trial, or has been found to have no time for one
	looping   float64        // the share of the route's days that loops saved in a sample
	roughEars float64        // the score of the best ears before their layout
	timing    routeTiming

	finder  *paths.Finder
	router  *router.Router
	unbegun *router.Router // one that has only made a survey
	beam    *beam.Searcher
}

// parts holds what the parts have added.
type parts struct {
	layout      func(*problem.Search, problem.Answer, anneal.Budget, *anneal.Random, layout.Parts) problem.Answer
	layoutParts layout.Parts
	rehang      func(*problem.Instance, problem.Answer, anneal.Budget, *anneal.Random) problem.Answer
	samplers    []func(*run, sampler) sampler
	withJumps   func(*run, anneal.Budget, *joint.Evolution)
	beamParts   beam.Parts
	finish      func(*run, anneal.Budget, *beam.Searcher) (problem.Answer, bool)
	wayBack     func(*run, anneal.Budget) bool
	routerParts router.Parts
	jointParts  joint.Parts
	pathParts   paths.Parts
	sweepParts  sweeps.Parts
}

// search runs the stages until the budget is over or the best answer is proven optimal.
func search(stages []stage, s *problem.Search, b anneal.Budget, rng *anneal.Random) {
	r := run{Search: s, rng: rng, timing: usualTiming}
	r.walks[given].Answer = s.Best.Answer
	r.play(stages, b)
}

// play runs stages on a copy of the run, which shares only the best result with the original.
func (r run) play(stages []stage, whole anneal.Budget) {
	r.whole = whole
	for i, s := range stages {
		r.later = stages[i+1:]
		switch {
		case r.Over(whole):
			return
		case s.budget == nil:
			s.do(&r, whole)
		case s.when(&r):
			s.do(&r, s.budget(&r))
		}
	}
}

// traced returns a table whose stages tell a tracer when they begin and end. The parts take no time, and stay as they are.
func traced(table []stage, tracer *cli.Tracer) []stage {
	table = slices.Clone(table)
	for i, s := range table {
		if s.budget != nil {
			table[i].do = func(r *run, b anneal.Budget) {
				tracer.Begin(s.name, b)
				s.do(r, b)
				tracer.End(r.Best)
			}
		}
	}
	return table
}

// stagesWithout returns the table less the stages that are named, or whose engines are.
func stagesWithout(names []string) ([]stage, error) {
	kept := slices.Clone(stages)
	for _, name := range names {
		named := func(s stage) bool { return s.name == name || strings.HasPrefix(s.name, name+"/") }
		if !slices.ContainsFunc(stages, named) {
			return nil, fmt.Errorf("-off: there is no stage or engine %q; the stages are %s", name, stageNames())
		}
		kept = slices.DeleteFunc(kept, named)
	}
	return kept, nil
}

func stageNames() string {
	var names []string
	for _, s := range stages {
		names = append(names, s.name)
	}
	return strings.Join(names, ", ")
}

// When a stage runs.

// smallMapCities is the size up to which many short rounds beat one long one.
const smallMapCities = 200

func always(*run) bool     { return true }
func isTiny(r *run) bool   { return r.Cities() <= exact.MostCities }
func isTree(r *run) bool   { return r.Roads() < r.Cities() }
func hasCycle(r *run) bool { return !isTree(r) }
func isSmall(r *run) bool  { return r.Cities() <= smallMapCities && hasCycle(r) }

func leads(k kind) func(*run) bool {
	return func(r *run) bool { return r.leader == k }
}

// How long a stage may take. Here and beside the stages, times are in seconds, shares are of the time that is left, and
// both were chosen by benchmark.

func theRest(r *run) anneal.Budget { return r.whole }

func share(fraction float64) func(*run) anneal.Budget {
	return func(r *run) anneal.Budget { return r.whole.Share(fraction) }
}

// timePerCity returns the seconds that the whole search has for each city.
func (r *run) timePerCity() float64 { return r.whole.Length() / float64(r.Cities()) }

// The stages that prove bounds.

const (
	knotShare      = 0.005
	incumbentShare = 0.04 // for the answer that the proof starts from
	proofShare     = 0.7
)

// firstResult is the depth-first answer, which is valid at once, beside the plain bound.
func firstResult(in *problem.Instance) problem.Result {
	return problem.Result{Answer: firstAnswer(in), Bound: bound.Plain(in)}
}

func raiseDays(r *run, _ anneal.Budget) {
	r.Raise(problem.Score{Days: bound.Days(&r.Graph), Cost: r.Best.Bound.Cost})
}

func ruleOutPath(r *run, b anneal.Budget) {
	if bound.HasNoPath(&r.Graph, b) {
		r.Raise(problem.Score{Days: 2, Cost: r.Best.Bound.Cost})
	}
}

// prove solves a tiny map exactly. The better the answer that it has to beat, the sooner it ends, so the later stages
// get a short turn first.
func prove(r *run, b anneal.Budget) {
	r.play(r.later, b.Share(incumbentShare))
	exact.Prove(r.Search, firstAnswer(r.Instance), b.Share(proofShare))
}
