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
		{"a -h", OK, "Help.\n\nFlags:\n  -n int\n    \tcount (default 1)\n", ""},
		{"-x", Misuse, "", "taxi demo: flag provided but not defined: -x (see taxi demo -h)\n"},
		{"", Misuse, "", "taxi demo: need 1 operand (see taxi demo -h)\n"},
		{"a -n 0", Failed, "", "taxi demo: broken\n"},
	} {
		var stdout, stderr strings.Builder
		command := New("demo", "Help.\n", &stdout, &stderr)
		n := command.Int("n", 1, "count")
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
