// Package edition holds the settings that differ between the program and its one-file submissions, apart from their
// stages. The bundler compiles its own values in place of these, and drops the code that they rule out.
package edition

import "time"

const (
	// CommandLine is false in a submission that has no flags, signals or messages.
	CommandLine = true

	// Full is false in a submission that is short of room. That has no -trace or -off, and reads only what a judge would give it.
	Full = true

	// Files and Stdio say where a test may come from, and where its answer may go.
	Files, Stdio = true, true

	// TimeLimit is short of the statement's 5 s; the rest is for a judge that is slow to start or to notice the end.
	TimeLimit = 4800 * time.Millisecond
)
