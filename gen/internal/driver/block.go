package driver

import (
	"bytes"
	"sync/atomic"
)

const (
	laneCount = 8
	// pitch is the distance between lanes; the assembly has it too. It is off
	// a power of two so that the lanes do not compete for sets of the cache.
	pitch = 1632
	// padding is how far the kernels may read and write past the end of their data.
	padding    = 64
	maxStretch = pitch - padding - 4
	maxBlock   = laneCount * maxStretch
)

// A block is a piece of input that the fused automaton has walked.
type block struct {
	// Each lane has a copy of its stretch of the input, so that the walk needs
	// no register for where a lane is. states[k][0] is the state before the
	// stretch, and states[k][1+i] the one after its byte i.
	_      [31]uint16 // aligns states[k][1]
	states [laneCount][pitch]uint16
	_      uint16
	text   [laneCount][pitch]byte
	// bounds has an entry for each byte that starts a token: its offset in the
	// high half, and in the low half the state in which the token before ended.
	bounds [maxBlock + padding]uint32
	// records has the tokens that are not skipped, and then the last token, which
	// the block does not finish.
	records [maxBlock + padding]record
	count   int // of the finished ones

	// risks has what mending has lately cost after a line that ends in each byte.
	// A line of code tends to end otherwise than one within a long string.
	risks [256]int16

	offsets [laneCount + 1]int // of each lane, and of the block's end
	origin  int                // in the input
	stamp   atomic.Uint64
}

func (b *block) size() int { return b.offsets[laneCount] }

// scan finds the tokens of a block at the start of text, and returns the waste of its wrong guesses.
func (b *block) scan(text []byte, start, guess uint16) (waste int) {
	// The lanes overlap, so they need some slack to reach the end of a short text.
	stretch := min(maxStretch, (len(text)/laneCount+min(len(text)/64, 32))&^3)
	for k := range laneCount {
		lane := b.text[k][:stretch]
		length := copy(lane, text[b.offsets[k]:])
		if k < laneCount-1 {
			length = b.cut(lane, guess)
		}
		b.offsets[k+1], b.states[k][0] = b.offsets[k]+length, guess
	}
	b.states[0][0] = start
	walk(b, stretch, text[b.size()-1:])

	s := start
	for k := range laneCount {
		length := b.offsets[k+1] - b.offsets[k]
		states := b.states[k][:1+length]
		cost := mend(s, b.text[k][:length], states)
		if k > 0 {
			risk := b.riskAfter(text[:b.offsets[k]])
			*risk += int16(cost)/16 - *risk/16
		}
		s, waste = states[length], waste+cost
		clear(b.states[k][1+length:][:padding])
	}
	b.states[0][0] = 0 // the first bound ends no token, so it must seem to end a skipped one
	last := extract(b)
	b.records[b.count] = record(last)<<32 | record(s)
	return waste
}

// cut returns where the next lane takes over from this one. Its guess is best at
// the start of a line, or else at a byte that is a token by itself. What follows
// is walked twice, so the search begins near the end.
func (b *block) cut(lane []byte, guess uint16) int {
	for _, part := range [...]int{32, 8} {
		tail := len(lane) - len(lane)/part
		if i := bytes.IndexByte(lane[tail:], '\n'); i >= 0 {
			return b.safestLine(lane, tail+i+1)
		}
	}
	for i := len(lane) - 1; i > len(lane)-len(lane)/32; i-- {
		if tagRules[fusedDelta(guess, lane[i])/tagStep] != noRule {
			return i
		}
	}
	return len(lane)
}

// safestLine returns the start of a line late in the lane: best, unless a guess there is likely to cost more.
func (b *block) safestLine(lane []byte, best int) int {
	// Walking a byte twice costs about a quarter of mending it.
	cost := func(at int) int { return int(*b.riskAfter(lane[:at])) + (len(lane)-at)/4 }
	least := cost(best)
	if least < 64 {
		return best
	}
	for at := max(len(lane)*3/4, len(lane)-4*least); ; {
		i := bytes.IndexByte(lane[at:], '\n')
		if i < 0 {
			return best
		}
		if at += i + 1; cost(at) < least {
			best, least = at, cost(at)
		}
	}
}

func (b *block) riskAfter(line []byte) *int16 {
	i := len(line) - 2
	return &b.risks[line[i-oneIf(line[i] == '\r')]]
}

// mend walks a lane from s, its true first state, until that meets the guessed
// walk. It returns how much of a plain walk's time that took, in bytes.
func mend(s uint16, text []byte, states []uint16) (cost int) {
	states[0], states = s, states[1:][:len(text)]
	for i := 0; i < len(text); i++ {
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

// state returns the state after the byte at this offset.
func (b *block) state(at int) uint16 {
	k := at / maxStretch
	for at >= b.offsets[k+1] {
		k++
	}
	return b.states[k][1+at-b.offsets[k]]
}

// seek returns the first record that starts at or after an offset, searching from the record i.
func (b *block) seek(i, at int) int {
	for i > 0 && b.records[i-1].start() >= at {
		i--
	}
	for i < b.count && b.records[i].start() < at {
		i++
	}
	return i
}
