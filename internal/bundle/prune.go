package main

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

// A declaration is a function, type, variable or constant at the top of a file.
type declaration struct {
	keyword string // to put before node, unless that has its own
	node    ast.Node
	names   []*ast.Ident // those that are left in it after pruning
}

// prune returns the declarations that main can reach, in their order. On the way it writes the edits that drop dead
// branches and the names of the module's packages, and put constants' values in their place.
func (p *program) prune() []*declaration {
	all, declaring := p.declarations()
	reached := map[*declaration]bool{}
	var reach func(o types.Object)
	reach = func(o types.Object) {
		d := declaring[o.Pos()]
		if !p.owns(o) || d == nil || reached[d] {
			return
		}
		reached[d], d.names = true, p.liveNames(d.node)
		for _, id := range d.names {
			if used := p.Uses[id]; used != nil {
				reach(used)
			}
		}
		if named, ok := o.Type().(*types.Named); ok && named.Obj() == o {
			for i := range named.NumMethods() {
				if p.servesInterface(named.Method(i)) {
					reach(named.Method(i))
				}
			}
		}
	}
	reach(p.own[module].Scope().Lookup("main"))
	return slices.DeleteFunc(all, func(d *declaration) bool { return !reached[d] })
}

// declarations lists all of them, and tells which declares the name at a position.
func (p *program) declarations() (all []*declaration, declaring map[token.Pos]*declaration) {
	declaring = map[token.Pos]*declaration{}
	add := func(keyword string, node ast.Node, names ...*ast.Ident) {
		all = append(all, &declaration{keyword: keyword, node: node})
		for _, id := range names {
			declaring[id.Pos()] = all[len(all)-1]
		}
	}
	for _, file := range p.files {
		for _, d := range file.Decls {
			group, ok := d.(*ast.GenDecl)
			if !ok {
				add("", d, d.(*ast.FuncDecl).Name)
				continue
			}
			if group.Tok == token.CONST && p.typedSeries(group) {
				var names []*ast.Ident
				for _, spec := range group.Specs {
					names = append(names, spec.(*ast.ValueSpec).Names...)
				}
				add("", group, names...)
				continue
			}
			for _, spec := range group.Specs {
				switch spec := spec.(type) {
				case *ast.TypeSpec:
					add("type", spec, spec.Name)
				case *ast.ValueSpec:
					add(group.Tok.String(), spec, spec.Names...)
				}
			}
		}
	}
	return all, declaring
}

// typedSeries reports whether a group of constants counts up in a type of its own, and so must stay together.
func (p *program) typedSeries(group *ast.GenDecl) bool {
	last := group.Specs[len(group.Specs)-1].(*ast.ValueSpec)
	return len(last.Values) == 0 && literalOf(p.Defs[last.Names[0]].(*types.Const)) == ""
}

// servesInterface reports whether a method may be called through an interface of the standard library.
// The module's own interfaces are not followed: the solver has none.
func (p *program) servesInterface(method *types.Func) bool {
	receiver := method.Type().(*types.Signature).Recv().Type()
	if _, ok := receiver.(*types.Pointer); !ok {
		receiver = types.NewPointer(receiver)
	}
	scopes := []*types.Scope{types.Universe}
	for _, pkg := range p.standard {
		scopes = append(scopes, pkg.Scope())
	}
	for _, scope := range scopes {
		for _, name := range scope.Names() {
			wanted, ok := scope.Lookup(name).Type().Underlying().(*types.Interface)
			if !ok {
				continue
			}
			if found, _, _ := types.LookupFieldOrMethod(wanted, false, nil, method.Name()); found != nil && types.Implements(receiver, wanted) {
				return true
			}
		}
	}
	return false
}
