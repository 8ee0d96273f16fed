package main

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/parser"
	"go/types"
	"reflect"
	"regexp"
	"strings"
)

// helpers stand for common phrases, and get one-letter names. The compiler inlines them again.
const helpers = `
type int32s = []int32
type float64s = []float64
type bytes8 = []byte
type pair32 = [2]int32
type reader = io.Reader
type duration = time.Duration
var power = math.Pow
var newError = errors.New
var infinity = math.Inf(1)
const millisecond = time.Millisecond
var golden uint64 = 0x9e3779b97f4a7c15
var errorf = fmt.Errorf
var sprintf = fmt.Sprintf
func length[T any](s []T) int { return len(s) }
func length32[T any](s []T) int32 { return int32(len(s)) }
func lengthFloat[T any](s []T) float64 { return float64(len(s)) }
func lastIndex[T any](s []T) int { return len(s) - 1 }
func lastOf[T any](s []T) T { return s[len(s)-1] }
func room32(n int) []int32 { return make([]int32, 0, n) }
func plus[S ~[]T, T any](s S, v T) S { return append(s, v) }
func plusAll[S ~[]T, T any](s S, t []T) S { return append(s, t...) }
func push[S ~[]T, T any](s *S, v T) { *s = append(*s, v) }
func fresh[T any](n int) []T { return make([]T, n) }
func fresh32(n int) []int32 { return make([]int32, n) }
func least[T ~int | ~int32 | ~float64](a, b T) T { return min(a, b) }
func most[T ~int | ~int32 | ~float64](a, b T) T { return max(a, b) }
func compare[T cmp.Ordered](a, b T) int { return cmp.Compare(a, b) }
func clone[S ~[]T, T any](s S) S { return slices.Clone(s) }
func reverse[T any](s []T) { slices.Reverse(s) }
func without[S ~[]T, T any](s S, f func(T) bool) S { return slices.DeleteFunc(s, f) }
func some[T any](s []T, f func(T) bool) bool { return slices.ContainsFunc(s, f) }
func first[T any](s []T, f func(T) bool) int { return slices.IndexFunc(s, f) }
func empty[S ~[]T, T any](s *S) { *s = (*s)[:0] }
`

var helperImports = []string{"cmp", "errors", "fmt", "io", "math", "slices", "time"}

// phrases are tried in order. A single letter stands for any code of the kind that program.fits says.
var phrases = [][2]string{
	{"f = append(f, e)", "push(&f, e)"},
	{"append(s, e)", "plus(s, e)"},
	{"append(s, t...)", "plusAll(s, t)"},
	{"int32(len(s))", "length32(s)"},
	{"float64(len(s))", "lengthFloat(s)"},
	{"s[len(s)-1]", "lastOf(s)"},
	{"make([]int32, 0, n)", "room32(n)"},
	{"len(s) - 1", "lastIndex(s)"},
	{"len(s)", "length(s)"},
	{"make([]int32, n)", "fresh32(n)"},
	{"make([]v, n)", "fresh[v](n)"},
	{"min(x, y)", "least(x, y)"},
	{"max(x, y)", "most(x, y)"},
	{"cmp.Compare(u, v)", "compare(u, v)"},
	{"slices.Clone(s)", "clone(s)"},
	{"slices.Reverse(s)", "reverse(s)"},
	{"slices.DeleteFunc(s, v)", "without(s, v)"},
	{"slices.ContainsFunc(s, v)", "some(s, v)"},
	{"slices.IndexFunc(s, v)", "first(s, v)"},
	{"f = f[:0]", "empty(&f)"},
	{"math.Inf(1)", "infinity"},
	{"time.Millisecond", "millisecond"},
	{"fmt.Errorf", "errorf"},
	{"fmt.Sprintf", "sprintf"},
	{"0x9e3779b97f4a7c15", "golden"},
	{"math.Pow", "power"},
	{"errors.New", "newError"},
	{"io.Reader", "reader"},
	{"time.Duration", "duration"},
	{"[]byte", "bytes8"},
	{"[2]int32", "pair32"},
	{"[]int32", "int32s"},
	{"[]float64", "float64s"},
}

var letters = regexp.MustCompile(`\b[a-z]\b`)

// A function of up to so many pieces may be one that the compiler inlines, and a call would tip it over the limit.
// A tiny one has room to spare, unless it calls another.
const inlinablePieces, tinyPieces = 60, 54

func (p *program) barelyInlinable(d ast.Decl) bool {
	f, ok := d.(*ast.FuncDecl)
	if !ok {
		return false
	}
	calls := false
	bottomUp(f.Body, func(code ast.Node) {
		id, _ := code.(*ast.Ident)
		callee, ok := p.Uses[id].(*types.Func)
		calls = calls || ok && p.owns(callee)
	})
	return count[ast.Node](f) <= inlinablePieces && (calls || count[ast.Node](f) > tinyPieces)
}

