package main

import (
	"go/ast"
	"go/token"
	"go/types"
	"strings"
)

// The passes here each trade one form of statement or expression for a shorter one.

// chainCases turns a switch on conditions into a chain of ifs.
func chainCases(p *program, file *ast.File) {
	bottomUp(file, func(code ast.Node) {
		s, ok := code.(*ast.SwitchStmt)
		if !ok || s.Tag != nil || count[*ast.BranchStmt](s) > 0 {
			return
		}
		var branches []string
		for i, clause := range s.Body.List {
			c, head := clause.(*ast.CaseClause), ""
			if len(c.List) > 1 || c.List == nil && i < len(s.Body.List)-1 {
				return
			}
			if i == 0 && s.Init != nil {
				head = p.text(s.Init) + ";"
			}
			if c.List != nil {
				head = "if " + head + p.text(c.List[0])
			}
			branches = append(branches, head+"{"+p.statements(c.Body)+"}")
		}
		p.replace(s, strings.Join(branches, "else "))
	})
}

// joinConditions turns "if a { if b { ... } }" into "if a && b { ... }".
func joinConditions(p *program, file *ast.File) {
	ast.Inspect(file, func(code ast.Node) bool {
		outer, ok := code.(*ast.IfStmt)
		if !ok || outer.Else != nil || len(outer.Body.List) != 1 {
			return true
		}
		inner, ok := outer.Body.List[0].(*ast.IfStmt)
		if !ok || inner.Init != nil || inner.Else != nil || strings.Contains(p.text(outer.Cond)+p.text(inner.Cond), "||") {
			return true
		}
		p.replace(outer.Body, "&&"+p.printSource(inner.Cond.Pos(), inner.End()))
		return false
	})
}

// makeMethods turns functions into methods of their first parameter's type, where one-letter names are still free.
func makeMethods(p *program, file *ast.File) {
	v, calls := p.studyVariables(file), map[types.Object]int{}
	callee := func(code ast.Node) (*ast.CallExpr, types.Object) {
		if call, ok := code.(*ast.CallExpr); ok && len(call.Args) > 0 {
			if id, ok := call.Fun.(*ast.Ident); ok {
				return call, p.Uses[id]
			}
		}
		return nil, nil
	}
	bottomUp(file, func(code ast.Node) {
		call, o := callee(code)
		if f, ok := o.(*types.Func); ok && p.canReceive(call.Args[0], f.Type().(*types.Signature)) {
			calls[f]++
		}
	})
	becomes := func(o types.Object) bool { return calls[o] > 0 && calls[o] == v.uses[o] }
	bottomUp(file, func(code ast.Node) {
		if call, o := callee(code); becomes(o) {
			rest := p.printSource(call.Args[0].End(), call.End())
			p.replace(call, strings.TrimPrefix(p.text(call.Args[0]), "&")+"."+o.Name()+"("+strings.TrimPrefix(rest, ","))
		}
		if f, ok := code.(*ast.FuncDecl); ok && becomes(p.Defs[f.Name]) {
			var all []string
			for _, parameter := range listed(f.Type.Params) {
				all = append(all, parameter.name.Name+" "+p.text(parameter.typ))
			}
			p.edits[f.Name.Pos()] = edit{f.Type.Params.End(), "(" + all[0] + ")" + f.Name.Name + "(" + strings.Join(all[1:], ",") + ")"}
		}
	})
}

// canReceive reports whether a first argument could stand before the dot of a method with that signature.
func (p *program) canReceive(argument ast.Expr, s *types.Signature) bool {
	wanted := s.Params().At(0).Type()
	named, ok := pointee(wanted).(*types.Named)
	if !ok || !p.owns(named.Obj()) || s.TypeParams() != nil || !types.Identical(p.TypeOf(argument), wanted) || p.Types[argument].Value != nil {
		return false
	}
	if address, ok := argument.(*ast.UnaryExpr); ok && address.Op == token.AND {
		argument = address.X
	}
	switch argument.(type) {
	case *ast.Ident, *ast.SelectorExpr, *ast.IndexExpr, *ast.CallExpr:
		return true
	}
	return false
}

// dropBraces opens the bare blocks that are left of folded ifs.
func dropBraces(p *program, file *ast.File) {
	bottomUp(file, func(code ast.Node) {
		for _, s := range statementList(code) {
			if block, ok := s.(*ast.BlockStmt); ok {
				p.replace(block, strings.TrimSuffix(p.statements(block.List), "\n"))
			}
		}
	})
}
