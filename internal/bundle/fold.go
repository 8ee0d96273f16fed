package main

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"
)

// liveNames edits a piece of code, and returns the names that remain in it. It drops the names of the module's packages.
// Unless the program is verbatim, it also drops the branches that the edition rules out, and puts in constants' values.
func (p *program) liveNames(code ast.Node) (names []*ast.Ident) {
	var visit func(node ast.Node) bool
	visit = func(node ast.Node) bool {
		if node == nil || p.dropped(node) {
			return false
		}
		if code, ok := node.(*ast.SelectorExpr); ok {
			id, _ := code.X.(*ast.Ident)
			if name, ok := p.Uses[id].(*types.PkgName); ok && p.own[name.Imported().Path()] != nil {
				p.edits[code.Pos()] = edit{code.Sel.Pos(), ""}
				visit(code.Sel)
				return false
			}
		}
		if id, ok := node.(*ast.Ident); ok && p.verbatim {
			names = append(names, id)
		}
		if p.verbatim {
			return true
		}
		switch node := node.(type) {
		case *ast.DeclStmt:
			if p.allInlined(node.Decl.(*ast.GenDecl)) {
				p.edits[node.Pos()] = edit{node.End(), ""}
				return false
			}
		case *ast.CompositeLit:
			if p.dropKeys(node) {
				if node.Type != nil {
					ast.Inspect(node.Type, visit)
				}
				for _, element := range node.Elts {
					ast.Inspect(element.(*ast.KeyValueExpr).Value, visit)
				}
				return false
			}
		case *ast.IfStmt:
			if next, ok := node.Else.(*ast.IfStmt); ok && next.Else == nil {
				if holds, known := p.outcome(next.Cond); known && !holds && next.Init == nil {
					p.edits[node.Body.End()+1], node.Else = edit{next.End(), ""}, nil // or a bare else would be left
				}
			}
			if taken, known := p.foldIf(node); known {
				if taken != nil {
					ast.Inspect(taken, visit)
				}
				return false
			}
		case *ast.BinaryExpr:
			if holds, known := p.outcome(node.X); node.Op == token.LAND && known && holds {
				p.edits[node.Pos()] = edit{node.Y.Pos(), ""}
				ast.Inspect(node.Y, visit)
				return false
			}
		case *ast.Ident:
			c, ok := p.Uses[node].(*types.Const)
			if !ok || !p.owns(c) || literalOf(c) == "" {
				names = append(names, node)
				break
			}
			p.edits[node.Pos()] = edit{node.End(), literalOf(c)}
			return false
		}
		return true
	}
	ast.Inspect(code, visit)
	return names
}

// dropped reports whether an edit has taken out a row of the table of stages, or a field.
func (p *program) dropped(code ast.Node) bool {
	e, edited := p.edits[code.Pos()]
	switch code.(type) {
	case *ast.Field, *ast.CompositeLit, *ast.CallExpr:
		return edited && e.text == "" && e.end >= code.End()
	}
	return false
}

// allInlined reports whether a declaration is of constants whose uses all get their values.
func (p *program) allInlined(group *ast.GenDecl) bool {
	return group.Tok == token.CONST && !slices.ContainsFunc(group.Specs, func(spec ast.Spec) bool {
		return slices.ContainsFunc(spec.(*ast.ValueSpec).Names, func(id *ast.Ident) bool { return literalOf(p.Defs[id].(*types.Const)) == "" })
	})
}

// dropKeys leaves out the keys of a struct literal that has every field in order, and reports whether it did.
func (p *program) dropKeys(code *ast.CompositeLit) bool {
	fields, ok := p.TypeOf(code).Underlying().(*types.Struct)
	if !ok || fields.NumFields() != len(code.Elts) {
		return false
	}
	for i, element := range code.Elts {
		pair, ok := element.(*ast.KeyValueExpr)
		if !ok || p.Uses[pair.Key.(*ast.Ident)] != fields.Field(i) || !p.owns(fields.Field(i)) {
			return false
		}
	}
	for _, element := range code.Elts {
		p.edits[element.Pos()] = edit{element.(*ast.KeyValueExpr).Value.Pos(), ""}
	}
	return true
}

// foldIf cuts an if statement down to the branch that it takes, if that is known.
func (p *program) foldIf(s *ast.IfStmt) (taken ast.Stmt, known bool) {
	holds, known := p.outcome(s.Cond)
	switch {
	case !known || s.Init != nil:
		return nil, false
	case holds:
		p.edits[s.Pos()] = edit{s.Body.Pos(), ""}
		if s.Else != nil {
			p.edits[s.Body.End()+1] = edit{s.End(), ""} // gofmt leaves one space before else
		}
		return s.Body, true
	case s.Else != nil:
		p.edits[s.Pos()] = edit{s.Else.Pos(), ""}
	default:
		p.edits[s.Pos()] = edit{s.End(), ""}
	}
	return s.Else, true
}

// outcome tells whether a condition holds, if it is a setting of the edition, tests an empty hook, or begins with either
// and is decided by that.
func (p *program) outcome(condition ast.Expr) (holds, known bool) {
	if p.testsEmptyHook(condition) {
		return false, true
	}
	if value := p.Types[condition].Value; value != nil && strings.Contains(types.ExprString(condition), "edition.") {
		return constant.BoolVal(value), true
	}
	if both, ok := condition.(*ast.BinaryExpr); ok && (both.Op == token.LAND || both.Op == token.LOR) {
		holds, known = p.outcome(both.X)
		return holds, known && holds == (both.Op == token.LOR)
	}
	return false, false
}

// literalOf returns a short number that can stand for an untyped constant exactly, or nothing.
func literalOf(c *types.Const) string {
	t, value := c.Type(), c.Val()
	if t == types.Typ[types.UntypedInt] && constant.Sign(value) >= 0 {
		return value.ExactString()
	}
	if t != types.Typ[types.UntypedFloat] || constant.Sign(value) < 0 {
		return ""
	}
	x, _ := constant.Float64Val(value)
	text := strconv.FormatFloat(x, 'g', -1, 64)
	text = strings.Replace(text, "e-0", "e-", 1)
	if !strings.ContainsAny(text, ".e") {
		text += "."
	}
	if !constant.Compare(value, token.EQL, constant.MakeFromLiteral(text, token.FLOAT, 0)) {
		return ""
	}
	return text
}
