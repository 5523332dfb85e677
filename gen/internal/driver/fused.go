package driver

// unpackFused builds fusedTable from its runs, which are a far smaller source file.
func unpackFused() {
	var samples [256]byte // a byte of each class
	for c, class := range byteClasses {
		samples[class] = byte(c)
	}
	class, s := 0, 0
	for runs := fusedRuns[:]; len(runs) > 0; runs = runs[2:] {
		for range runs[0] {
			fusedTable[256*s+int(samples[class])] = runs[1] * tagStep
			s++
		}
		if s == int(fusedStates) {
			class, s = class+1, 0
		}
	}
	for i := range 256 * int(fusedStates) {
		fusedTable[i] = fusedTable[i&^255+int(samples[byteClasses[byte(i)]])]
	}
	listSetBits()
	setUpKernel(&samples)
}

func fusedDelta(s uint16, c byte) uint16 { return fusedTable[uint(s)*uint(256/tagStep)+uint(c)] }

// A config is a mode and the stack beneath it. The fused automaton has states
// for the shallowest ones, and moves between them by itself.
type config struct {
	mode  mode
	stack modeStack
}

func configOf(s uint16) int { return int(fusedConfigs[s/tagStep]) }

// A soloStart is a start state, and the blanks that leave a lexer in it, as a bit for each
// high nibble under each low one.
type soloStart struct {
	blanks [16]uint8
	place  uint64
}
