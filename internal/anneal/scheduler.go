package anneal

// A Scheduler shares time among several ways of searching. Each gets a part in proportion to what it has
// lately gained for its work, and never less than a floor, since a way that has stopped paying may pay again.
type Scheduler struct {
	*Clock
	ways    []way
	current int
	since   int64 // the work at which the current turn began
	memory  float64
}

type way struct {
	gain, work float64 // both fade
	favour     float64 // its part is so many times larger
	due        float64 // the way with the earliest due goes next
}

// evenShare is the part of the time that is shared equally, whatever the gains.
const evenShare = 0.25

// NewScheduler shares a budget among count ways, which are known by their numbers.
func NewScheduler(count int, b Budget) *Scheduler {
	s := &Scheduler{Clock: b.Clock, ways: make([]way, count), memory: 1e9*b.Left()/10/float64(count) + 1}
	for i := range s.ways {
		s.ways[i].favour = 1
	}
	return s
}

// Favour multiplies a way's part from now on, for a caller that knows something beside the gains.
func (s *Scheduler) Favour(way int, factor float64) { s.ways[way].favour = factor }

// Next returns the way whose turn it is.
func (s *Scheduler) Next() int {
	for i, w := range s.ways {
		if w.due < s.ways[s.current].due {
			s.current = i
		}
	}
	s.since = s.Work
	return s.current
}

// Record ends the turn with what it gained.
func (s *Scheduler) Record(gain float64) {
	w, work := &s.ways[s.current], float64(s.Work-s.since+1)
	fade := s.memory / (s.memory + work)
	w.gain, w.work = w.gain*fade+gain, w.work*fade+work
	total := 1e-300
	for _, other := range s.ways {
		total += other.rate()
	}
	w.due += work / w.favour / (evenShare/float64(len(s.ways)) + (1-evenShare)*w.rate()/total)
}

func (w way) rate() float64 { return max(0, w.gain) / (w.work + 1) }

// Ways returns how many there are.
func (s *Scheduler) Ways() int { return len(s.ways) }
