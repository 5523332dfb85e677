package driver

import (
	"io"
	"iter"
	"math"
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

// A Lexer splits one input into tokens. It is not safe for concurrent use.
type Lexer struct {
	userState // first, because an empty last field would be padded
	queue
	cursor
	input

	limit int   // on the length of a token, or noLimit
	err   error // why the input ended early
	memo  memo
	mark  mark  // where Position last looked
	cuts  []int // scratch space for trailing context
}

const noLimit = math.MaxInt

// New returns a lexer for src, which it never writes to.
func New(src []byte) *Lexer {
	l := &Lexer{limit: noLimit}
	l.buf = src
	l.passBOM()
	l.prepare()
	return l
}

// NewReader returns a lexer that reads r as it needs to. It holds only the
// current token and its lookahead, in a buffer of at least 64 KB.
func NewReader(r io.Reader) *Lexer {
	l := New(nil)
	l.reader = r
	l.prepare()
	return l
}

// Reset starts l afresh on src. It keeps l's buffers and its limit.
func (l *Lexer) Reset(src []byte) {
	l.userState = userState{}
	l.cursor = cursor{stack: l.stack[:0]}
	l.err = nil
	l.memo.reset()
	l.input, l.mark = input{buf: src}, mark{}
	l.passBOM()
	if !l.resetQueue() {
		l.prepare()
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

// Text returns the bytes of t, which the caller must not change. With a
// reader they are valid until the next token, and nil once they are gone.
func (l *Lexer) Text(t Token) []byte {
	start, end := t.Start-l.base, t.End-l.base
	if start < 0 || end < start || end > len(l.buf) {
		return nil
	}
	return l.buf[start:end:end]
}

// Err returns what ended the input early: the reader's error, or a
// [TooLongError]. It is nil until the tokens before that have been returned.
func (l *Lexer) Err() error {
	if !l.done {
		return nil
	}
	return l.err
}

// SetMaxTokenLen limits a token, skipped or not, together with the lookahead
// that decides it, to n bytes; with n ≤ 0 there is no limit, as at first. A
// longer one ends the input with a [TooLongError]. Call it before Next.
func (l *Lexer) SetMaxTokenLen(n int) {
	if n <= 0 {
		n = noLimit
	}
	l.limit = n
	l.prepare()
}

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
