package main

import (
	"taxi/internal/check"
	"taxi/internal/gen"
)

// tools lists the subcommands. The one-file submission leaves this file out and has none.
func tools() []tool {
	return []tool{
		{"check", "judge an answer: taxi check IN OUT", check.Main},
		{"gen", "make test instances", gen.Main},
	}
}
