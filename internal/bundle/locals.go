package main

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// The passes here do with fewer local variables, or declare them in fewer words.

// dropCopies leaves out "a := b" where b is not needed afterwards, and goes on with b.
func dropCopies(p *program, file *ast.File) {
	v, lastUse, same := p.studyVariables(file), map[types.Object]token.Pos{}, map[types.Object]types.Object{}
	for id, o := range p.Uses {
		lastUse[o] = max(lastUse[o], id.Pos())
	}
	var shorter []func()
	bottomUp(file, func(code ast.Node) {
		for _, s := range statementList(code) {
			s := p.plainDefinition(s)
			if s == nil || count[*ast.FuncLit](s) > 0 {
				continue
			}
			var names, values []ast.Expr
			for i, value := range s.Rhs {
				id, _ := value.(*ast.Ident)
				old, _ := p.Uses[id].(*types.Var)
				twin := p.Defs[s.Lhs[i].(*ast.Ident)]
				// A variable of the same block is made anew whenever its copy is.
				if old != nil && twin != nil && old.Parent() == twin.Parent() && old.Pos() > code.Pos() && lastUse[old] == id.Pos() && !v.captured[old] && !v.addressed[old] {
					same[twin] = old
				} else {
					names, values = append(names, s.Lhs[i]), append(values, value)
				}
			}
			if len(names) < len(s.Lhs) {
				shorter = append(shorter, func() { p.replace(s, p.definition(names, values)) })
			}
		}
	})
	for id, o := range p.Uses {
		for ; same[o] != nil; o = same[o] {
			p.replace(id, same[o].Name())
		}
	}
	for _, edit := range shorter { // only now do their texts have the new names
		edit()
	}
}

// definition returns "names := values", or nothing if there are none.
func (p *program) definition(names, values []ast.Expr) string {
	var bound []binding
	for i, name := range names {
		bound = append(bound, binding{parameter{name: name.(*ast.Ident)}, p.text(values[i])})
	}
	return strings.TrimSuffix(define(bound), "\n")
}

// joinVariables declares a block's variables that have no values together, at the first of them.
func joinVariables(p *program, file *ast.File) {
	bottomUp(file, func(code ast.Node) {
		var statements []ast.Stmt
		var lines []string
		for _, s := range statementList(code) {
			d, ok := s.(*ast.DeclStmt)
			if ok && d.Decl.(*ast.GenDecl).Tok == token.TYPE {
				break // later variables may need the type
			}
			if !ok || len(d.Decl.(*ast.GenDecl).Specs) != 1 {
				continue
			}
			spec := d.Decl.(*ast.GenDecl).Specs[0].(*ast.ValueSpec)
			if spec.Values != nil || count[*ast.SelectorExpr](spec) > 0 {
				continue
			}
			names, typ := p.printSource(spec.Pos(), spec.Type.Pos()), " "+p.text(spec.Type)
			if i := slices.IndexFunc(lines, func(line string) bool { return strings.HasSuffix(line, typ) }); i >= 0 {
				lines[i] = names + "," + lines[i]
			} else {
				lines = append(lines, names+typ)
			}
			statements = append(statements, s)
		}
		if len(statements) < 2 {
			return
		}
		for _, s := range statements {
			p.replace(s, "")
		}
		if len(lines) > 1 {
			lines[0] = "(" + strings.Join(lines, "\n") + ")"
		}
		p.replace(statements[0], "var "+lines[0])
	})
}
