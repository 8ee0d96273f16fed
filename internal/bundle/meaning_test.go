package main

import (
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// output runs a program that must succeed and write nothing to standard error.
func output(t *testing.T, folder, stdin, program string, args ...string) string {
	t.Helper()
	var stderr strings.Builder
	cmd := exec.Command(program, args...)
	cmd.Dir, cmd.Stdin, cmd.Stderr = folder, strings.NewReader(stdin), &stderr
	stdout, err := cmd.Output()
	if err != nil || stderr.Len() > 0 {
		t.Fatalf("%s %v: %v\n%s", program, args, err, &stderr)
	}
	return string(stdout)
}

// built saves a file with CRLF, as a browser's form would send it, builds it alone, and returns the binary.
func built(t *testing.T, source string) string {
	t.Helper()
	folder := written(t, "taxi.go", strings.ReplaceAll(source, "\n", "\r\n"))
	output(t, folder, "", "go", "build", "-o", "bundled.exe", "taxi.go")
	return filepath.Join(folder, "bundled.exe")
}

// written makes a folder from pairs of path and content.
func written(t *testing.T, sources ...string) string {
	folder := t.TempDir()
	for i := 0; i < len(sources); i += 2 {
		path := filepath.Join(folder, sources[i])
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(sources[i+1]), 0o666)); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

// keepsMeaning requires that a module prints the same in each form of a bundle, and loses what is never reached.
func keepsMeaning(t *testing.T, sources ...string) {
	t.Parallel()
	root := written(t, append(sources, "go.mod", "module taxi\ngo 1.22")...)
	from, want := newProject(root, nil), output(t, root, "", "go", "run", ".")
	readable, err1 := from.readable(true)
	short, err2 := from.shortened(nil, passes)
	if err := errors.Join(err1, err2); err != nil {
		t.Fatal(err)
	}
	for _, source := range []string{readable, short} {
		if got := output(t, root, "", built(t, source)); got != want || strings.Contains(source, "never reached") {
			t.Errorf("the program prints\n%s\nand the bundle\n%s\nfrom\n%s", want, got, source)
		}
	}
}

func TestPackagesJoin(t *testing.T) {
	keepsMeaning(t, "main.go", `package main
import ("fmt"; "taxi/inner"; "taxi/edition")
type count struct{ size int }
type deep struct{ count }
type both struct { inner.Box; deep }
const half, whole, third = 0.5, 2.0, 1.0 / 3
func New() string { return "mine" }
func unused() { panic("never reached") }
func main() {
	b, x, Second := both{Box: inner.New(), deep: deep{count{5}}}, 3, "local"
	if edition.On && x > 0 {
		fmt.Println("on")
	} else if !edition.On {
		x := x - -x
		fmt.Println(b.size, b.Size(), b.Box, x, half*whole, 1/whole, 3*third, inner.Second, Second, New(), min(2, x), inner.Least())
	} else {
		fmt.Println("neither")
	}
}`, "edition/edition.go", "package edition; const On = false", "inner/inner.go", `package inner
type Box struct{ size int }
type kind int
const ( First kind = iota; Second )
func min(a, b int) int { return -1 }
func Least() int { return min(1, 2) }
func New() Box { return Box{size: 7} }
func (b Box) Size() int { return b.size }
func (b Box) String() string { return "box" }
func (b Box) Spare() { panic("never reached") }`)
}

func TestVariablesAreSetUpInOrder(t *testing.T) {
	keepsMeaning(t, "main.go", `package main
import ("fmt"; "taxi/tables"; _ "taxi/plugin")
var copied = tables.Squares[3]
var unread = note("a variable that nothing reads")
var _ = note("a blank one")
var cubes [4]int
func note(text string) bool { fmt.Println(text); return true }
func init() { cubes[2] = 2 * tables.Squares[2] }
func init() { cubes[3] = cubes[2] + copied }
func main() { fmt.Println(copied, cubes, tables.Squares) }`, "tables/tables.go", `package tables
func init() { for i := range Squares { Squares[i] = i * i } }
var Squares = make([]int, size)
var size = 5`, "plugin/plugin.go", `package plugin
import "taxi/tables"
func init() { tables.Squares[4] = -1 }`)
}

func TestOrdinaryGoKeepsItsMeaning(t *testing.T) {
	keepsMeaning(t, "main.go", `package main
import ("container/heap"; "errors"; "fmt"; "math/rand"; "sort"; "sync"; "taxi/shapes")
type square struct{ side int }
func (s square) Area() int { return s.side * s.side }
func (s square) name() string { return "square" }
type named interface{ shapes.Shape; name() string }
type list []int
func (l list) Len() int { return len(l) }
func (l list) Swap(i, j int) { l[i], l[j] = l[j], l[i] }
type falling struct{ list }
func (f falling) Less(i, j int) bool { return f.list[i] > f.list[j] }
func (f *falling) Push(x any) { f.list = append(f.list, x.(int)) }
func (f *falling) Pop() any { last := f.list[len(f.list)-1]; f.list = f.list[:len(f.list)-1]; return last }
type wrapped struct{ error }
func (w wrapped) Unwrap() error { return w.error }
type stack[T fmt.Stringer] struct{ sync.Mutex; items []T }
func (s *stack[T]) add(x T) { s.Lock(); defer s.Unlock(); s.items = append(s.items, x) }
type colour int
const ( red colour = iota - 1; green; blue = colour(7) )
const ( _ = 1 << (10 * iota); kilo; mega; word = "w"; again )
const debug = false
func (c colour) String() string { return fmt.Sprint("colour ", int(c)) }
type alias = square
type boxed struct{ alias; int }
func describe(x any) string {
	switch v := x.(type) {
	case named: return v.name()
	case int, bool: return fmt.Sprint(v)
	case interface{ Area() int }: return fmt.Sprint(v.Area())
	}
	return "unknown"
}
func find(rows [][]int) (found int) {
rows:
	for _, row := range rows {
	cells:
		for _, x := range row {
			switch { case x < 0: continue rows; case x == 0: break cells; case x > 9: goto done }
			found += x
		}
	}
done:
	return found
}
func rescue() { fmt.Println(recover()) }
func fail() { defer rescue(); panic("rescued") }
func main() {
	f := &falling{list{1, 3, 2}}
	sort.Sort(f)
	heap.Push(f, 5)
	inner, onlyForDebugging := errors.New("inner"), 1
	if debug { fmt.Println(onlyForDebugging) }
	var s stack[colour]
	s.add(red)
	s.add(green)
	area, results := square.Area, make(chan int)
	go func() { results <- -area(square{2}) }()
	fail()
	fmt.Println(heap.Pop(f), f.list, errors.Is(wrapped{inner}, inner), s.items, blue, kilo, mega, again, <-results)
	fmt.Println(shapes.Total(square{3}, shapes.Dot{}), describe(square{}), describe(4), describe(shapes.Dot{}), describe(boxed{}))
	fmt.Println(find([][]int{{1, -1, 5}, {2, 0, 5}, {3, 10, 5}}), boxed{square{2}, 3}.alias.side, rand.New(rand.NewSource(1)).Intn(9), shapes.Noise())
}`, "shapes/shapes.go", `package shapes
import "crypto/rand"
type Shape interface{ Area() int }
type Dot struct{}
func (Dot) Area() int { return 1 }
func Noise() bool { return rand.Reader != nil }
func Total(all ...Shape) (sum int) { for _, s := range all { sum += s.Area() }; return sum }`)
}

// TestPassesKeepTheMeaning gives each pass code that it may change, beside code that looks alike but must stay.
func TestPassesKeepTheMeaning(t *testing.T) {
	keepsMeaning(t, "main.go", `package main
import ("fmt"; "math"; "slices")
type pile struct{ items []int }
var calls int
func next() int { calls++; return calls }
func (p *pile) add(v int) { p.items = append(p.items, v) }
func (p pile) spoil() int { p.items = nil; return len(p.items) }
func twice(n int) int { n *= 2; return n }
func pair(n int) (low, high int) { return n - 1, n + 1 }
func counted() (n int) { n++; return }
func named(n int) (a, b int) {
	a, b = 1, 2
	if n == 0 { return b, a }
	if a := 3; n == 1 { return a, b }
	return a, b
}
func guarded(list []float64) (sum float64) {
	for _, x := range list {
		if x < 0 { continue }
		sum++
	}
	return sum
}
type tick struct{ n int }
func (t *tick) step() int { t.n++; return t.n }
type gear struct{ *tick; teeth int }
type clock struct { *tick; wheel gear; spare *tick }
func turn(c *clock, by int) int { c.wheel.teeth += by; return c.wheel.teeth + c.wheel.step() + c.step() + c.spare.step() + c.spare.n }
func sign(n int) (word string) {
	for range 2 {
		switch { case n < 0: word += "-"; case n == 0: break; default: word += "+" }
		switch { default: word += "d"; case n > 0: word += "p" }
		switch m := -n; { case m > 0: word += "m"; default: word += "o" }
	}
	return word
}
func copies(n int) (sum int) {
	kept := n
	for range 2 {
		var step int
		twin := kept
		var more int
		twin++
		step, more = step+twin, more+1
		sum += step + more
	}
	last := []int{n, n}
	last[len(last)-1]++
	other := last
	return sum + other[len(other)-1]
}
func tuples(g gear) (a, b int, copied gear) {
	list, alias := []int{1, 2, 3}, &b
	a, b = a+1, b-2
	a, b = b, a
	a, list[a+2] = a+1, 7
	b, a = b*3, *alias
	g.teeth, copied = g.teeth+1, g
	g.n, a = g.n+5, a+g.step()
	list[0], b = 9, b+list[b-3]
	g.tick, b = nil, b+g.n
	return a, b, gear{nil, copied.teeth + g.teeth}
}
func main() {
	fmt.Println(tuples(gear{&tick{4}, 2}))
	c := clock{&tick{10}, gear{&tick{100}, 0}, &tick{1000}}
	fmt.Println(turn(&c, 1), turn(&c, 2), c.wheel.teeth, c.n, c.wheel.n, sign(-1), sign(0), sign(1), copies(1), copies(2))
	var p pile
	n := next()
	p.add(n)
	doubled := twice(n)
	fmt.Println(n, doubled, p.spoil(), p.items, counted(), guarded([]float64{-1, math.NaN(), 2}))
	before := calls
	fmt.Println(next(), before)
	sum := n + doubled
	fmt.Println(sum * 2)
	difference := doubled - n
	fmt.Println(10 - difference)
	wide := 1 << (30 + doubled)
	fmt.Println(float64(wide))
	limit := len(p.items)
	for i := 0; i < limit; i++ { p.items = append(p.items, i) }
	if n > 0 || doubled < 0 { if n > 5 { fmt.Println("wrong") } }
	fmt.Println(pair(n))
	for i := range 3 { fmt.Println(named(i)) }
	fmt.Println(slices.Max(p.items), len(p.items)-1, min(n, doubled))
}`)
}

func TestRefusalsNameTheCauseAndLeaveNoFile(t *testing.T) {
	for want, code := range map[string]string{
		"a judge will not have example.com/other": `import "example.com/other"; func main() { other.Do() }`,
		`main.go:3:8: the import "encoding/json"`: `import "encoding/json"; func main() { json.Valid(nil) }`,
		`the import . "math"`:                     `import . "math"; func main() { println(Pi) }`,
		"the verb %+v":                            `import "fmt"; func main() { fmt.Printf("%+v", 1) }`,
		"the function fast, which has no body":    `func fast(); func main() { fast() }`,
		"undefined: typo":                         `func main() { typo() }`,
		"over the limit":                          `func main() { println("` + strings.Repeat("x", small.limit) + `") }`,
	} {
		root := written(t, "main.go", "package main\n"+code, "dist/taxi.go", "stale")
		path := filepath.Join(root, "dist", "taxi.go")
		if err := small.write(newProject(root, nil), path, io.Discard); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want %q", err, want)
		}
		if _, err := os.Stat(path); err == nil {
			t.Errorf("%s: the old file is still there", want)
		}
	}
}

