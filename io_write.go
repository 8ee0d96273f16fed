package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strconv"
)

// formatAnswer returns the contents of taxi.out.
func formatAnswer(a answer) []byte {
	const bytesPerNumber = 7 // six digits and a space, which is nearly always enough
	starts := dayStarts(a.walk, len(a.prestige))
	text := make([]byte, 0, bytesPerNumber*(len(a.prestige)+len(a.walk)+2*len(starts)))
	put := func(x int32) { text = append(strconv.AppendInt(text, int64(x), 10), ' ') }
	endLine := func() { text[len(text)-1] = '\n' }

	for _, p := range a.prestige {
		put(p)
	}
	endLine()
	put(int32(len(starts)))
	endLine()
	for i, start := range starts {
		day := a.walk[start:]
		if i+1 < len(starts) {
			day = a.walk[start : starts[i+1]+1]
		}
		put(int32(len(day)))
		for _, v := range day {
			put(v + 1)
		}
		endLine()
	}
	return text
}

// A destination is where the answer goes: a file, standard output or both.
type destination struct {
	path   string // empty for no file
	stdout bool
}

// chooseDestination applies -o, and refuses before the search a file that could not be written after it.
func chooseDestination(output string, source origin) (destination, error) {
	switch {
	case output == standardPath:
		return destination{stdout: true}, nil
	case output == "" && source.redirected:
		return destination{defaultOutput, true}, nil
	case output == "":
		output = defaultOutput
	}
	if sameRegularFile(source.path, output) {
		return destination{}, fmt.Errorf("%s is the input; choose another file with -o", output)
	}
	if err := probeWritable(output); err != nil {
		return destination{}, fmt.Errorf("cannot write %s: %w", output, pathless(err))
	}
	return destination{path: output}, nil
}

// write puts the file first, so that a stalled standard output cannot hold it up.
func (d destination) write(text []byte, con *console) error {
	con.clearProgress()
	if d.path != "" {
		if err := replaceFile(d.path, text); err != nil {
			err = fmt.Errorf("cannot write %s: %w", d.path, pathless(err))
			if !d.stdout {
				return err
			}
			con.warn(err.Error())
		}
	}
	if d.stdout {
		if _, err := con.stdout.Write(text); err != nil {
			return fmt.Errorf("cannot write to standard output: %w", pathless(err))
		}
	}
	return nil
}

func sameRegularFile(a, b string) bool {
	aInfo, aErr := os.Stat(a)
	bInfo, bErr := os.Stat(b)
	return aErr == nil && bErr == nil && aInfo.Mode().IsRegular() && os.SameFile(aInfo, bInfo)
}

// probeWritable returns the reason why path cannot be written, and leaves it as it was.
func probeWritable(path string) error {
	info, err := os.Stat(path)
	if err == nil && !info.Mode().IsRegular() && !info.IsDir() {
		return nil // Opening a pipe or a device is already a use of it.
	}
	if !errors.Is(err, fs.ErrNotExist) {
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		return file.Close()
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, fs.ErrExist) {
		return nil // a link to a file that is yet to be made
	} else if err != nil {
		return err
	}
	file.Close()
	os.Remove(path) // If it stays, the answer will overwrite it.
	return nil
}

// replaceFile writes a draft beside path and renames it, so that path is never half written.
// Where that cannot work, as for a link, a device or a locked folder, it writes in place.
func replaceFile(path string, text []byte) error {
	inPlace := func() error { return os.WriteFile(path, text, 0o666) }
	old, err := os.Lstat(path)
	exists := err == nil
	if exists && (!old.Mode().IsRegular() || probeWritable(path) != nil) {
		return inPlace()
	}
	draft, err := os.OpenFile(fmt.Sprintf("%s.%d.tmp", path, os.Getpid()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return inPlace()
	}
	defer os.Remove(draft.Name())
	if exists {
		draft.Chmod(old.Mode()) // Not every file system has modes.
	}
	_, err = draft.Write(text)
	if closeErr := draft.Close(); err == nil {
		err = closeErr
	}
	if err == nil && os.Rename(draft.Name(), path) != nil {
		return inPlace()
	}
	return err
}
