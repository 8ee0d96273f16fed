package beam

// A stepLog holds what a step has changed, before and after.
type stepLog struct {
	messages []loggedMessage
	tallies  []loggedTally
}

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

// openLog starts a step.
func (w *network) openLog(log *stepLog) {
	log.messages, log.tallies = log.messages[:0], log.tallies[:0]
	w.log, w.step = log, w.step+1
}

// logMessage is called before a new message goes along a road.
func (w *network) logMessage(road *arc) {
	if road.logged != w.step {
		road.logged = w.step
		w.log.messages = extend(w.log.messages)
		entry := &w.log.messages[len(w.log.messages)-1]
		entry.arc, entry.versions[before] = road.back, w.messages[road.back]
	}
}

// edit returns a tally that is about to change.
func (w *network) edit(v int32) *tally {
	if w.sites[v].logged != w.step {
		w.sites[v].logged = w.step
		w.log.tallies = extend(w.log.tallies)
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

// closeLog ends the step.
func (w *network) closeLog() {
	for i := range w.log.messages {
		entry := &w.log.messages[i]
		entry.versions[after] = w.messages[entry.arc]
	}
	for i := range w.log.tallies {
		entry := &w.log.tallies[i]
		entry.versions[after] = w.tallies[entry.node]
	}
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
