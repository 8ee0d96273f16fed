package main

import (
	"bytes"
	"cmp"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"go/types"
	"path"
	"slices"
	"strings"
)

// shorten gives the unexported names of a file the shortest ones, the most used first. One name always becomes
// the same other, so scopes keep their meaning, and nothing unexported can belong to another package.
func shorten(source []byte) ([]byte, error) {
	positions := token.NewFileSet()
	file, err := parser.ParseFile(positions, "", source, parser.ParseComments|parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	fixed := map[string]bool{"_": true, "main": true, "init": true}
	for _, name := range types.Universe.Names() {
		fixed[name] = true
	}
	for _, spec := range file.Imports {
		fixed[path.Base(strings.Trim(spec.Path.Value, `"`))] = true
		if spec.Name != nil {
			fixed[spec.Name.Name] = true
		}
	}

	var names []string
	uses := map[string][]*ast.Ident{}
	ast.Inspect(file, func(node ast.Node) bool {
		if id, ok := node.(*ast.Ident); ok && !id.IsExported() && !fixed[id.Name] {
			if uses[id.Name] == nil {
				names = append(names, id.Name)
			}
			uses[id.Name] = append(uses[id.Name], id)
		}
		return true
	})
	slices.SortStableFunc(names, func(a, b string) int { return cmp.Compare(len(uses[b]), len(uses[a])) })
	number := 0
	for _, name := range names {
		for fixed[shortName(number)] || token.IsKeyword(shortName(number)) {
			number++
		}
		for _, id := range uses[name] {
			id.Name = shortName(number)
		}
		number++
	}

	var text bytes.Buffer
	if err := format.Node(&text, positions, file); err != nil {
		return nil, err
	}
	return format.Source(text.Bytes())
}

// shortName counts a, b, ... z, aa, ba, ..., with capitals too after the first letter.
func shortName(number int) string {
	const letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
	name := []byte{letters[number%26]}
	for number /= 26; number > 0; number = (number - 1) / len(letters) {
		name = append(name, letters[(number-1)%len(letters)])
	}
	return string(name)
}
