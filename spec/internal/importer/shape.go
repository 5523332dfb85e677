package importer

import (
	"slices"

	"github.com/deltalex/deltalex/spec"
)

// A shape is what the importer needs to know of a pattern's matches.
type shape struct {
	shortest int      // no match is shorter; 0 only if the empty string matches
	chars    spec.Set // no match holds another character
	single   bool     // the matches are exactly the characters of chars
	alone    spec.Set // each of these is a match by itself, and perhaps others
	fixed    bool     // every match has the length shortest
}

// manyChars caps shape.shortest, which counted repeats could overflow.
const manyChars = 1 << 15

// shapes measures patterns, and each named one only once.
type shapes struct {
	bytes bool
	defs  map[*spec.Def]shape
}

func (ss shapes) of(x spec.Expr) shape {
	var s shape
	switch x := x.(type) {
	case spec.Literal:
		s = shape{shortest: min(len(x.Chars), manyChars), chars: Chars(x.Chars...), single: len(x.Chars) == 1, fixed: true}
		if x.Fold {
			s.chars = s.chars.Fold(ss.bytes)
		}
		if s.single {
			s.alone = s.chars
		}
	case spec.Class:
		s = shape{1, x.Set, true, x.Set, true}
	case spec.Seq:
		s.fixed = true
		for _, part := range x {
			s = s.then(ss.of(part))
		}
	case spec.Alt:
		s = shape{shortest: manyChars, single: true}
		for i, part := range x {
			if p := ss.of(part); i == 0 {
				s = p
			} else {
				s = s.or(p)
			}
		}
	case spec.Repeat:
		s = ss.of(x.X)
		s.shortest, s.single = min(s.shortest*min(x.Min, manyChars), manyChars), false
		if s.fixed = s.fixed && x.Min == x.Max; s.shortest > 1 || x.Max == 0 {
			s.alone = nil
		}
	case spec.Upto:
		s = shape{shortest: ss.of(x.X).shortest, chars: spec.Alphabet(ss.bytes)}
	case spec.Not:
		s = shape{shortest: 1 - min(1, ss.of(x.X).shortest), chars: spec.Alphabet(ss.bytes)}
	case spec.Diagram:
		if s.chars = spec.Alphabet(ss.bytes); !slices.Contains(x.Entry, 0) {
			s.shortest = 1
		}
	case spec.Diff: // only nonEmpty makes one
		s = ss.of(x.X)
		s.shortest = max(s.shortest, 1)
	case spec.Ref:
		var known bool
		if s, known = ss.defs[x.Def]; !known {
			s = ss.of(x.Def.Expr)
			ss.defs[x.Def] = s
		}
	}
	return s
}

func (s shape) then(next shape) shape {
	both := shape{shortest: min(s.shortest+next.shortest, manyChars), chars: s.chars.Union(next.chars), fixed: s.fixed && next.fixed}
	if next.shortest == 0 {
		both.alone = s.alone
	}
	if s.shortest == 0 {
		both.alone = both.alone.Union(next.alone)
	}
	return both
}

func (s shape) or(other shape) shape {
	return shape{
		shortest: min(s.shortest, other.shortest), chars: s.chars.Union(other.chars), single: s.single && other.single,
		alone: s.alone.Union(other.alone), fixed: s.fixed && other.fixed && s.shortest == other.shortest,
	}
}

// nonEmpty returns x without the empty string, as a person would write it where that is easy.
func (ss shapes) nonEmpty(x spec.Expr) spec.Expr {
	repeat, ok := Resolve(x).(spec.Repeat)
	switch {
	case !ok || repeat.Max == 0 || ss.of(repeat.X).shortest == 0:
		return spec.Diff{X: x, Y: spec.Literal{}}
	case repeat.Max == 1:
		return repeat.X
	}
	repeat.Min = 1
	return repeat
}
