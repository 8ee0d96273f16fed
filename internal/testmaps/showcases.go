package testmaps

import (
	"testing"

	"taxi/internal/problem"
)

// A Showcase is a kind of map on which one stage of the search wins by a wide margin.
type Showcase struct {
	Stage  string
	Kind   string
	Cities int
	Values string
	Steps  int64
	Off    string  // stages that could do its work, and are off in both runs
	Margin float64 // the score without it is at least so many times higher, in the geometric mean over seeds
}

// Instance returns a map of the showcase's kind.
func (c Showcase) Instance(tb testing.TB, seed uint64) *problem.Instance {
	return Generated(tb, c.Kind, c.Cities, c.Values, seed)
}

// Showcases has a row for each stage.
var Showcases = []Showcase{
	{"router/trails", "cubic", 20000, "uniform", 2e5, "paths,beam,sweeps,joint,layout", 1},
	{"router/trades", "geometric", 3000, "uniform", 1e6, "beam,sweeps,joint", 1},
	{"router/samples", "sparse", 150, "uniform", 1e5, "beam,sweeps", 1},
	{"sweeps/samples", "layers", 150, "uniform", 1e6, "", 1},
	{"beam/samples", "hubs", 190, "uniform", 1e6, "router/samples,sweeps", 1},
	{"layout/levels", "tree", 2000, "uniform", 3e5, "layout/sections", 1},
	{"layout/sections", "sparse", 30000, "consecutive", 3e6, "beam", 1},
	{"leaves/nearest", "fivehubs", 5000, "few", 5e5, "sweeps", 1},
	{"race/kinds", "leafy", 1000, "uniform", 1e6, "", 1},
	{"beam/rest", "hubs", 20000, "uniform", 3e6, "", 1},
	{"joint/stretches", "highways", 600, "consecutive", 1e6, "beam,joint/windows", 1},
	{"joint/windows", "band", 3000, "consecutive", 2e6, "", 1},
	{"joint/shifts", "superhubs", 100, "uniform", 3e5, "beam,sweeps,router", 1},
	{"bound/days", "fivehubs", 500, "uniform", 1e4, "", 1},
	{"paths/first", "bricks", 3000, "uniform", 1e6, "router", 1},
	{"exact/proof", "sparse", 12, "uniform", 1e6, "joint,router,layout,paths", 1},
	{"layout/tree", "tree", 2000, "uniform", 1e5, "layout/levels,layout/sections,joint", 1},
	{"joint/pool", "sparse", 100, "uniform", 3e5, "router/start", 1},
	{"router/start", "streets", 3000, "uniform", 3e5, "", 1},
	{"sweeps/ears", "band", 10000, "uniform", 1e6, "sweeps/strands", 1},
	{"sweeps/strands", "layers", 1000, "uniform", 5e5, "", 1},
	{"router/quick", "nearest", 1000, "uniform", 2.1e6, "beam,router/persist,router/align,paths,joint,layout", 1},
	{"paths/again", "bricks", 5000, "uniform", 1e6, "", 1},
	{"sweeps/backbones", "band", 10000, "uniform", 2e6, "sweeps/strands", 1},
	{"beam/trial", "random", 500, "uniform", 2e6, "router/align,router/persist,joint", 1},
	{"router/persist", "geometric", 2000, "uniform", 1e6, "beam,router/align,joint", 1},
	{"router/align", "random", 2000, "uniform", 1e6, "beam,joint", 1},
	{"beam/adopt", "streets", 3000, "uniform", 1e6, "", 1},
	{"beam/improve", "streets", 1000, "uniform", 2e6, "router/align,joint", 1},
	{"beam/race", "random", 500, "uniform", 2e6, "router/align,router/persist,joint", 1},
	{"layout/first", "cactus", 3000, "uniform", 5e5, "beam,joint,router/align", 1},
	{"sweeps/shuttle", "fivehubs", 500, "uniform", 5e5, "", 1},
	{"joint/refine", "highways", 600, "consecutive", 1e6, "beam", 1},
}
