package main

// A scheduler shares time among several ways of searching. Each gets a part in proportion to what it has
// lately gained for its work, and never less than a floor, since a way that has stopped paying may pay again.
type scheduler struct {
	*clock
	ways    []way
	current int
	since   int64 // the work at which the current turn began
	memory  float64
}

type way struct {
	gain, work float64 // both fade
	due        float64 // the way with the earliest due goes next
}

// evenShare is the part of the time that is shared equally, whatever the gains.
const evenShare = 0.25

// newScheduler shares a budget among count ways, which are known by their numbers.
func newScheduler(count int, b budget) *scheduler {
	return &scheduler{clock: b.clock, ways: make([]way, count), memory: 1e9*b.left()/10/float64(count) + 1}
}

// next returns the way whose turn it is.
func (s *scheduler) next() int {
	for i, w := range s.ways {
		if w.due < s.ways[s.current].due {
			s.current = i
		}
	}
	s.since = s.work
	return s.current
}

// record ends the turn with what it gained.
func (s *scheduler) record(gain float64) {
	w, work := &s.ways[s.current], float64(s.work-s.since+1)
	fade := s.memory / (s.memory + work)
	w.gain, w.work = w.gain*fade+gain, w.work*fade+work
	total := 1e-300
	for _, other := range s.ways {
		total += other.rate()
	}
	w.due += work / (evenShare/float64(len(s.ways)) + (1-evenShare)*w.rate()/total)
}

func (w way) rate() float64 { return max(0, w.gain) / (w.work + 1) }
