package subcommand

import (
	"errors"
	"fmt"
	"strings"
	"testing"
)

func TestRun(t *testing.T) {
	for _, c := range []struct {
		args           string
		code           int
		stdout, stderr string
	}{
		{"a -n 3 b", OK, "3 true [a b]", ""},
		{"a -- b -n", OK, "1 false [a b -n]", ""},
		{"a -h", OK, "Help.\n\nFlags:\n  -n count\n    \tthe count (default 1)\n", ""},
		{"a -n 1e5", OK, "100000 true [a]", ""},
		{"a -n -2.5E3", OK, "-2500 true [a]", ""},
		{"a -n 0x1e5", OK, "485 true [a]", ""},
		{"a -n 1_000", OK, "1000 true [a]", ""},
		{"a -n 1.5", Misuse, "", "taxi demo: invalid value \"1.5\" for flag -n: not a whole number (see taxi demo -h)\n"},
		{"a -n 1e19", Misuse, "", "taxi demo: invalid value \"1e19\" for flag -n: out of range (see taxi demo -h)\n"},
		{"-x", Misuse, "", "taxi demo: flag provided but not defined: -x (see taxi demo -h)\n"},
		{"", Misuse, "", "taxi demo: need 1 operand (see taxi demo -h)\n"},
		{"a -n 0", Failed, "", "taxi demo: broken\n"},
	} {
		var stdout, stderr strings.Builder
		command := New("demo", "Help.\n", &stdout, &stderr)
		n := new(int)
		command.IntVar(n, "n", 1, "the `count`")
		code := command.Run(strings.Fields(c.args), func(operands []string) error {
			if len(operands) == 0 {
				return BadUsagef("need %d operand", 1)
			}
			if *n == 0 {
				return errors.New("broken")
			}
			fmt.Fprint(&stdout, *n, command.Given("n"), operands)
			return nil
		})
		if code != c.code || stdout.String() != c.stdout || stderr.String() != c.stderr {
			t.Errorf("%q: exit %d, stdout %q, stderr %q", c.args, code, &stdout, &stderr)
		}
	}
}
