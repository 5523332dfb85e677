package driver

// The portable kernel. Its three passes have twins in assembly, which give the
// same results: walk, findBounds and keepTokens call whichever is in use.

// The kernels, from the slowest.
const (
	portableKernel = iota
	avx2Kernel
	avx512Kernel
)

var (
	kernelNames = [...]string{"portable", "avx2", "avx512"}
	kernel      = bestKernel()
)

// walkPortable fills in each lane's states after the first, for an even number of bytes.
func walkPortable(b *block, stretch int) {
	text, states := &b.text, &b.states
	s0, s1, s2, s3 := states[0][0], states[1][0], states[2][0], states[3][0]
	s4, s5, s6, s7 := states[4][0], states[5][0], states[6][0], states[7][0]
	for i := range min(stretch, maxStretch) {
		s0 = fusedDelta(s0, text[0][i])
		states[0][1+i] = s0
		s1 = fusedDelta(s1, text[1][i])
		states[1][1+i] = s1
		s2 = fusedDelta(s2, text[2][i])
		states[2][1+i] = s2
		s3 = fusedDelta(s3, text[3][i])
		states[3][1+i] = s3
		s4 = fusedDelta(s4, text[4][i])
		states[4][1+i] = s4
		s5 = fusedDelta(s5, text[5][i])
		states[5][1+i] = s5
		s6 = fusedDelta(s6, text[6][i])
		states[6][1+i] = s6
		s7 = fusedDelta(s7, text[7][i])
		states[7][1+i] = s7
	}
}

// findBoundsPortable stores the bounds in the lane at this offset, and returns
// their number. The states are followed by padding of zeros.
func findBoundsPortable(states []uint16, offset int, bounds []uint32) (n int) {
	bound := uint32(offset) << 16
	for i := 1; i < len(states); i++ {
		bounds[n] = bound | uint32(states[i-1])
		bound += 1 << 16
		n += oneIf(states[i]-firstStates < laterStates-firstStates)
	}
	return n
}

// keepTokensPortable stores a record for each token between two bounds that is
// not skipped. The bounds are followed by padding of zeros.
func keepTokensPortable(bounds []uint32, records []record) (count int, hasTraps bool) {
	traps, r := 0, record(bounds[0])
	for _, bound := range bounds[1:] {
		r = r<<32 | record(bound) // a record is two bounds side by side
		records[count] = r
		count += oneIf(uint16(bound) >= keptStates)
		traps |= oneIf(isTrap(uint16(bound)))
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
