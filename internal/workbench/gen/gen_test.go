package gen

import (
	"compress/gzip"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// neighbours generates an instance, fails the test unless it keeps to the statement, and lists each city's neighbours.
func neighbours(t *testing.T, spec Spec) [][]int32 {
	t.Helper()
	prestiges, roads, err := Generate(spec)
	if err != nil {
		t.Fatalf("%+v: %v", spec, err)
	}
	if len(prestiges) != spec.Cities || slices.Min(prestiges) < 0 || slices.Max(prestiges) > maxPrestige {
		t.Fatalf("%+v: bad prestiges %v", spec, prestiges)
	}
	if spec.Roads != 0 && len(roads) != spec.Roads {
		t.Fatalf("%+v: %d roads", spec, len(roads))
	}
	near := make([][]int32, spec.Cities)
	for _, r := range roads {
		a, b := r[0]-1, r[1]-1
		if a == b || slices.Contains(near[a], b) {
			t.Fatalf("%+v: road %v is a loop or a repeat", spec, r)
		}
		near[a], near[b] = append(near[a], b), append(near[b], a)
	}
	if slices.Contains(distances(near), -1) {
		t.Fatalf("%+v: not connected", spec)
	}
	return near
}

// distances measures from the first city; -1 means out of reach.
func distances(near [][]int32) []int {
	distance := make([]int, len(near))
	for city := 1; city < len(near); city++ {
		distance[city] = -1
	}
	for queue := []int32{0}; len(queue) > 0; queue = queue[1:] {
		for _, city := range near[queue[0]] {
			if distance[city] < 0 {
				distance[city], queue = distance[queue[0]]+1, append(queue, city)
			}
		}
	}
	return distance
}

func TestEveryKindIsValidOverItsWholeRange(t *testing.T) {
	for _, k := range kinds() {
		for _, n := range []int{5, 6, 7, 8, 9, 10, 11, 12, 17, 20, 37, 64} {
			counts := []int{0}
			if k.roads != nil {
				fit := k.roads(n)
				counts = append(counts, fit.least, (fit.least+fit.most)/2, fit.most)
			}
			for _, m := range counts {
				for seed, values := range Spreads() {
					neighbours(t, Spec{k.name, n, m, values, uint64(seed), 0})
				}
			}
		}
	}
}

func TestKindsHaveTheirDegrees(t *testing.T) {
	for _, c := range []struct {
		kind                 string
		cities, degree, want int // want is how many cities have the degree
	}{
		{"path", 50, 2, 48}, {"star", 50, 49, 1}, {"binary", 31, 1, 16}, {"spider", 49, 1, 7},
		{"grid", 49, 4, 25}, {"cubic", 50, 3, 50}, {"cubic", 51, 3, 50}, {"windmill", 51, 2, 50},
		{"complete", 30, 29, 30}, {"superhubs", 50, 49, 3}, {"fivehubs", 50, 45, 5}, {"layers", 52, 4, 30},
		{"leafy", 5000, 1, 5}, {"petersen", 50, 3, 50}, {"bricks", 100, 4, 0}, {"sheehan", 50, 2, 2},
	} {
		got := 0
		for _, others := range neighbours(t, Spec{c.kind, c.cities, 0, "uniform", 1, 0}) {
			if len(others) == c.degree {
				got++
			}
		}
		if got != c.want {
			t.Errorf("%+v: got %d", c, got)
		}
	}
}

func TestTwoSidedKindsHaveNoOddRing(t *testing.T) {
	for _, kind := range []string{"bipartite", "grid", "streets", "holes", "layers", "sides", "fivehubs", "bricks"} {
		near := neighbours(t, Spec{kind, 201, 0, "uniform", 1, 0})
		distance := distances(near)
		for a, others := range near {
			if slices.ContainsFunc(others, func(b int32) bool { return distance[a] == distance[b] }) {
				t.Fatalf("%s has an odd ring", kind)
			}
		}
	}
}

// hasPath reports whether a walk that has seen some cities, and stands in one, can see the rest once each.
func hasPath(near [][]int32, seen uint, here int32) bool {
	seen |= 1 << here
	return seen == 1<<len(near)-1 || slices.ContainsFunc(near[here], func(next int32) bool {
		return seen>>next&1 == 0 && hasPath(near, seen, next)
	})
}

func TestPathKindsHaveAHamiltonianPath(t *testing.T) {
	for kind, most := range map[string]int{"bricks": 30, "petersen": 30, "outerplanar": 20, "sheehan": 11} {
		for n := minCities; n <= most; n++ {
			near, found := neighbours(t, Spec{kind, n, 0, "uniform", 1, 0}), false
			for start := range int32(n) {
				found = found || hasPath(near, 0, start)
			}
			if !found {
				t.Errorf("%s with %d cities has none", kind, n)
			}
		}
	}
}

// Recorded scores stay true only while the same arguments give the same bytes.
func TestBytesNeverChange(t *testing.T) {
	upTo := map[string]string{"cactus": "b0441382e855b1f1", "sheehan": "93c428ddad60d81c"}
	hash := sha256.New()
	var suite []string
	for _, c := range Suite(1) {
		if c.Below != 0 {
			t.Errorf("%s has its prestiges scaled down", c.Name)
		}
		suite = append(suite, fmt.Sprintf("{%s {%s %d %d %s %d}}", c.Name, c.Kind, c.Cities, c.Roads, c.Values, c.Seed))
	}
	fmt.Fprint(hash, suite)
	for i, kind := range Kinds() {
		text, err := Text(Spec{kind, 300, 0, Spreads()[i%len(Spreads())], 1, 0})
		if err != nil {
			t.Fatal(err)
		}
		hash.Write(text)
		if got, want := fmt.Sprintf("%.8x", hash.Sum(nil)), upTo[kind]; want != "" && got != want {
			t.Errorf("the output changed for some kind up to %s: hash %s", kind, got)
		}
	}
}

func TestSuiteHasTwelveCasesInEachSizeGroup(t *testing.T) {
	limits, counts, names := []int{20, 100, 1000, 10_000, 100_000}, make([]int, 5), map[string]bool{}
	for _, c := range Suite(1) {
		group, _ := slices.BinarySearch(limits, c.Cities)
		counts[group]++
		names[c.Name] = true
	}
	if !slices.Equal(counts, []int{12, 12, 12, 12, 12}) || len(names) != 60 {
		t.Errorf("groups of %v with %d names", counts, len(names))
	}
}

func TestWriteSuiteRepeatsButNeverReplaces(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "suite")
	for range 2 {
		if err := writeSuite(dir, Suite(1)[:3]); err != nil {
			t.Fatal(err)
		}
	}
	if err := writeSuite(dir, Suite(2)[:3]); err == nil || !strings.Contains(err.Error(), "different instance") {
		t.Errorf("another seed: %v", err)
	}
	first := Suite(1)[0]
	want, _ := Text(first.Spec)
	if got, _ := os.ReadFile(filepath.Join(dir, first.Name+".in")); string(got) != string(want) {
		t.Errorf("%s now holds %q", first.Name, got)
	}
}

