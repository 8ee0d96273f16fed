// Package subcommand gives taxi's tools one way to read arguments, print help and report failure.
package subcommand

import (
	"errors"
	"flag"
	"fmt"
	"io"
)

// Exit codes.
const (
	OK     = 0
	Failed = 1 // the command was understood, but the work failed
	Misuse = 2 // the arguments make no sense
)

// A Command is one tool's flags and help text.
type Command struct {
	*flag.FlagSet
	help           string
	stdout, stderr io.Writer
}

// New returns the command "taxi name". For -h it prints help and then the flags.
func New(name, help string, stdout, stderr io.Writer) *Command {
	flags := flag.NewFlagSet("taxi "+name, flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	return &Command{flags, help, stdout, stderr}
}

// Run parses args, where flags may stand before or after the operands, calls work and returns
// the exit code. It reports an error in one line.
func (c *Command) Run(args []string, work func(operands []string) error) int {
	operands, err := c.parse(args)
	if errors.Is(err, flag.ErrHelp) {
		fmt.Fprintf(c.stdout, "%s\nFlags:\n", c.help)
		c.SetOutput(c.stdout)
		c.PrintDefaults()
		return OK
	}
	if err != nil {
		err = BadUsage(err)
	} else if err = work(operands); err == nil {
		return OK
	}
	if errors.As(err, new(usageError)) {
		fmt.Fprintf(c.stderr, "%s: %v (see %[1]s -h)\n", c.Name(), err)
		return Misuse
	}
	fmt.Fprintf(c.stderr, "%s: %v\n", c.Name(), err)
	return Failed
}

func (c *Command) parse(args []string) (operands []string, err error) {
	for {
		if err := c.Parse(args); err != nil {
			return nil, err
		}
		rest := c.Args()
		if used := len(args) - len(rest); len(rest) == 0 || used > 0 && args[used-1] == "--" {
			return append(operands, rest...), nil
		}
		operands, args = append(operands, rest[0]), rest[1:]
	}
}

// Given reports whether the user set the named flag.
func (c *Command) Given(name string) (given bool) {
	c.Visit(func(f *flag.Flag) { given = given || f.Name == name })
	return given
}

type usageError struct{ error }

// BadUsage marks err as a fault of the arguments, for which Run returns Misuse.
func BadUsage(err error) error { return usageError{err} }

// BadUsagef is BadUsage with a formatted message.
func BadUsagef(format string, args ...any) error { return BadUsage(fmt.Errorf(format, args...)) }
