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

// prune returns the declarations that can have an effect, in their order. On the way it writes the edits of liveNames.
func (p *program) prune() []*declaration {
	all, declaring := p.declarations()
	reached := map[*declaration]bool{}
	var reach func(d *declaration)
	reach = func(d *declaration) {
		if d == nil || reached[d] {
			return
		}
		reached[d], d.names = true, p.liveNames(d.node)
		for _, id := range d.names {
			if used := p.Uses[id]; p.owns(used) {
				reach(declaring[used.Pos()])
			}
			if name, ok := p.Defs[id].(*types.TypeName); ok {
				named, _ := name.Type().(*types.Named)
				for i := 0; named != nil && i < named.NumMethods(); i++ {
					if p.owns(named.Method(i)) && p.servesInterface(named.Method(i)) {
						reach(declaring[named.Method(i).Pos()])
					}
				}
			}
		}
	}
	reach(declaring[p.own[module].Scope().Lookup("main").Pos()])
	for _, d := range all {
		if _, function := d.node.(*ast.FuncDecl); !function && p.callsFunction(d.node) {
			reach(d) // a variable is set up whether or not anything reads it
		}
	}
	return slices.DeleteFunc(all, func(d *declaration) bool { return !reached[d] })
}

func (p *program) callsFunction(code ast.Node) (found bool) {
	bottomUp(code, func(part ast.Node) {
		call, ok := part.(*ast.CallExpr)
		found = found || ok && !p.Types[call.Fun].IsType() && !p.Types[call.Fun].IsBuiltin() && !p.makesError(call)
	})
	return found
}

// makesError reports whether a call is to errors.New, which has no other effect.
func (p *program) makesError(call *ast.CallExpr) bool {
	name, ok := call.Fun.(*ast.SelectorExpr)
	if !ok {
		return false
	}
	callee, ok := p.Uses[name.Sel].(*types.Func)
	return ok && callee.FullName() == "errors.New"
}

// declarations lists all of them, and tells which declares the name at a position.
func (p *program) declarations() (all []*declaration, declaring map[token.Pos]*declaration) {
	declaring = map[token.Pos]*declaration{}
	add := func(keyword string, node ast.Node) { all = append(all, &declaration{keyword: keyword, node: node}) }
	declare := func(names ...*ast.Ident) {
		for _, id := range names {
			declaring[id.Pos()] = all[len(all)-1]
		}
	}
	for _, file := range p.files {
		for _, d := range file.Decls {
			group, ok := d.(*ast.GenDecl)
			if !ok {
				add("", d)
				declare(d.(*ast.FuncDecl).Name)
				continue
			}
			whole := p.verbatim || group.Tok == token.CONST && p.isSeries(group)
			if whole && group.Tok != token.IMPORT {
				add("", group)
			}
			for _, spec := range group.Specs {
				if !whole && group.Tok != token.IMPORT {
					add(group.Tok.String(), spec)
				}
				switch spec := spec.(type) {
				case *ast.TypeSpec:
					declare(spec.Name)
				case *ast.ValueSpec:
					declare(spec.Names...)
				}
			}
		}
	}
	return all, declaring
}

// isSeries reports whether the constants of a group depend on their places in it, and so must stay together.
func (p *program) isSeries(group *ast.GenDecl) (series bool) {
	bottomUp(group, func(code ast.Node) {
		id, _ := code.(*ast.Ident)
		spec, ok := code.(*ast.ValueSpec)
		series = series || ok && spec.Values == nil || id != nil && id.Name == "iota"
	})
	return series
}

// servesInterface reports whether a method may be called through an interface: if one of the module has a method of its
// name, or one of the standard library has its name and its type. Such a method is kept, and keeps its name.
func (p *program) servesInterface(method *types.Func) bool {
	if p.wanted == nil {
		p.findInterfaces()
	}
	return slices.ContainsFunc(p.wanted[method.Name()], func(t types.Type) bool { return t == nil || types.Identical(t, method.Type()) })
}

func (p *program) findInterfaces() {
	p.wanted = map[string][]types.Type{"Error": {nil}, "Unwrap": {nil}, "Is": {nil}, "As": {nil}} // package errors asks for these
	for _, o := range p.Defs {
		if f, ok := o.(*types.Func); ok && isMember(f) && types.IsInterface(f.Type().(*types.Signature).Recv().Type()) {
			p.wanted[f.Name()] = []types.Type{nil}
		}
	}
	for _, imported := range p.standard {
		for _, pkg := range append(slices.Clone(imported.Imports()), imported) {
			for _, name := range pkg.Scope().Names() {
				wanted, ok := pkg.Scope().Lookup(name).Type().Underlying().(*types.Interface)
				for i := 0; ok && i < wanted.NumMethods(); i++ {
					p.wanted[wanted.Method(i).Name()] = append(p.wanted[wanted.Method(i).Name()], wanted.Method(i).Type())
				}
			}
		}
	}
}
