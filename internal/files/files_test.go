package files

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func content(t *testing.T, path string) string {
	t.Helper()
	file, err := Open(path)
	must(t, err)
	defer file.Close()
	data, err := io.ReadAll(file)
	must(t, err)
	return string(data)
}

func stat(t *testing.T, path string) os.FileInfo {
	t.Helper()
	info, err := os.Lstat(path)
	must(t, err)
	return info
}

func TestOnlyAFileWithContentIsReplaced(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "file")
	must(t, Reserve(path))
	for text, i := "first", 0; i < 2; text, i = "next", i+1 {
		before := stat(t, path)
		os.SameFile(before, before) // Windows reads a file's identity only when asked.
		must(t, Write(path, []byte(text)))
		entries, _ := os.ReadDir(dir)
		if inPlace := os.SameFile(before, stat(t, path)); content(t, path) != text || len(entries) != 1 || inPlace != (i == 0) {
			t.Errorf("wrote %q, in place: %v; read %q among %v", text, inPlace, content(t, path), entries)
		}
	}
}

func TestGzipIsWrittenByNameAndReadByContent(t *testing.T) {
	packed, renamed := filepath.Join(t.TempDir(), "a.gz"), filepath.Join(t.TempDir(), "a")
	must(t, Write(packed, []byte("text")))
	must(t, os.Rename(packed, renamed))
	if raw, _ := os.ReadFile(renamed); raw[0] != 0x1f || content(t, renamed) != "text" {
		t.Errorf("the file holds %q", raw)
	}
}

func TestLinksAreWrittenThrough(t *testing.T) {
	dir := t.TempDir()
	target, link := filepath.Join(dir, "target"), filepath.Join(dir, "link")
	if err := os.Symlink(target, link); err != nil {
		t.Skip(err)
	}
	for _, text := range []string{"while it dangles", "again"} {
		must(t, Write(link, []byte(text)))
		if content(t, target) != text || stat(t, link).Mode()&os.ModeSymlink == 0 {
			t.Errorf("wrote %q; the target holds %q, and the link has mode %v", text, content(t, target), stat(t, link).Mode())
		}
	}
}

func TestReadOnlyFileIsTreatedAsByAShell(t *testing.T) {
	path := filepath.Join(t.TempDir(), "file")
	must(t, os.WriteFile(path, []byte("old"), 0o444))
	want, mode := "old", stat(t, path).Mode()
	if file, err := os.OpenFile(path, os.O_WRONLY, 0); err == nil { // as it is for the superuser
		want = "new"
		file.Close()
	}
	if err := Write(path, []byte("new")); (err == nil) != (want == "new") || content(t, path) != want || stat(t, path).Mode() != mode {
		t.Errorf("error %v, content %q and mode %v; want %q and %v", err, content(t, path), stat(t, path).Mode(), want, mode)
	}
}

func TestFailureNamesThePath(t *testing.T) {
	path := filepath.Join(t.TempDir(), "missing", "file")
	_, openErr := Open(path)
	for _, err := range []error{openErr, Write(path, nil), Reserve(path)} {
		if !errors.Is(err, os.ErrNotExist) || strings.Count(err.Error(), path) != 1 {
			t.Errorf("got %v", err)
		}
	}
}
