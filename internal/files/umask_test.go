//go:build unix

package files

import (
	"path/filepath"
	"syscall"
	"testing"
)

func TestNewFilesObeyTheUmask(t *testing.T) {
	defer syscall.Umask(syscall.Umask(0o077))
	path := filepath.Join(t.TempDir(), "file")
	for range 2 {
		must(t, Write(path, []byte("text")))
		if got := stat(t, path).Mode().Perm(); got != 0o600 {
			t.Errorf("mode %v", got)
		}
	}
}
