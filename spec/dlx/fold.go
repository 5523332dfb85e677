package dlx

import (
	"slices"
	"unicode"

	"github.com/deltalex/deltalex/spec"
)

// Under option foldascii a folded string is a sequence of classes, one for each
// letter, so that no later stage needs to know of the option.

func isASCIILetter(c rune) bool { return c <= unicode.MaxASCII && unicode.IsLetter(c) }

// literal returns the pattern for a string.
func (c context) literal(chars []rune) spec.Expr {
	if !c.fold || !c.spec.FoldASCII {
		return spec.Literal{Chars: chars, Fold: c.fold}
	}
	parts := make([]spec.Expr, len(chars))
	for i, char := range chars {
		if parts[i] = (spec.Literal{Chars: []rune{char}}); isASCIILetter(char) {
			parts[i] = spec.Class{Set: spec.Set{{Lo: char, Hi: char}}.Fold(true)}
		}
	}
	return sequence(parts)
}

// refold turns such classes back into strings, for printing under the option.
func (f *formatter) refold(seq spec.Seq) spec.Seq {
	if !f.spec.FoldASCII {
		return seq
	}
	var out spec.Seq
	var word []rune
	flush := func() {
		if len(word) > 0 {
			out, word = append(out, spec.Literal{Chars: word, Fold: slices.ContainsFunc(word, isASCIILetter)}), nil
		}
	}
	for _, part := range seq {
		if chars := foldedChars(part); chars != nil {
			word = append(word, chars...)
		} else {
			flush()
			out = append(out, part)
		}
	}
	flush()
	return out
}

// foldedChars returns the string that matches what e does when it is folded, if there is one.
func foldedChars(e spec.Expr) []rune {
	switch e := e.(type) {
	case spec.Literal:
		if !slices.ContainsFunc(e.Chars, isASCIILetter) {
			return e.Chars
		}
	case spec.Class:
		if len(e.Set) == 2 {
			if c := e.Set[1].Lo; isASCIILetter(c) && slices.Equal(e.Set, spec.Set{{Lo: c, Hi: c}}.Fold(true)) {
				return []rune{c}
			}
		}
	}
	return nil
}
