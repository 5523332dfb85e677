package driver

import "slices"

// ProbeDelta is δ, with states numbered from 0 and -1 for the dead one.
func ProbeDelta(s int, c byte) int { return number(delta(numbered(s+1), c)) - 1 }

// ProbeKernels names the kernels that this processor can run. From then on they
// are used on any input that is long enough, however little the process has seen.
func ProbeKernels() []string {
	if !hasLanes {
		return nil
	}
	probed = isWarm(int(warmUp))
	return kernelNames[:bestKernel()+1]
}

// ProbeUseKernel makes every lexer use one of them.
func ProbeUseKernel(name string) {
	if hasLanes {
		kernel = slices.Index(ProbeKernels(), name)
	}
}