func TestGzipByName(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.in.gz")
	var plain strings.Builder
	Main(nil, &plain, io.Discard)
	Main([]string{"-o", path}, io.Discard, io.Discard)
	packed, _ := os.ReadFile(path)
	unpacker, err := gzip.NewReader(strings.NewReader(string(packed)))
	if err != nil {
		t.Fatal(err)
	}
	if got, _ := io.ReadAll(unpacker); string(got) != plain.String() {
		t.Errorf("the file unpacks to %q", got)
	}
}

func TestCommand(t *testing.T) {
	for _, c := range []struct {
		args string
		code int
		want string
	}{
		{"", 0, "20 40\n"},
		{"-n 10 -density 1.5", 0, "10 15\n"},
		{"-kind path -n 9 -m 8", 0, "9 8\n"},
		{"-h", 0, "caterpillar"},
		{"-kind path -n 1e5 -m 9.9999e4 -seed 1e19", 0, "100000 99999\n"},
		{"-o -", 0, "20 40\n"},
		{"-seed -1", 2, "out of range"},
		{"-n 4", 2, "n must be from 5 to 100000, not 4"},
		{"-n 10 -m 46", 2, "takes 9 to 45 roads, not 46"},
		{"-m 0", 2, "at least n-1"},
		{"-density NaN", 2, "density NaN"},
		{"-m 30 -density 2", 2, "not both"},
		{"-kind star -m 30", 2, "19 here, not 30"},
		{"-kind complete -n 1001", 2, "over the limit"},
		{"-kind sheehan -n 66", 0, "66 1090\n"},
		{"-kind sheehan -n 1415", 2, "500557 roads, over the limit"},
		{"-kind maze", 2, `unknown kind "maze"`},
		{"-values odd", 2, `unknown values "odd"`},
		{"-suite x -n 9", 2, "-n does not go with -suite"},
		{"-suite x -max 9", 2, "-max does not go with -suite"},
		{"-max -1", 2, "-max must be from 0 to 200000, not -1"},
		{"-max 200001", 2, "-max must be from 0 to 200000"},
		{"-count 0 -o x", 2, "-count must be from 1 to 10000, not 0"},
		{"-count 3", 2, "-count needs a folder"},
		{"-count 3 -o -", 2, "-count needs a folder"},
		{"tree", 2, `unexpected argument "tree"`},
	} {
		var output strings.Builder
		if code := Main(strings.Fields(c.args), &output, &output); code != c.code || !strings.Contains(output.String(), c.want) {
			t.Errorf("%q: exit %d, output %q", c.args, code, &output)
		}
	}
}

