package graph

// Sets is union-find with path halving: each element points toward the one that names its set.
type Sets []int32

// NewSets returns n sets of one element each.
func NewSets(n int) Sets {
	s := make(Sets, n)
	for i := range s {
		s[i] = int32(i)
	}
	return s
}

func (s Sets) Find(v int32) int32 {
	for s[v] != v {
		s[v] = s[s[v]]
		v = s[v]
	}
	return v
}

// Unite merges the sets of u and v, and reports whether they were apart.
func (s Sets) Unite(u, v int32) bool {
	u, v = s.Find(u), s.Find(v)
	s[min(u, v)] = max(u, v)
	return u != v
}
