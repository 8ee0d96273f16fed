package bench

import (
	"encoding/json"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
)

// A report is a run's results with their totals.
type report struct {
	Cases  []result `json:"cases"` // one for each case and seed
	Groups []total  `json:"groups"`
	Kinds  []total  `json:"kinds"`
	Total  total    `json:"total"`
}

func newReport(results []result) report {
	r := report{Cases: results, Groups: []total{}, Kinds: []total{}, Total: addUp("all", results)}
	bySize := slices.DeleteFunc(slices.Clone(results), func(r result) bool { return r.Cities == 0 })
	slices.SortStableFunc(bySize, func(a, b result) int { return a.Cities - b.Cities })
	for _, members := range gather(bySize, result.sizeGroup) {
		r.Groups = append(r.Groups, addUp(members[0].sizeGroup(), members))
	}
	for _, members := range gather(results, result.kind) {
		r.Kinds = append(r.Kinds, addUp(members[0].kind(), members))
	}
	slices.SortFunc(r.Kinds, func(a, b total) int { return strings.Compare(a.Group, b.Group) })
	return r
}

// gather splits results by a key, keeping their order.
func gather(results []result, key func(result) string) (groups [][]result) {
	index := map[string]int{}
	for _, r := range results {
		i, seen := index[key(r)]
		if !seen {
			i, groups = len(groups), append(groups, nil)
			index[key(r)] = i
		}
		groups[i] = append(groups[i], r)
	}
	return groups
}

func byCase(results []result) [][]result {
	return gather(results, func(r result) string { return r.Case })
}

// sizeGroup names the statement's group of tests that a case would be in.
func (r result) sizeGroup() string {
	limits := []int{20, 100, 1000, 10_000, 100_000}
	group, _ := slices.BinarySearch(limits, r.Cities)
	if group == len(limits) {
		return fmt.Sprintf("n>%d", limits[group-1])
	}
	return fmt.Sprintf("n<=%d", limits[group])
}

var (
	leadingLabel   = regexp.MustCompile(`^[A-Za-z]?[0-9]+[-_.]`)
	trailingNumber = regexp.MustCompile(`[-_.]?[0-9]+$`)
)

// kind returns a case's name without a leading label, as in t3-grid, or else without a trailing number, as in grid07.
func (r result) kind() string {
	kind := leadingLabel.ReplaceAllString(r.Case, "")
	if kind == r.Case {
		kind = trailingNumber.ReplaceAllString(r.Case, "")
	}
	if kind == "" {
		return "other"
	}
	return kind
}

func (r report) writeJSON(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(r)
}
