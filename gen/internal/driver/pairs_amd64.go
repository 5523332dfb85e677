//go:build !purego && gc

package driver

// buildPairs fills the tables by which a small fused automaton is walked two
// bytes a step. Its tagStep is 1.
//
// pairColumns maps two bytes, the first in the low half, to their place in a row.
// pairTable has a row for each state. An entry holds, from the bottom up, the state
// after each byte in 16 bits, and where the second one's row starts.
func buildPairs(samples *[256]byte) {
	for i := range len(pairColumns) {
		pairColumns[i] = uint16(byteClasses[byte(i)])*pairClasses + uint16(byteClasses[i>>8])
	}
	entries := pairTable[:0]
	for s := range uint16(len(fusedTable) / 256) {
		for _, c := range samples[:pairClasses] {
			first := fusedDelta(s, c)
			for _, d := range samples[:pairClasses] {
				second := uint64(fusedDelta(first, d))
				entries = append(entries, uint64(first)|second<<16|second*pairRow()<<32)
			}
		}
	}
}

func pairRow() uint64 { return uint64(pairClasses) * uint64(pairClasses) }
