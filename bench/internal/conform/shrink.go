package conform

import (
	"iter"
	"slices"
)

const (
	// shrinkBudget bounds the bytes tried, for a fault that needs a long input.
	shrinkBudget = 64 << 20
	// batchBytes is how much is tried at once; each batch may start a process.
	batchBytes = 1 << 20
	// exhaustive is the length from which every way to cut out one stretch is tried.
	exhaustive = 64
)

// shrink cuts stretches out of a failing input for as long as it still fails,
// in the manner of delta debugging. Failing picks those that fail from a batch.
func shrink(input []byte, failing func([][]byte) [][]byte) []byte {
	budget := shrinkBudget
	for budget > 0 {
		var batch, failed [][]byte
		size := 0
		for lo, hi := range cuts(len(input)) {
			candidate := slices.Concat(input[:lo], input[hi:])
			batch, size = append(batch, candidate), size+len(candidate)
			if size < batchBytes {
				continue
			}
			failed, budget, batch, size = failing(batch), budget-size, nil, 0
			if len(failed) > 0 || budget <= 0 {
				break
			}
		}
		if len(batch) > 0 {
			failed, budget = failing(batch), budget-size
		}
		if len(failed) == 0 {
			break
		}
		input = shortest(failed)
	}
	return input
}

// cuts yields stretches of an input of n bytes, the longest first.
func cuts(n int) iter.Seq2[int, int] {
	return func(yield func(lo, hi int) bool) {
		for size := n; size > 0; {
			step := size
			if n <= exhaustive {
				step = 1
			}
			for lo := 0; lo < n; lo += step {
				if !yield(lo, min(lo+size, n)) {
					return
				}
			}
			if n <= exhaustive {
				size--
			} else {
				size /= 2
			}
		}
	}
}
