package jflex

import (
	"slices"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/importer"
)

// letterI is one letter to JFlex, which joins all characters that upper, lower
// or title case leads to. In all else that agrees with Unicode's case folding.
var letterI = importer.Chars('I', 'i', 'İ', 'ı')

// foldCase adds to a set what %caseless adds.
func foldCase(s spec.Set) spec.Set {
	if len(s.Intersect(letterI)) > 0 {
		s = s.Union(letterI)
	}
	return s.Fold(false)
}

// literal returns the pattern for a string or a character.
func literal(chars []rune, caseless bool) spec.Expr {
	if !caseless || !slices.ContainsFunc(chars, letterI.Contains) {
		return spec.Literal{Chars: chars, Fold: caseless}
	}
	parts := make([]spec.Expr, len(chars))
	for i, c := range chars {
		if parts[i] = (spec.Literal{Chars: []rune{c}, Fold: true}); letterI.Contains(c) {
			parts[i] = spec.Class{Set: letterI}
		}
	}
	return importer.Sequence(parts)
}
