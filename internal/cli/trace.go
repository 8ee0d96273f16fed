package cli

import (
	"fmt"
	"sync"
	"time"

	"taxi/internal/anneal"
	"taxi/internal/problem"
)

// A Tracer prints a line for each stage of a search.
type Tracer struct {
	con *Console

	mutex   sync.Mutex // the search may still be running when Close is called
	running []tracedStage
}

// A tracedStage has begun and not yet ended. One may run others inside it.
type tracedStage struct {
	name            string
	clock           *anneal.Clock
	began, allotted float64 // by that clock
	wallBegan       time.Time
}

func NewTracer(con *Console) *Tracer { return &Tracer{con: con} }

// Begin notes that a stage starts now.
func (t *Tracer) Begin(name string, b anneal.Budget) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	now := b.Now()
	t.running = append(t.running, tracedStage{name, b.Clock, now, max(0, b.Until()-now), time.Now()})
}

// End prints the line of the stage that began last.
func (t *Tracer) End(best problem.Result) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	s := t.running[len(t.running)-1]
	t.running = t.running[:len(t.running)-1]
	t.print(s, s.clock.Now()-s.began, best, "")
}

// Close prints the stages that the search is still in, if it has stalled, crashed or been interrupted.
// Nothing is printed after that.
func (t *Tracer) Close(best problem.Result) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	for i := len(t.running) - 1; i >= 0; i-- {
		t.print(t.running[i], time.Since(t.running[i].wallBegan).Seconds(), best, ", cut off")
	}
	t.con = nil
}

func (t *Tracer) print(s tracedStage, took float64, best problem.Result, remark string) {
	if t.con != nil {
		t.con.Say(fmt.Sprintf("%-16s %6.3f of %6.3f s; days %d, score %v%s", s.name, took, s.allotted, best.Days, best.Digits(), remark))
	}
}
