package beam

import "math/bits"

// A stepLog holds what a step has changed, before and after.
type stepLog struct {
	messages []loggedMessage
	tallies  []loggedTally
}

func (l *stepLog) size() int { return cap(l.messages) + cap(l.tallies) }

type loggedMessage struct {
	arc      int32
	versions [2]message
}

type loggedTally struct {
	node     int32
	versions [2]tally
}

// The two versions in a log.
const before, after = 0, 1

// logMessage is called before a new message goes along a road.
func (w *network) logMessage(road *arc) {
	if road.logged != w.step {
		road.logged, w.log.messages = w.step, extend(w.log.messages)
		entry := &w.log.messages[len(w.log.messages)-1]
		entry.arc, entry.versions[before] = road.back, w.messages[road.back]
	}
}

// edit returns a tally that is about to change.
func (w *network) edit(v int32) *tally {
	if w.sites[v].logged != w.step {
		w.sites[v].logged, w.log.tallies = w.step, extend(w.log.tallies)
		entry := &w.log.tallies[len(w.log.tallies)-1]
		entry.node, entry.versions[before] = v, w.tallies[v]
	}
	return &w.tallies[v]
}

// extend makes room for one more element, which it does not clear.
func extend[E loggedMessage | loggedTally](s []E) []E {
	if len(s) < cap(s) {
		return s[:len(s)+1]
	}
	return append(s, *new(E))
}

// closeLog ends a step, and returns a copy of its log.
func (w *network) closeLog(from *stock) stepLog {
	log := stepLog{from.messages.copyOf(w.log.messages), from.tallies.copyOf(w.log.tallies)}
	for i := range log.messages {
		entry := &log.messages[i]
		entry.versions[after] = w.messages[entry.arc]
	}
	for i := range log.tallies {
		entry := &log.tallies[i]
		entry.versions[after] = w.tallies[entry.node]
	}
	w.log.messages, w.log.tallies = w.log.messages[:0], w.log.tallies[:0]
	return log
}

// replay undoes a step or does it again, and returns the work that took.
func (b *beliefs) replay(log *stepLog, version int) int {
	messages, tallies := b.messages, b.tallies
	for i := range log.messages {
		entry := &log.messages[i]
		messages[entry.arc] = entry.versions[version&1]
	}
	for i := range log.tallies {
		entry := &log.tallies[i]
		tallies[entry.node] = entry.versions[version&1]
	}
	return 10 + len(log.messages) + len(log.tallies)
}

// A stock holds the memory of states that are no longer needed, from run to run.
type stock struct {
	states   []*state
	messages shelves[loggedMessage]
	tallies  shelves[loggedTally]
	inUse    int // entries, in the logs of all states and in the bushes that they have offered
	room     int // how many there should be at most
}

// overflows reports whether the logs have grown beyond what narrowing the beam could hold.
func (k *stock) overflows() bool { return k.inUse > 2*k.room }

// state returns one to be filled in.
func (k *stock) state() *state {
	if len(k.states) == 0 {
		return &state{}
	}
	s := k.states[len(k.states)-1]
	k.states = k.states[:len(k.states)-1]
	return s
}

// takeBack keeps a state's memory for another.
func (k *stock) takeBack(s *state) {
	k.inUse -= s.log.size() + len(s.offered)/arcsPerEntry
	if s.offered = s.offered[:0]; cap(s.offered) > mostKeptArcs {
		s.offered = nil
	}
	k.messages.keep(s.log.messages)
	k.tallies.keep(s.log.tallies)
	s.log, s.parent, s.cursor, s.made.from = stepLog{}, nil, nil, nil
	k.states = append(k.states, s)
}

// Shelves hold spare slices, by the logarithm of their capacity.
type shelves[E loggedMessage | loggedTally] [32][][]E

func (s *shelves[E]) copyOf(entries []E) []E {
	size := bits.Len(uint(max(1, len(entries)) - 1))
	last := len(s[size]) - 1
	if last < 0 {
		return append(make([]E, 0, 1<<size), entries...)
	}
	spare := s[size][last]
	s[size][last], s[size] = nil, s[size][:last]
	return append(spare[:0], entries...)
}

func (s *shelves[E]) keep(spare []E) {
	if size := bits.Len(uint(cap(spare))) - 1; size >= 0 && len(s[size])<<size < mostSpareEntries {
		s[size] = append(s[size], spare)
	}
}