// printed returns what a command line writes to standard output.
func printed(t *testing.T, args string) string {
	t.Helper()
	var stdout, stderr strings.Builder
	if code := Main(strings.Fields(args), &stdout, &stderr); code != 0 {
		t.Fatalf("%q: exit %d, %s", args, code, &stderr)
	}
	return stdout.String()
}

func TestCountWritesATestForEachSeed(t *testing.T) {
	const args = "-kind sparse -n 50 -max 100 -seed "
	dir := filepath.Join(t.TempDir(), "tests")
	code := Main(append(strings.Fields(args+"5 -count 20 -o"), dir), io.Discard, io.Discard)
	if entries, _ := os.ReadDir(dir); code != 0 || len(entries) != 20 {
		t.Fatalf("exit %d, and %d files", code, len(entries))
	}
	for seed := 5; seed < 25; seed++ {
		got, err := os.ReadFile(filepath.Join(dir, fmt.Sprintf("sparse%03d.in", seed)))
		if err != nil || string(got) != printed(t, fmt.Sprint(args, seed)) {
			t.Errorf("the file of seed %d is not what that seed gives alone; error %v", seed, err)
		}
	}
}

func TestMaxScalesThePrestigesAndKeepsTheMap(t *testing.T) {
	split := func(text string) (highest int, roads string) {
		lines := strings.SplitN(text, "\n", 3)
		for _, word := range strings.Fields(lines[1]) {
			prestige, _ := strconv.Atoi(word)
			highest = max(highest, prestige)
		}
		return highest, lines[2]
	}
	for _, values := range Spreads() {
		args := "-n 400 -values " + values
		plain, _ := Text(Spec{Kind: "random", Cities: 400, Values: values, Seed: 1})
		if printed(t, args) != string(plain) {
			t.Errorf("%s: the default -max changes the bytes", values)
		}
		_, wantRoads := split(string(plain))
		reachesTheTop := slices.Contains([]string{"uniform", "consecutive", "narrow", "extremes"}, values)
		for _, most := range []int{0, 1, 30} {
			highest, roads := split(printed(t, fmt.Sprint(args, " -max ", most)))
			if highest > most || reachesTheTop && highest < most || roads != wantRoads {
				t.Errorf("%s with -max %d: the highest is %d, or the map has changed", values, most, highest)
			}
		}
	}
}
