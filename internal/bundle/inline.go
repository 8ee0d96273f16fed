package main

import (
	"go/ast"
	"go/token"
	"go/types"
	"strings"
)

// A function grows to so many pieces at most. In a larger one, the short names run out.
const mostPieces = 2500

// An inliner moves each function that is called only once to its call.
type inliner struct {
	*program
	movable map[types.Object]*ast.FuncDecl
	pieces  map[*ast.FuncDecl]int
	grown   map[*ast.FuncDecl]bool
	moved   map[*ast.FuncDecl]bool
	variables
}

// inlineCalls moves functions' statements in among those of their callers.
func inlineCalls(p *program, file *ast.File) {
	in, functions := newInliner(p, file)
	for _, f := range functions {
		if !in.moved[f] && count[*ast.LabeledStmt](f) == 0 { // a goto may not jump over new variables
			in.grow(f, f.Body, p.Defs[f.Name].Type().(*types.Signature))
		}
	}
}

// callLiterals turns the remaining calls into calls of function literals, which need no name and fewer parameters.
func callLiterals(p *program, file *ast.File) {
	in, functions := newInliner(p, file)
	for _, f := range functions {
		later := count[*ast.DeferStmt](f)+count[*ast.GoStmt](f) > 0 // the variables may have changed by then
		bottomUp(f, func(code ast.Node) {
			call, _ := code.(*ast.CallExpr)
			callee := in.callee(f, call)
			if callee == nil || later || in.moved[f] || in.pieces[f]+in.pieces[callee] <= inlinablePieces {
				return
			}
			bound, ok := in.bind(call, callee)
			if !ok {
				return
			}
			var parameters, values []string
			for _, b := range bound {
				parameters, values = append(parameters, b.name.Name+" "+in.text(b.typ)), append(values, b.value)
			}
			rest := in.printSource(callee.Type.Params.End(), callee.End())
			text := "func(" + strings.Join(parameters, ",") + ")" + rest + "(" + strings.Join(values, ",") + ")"
			if value := onlyValue(callee); value != nil && bound == nil {
				text = "(" + in.converted(value, callee.Type.Results.List[0].Type) + ")"
			}
			in.replace(call, text)
			in.noteMove(callee, f)
		})
	}
}

// onlyValue returns what a function returns, if it does nothing else and that is one value.
func onlyValue(f *ast.FuncDecl) ast.Expr {
	if len(f.Body.List) == 1 && f.Type.Results.NumFields() == 1 && f.Type.Results.List[0].Names == nil {
		if only, ok := f.Body.List[0].(*ast.ReturnStmt); ok {
			return only.Results[0]
		}
	}
	return nil
}

// newInliner begins a round, in which a function may grow or move, but not both.
func newInliner(p *program, file *ast.File) (in inliner, functions []*ast.FuncDecl) {
	in = inliner{
		program: p, variables: p.studyVariables(file), movable: map[types.Object]*ast.FuncDecl{},
		pieces: map[*ast.FuncDecl]int{}, grown: map[*ast.FuncDecl]bool{}, moved: map[*ast.FuncDecl]bool{},
	}
	for _, d := range file.Decls {
		if f, ok := d.(*ast.FuncDecl); ok {
			functions = append(functions, f)
			bottomUp(f, func(ast.Node) { in.pieces[f]++ })
			if o := p.Defs[f.Name].(*types.Func); in.uses[o] == 1 && p.canMove(f, o) {
				in.movable[o] = f
			}
		}
	}
	return in, functions
}

// callee returns the function that a call in f calls, if that may move into f.
func (in inliner) callee(f *ast.FuncDecl, call *ast.CallExpr) *ast.FuncDecl {
	if call == nil {
		return nil
	}
	name, _ := call.Fun.(*ast.Ident)
	if method, ok := call.Fun.(*ast.SelectorExpr); ok {
		name = method.Sel
	}
	callee := in.movable[in.Uses[name]]
	if callee == f || in.grown[callee] || in.pieces[f]+in.pieces[callee] > mostPieces {
		return nil
	}
	return callee
}

