package main

import (
	"fmt"
	"os"

	"taxi/internal/cli"
	"taxi/internal/workbench/bench"
	"taxi/internal/workbench/check"
	"taxi/internal/workbench/draw"
	"taxi/internal/workbench/gen"
)

// tools lists the subcommands. The one-file submissions leave this file out and have none.
func tools() []cli.Tool {
	return []cli.Tool{
		{Name: "check", Purpose: "judge an answer: taxi check IN OUT [ANS [REPORT]]", Main: check.Main},
		{Name: "gen", Purpose: "make test instances", Main: gen.Main},
		{Name: "bench", Purpose: "run and score a solver on a folder of tests: taxi bench DIR", Main: bench.Main},
		{Name: "draw", Purpose: "picture an answer, as SVG or as a page: taxi draw IN OUT", Main: draw.Main},
	}
}

func toolHelp() string { return cli.ToolHelp(tools()) }

// runTool exits if the command line names a subcommand, or misspells one. Otherwise it returns the solver's arguments.
func runTool(args []string, con *cli.Console) []string {
	args = cli.ExpandHelp(args)
	for _, t := range tools() {
		if len(args) > 0 && args[0] == t.Name {
			os.Exit(t.Main(args[1:], con.Stdout, con.Stderr))
		}
	}
	if meant := cli.Meant(args, tools()); meant != "" {
		con.Say(fmt.Sprintf("there is no file or command %q; did you mean %s?", args[0], meant))
		if _, err := cli.ParseOptions(args); err != nil {
			os.Exit(exitUsage)
		}
		os.Exit(exitFailure) // as for any input that is missing
	}
	return args
}
