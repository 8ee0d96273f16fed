// Package edition tells the code which program it is a part of.
package edition

// Full is true everywhere but in the small submission, from which the bundler drops all that only Full can reach.
// That one has no flags, signals or messages, and lacks the engines that it has no room for.
const Full = true
