package main

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

// A pass shortens a flat program: one file, in which no two things have the same name, so that code can move freely.
// It leaves its changes in the program's edits.
type pass func(p *program, file *ast.File)

// passes are in the order in which they run. Each saves at least 300 bytes of the solver; nestGuards and shareTypes are here,
// and the others in inline.go, embed.go and helpers.go.
var passes = []pass{nestGuards, inlineCalls, callLiterals, embedFields, skipEmbedded, useHelpers, shareTypes}

// shortened returns the project with the shortest names and no layout, less some stages, and after some passes.
func (from project) shortened(leftOut []string, passes []pass) (string, error) {
	p, err := from.load()
	if err != nil {
		return "", err
	}
	p.leaveOut(leftOut)
	if passes != nil {
		p, err = p.rewritten(passes)
		if err != nil {
			return "", fmt.Errorf("it does not compile once shortened: %w", err)
		}
	}
	kept := p.prune()
	source := p.print(kept, p.rename(kept, shortNames))
	if passes != nil {
		_, err = p.reload(source)
	}
	return inFullLines(source), err
}

// rewritten returns the flat program after some passes, each of which is repeated until it finds nothing to do.
func (p *program) rewritten(passes []pass) (*program, error) {
	kept := p.prune()
	imports := p.rename(kept, distinctNames)
	for _, name := range helperImports {
		imports = append(imports, "import "+name+`"`+name+`"`)
	}
	slices.Sort(imports)
	flat, err := p.reload(p.print(kept, slices.Compact(imports)) + helpers)
	for _, run := range passes {
		for err == nil {
			file := flat.files[0]
			run(flat, file)
			if len(flat.edits) == 0 {
				break
			}
			flat, err = p.reload(flat.text(file))
		}
	}
	return flat, err
}

// text returns a piece of code with the edits made so far.
func (p *program) text(code ast.Node) string { return p.printSource(code.Pos(), code.End()) }

// statements does the same for a run of statements, and ends it with a new line.
func (p *program) statements(list []ast.Stmt) string {
	if len(list) == 0 {
		return ""
	}
	return p.printSource(list[0].Pos(), list[len(list)-1].End()) + "\n"
}

func (p *program) replace(code ast.Node, text string) { p.edits[code.Pos()] = edit{code.End(), text} }

// bottomUp visits each piece of code after its parts, so that its text has their edits.
func bottomUp(code ast.Node, visit func(ast.Node)) {
	var open []ast.Node
	ast.Inspect(code, func(part ast.Node) bool {
		if part != nil {
			open = append(open, part)
		} else {
			visit(open[len(open)-1])
			open = open[:len(open)-1]
		}
		return true
	})
}

func parts(code ast.Node) (list []ast.Node) {
	ast.Inspect(code, func(part ast.Node) bool {
		if part != nil && part != code {
			list = append(list, part)
		}
		return part == code
	})
	return list
}

// count returns how many pieces of one kind the code has, outside the function literals in it.
func count[Kind ast.Node](code ast.Node) (n int) {
	ast.Inspect(code, func(part ast.Node) bool {
		if _, ok := part.(Kind); ok {
			n++
		}
		_, inner := part.(*ast.FuncLit)
		return !inner
	})
	return n
}

// nestGuards turns "if c { continue }; rest" into "if !c { rest }", and the same with a return of nothing.
func nestGuards(p *program, file *ast.File) {
	bottomUp(file, func(code ast.Node) {
		switch code := code.(type) {
		case *ast.ForStmt:
			p.nestGuard(code.Body, "continue")
		case *ast.RangeStmt:
			p.nestGuard(code.Body, "continue")
		case *ast.FuncDecl:
			if code.Type.Results == nil {
				p.nestGuard(code.Body, "return")
			}
		}
	})
}

func (p *program) nestGuard(body *ast.BlockStmt, leave string) {
	for i := len(body.List) - 2; i >= 0 && !p.redeclares(body.List[i+1]); i-- {
		guard, ok := body.List[i].(*ast.IfStmt)
		if !ok || guard.Init != nil || guard.Else != nil || len(guard.Body.List) == 0 {
			continue
		}
		last := len(guard.Body.List) - 1
		if p.text(guard.Body.List[last]) != leave {
			continue
		}
		head := "if " + p.opposite(guard.Cond)
		if last > 0 {
			head = "if " + p.text(guard.Cond) + "{" + p.statements(guard.Body.List[:last]) + "}else"
		}
		p.edits[guard.Pos()] = edit{body.Rbrace, head + "{" + p.statements(body.List[i+1:]) + "}"}
	}
}

// redeclares reports whether a statement's := assigns to an old variable, which it would not do in a new block.
func (p *program) redeclares(s ast.Stmt) bool {
	if s, ok := s.(*ast.AssignStmt); ok && s.Tok == token.DEFINE {
		for _, left := range s.Lhs {
			if p.Uses[left.(*ast.Ident)] != nil {
				return true
			}
		}
	}
	return false
}

// opposite returns the negation of a condition.
func (p *program) opposite(condition ast.Expr) string {
	switch c := condition.(type) {
	case *ast.UnaryExpr:
		if c.Op == token.NOT {
			return p.text(c.X)
		}
	case *ast.BinaryExpr:
		if c.Op == token.LOR {
			return p.opposite(c.X) + "&&" + p.opposite(c.Y)
		}
		op := map[token.Token]string{token.EQL: "!=", token.NEQ: "==", token.LSS: ">=", token.GEQ: "<", token.GTR: "<=", token.LEQ: ">"}[c.Op]
		if number, ok := p.TypeOf(c.X).Underlying().(*types.Basic); op == "" || ok && number.Info()&types.IsFloat != 0 {
			return "!(" + p.text(c) + ")" // NaN is neither less nor more
		}
		return p.text(c.X) + op + p.text(c.Y)
	}
	return "!" + p.text(condition)
}

// shareTypes writes a type once for neighbouring fields or parameters that have it.
func shareTypes(p *program, file *ast.File) {
	ast.Inspect(file, func(code ast.Node) bool {
		fields, ok := code.(*ast.FieldList)
		for i := 1; ok && i < len(fields.List); i++ {
			a, b := fields.List[i-1], fields.List[i]
			if a.Names != nil && b.Names != nil && types.ExprString(a.Type) == types.ExprString(b.Type) {
				p.edits[a.Type.Pos()] = edit{b.Pos(), ","}
			}
		}
		return true
	})
}

func statementList(code ast.Node) []ast.Stmt {
	switch code := code.(type) {
	case *ast.BlockStmt:
		return code.List
	case *ast.CaseClause:
		return code.Body
	}
	return nil
}
