// Package gen makes valid instances of many kinds, and is the command "taxi gen".
//
// A kind builds a connected map without loops or repeated roads, a spread draws the prestiges,
// and a shuffle hides how the map was built. All arithmetic is on integers, so a Spec gives
// the same instance on every platform.
package gen

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
)

// The statement's limits.
const (
	minCities   = 5
	maxCities   = 100_000
	maxRoads    = 500_000
	maxPrestige = 200_000
)

// A Spec names one instance.
type Spec struct {
	Kind   string // one of Kinds
	Cities int
	Roads  int    // 0 for the kind's default
	Values string // one of Spreads
	Seed   uint64
	Below  int // if not 0, the prestiges are scaled down to lie below this
}

// Kinds lists the kinds of map.
func Kinds() (names []string) {
	for _, k := range kinds() {
		names = append(names, k.name)
	}
	return names
}

// Spreads lists the spreads of prestiges.
func Spreads() (names []string) {
	for _, s := range spreads() {
		names = append(names, s.name)
	}
	return names
}

// Generate returns the prestiges and the roads of an instance, with cities numbered from 1.
// The roads do not depend on spec.Values. It fails only if the spec is impossible.
func Generate(spec Spec) (prestiges []int, roads [][2]int32, err error) {
	k, s := slices.Index(Kinds(), spec.Kind), slices.Index(Spreads(), spec.Values)
	switch {
	case k < 0:
		return nil, nil, fmt.Errorf("unknown kind %q; choose from %s", spec.Kind, strings.Join(Kinds(), ", "))
	case s < 0:
		return nil, nil, fmt.Errorf("unknown values %q; choose from %s", spec.Values, strings.Join(Spreads(), ", "))
	case spec.Cities < minCities || spec.Cities > maxCities:
		return nil, nil, fmt.Errorf("n must be from %d to %d, not %d", minCities, maxCities, spec.Cities)
	}
	net := newNetwork(spec.Cities, stream(spec.Seed, 1))
	if err := kinds()[k].lay(net, spec.Roads); err != nil {
		return nil, nil, err
	}
	random := stream(spec.Seed, 2)
	prestige := spreads()[s].start(random, spec.Cities)
	for i := range spec.Cities {
		prestiges = append(prestiges, prestige(i))
	}
	if usual := spreads()[s].highest(spec.Cities) + 1; spec.Below > 0 && spec.Below < usual {
		for i, p := range prestiges {
			prestiges[i] = int(int64(p) * int64(spec.Below) / int64(usual))
		}
	}
	shuffle(random, prestiges)
	return prestiges, disguise(net), nil
}

// stream returns one of a seed's independent random sources.
func stream(seed, number uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, number)) }

// lay builds a map of this kind with m roads, or with its default if m is 0.
func (k kind) lay(net *network, m int) error {
	n := net.cities
	if k.needs != nil && k.needs(n) > maxRoads {
		return fmt.Errorf("kind %s with %d cities has %d roads, over the limit of %d", k.name, n, k.needs(n), maxRoads)
	}
	if k.roads == nil {
		k.build(net, 0)
		if m != 0 && m != len(net.roads) {
			return fmt.Errorf("kind %s decides its own roads: %d here, not %d", k.name, len(net.roads), m)
		}
		return nil
	}
	fit := k.roads(n)
	if m == 0 {
		m = min(max(fit.usual, fit.least), fit.most)
	}
	if m < fit.least || m > fit.most {
		return fmt.Errorf("kind %s with %d cities takes %d to %d roads, not %d", k.name, n, fit.least, fit.most, m)
	}
	k.build(net, m)
	return nil
}

// disguise shuffles the cities' numbers, the order of the roads and the two ends of each.
func disguise(net *network) [][2]int32 {
	number := net.Perm(net.cities)
	shuffle(net.Rand, net.roads)
	roads := make([][2]int32, len(net.roads))
	for i, r := range net.roads {
		first := net.IntN(2)
		roads[i] = [2]int32{int32(number[r[first]] + 1), int32(number[r[1-first]] + 1)}
	}
	return roads
}

// Text returns the instance in the format of taxi.in.
func Text(spec Spec) ([]byte, error) {
	prestiges, roads, err := Generate(spec)
	if err != nil {
		return nil, err
	}
	var text []byte
	line := func(numbers ...int) {
		for _, number := range numbers {
			text = append(strconv.AppendInt(text, int64(number), 10), ' ')
		}
		text[len(text)-1] = '\n'
	}
	line(len(prestiges), len(roads))
	line(prestiges...)
	for _, r := range roads {
		line(int(r[0]), int(r[1]))
	}
	return text, nil
}
