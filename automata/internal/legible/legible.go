// Package legible chooses the characters that examples are made of.
package legible

import (
	"unicode"

	"github.com/deltalex/deltalex/spec"
)

// In returns a character from lo through hi that is easy to read, if there is one.
func In(lo, hi rune) rune {
	best := lo
	for _, c := range "aA0!:[{ \n¡" {
		if lo <= c && c <= hi && Compare(c, best) < 0 {
			best = c
		}
	}
	return best
}

// Member is like [In] for a set that is not empty.
func Member(set spec.Set) rune {
	best := set[0].Lo
	for _, r := range set {
		if c := In(r.Lo, r.Hi); Compare(c, best) < 0 {
			best = c
		}
	}
	return best
}

// Compare orders characters from the easiest to read to the hardest.
func Compare(a, b rune) int {
	if d := rank(a) - rank(b); d != 0 {
		return d
	}
	return int(a - b)
}

func rank(c rune) int {
	switch {
	case 'a' <= c && c <= 'z':
		return 0
	case 'A' <= c && c <= 'Z', '0' <= c && c <= '9':
		return 1
	case '!' <= c && c <= '~':
		return 2
	case c == ' ':
		return 3
	case c == '\n':
		return 4
	case unicode.IsPrint(c):
		return 5
	}
	return 6
}
