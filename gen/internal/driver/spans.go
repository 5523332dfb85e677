package driver

import (
	"bytes"
	"encoding/binary"
	"math/bits"
	"unicode/utf8"
)

// This file has what the generated finders of fields call.

func charIn(text []byte, p int) (c rune, size int) { return utf8.DecodeRune(text[p:]) }

// indexFrom returns the offset of the first c from p on, or else the length of the text.
func indexFrom(text []byte, p int, c byte) int {
	if p < len(text) {
		if i := bytes.IndexByte(text[p:], c); i >= 0 {
			return p + i
		}
	}
	return len(text)
}

// indexNear is indexFrom, but quicker if c is among the next few words.
func indexNear(text []byte, p int, c byte) int {
	const ones = 0x0101010101010101
	for all, limit := ones*uint64(c), min(p+32, len(text)-7); p < limit; p += 8 {
		w := binary.LittleEndian.Uint64(text[p:p+8]) ^ all
		if zeros := (w - ones) &^ w & (ones << 7); zeros != 0 {
			return p + bits.TrailingZeros64(zeros)/8
		}
	}
	return indexFrom(text, p, c)
}
