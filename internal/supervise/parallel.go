package supervise

import (
	"sync"

	"taxi/internal/problem"
)

// Parallel runs several searches at once, and reports the best answer and the highest bound among them. A tie goes to
// the earlier thread, so the last report does not depend on their speeds. If hasty, it gives that up and returns as soon
// as an answer is proven optimal. If a search panics, so does Parallel, once the others have ended.
func Parallel(threads int, hasty bool, start problem.Result, report func(problem.Result), work func(thread int, report func(problem.Result))) {
	var mutex sync.Mutex
	best, owner := start, 0
	ended := make(chan *crash, threads)
	for thread := range threads {
		go guard(ended, func() {
			work(thread, func(r problem.Result) {
				mutex.Lock()
				defer mutex.Unlock()
				if r.Less(best.Score) || thread <= owner && !best.Less(r.Score) {
					best.Answer, owner = r.Answer, thread
				}
				if best.Bound.Less(r.Bound) {
					best.Bound = r.Bound
				}
				best.Routed = best.Routed || r.Routed
				report(best)
			})
		})
	}

	var crashed *crash
	for range threads {
		if c := <-ended; c != nil {
			crashed = c
		}
		mutex.Lock()
		done := hasty && best.Optimal()
		mutex.Unlock()
		if done {
			break
		}
	}
	if crashed != nil {
		panic(crashed)
	}
}
