package main

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"strings"
)

// doArithmetic works out what two numbers give, where that is exact and no longer.
func doArithmetic(p *program, file *ast.File) {
	bottomUp(file, func(code ast.Node) {
		sum, ok := code.(*ast.BinaryExpr)
		if !ok {
			return
		}
		x, _ := sum.X.(*ast.BasicLit)
		y, _ := sum.Y.(*ast.BasicLit)
		if x == nil || y == nil {
			return
		}
		// On its own it has the exact value, where the program may have rounded it to a type.
		if got, err := types.Eval(token.NewFileSet(), nil, token.NoPos, p.text(sum)); err == nil {
			if text := literal(got.Type, got.Value); text != "" && len(shortNumber(text)) < len(p.text(sum)) {
				p.replace(sum, text)
			}
		}
	})
}

// useExponents writes 20000 as 2e4 where the code around it gives it a type.
func useExponents(p *program, file *ast.File) {
	bottomUp(file, func(code ast.Node) {
		var operands []ast.Expr
		switch code := code.(type) {
		case *ast.BinaryExpr:
			if p.Types[code].Value == nil && code.Op != token.SHL && code.Op != token.SHR {
				operands = []ast.Expr{code.X, code.Y}
			}
		case *ast.CallExpr:
			if s, ok := p.TypeOf(code.Fun).(*types.Signature); ok && !s.Variadic() && p.Types[code].Value == nil {
				operands = code.Args
			}
		}
		for _, operand := range operands {
			if number, ok := operand.(*ast.BasicLit); ok && number.Kind == token.INT && strings.HasSuffix(number.Value, "000") {
				all := constant.ToInt(p.Types[number].Value).ExactString()
				digits := strings.TrimRight(all, "0")
				p.replace(number, fmt.Sprint(digits, "e", len(all)-len(digits)))
			}
		}
	})
}
