package driver

import "math/bits"

// The kernels, from the slowest. The portable one's three passes have twins in
// assembly: walk, findBounds and keepTokens call whichever is in use.
const (
	portableKernel = iota
	avx2Kernel
	avx512Kernel
)

var kernelNames = [...]string{"portable", "avx2", "avx512"}

var kernel = bestKernel()

// walkPortable fills in each lane's states after the first, for a multiple of four bytes.
func walkPortable(b *block, stretch int) {
	if walksPairs {
		walkPairsPortable(b, stretch)
		return
	}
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
	padded := states[:len(states)+padding]
	for i := 0; i < len(states)-1; i += padding {
		group := (*[1 + padding]uint16)(padded[i:])
		base := uint32(offset+i) << 16
		for firsts := firstBits((*[padding]uint16)(group[1:])); firsts != 0; firsts &= firsts - 1 {
			j := bits.TrailingZeros64(firsts)
			bounds[n] = base + uint32(j)<<16 + uint32(group[j])
			n++
		}
	}
	return n
}

// firstBits returns a bit for each state, set if it is a first state.
func firstBits(s *[64]uint16) uint64 {
	const (
		each   = 0x0001_0001_0001_0001
		gather = 1<<48 | 1<<33 | 1<<18 | 1<<3 // a product that lines up sixteen bits at the top
	)
	// Four are tested as one word: a state has 15 bits, so adding can carry into the 16th.
	four := func(i int) uint64 {
		w := uint64(s[i]) | uint64(s[i+1])<<16 | uint64(s[i+2])<<32 | uint64(s[i+3])<<48
		from, until := (1<<15-uint64(firstStates))*each, (1<<15-uint64(laterStates))*each
		return ((w + from) ^ (w + until)) & (each << 15) >> (15 - i%16)
	}
	return (four(0)|four(4)|four(8)|four(12))*gather>>48 |
		(four(16)|four(20)|four(24)|four(28))*gather>>48<<16 |
		(four(32)|four(36)|four(40)|four(44))*gather>>48<<32 |
		(four(48)|four(52)|four(56)|four(60))*gather>>48<<48
}

// keepTokensPortable stores a record for each token between two bounds that is
// not skipped. The bounds are followed by padding of zeros.
func keepTokensPortable(bounds []uint32, records []record) (count int) {
	r := record(bounds[0])
	for _, bound := range bounds[1:] {
		r = r<<32 | record(bound)
		records[count] = r
		count += oneIf(uint16(bound) >= keptStates)
	}
	return count
}

// oneIf compiles to no branch.
func oneIf(b bool) int {
	if b {
		return 1
	}
	return 0
}
