package bench

import (
	"debug/buildinfo"
	"regexp"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
)

// seedMark stands for the seed in a solver's command.
const seedMark = "{seed}"

var seedFlag = regexp.MustCompile(`^--?seed($|=)`)

// seedable returns a command with a place for the seed, and whether it has one. Any build of taxi gets
// "-seed {seed}", unless its command sets the seed already.
func seedable(command []string) ([]string, bool) {
	switch {
	case slices.ContainsFunc(command[1:], func(word string) bool { return strings.Contains(word, seedMark) }):
		return command, true
	case isTaxi(command[0]) && !slices.ContainsFunc(command[1:], seedFlag.MatchString):
		return slices.Concat(command, []string{"-seed", seedMark}), true
	}
	return command, false
}

// isTaxi reports whether a program was built from the same main package as this one, of whichever version.
func isTaxi(program string) bool {
	own, known := debug.ReadBuildInfo()
	other, err := buildinfo.ReadFile(program)
	return known && err == nil && other.Path == own.Path
}

// withSeed fills the seed into a command's arguments. A run without -seeds, whose seed is 0, fills in 1.
func withSeed(command []string, seed int) []string {
	filled := []string{command[0]}
	for _, word := range command[1:] {
		filled = append(filled, strings.ReplaceAll(word, seedMark, strconv.Itoa(max(1, seed))))
	}
	return filled
}
