package driver

import (
	"encoding/binary"
	"math/bits"
)

// The kernels, from the slowest. The portable one's two passes have twins in
// assembly: walk and extract call whichever is in use.
const (
	portableKernel = iota
	avx2Kernel
	avx512Kernel
)

var kernelNames = [...]string{"portable", "avx2", "avx512"}

var kernel = bestKernel()

// walkPortable fills in each lane's states after the first, for a multiple of four bytes.
func walkPortable(b *block, stretch int) {
	// Two steps in a row store side by side, which the processor does as one.
	two := func(s uint16, k, i int) uint16 {
		s = fusedTable[uint(s)*uint(256/tagStep)+uint(b.text[k][i])]
		b.states[k][1+i] = s
		s = fusedTable[uint(s)*uint(256/tagStep)+uint(b.text[k][i+1])]
		b.states[k][2+i] = s
		return s
	}
	s0, s1, s2, s3 := b.states[0][0], b.states[1][0], b.states[2][0], b.states[3][0]
	s4, s5, s6, s7 := b.states[4][0], b.states[5][0], b.states[6][0], b.states[7][0]
	for i := 0; i < maxStretch && i < stretch; i += 2 {
		s0, s1, s2, s3 = two(s0, 0, i), two(s1, 1, i), two(s2, 2, i), two(s3, 3, i)
		s4, s5, s6, s7 = two(s4, 4, i), two(s5, 5, i), two(s6, 6, i), two(s7, 7, i)
	}
}

// setBits[m] lists the bits that are set in m, one in each byte from the lowest, and bitCounts[m] counts them.
var (
	setBits   [256]uint64
	bitCounts [256]uint8
)

func listSetBits() {
	for m := uint(1); m < 256; m++ {
		rest := m & (m - 1)
		setBits[m], bitCounts[m] = setBits[rest]<<8|uint64(bits.TrailingZeros(m)), bitCounts[rest]+1
	}
}

// A group is the states round groupSize bytes of a lane. It is long enough that
// a byte can index it, and the last one still ends within the lane's pitch.
type group [1 + 256]uint16

const groupSize = 224

// extractPortable makes a record of each token in the block that is not skipped,
// and returns the bound of the last one. Each lane's states are followed by zeros.
func extractPortable(b *block) (last uint32) {
	var firsts [256 + 8]uint8
	r, count := record(0), 0
	for k := range laneCount {
		for i, length := 0, b.offsets[k+1]-b.offsets[k]; i < length; i += groupSize {
			g := (*group)(b.states[k][i:])
			n := findFirsts(g, min(length-i, groupSize), &firsts)
			r, count = keepRecords(b, g, firsts[:n], b.offsets[k]+i, r, count)
		}
	}
	b.count = count
	return uint32(r)
}

// findFirsts lists which of the group's bytes start a token, with no branch that depends on them.
func findFirsts(g *group, size int, firsts *[256 + 8]uint8) (n uint8) {
	const (
		eachState = 0x0001_0001_0001_0001
		tops      = eachState << 15
		eachByte  = 0x0101_0101_0101_0101
		gather    = 1<<45 | 1<<30 | 1<<15 | 1 // a product that lines up sixteen bits at the top
	)
	// Four states are tested as one word. Each has 15 bits, if need be after a
	// shift, so that adding can carry into the 16th.
	shift := oneIf(uint(fusedStates)*uint(tagStep) > 1<<15)
	from, until := (1<<15-uint64(firstStates>>shift))*eachState, (1<<15-uint64(laterStates>>shift))*eachState
	offsets, le := uint64(0), binary.LittleEndian
	_ = firsts[0] // tests for nil here, and not in the loop
	// With a state to spare, the compiler need not mind that s may end up past its array.
	for s := g[1 : 1+size+16]; len(s) > 16; s = s[16:] {
		a := (uint64(s[0]) | uint64(s[1])<<16 | uint64(s[2])<<32 | uint64(s[3])<<48) >> shift
		b := (uint64(s[4]) | uint64(s[5])<<16 | uint64(s[6])<<32 | uint64(s[7])<<48) >> shift
		c := (uint64(s[8]) | uint64(s[9])<<16 | uint64(s[10])<<32 | uint64(s[11])<<48) >> shift
		d := (uint64(s[12]) | uint64(s[13])<<16 | uint64(s[14])<<32 | uint64(s[15])<<48) >> shift
		a, b = ((a+from)^(a+until))&tops, ((b+from)^(b+until))&tops
		c, d = ((c+from)^(c+until))&tops, ((d+from)^(d+until))&tops
		m := (a>>12 | b>>8 | c>>4 | d) * gather
		low, high := uint8(m>>48), uint8(m>>56)
		le.PutUint64(firsts[n:int(n)+8], setBits[low]+offsets)
		n, offsets = n+bitCounts[low], offsets+8*eachByte
		le.PutUint64(firsts[n:int(n)+8], setBits[high]+offsets)
		n, offsets = n+bitCounts[high], offsets+8*eachByte
	}
	return n
}

// keepRecords goes on from the record r, with the bounds in a group at this offset.
func keepRecords(b *block, g *group, firsts []uint8, offset int, r record, count int) (record, int) {
	for _, i := range firsts {
		s := uint(g[i])
		r = r<<32 | record((uint(offset)+uint(i))<<16|s)
		b.records[count] = r
		count += int((s + (1<<16 - uint(keptStates))) >> 16)
	}
	return r, count
}

// oneIf compiles to no branch.
func oneIf(b bool) int {
	if b {
		return 1
	}
	return 0
}
