//go:build (linux || darwin) && !purego && gc

package driver

import (
	"math/rand/v2"
	"testing"
)

// The sample is small enough to be walked by pairs, so these kernels get random
// tables, of as many states as they can have.
func TestWalksByBytesStayInBounds(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for step, walkBy := range map[int]func(*[laneCount][pitch]byte, *[laneCount][pitch]uint16, int, *byte, *uint16){
		1: walkBy1AMD64, 32: walkBy32AMD64,
	} {
		count := 1 << 15 / step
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
