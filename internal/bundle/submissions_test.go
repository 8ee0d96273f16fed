package main

import (
	"fmt"
	"go/ast"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"taxi/internal/testmaps"
)

const (
	root  = "../.."
	steps = "2e6"
)

// counting returns the project with counted steps in place of its time limit, since some submissions have no flags.
func counting(t *testing.T, s submission) project {
	const path, timed = "internal/cli/options.go", "TimeLimit: edition.TimeLimit, Steps: Unlimited"
	source, err := os.ReadFile(filepath.Join(root, path))
	if err != nil || !strings.Contains(string(source), timed) {
		t.Fatalf("%s does not hold %q: %v", path, timed, err)
	}
	standIns := s.standIns()
	standIns[path] = strings.Replace(string(source), timed, "TimeLimit: Unlimited, Steps: "+steps, 1)
	return newProject(root, standIns)
}

// timedStages lists the stages that -trace shows: all but the parts.
func timedStages(t *testing.T, from project) (timed []string) {
	p, err := from.load()
	if err != nil {
		t.Fatal(err)
	}
	p.eachStage(func(name string, row ast.Expr) {
		if _, ok := row.(*ast.CompositeLit); ok {
			timed = append(timed, name)
		}
	})
	return timed
}

// TestSubmissionsAnswerLikeTheSource compares each file with the source, less the stages that it leaves out.
func TestSubmissionsAnswerLikeTheSource(t *testing.T) {
	if testing.Short() {
		t.Skip("builds four submissions")
	}
	taxi := filepath.Join(t.TempDir(), "taxi.exe")
	output(t, root, "", "go", "build", "-buildvcs=false", "-o", taxi, ".")
	madeToOrder := submission{256_000, false, 4 * time.Second, "stdio"}
	for name, s := range map[string]submission{"full": full, "standard": standard, "small": small, "judge": madeToOrder} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			from := counting(t, s)
			got, err := from.fit(s.limit)
			if err != nil || size(got.source) >= s.limit || s == full && len(got.leftOut) > 0 {
				t.Fatalf("%d bytes, %s, without %v, and the error %v", size(got.source), got.form, got.leftOut, err)
			}
			// A file is shortened only if it must be. That the source has outgrown a limit is never a failure.
			plain, err := from.readable(false)
			if least := size(closedUp(plain, unspaced)); err != nil || (least < s.limit) != strings.HasPrefix(got.form, "readable") {
				t.Errorf("it is %s, though its smallest readable form has %d bytes and the error %v", got.form, least, err)
			}
			bundled, off := built(t, got.source), strings.Join(got.leftOut, ",")
			unreached := slices.DeleteFunc(timedStages(t, from), func(stage string) bool { return names(off, stage) })
			compare := func(c testmaps.Showcase, steps, off string, flags ...string) {
				folder, input := t.TempDir(), testmaps.Text(c.Instance(t, 1))
				want, trace := traced(t, input, taxi, "-steps", steps, "-off", off, "-trace", "-o", "-")
				unreached = slices.DeleteFunc(unreached, func(stage string) bool { return strings.Contains(trace, " "+stage+" ") })
				if s.commandLine {
					flags = append(flags, "-q", "-steps", steps)
				}
				if output(t, folder, input, bundled, flags...) != want {
					t.Errorf("its answer differs on the showcase of %s", c.Stage)
				}
				if saved, _ := os.ReadFile(filepath.Join(folder, "taxi.out")); (string(saved) == want) == (s.io == "stdio") {
					t.Errorf("with IO=%s, taxi.out has %d bytes", s.io, len(saved))
				}
			}
			for _, c := range testmaps.Showcases {
				if names(off, c.Stage) {
					continue
				}
				compare(c, steps, off)
				// The stage may need more time, or another may win the map first. Only the full file has the flags for both.
				if s == full && slices.Contains(unreached, c.Stage) {
					compare(c, fmt.Sprint(c.Steps), c.Off, "-off", c.Off)
				}
			}
			// In a capped file a stage may have nothing to do, as the race has when its rivals are left out.
			if s == full && len(unreached) > 0 {
				t.Errorf("no showcase reaches %v", unreached)
			}
		})
	}
}

// traced returns what a program writes to standard output and to standard error.
func traced(t *testing.T, stdin, program string, args ...string) (string, string) {
	var stderr strings.Builder
	cmd := exec.Command(program, args...)
	cmd.Stdin, cmd.Stderr = strings.NewReader(stdin), &stderr
	stdout, err := cmd.Output()
	if err != nil {
		t.Fatalf("%v: %v\n%s", args, err, &stderr)
	}
	return string(stdout), stderr.String()
}
