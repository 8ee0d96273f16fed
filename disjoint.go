package main

// disjointSets is union-find with path halving: each element points toward the one that names its set.
type disjointSets []int32

func newDisjointSets(n int) disjointSets {
	s := make(disjointSets, n)
	for i := range s {
		s[i] = int32(i)
	}
	return s
}

func (s disjointSets) find(v int32) int32 {
	for s[v] != v {
		s[v] = s[s[v]]
		v = s[v]
	}
	return v
}

// unite merges the sets of u and v, and reports whether they were apart.
func (s disjointSets) unite(u, v int32) bool {
	u, v = s.find(u), s.find(v)
	s[min(u, v)] = max(u, v)
	return u != v
}
