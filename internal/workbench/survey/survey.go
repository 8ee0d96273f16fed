// Package survey looks at a test through the solver's eyes, so that every command shows the same lower bound.
// It stands apart from package check, which shares no logic with the search.
package survey

import (
	"math/big"
	"slices"

	"taxi/internal/engine/bound"
	"taxi/internal/graph"
	"taxi/internal/problem"
	"taxi/internal/workbench/check"
)

// A Survey is a test's map, with cities from 0, and the days and cost that no answer goes below.
type Survey struct {
	Map   graph.Graph
	Bound check.Score
}

// New surveys a test in about linear time.
func New(test *check.Instance) Survey {
	roads := make([]graph.Road, len(test.Roads))
	for i, r := range test.Roads {
		roads[i] = graph.Road{A: r[0] - 1, B: r[1] - 1}
	}
	in := problem.Instance{Graph: graph.New(len(test.Prestiges), roads)}
	for _, prestige := range test.Prestiges {
		in.Values = append(in.Values, int32(prestige))
	}
	slices.Sort(in.Values)
	plain := bound.Plain(&in)
	return Survey{in.Graph, check.Score{Days: max(plain.Days, bound.Days(&in.Graph)), Cost: new(big.Int).SetUint64(plain.Cost)}}
}
