package anneal

import "testing"

func TestSchedulerFavoursWhatGains(t *testing.T) {
	b := StepBudget(1e6)
	s := NewScheduler(3, b)
	var turns [3]int
	for !b.Over() {
		way := s.Next()
		turns[way]++
		b.Spend(1e5)
		s.Record(float64(way / 2))
	}
	if turns[2] < 5*turns[0] || turns[0] < 50 || turns[1] < 50 {
		t.Errorf("turns %v: want most for the last way, and some for each", turns)
	}
}
