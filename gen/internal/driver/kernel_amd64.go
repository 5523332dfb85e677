//go:build !purego && gc

package driver

import (
	"strings"
	"unsafe"
)

func setUpKernel(samples *[256]byte) {
	if walksPairs {
		buildPairs(samples)
	}
	if walksSolo {
		buildSolo(samples)
	}
}

// walk also has the processor fetch the input that is coming into its cache.
func walk(b *block, stretch int, coming []byte) {
	switch {
	case kernel == portableKernel:
		walkPortable(b, stretch)
	case walksPairs:
		walkPairsAMD64(&b.text, &b.states, stretch, &coming[0], int(pairRow()), &pairTable[0], &pairColumns[0])
	case tagStep == 1:
		walkBy1AMD64(&b.text, &b.states, stretch, &coming[0], &fusedTable[0])
	default:
		walkBy32AMD64(&b.text, &b.states, stretch, &coming[0], &fusedTable[0])
	}
}

func extract(b *block) (last uint32) {
	if kernel == portableKernel {
		return extractPortable(b)
	}
	n := 0
	for k := range laneCount {
		n += findBounds(b.states[k][:1+b.offsets[k+1]-b.offsets[k]], b.offsets[k], b.bounds[n:])
	}
	clear(b.bounds[n:][:padding])
	b.count = keepTokens(b.bounds[:n], b.records[:])
	return b.bounds[n-1]
}

// findBounds stores the bounds in the lane at this offset, and returns their
// number. The states are followed by padding of zeros.
func findBounds(states []uint16, offset int, bounds []uint32) int {
	if kernel == avx512Kernel {
		return findBoundsAVX512(&states[0], len(states)-1, offset, &bounds[0], uint32(firstStates), uint32(laterStates))
	}
	return findBoundsAVX2(&states[0], len(states)-1, offset, &bounds[0], uint32(firstStates), uint32(laterStates), &setBits)
}

// keepTokens stores a record for each token between two bounds that is not
// skipped. The bounds are followed by padding of zeros.
func keepTokens(bounds []uint32, records []record) int {
	return keepTokensAVX2(&bounds[0], len(bounds), &records[0], &setBits, uint32(keptStates))
}

// growUncleared makes room for n more tokens, which holds what the memory held before.
// Clearing it, as slices.Grow does, would take a third of Tokenize's time.
func growUncleared(tokens []Token, n int) []Token {
	n += len(tokens)
	var b strings.Builder
	b.Grow(n * int(unsafe.Sizeof(Token{})))
	b.WriteByte(0) // an empty string need have no address
	return append(unsafe.Slice((*Token)(unsafe.Pointer(unsafe.StringData(b.String()))), n)[:0], tokens...)
}

// bestKernel asks what the processor has, and which registers the system saves.
func bestKernel() int {
	const (
		basics           = 1<<23 | 1<<27 | 1<<28 // POPCNT, OSXSAVE, AVX
		avx2             = 1<<3 | 1<<5           // BMI1, AVX2
		avx512           = 1<<16 | 1<<30         // F, BW
		vbmi2            = 1 << 6
		ymmSave, zmmSave = 0x06, 0xe6
	)
	leaves, _, _ := cpuid(0)
	if _, _, features := cpuid(1); leaves < 7 || ^features&basics != 0 {
		return portableKernel
	}
	_, features, more := cpuid(7)
	switch saved := xgetbv(); {
	case ^saved&ymmSave != 0 || ^features&avx2 != 0:
		return portableKernel
	case ^saved&zmmSave != 0 || ^features&avx512 != 0 || more&vbmi2 == 0:
		return avx2Kernel
	}
	return avx512Kernel
}

//go:noescape
func walkBy1AMD64(text *[laneCount][pitch]byte, states *[laneCount][pitch]uint16, stretch int, coming *byte, table *uint16)

//go:noescape
func walkBy32AMD64(text *[laneCount][pitch]byte, states *[laneCount][pitch]uint16, stretch int, coming *byte, table *uint16)

//go:noescape
func walkPairsAMD64(text *[laneCount][pitch]byte, states *[laneCount][pitch]uint16, stretch int, coming *byte, width int, table *uint64, columns *uint16)

//go:noescape
func findBoundsAVX2(states *uint16, size, offset int, bounds *uint32, lo, hi uint32, order *[256]uint64) int

//go:noescape
func findBoundsAVX512(states *uint16, size, offset int, bounds *uint32, lo, hi uint32) int

//go:noescape
func keepTokensAVX2(bounds *uint32, n int, records *record, order *[256]uint64, kept uint32) int

func cpuid(leaf uint32) (eax, ebx, ecx uint32)

func xgetbv() uint32
