package bench

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"

	"taxi/internal/files"
	"taxi/internal/workbench/subcommand"
)

const (
	mostSeconds = 1_000_000 // far inside what a time.Duration holds
	mostSeeds   = 10_000    // far more than an interval needs, and few enough to keep every result in memory
)

// prepare finds every fault that can be found before a solver has run.
func (o options) prepare(dir string, warn func(string)) (*benchmark, error) {
	only, err := regexp.Compile(o.only)
	switch {
	case err != nil:
		return nil, subcommand.BadUsagef("-only: %v", err)
	case o.jobs < 1:
		return nil, subcommand.BadUsagef("-jobs must be at least 1")
	case !(o.limits.seconds > 0 && o.limits.seconds <= mostSeconds):
		return nil, subcommand.BadUsagef("-seconds must be above 0 and at most %d", mostSeconds)
	case !(o.limits.megabytes > 0):
		return nil, subcommand.BadUsagef("-memory must be above 0")
	case o.note != "" && o.history == "":
		return nil, subcommand.BadUsagef("-note needs -history")
	case o.history == files.Standard || o.best == files.Standard && o.update:
		return nil, subcommand.BadUsagef("standard input cannot be added to; name a file")
	}
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	b := &benchmark{judge: judge{self, o.stdio, o.limits}, keep: o.keep, jobs: o.jobs, seeds: o.seeds, update: o.update}
	b.solver, err = o.command("-cmd", o.solver, []string{self}, warn)
	if err != nil {
		return nil, err
	}
	b.baseline, err = o.command("-baseline", o.baseline, nil, warn)
	if err != nil {
		return nil, err
	}
	b.cases, err = findCases(dir, only)
	if err != nil {
		return nil, err
	}
	b.best, err = o.bestScores(dir)
	if err != nil {
		return nil, err
	}
	if o.keep != "" {
		err = os.MkdirAll(o.keep, 0o777)
	}
	if o.history != "" && err == nil {
		err = reserveHistory(o.history)
	}
	return b, err
}

// command returns the words of a flag's command line, or else the fallback, ready for the seeds.
func (o options) command(flag, line string, fallback []string, warn func(string)) (command []string, err error) {
	command = fallback
	if line != "" {
		command, err = resolveCommand(line)
	}
	if err != nil {
		return nil, subcommand.BadUsagef("%s: %v", flag, err)
	}
	if command == nil || o.seeds == 0 {
		return command, nil
	}
	command, seeded := seedable(command)
	if !seeded {
		warn(fmt.Sprintf("%s has no %s, so every seed runs the same command", flag, seedMark))
	}
	return command, nil
}

// bestScores reads the table. One that the user names must exist, unless this run is to make it.
func (o options) bestScores(dir string) (*table, error) {
	if o.best == "" {
		return readTable(filepath.Join(dir, "best.tsv"))
	}
	if _, err := os.Stat(o.best); err != nil && !o.update && o.best != files.Standard {
		return nil, err
	}
	return readTable(o.best)
}
