//go:build (linux || darwin) && !purego && gc

package driver

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// The sample is small enough to be walked by pairs, so these kernels get random
// tables, of as many states as they can have.
func TestWalksByBytesStayInBounds(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for step, walkBy := range map[int]func(*[laneCount][pitch]byte, *[laneCount][pitch]uint16, int, *byte, *uint16){
		1: walkBy1AMD64, 32: walkBy32AMD64,
	} {
		count := min(1<<15, 1<<16/step)
		table := make([]uint16, 256*count)
		for i := range table {
			table[i] = uint16(random.IntN(count) * step)
		}
		testWalkStaysInBounds(t, walker{
			func(b *block, stretch int, coming []byte) { walkBy(&b.text, &b.states, stretch, &coming[0], &table[0]) },
			func(s uint16, c byte) uint16 { return table[int(s)/step*256+int(c)] },
			step, count,
		})
	}
}

// checkFindBounds takes slices that end in their padding.
func checkFindBounds(t *testing.T, random *rand.Rand, states []uint16, bounds []uint32) {
	clear(states)
	states = states[:len(states)-padding]
	randomStates(random, states, isFirst)
	offset := random.IntN(maxBlock - len(states))

	var want []uint32
	for i, s := range states[1:] {
		if isFirst(s) {
			want = append(want, uint32(offset+i)<<16|uint32(states[i]))
		}
	}
	if got := bounds[:findBounds(states, offset, bounds)]; !slices.Equal(got, want) {
		t.Fatalf("states %v at %d:\n got %x\nwant %x", states, offset, got, want)
	}
}

// checkKeepTokens takes slices that end in their padding.
func checkKeepTokens(t *testing.T, random *rand.Rand, bounds []uint32, records []record) {
	clear(bounds)
	bounds = bounds[:len(bounds)-padding]
	marks := make([]uint16, len(bounds))
	randomStates(random, marks, func(s uint16) bool { return s < keptStates })

	var want []record
	for i, mark := range marks {
		bounds[i] = uint32(i)<<16 | uint32(mark)
		if i > 0 && mark >= keptStates {
			want = append(want, record(bounds[i-1])<<32|record(bounds[i]))
		}
	}
	if n := keepTokens(bounds, records); !slices.Equal(records[:n], want) {
		t.Fatalf("marks %v:\n got %x\nwant %x", marks, records[:n], want)
	}
}

func TestExtractionStaysInBounds(t *testing.T) {
	eachGuard(t, func(t *testing.T, random *rand.Rand, in, out arena) {
		if kernel == portableKernel {
			return // it has bounds checks
		}
		for _, n := range slices.Repeat(sizes(maxStretch), 5) {
			checkFindBounds(t, random, guarded[uint16](in, 1+n+padding), guarded[uint32](out, n+padding))
		}
		for _, n := range slices.Repeat(sizes(200), 5) {
			checkKeepTokens(t, random, guarded[uint32](in, n+padding), guarded[record](out, n+padding))
		}
	})
}
