package main

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// splitAssignments turns "a, b = a+x, y" into "a += x; b = y" where the order makes no difference. That also lets
// helpers stand for the parts.
func splitAssignments(p *program, file *ast.File) {
	bottomUp(file, func(code ast.Node) {
		for _, s := range statementList(code) {
			all, ok := s.(*ast.AssignStmt)
			if !ok || all.Tok != token.ASSIGN || len(all.Lhs) < 2 || len(all.Lhs) != len(all.Rhs) {
				continue
			}
			var lines []string
			for from, to := 0, 1; to <= len(all.Lhs); to++ {
				later := slices.Concat(all.Lhs[to:], all.Rhs[to:])
				if !slices.ContainsFunc(all.Lhs[from:to], func(left ast.Expr) bool { return p.mayNotice(later, left) }) {
					lines, from = append(lines, p.assignment(all.Lhs[from:to], all.Rhs[from:to])), to
				}
			}
			if len(lines) > 1 {
				p.replace(all, strings.Join(lines, "\n"))
			}
		}
	})
}

// assignment returns the shortest statement that gives the places their values.
func (p *program) assignment(places, values []ast.Expr) string {
	target := p.printSource(places[0].Pos(), places[len(places)-1].End())
	sum, ok := values[0].(*ast.BinaryExpr)
	if !ok || sum.Op.Precedence() < token.ADD.Precedence() || p.text(sum.X) != target || count[*ast.CallExpr](places[0]) > 0 {
		return target + "=" + p.printSource(values[0].Pos(), values[len(values)-1].End())
	}
	if op := sum.Op.String(); p.text(sum.Y) == "1" && (op == "+" || op == "-") {
		return target + op + op
	}
	return target + sum.Op.String() + "=" + p.text(sum.Y)
}

// mayNotice reports whether any of the expressions could tell that a place has been assigned to.
func (p *program) mayNotice(later []ast.Expr, place ast.Expr) bool {
	name, _ := place.(*ast.Ident)
	if field, ok := place.(*ast.SelectorExpr); ok {
		name = field.Sel
	}
	target, named := p.Uses[name].(*types.Var)
	return slices.ContainsFunc(later, func(e ast.Expr) bool {
		return !named || target.Embedded() || p.holdsParts(place) || p.mayRead(e, target)
	})
}

// mayRead reports whether an expression could depend on a variable or a field: by its name, through a pointer, in a
// call, or as a part of a whole that is copied.
func (p *program) mayRead(e ast.Expr, target *types.Var) (may bool) {
	opened := map[ast.Node]bool{} // wholes of which only a part is taken
	ast.Inspect(e, func(code ast.Node) bool {
		switch code := code.(type) {
		case *ast.Ident:
			may = may || p.Uses[code] == target
		case *ast.StarExpr:
			may = true
		case *ast.CallExpr:
			may = may || !p.Types[code.Fun].IsType() && !p.Types[code.Fun].IsBuiltin()
		case *ast.SelectorExpr:
			opened[code.X], opened[code.Sel] = true, true
		case *ast.IndexExpr:
			opened[code.X] = true
		case *ast.CompositeLit:
			opened[code], opened[code.Type] = true, true
		}
		whole, _ := code.(ast.Expr)
		may = may || whole != nil && !opened[code] && p.holdsParts(whole)
		return !may
	})
	return may
}
