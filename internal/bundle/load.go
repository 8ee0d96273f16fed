package main

import (
	"fmt"
	"go/ast"
	"go/build"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// A program is the solver's packages, parsed and type-checked.
type program struct {
	types.Info
	root      string
	standIns  map[string]string
	positions *token.FileSet
	files     []*ast.File // each after those of the packages that it imports
	sources   map[*token.File][]byte
	own       map[string]*types.Package // by import path
	standard  []*types.Package
	toolchain types.Importer
	edits     map[token.Pos]edit
}

// An edit puts text in place of the source from its key in program.edits up to end.
type edit struct {
	end  token.Pos
	text string
}

func load(root string, standIns map[string]string) (*program, error) {
	p := newProgram(importer.Default())
	p.root, p.standIns = root, standIns
	_, err := p.Import(module)
	return p, err
}

// reload returns the program that has one file with the given source.
func (p *program) reload(source string) (*program, error) {
	flat := newProgram(p.toolchain)
	file, err := flat.parseFile("the flat program", []byte(source))
	if err != nil {
		return nil, err
	}
	return flat, flat.check(module, []*ast.File{file})
}

func newProgram(toolchain types.Importer) *program {
	return &program{
		positions: token.NewFileSet(), toolchain: toolchain,
		sources: map[*token.File][]byte{}, own: map[string]*types.Package{}, edits: map[token.Pos]edit{},
		Info: types.Info{
			Types: map[ast.Expr]types.TypeAndValue{}, Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{},
			Selections: map[*ast.SelectorExpr]*types.Selection{},
		},
	}
}

// Import checks a package of the module from its source, and takes a standard one from the toolchain.
func (p *program) Import(name string) (*types.Package, error) {
	first, folder, _ := strings.Cut(name, "/")
	switch {
	case strings.Contains(first, "."):
		return nil, fmt.Errorf("a judge will not have %s", name)
	case first != module:
		pkg, err := p.toolchain.Import(name)
		if err == nil && !slices.Contains(p.standard, pkg) {
			p.standard = append(p.standard, pkg)
		}
		return pkg, err
	case p.own[name] != nil:
		return p.own[name], nil
	}
	parsed, err := p.parse(folder)
	if err != nil {
		return nil, err
	}
	err = p.check(name, parsed)
	return p.own[name], err
}

func (p *program) check(name string, parsed []*ast.File) (err error) {
	p.own[name], err = (&types.Config{Importer: p}).Check(name, p.positions, parsed, &p.Info)
	p.files = append(p.files, parsed...)
	return err
}

func (p *program) parseFile(name string, source []byte) (*ast.File, error) {
	file, err := parser.ParseFile(p.positions, name, source, parser.SkipObjectResolution)
	if err == nil {
		p.sources[p.positions.File(file.Pos())] = source
	}
	return file, err
}

func (p *program) parse(folder string) (parsed []*ast.File, err error) {
	listing, err := build.ImportDir(filepath.Join(p.root, folder), 0)
	if err != nil {
		return nil, err
	}
	for _, name := range listing.GoFiles {
		name = path.Join(folder, name)
		source, err := os.ReadFile(filepath.Join(p.root, name))
		if err != nil {
			return nil, err
		}
		if standIn, ok := p.standIns[name]; ok {
			source = []byte(standIn)
		}
		file, err := p.parseFile(name, source)
		if err != nil {
			return nil, err
		}
		parsed = append(parsed, file)
	}
	return parsed, nil
}

// owns reports whether an object is declared in the module.
func (p *program) owns(o types.Object) bool {
	return o != nil && o.Pkg() != nil && p.own[o.Pkg().Path()] != nil
}
