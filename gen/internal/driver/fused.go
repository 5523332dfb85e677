package driver

// The fused automaton's states are numbered so that each question the kernels
// ask is a test of a range:
//
//	[0, keptStates)              a token that ends in one of these is skipped
//	[firstStates, laterStates)   the byte that led here is the first of a token
//	[trapStates, plainStates)    a token that ends in one of these is a trap
//
// State 0 is never entered, and serves as padding.

var (
	// fusedTable has a column for each class of bytes, indexed by state. A walk
	// can look up the column before it knows the state, and so waits for just
	// one load a byte.
	fusedTable   [fusedClasses * fusedStates]uint16
	fusedColumns [256]uint32 // where each byte's column starts
)

// unpackFused builds fusedTable from its runs, which are a far smaller source file.
func unpackFused() {
	table := fusedTable[:0]
	for i := 0; i < len(fusedRuns); i += 2 {
		for range fusedRuns[i] {
			table = append(table, fusedRuns[i+1])
		}
	}
	for c, class := range byteClasses {
		fusedColumns[c] = uint32(class) * fusedStates
	}
	setUpKernel()
}

func fusedDelta(s uint16, c byte) uint16 { return fusedTable[uint(fusedColumns[c])+uint(s)] }

func isTrap(s uint16) bool { return s-trapStates < plainStates-trapStates }
