// Package cli is the solver's side of the command line: its flags, its messages and where its answer goes.
package cli

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"time"

	"taxi/internal/edition"
)

const (
	// Unlimited stands for a limit of time or steps that does not apply.
	Unlimited = -1

	mostThreads = 256
)

// Options is the solver's command line. A path is empty if it was not given.
type Options struct {
	Input, Output, Start  string
	TimeLimit             time.Duration
	Steps                 int64
	Seed                  uint64
	Threads               int
	Off                   []string // stages and engines
	Quiet, Trace, Version bool
}

// Defaults returns the options of an empty command line.
func Defaults() Options {
	return Options{TimeLimit: edition.TimeLimit, Steps: Unlimited, Seed: 1, Threads: 1}
}

// SolverHelp returns the text of -h, without the subcommands.
func SolverHelp() string {
	if edition.Full {
		return usage + stageFlags + lastFlags
	}
	return usage + lastFlags
}

const usage = `Usage: taxi [flags] [FILE]

Gives each city a prestige and plans a drive through them all, for a low days × cost.

  taxi            reads taxi.in, writes taxi.out
  taxi < FILE     reads standard input, writes taxi.out and standard output
  taxi FILE       reads FILE (- is standard input), writes taxi.out

Flags:
  -o PATH         write only to PATH (- is standard output)
  -time DURATION  end within this time, such as 30s or 2m (default 4.8s)
  -steps N        search for N steps, with no time limit unless -time is given too;
                  one binary gives one answer for the same -seed, -steps and -threads
  -seed N         seed of the random choices (default 1)
  -threads N      run N searches at once and keep the best (default 1)
  -start FILE     continue from the answer in FILE, and never write a worse one
`

const stageFlags = `  -off NAME,NAME  switch off stages of the search, such as beam/trial, or engines, such as beam
  -trace          print each stage's time and budget, and the score after it
`

const lastFlags = `  -q              print only warnings and errors
  -version        print the version and commit

Ctrl-C ends the search and writes the best answer so far.
`

// ParseOptions reads flags from both sides of the input's name. It returns flag.ErrHelp for -h.
func ParseOptions(args []string) (Options, error) {
	opts := Defaults()
	opts.TimeLimit = Unlimited
	flags := flag.NewFlagSet("taxi", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.StringVar(&opts.Output, "o", "", "")
	flags.StringVar(&opts.Start, "start", "", "")
	flags.Uint64Var(&opts.Seed, "seed", opts.Seed, "")
	flags.BoolVar(&opts.Quiet, "q", false, "")
	flags.BoolVar(&opts.Version, "version", false, "")
	if edition.Full {
		flags.BoolVar(&opts.Trace, "trace", false, "")
		flags.Func("off", "", func(names string) error {
			opts.Off = append(opts.Off, strings.FieldsFunc(names, func(r rune) bool { return r == ',' || r == ' ' })...)
			return nil
		})
	}
	flags.Func("time", "", func(text string) (err error) {
		opts.TimeLimit, err = time.ParseDuration(text)
		if err != nil || opts.TimeLimit < 0 {
			return errors.New("want a duration with its unit, such as 30s or 2m")
		}
		return nil
	})
	flags.Func("steps", "", func(text string) error {
		steps, err := strconv.ParseFloat(text, 64)
		if err != nil || steps < 0 || steps > 1e18 || steps != math.Trunc(steps) {
			return errors.New("want a whole number, such as 5000000 or 5e6")
		}
		opts.Steps = int64(steps)
		return nil
	})
	flags.Func("threads", "", func(text string) (err error) {
		opts.Threads, err = strconv.Atoi(text)
		if err != nil || opts.Threads < 1 || opts.Threads > mostThreads {
			return fmt.Errorf("want 1 to %d", mostThreads)
		}
		return nil
	})
	for {
		if err := flags.Parse(args); err != nil {
			return opts, err
		}
		if flags.NArg() == 0 {
			break
		}
		if opts.Input != "" {
			return opts, fmt.Errorf("more than one input: %q and %q", opts.Input, flags.Arg(0))
		}
		opts.Input, args = flags.Arg(0), flags.Args()[1:]
	}
	if opts.TimeLimit == Unlimited && opts.Steps == Unlimited {
		opts.TimeLimit = edition.TimeLimit
	}
	return opts, nil
}
