package main

import (
	"cmp"
	"go/ast"
	"go/format"
	"go/scanner"
	"go/token"
	"slices"
	"strings"
)

// readableForms returns the files that keep the real names, the largest first. gofmt indents and aligns the last three again.
func (from project) readableForms() ([]bundle, error) {
	commented, err := from.readable(true)
	if err != nil {
		return nil, err
	}
	plain, err := from.readable(false)
	return []bundle{
		{source: commented, form: "readable"},
		{source: plain, form: "readable but for its comments"},
		{source: closedUp(plain, indented), form: "readable but for its comments and blank lines"},
		{source: closedUp(plain, spaced), form: "readable but for its comments and indentation"},
		{source: closedUp(plain, unspaced), form: "readable but for its comments and spaces"},
	}, err
}

// A spacing tells how much white space a line keeps.
type spacing int

const (
	indented spacing = iota
	spaced           // single spaces, but no indentation
	unspaced         // only the spaces that Go needs
)

// closedUp returns a source without its blank lines, and without the spaces that align its columns.
func closedUp(source string, keep spacing) string {
	var tokens scanner.Scanner
	file := token.NewFileSet().AddFile("", -1, len(source))
	tokens.Init(file, []byte(source), nil, scanner.ScanComments)
	var text strings.Builder
	for end, last := 0, ""; ; {
		at, kind, literal := tokens.Scan()
		if kind == token.EOF {
			return text.String() + "\n"
		}
		if kind == token.SEMICOLON && literal != ";" { // it stands for a line break
			continue
		}
		gap, word := source[end:file.Offset(at)], cmp.Or(literal, kind.String())
		switch lastBreak := strings.LastIndex(gap, "\n"); {
		case lastBreak >= 0 && keep == indented:
			gap = gap[lastBreak:]
		case lastBreak >= 0:
			gap = "\n"
		case keep == unspaced && !fuse(last, word):
			gap = ""
		case gap != "":
			gap = " "
		}
		text.WriteString(gap + word)
		end, last = file.Offset(at)+len(word), word
	}
}

// readable returns the project as one file in gofmt's layout, with its own names wherever they do not clash.
func (from project) readable(comments bool) (string, error) {
	p := from.newProgram()
	p.verbatim = true
	if _, err := p.Import(module); err != nil {
		return "", err
	}
	kept := p.prune()
	text := header + "import (\n" + strings.ReplaceAll(strings.Join(p.rename(kept, realNames), "\n"), "import ", "") + "\n)\n"
	heading := ""
	for _, file := range p.files {
		if !p.trim(file, kept, comments) {
			continue
		}
		if file.Name.Name != heading {
			heading = file.Name.Name
			text += "\n// ---- package " + heading + " ----\n\n"
		}
		text += p.edited(file)
	}
	formatted, err := format.Source([]byte(text))
	if err == nil {
		_, err = p.reload(string(formatted))
	}
	return string(formatted), err
}

// trim writes the edits that drop what a file does not need, and reports whether anything is left of it.
func (p *program) trim(file *ast.File, kept []*declaration, comments bool) (needed bool) {
	for _, group := range file.Comments {
		if !comments || strings.HasPrefix(group.List[0].Text, "//go:build") {
			p.replace(group, "")
		}
	}
	p.edits[file.Package] = edit{file.Name.End(), ""}
	for _, d := range file.Decls {
		if slices.ContainsFunc(kept, func(k *declaration) bool { return k.node == d }) {
			needed = true
			continue
		}
		from := d.Pos()
		if doc, ok := parts(d)[0].(*ast.CommentGroup); ok {
			from = doc.Pos()
		}
		p.edits[from] = edit{d.End(), ""}
	}
	return needed
}

// edited returns the source of a file with its edits, and all else as it was written.
func (p *program) edited(file *ast.File) string {
	var text []byte
	source := p.sources[p.positions.File(file.Pos())]
	for i := 0; i < len(source); {
		if e, ok := p.edits[file.FileStart+token.Pos(i)]; ok {
			text, i = append(text, e.text...), int(e.end-file.FileStart)
		} else {
			text, i = append(text, source[i]), i+1
		}
	}
	return string(text)
}