// useHelpers puts helpers in place of phrases.
func useHelpers(p *program, file *ast.File) {
	var patterns []ast.Node
	for _, phrase := range phrases {
		wrapped, _ := parser.ParseExpr("func(){" + phrase[0] + "}")
		var pattern ast.Node = wrapped.(*ast.FuncLit).Body.List[0]
		if s, ok := pattern.(*ast.ExprStmt); ok {
			pattern = s.X
		}
		patterns = append(patterns, pattern)
	}
	places := places(file)
	for _, d := range file.Decls[:len(file.Decls)-strings.Count(helpers, "\n")+1] { // all but the helpers, of a line each
		small := p.barelyInlinable(d)
		var visit func(code ast.Node) bool
		visit = func(code ast.Node) bool {
			if literal, ok := code.(*ast.CompositeLit); ok { // in "range name{", the name would not be read as its type
				for _, element := range literal.Elts {
					ast.Inspect(element, visit)
				}
				return false
			}
			for i, pattern := range patterns {
				found := map[string]ast.Expr{}
				addsCall := strings.Contains(phrases[i][1], "(") && !strings.HasPrefix(phrases[i][0], "make") // no hot loop allocates
				if !(small && addsCall) && !places[code] && p.matches(pattern, code, found) {
					p.replace(code, p.fill(phrases[i][1], found))
					return false
				}
			}
			return true
		}
		ast.Inspect(d, visit)
	}
}

// places returns the elements of slices that may be needed as more than values, so that no call can stand for them.
func places(file *ast.File) map[ast.Node]bool {
	found := map[ast.Node]bool{}
	bottomUp(file, func(code ast.Node) {
		candidates := parts(code)
		switch code := code.(type) {
		case *ast.AssignStmt:
			candidates = candidates[:len(code.Lhs)]
		case *ast.IndexExpr:
			candidates = candidates[:1]
		case *ast.IncDecStmt, *ast.UnaryExpr, *ast.SelectorExpr, *ast.SliceExpr, *ast.RangeStmt, *ast.ParenExpr:
		default:
			return
		}
		for _, part := range candidates {
			_, found[part] = part.(*ast.IndexExpr)
		}
	})
	return found
}

// matches reports whether code has the form of a pattern, and notes what its letters stand for.
func (p *program) matches(pattern, code ast.Node, found map[string]ast.Expr) bool {
	if letter, ok := pattern.(*ast.Ident); ok && len(letter.Name) == 1 {
		e, ok := code.(ast.Expr)
		if earlier := found[letter.Name]; ok && earlier != nil {
			return p.text(earlier) == p.text(e) && count[*ast.CallExpr](e) == 0
		}
		found[letter.Name] = e
		return ok && p.fits(letter.Name, e, found)
	}
	if reflect.TypeOf(pattern) != reflect.TypeOf(code) || label(pattern) != label(code) {
		return false
	}
	wanted, got := parts(pattern), parts(code)
	same := len(wanted) == len(got)
	for i := 0; same && i < len(wanted); i++ {
		same = p.matches(wanted[i], got[i], found)
	}
	return same
}

// label tells apart pieces of one kind that differ in more than their parts.
func label(code ast.Node) string {
	switch code := code.(type) {
	case *ast.Ident:
		return code.Name
	case *ast.BasicLit:
		return code.Value
	case *ast.BinaryExpr:
		return code.Op.String()
	case *ast.AssignStmt:
		return code.Tok.String()
	case *ast.SliceExpr:
		return fmt.Sprint("slice ", code.Low == nil)
	case *ast.CallExpr:
		return fmt.Sprint("call ", code.Ellipsis.IsValid())
	}
	return ""
}

// fits reports whether a letter of a phrase may stand for an expression, given what the letters before it stand for.
func (p *program) fits(letter string, e ast.Expr, found map[string]ast.Expr) bool {
	t := p.Types[e]
	if t.Type == nil {
		return false
	}
	_, slice := t.Type.Underlying().(*types.Slice)
	_, variable := e.(*ast.Ident)
	number := t.Type == types.Typ[types.Int] || t.Type == types.Typ[types.Int32] || t.Type == types.Typ[types.Float64]
	switch letter {
	case "s", "t":
		return slice
	case "f": // not a variable, which would lose its register if its address were taken
		return slice && t.Addressable() && !variable
	case "e": // an element of that slice, and of its very type: a generic function would not convert it to an interface
		list := p.Types[cmp.Or(found["s"], found["f"])].Type.Underlying().(*types.Slice)
		return types.Identical(t.Type, list.Elem())
	case "n":
		return t.Type == types.Typ[types.Int]
	case "x":
		return number
	case "y":
		return number && t.Value == nil
	}
	return true
}

// fill puts code in place of the single letters of a phrase.
func (p *program) fill(phrase string, found map[string]ast.Expr) string {
	return letters.ReplaceAllStringFunc(phrase, func(letter string) string { return p.text(found[letter]) })
}
