package driver

// The portable kernel. Its three passes have twins in assembly, which give the
// same results.

// The kernels, from the slowest.
const (
	portableKernel = iota
	avx2Kernel
)

var (
	kernelNames = [...]string{"portable", "avx2"}
	kernel      = bestKernel()
)

// walkPortable walks stretch bytes from each offset, and stores the state after
// each byte. The first lane begins in start, and the others in guess. Where
// lanes overlap, the earlier one wins.
func walkPortable(text []byte, states []uint16, offsets *[laneCount]int, stretch int, start, guess uint16) {
	// Four at a time, because more would not fit in the registers.
	walkFour(text, states, (*[4]int)(offsets[4:]), stretch, guess, guess)
	walkFour(text, states, (*[4]int)(offsets[:4]), stretch, start, guess)
}

func walkFour(text []byte, states []uint16, offsets *[4]int, stretch int, start, guess uint16) {
	s0, s1, s2, s3 := start, guess, guess, guess
	for i := 0; i < stretch; i += 8 {
		s0 = walkEight(s0, (*[8]byte)(text[offsets[0]+i:]), (*[8]uint16)(states[offsets[0]+i:]))
		s1 = walkEight(s1, (*[8]byte)(text[offsets[1]+i:]), (*[8]uint16)(states[offsets[1]+i:]))
		s2 = walkEight(s2, (*[8]byte)(text[offsets[2]+i:]), (*[8]uint16)(states[offsets[2]+i:]))
		s3 = walkEight(s3, (*[8]byte)(text[offsets[3]+i:]), (*[8]uint16)(states[offsets[3]+i:]))
	}
}

func walkEight(s uint16, text *[8]byte, states *[8]uint16) uint16 {
	for i, c := range text {
		s = fusedDelta(s, c)
		states[i] = s
	}
	return s
}

// findBoundsPortable fills b.bounds from the first size states, and returns their number.
func findBoundsPortable(b *block, size int) int {
	n, before := 0, uint32(0)
	for i, s := range b.states[1 : 1+size] {
		b.bounds[n] = uint32(i)<<16 | before
		before = uint32(s)
		n += oneIf(s-firstStates < laterStates-firstStates)
	}
	return n
}

// keepTokensPortable fills b.records from the first n bounds.
func keepTokensPortable(b *block, n int) (count int, hasTraps bool) {
	traps, start := 0, uint16(0)
	for _, bound := range b.bounds[1:n] {
		mark, end := uint16(bound), uint16(bound>>16)
		b.records[count] = record{start: start, mark: mark, end: end}
		start = end
		count += oneIf(mark >= keptStates)
		traps |= oneIf(isTrap(mark))
	}
	return count, traps != 0
}

// oneIf compiles to no branch.
func oneIf(b bool) int {
	if b {
		return 1
	}
	return 0
}
