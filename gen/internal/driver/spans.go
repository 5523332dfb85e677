package driver

import (
	"encoding/binary"
	"math/bits"
	"unicode/utf8"
)

// This file has what the generated finders of fields call.

func charIn(text []byte, p int) (c rune, size int) { return utf8.DecodeRune(text[p:]) }

// eachByte has a 1 in every byte of a word.
const eachByte = 0x0101010101010101

// equalBytes sets the top bit of the lowest byte of w that is c, and of no byte below it.
func equalBytes(w uint64, c byte) uint64 {
	w ^= eachByte * uint64(c)
	return (w - eachByte) &^ w & (eachByte << 7)
}

// skipTo1 returns the offset of the first a from p on, or else the length of the text.
func skipTo1(text []byte, p int, a byte) int {
	for ; p+8 <= len(text); p += 8 {
		if found := equalBytes(binary.LittleEndian.Uint64(text[p:p+8]), a); found != 0 {
			return p + bits.TrailingZeros64(found)/8
		}
	}
	return skipInTail(text, p, a, a, a)
}

// skipTo2 is like skipTo1, for either of two bytes.
func skipTo2(text []byte, p int, a, b byte) int {
	for ; p+8 <= len(text); p += 8 {
		w := binary.LittleEndian.Uint64(text[p : p+8])
		if found := equalBytes(w, a) | equalBytes(w, b); found != 0 {
			return p + bits.TrailingZeros64(found)/8
		}
	}
	return skipInTail(text, p, a, b, b)
}

// skipTo3 is like skipTo1, for any of three bytes.
func skipTo3(text []byte, p int, a, b, c byte) int {
	for ; p+8 <= len(text); p += 8 {
		w := binary.LittleEndian.Uint64(text[p : p+8])
		if found := equalBytes(w, a) | equalBytes(w, b) | equalBytes(w, c); found != 0 {
			return p + bits.TrailingZeros64(found)/8
		}
	}
	return skipInTail(text, p, a, b, c)
}

// skipInTail is like skipTo3, where less than a word is left.
func skipInTail(text []byte, p int, a, b, c byte) int {
	if n := len(text); n >= 8 && p < n {
		w := binary.LittleEndian.Uint64(text[n-8:]) >> (8 * (p - (n - 8)))
		return min(p+bits.TrailingZeros64(equalBytes(w, a)|equalBytes(w, b)|equalBytes(w, c))/8, n)
	}
	for p < len(text) && text[p] != a && text[p] != b && text[p] != c {
		p++
	}
	return p
}
