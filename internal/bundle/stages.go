package main

import (
	"fmt"
	"go/ast"
	"slices"
	"strings"
)

// spareFirst is the order in which stages are left out of a file that is too large: the least points for the byte first.
// Each entry is what -off would take. A stage that no entry names goes before them all, unless it is essential.
var spareFirst = []string{
	"exact", "leaves/relay", "sweeps/early-roaming,sweeps/roaming", "router/chasms", "router/rotations", "sweeps/absorbing", "layout/bare", "layout/chasms", "bound/knots", "narrow",
	"sweeps/passes,sweeps/meanders", "sweeps/hubs", "paths/towns", "jumps", "surplus",
	"pins", "beam/scout", "slender", "race/way-back", "leaves", "router/care", "joint/sample", "joint/dear", "joint/windows", "layout/sections", "bound", "beam/haste,beam/rest",
	"joint/shifts", "sweeps/ears,sweeps/late-ears,sweeps/backbones,sweeps/late-backbones,sweeps/redrawing", "beam,router/quick",
	"sweeps/strands,sweeps/samples,race", "paths", "router/trails", "sweeps/shuttle", "router/towns", "joint/ranks", "layout/pools",
	"router/trades", "layout/first", "router/covers", "router/growth", "router/align", "joint/pool,router/samples", "joint",
}

// essential stages are in every submission. Without them it would hardly beat the depth-first answer.
const essential = "router/start,router/persist,layout/levels,layout/tree"

// A bundle is a project as one file.
type bundle struct {
	source  string
	form    string
	leftOut []string // entries of spareFirst
	account func() string
}

// names reports whether an entry of spareFirst takes in a stage.
func names(entry, stage string) bool {
	engine, _, _ := strings.Cut(stage, "/")
	return slices.ContainsFunc(strings.Split(entry, ","), func(name string) bool { return name == stage || name == engine })
}

// fit returns the best file with fewer bytes than a limit. It gives up the comments first, then the spacing, the names and stages.
func (from project) fit(limit int) (got bundle, err error) {
	forms, err := from.readableForms()
	if err != nil {
		return got, err
	}
	for _, got := range forms {
		if got.account = func() string { return "" }; size(got.source) < limit {
			return got, nil
		}
	}
	order, err := from.spareOrder()
	f := &fitter{project: from, limit: limit, order: order, shrink: bestShrink, plainSizes: map[string]int{}, err: err}
	// Leave out in order until the file fits. Then a large entry may have made room for smaller ones before it.
	count := 0
	for ; !f.fits(order[:count]) && f.err == nil; count++ {
		if count == len(order) {
			return got, fmt.Errorf("with only the essential stages it has about %.0f bytes, which is over the limit of %d", f.estimate(order), limit-1)
		}
	}
	for i := count - 2; i >= 0; i-- {
		if f.bytesOf(i) > float64(limit-size(f.best.source))+(estimateMargin-1)*float64(limit) {
			continue
		}
		with := slices.Delete(slices.Clone(f.best.leftOut), i, i+1)
		if f.estimate(with) > f.estimate(f.best.leftOut) { // or else its engine is left out
			f.fits(with)
		}
	}
	f.best.account = f.account
	return f.best, f.err
}

// bytesOf estimates what an entry of the order takes, once those before it are gone.
func (f *fitter) bytesOf(i int) float64 { return f.estimate(f.order[:i]) - f.estimate(f.order[:i+1]) }

// account lists the stages with their bytes.
func (f *fitter) account() (text string) {
	for i, entry := range f.order {
		verdict := "kept"
		if slices.Contains(f.best.leftOut, entry) {
			verdict = "left out"
		}
		text += fmt.Sprintf("  %-8s  %-26s about %5.0f bytes\n", verdict, entry, f.bytesOf(i))
	}
	return text
}

// A fitter tries a project with some stages left out. The passes are slow, so it first makes an estimate without them.
type fitter struct {
	project
	limit      int
	order      []string
	plainSizes map[string]int // without the passes, by what is left out
	shrink     float64        // what the passes have last left of a file
	best       bundle         // the last that did fit
	err        error          // the first
}

const (
	bestShrink     = 0.88  // what the passes leave of a file, at the least
	estimateMargin = 1.002 // how far an estimate may be too high
)

func (f *fitter) short(leftOut []string, with []pass) (source string) {
	if f.err == nil {
		source, f.err = f.shortened(leftOut, with)
	}
	return source
}

func (f *fitter) estimate(leftOut []string) float64 {
	key := strings.Join(leftOut, " ")
	if f.plainSizes[key] == 0 {
		f.plainSizes[key] = size(f.short(leftOut, nil))
	}
	return f.shrink * float64(f.plainSizes[key])
}

func (f *fitter) fits(leftOut []string) bool {
	if f.estimate(leftOut) > estimateMargin*float64(f.limit) {
		return false
	}
	source := f.short(leftOut, passes)
	f.shrink *= float64(size(source)) / f.estimate(leftOut)
	if size(source) < f.limit {
		f.best = bundle{source: source, form: "shortened", leftOut: leftOut}
	}
	return size(source) < f.limit
}

// spareOrder returns the entries of spareFirst that name a stage, after the stages that it does not know.
func (from project) spareOrder() (order []string, err error) {
	p, err := from.load()
	if err != nil {
		return nil, err
	}
	var all []string
	p.eachStage(func(name string, _ ast.Expr) {
		all = append(all, name)
		if !names(strings.Join(spareFirst, ",")+","+essential, name) {
			order = append(order, name)
		}
	})
	return append(order, slices.DeleteFunc(slices.Clone(spareFirst), func(entry string) bool {
		return !slices.ContainsFunc(all, func(name string) bool { return names(entry, name) })
	})...), nil
}
