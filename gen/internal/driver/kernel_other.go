//go:build !amd64 || purego || !gc

package driver

func bestKernel() int { return portableKernel }

func setUpKernel(*[256]byte) {}

func (l *Lexer) scanShort(text []byte, atEnd bool) { scanCoded(l, text, 1, atEnd) }

func walk(b *block, stretch int, _ []byte) { walkPortable(b, stretch) }

func findBounds(states []uint16, offset int, bounds []uint32) int {
	return findBoundsPortable(states, offset, bounds)
}

func keepTokens(bounds []uint32, records []record) int {
	return keepTokensPortable(bounds, records)
}
