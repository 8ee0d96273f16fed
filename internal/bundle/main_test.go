package main

import (
	"bytes"
	"go/format"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

const root = "../.."

func output(t *testing.T, folder, program string, args ...string) string {
	t.Helper()
	var stderr strings.Builder
	cmd := exec.Command(program, args...)
	cmd.Dir, cmd.Stderr = folder, &stderr
	stdout, err := cmd.Output()
	if err != nil || stderr.Len() > 0 {
		t.Fatalf("%s %v: %v\n%s", program, args, err, &stderr)
	}
	return string(stdout)
}

func TestBundleBuildsAloneAndAnswersLikeTheProgram(t *testing.T) {
	folder := t.TempDir()
	if _, err := writeBundle(root, filepath.Join(folder, "taxi.go")); err != nil {
		t.Fatal(err)
	}
	bundled, full := filepath.Join(folder, "bundled.exe"), filepath.Join(folder, "full.exe")
	output(t, folder, "go", "build", "-o", bundled, "taxi.go")
	output(t, root, "go", "build", "-buildvcs=false", "-o", full, ".")
	output(t, folder, full, "gen", "-kind", "streets", "-n", "300", "-o", "taxi.in")

	args := []string{"-q", "-seed", "3", "-steps", "200000", "-o", "-"}
	if got, want := output(t, folder, bundled, args...), output(t, folder, full, args...); got != want || got == "" {
		t.Errorf("the bundle answers\n%s\nand the program\n%s", got, want)
	}
}

func TestBundleIsFormatted(t *testing.T) {
	source, err := bundle(root)
	if err != nil {
		t.Fatal(err)
	}
	if formatted, err := format.Source(source); err != nil || !bytes.Equal(formatted, source) {
		t.Errorf("gofmt would change the bundle (error %v)", err)
	}
}

func TestRefusals(t *testing.T) {
	for want, code := range map[string]string{
		"a judge will not have": `import _ "taxi/internal/workbench/check"`,
		"over the limit":        `const _ = "` + strings.Repeat("x", sizeLimit) + `"`,
	} {
		folder := t.TempDir()
		if err := os.WriteFile(filepath.Join(folder, "main.go"), []byte("package main\n"+code), 0o666); err != nil {
			t.Fatal(err)
		}
		if _, err := writeBundle(folder, filepath.Join(folder, "dist", "taxi.go")); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want %q", err, want)
		}
	}
}
