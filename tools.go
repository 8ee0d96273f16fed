package main

import (
	"taxi/internal/workbench/bench"
	"taxi/internal/workbench/check"
	"taxi/internal/workbench/draw"
	"taxi/internal/workbench/gen"
)

// tools lists the subcommands. The one-file submission leaves this file out and has none.
func tools() []tool {
	return []tool{
		{"check", "judge an answer: taxi check IN OUT", check.Main},
		{"gen", "make test instances", gen.Main},
		{"bench", "run and score a solver on a folder of tests: taxi bench DIR", bench.Main},
		{"draw", "picture an answer as SVG: taxi draw IN OUT", draw.Main},
	}
}
