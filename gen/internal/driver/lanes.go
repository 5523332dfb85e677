package driver

import (
	"sync"
	"sync/atomic"
)

// The lanes strategy avoids the two costs of a lexer: a mispredicted branch at
// every token, and a load that waits for the one before at every byte.
//
// The fused automaton has the token boundary in δ: where a state has no
// transition, it goes where the start state would, into a state marked "first".
// Its walk needs no branch, so a block of input is walked as eight stretches at
// once, all but one from a guessed state (see block). Two passes then turn the
// states into records, whose tag is the state in which the token ended.
//
// A token that the fused automaton cannot finish, as it needs a set-back, say,
// is a trap. It is left to scanCoded, and the block's tokens are taken up again
// as soon as they are in line with the cursor.
type lanes struct {
	block   *block
	stamp   uint64 // see holdBlock
	walked  int    // the offset at which the block ends, or 0 once it is used up
	taken   int    // the record that follows the last batch
	follows int    // where that record starts, or -1 if the cursor has strayed since
	resting int    // before this offset, the input is left to scanCoded
	waste   int    // bytes of the block that were scanned a second time, or as good as
	config  int    `if:"hasModes"` // the last one that the cursor was in
	guess   int    `if:"hasModes"` // the config in which a line is guessed to start
	reused  bool   // by Reset, and so it keeps its block
}

const (
	// minBlock is the least input that is worth walking in lanes.
	minBlock = 512
	// dropCost is what it wastes to drop a batch, in bytes that lanes could have
	// gained on. After a block that wasted its gain, lanes rest for restLength.
	dropCost   = 32
	restLength = 16 * maxBlock
)

func (l *Lexer) resetLanes() { l.walked, l.resting, l.guess, l.reused = 0, 0, 0, true }

func (l *Lexer) rest(length int) {
	l.walked, l.resting = 0, l.pos+min(length, len(l.ahead())+restLength)
}

// walkAhead fills the batch from a block, and reports false if scanCoded is the better choice.
func (l *Lexer) walkAhead() bool {
	if l.pos >= l.walked {
		text, _ := l.window(maxBlock + 4*laneCount)
		if len(text) < minBlock {
			l.releaseBlock()
			return false
		}
		if !hasWords && kernel == portableKernel && !probed || !isWarm(len(l.ahead())) {
			l.rest(len(l.ahead()))
			return false
		}
		if hasModes && !l.findConfig() {
			l.rest(minBlock)
			return false
		}
		l.walkBlock(text)
	} else if !l.holdBlock() {
		l.rest(restLength)
		return false
	}
	return l.takeUp()
}

func (l *Lexer) walkBlock(text []byte) {
	if !l.holdBlock() {
		l.block = blocks.Get().(*block)
		l.stamp = l.block.stamp.Add(1)
	}
	b := l.block
	l.waste = b.scan(text, l.fusedStart(), fusedStarts[2*l.guess+1]*tagStep)
	b.origin, l.walked, l.taken, l.follows = l.pos, l.pos+b.size(), 0, l.pos
	l.guess = configOf(b.states[laneCount-1][0])
}

// takeUp fills the batch with the block's tokens from the cursor on.
func (l *Lexer) takeUp() bool {
	b := l.block
	at := l.pos - b.origin
	if l.waste > b.size() {
		l.rest(restLength)
		return false
	}
	if at < 0 {
		return false
	}
	if l.pos != l.follows {
		if hasModes && !l.findConfig() || b.state(at) != fusedDelta(l.fusedStart(), l.ahead()[0]) {
			l.waste += dropCost / 2
			l.shortfall = batchSize - 1
			return false
		}
		l.taken = b.seek(l.taken, at)
	}

	n := copy(l.batch[1:1+batchSize], b.records[l.taken:b.count])
	l.taken += n
	end := b.records[l.taken]
	l.head, l.origin, l.batch[1+n], l.batchName = 1, b.origin, newRecord(0, uint(end.start()), 0), 0
	l.follows = b.origin + end.start()
	if hasModes && !defersMoves {
		l.enterConfig(end.tag())
	}
	if l.taken == b.count {
		// The block ends inside a token. If that is a long one, a new block
		// from there would get no further.
		if l.walked = 0; end.start() < b.size()/2 {
			l.rest(at + 2*b.size())
		}
	}
	return true
}

// trapped makes the token at the cursor, which the fused automaton left in this state.
func (l *Lexer) trapped(s uint16) Token {
	if hasModes && !defersMoves {
		l.enterConfig(s)
	}
	l.head, l.follows = 0, -1
	l.waste += dropCost
	return l.scanOne()
}

func (l *Lexer) enterConfig(s uint16) {
	l.config = configOf(s)
	l.mode, l.stack = configs[l.config].mode, configs[l.config].stack
}

// findConfig sets l.config from the cursor, and reports false if it has none.
func (l *Lexer) findConfig() bool {
	for range configs {
		if c := &configs[l.config]; c.mode == l.mode && c.stack == l.stack {
			return true
		}
		l.config = (l.config + 1) % len(configs)
	}
	return false
}

func (l *Lexer) fusedStart() uint16 { return fusedStarts[l.startIndex(l.config)] * tagStep }

var blocks = sync.Pool{New: func() any { return &block{} }}

// holdBlock reports whether l has a block. Copies of a lexer point to the same
// one, so each use stamps it anew, and the copy with an older stamp gives it up.
func (l *Lexer) holdBlock() bool {
	if l.block != nil && l.block.stamp.CompareAndSwap(l.stamp, l.stamp+1) {
		l.stamp++
		return true
	}
	l.block = nil
	return false
}

// releaseBlock lets another lexer have the block.
func (l *Lexer) releaseBlock() {
	if !l.reused && l.holdBlock() {
		blocks.Put(l.block)
		l.block, l.walked = nil, 0
	}
}

var (
	unpacked  sync.Once
	warm      atomic.Bool
	probed    bool         // a conformance check wants the kernels used, whether or not that pays
	coldBytes atomic.Int64 // the input that this process has left to scanCoded for want of tables
)

// isWarm reports whether to use the fused tables on n bytes. Filling them takes
// as long as scanning much input, so it waits until a process has met that much.
func isWarm(n int) bool { return warm.Load() || warmsUp(n) }

func warmsUp(n int) bool {
	if coldBytes.Add(int64(n)) >= warmUp {
		unpacked.Do(unpackFused)
		warm.Store(true)
	}
	return warm.Load()
}
