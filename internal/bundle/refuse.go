package main

import (
	"fmt"
	"go/ast"
	"regexp"
	"strings"
)

var (
	// These read the names in a program, which the bundler changes, or need files beside it.
	refusedImports = regexp.MustCompile(`^"(C|embed|reflect|encoding/(json|xml|gob)|(text|html)/template)"$`)
	namingVerbs    = regexp.MustCompile(`%([+#]v|T)`)
)

// refuse names the first thing in a file that would mean something else in a bundle.
func (p *program) refuse(file *ast.File) (err error) {
	bottomUp(file, func(code ast.Node) {
		what := ""
		switch code := code.(type) {
		case *ast.ImportSpec:
			if refusedImports.MatchString(code.Path.Value) {
				what = "the import " + code.Path.Value
			} else if code.Name != nil && strings.Contains("._", code.Name.Name) && !strings.HasPrefix(code.Path.Value, `"`+module+"/") {
				what = "the import " + code.Name.Name + " " + code.Path.Value
			}
		case *ast.BasicLit:
			if verb := namingVerbs.FindString(code.Value); verb != "" {
				what = "the verb " + verb
			}
		case *ast.FuncDecl:
			if code.Recv == nil && code.Name.Name == "init" {
				what = "a function init that does not begin its line"
			} else if code.Body == nil {
				what = "the function " + code.Name.Name + ", which has no body,"
			}
		}
		if what != "" && err == nil {
			err = fmt.Errorf("%v: %s cannot go into a one-file submission", p.positions.Position(code.Pos()), what)
		}
	})
	return err
}
