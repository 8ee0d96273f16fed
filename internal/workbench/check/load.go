package check

import (
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"

	"taxi/internal/files"
)

// LoadInstance is ReadInstance for a file, or "-".
func LoadInstance(path string) (*Instance, error) { return load(path, ReadInstance) }

// LoadAnswer is ReadAnswer for a file, or "-".
func LoadAnswer(in *Instance, path string) (*Answer, error) {
	return load(path, func(r io.Reader) (*Answer, error) { return ReadAnswer(in, r) })
}

// load opens a file for read and puts its name on any error.
func load[T Instance | Answer | Score | big.Int](path string, read func(io.Reader) (*T, error)) (*T, error) {
	file, err := files.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	content, err := read(file)
	if err != nil {
		err = fmt.Errorf("%s: %w", Name(path), err)
	}
	return content, err
}

// Name returns what to call an input file in a message.
func Name(path string) string {
	if path == files.Standard {
		return "standard input"
	}
	return path
}

// OneStream refuses paths among which "-" stands twice, since a stream can be read only once.
func OneStream(paths []string) error {
	if first := slices.Index(paths, files.Standard); slices.Contains(paths[first+1:], files.Standard) {
		return errors.New("only one of the files can be standard input")
	}
	return nil
}
