package driver

import (
	"bytes"
	"testing"
)

func TestHelpersOfFinders(t *testing.T) {
	for size := range 60 {
		for at := range size + 1 {
			// These neighbours of the wanted byte would show a borrow between the bytes of a word.
			text := append(bytes.Repeat([]byte{'!', 0xa0, 0x1f}, size)[:at], bytes.Repeat([]byte(" !"), size)[:size-at]...)
			for p := range at + 1 {
				if near, far := indexNear(text, p, ' '), indexFrom(text, p, ' '); near != at || far != at {
					t.Fatalf("%q from %d: %d and %d, want %d", text, p, near, far, at)
				}
			}
		}
	}
	if c, size := charIn([]byte("aé"), 1); c != 'é' || size != 2 {
		t.Errorf("got %q of %d bytes", c, size)
	}
}
