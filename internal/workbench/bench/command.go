package bench

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"unicode"
)

// resolveCommand turns a command line into words that mean the same in any folder:
// the program, and each argument that is the path of an existing file, become absolute.
func resolveCommand(line string) ([]string, error) {
	words, err := splitWords(line)
	if err != nil {
		return nil, err
	}
	if len(words) == 0 {
		return nil, errors.New("no program is named")
	}
	program, err := exec.LookPath(words[0])
	if errors.Is(err, exec.ErrNotFound) && isFilePath("./"+words[0]) {
		return nil, fmt.Errorf("%s is not on the PATH; for the file here, write ./%[1]s", words[0])
	} else if err != nil && !errors.Is(err, exec.ErrDot) {
		return nil, err
	}
	words[0] = program
	for i, word := range words {
		if i == 0 || isFilePath(word) {
			words[i], err = filepath.Abs(word)
			if err != nil {
				return nil, err
			}
		}
	}
	return words, nil
}

// isFilePath reports whether word both looks like a path and leads to a file.
// The solver's own two files never count: those are in the folder where it runs.
func isFilePath(word string) bool {
	if name := filepath.Clean(word); name == inputName || name == answerName || !strings.ContainsAny(word, `./\`) {
		return false
	}
	info, err := os.Stat(word)
	return err == nil && info.Mode().IsRegular()
}

// splitWords cuts a line at spaces outside quotes. A backslash is an ordinary character, as Windows paths need.
func splitWords(line string) (words []string, err error) {
	var word strings.Builder
	var quote rune
	started := false
	for _, r := range line + " " {
		switch {
		case quote != 0 && r == quote:
			quote = 0
		case quote == 0 && (r == '"' || r == '\''):
			quote, started = r, true
		case quote != 0 || !unicode.IsSpace(r):
			word.WriteRune(r)
			started = true
		case started:
			words, started = append(words, word.String()), false
			word.Reset()
		}
	}
	if quote != 0 {
		return nil, fmt.Errorf("the quote %c is never closed", quote)
	}
	return words, nil
}
