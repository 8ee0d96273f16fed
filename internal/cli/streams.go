package cli

import (
	"cmp"
	"fmt"

	"taxi/internal/edition"
	"taxi/internal/files"
)

// The files that the statement names.
const DefaultInput, DefaultOutput = "taxi.in", "taxi.out"

// An Origin is where the instance came from.
type Origin struct {
	Path       string // or files.Standard
	Redirected bool   // standard input, without having been named
}

func (o Origin) String() string {
	if o.Path == files.Standard {
		return "standard input"
	}
	return o.Path
}

// A Destination is where the answer goes: a file, standard output or both.
type Destination struct {
	path   string // empty for no file
	stdout bool
}

// ChooseDestination applies -o, and refuses before the search a file that could not be written after it.
func ChooseDestination(output string, source Origin) (Destination, error) {
	if !edition.Files {
		return Destination{stdout: true}, nil
	}
	d := Destination{cmp.Or(output, DefaultOutput), output == "" && source.Redirected}
	if edition.CommandLine && !d.stdout {
		switch {
		case output == files.Standard:
			return Destination{stdout: true}, nil
		case files.Same(source.Path, d.path):
			return d, fmt.Errorf("%s is the input; choose another file with -o", d.path)
		}
		return d, files.Reserve(d.path)
	}
	return d, nil
}

// Write puts the file first, so that a stalled standard output cannot hold it up. Where the answer goes to both,
// it is enough that one takes it.
func (d Destination) Write(text []byte, con *Console) error {
	var fileErr, streamErr error
	if edition.Files && d.path != "" {
		if edition.CommandLine {
			fileErr = files.Write(d.path, text)
		} else {
			fileErr = files.WriteInPlace(d.path, text)
		}
	}
	if d.stdout {
		if _, err := con.Stdout.Write(text); err != nil {
			streamErr = fmt.Errorf("cannot write to standard output: %w", files.Pathless(err))
		}
	}
	err := cmp.Or(fileErr, streamErr)
	if d.path != "" && d.stdout && (fileErr == nil) != (streamErr == nil) {
		con.Warn(err.Error())
		return nil
	}
	return err
}
