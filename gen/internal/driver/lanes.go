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

import "slices"

const (
	// minBlock is the least input that is worth walking in lanes.
	minBlock = 512
	// trapCost is what a call of step wastes, in bytes that lanes could have
	// gained on. After a block that wasted its gain, lanes rest for restLength.
	trapCost   = 32
	restLength = 16 * maxBlock
)

func (l *Lexer) inBlock() bool { return l.block != nil && l.pos < l.block.end }

// codedUntil returns the offset up to which scanCoded is the better choice.
func (l *Lexer) codedUntil() int {
	switch {
	case l.inBlock():
		return 0
	case len(l.ahead()) < minBlock || l.limit < minBlock:
		return noLimit
	}
	return l.resting
}

func (l *Lexer) rest(length int) { l.resting = l.pos + min(length, noLimit-l.pos) }

// retry follows a match that scanCoded gave up after length bytes. If a long
// token outlasted the rest, a longer rest is quicker than step.
func (l *Lexer) retry(length int) Token {
	if length > minBlock && l.pos+length == l.resting {
		l.rest(2 * min(length, noLimit/2))
		return Token{Kind: dropped}
	}
	return l.step()
}

// gather fills the queue and returns its first token, or else makes one match.
func (l *Lexer) gather() Token {
	text := l.ahead()
	text = text[:min(len(text), l.limit)]
	switch {
	case l.mustStep || l.remembering() || canJoin && l.joined > 0:
		l.mustStep = false
		return l.step()
	case l.inBlock():
	case len(text) < minBlock:
		return l.step()
	case !l.findConfig():
		l.rest(minBlock)
		return l.step()
	default:
		l.acquire()
		l.block.scan(text, l.pos, l.fusedStart(), fusedStarts[2*l.guess+1]*stateStep)
		if hasModes {
			l.guess = configOf(l.block.states[laneCount-1][0])
		}
	}
	l.takeUp(text[0])
	return l.pop(func(*Lexer) Token { return Token{Kind: dropped} })
}

// takeUp queues the block's tokens from the cursor, where the byte is c, to the next trap.
func (l *Lexer) takeUp(c byte) {
	b := l.block
	at, size := l.pos-b.origin, b.end-b.origin
	if b.waste > size {
		b.end = 0
		l.rest(restLength)
		return
	}
	if !l.findConfig() || b.state(at) != fusedDelta(l.fusedStart(), c) {
		b.waste += trapCost / 2
		l.mustStep = true
		return
	}

	l.batch, at, l.mustStep = b.take(at)
	l.head, l.origin, l.pos = 0, b.origin, b.origin+at
	if hasModes {
		l.config = configOf(b.state(at))
		c := &configs[l.config]
		l.mode, l.stack = c.mode, append(l.stack[:0], c.stack...)
	}
	if l.mustStep {
		b.waste += trapCost
		return
	}
	// The block ends inside the token at the cursor. If that is a long one,
	// a new block from here would get no further.
	if b.end = 0; at < size/2 {
		l.rest(2 * size)
	}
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

func (l *Lexer) fusedStart() uint16 { return fusedStarts[l.startIndex(mode(l.config))] * stateStep }
