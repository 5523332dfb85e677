package class

import (
	"maps"
	"slices"
	"sync"
	"unicode"

	"github.com/deltalex/deltalex/spec"
)

// A part is a large set that has a short name.
type part struct {
	items string // as it stands between brackets
	set   spec.Set
}

// manyRanges is how many ranges a set may have before names for some of them are sought.
const manyRanges = 12

// A cover is some named sets and their union.
type cover struct {
	names []string
	union spec.Set
}

var ascii = spec.Set{{Lo: 0, Hi: unicode.MaxASCII}}

// cover picks named sets whose union is close to s. It goes by what lies beyond
// ASCII, which is the same on all the many edges that keywords cut out of a class.
func (n *Namer) cover(s spec.Set) cover {
	s = s.Minus(ascii)
	if n.bytes || len(s) <= manyRanges {
		return cover{}
	}
	k := Key(s)
	if _, ok := n.covers[k]; !ok {
		n.covers[k] = greedyCover(s, slices.Concat(n.parts, unicodeParts()))
	}
	return n.covers[k]
}

// greedyCover keeps taking the part that leaves the fewest ranges to spell out.
func greedyCover(s spec.Set, parts []part) (c cover) {
	spelt := func(have spec.Set) int { return len(s.Minus(have)) + len(have.Minus(s).Minus(ascii)) }
	// A part with much outside s cannot help, and most are of that sort.
	candidates := slices.DeleteFunc(parts, func(p part) bool {
		return len(p.set.Minus(s)) > len(s)/2 || len(p.set.Intersect(s)) < 2
	})
	for spelt(c.union) > manyRanges/2 {
		var best part
		least := spelt(c.union)
		for _, p := range candidates {
			// A range takes about four characters to write.
			if cost := spelt(c.union.Union(p.set)) + len(p.items)/4; cost < least {
				best, least = p, cost
			}
		}
		if best.set == nil {
			break
		}
		c = cover{append(c.names, best.items), c.union.Union(best.set)}
	}
	return c
}

// unicodeParts returns Unicode's general categories and scripts.
var unicodeParts = sync.OnceValue(func() (parts []part) {
	for _, tables := range []map[string]*unicode.RangeTable{unicode.Categories, unicode.Scripts} {
		for _, name := range slices.Sorted(maps.Keys(tables)) {
			parts = append(parts, part{`\p{` + name + `}`, tableSet(tables[name])})
		}
	}
	return parts
})

func tableSet(t *unicode.RangeTable) spec.Set {
	all := slices.Clone(t.R32)
	for _, r := range t.R16 {
		all = append(all, unicode.Range32{Lo: uint32(r.Lo), Hi: uint32(r.Hi), Stride: uint32(r.Stride)})
	}
	var ranges []spec.Range
	for _, r := range all {
		if r.Stride == 1 {
			ranges = append(ranges, spec.Range{Lo: rune(r.Lo), Hi: rune(r.Hi)})
			continue
		}
		for c := r.Lo; c <= r.Hi; c += r.Stride {
			ranges = append(ranges, spec.Range{Lo: rune(c), Hi: rune(c)})
		}
	}
	return spec.NewSet(ranges...).Intersect(spec.Alphabet(false))
}
