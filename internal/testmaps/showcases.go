package testmaps

import (
	"testing"

	"taxi/internal/problem"
	"taxi/internal/workbench/gen"
)

// A Showcase is a kind of map on which one stage of the search wins by a wide margin.
type Showcase struct {
	Stage  string
	Kind   string
	Cities int
	Roads  int // 0 for the usual number
	Values string
	Steps  int64
	Off    string  // stages that could do its work, and are off in both runs
	Margin float64 // the score without it is at least so many times higher, in the geometric mean over seeds
}

// Instance returns a map of the showcase's kind.
func (c Showcase) Instance(tb testing.TB, seed uint64) *problem.Instance {
	return fromSpec(tb, gen.Spec{Kind: c.Kind, Cities: c.Cities, Roads: c.Roads, Values: c.Values, Seed: seed})
}

// Seeds returns how many runs judge the stage. One that gains only where the others have bad luck needs more than usual.
func (c Showcase) Seeds() int {
	if c.Stage == "layout/chasms" {
		return 9
	}
	return 3
}

// Sets of stages that several showcases switch off.
const (
	polishing = "router/quick,router/persist,router/align"
	roaming   = "sweeps/early-roaming,sweeps/roaming"
	openings  = "paths,narrow,pins,surplus"
)

// unshown is the margin of a stage that no quick run can show off: it gains a few percent, or gains on rare maps, or needs
// seconds to pay. Its row still makes sure that it runs, that its answers are valid, and that it does no great harm.
const unshown = 0.5

