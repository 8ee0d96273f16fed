package main

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"
)

// Renaming is graph colouring. Two symbols clash if one name for both would change what some name means. The most
// used symbol chooses first, and takes the shortest name that no symbol in a clash with it has.

// A symbol is what gets one name: a variable, say, or a type and the fields that embed it.
type symbol struct {
	name    string       // empty until it is chosen
	object  types.Object // the first that it stands for
	uses    []*ast.Ident
	rivals  map[*symbol]bool // it clashes with these,
	cliques []*clique        // and with all in these
	prelude string           // a declaration that it needs, with %s for its name
}

// A clique is a set of symbols that must all have different names.
type clique struct{ members []*symbol }

func (c *clique) add(s *symbol) {
	if !slices.Contains(s.cliques, c) {
		c.members, s.cliques = append(c.members, s), append(s.cliques, c)
	}
}

// A naming is a way to choose names.
type naming int

const (
	shortNames    naming = iota
	distinctNames        // no two alike, and the language's and its library's as they are
	realNames            // as they were written, but for clashes
)

// The most used package needs no name. All of its own are longer than ours.
const unqualifiedImport = `import %s"slices"`

type renamer struct {
	*program
	naming   naming
	symbols  []*symbol
	byKey    map[string]*symbol
	byObject map[types.Object]*symbol
	global   clique
	labels   clique
	embedded map[token.Pos]types.Object // by field: the type that gives it its name

	ofNamedType map[token.Pos]bool // the fields and methods that are
}

// rename writes the edits that shorten the names, and returns the imports and aliases that they need.
func (p *program) rename(kept []*declaration, how naming) (prelude []string) {
	r := &renamer{program: p, naming: how, byKey: map[string]*symbol{}, byObject: map[types.Object]*symbol{}}
	r.findMembers(kept)
	for _, d := range kept {
		for _, id := range d.names {
			if s := r.symbolOf(p.ObjectOf(id)); s != nil {
				s.uses = append(s.uses, id)
			}
		}
		r.separateLocals(d)
	}
	for code, t := range p.Types {
		if _, ok := code.(*ast.StructType); ok {
			r.separateMembers(t.Type)
		}
	}
	for code := range p.Selections {
		r.separatePromoted(code)
	}
	for _, o := range p.Defs {
		if name, ok := o.(*types.TypeName); ok {
			r.separateMembers(name.Type())
		}
	}
	r.symbols = slices.DeleteFunc(r.symbols, func(s *symbol) bool { return len(s.uses) == 0 })
	slices.SortStableFunc(r.symbols, func(a, b *symbol) int { return len(b.uses) - len(a.uses) })
	if how == realNames {
		r.chooseRealNames()
	}
	for i, s := range r.symbols {
		if how == distinctNames {
			s.name = cmp.Or(s.name, fmt.Sprint("x", i, "_", s.object.Name())) // so that an error can name it
		}
		unqualified := s.prelude == unqualifiedImport && how == shortNames
		if unqualified {
			s.name = "."
		}
		s.chooseName(shortName)
		for _, id := range s.uses {
			p.edits[id.Pos()] = edit{id.End(), s.name}
			if unqualified {
				p.edits[id.Pos()] = edit{id.End() + 1, ""}
			}
		}
		if name, ok := s.object.(*types.PkgName); ok && how == realNames && s.name == name.Imported().Name() {
			prelude = append(prelude, fmt.Sprintf(s.prelude, ""))
		} else if s.prelude != "" {
			prelude = append(prelude, fmt.Sprintf(s.prelude, s.name))
		}
	}
	slices.Sort(prelude)
	return prelude
}

// chooseRealNames lets imports choose first, and local variables last. A name that several packages have gets its
// package's in front, as routerNew and beamNew do, and any other clash gets a number.
func (r *renamer) chooseRealNames() {
	owners := map[string]int{}
	for _, s := range r.global.members {
		owners[s.object.Name()] += min(1, len(s.uses))
	}
	for _, group := range [][]*symbol{slices.DeleteFunc(slices.Clone(r.global.members), func(s *symbol) bool { return s.prelude == "" }), r.global.members, r.symbols} {
		for _, s := range group {
			name, pkg := s.object.Name(), s.object.Pkg()
			if s.object.Parent() == pkg.Scope() && (owners[name] > 1 && pkg.Name() != "main" || types.Universe.Lookup(name) != nil) {
				name = pkg.Name() + strings.ToUpper(name[:1]) + name[1:]
			}
			s.chooseName(func(number int) string {
				if number == 0 {
					return name
				}
				return fmt.Sprint(name, number+1)
			})
		}
	}
}

func (r *renamer) findMembers(kept []*declaration) {
	r.ofNamedType, r.embedded = map[token.Pos]bool{}, map[token.Pos]types.Object{}
	for id, o := range r.Defs {
		if field, ok := o.(*types.Var); ok && field.Embedded() {
			r.embedded[id.Pos()] = r.Uses[id]
		}
	}
	for _, d := range kept {
		ast.Inspect(d.node, func(code ast.Node) bool {
			switch code := code.(type) {
			case *ast.FuncDecl:
				r.ofNamedType[code.Name.Pos()] = true
			case *ast.TypeSpec:
				if fields, ok := code.Type.(*ast.StructType); ok {
					for _, field := range listed(fields.Fields) {
						if field.name != nil {
							r.ofNamedType[field.name.Pos()] = true
						}
					}
				}
			}
			_, group := code.(*ast.GenDecl)
			return group
		})
	}
}

// symbolOf returns the symbol of an object, or nil if its name is not the module's to change.
func (r *renamer) symbolOf(o types.Object) *symbol {
	if _, known := r.byObject[o]; !known {
		s := r.findSymbol(o)
		if s != nil && s.object == nil {
			s.object = o
		}
		r.byObject[o] = s
	}
	return r.byObject[o]
}

