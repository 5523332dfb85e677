package spec_test

import (
	"testing"
	"unicode"

	"pgregory.net/rapid"

	"github.com/deltalex/deltalex/spec"
)

func TestSetAlgebra(t *testing.T) {
	const last = 0x180 // past ſ, which folds to an ASCII letter
	bound := rapid.Int32Range(0, last)
	ranges := rapid.SliceOfN(rapid.Custom(func(t *rapid.T) spec.Range {
		return spec.Range{Lo: bound.Draw(t, "lo"), Hi: bound.Draw(t, "hi")}
	}), 0, 6)
	rapid.Check(t, func(t *rapid.T) {
		a, b := ranges.Draw(t, "a"), ranges.Draw(t, "b")
		in := func(list []spec.Range, c rune) bool {
			for _, r := range list {
				if r.Lo <= c && c <= r.Hi {
					return true
				}
			}
			return false
		}
		folded := func(c, limit rune) bool {
			for f := unicode.SimpleFold(c); f != c; f = unicode.SimpleFold(f) {
				if max(c, f) <= limit && in(a, f) {
					return true
				}
			}
			return in(a, c)
		}
		check := func(name string, set spec.Set, want func(rune) bool) {
			for i, r := range set {
				if r.Lo > r.Hi || i > 0 && r.Lo <= set[i-1].Hi+1 {
					t.Fatalf("%s is not in normal form: %v", name, set)
				}
			}
			for c := range rune(2 * last) {
				if set.Contains(c) != want(c) {
					t.Fatalf("%s is wrong about %U: %v", name, c, set)
				}
			}
		}
		x, y := spec.NewSet(a...), spec.NewSet(b...)
		check("Union", x.Union(y), func(c rune) bool { return in(a, c) || in(b, c) })
		check("Intersect", x.Intersect(y), func(c rune) bool { return in(a, c) && in(b, c) })
		check("Minus", x.Minus(y), func(c rune) bool { return in(a, c) && !in(b, c) })
		check("Fold", x.Fold(false), func(c rune) bool { return folded(c, unicode.MaxRune) })
		check("Fold of bytes", x.Fold(true), func(c rune) bool { return folded(c, unicode.MaxASCII) })
	})
}
