package main

import (
	"go/ast"
	"go/token"
	"go/types"
)

// variables records how a flat program treats its variables.
type variables struct {
	uses      map[types.Object]int
	assigned  map[types.Object]bool // after its declaration, whole or in part
	addressed map[types.Object]bool
	captured  map[types.Object]bool // by a function literal
}

// interchangeable reports whether a function could use its caller's variable in place of a parameter, its copy.
func (v variables) interchangeable(parameter, argument types.Object) bool {
	if _, ok := argument.(*types.Var); !ok || argument.Parent() == argument.Pkg().Scope() {
		return false
	}
	if v.assigned[parameter] || v.addressed[parameter] || v.addressed[argument] {
		return false
	}
	return !v.assigned[argument] || !v.captured[argument] && !v.captured[parameter]
}

func (p *program) studyVariables(file *ast.File) variables {
	v := variables{map[types.Object]int{}, map[types.Object]bool{}, map[types.Object]bool{}, map[types.Object]bool{}}
	for _, o := range p.Uses {
		v.uses[o]++
	}
	bottomUp(file, func(code ast.Node) {
		switch code := code.(type) {
		case *ast.AssignStmt:
			for _, left := range code.Lhs {
				v.assigned[p.holder(left)] = true
			}
		case *ast.RangeStmt:
			v.assigned[p.holder(code.Key)], v.assigned[p.holder(code.Value)] = true, true
		case *ast.IncDecStmt:
			v.assigned[p.holder(code.X)] = true
		case *ast.UnaryExpr:
			if code.Op == token.AND {
				v.addressed[p.holder(code.X)] = true
			}
		case *ast.SliceExpr:
			if p.holdsParts(code.X) {
				v.addressed[p.holder(code.X)] = true
			}
		case *ast.SelectorExpr:
			if method, ok := p.Uses[code.Sel].(*types.Func); ok && isMember(method) {
				if found, _, _ := types.LookupFieldOrMethod(p.TypeOf(code.X), false, method.Pkg(), method.Name()); found == nil {
					v.addressed[p.holder(code.X)] = true // the method takes a pointer
				}
			}
		case *ast.FuncLit:
			bottomUp(code, func(part ast.Node) {
				if id, ok := part.(*ast.Ident); ok && p.Uses[id] != nil && p.Uses[id].Pos() < code.Pos() {
					v.captured[p.Uses[id]] = true
				}
			})
		}
	})
	return v
}

// holder returns the variable in whose memory an expression may lie, or nil.
func (p *program) holder(e ast.Expr) types.Object {
	var whole ast.Expr
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		return p.Uses[e]
	case *ast.SelectorExpr:
		whole = e.X
	case *ast.IndexExpr:
		whole = e.X
	}
	if whole == nil || !p.holdsParts(whole) {
		return nil
	}
	return p.holder(whole)
}

// holdsParts reports whether an expression is a struct or an array, and not a reference to its parts.
func (p *program) holdsParts(e ast.Expr) bool {
	if t := p.TypeOf(e); t != nil {
		switch t.Underlying().(type) {
		case *types.Struct, *types.Array:
			return true
		}
	}
	return false
}
