package cli

import (
	"fmt"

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
	switch {
	case output == files.Standard:
		return Destination{stdout: true}, nil
	case output == "" && source.Redirected:
		return Destination{DefaultOutput, true}, nil
	case output == "":
		output = DefaultOutput
	}
	if files.Same(source.Path, output) {
		return Destination{}, fmt.Errorf("%s is the input; choose another file with -o", output)
	}
	if err := files.Reserve(output); err != nil {
		return Destination{}, err
	}
	return Destination{path: output}, nil
}

// Write puts the file first, so that a stalled standard output cannot hold it up.
func (d Destination) Write(text []byte, con *Console) error {
	con.ClearProgress()
	if d.path != "" {
		if err := files.Write(d.path, text); err != nil {
			if !d.stdout {
				return err
			}
			con.Warn(err.Error())
		}
	}
	if d.stdout {
		if _, err := con.Stdout.Write(text); err != nil {
			return fmt.Errorf("cannot write to standard output: %w", files.Pathless(err))
		}
	}
	return nil
}
