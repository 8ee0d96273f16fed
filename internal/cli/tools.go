package cli

import (
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
)

// A Tool is a subcommand that a judge does not need.
type Tool struct {
	Name, Purpose string
	Main          func(args []string, stdout, stderr io.Writer) int
}

// namesFile reports whether there is a file of that name, which then is an input and no command.
func namesFile(word string) bool {
	_, err := os.Stat(word)
	return err == nil
}

// ExpandHelp turns "help" into "-h", and "help gen" into "gen -h".
func ExpandHelp(args []string) []string {
	if len(args) == 0 || args[0] != "help" || namesFile(args[0]) {
		return args
	}
	return append(slices.Clone(args[1:]), "-h")
}

// Meant returns the command that the first argument is a slip of the finger for, or nothing.
func Meant(args []string, tools []Tool) string {
	if len(args) == 0 || strings.HasPrefix(args[0], "-") || namesFile(args[0]) {
		return ""
	}
	word := strings.ToLower(args[0])
	for _, t := range slices.Concat(tools, []Tool{{Name: "help"}}) {
		if oneSlipApart(word, t.Name) || len(word) > len(t.Name) && strings.HasPrefix(word, t.Name) && !strings.ContainsAny(word, "./") {
			return t.Name
		}
	}
	if oneSlipApart(word, "version") {
		return "-version"
	}
	return ""
}

// oneSlipApart reports whether two words differ by at most a letter added, dropped or changed, or two swapped.
func oneSlipApart(a, b string) bool {
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return len(a) <= 1 && len(b) <= 1 || len(a) == 2 && b == a[1:]+a[:1]
}

// ToolHelp lists the subcommands for -h.
func ToolHelp(tools []Tool) string {
	text := "\nOther commands, each with its own -h:\n"
	for _, t := range tools {
		text += fmt.Sprintf("  taxi %-10s %s\n", t.Name, t.Purpose)
	}
	return text
}
