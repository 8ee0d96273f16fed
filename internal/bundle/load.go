package main

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/build"
	"go/format"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

const module = "taxi"

// A project is the source to bundle.
type project struct {
	root      string
	standIns  map[string]string // by path: what is compiled in place of that file
	toolchain types.Importer
}

func newProject(root string, standIns map[string]string) project {
	return project{root, standIns, importer.Default()}
}

// A program is the solver's packages, parsed and type-checked.
type program struct {
	types.Info
	project
	verbatim   bool // its constants and branches stay as they were written
	positions  *token.FileSet
	files      []*ast.File // each after those of the packages that it imports
	sources    map[*token.File][]byte
	own        map[string]*types.Package // by import path
	standard   []*types.Package
	wanted     map[string][]types.Type // see servesInterface
	emptyHooks map[types.Object]bool   // see leaveOut
	edits      map[token.Pos]edit
}

// An edit puts text in place of the source from its key in program.edits up to end.
type edit struct {
	end  token.Pos
	text string
}

func (from project) load() (*program, error) {
	p := from.newProgram()
	_, err := p.Import(module)
	return p, err
}

// reload returns the program that has one file with the given source.
func (p *program) reload(source string) (*program, error) {
	flat := p.newProgram()
	file, err := flat.parseFile("the joined file", []byte(source))
	if err != nil {
		return nil, err
	}
	return flat, flat.check(module, []*ast.File{file})
}

func (from project) newProgram() *program {
	return &program{
		project: from, positions: token.NewFileSet(),
		sources: map[*token.File][]byte{}, own: map[string]*types.Package{}, edits: map[token.Pos]edit{},
		Info: types.Info{
			Types: map[ast.Expr]types.TypeAndValue{}, Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{},
			Selections: map[*ast.SelectorExpr]*types.Selection{}, Implicits: map[ast.Node]types.Object{},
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
	for _, file := range parsed {
		ast.Inspect(file, p.defineSwitched)
	}
	return err
}

// defineSwitched gives the v of "switch v := x.(type)" an object, as any other variable has: that of the last case.
func (p *program) defineSwitched(code ast.Node) bool {
	if s, ok := code.(*ast.TypeSwitchStmt); ok {
		if definition, ok := s.Assign.(*ast.AssignStmt); ok {
			p.Defs[definition.Lhs[0].(*ast.Ident)] = p.Implicits[s.Body.List[len(s.Body.List)-1]]
		}
	}
	return true
}

func (p *program) parseFile(name string, source []byte) (*ast.File, error) {
	file, err := parser.ParseFile(p.positions, name, source, parser.SkipObjectResolution|parser.ParseComments)
	if err == nil {
		p.sources[p.positions.File(file.Pos())] = source
	}
	return file, err
}

var initFunction = regexp.MustCompile(`(?m)^func\s+init\s*\(\s*\)`)

func (p *program) parse(folder string) (parsed []*ast.File, err error) {
	listing, err := build.ImportDir(filepath.Join(p.root, folder), 0)
	if err != nil {
		return nil, err
	}
	// In one file, all variables would get their values before any init ran, even those that need an init of another
	// package. So each init becomes a plain function, and a last variable of its own package calls them.
	calls := ""
	for _, name := range append(listing.GoFiles, listing.CgoFiles...) {
		name = path.Join(folder, name)
		source, err := os.ReadFile(filepath.Join(p.root, name))
		if err != nil {
			return nil, err
		}
		if standIn, ok := p.standIns[name]; ok {
			source = []byte(standIn)
		}
		source = bytes.ReplaceAll(bytes.TrimPrefix(source, []byte("\ufeff")), []byte("\r\n"), []byte("\n"))
		source = initFunction.ReplaceAllFunc(source, func([]byte) []byte {
			own := fmt.Sprint("initPart", strings.Count(calls, ";")+1)
			calls += own + "();"
			return []byte("func " + own + "()")
		})
		if p.verbatim && bytes.Contains(source, []byte(";")) {
			if formatted, err := format.Source(source); err == nil {
				source = formatted // so that no semicolon is left behind a declaration that is dropped
			}
		}
		file, err := p.parseFile(name, source)
		if err == nil {
			err = p.refuse(file)
		}
		if err != nil {
			return nil, err
		}
		parsed = append(parsed, file)
	}
	if calls == "" {
		return parsed, nil
	}
	file, err := p.parseFile(path.Join(folder, "init"), []byte("package "+listing.Name+"\nvar _ = func() bool {"+calls+"return true }()\n"))
	return append(parsed, file), err
}

// owns reports whether an object is declared in the module.
func (p *program) owns(o types.Object) bool {
	return o != nil && o.Pkg() != nil && p.own[o.Pkg().Path()] != nil
}
