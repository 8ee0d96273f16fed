package gen

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"taxi/internal/files"
	"taxi/internal/workbench/subcommand"
)

// A Case is an instance of the standard suite.
type Case struct {
	Name string
	Spec
}

// Suite lists the standard 60 cases: in each of the statement's five size groups, eight everyday
// kinds and four rarer ones. Half have the group's largest n, and half have uniform prestiges.
func Suite(seed uint64) []Case {
	everyday := []string{"tree", "sparse", "random", "planted", "streets", "nearest", "hubs", "clusters"}
	groups := []struct {
		cities int
		rarer  []string
	}{
		{20, []string{"bushy", "cactus", "bipartite", "windmill"}},
		{100, []string{"binary", "spider", "cliques", "cubic"}},
		{1000, []string{"caterpillar", "dense", "superhubs", "holes"}},
		{10_000, []string{"deep", "cactus", "bipartite", "smallworld"}},
		{100_000, []string{"highways", "geometric", "cubic", "dense"}},
	}
	uneven := []string{"consecutive", "clumped", "skewed", "narrow", "bell", "few", "outliers"}
	random := stream(seed, 3)
	var cases []Case
	for g, group := range groups {
		for i, kind := range append(group.rarer, everyday...) {
			spec := Spec{Kind: kind, Cities: group.cities, Values: "uniform", Seed: random.Uint64()}
			if (g+i/2)%2 == 1 {
				spec.Cities -= random.IntN(group.cities / 2)
			}
			if (g+i)%2 == 1 {
				spec.Values = uneven[len(cases)/2%len(uneven)]
			}
			cases = append(cases, Case{fmt.Sprintf("t%d-%s", g+1, kind), spec})
		}
	}
	return cases
}

// writeSuite puts each case in dir/NAME.in. It never replaces a file that holds something else:
// the best scores recorded for that name would no longer be true.
func writeSuite(dir string, cases []Case) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	for _, c := range cases {
		text, err := Text(c.Spec)
		if err != nil {
			return err
		}
		path := filepath.Join(dir, c.Name+".in")
		old, err := subcommand.ReadFile(path)
		if errors.Is(err, fs.ErrNotExist) {
			err = files.Write(path, text)
		} else if err == nil && !bytes.Equal(old, text) {
			err = fmt.Errorf("%s holds a different instance; remove it or choose another folder", path)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
