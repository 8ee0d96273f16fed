package files

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// newFileMode is what a shell gives a new file, before the umask takes its part.
const newFileMode = 0o666

// Write does what a shell's > does, and packs the data if path ends in .gz. A file that has something to lose is
// replaced in one step. Any other is written in place, since sandboxed judges kill a program that renames a file.
func Write(path string, data []byte) error {
	if strings.HasSuffix(path, ".gz") {
		var packed bytes.Buffer
		packer := gzip.NewWriter(&packed)
		packer.Write(data) // A buffer cannot fail.
		packer.Close()
		data = packed.Bytes()
	}
	old, err := os.Lstat(path)
	if err != nil || !old.Mode().IsRegular() || old.Size() == 0 {
		return WriteInPlace(path, data)
	}
	if err := Reserve(path); err != nil {
		return err
	}
	return replace(path, data, old.Mode())
}

// WriteInPlace writes straight to a file, link, pipe or device.
func WriteInPlace(path string, data []byte) error {
	return cannotWrite(path, os.WriteFile(path, data, newFileMode))
}

// replace writes a draft beside path, syncs it and renames it, so that no crash can lose both the old and the new.
// Where that cannot work, as in a locked folder, it writes in place.
func replace(path string, data []byte, mode fs.FileMode) error {
	draft, err := os.CreateTemp(filepath.Dir(path), ".taxi-*.tmp")
	if err != nil {
		return WriteInPlace(path, data)
	}
	defer os.Remove(draft.Name())
	draft.Chmod(mode) // Not every file system has modes.
	_, err = draft.Write(data)
	err = cmp.Or(err, draft.Sync(), draft.Close())
	if err == nil && os.Rename(draft.Name(), path) != nil {
		return WriteInPlace(path, data)
	}
	return cannotWrite(path, err)
}

// Reserve returns the reason why path cannot be written. It creates a missing file, and leaves any other as it was.
func Reserve(path string) error {
	info, err := os.Stat(path)
	if err == nil && !info.Mode().IsRegular() && !info.IsDir() {
		return nil // Opening a pipe or a device is already a use of it.
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE, newFileMode)
	if err == nil {
		err = file.Close()
	}
	return cannotWrite(path, err)
}

func cannotWrite(path string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write %s: %w", path, Pathless(err))
}

// Same reports whether two paths name one regular file.
func Same(a, b string) bool {
	aInfo, aErr := os.Stat(a)
	bInfo, bErr := os.Stat(b)
	return aErr == nil && bErr == nil && aInfo.Mode().IsRegular() && os.SameFile(aInfo, bInfo)
}
