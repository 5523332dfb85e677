//go:build !purego && gc

package driver

import "math/bits"

var (
	columnPointers [256]*uint16 // fusedColumns, as the assembly wants them
	// packing[m] lists the set bits of m: the permutation that moves the
	// elements which m selects to the front of a vector.
	packing [256][8]uint8
)

func setUpKernel() {
	for c, column := range fusedColumns {
		columnPointers[c] = &fusedTable[column]
	}
	for m := range packing {
		for i, rest := 0, uint(m); rest != 0; i, rest = i+1, rest&(rest-1) {
			packing[m][i] = uint8(bits.TrailingZeros(rest))
		}
	}
}

func walk(text []byte, states []uint16, offsets *[laneCount]int, stretch int, start, guess uint16) {
	if kernel == portableKernel {
		walkPortable(text, states, offsets, stretch, start, guess)
		return
	}
	walkAVX2(&text[0], &states[0], &columnPointers, offsets, stretch, start, guess)
}

func findBounds(b *block, size int) int {
	if kernel == portableKernel {
		return findBoundsPortable(b, size)
	}
	return findBoundsAVX2(&b.states[0], size, &b.bounds[0], &packing, firstStates, laterStates)
}

func keepTokens(b *block, n int) (count int, hasTraps bool) {
	if kernel == portableKernel {
		return keepTokensPortable(b, n)
	}
	return keepTokensAVX2(&b.bounds[0], n, &b.records[0], &packing, keptStates, trapStates, plainStates)
}

// bestKernel asks what the processor has, and whether the system saves its wide registers.
func bestKernel() int {
	const (
		popcnt, osxsave, avx = 1 << 23, 1 << 27, 1 << 28
		avx2                 = 1 << 5
		xmmAndYMM            = 6
	)
	leaves, _, _ := cpuid(0)
	_, _, features := cpuid(1)
	if leaves < 7 || ^features&(popcnt|osxsave|avx) != 0 || xgetbv()&xmmAndYMM != xmmAndYMM {
		return portableKernel
	}
	if _, extended, _ := cpuid(7); extended&avx2 == 0 {
		return portableKernel
	}
	return avx2Kernel
}

//go:noescape
func walkAVX2(text *byte, states *uint16, columns *[256]*uint16, offsets *[laneCount]int, stretch int, start, guess uint16)

//go:noescape
func findBoundsAVX2(states *uint16, size int, bounds *uint32, order *[256][8]uint8, lo, hi uint32) int

//go:noescape
func keepTokensAVX2(bounds *uint32, n int, records *record, order *[256][8]uint8, kept, lo, hi uint32) (count int, hasTraps bool)

func cpuid(leaf uint32) (eax, ebx, ecx uint32)

func xgetbv() uint32
