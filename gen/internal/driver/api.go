package driver

import (
	"iter"
	"strconv"
)

// A Kind says what a token is.
type Kind uint16

// String returns "EOF", "Invalid", or the token's name as the spec has it.
func (k Kind) String() string {
	if int(k) < len(kindNames) {
		return kindNames[k]
	}
	return "Kind(" + strconv.Itoa(int(k)) + ")"
}

// A Token is a stretch of the input, in byte offsets, and its kind.
type Token struct {
	Kind       Kind
	Start, End int
}

// A Lexer splits one input into tokens. It is not safe for concurrent use. The
// zero Lexer has no input. A copy goes on by itself, unless its input is a stream.
type Lexer struct {
	// State holds the fields that the spec declares for its actions. Reset zeroes them.
	State stateFields `if:"hasState"`

	queue    `if:"batches"`
	steering `if:"steers"`
	cursor
	input
	seen      spot     // where Position last looked
	maxLen    int      `if:"limits"` // of a token, or 0
	memo      memo     `if:"canRescan"`
	suspended progress `if:"pushes"`
	found     finding  `if:"hasFields"`
	notes     notes    `if:"hasNotes"`
	matched   rule     `if:"adaptsANTLR"` // the last one
}

// New returns a lexer for src, which it never writes to.
func New(src []byte) *Lexer {
	l := new(Lexer)
	l.buf = src
	if passesBOM {
		l.passBOM()
	}
	if batches {
		l.startQueue()
		l.isClean = false // the first Reset has to say that l is reused
	}
	return l
}

// Reset starts l afresh on src. It keeps l's buffers and settings.
func (l *Lexer) Reset(src []byte) {
	l.State = stateFields{}
	if !batches || !l.isClean {
		l.cursor, l.input, l.seen = cursor{}, input{}, spot{}
		l.memo = memo{}
		if batches {
			l.clearQueue()
		}
	}
	l.buf = src
	l.found.token = Token{Start: -1}
	if hasNotes {
		l.resetNotes()
	}
	if passesBOM {
		l.passBOM()
	}
	if batches {
		l.startQueue()
	}
	if steers {
		l.resetSteering()
	}
}

// Next returns the next token that is not skipped. After EOF it returns EOF.
func (l *Lexer) Next() Token {
	if batches {
		return l.pop(callAdvance)
	}
	if steers && l.peeked {
		return l.takePeeked()
	}
	for {
		if t := l.step(); t.Kind != dropped {
			l.last = t
			return t
		}
	}
}

// All returns the tokens that remain, without EOF.
func (l *Lexer) All() iter.Seq[Token] {
	return func(yield func(Token) bool) {
		for {
			if t := l.Next(); t.Kind == EOF || !yield(t) {
				return
			}
		}
	}
}

// Text returns the bytes of t, which the caller must not change. From a
// stream they are valid until the next token, and nil once they are gone.
func (l *Lexer) Text(t Token) []byte {
	if streams {
		l.checkTurn()
	}
	start, end := t.Start-l.base, t.End-l.base
	if start < 0 || end < start || end > len(l.buf) {
		return nil
	}
	return l.buf[start:end:end]
}
