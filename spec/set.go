package spec

import (
	"cmp"
	"slices"
	"sync"
	"unicode"
	"unicode/utf8"
)

// A Range is the characters from Lo through Hi.
type Range struct{ Lo, Hi rune }

// A Set is a set of characters, as sorted ranges that neither overlap nor touch.
type Set []Range

// NewSet returns the union of the ranges.
func NewSet(ranges ...Range) Set {
	sorted := slices.SortedFunc(slices.Values(ranges), func(a, b Range) int { return cmp.Compare(a.Lo, b.Lo) })
	var s Set
	for _, r := range sorted {
		switch n := len(s); {
		case r.Lo > r.Hi:
		case n > 0 && r.Lo <= s[n-1].Hi+1:
			s[n-1].Hi = max(s[n-1].Hi, r.Hi)
		default:
			s = append(s, r)
		}
	}
	return s
}

// Alphabet returns every character: the bytes, or the Unicode scalar values.
func Alphabet(bytes bool) Set {
	if bytes {
		return Set{{0, 0xff}}
	}
	return Set{{0, 0xd7ff}, {0xe000, unicode.MaxRune}}
}

// Contains reports whether c is in s.
func (s Set) Contains(c rune) bool {
	i, _ := slices.BinarySearchFunc(s, c, func(r Range, c rune) int { return cmp.Compare(r.Hi, c) })
	return i < len(s) && s[i].Lo <= c
}

// Union returns the characters in s or t.
func (s Set) Union(t Set) Set { return NewSet(slices.Concat(s, t)...) }

// Intersect returns the characters in both s and t.
func (s Set) Intersect(t Set) Set { return s.Minus(s.Minus(t)) }

// Minus returns the characters in s that are not in t.
func (s Set) Minus(t Set) Set {
	var rest Set
	for _, r := range s {
		for len(t) > 0 && t[0].Hi < r.Lo {
			t = t[1:]
		}
		for _, hole := range t {
			if hole.Lo > r.Hi {
				break
			}
			if hole.Lo > r.Lo {
				rest = append(rest, Range{r.Lo, hole.Lo - 1})
			}
			r.Lo = hole.Hi + 1
		}
		if r.Lo <= r.Hi {
			rest = append(rest, r)
		}
	}
	return rest
}

// Fold returns s with the other cases of its letters, by Unicode's simple
// folding. Bytes have no known encoding, so among them only ASCII folds.
func (s Set) Fold(bytes bool) Set {
	ranges := slices.Clone(s)
	cased := casedChars()
	for _, r := range s {
		first, _ := slices.BinarySearch(cased, r.Lo)
		end, _ := slices.BinarySearch(cased, r.Hi+1)
		for _, c := range cased[first:end] {
			for f := unicode.SimpleFold(c); f != c; f = unicode.SimpleFold(f) {
				if (!bytes || max(c, f) < utf8.RuneSelf) && (f < r.Lo || f > r.Hi) {
					ranges = append(ranges, Range{f, f})
				}
			}
		}
	}
	return NewSet(ranges...)
}

// casedChars lists, in order, the few characters that have another case, so
// that folding a wide range need not try every character in it.
var casedChars = sync.OnceValue(func() (cased []rune) {
	for c := range rune(unicode.CaseRanges[len(unicode.CaseRanges)-1].Hi + 1) {
		if unicode.SimpleFold(c) != c {
			cased = append(cased, c)
		}
	}
	return cased
})
