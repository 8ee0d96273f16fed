package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

const root = "../.."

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

// built bundles the program at root, builds the file alone in a new folder, and returns that and the binary.
func built(t *testing.T, s submission, root string) (folder, binary string) {
	t.Helper()
	folder = t.TempDir()
	if _, err := s.write(root, filepath.Join(folder, "taxi.go")); err != nil {
		t.Fatal(err)
	}
	binary = filepath.Join(folder, "bundled.exe")
	output(t, folder, "", "go", "build", "-o", binary, "taxi.go")
	return folder, binary
}

func TestSubmissions(t *testing.T) {
	taxi := filepath.Join(t.TempDir(), "taxi.exe")
	output(t, root, "", "go", "build", "-buildvcs=false", "-o", taxi, ".")

	t.Run("the full one answers like the program", func(t *testing.T) {
		t.Parallel()
		folder, bundled := built(t, full(), root)
		for _, cities := range []string{"15", "80", "600"} {
			output(t, folder, "", taxi, "gen", "-kind", "sparse", "-n", cities, "-o", "taxi.in")
			args := []string{"-q", "-seed", "3", "-steps", "1e6", "-o", "-"}
			if got, want := output(t, folder, "", bundled, args...), output(t, folder, "", taxi, args...); got != want || got == "" {
				t.Errorf("the bundle answers\n%s\nand the program\n%s", got, want)
			}
		}
	})

	t.Run("the small one solves in silence", func(t *testing.T) {
		t.Parallel()
		folder, bundled := built(t, small(), root)
		output(t, folder, "", taxi, "gen", "-kind", "planted", "-n", "500", "-values", "consecutive", "-o", "taxi.in")
		input, _ := os.ReadFile(filepath.Join(folder, "taxi.in"))
		for _, stdin := range []string{"", string(input) + "a surplus, of which the full one warns"} {
			stdout := output(t, folder, stdin, bundled)
			answer, _ := os.ReadFile(filepath.Join(folder, "taxi.out"))
			if verdict := output(t, folder, "", taxi, "check", "taxi.in", "taxi.out"); verdict != "days 1 cost 499 score 499\n" {
				t.Errorf("the checker says %q", verdict)
			}
			if (stdout == string(answer)) != (stdin != "") {
				t.Errorf("standard output has %d bytes for %d on standard input", len(stdout), len(stdin))
			}
		}
	})
}

// project writes a module from pairs of path and source.
func project(t *testing.T, sources ...string) string {
	folder := t.TempDir()
	for i := 0; i < len(sources); i += 2 {
		path := filepath.Join(folder, sources[i])
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(sources[i+1]), 0o666)); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

func TestFlatteningKeepsTheMeaning(t *testing.T) {
	folder, binary := built(t, full(), project(t, "main.go", `package main
import ("fmt"; "taxi/inner")
type count struct{ size int }
type both struct { inner.Box; count }
const half, whole, third, on = 0.5, 2.0, 1.0 / 3, false
func unused() { panic("never reached") }
func main() {
	b, x := both{Box: inner.New(), count: count{5}}, 3
	if on && x > 0 {
		unused()
	} else if !on {
		x := x - -x
		fmt.Println(b.size, b.Size(), b.Box, x, half*whole, 1/whole, 3*third, inner.Second)
	} else {
		unused()
	}
}`, "inner/inner.go", `package inner
type Box struct{ size int }
type kind int
const ( First kind = iota; Second )
func New() Box { return Box{size: 7} }
func (b Box) Size() int { return b.size }
func (b Box) String() string { return "box" }
func (b Box) Spare() { panic("never reached") }`))
	source, _ := os.ReadFile(filepath.Join(folder, "taxi.go"))
	if got, want := output(t, folder, "", binary), "5 7 box 6 1 0.5 1 1\n"; got != want || strings.Contains(string(source), "never reached") {
		t.Errorf("printed %q, want %q, from\n%s", got, want, source)
	}
}

// TestShorteningKeepsTheMeaning gives each pass code that it may change, beside code that looks alike but must stay.
func TestShorteningKeepsTheMeaning(t *testing.T) {
	source := `package main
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
}`
	plain := project(t, "main.go", source, "go.mod", "module taxi\ngo 1.22")
	folder, binary := built(t, full(), plain)
	if got, want := output(t, folder, "", binary), output(t, plain, "", "go", "run", "main.go"); got != want {
		t.Errorf("the bundle prints\n%s\nand the program\n%s", got, want)
	}
}

func TestRefusals(t *testing.T) {
	for want, code := range map[string]string{
		"a judge will not have": `import _ "example.com/other"; func main() {}`,
		"over the limit":        `func main() { println("` + strings.Repeat("x", small().limit) + `") }`,
	} {
		folder := project(t, "main.go", "package main\n"+code)
		if _, err := small().write(folder, filepath.Join(folder, "dist", "taxi.go")); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want %q", err, want)
		}
	}
}
