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

// walkPairsPortable does what walkPortable does.
func walkPairsPortable(b *block, stretch int) {
	columns, table := pairColumns[:], pairTable[:]
	step := func(row uint64, k, i int) uint64 {
		entry := table[row+uint64(columns[uint16(b.text[k][i])|uint16(b.text[k][i+1])<<8])]
		b.states[k][1+i], b.states[k][2+i] = uint16(entry), uint16(entry>>16)
		return entry >> 32
	}
	row := func(k int) uint64 { return uint64(b.states[k][0]) * pairRow() }
	r0, r1, r2, r3, r4, r5, r6, r7 := row(0), row(1), row(2), row(3), row(4), row(5), row(6), row(7)
	for i := 0; i < stretch && i < maxStretch; i += 2 {
		r0, r1, r2, r3 = step(r0, 0, i), step(r1, 1, i), step(r2, 2, i), step(r3, 3, i)
		r4, r5, r6, r7 = step(r4, 4, i), step(r5, 5, i), step(r6, 6, i), step(r7, 7, i)
	}
}
