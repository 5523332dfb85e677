//go:build !single && !direct

package driver

import "sync"

// A queue holds tokens that were found ahead of Next; the cursor is past them.
// All else waits until it is empty, so actions and reads still happen on demand.
type queue struct {
	batch  []record
	head   uint // the next of batch to return
	origin int  // the offset that batch counts from
	window

	block    *block
	reused   bool // by Reset, and so it keeps its block
	mustStep bool // the next token is a trap
	config   int  // the last one that the cursor was in
	guess    int  // the config in which a line is guessed to start
	resting  int  // before this offset, the input is left to scanCoded
}

// Next returns the next token that is not skipped. After EOF it returns EOF.
func (l *Lexer) Next() Token { return l.pop(callCoded) }

// callCoded is inlined in its turn, which makes the call a direct one.
func callCoded(l *Lexer) Token { return l.scanCoded() }

// pop takes what it otherwise does as a parameter because the compiler prices
// such a call lower, which lets it inline Next.
func (l *Lexer) pop(otherwise func(*Lexer) Token) Token {
	if l.head < uint(len(l.batch)) {
		r := l.batch[l.head]
		l.head++
		return Token{fusedKinds[r/stateStep%record(len(fusedKinds))], l.origin + int(r>>48), l.origin + int(uint32(r)>>16)}
	}
	return otherwise(l)
}

// drain empties the queue, and returns how many tokens it held.
func (l *Lexer) drain() int {
	n := max(len(l.batch)-int(l.head), 0)
	l.batch = nil
	return n
}

// resetQueue reports whether the lexer is ready without prepare.
func (l *Lexer) resetQueue() bool {
	l.batch, l.reused, l.mustStep, l.guess, l.resting = l.batch[:0], true, false, 0, 0
	if l.block != nil {
		l.block.end = 0
	}
	return len(l.buf) < minBlock && l.showAll()
}

var (
	blocks   = sync.Pool{New: func() any { return new(block) }}
	unpacked sync.Once
)

// prepare is called when the input, the limit or the cursor has been set.
func (l *Lexer) prepare() {
	if len(l.buf) >= minBlock {
		l.acquire()
	}
	l.setWindow()
}

func (l *Lexer) acquire() {
	if l.block == nil {
		unpacked.Do(unpackFused)
		l.block = blocks.Get().(*block)
		l.block.end = 0
	}
}

// release lets another lexer have the block. The queue must be of no more use.
func (l *Lexer) release() {
	if l.block != nil && !l.reused {
		l.putBlock()
	}
}

// putBlock is apart so that release can be inlined.
//
//go:noinline
func (l *Lexer) putBlock() {
	blocks.Put(l.block)
	l.block, l.batch = nil, nil
}
