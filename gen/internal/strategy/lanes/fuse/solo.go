package fuse

import (
	"cmp"
	"slices"
	"unicode/utf8"

	"github.com/deltalex/deltalex/gen/internal/plan"
)

// A Solo is the order of the fused states for a walk in one lane.
type Solo struct {
	// Order has the first states, from Later those that are not, from Passed those that
	// loop on most bytes, and from Traps a start state of each config once more.
	Order                []uint16
	Later, Passed, Traps int
	Starts               []SoloStart // as the automaton's
}

// A SoloStart is a start state's place in the order, and the bytes that can be
// passed over there, as a bit for each high nibble under each low one.
type SoloStart struct {
	Place  int
	Blanks [16]uint8
}

// minLoops is on how many ASCII characters a state must loop to be like the inside of a string.
const minLoops = 80

// Solo orders the states of a, which was fused for p.
func (a *Automaton) Solo(p *plan.Plan) *Solo {
	t := p.Table
	const first, later, passed = 0, 1, 2
	ranges := make([]int, len(a.Rows))
	for s := range a.Rows {
		loops := 0
		for _, class := range t.Class[:utf8.RuneSelf] {
			if int(a.Rows[s][class]) == s {
				loops++
			}
		}
		switch {
		case a.First <= s && s < a.Later:
		case loops >= minLoops:
			ranges[s] = passed
		default:
			ranges[s] = later
		}
	}

	// The states that ASCII reaches come first in each range, to share cache lines.
	rare := slices.Repeat([]int{1}, len(a.Rows))
	for work := slices.Clone(a.Starts); len(work) > 0; work = work[1:] {
		for _, class := range t.Class[:utf8.RuneSelf] {
			if to := a.Rows[work[0]][class]; rare[to] == 1 {
				rare[to], work = 0, append(work, to)
			}
		}
	}
	solo := &Solo{Traps: len(a.Rows) - 1}
	for s := range solo.Traps {
		solo.Order = append(solo.Order, uint16(s+1))
	}
	slices.SortStableFunc(solo.Order, func(x, y uint16) int {
		return cmp.Or(cmp.Compare(ranges[x], ranges[y]), cmp.Compare(rare[x], rare[y]))
	})
	begins := func(r int) int {
		i, _ := slices.BinarySearchFunc(solo.Order, r, func(s uint16, r int) int { return cmp.Compare(ranges[s], r) })
		return i
	}
	solo.Later, solo.Passed = begins(later), begins(passed)
	for i, s := range a.Starts {
		solo.Starts = append(solo.Starts, SoloStart{slices.Index(solo.Order, s), nibbleSet(p.Blanks(a.Configs[i/2].Mode))})
	}
	for config := range a.Configs {
		solo.Order = append(solo.Order, a.Starts[2*config])
	}
	return solo
}

func nibbleSet(set [256]bool) (nibbles [16]uint8) {
	for c, in := range set[:utf8.RuneSelf] {
		if in {
			nibbles[c%16] |= 1 << (c / 16)
		}
	}
	return nibbles
}
