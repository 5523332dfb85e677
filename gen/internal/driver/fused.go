package driver

// The fused automaton's states are numbered so that each question the kernels
// ask is a test of a range:
//
//	[0, keptStates)              a token that ends in one of these is skipped
//	[firstStates, laterStates)   the byte that led here is the first of a token
//	[trapStates, plainStates)    a token that ends in one of these is a trap
//
// State 0 is never entered, and serves as padding. The numbers go up in steps of
// stateStep, which is 1 or else 32: with that, one instruction finds a state's row.

// fusedTable is δ, in a row of 256 entries for each state.
var fusedTable [fusedStates * 256]uint16

// unpackFused builds fusedTable from its runs, which are a far smaller source file.
func unpackFused() {
	var samples [256]byte // a byte of each class
	for c, class := range byteClasses {
		samples[class] = byte(c)
	}
	class, s := 0, 0
	for runs := fusedRuns[:]; len(runs) > 0; runs = runs[2:] {
		for range runs[0] {
			fusedTable[256*s+int(samples[class])] = runs[1] * stateStep
			s++
		}
		if s == fusedStates {
			class, s = class+1, 0
		}
	}
	for i := range fusedTable {
		fusedTable[i] = fusedTable[i&^255+int(samples[byteClasses[byte(i)]])]
	}
	buildPairs(&samples)
	setUpKernel()
}

func fusedDelta(s uint16, c byte) uint16 { return fusedTable[uint(s)*(256/stateStep)+uint(c)] }

// A config is a mode and the stack beneath it. The fused automaton has states
// for the shallowest ones, and moves between them by itself.
type config struct {
	mode  mode
	stack []mode
}

func configOf(s uint16) int { return int(fusedConfigs[s/stateStep]) }

func isTrap(s uint16) bool { return s-trapStates < plainStates-trapStates }
