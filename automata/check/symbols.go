package check

import (
	"maps"
	"slices"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/automata/internal/legible"
	"github.com/deltalex/deltalex/spec"
)

const bom = '\ufeff'

var whiteSpace = automata.WhiteSpace()

// symbols returns one character for each set that neither the machines nor their
// drivers tell apart, so that searching these is searching all. The most legible
// come first, and so are the ones that turn up in examples.
func symbols(machines ...*automata.Machine) []rune {
	alphabet := spec.Alphabet(machines[0].Spec.Bytes)
	sets := []spec.Set{alphabet, whiteSpace, {{Lo: '\n', Hi: '\n'}}, {{Lo: bom, Hi: bom}}}
	for _, m := range machines {
		sets = append(sets, m.Classes...)
		if ends := m.Spec.LineEnds; ends != spec.EndsLF {
			sets = append(sets, ends.Chars(m.Spec.Bytes), spec.Set{{Lo: '\r', Hi: '\r'}})
		}
	}
	var bounds []rune
	for _, set := range sets {
		for _, r := range set {
			bounds = append(bounds, r.Lo, r.Hi+1)
		}
	}
	slices.Sort(bounds)
	bounds = slices.Compact(bounds)

	// Each set splits the classes of the intervals that it holds from the rest.
	class, classes := make([]int, len(bounds)), 1
	for _, set := range sets {
		inside := map[int]int{}
		for _, r := range set {
			for i, _ := slices.BinarySearch(bounds, r.Lo); bounds[i] <= r.Hi; i++ {
				if inside[class[i]] == 0 {
					inside[class[i]] = classes
					classes++
				}
				class[i] = inside[class[i]]
			}
		}
	}
	best := map[int]rune{}
	for i, lo := range bounds[:len(bounds)-1] {
		c := legible.In(lo, bounds[i+1]-1)
		if known, ok := best[class[i]]; alphabet.Contains(c) && (!ok || legible.Compare(c, known) < 0) {
			best[class[i]] = c
		}
	}
	return slices.SortedFunc(maps.Values(best), legible.Compare)
}
