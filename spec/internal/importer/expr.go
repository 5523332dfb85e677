package importer

import (
	"slices"
	"unicode"

	"github.com/deltalex/deltalex/spec"
)

// Sequence returns the parts one after another, with runs of characters as one literal.
func Sequence(parts []spec.Expr) spec.Expr {
	var seq spec.Seq
	for i := 0; i < len(parts); {
		first, ok := parts[i].(spec.Literal)
		if !ok {
			seq, i = append(seq, parts[i]), i+1
			continue
		}
		run := spec.Literal{Fold: first.Fold}
		for ; i < len(parts); i++ {
			next, ok := parts[i].(spec.Literal)
			if !ok || next.Fold != run.Fold {
				break
			}
			run.Chars = append(run.Chars, next.Chars...)
		}
		run.Fold = run.Fold && slices.ContainsFunc(run.Chars, func(c rune) bool { return unicode.SimpleFold(c) != c })
		seq = append(seq, run)
	}
	if len(seq) == 1 {
		return seq[0]
	}
	return seq
}

// Choice returns any one of the parts.
func Choice(parts []spec.Expr) spec.Expr {
	if len(parts) == 1 {
		return parts[0]
	}
	return spec.Alt(parts)
}

// Chars returns the set of the given characters.
func Chars(chars ...rune) spec.Set {
	ranges := make([]spec.Range, len(chars))
	for i, c := range chars {
		ranges[i] = spec.Range{Lo: c, Hi: c}
	}
	return spec.NewSet(ranges...)
}

// Resolve returns the pattern behind any names.
func Resolve(x spec.Expr) spec.Expr {
	for {
		ref, ok := x.(spec.Ref)
		if !ok {
			return x
		}
		x = ref.Def.Expr
	}
}

// SingleChars returns the characters of x, if each of its matches is one character.
func (b *Builder) SingleChars(x spec.Expr) (spec.Set, bool) {
	s := b.shapes.of(x)
	return s.chars, s.single
}

// MayHold reports whether some match of x may hold the character.
func (b *Builder) MayHold(x spec.Expr, c rune) bool { return b.shapes.of(x).chars.Contains(c) }

// A shape is what the importer needs to know of a pattern's matches.
type shape struct {
	shortest int      // no match is shorter; 0 only if the empty string matches
	chars    spec.Set // no match holds another character
	single   bool     // the matches are exactly the characters of chars
	alone    spec.Set // each of these is a match by itself, and perhaps others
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
		s = shape{shortest: min(len(x.Chars), manyChars), chars: Chars(x.Chars...), single: len(x.Chars) == 1}
		if x.Fold {
			s.chars = s.chars.Fold(ss.bytes)
		}
		if s.single {
			s.alone = s.chars
		}
	case spec.Class:
		s = shape{1, x.Set, true, x.Set}
	case spec.Seq:
		for _, part := range x {
			s = s.then(ss.of(part))
		}
	case spec.Alt:
		s = shape{shortest: manyChars, single: true}
		for _, part := range x {
			s = s.or(ss.of(part))
		}
	case spec.Repeat:
		s = ss.of(x.X)
		s.shortest, s.single = min(s.shortest*min(x.Min, manyChars), manyChars), false
		if s.shortest > 1 || x.Max == 0 {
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
	both := shape{shortest: min(s.shortest+next.shortest, manyChars), chars: s.chars.Union(next.chars)}
	if next.shortest == 0 {
		both.alone = s.alone
	}
	if s.shortest == 0 {
		both.alone = both.alone.Union(next.alone)
	}
	return both
}

func (s shape) or(other shape) shape {
	return shape{min(s.shortest, other.shortest), s.chars.Union(other.chars), s.single && other.single, s.alone.Union(other.alone)}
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
