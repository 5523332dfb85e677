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

// CharsOf returns a set that holds every character of every match of x.
func (b *Builder) CharsOf(x spec.Expr) spec.Set { return b.shapes.of(x).chars }

// FixedLength returns the length of the matches of x, if they are sure to have but one.
func (b *Builder) FixedLength(x spec.Expr) (int, bool) {
	s := b.shapes.of(x)
	return s.shortest, s.fixed
}
