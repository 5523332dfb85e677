package driver

// The fused automaton's states are numbered so that each question the kernels
// ask is a test of a range:
//
//	[0, keptStates)              a token that ends in one of these is skipped
//	[firstStates, laterStates)   the byte that led here is the first of a token
//	[trapStates, plainStates)    a token that ends in one of these is a trap
//
// State 0 is never entered, and serves as padding.

// fusedTable is δ by byte, then by state. A walk can so find a byte's column
// before it knows the state, and waits for just one load a byte. A column is
// an odd number of cache lines, which spreads the columns over the cache.
var fusedTable [256][((fusedStates+31)/32 | 1) * 32]uint16

// unpackFused builds fusedTable from its runs, which are a far smaller source file.
func unpackFused() {
	var first [256]*[len(fusedTable[0])]uint16 // the first column of each class
	runs := fusedRuns[:]
	for c, class := range byteClasses {
		if first[class] != nil {
			fusedTable[c] = *first[class]
			continue
		}
		first[class] = &fusedTable[c]
		for column := fusedTable[c][:0]; len(column) < fusedStates; runs = runs[2:] {
			for range runs[0] {
				column = append(column, runs[1])
			}
		}
	}
	buildPairs()
	setUpKernel()
}

func fusedDelta(s uint16, c byte) uint16 { return fusedTable[c][s] }

func isTrap(s uint16) bool { return s-trapStates < plainStates-trapStates }