func (in inliner) noteMove(callee, caller *ast.FuncDecl) {
	in.replace(callee, "")
	in.grown[caller], in.moved[callee] = true, true
	in.pieces[caller] += in.pieces[callee]
}

func (p *program) canMove(f *ast.FuncDecl, o *types.Func) bool {
	s := o.Type().(*types.Signature)
	plain := !s.Variadic() && s.TypeParams() == nil && s.RecvTypeParams() == nil && count[*ast.DeferStmt](f)+count[*ast.LabeledStmt](f) == 0
	bottomUp(f, func(code ast.Node) {
		id, _ := code.(*ast.Ident)
		plain = plain && (id == nil || id.Name != "recover") // it works only in the function that was deferred
	})
	return plain && (s.Recv() == nil || !p.servesInterface(o))
}

// grow inlines the calls in a body that is part of f and has the given signature.
func (in inliner) grow(f *ast.FuncDecl, body *ast.BlockStmt, signature *types.Signature) {
	ast.Inspect(body, func(code ast.Node) bool {
		if literal, ok := code.(*ast.FuncLit); ok {
			in.grow(f, literal.Body, in.TypeOf(literal).(*types.Signature))
			return false
		}
		for _, s := range statementList(code) {
			call := firstCall(s)
			callee := in.callee(f, call)
			if callee != nil && count[*ast.FuncLit](call) == 0 && in.inline(s, call, callee, signature) {
				in.noteMove(callee, f)
			}
		}
		return true
	})
}

// firstCall returns the call that a statement makes once and before all else, if it has one.
func firstCall(s ast.Stmt) *ast.CallExpr {
	var e ast.Expr
	switch s := s.(type) {
	case *ast.ExprStmt:
		e = s.X
	case *ast.AssignStmt:
		if len(s.Rhs) == 1 && count[*ast.CallExpr](s) == count[*ast.CallExpr](s.Rhs[0]) {
			e = s.Rhs[0]
		}
	case *ast.ReturnStmt:
		if len(s.Results) == 1 {
			e = s.Results[0]
		}
	case *ast.RangeStmt:
		e = s.X
	case *ast.IfStmt:
		if s.Init == nil {
			e = s.Cond
		}
	}
	for {
		if not, ok := e.(*ast.UnaryExpr); ok && not.Op == token.NOT {
			e = not.X
		} else if both, ok := e.(*ast.BinaryExpr); ok && (both.Op == token.LAND || both.Op == token.LOR) {
			e = both.X
		} else {
			call, _ := e.(*ast.CallExpr)
			return call
		}
	}
}

// inline puts the callee's body before the statement and its results in place of the call, or reports that it cannot.
func (in inliner) inline(s ast.Stmt, call *ast.CallExpr, callee *ast.FuncDecl, caller *types.Signature) bool {
	results := in.Defs[callee.Name].Type().(*types.Signature).Results()
	body, returns := callee.Body.List, count[*ast.ReturnStmt](callee.Body)
	var last *ast.ReturnStmt
	if len(body) > 0 {
		last, _ = body[len(body)-1].(*ast.ReturnStmt)
	}
	named := results.Len() > 0 && results.At(0).Name() != ""
	_, alone := s.(*ast.ExprStmt)
	leaving, _ := s.(*ast.ReturnStmt)
	whole := alone && results.Len() == 0 && returns == 0 ||
		leaving != nil && leaving.Results[0] == call && !named && types.Identical(results, caller.Results())
	if !whole && (alone || returns != 1 || last == nil || len(last.Results) != results.Len()) {
		return false
	}
	bound, ok := in.bind(call, callee)
	if !ok {
		return false
	}
	before := define(bound)
	if whole {
		in.replace(s, before+in.statements(body))
		return true
	}

	var values []string
	for i, result := range listed(callee.Type.Results) {
		if in.uses[results.At(i)] > 0 {
			before += "var " + in.text(result.name) + " " + in.text(result.typ) + "\n"
		}
		values = append(values, in.converted(last.Results[i], result.typ))
	}
	value := strings.Join(values, ",")
	assignment, _ := s.(*ast.AssignStmt)
	bare := assignment != nil && assignment.Rhs[0] == call || leaving != nil && leaving.Results[0] == call
	if !bare && count[*ast.BinaryExpr](last)+count[*ast.CompositeLit](last) > 0 {
		value = "(" + value + ")"
	}
	in.replace(call, value)
	// The edit ends with the call, so that calls in the statement's blocks can be inlined too.
	in.edits[s.Pos()] = edit{call.End(), before + in.statements(body[:len(body)-1]) + in.printSource(s.Pos(), call.End())}
	return true
}

