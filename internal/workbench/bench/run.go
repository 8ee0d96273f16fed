package bench

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"sync"

	"taxi/internal/files"
	"taxi/internal/workbench/survey"
)

// A benchmark is a run that is ready to start.
type benchmark struct {
	judge
	solver, baseline []string // commands; baseline may be nil
	cases            []caseFile
	best             *table
	keep             string // a folder for the answers, or ""
	jobs             int
	seeds            int // 0 for one run that passes no seed
	update           bool
}

// runs returns how many times the solver is to run.
func (b *benchmark) runs() int { return len(b.cases) * max(1, b.seeds) }

// unit returns what to call those runs in a message.
func (b *benchmark) unit() string {
	if b.seeds > 1 {
		return "runs"
	}
	return "cases"
}

// run goes through the cases, each with all its seeds, and returns their results in order.
// If it is interrupted or fails, it stops every solver and returns the results so far with the error.
func (b *benchmark) run(interrupt context.Context, p *progress) ([]result, error) {
	ctx, fail := context.WithCancelCause(interrupt)
	defer fail(nil)
	results := make([]result, b.runs())
	var finishing sync.Mutex
	work := func(i int) error {
		c, seed := i, 0
		if b.seeds > 0 {
			c, seed = i/b.seeds, 1+i%b.seeds
		}
		r, err := b.runCase(ctx, b.cases[c], seed)
		if err != nil {
			return err
		}
		finishing.Lock()
		defer finishing.Unlock()
		results[i] = r
		p.finished(r)
		if b.update && r.Verdict == accepted {
			return record(b.best.path, r)
		}
		return nil
	}

	queue := make(chan int, b.runs())
	for i := range b.runs() {
		queue <- i
	}
	close(queue)
	var workers sync.WaitGroup
	for range min(b.jobs, b.runs()) {
		workers.Add(1)
		go func() {
			defer workers.Done()
			for i := range queue {
				if ctx.Err() != nil {
					return
				}
				if err := work(i); err != nil {
					fail(err)
				}
			}
		}()
	}
	workers.Wait()
	p.end()

	results = slices.DeleteFunc(results, func(r result) bool { return r.Verdict == "" })
	if interrupt.Err() != nil {
		return results, fmt.Errorf("interrupted after %d of %d %s", len(results), b.runs(), b.unit())
	}
	return results, context.Cause(ctx)
}

func (b *benchmark) runCase(ctx context.Context, c caseFile, seed int) (result, error) {
	r := result{Case: c.name, Seed: seed}
	p, err := c.load()
	if err == nil {
		bound := survey.New(p.Instance).Bound
		r.Cities, r.Roads = len(p.Prestiges), len(p.Roads)
		r.DaysBound, r.CostBound, r.Bound = bound.Days, bound.Cost, bound.Total()
		r.Best, err = b.best.lookUp(r)
	}
	if err != nil {
		r.Verdict, r.Detail = skipped, err.Error()
		return r, nil
	}

	var answer []byte
	r.attempt, answer, err = b.try(ctx, withSeed(b.solver, seed), p)
	if err != nil {
		return r, err
	}
	r.rate(&r.attempt)
	if b.keep != "" && answer != nil {
		name := c.name + ".out"
		if b.seeds > 1 {
			name = fmt.Sprintf("%s.%d.out", c.name, seed)
		}
		if err := files.Write(filepath.Join(b.keep, name), answer); err != nil {
			return r, err
		}
	}
	if b.baseline != nil {
		other, _, err := b.try(ctx, withSeed(b.baseline, seed), p)
		if err != nil {
			return r, err
		}
		r.Baseline = &other
		r.rate(r.Baseline)
	}
	return r, nil
}
