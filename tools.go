package main

import (
	"taxi/internal/cli"
	"taxi/internal/workbench/bench"
	"taxi/internal/workbench/check"
	"taxi/internal/workbench/draw"
	"taxi/internal/workbench/gen"
)

// tools lists the subcommands. The one-file submission leaves this file out and has none.
func tools() []cli.Tool {
	return []cli.Tool{
		{Name: "check", Purpose: "judge an answer: taxi check IN OUT", Main: check.Main},
		{Name: "gen", Purpose: "make test instances", Main: gen.Main},
		{Name: "bench", Purpose: "run and score a solver on a folder of tests: taxi bench DIR", Main: bench.Main},
		{Name: "draw", Purpose: "picture an answer as SVG: taxi draw IN OUT", Main: draw.Main},
	}
}
