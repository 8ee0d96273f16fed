package supervise

import (
	"strings"
	"testing"

	"taxi/internal/problem"
)

func resultOf(city int32, cost, bound uint64) problem.Result {
	answer := problem.Answer{Walk: []int32{city}, Score: problem.Score{Days: 1, Cost: cost}}
	return problem.Result{Answer: answer, Bound: problem.Score{Days: 1, Cost: bound}}
}

func TestParallelTieGoesToTheEarlierThread(t *testing.T) {
	for first := range 2 {
		var last problem.Result
		turn := make(chan bool)
		Parallel(2, false, resultOf(9, 100, 1), func(r problem.Result) { last = r }, func(thread int, report func(problem.Result)) {
			if thread != first {
				<-turn
			}
			report(resultOf(int32(thread), 50, uint64(2+thread)))
			if thread == first {
				close(turn)
			}
		})
		if last.Walk[0] != 0 || last.Cost != 50 || last.Bound.Cost != 3 {
			t.Errorf("thread %d first: the last report is %+v", first, last)
		}
	}
}

func TestHastyParallelEndsAtAProof(t *testing.T) {
	var last problem.Result
	never := make(chan bool)
	defer close(never)
	Parallel(2, true, resultOf(9, 100, 1), func(r problem.Result) { last = r }, func(thread int, report func(problem.Result)) {
		if thread == 0 {
			<-never
			return
		}
		report(resultOf(1, 50, 50))
	})
	if !last.Optimal() {
		t.Errorf("the last report is %+v", last)
	}
}

func TestParallelPassesOnAPanic(t *testing.T) {
	var last problem.Result
	defer func() {
		if cause, _ := recover().(*crash); cause == nil || cause.cause != "broken" || !strings.Contains(cause.stack, "parallel_test.go") || last.Cost != 50 {
			t.Errorf("the panic is %v, after a report of cost %d", cause, last.Cost)
		}
	}()
	Parallel(2, true, resultOf(9, 100, 1), func(r problem.Result) { last = r }, func(thread int, report func(problem.Result)) {
		if thread == 0 {
			panic("broken")
		}
		report(resultOf(1, 50, 1))
	})
}
