//go:build !amd64 || purego || !gc

package driver

func bestKernel() int { return portableKernel }

func setUpKernel() {}

func walk(text []byte, states []uint16, offsets *[laneCount]int, stretch int, start, guess uint16) {
	walkPortable(text, states, offsets, stretch, start, guess)
}

func findBounds(b *block, size int) int { return findBoundsPortable(b, size) }

func keepTokens(b *block, n int) (count int, hasTraps bool) { return keepTokensPortable(b, n) }
