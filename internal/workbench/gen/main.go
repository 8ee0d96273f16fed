package gen

import (
	"fmt"
	"io"
	"math"
	"strings"

	"taxi/internal/files"
	"taxi/internal/workbench/subcommand"
)

const usage = `Usage: taxi gen [flags]              write one instance to standard output
       taxi gen -count N -o DIR      write N instances, with the seeds from S on, into DIR
       taxi gen -suite DIR [-seed S] write the standard 60 cases into DIR

The same arguments always give the same bytes. Examples:

  taxi gen -kind streets -n 30 -o taxi.in
  taxi gen -kind hubs -n 1e5 -density 4 -values clumped -seed 7 -o big.in
  taxi gen -kind sparse -n 50 -max 100 -count 20 -o tests
  taxi gen -suite suite && taxi bench suite
`

func help() string {
	var decided, open, values strings.Builder
	const entry = "  %-12s %s\n"
	for _, k := range kinds() {
		list := &open
		if k.roads == nil {
			list = &decided
		}
		fmt.Fprintf(list, entry, k.name, k.about)
	}
	for _, s := range spreads() {
		fmt.Fprintf(&values, entry, s.name, s.about)
	}
	return fmt.Sprintf("%s\nKinds that take -m or -density:\n%s\nKinds that decide their own roads:\n%s\nValues:\n%s",
		usage, &open, &decided, &values)
}

// Main runs "taxi gen" and returns its exit code.
func Main(args []string, stdout, stderr io.Writer) int {
	c := subcommand.New("gen", help(), stdout, stderr)
	var spec Spec
	c.StringVar(&spec.Kind, "kind", "random", "the `kind` of map")
	c.IntVar(&spec.Cities, "n", 20, "the number of `cities`, from 5 to 100000")
	c.IntVar(&spec.Roads, "m", 0, "the number of `roads` (default: what suits the kind)")
	density := c.Float64("density", 0, "`roads` per city, in place of -m")
	c.StringVar(&spec.Values, "values", "uniform", "the `spread` of prestiges")
	c.Uint64Var(&spec.Seed, "seed", 1, "the random `seed`")
	output := c.String("o", "", "write to this `file` instead of standard output; a name that ends in .gz is gzipped")
	highest := c.Int("max", maxPrestige, "the highest `prestige`; a spread that goes higher is scaled down")
	count := c.Int("count", 0, "write this `number` of instances into the folder that -o names")
	suite := c.String("suite", "", "write the standard suite into this `folder`")

	return c.Run(args, func(operands []string) error {
		switch {
		case len(operands) > 0:
			return subcommand.BadUsagef("unexpected argument %q", operands[0])
		case c.Given("suite"):
			return suiteCommand(c, *suite, spec.Seed, stderr)
		case *highest < 0 || *highest > maxPrestige:
			return subcommand.BadUsagef("-max must be from 0 to %d, not %d", maxPrestige, *highest)
		case c.Given("m") && c.Given("density"):
			return subcommand.BadUsagef("give -m or -density, not both")
		case c.Given("m") && spec.Roads <= 0:
			return subcommand.BadUsagef("m must be at least n-1, not %d", spec.Roads)
		case c.Given("density"):
			roads := math.Round(*density * float64(spec.Cities))
			if !(roads >= 1 && roads <= maxRoads) {
				return subcommand.BadUsagef("density %g gives %.0f roads; m must be from n-1 to %d", *density, roads, maxRoads)
			}
			spec.Roads = int(roads)
		}
		spec.Below = *highest + 1
		text, err := Text(spec)
		if err != nil {
			return subcommand.BadUsage(err)
		}
		if c.Given("count") {
			return seriesCommand(spec, *count, *output, stderr)
		}
		return c.Deliver(*output, text)
	})
}

func suiteCommand(c *subcommand.Command, dir string, seed uint64, stderr io.Writer) error {
	for _, name := range []string{"kind", "n", "m", "density", "values", "o", "max", "count"} {
		if c.Given(name) {
			return subcommand.BadUsagef("-%s does not go with -suite", name)
		}
	}
	if dir == "" {
		return subcommand.BadUsagef("-suite needs a folder")
	}
	return writeCases(dir, Suite(seed), stderr)
}

// mostCount bounds -count, against a slip of the finger.
const mostCount = 10_000

// seriesCommand writes instances that differ in their seeds, and are named by their kind and seed.
func seriesCommand(spec Spec, count int, dir string, stderr io.Writer) error {
	if count < 1 || count > mostCount {
		return subcommand.BadUsagef("-count must be from 1 to %d, not %d", mostCount, count)
	}
	if dir == "" || dir == files.Standard {
		return subcommand.BadUsagef("-count needs a folder, as in -o DIR")
	}
	var cases []Case
	for range count {
		cases = append(cases, Case{fmt.Sprintf("%s%03d", spec.Kind, spec.Seed), spec})
		spec.Seed++
	}
	return writeCases(dir, cases, stderr)
}

func writeCases(dir string, cases []Case, stderr io.Writer) error {
	if err := writeSuite(dir, cases); err != nil {
		return err
	}
	fmt.Fprintf(stderr, "%d cases in %s\n", len(cases), files.Printable(dir))
	return nil
}
