//go:build !single && !direct

package driver

// The lanes strategy avoids the two costs of a lexer: a mispredicted branch at
// every token, and a load that waits for the one before at every byte.
//
// The fused automaton has the token boundary in δ: where a state has no
// transition, it goes where the start state would, into a state marked "first".
// Its walk needs no branch, so a block of input is walked as eight stretches at
// once, all but one from a guessed state (see block). Two passes then turn the
// states into tokens.
//
// A token that the fused automaton cannot finish, as it needs a set-back, say,
// or has an action, is a trap. It is left to step, and the block's tokens are
// taken up again as soon as they are in line with the cursor.

import (
	"slices"
	"sync"
)

type lanes struct {
	block   *block
	reused  bool // by Reset: keep the block
	config  int  // the last one that the cursor was in
	guess   int  // the config in which a line is guessed to start
	resting int  // before this offset, leave the input to scanCoded
}

const (
	// minBlock is the least input that is worth walking in lanes.
	minBlock = 512
	// trapCost is what a call of step wastes, in bytes that lanes could have
	// gained on. After a block that wasted its gain, lanes rest for restLength.
	trapCost   = 32
	restLength = 16 * maxBlock
)

var (
	blocks   = sync.Pool{New: func() any { return new(block) }}
	unpacked sync.Once
)

// prepare gets a block if the input is long enough to need one.
func (l *Lexer) prepare() {
	if l.block == nil && len(l.buf) >= minBlock {
		unpacked.Do(unpackFused)
		l.block = blocks.Get().(*block)
		l.block.end = 0
	}
}

// release lets another lexer have the block. The queue must be of no more use.
func (l *Lexer) release() {
	if l.block != nil && !l.reused {
		blocks.Put(l.block)
		l.block, l.batch = nil, nil
	}
}

func (l *Lexer) resetLanes() {
	l.reused, l.guess, l.resting = true, 0, 0
	if l.block != nil {
		l.block.end = 0
	}
}

// gather fills the queue from text, which starts at the cursor.
func (l *Lexer) gather(text []byte) {
	switch {
	case l.block != nil && l.pos < l.block.end:
		l.takeUp(text)
	case len(text) >= minBlock && l.pos >= l.resting && l.findConfig():
		l.prepare()
		b := l.block
		b.scan(text, l.pos, l.fusedStart(), fusedStarts[2*l.guess+1])
		if hasModes {
			l.guess = int(fusedConfigs[b.states[laneCount-1][0]])
		}
		l.takeUp(text)
	default:
		l.gatherCoded(text)
	}
}

// takeUp queues the block's tokens from the cursor to the next trap.
func (l *Lexer) takeUp(text []byte) {
	b := l.block
	l.batch, l.origin = nil, b.origin
	at := l.pos - b.origin
	if b.waste > b.end-b.origin {
		b.end, l.resting = 0, l.pos+restLength
		return
	}
	if !l.findConfig() || b.state(at) != fusedDelta(l.fusedStart(), text[0]) {
		b.waste += trapCost / 2
		l.mustStep = true
		return
	}

	l.batch, at, l.mustStep = b.take(at)
	l.pos = b.origin + at
	if hasModes {
		l.config = int(fusedConfigs[b.state(at)])
		c := &configs[l.config]
		l.mode, l.stack = c.mode, append(l.stack[:0], c.stack...)
	}
	if l.mustStep {
		b.waste += trapCost
		return
	}
	// The block ends inside the token at the cursor. If that is a long one,
	// a new block from here would get no further.
	if at < (b.end-b.origin)/2 {
		l.resting = b.end
	}
	b.end = 0
}

// A config is a mode and the stack beneath it. The fused automaton has states
// for the shallowest ones, and moves between them by itself.
type config struct {
	mode  mode
	stack []mode
}

// findConfig sets l.config from the cursor, and reports false if it has none.
func (l *Lexer) findConfig() bool {
	if !hasModes {
		return true
	}
	current := func(c config) bool { return c.mode == l.mode && slices.Equal(c.stack, l.stack) }
	if current(configs[l.config]) {
		return true
	}
	i := slices.IndexFunc(configs[:], current)
	l.config = max(i, 0)
	return i >= 0
}

func (l *Lexer) fusedStart() uint16 { return fusedStarts[l.startIndex(mode(l.config))] }
