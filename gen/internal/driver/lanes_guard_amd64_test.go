//go:build (linux || darwin) && !single && !direct && !purego && gc

package driver

import "testing"

// The sample is small enough to be walked by pairs, so walk never gets to this one.
func TestWalkByBytesStaysInBounds(t *testing.T) {
	testWalkStaysInBounds(t, func(b *block, stretch int, coming []byte) {
		walkAMD64(&b.text, &b.states, stretch, &coming[0], len(fusedTable[0]), &fusedTable[0][0])
	})
}
