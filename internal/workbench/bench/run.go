package bench

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"sync"

	"taxi/internal/atomicfile"
)

// A benchmark is a run that is ready to start.
type benchmark struct {
	judge
	solver, baseline []string // commands; baseline may be nil
	cases            []caseFile
	best             *table
	keep             string // a folder for the answers, or ""
	jobs             int
	update           bool
}

// run goes through the cases and returns their results in order.
// If it is interrupted or fails, it stops every solver and returns the results so far with the error.
func (b *benchmark) run(interrupt context.Context, p *progress) ([]result, error) {
	ctx, fail := context.WithCancelCause(interrupt)
	defer fail(nil)
	results := make([]result, len(b.cases))
	var finishing sync.Mutex
	work := func(i int) error {
		r, err := b.runCase(ctx, b.cases[i])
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

	queue := make(chan int, len(b.cases))
	for i := range b.cases {
		queue <- i
	}
	close(queue)
	var workers sync.WaitGroup
	for range min(b.jobs, len(b.cases)) {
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
		return results, fmt.Errorf("interrupted after %d of %d cases", len(results), len(b.cases))
	}
	return results, context.Cause(ctx)
}

func (b *benchmark) runCase(ctx context.Context, c caseFile) (result, error) {
	r := result{Case: c.name}
	p, err := c.load()
	if err == nil {
		bound := lowerBound(p.Instance)
		r.Cities, r.Roads = len(p.Prestiges), len(p.Roads)
		r.DaysBound, r.CostBound, r.Bound = bound.Days, bound.Cost, bound.Total()
		r.Best, err = b.best.lookUp(r)
	}
	if err != nil {
		r.Verdict, r.Detail = skipped, err.Error()
		return r, nil
	}

	var answer []byte
	if r.attempt, answer, err = b.try(ctx, b.solver, p); err != nil {
		return r, err
	}
	r.rate(&r.attempt)
	if b.keep != "" && answer != nil {
		if err := atomicfile.Write(filepath.Join(b.keep, c.name+".out"), answer); err != nil {
			return r, err
		}
	}
	if b.baseline != nil {
		other, _, err := b.try(ctx, b.baseline, p)
		if err != nil {
			return r, err
		}
		r.Baseline = &other
		r.rate(r.Baseline)
	}
	return r, nil
}
