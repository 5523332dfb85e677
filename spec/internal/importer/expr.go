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

// A shape is what the importer needs to know of a pattern's matches.
type shape struct {
	shortest int      // no match is shorter; 0 only if the empty string matches
	chars    spec.Set // no match holds another character
	single   bool     // the matches are exactly the characters of chars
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
		s = shape{min(len(x.Chars), manyChars), Chars(x.Chars...), len(x.Chars) == 1}
		if x.Fold {
			s.chars = s.chars.Fold(ss.bytes)
		}
	case spec.Class:
		s = shape{1, x.Set, true}
	case spec.Seq:
		s = ss.combine(x, shape{}, func(a, b int) int { return min(a+b, manyChars) })
	case spec.Alt:
		s = ss.combine(x, shape{shortest: manyChars, single: true}, func(a, b int) int { return min(a, b) })
	case spec.Repeat:
		s = ss.of(x.X)
		s.shortest, s.single = min(s.shortest*min(x.Min, manyChars), manyChars), false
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

func (ss shapes) combine(parts []spec.Expr, s shape, shortest func(a, b int) int) shape {
	for _, part := range parts {
		p := ss.of(part)
		s = shape{shortest(s.shortest, p.shortest), s.chars.Union(p.chars), s.single && p.single}
	}
	return s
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