// A parameter is one name of a list of fields, or one field without a name.
type parameter struct {
	name *ast.Ident
	typ  ast.Expr
}

func listed(fields *ast.FieldList) (list []parameter) {
	for _, field := range fields.List {
		if field.Names == nil {
			list = append(list, parameter{nil, field.Type})
		}
		for _, name := range field.Names {
			list = append(list, parameter{name, field.Type})
		}
	}
	return list
}

// A binding is a parameter with its value.
type binding struct {
	parameter
	value string
}

func define(bound []binding) string {
	if bound == nil {
		return ""
	}
	var names, values []string
	for _, b := range bound {
		names, values = append(names, b.name.Name), append(values, b.value)
	}
	return strings.Join(names, ",") + ":=" + strings.Join(values, ",") + "\n"
}

// bind returns the callee's parameters that need a value. Where it makes no difference, it edits the body to use the
// caller's variable instead.
func (in inliner) bind(call *ast.CallExpr, callee *ast.FuncDecl) (bound []binding, ok bool) {
	parameters, arguments := listed(callee.Type.Params), call.Args
	if callee.Recv != nil {
		parameters = append(listed(callee.Recv), parameters...)
		arguments = append([]ast.Expr{call.Fun.(*ast.SelectorExpr).X}, arguments...)
	}
	if len(parameters) != len(arguments) {
		return nil, false
	}
	same := map[types.Object]string{}
	for i, argument := range arguments {
		formal, value := in.Defs[parameters[i].name], in.converted(argument, parameters[i].typ)
		if in.uses[formal] == 0 {
			return nil, false
		}
		id, _ := argument.(*ast.Ident)
		if i == 0 && callee.Recv != nil && !types.Identical(in.TypeOf(argument), formal.Type()) {
			if !types.Identical(types.NewPointer(in.TypeOf(argument)), formal.Type()) {
				return nil, false // the method is promoted
			}
			value = "&" + in.text(argument)
		} else if id != nil && value == id.Name && in.interchangeable(formal, in.Uses[id]) {
			same[formal] = value
			continue
		}
		bound = append(bound, binding{parameters[i], value})
	}
	bottomUp(callee.Body, func(code ast.Node) {
		if id, ok := code.(*ast.Ident); ok && same[in.Uses[id]] != "" {
			in.replace(id, same[in.Uses[id]])
		}
	})
	return bound, true
}

// converted returns an expression that has the given type wherever it stands.
func (p *program) converted(e, typ ast.Expr) string {
	t, wanted := p.Types[e], p.TypeOf(typ)
	untyped := t.IsNil() || t.Value != nil && wanted != types.Typ[types.Int] && wanted != types.Typ[types.Bool]
	bottomUp(e, func(code ast.Node) {
		if shift, ok := code.(*ast.BinaryExpr); ok && (shift.Op == token.SHL || shift.Op == token.SHR) {
			untyped = untyped || p.Types[shift.X].Value != nil
		}
	})
	if literal, ok := e.(*ast.BasicLit); t.Value != nil && wanted == types.Typ[types.Int] && (!ok || literal.Kind != token.INT) {
		untyped = true // such as 1e6
	}
	if !untyped && types.Identical(t.Type, wanted) {
		return p.text(e)
	}
	if _, simple := typ.(*ast.Ident); simple {
		return p.text(typ) + "(" + p.text(e) + ")"
	}
	return "(" + p.text(typ) + ")(" + p.text(e) + ")"
}
