package driver

import (
	"errors"
	"math"
)

// A Feeder is a lexer to which input is written as it arrives. It gives the same
// tokens however the input is cut. It is not safe for concurrent use.
type Feeder struct {
	// State points to the fields that the spec declares for its actions.
	State *stateFields `if:"hasState"`

	lexer   Lexer
	oldest  int  // where the tokens start whose text may still be asked for
	inUse   bool // Next last returned a token, whose text must not move
	started bool // any byte-order mark is behind
}

// NewFeeder returns a Feeder with no input so far.
func NewFeeder() *Feeder {
	f := new(Feeder)
	f.State = &f.lexer.State
	f.lexer.source = new(source)
	return f
}

const (
	// A server has a Feeder for each connection, so it starts small.
	minFeed     = 192
	feedHistory = 64
	// A buffer larger than this is given up once it is nearly empty.
	maxIdleFeed = 256 << 10
	// The parser part makes a lexer so large that it cannot keep even a buffer for short messages.
	maxShortFeed = 2 << 10
)

var errClosed = errors.New("write to a Feeder that is closed")

// Write adds p to the input, and does not keep p. It fails after Close, or after a [TooLongError].
func (f *Feeder) Write(p []byte) (int, error) {
	l := &f.lexer
	switch {
	case l.err != nil:
		return 0, l.err
	case l.source == nil:
		return 0, errClosed
	case l.done: // an action has ended the input
		return len(p), nil
	case len(p) > math.MaxInt/4-len(l.buf) || l.base > math.MaxInt/2:
		l.source, l.failure, l.starved = nil, errTooBig, false
		return 0, errTooBig
	}
	l.claim()
	if len(p) > cap(l.buf)-len(l.buf) {
		from := max(f.oldest-feedHistory, l.first.offset)
		l.slide(from, max(minFeed, l.base+len(l.buf)-from+len(p)+len(p)/4+feedHistory), f.inUse)
	}
	l.buf, l.starved = append(l.buf, p...), false
	return len(p), nil
}

// Close ends the input. Next then gives the tokens that remain, and EOF.
func (f *Feeder) Close() error {
	f.lexer.claim()
	f.lexer.source, f.lexer.starved = nil, false
	return nil
}

// Next returns the next token that is not skipped, or false if that needs more
// input. After Close it ends with EOF and true.
func (f *Feeder) Next() (Token, bool) {
	if batches {
		return f.pop(popPlain, callFeederAdvance)
	}
	t := f.advance()
	return t, f.inUse
}

// pop takes functions for the same reason as the lexer's: it lets the compiler inline Next.
func (f *Feeder) pop(plain func(*Lexer) Token, otherwise func(*Feeder) Token) (t Token, _ bool) {
	if t = plain(&f.lexer); t.Kind != dropped {
		return t, true
	}
	t = otherwise(f)
	return t, f.inUse
}

func popPlain(l *Lexer) Token           { return l.pop(noToken) }
func noToken(*Lexer) Token              { return Token{Kind: dropped} }
func callFeederAdvance(f *Feeder) Token { return f.advance() }

// advance sets inUse if it has a token.
func (f *Feeder) advance() Token {
	l := &f.lexer
	if passesBOM && !f.started {
		if l.source != nil && l.mayBeBOM() {
			return Token{}
		}
		l.passBOM()
		f.started = true
	}
	if !l.starved {
		if t := l.Next(); !l.starved {
			f.oldest, f.inUse = t.Start, true
			return t
		}
	}
	f.oldest, f.inUse = l.pos-l.joined, false
	if hasLanes {
		l.releaseBlock()
	}
	if canRescan && !l.remembering() {
		l.memo.failed = nil
	}
	size, waiting := cap(l.buf), l.base+len(l.buf)-f.oldest
	if size > maxIdleFeed && waiting < size/8 || steers && minFeed < size && size <= maxShortFeed && 2*(feedHistory+waiting) < minFeed {
		l.slide(f.oldest-feedHistory, minFeed, true)
	}
	return Token{}
}

// Text returns the bytes of t, which the caller must not change. They are valid
// until the next call of Next, and nil once they are gone.
func (f *Feeder) Text(t Token) []byte { return f.lexer.Text(t) }

// Position returns where t starts, or the zero Position once its text is gone.
func (f *Feeder) Position(t Token) Position { return f.lexer.Position(t) }

// Err returns what ended the input early: a [TooLongError].
func (f *Feeder) Err() error { return f.lexer.err }

// SetMaxTokenLen limits a token, skipped or not, together with the lookahead
// that decides it, to n bytes; with n ≤ 0 there is no limit, as at first. A
// longer one ends the input with a [TooLongError]. Call it before Next.
func (f *Feeder) SetMaxTokenLen(n int) { f.lexer.maxLen = max(n, 0) }

// A progress is how far a match had got when the input ran out.
type progress struct {
	s      state
	n      int
	r      rule
	length int
}

// mustWait reports whether a match lacks input, for itself or for what its rule looks at.
func (l *Lexer) mustWait(r rule, length int) bool {
	if r == noRule || getsStuck && effects[r].stuck {
		l.charAt(length)
	}
	if hasTrails && effects[r].needsEnd && length == len(l.ahead()) {
		l.fill()
	}
	return l.starved
}

// suspend keeps a match, so that a token that comes byte by byte is read only
// once. One that has stopped waits only for the rest of a character.
func (l *Lexer) suspend(p progress) Token {
	if p.s != dead {
		l.suspended = p
	}
	return Token{EOF, l.pos, l.pos}
}

func (l *Lexer) resume() (s state, n int, r rule, length int) {
	p := l.suspended
	l.suspended = progress{}
	return p.s, p.n, p.r, p.length
}
