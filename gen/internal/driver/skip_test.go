package driver

import (
	"math/bits"
	"math/rand/v2"
	"testing"
)

func TestWordTestsFindTheFirstByte(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 20000 {
		lo := r.Uint64N(0x80)
		hi := lo + r.Uint64N(0x80-lo)
		var w uint64 // of bytes near the bounds, where a carry would show
		for range 8 {
			w = w<<8 | ([]uint64{lo, hi, 0x80, 0}[r.IntN(4)]+r.Uint64N(3)-1)&0xff
		}
		expect := func(name string, found uint64, wanted func(c uint64) bool) {
			first := 0
			for first < 8 && !wanted(w>>(8*first)&0xff) {
				first++
			}
			if got := bits.TrailingZeros64(found&highBits) / 8; got != first {
				t.Fatalf("%s in %#016x with %#x, %#x: byte %d, want %d", name, w, lo, hi, got, first)
			}
		}
		expect("below", bytesBelow(w, lo), func(c uint64) bool { return c < lo })
		expect("equal", bytesEqual(w, hi), func(c uint64) bool { return c == hi })
		expect("outside", bytesOutside(w, lo, hi), func(c uint64) bool { return c < lo || c > hi })
	}
}
