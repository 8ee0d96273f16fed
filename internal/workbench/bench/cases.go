package bench

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"taxi/internal/workbench/check"
	"taxi/internal/workbench/subcommand"
)

// A caseFile is a test on disk.
type caseFile struct{ name, path string }

// findCases lists the .in and .in.gz files in dir whose names, without those endings, match only.
func findCases(dir string, only *regexp.Regexp) ([]caseFile, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	var cases []caseFile
	seen := map[string]bool{}
	for _, entry := range entries {
		name, isCase := strings.CutSuffix(strings.TrimSuffix(entry.Name(), ".gz"), ".in")
		if !isCase || entry.IsDir() {
			continue
		}
		if only.MatchString(name) {
			if seen[name] {
				return nil, fmt.Errorf("%s holds both %s.in and %[2]s.in.gz", dir, name)
			}
			cases = append(cases, caseFile{name, filepath.Join(dir, entry.Name())})
		}
		seen[name] = true
	}
	switch {
	case len(seen) == 0:
		return nil, fmt.Errorf("%s holds no .in or .in.gz file; taxi gen -suite makes some", dir)
	case len(cases) == 0:
		return nil, fmt.Errorf("none of the %d cases in %s matches %q", len(seen), dir, only)
	}
	return cases, nil
}

// A problem is a test in memory: the bytes that a solver gets, and what they mean.
type problem struct {
	text []byte
	*check.Instance
}

func (c caseFile) load() (p problem, err error) {
	p.text, err = subcommand.ReadFile(c.path)
	if err != nil {
		return p, err
	}
	p.Instance, err = check.ReadInstance(bytes.NewReader(p.text))
	if err != nil {
		return p, fmt.Errorf("%s: %w", c.path, err)
	}
	return p, nil
}
