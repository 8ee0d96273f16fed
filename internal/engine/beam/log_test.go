package beam

import "testing"

// On a windmill one bush can hold the whole map, and each state offers many of them.
func TestASpareStateGivesUpItsOfferedBushes(t *testing.T) {
	const arcs = 100 * mostKeptArcs
	k := stock{inUse: arcs / arcsPerEntry}
	k.takeBack(&state{offered: make([]int32, arcs)})
	if kept := cap(k.state().offered); k.inUse != 0 || kept > mostKeptArcs {
		t.Errorf("%d entries count as in use, and the state keeps room for %d arcs", k.inUse, kept)
	}
}
