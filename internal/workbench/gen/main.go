package gen

import (
	"fmt"
	"io"
	"math"
	"strings"

	"taxi/internal/workbench/subcommand"
)

const usage = `Usage: taxi gen [flags]              write one instance to standard output
       taxi gen -suite DIR [-seed S] write the standard 60 cases into DIR

The same arguments always give the same bytes. Examples:

  taxi gen -kind streets -n 30 -o taxi.in
  taxi gen -kind hubs -n 1e5 -density 4 -values clumped -seed 7 -o big.in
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
	suite := c.String("suite", "", "write the standard suite into this `folder`")

	return c.Run(args, func(operands []string) error {
		switch {
		case len(operands) > 0:
			return subcommand.BadUsagef("unexpected argument %q", operands[0])
		case c.Given("suite"):
			return suiteCommand(c, *suite, spec.Seed, stderr)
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
		text, err := Text(spec)
		if err != nil {
			return subcommand.BadUsage(err)
		}
		return c.Deliver(*output, text)
	})
}

func suiteCommand(c *subcommand.Command, dir string, seed uint64, stderr io.Writer) error {
	for _, name := range []string{"kind", "n", "m", "density", "values", "o"} {
		if c.Given(name) {
			return subcommand.BadUsagef("-%s does not go with -suite", name)
		}
	}
	if dir == "" {
		return subcommand.BadUsagef("-suite needs a folder")
	}
	cases := Suite(seed)
	if err := writeSuite(dir, cases); err != nil {
		return err
	}
	fmt.Fprintf(stderr, "%d cases in %s\n", len(cases), dir)
	return nil
}
