package driver

// These test the eight bytes of a word at once. A test sets the high bit of the
// first byte that it finds, and of none before it; the other bits mean nothing.
const (
	lowBits  = 0x0101010101010101
	highBits = 0x8080808080808080
)

// bytesBelow finds bytes less than c, which is at most 0x80.
func bytesBelow(w, c uint64) uint64 { return (w - c*lowBits) &^ w }

// bytesEqual finds bytes equal to c.
func bytesEqual(w, c uint64) uint64 { return bytesBelow(w^c*lowBits, 1) }

// bytesOutside finds bytes that are not from lo through hi, which are ASCII.
func bytesOutside(w, lo, hi uint64) uint64 {
	return w | ^(w + (0x80-lo)*lowBits) | (w + (0x7f-hi)*lowBits)
}
