package driver

import (
	"errors"
	"io"
	"math"
	"strconv"
)

// NewReader returns a lexer that reads r as it needs to. It holds only the
// current token and its lookahead, in a buffer of at least 64 KB.
func NewReader(r io.Reader) *Lexer {
	l := new(Lexer)
	if r != nil {
		l.source = &source{reader: r}
	}
	return l
}

// Err returns what ended the input early: the reader's error, or a [TooLongError].
// It is nil until then, and is set before Next returns any token that was cut short.
func (l *Lexer) Err() error { return l.err }

// SetMaxTokenLen limits a token, skipped or not, together with the lookahead
// that decides it, to n bytes; with n ≤ 0 there is no limit, as at first. A
// longer one ends the input with a [TooLongError]. Call it before Next.
func (l *Lexer) SetMaxTokenLen(n int) { l.maxLen, l.isShort = max(n, 0), false }

// A TooLongError reports a token that passed the limit of [Lexer.SetMaxTokenLen].
type TooLongError struct {
	Start    int      // the token's byte offset
	Position Position // of Start
	Limit    int
}

func (e *TooLongError) Error() string {
	return strconv.Itoa(e.Position.Line) + ":" + strconv.Itoa(e.Position.Column) +
		": token is longer than the limit of " + strconv.Itoa(e.Limit) + " bytes; SetMaxTokenLen raises it"
}

// tooLong reports whether a match of n bytes passes the limit.
func (l *Lexer) tooLong(n int) bool { return l.maxLen > 0 && l.joined+n > l.maxLen }

func (l *Lexer) endTooLong() Token {
	l.cutOff()
	if streams {
		l.err = &TooLongError{Start: l.pos, Position: l.Position(Token{Start: l.pos}), Limit: l.maxLen}
	}
	l.pending = emitted{}
	return Token{EOF, l.pos, l.pos}
}

// A source is where more input comes from. The copies of a lexer share it.
type source struct {
	reader io.Reader
	turns  uint // how often a lexer has gone on in it
}

// claim makes l the only one of its copies that can go on, as it may move the text in their buffer.
func (l *Lexer) claim() {
	if l.checkTurn(); l.source != nil {
		l.source.turns++
		l.turn++
	}
}

func (l *Lexer) checkTurn() {
	if l.source != nil && l.source.turns != l.turn {
		panic("a lexer on a stream was copied, and another copy has gone on; to backtrack, use Mark and Rewind, or read the input into memory")
	}
}

const (
	bufferSize    = 64 << 10
	history       = 1 << 10 // kept before the current token, for the position of one just passed
	maxEmptyReads = 1 << 20 // tells a broken reader from one that is only idle
)

var (
	errTooBig   = errors.New("the input is too long for this platform's int; use a 64-bit build")
	errBadCount = errors.New("the reader returned an impossible count")
)

// fill gets more input, and reports false if there is none.
func (l *Lexer) fill() bool {
	if pushes && l.source != nil && l.source.reader == nil {
		l.starved = true
		return false
	}
	size := l.base + len(l.buf)
	if l.source != nil {
		l.read()
	}
	if passesBOM && size == 0 {
		for l.source != nil && l.mayBeBOM() {
			l.read()
		}
		if l.passBOM(); l.pos > 0 && l.pos == len(l.buf) {
			return l.fill()
		}
	}
	if size == l.base+len(l.buf) {
		l.err = l.failure
		return false
	}
	return true
}

// mayBeBOM reports whether buf holds only the beginning of a byte-order mark.
func (l *Lexer) mayBeBOM() bool {
	return len(l.buf) < len(byteOrderMark) && string(l.buf) == byteOrderMark[:len(l.buf)]
}

// read appends to buf what one fruitful Read gives.
func (l *Lexer) read() {
	if len(l.buf) == cap(l.buf) {
		if steers {
			// A new buffer also gives up what an old mark has made this one grow to.
			l.slide(l.oldestInUse()-history, bufferSize, l.peeking || l.marks.areHeld() || cap(l.buf) > 2*bufferSize)
		} else {
			l.slide(l.pos-l.joined-history, bufferSize, false)
		}
	}
	free := l.buf[len(l.buf):cap(l.buf)]
	n, err := 0, error(nil)
	if l.base > math.MaxInt-2*cap(l.buf) {
		err = errTooBig
	}
	for tries := 0; n == 0 && err == nil; tries++ {
		if tries == maxEmptyReads {
			err = io.ErrNoProgress
		} else if n, err = l.source.reader.Read(free); n < 0 || n > len(free) {
			n, err = 0, errBadCount
		}
	}
	l.buf = l.buf[:len(l.buf)+n]
	if err != nil {
		l.source = nil
	}
	if err != io.EOF { //nolint:errorlint // a wrapped EOF is a failure, says io.Reader
		l.failure = err
	}
}

// slide drops the text before an offset. It moves the rest to a new buffer if the
// old one is less than size, would be over half full, or must be left intact.
func (l *Lexer) slide(offset, size int, intact bool) {
	if offset > l.first.offset {
		first := l.seek(l.charStart(offset))
		if steers && !byteMode {
			l.firstPairs = l.pairsBefore(first.offset, first.line+1)
		}
		l.first = first
		l.faults = l.faults.from(l, first.offset)
	}
	rest := l.buf[l.first.offset-l.base:]
	if size = max(size, 2*len(rest)); size > cap(l.buf) || intact {
		l.buf = make([]byte, 0, size)
	}
	l.buf, l.base = append(l.buf[:0], rest...), l.first.offset
}
