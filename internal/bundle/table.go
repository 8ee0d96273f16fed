package main

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"
)

// stageTable is the solver's table of stages.
const stageTable = "stages"

// The structs that stages share: the state of a run, and the hooks that parts fill in.
var (
	hookTypes  = []string{"parts", "Parts"}
	stateTypes = []string{"run", "parts", "Parts"}
)

// nameOf returns the literal that names a row of the table, which is the first in it.
func nameOf(row ast.Expr) (first *ast.BasicLit) {
	bottomUp(row, func(code ast.Node) {
		if text, ok := code.(*ast.BasicLit); ok && first == nil {
			first = text
		}
	})
	return first
}

// eachStage visits the rows of the table.
func (p *program) eachStage(visit func(name string, row ast.Expr)) {
	spec, ok := p.declarationOf(stageTable).(*ast.ValueSpec)
	if !ok {
		return
	}
	for _, row := range spec.Values[0].(*ast.CompositeLit).Elts {
		name, _ := strconv.Unquote(nameOf(row).Value)
		visit(name, row)
	}
}

// declarationOf returns the code that declares a name in package main, or nil.
func (p *program) declarationOf(name string) ast.Node {
	if o := p.own[module].Scope().Lookup(name); o != nil {
		_, declaring := p.declarations()
		return declaring[o.Pos()].node
	}
	return nil
}

// leaveOut drops rows of the table, the code behind the hooks that only those rows fill in, and the fields that only their
// stages shared, which would keep their engines' types. The other rows lose their names, since a file that has to leave
// stages out has no -trace or -off.
func (p *program) leaveOut(entries []string) {
	if len(entries) == 0 {
		return
	}
	p.eachStage(func(name string, row ast.Expr) {
		if names(strings.Join(entries, ","), name) {
			p.edits[row.Pos()] = edit{row.End() + 1, ""} // with its comma
		} else {
			p.replace(nameOf(row), `""`)
		}
	})
	used, assigned := p.usedNames(), map[*ast.Ident]bool{}
	for _, file := range p.files {
		bottomUp(file, func(code ast.Node) {
			if s, ok := code.(*ast.AssignStmt); ok {
				for _, left := range s.Lhs {
					assigned[fieldName(left)] = true
				}
			}
		})
	}
	p.emptyHooks = map[types.Object]bool{}
	p.eachField(hookTypes, func(hook types.Object, _ *ast.Field) {
		p.emptyHooks[hook] = !slices.ContainsFunc(used[hook], func(id *ast.Ident) bool { return assigned[id] })
	})
	used = p.usedNames()
	p.eachField(stateTypes, func(o types.Object, field *ast.Field) {
		if used[o] == nil {
			p.replace(field, "")
		}
	})
}

// usedNames lists where the code that can be reached uses each thing.
func (p *program) usedNames() map[types.Object][]*ast.Ident {
	used := map[types.Object][]*ast.Ident{}
	for _, d := range p.prune() {
		for _, id := range d.names {
			used[p.Uses[id]] = append(used[p.Uses[id]], id)
		}
	}
	return used
}

// eachField visits the fields that are declared alone in the structs of some names.
func (p *program) eachField(typeNames []string, visit func(types.Object, *ast.Field)) {
	all, _ := p.declarations()
	for _, d := range all {
		spec, ok := d.node.(*ast.TypeSpec)
		if !ok || !slices.Contains(typeNames, spec.Name.Name) {
			continue
		}
		if fields, ok := spec.Type.(*ast.StructType); ok {
			for _, field := range fields.Fields.List {
				if len(field.Names) == 1 {
					visit(p.Defs[field.Names[0]], field)
				}
			}
		}
	}
}

// fieldName returns the f of x.f, or nil.
func fieldName(e ast.Expr) *ast.Ident {
	if selector, ok := e.(*ast.SelectorExpr); ok {
		return selector.Sel
	}
	return nil
}

// testsEmptyHook reports whether a condition is "x.hook != nil", for a hook that no row fills in.
func (p *program) testsEmptyHook(condition ast.Expr) bool {
	test, ok := condition.(*ast.BinaryExpr)
	return ok && test.Op == token.NEQ && p.Types[test.Y].IsNil() && p.emptyHooks[p.Uses[fieldName(test.X)]]
}
