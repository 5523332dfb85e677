package driver

import "bytes"

const (
	laneCount = 8
	// maxStretch is a little off a power of two, so that the lanes do not
	// compete for the same sets of the cache.
	maxStretch = 1<<10 + 48
	maxBlock   = laneCount * maxStretch
	// padding is how far the kernels may read and write past the end of their data.
	padding = 32
)

// A block is a piece of input that the fused automaton has walked.
type block struct {
	// states[1+i] is the state after byte i.
	states [1 + maxBlock + padding]uint16
	// bounds has an entry for each byte that starts a token: its offset in the
	// high half, and in the low half the state in which the token before ended.
	bounds  [maxBlock + padding]uint32
	records [maxBlock + padding]record // the tokens that are not skipped

	origin, end int  // the offsets that it covers; end is 0 once it is used up
	next, count int  // the records not yet taken
	last        int  // where its last token starts, which it does not finish
	hasTraps    bool // among the records
	waste       int  // bytes that were scanned a second time, or as good as
	lineState   uint16
}

func (b *block) state(i int) uint16 { return b.states[1+i] }

// scan finds the tokens of a block at the start of text.
func (b *block) scan(text []byte, origin int, start, guess uint16) {
	// The guess is best at the start of a line, so a lane starts at the last
	// one in the lane before, whose walk then overwrites the overlap.
	stretch := min(maxStretch, len(text)/laneCount&^7)
	var offsets [laneCount]int
	for k := 1; k < laneCount; k++ {
		end := offsets[k-1] + stretch
		offsets[k] = end
		from := end - stretch/8
		if i := bytes.IndexByte(text[from:end], '\n'); i >= 0 {
			offsets[k] = from + i + 1
		}
	}
	size := offsets[laneCount-1] + stretch
	text, states := text[:size], b.states[1:1+size]

	walk(text, states, &offsets, stretch, start, guess)
	b.waste = 0
	for _, offset := range offsets[:laneCount-1] {
		b.waste += mend(text, states, offset+stretch)
	}

	clear(b.states[1+size:][:padding])
	n := findBounds(b, size)
	clear(b.bounds[n:][:padding])
	b.count, b.hasTraps = keepTokens(b, n)
	b.origin, b.end, b.next, b.last = origin, origin+size, 0, int(b.bounds[n-1]>>16)
	b.lineState = states[offsets[laneCount-1]]
}

// mend walks on from the true state before offset until that meets the guessed
// walk, and returns how much of a plain walk's time that took, in bytes.
func mend(text []byte, states []uint16, offset int) (cost int) {
	s := states[offset-1]
	for i := offset; i < len(text); i++ {
		next := fusedDelta(s, text[i])
		if next == states[i] {
			break
		}
		states[i] = next
		cost++
		if next == s {
			// A wrong guess lasts longest inside a comment or a string. While
			// the state stays the same, one load need not wait for another.
			for i+1 < len(text) && states[i+1] != s && fusedDelta(s, text[i+1]) == s {
				i++
				states[i] = s
			}
		}
		s = next
	}
	return cost
}

// take returns the records from the offset at, where a token starts, up to the
// next trap or else the last token, and the offset of that.
func (b *block) take(at int) (batch []record, stop int, trapped bool) {
	for b.next < b.count && int(b.records[b.next].start) < at {
		b.next++
	}
	batch = b.records[b.next:b.count]
	if b.hasTraps {
		for i := range batch {
			if isTrap(batch[i].mark) {
				b.next += i
				return batch[:i], int(batch[i].start), true
			}
		}
	}
	return batch, b.last, false
}
