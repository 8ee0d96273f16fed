// Package atomicfile replaces a file in one step, so that no crash leaves it half written.
package atomicfile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// Write puts data in a new file beside path and renames that over path. It follows a symbolic
// link, keeps an old file's permissions, and writes straight to a device or pipe.
func Write(path string, data []byte) error {
	mode := fs.FileMode(0o644)
	if old, err := os.Stat(path); err == nil {
		if !old.Mode().IsRegular() {
			return os.WriteFile(path, data, mode)
		}
		mode = old.Mode().Perm()
	}
	target, err := filepath.EvalSymlinks(path)
	if err != nil {
		target = path
	}
	if err = replace(target, data, mode); err == nil {
		return nil
	}
	if cause := errors.Unwrap(err); cause != nil {
		err = cause // without the draft's name, which means nothing to the user
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

func replace(path string, data []byte, mode fs.FileMode) error {
	draft, err := os.CreateTemp(filepath.Dir(path), ".taxi-*.tmp")
	if err != nil {
		return err
	}
	defer os.Remove(draft.Name())
	_, err = draft.Write(data)
	for _, err := range []error{err, draft.Sync(), draft.Close(), os.Chmod(draft.Name(), mode)} {
		if err != nil {
			return err
		}
	}
	return os.Rename(draft.Name(), path)
}