func (r *renamer) findSymbol(o types.Object) *symbol {
	if name, ok := o.(*types.PkgName); ok {
		s := r.shared("import %s" + strconv.Quote(name.Imported().Path()))
		if r.naming == distinctNames && slices.Contains(helperImports, name.Imported().Path()) {
			s.name = name.Imported().Name()
		}
		return s
	}
	if o == nil || o.Name() == "_" || r.naming != shortNames && !r.owns(o) {
		return nil
	}
	if _, ok := o.(*types.TypeName); ok && o.Parent() == types.Universe && o.Name() != "comparable" && o.Name() != "any" {
		return r.shared("type %s=" + o.Name())
	}
	if _, ok := o.(*types.Const); ok && o.Parent() == types.Universe && o.Name() != "iota" {
		return r.shared("const %s=" + o.Name())
	}
	if !r.owns(o) {
		return nil
	}
	if field, ok := o.(*types.Var); ok && field.Embedded() {
		return r.symbolOf(r.embedded[field.Pos()])
	}
	if !isMember(o) {
		s := r.symbol(fmt.Sprint(o.Pos()))
		if _, ok := o.(*types.Label); ok && r.naming == shortNames {
			r.labels.add(s)
		} else if o.Parent() == o.Pkg().Scope() {
			r.global.add(s)
			if o == r.own[module].Scope().Lookup("main") {
				s.name = "main"
			}
		}
		return s
	}
	key := "." + o.Id() // two struct types without names are the same only if their fields' names are
	if r.ofNamedType[o.Pos()] {
		key = fmt.Sprint(o.Pos())
	}
	s := r.symbol(key)
	if method, ok := o.(*types.Func); ok && s.name == "" && r.servesInterface(method) {
		s.name = o.Name()
	}
	return s
}

func (r *renamer) symbol(key string) *symbol {
	if r.byKey[key] == nil {
		r.byKey[key] = &symbol{rivals: map[*symbol]bool{}}
		r.symbols = append(r.symbols, r.byKey[key])
	}
	return r.byKey[key]
}

// shared returns the symbol that a line of the prelude declares.
func (r *renamer) shared(prelude string) *symbol {
	s := r.symbol(prelude)
	s.prelude = prelude
	r.global.add(s)
	return s
}

// isMember reports whether an object is a field or a method.
func isMember(o types.Object) bool {
	if field, ok := o.(*types.Var); ok {
		return field.IsField()
	}
	method, ok := o.(*types.Func)
	return ok && method.Type().(*types.Signature).Recv() != nil
}

// separateLocals keeps each local name apart from all that is named while it is in scope.
func (r *renamer) separateLocals(d *declaration) {
	for _, id := range d.names {
		local := r.Defs[id]
		if r.symbolOf(local) == nil || isMember(local) || local.Parent() == nil || local.Parent() == local.Pkg().Scope() {
			continue
		}
		for _, other := range d.names {
			o := cmp.Or(r.Uses[other], r.Defs[other])
			if r.symbolOf(o) == nil || isMember(o) || o == local || r.naming == realNames && o.Name() == local.Name() && o.Parent() != o.Pkg().Scope() {
				continue
			}
			if o.Parent() == local.Parent() || id.Pos() < other.Pos() && other.Pos() < local.Parent().End() {
				r.symbolOf(local).avoid(r.symbolOf(o))
			}
		}
	}
}

// members lists the fields and methods of a type, and those of its embedded types down to a depth.
func (r *renamer) members(t types.Type, depth int) (list []*symbol) {
	t = pointee(t)
	if named, ok := t.(*types.Named); ok {
		for i := range named.NumMethods() {
			list = append(list, r.symbolOf(named.Method(i)))
		}
	}
	fields, _ := t.Underlying().(*types.Struct)
	for i := 0; fields != nil && i < fields.NumFields(); i++ {
		list = append(list, r.symbolOf(fields.Field(i)))
		if fields.Field(i).Embedded() && depth > 0 {
			list = append(list, r.members(fields.Field(i).Type(), depth-1)...)
		}
	}
	return slices.DeleteFunc(list, func(s *symbol) bool { return s == nil })
}

// separateMembers keeps a type's own fields and methods apart.
func (r *renamer) separateMembers(t types.Type) {
	all := &clique{}
	for _, s := range r.members(t, 0) {
		all.add(s)
	}
}

// separatePromoted keeps a member that is reached through embedded fields apart from all that could hide it there.
func (r *renamer) separatePromoted(code *ast.SelectorExpr) {
	if selection := r.Selections[code]; selection != nil && r.symbolOf(selection.Obj()) != nil {
		for _, other := range r.members(selection.Recv(), len(selection.Index())-1) {
			r.symbolOf(selection.Obj()).avoid(other)
		}
	}
}

func (s *symbol) avoid(other *symbol) { s.rivals[other], other.rivals[s] = true, true }

// chooseName takes the first free name of a series, unless the symbol has a name.
func (s *symbol) chooseName(series func(number int) string) {
	taken := map[string]bool{}
	for other := range s.rivals {
		taken[other.name] = true
	}
	for _, c := range s.cliques {
		for _, other := range c.members {
			taken[other.name] = true
		}
	}
	for number := 0; s.name == ""; number++ {
		if name := series(number); !taken[name] && !token.IsKeyword(name) {
			s.name = name
		}
	}
}

// shortName counts a, b, ... Z, aa, ba, ...
func shortName(number int) string {
	const letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
	if number < len(letters) {
		return letters[number : number+1]
	}
	return shortName(number%len(letters)) + shortName(number/len(letters)-1)
}