// TestStagesAreLeftOutInOrder gives each stage 1,000 bytes, but the beam's 3,000.
func TestStagesAreLeftOutInOrder(t *testing.T) {
	t.Parallel()
	source := "package main\nvar stages = []struct{ name string; do func() }{\n"
	for name, bytes := range map[string]int{"exact/proof": 1000, "beam/trial": 3000, "paths/first": 1000, "router/start": 1000} {
		source += `{"` + name + `", func() { println("` + strings.Repeat("x", bytes) + `") }},` + "\n"
	}
	from := newProject(written(t, "main.go", source+`{"new/stage", func() { println("`+strings.Repeat("x", 1000)+`") }},
}
func main() { for _, s := range stages { s.do() } }`), nil)
	for limit, want := range map[int]string{
		8000: "", 7000: "new/stage", 6000: "new/stage exact", 5000: "beam,router/quick", 4000: "new/stage beam,router/quick",
		2000: "new/stage exact beam,router/quick paths",
	} {
		got, err := from.fit(limit)
		if err != nil || strings.Join(got.leftOut, " ") != want || size(got.source) >= limit {
			t.Errorf("under %d: %d bytes without %q and the error %v, want %q left out", limit, size(got.source), got.leftOut, err, want)
		}
	}
}

// TestAPartTakesItsHookWithIt leaves out a row that only fills in a hook. The code that calls the hook must go too.
func TestAPartTakesItsHookWithIt(t *testing.T) {
	t.Parallel()
	from := newProject(written(t, "main.go", `package main
import "fmt"
type parts struct {
	spare func() string
	kept  func() string
}
var stages = []struct{ name string; do func(*parts) }{
	{"exact/spare", func(p *parts) { p.spare = func() string { return "never reached" } }},
	{"joint/kept", func(p *parts) { p.kept = func() string { return "kept" } }},
}
func main() {
	var p parts
	for _, s := range stages { s.do(&p) }
	if p.spare != nil { fmt.Println("never reached", p.spare()) } else { fmt.Println("without") }
	if p.kept != nil { fmt.Println(p.kept()) }
}`), nil)
	source, err := from.shortened([]string{"exact"}, passes)
	if err != nil {
		t.Fatal(err)
	}
	if got := output(t, ".", "", built(t, source)); got != "without\nkept\n" || strings.Contains(source, "never reached") {
		t.Errorf("it prints %q, from\n%s", got, source)
	}
}
