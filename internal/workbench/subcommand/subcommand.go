// Package subcommand gives taxi's tools one way to read arguments, print help and report failure.
package subcommand

import (
	"errors"
	"flag"
	"fmt"
	"io"

	"taxi/internal/files"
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
	} else {
		err = work(operands)
	}
	if err == nil {
		return OK
	}
	if errors.As(err, new(usageError)) {
		fmt.Fprintf(c.stderr, "%s: %v (see %[1]s -h)\n", c.Name(), files.Printable(err.Error()))
		return Misuse
	}
	fmt.Fprintf(c.stderr, "%s: %v\n", c.Name(), files.Printable(err.Error()))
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

// Deliver writes what the command made to a file, or to standard output if path is "" or "-".
func (c *Command) Deliver(path string, data []byte) error {
	if path != "" && path != files.Standard {
		return files.Write(path, data)
	}
	_, err := c.stdout.Write(data)
	return err
}

// ReadFile returns all that a file holds, unpacked if it is gzip.
func ReadFile(path string) ([]byte, error) {
	file, err := files.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := io.ReadAll(files.Limit(file))
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", path, files.Pathless(err))
	}
	return data, nil
}

// Warn reports, in one line, something that does not stop the command.
func (c *Command) Warn(warning string) {
	fmt.Fprintf(c.stderr, "%s: warning: %s\n", c.Name(), files.Printable(warning))
}

type usageError struct{ error }

// BadUsage marks err as a fault of the arguments, for which Run returns Misuse.
func BadUsage(err error) error { return usageError{err} }

// BadUsagef is BadUsage with a formatted message.
func BadUsagef(format string, args ...any) error { return BadUsage(fmt.Errorf(format, args...)) }