// Showcases has a row for each stage. A margin is far enough below the usual one to hold for any seeds.
var Showcases = []Showcase{
	{"router/towns", "clusters", 20000, 0, "uniform", 2e6, openings + ",beam,sweeps", 1.3},
	{"router/growth", "planted", 5000, 6500, "uniform", 1e5, openings + ",beam,sweeps", unshown},
	{"router/covers", "hubs", 5000, 0, "uniform", 5e5, openings + ",beam,sweeps,joint", 1.01},
	{"paths/towns", "smalltowns", 10000, 0, "uniform", 1e7, "pins,narrow,surplus,beam,sweeps,router,layout,joint", 2},
	{"router/trails", "holes", 3000, 0, "uniform", 3e5, openings + ",beam,sweeps", unshown},
	{"router/trades", "cactus", 1500, 0, "uniform", 1e6, openings + ",beam,sweeps,joint,router/care,slender", 1.03},
	{"beam/haste", "hubs", 15000, 0, "uniform", 2e6, "joint,pins", 1.1},
	{"beam/scout", "hubs", 8000, 0, "uniform", 3e6, "joint,pins", unshown},
	{"router/care", "holes", 5000, 0, "uniform", 5e5, polishing + ",beam,joint", 1.01},
	{"sweeps/redrawing", "band", 3000, 0, "uniform", 3e5, "sweeps/strands,sweeps/passes,sweeps/backbones,sweeps/late-backbones,surplus,narrow", unshown},
	{"sweeps/absorbing", "band", 5000, 0, "uniform", 1e6, "sweeps/ears,sweeps/late-ears,sweeps/passes,sweeps/meanders,surplus,narrow", 1.2},
	{"race/way-back", "leafy", 500, 0, "uniform", 5e5, "race/kinds", unshown},
	{"router/samples", "sparse", 150, 0, "uniform", 1e5, "beam,sweeps,jumps", 1.1},
	{"sweeps/samples", "layers", 150, 0, "uniform", 5e5, "surplus,narrow,jumps", unshown},
	{"beam/samples", "sparse", 190, 0, "uniform", 1e6, "router/samples,sweeps,jumps", 1.3},
	{"layout/levels", "tree", 2000, 0, "uniform", 3e5, "layout/sections", 1.5},
	{"layout/sections", "cactus", 1000, 0, "uniform", 2e5, "layout/levels", 1.2},
	{"layout/pools", "tree", 100, 0, "uniform", 3e5, "joint", unshown},
	{"layout/chasms", "bushy", 5000, 0, "extremes", 5e5, "", 1.1},
	{"leaves/nearest", "fivehubs", 1000, 0, "uniform", 3e5, openings + ",sweeps,joint,beam,router,layout/levels,layout/sections,leaves/relay", 10},
	{"joint/stretches", "streets", 600, 0, "uniform", 5e5, polishing + ",beam,layout,joint/windows", 1.05},
	{"joint/windows", "necklace", 1000, 0, "uniform", 5e5, "joint/stretches", unshown},
	{"joint/shifts", "superhubs", 100, 0, "uniform", 3e5, "beam,sweeps,router,jumps", 1.05},
	{"joint/ranks", "highways", 600, 0, "uniform", 5e5, "beam,layout", unshown},
	{"jumps/chains", "hubs", 80, 0, "uniform", 4e5, "joint/shifts,beam,sweeps,router,layout", 1.1},

	{"bound/days", "fivehubs", 500, 0, "uniform", 1e4, "", 10},
	{"bound/knots", "necklace", 300, 0, "uniform", 1e6, openings + ",bound/days,sweeps,router,joint,layout", 1.9},
	{"paths/first", "bricks", 3000, 0, "uniform", 1e6, "router,narrow,pins", 2},
	{"narrow/backbone", "outerplanar", 2000, 0, "uniform", 3e5, "paths,pins,sweeps,router", 10},
	{"sweeps/hubs", "split", 2000, 0, "uniform", 5e5, "sweeps/shuttle", 5},
	{"surplus/beads", "sides", 300, 6000, "uniform", 5e5, "sweeps,narrow", 5},
	{"exact/proof", "sparse", 14, 0, "uniform", 1e6, openings + ",joint,router,layout,leaves", 1.05},
	{"layout/tree", "tree", 2000, 0, "uniform", 1e5, "layout/levels,layout/sections,joint", 5},
	{"joint/pool", "sparse", 100, 0, "uniform", 3e5, "router/start,joint/stretches,joint/windows", 1.1},

	{"pins/tries", "random", 2000, 6000, "uniform", 5e5, "router", 10},
	{"router/start", "streets", 3000, 0, "uniform", 3e5, "", 2},
	{"router/quick", "cactus", 400, 0, "uniform", 1e6, openings + ",beam,router/persist,router/align,joint,sweeps,slender", 1.1},
	{"router/rotations", "clusters", 10000, 15_000, "uniform", 2e6, polishing + ",beam,sweeps,joint,layout," + openings, unshown},
	{"sweeps/ears", "band", 1000, 0, "uniform", 3e5, "sweeps/strands,sweeps/late-ears,sweeps/passes,surplus,narrow", 1.5},
	{"race/tree", "highways", 1000, 0, "uniform", 3e6, "", unshown},
	{"sweeps/early-roaming", "sides", 5000, 0, "outliers", 2e6, "sweeps/roaming,surplus", 2},
	{"sweeps/strands", "layers", 1000, 0, "uniform", 5e5, roaming + ",sweeps/passes,sweeps/meanders,sweeps/ears,sweeps/late-ears,surplus", 3},
	{"sweeps/passes", "necklace", 1000, 0, "uniform", 3e5, roaming + ",sweeps/strands,sweeps/meanders,sweeps/ears,sweeps/late-ears,surplus", 5},
	{"sweeps/meanders", "strip", 3000, 0, "uniform", 2e6, "sweeps/strands,sweeps/passes,sweeps/ears,sweeps/late-ears,surplus", 2},
	{"race/kinds", "leafy", 500, 0, "uniform", 1e6, "race/way-back", unshown},
	{"paths/again", "planted", 30000, 39000, "uniform", 1e6, "", unshown},
	{"beam/trial", "random", 500, 0, "uniform", 2e6, "router/align,router/persist,joint", 1.03},
	{"beam/rest", "hubs", 3000, 0, "uniform", 5e5, "pins", unshown},
	{"joint/sample", "highways", 15000, 0, "uniform", 2e6, "", unshown},
	{"router/persist", "cactus", 1500, 0, "uniform", 1e6, "beam,sweeps,router/quick,router/align,joint,slender", 1.05},
	{"sweeps/late-ears", "band", 1000, 0, "uniform", 3e5, "sweeps/strands,sweeps/ears,sweeps/passes,surplus,narrow", 1.5},
	{"sweeps/backbones", "band", 3000, 0, "uniform", 5e5, "sweeps/strands,sweeps/passes,surplus,narrow", unshown},
	{"sweeps/late-backbones", "band", 3000, 0, "uniform", 5e5, "sweeps/strands,sweeps/passes,sweeps/backbones,surplus,narrow", unshown},
	{"router/align", "streets", 1000, 0, "clumped", 3e5, "beam,joint,pins,router/persist,router/quick", 1.02},
	{"router/chasms", "superhubs", 2000, 0, "extremes", 1.5e7, openings + ",beam,sweeps,joint,layout,leaves,router/align,router/persist", 1.5},
	{"slender/rings", "cactus", 5000, 0, "uniform", 2e6, polishing + ",beam,sweeps,joint", 1.1},
	{"layout/bare", "superhubs", 600, 0, "extremes", 2e6, "layout/first,joint,surplus,leaves,race,router/align,router/chasms", unshown},
	{"beam/adopt", "cactus", 1000, 0, "uniform", 2e6, "router/align,joint,router/quick", 1.1},
	{"beam/improve", "streets", 1000, 0, "uniform", 2e6, "router/align,joint", 1.03},
	{"beam/race", "random", 500, 0, "uniform", 1e6, "router/align,router/persist,joint", unshown},

	{"joint/dear", "necklace", 2000, 0, "bell", 1e6, roaming + ",joint/windows,joint/stretches,surplus", 1.1},
	{"leaves/relay", "superhubs", 3000, 0, "skewed", 5e6, "", 1.5},
	{"leaves/spread", "superhubs", 3000, 0, "few", 3e6, "layout,joint,surplus,beam,race,sweeps,leaves/relay," + polishing, 3},
	{"layout/first", "cactus", 3000, 0, "uniform", 5e5, "beam,joint,router/align,race", 2},
	{"sweeps/roaming", "hubs", 1000, 0, "outliers", 2e6, "sweeps/early-roaming", 2},
	{"sweeps/shuttle", "fivehubs", 500, 0, "uniform", 5e5, "sweeps/passes,sweeps/meanders", 1.1},
	{"joint/refine", "cactus", 1000, 0, "uniform", 5e5, "beam,layout/first,router/align,race,slender", 1.5},
}
