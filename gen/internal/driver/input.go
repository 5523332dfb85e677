package driver

import (
	"errors"
	"io"
	"math"
	"unicode/utf8"
)

// An input is the part of the text that is in memory.
type input struct {
	buf    []byte
	base   int       // the offset of buf[0]
	first  mark      // the earliest place in buf; past a byte-order mark
	reader io.Reader // nil once buf holds all that is left
}

const (
	byteOrderMark = "\ufeff"
	bufferSize    = 64 << 10
	// history is how much is kept before the current token, so that a parser
	// can still ask for the position of one it has just passed.
	history = 1 << 10
	// maxEmptyReads tells a broken reader from one that is only idle.
	maxEmptyReads = 1 << 20
)

var (
	errTooBig   = errors.New("the input is too long for this platform's int; use a 64-bit build")
	errBadCount = errors.New("the reader returned an impossible count")
)

func (l *Lexer) passBOM() {
	if n := len(byteOrderMark); passesBOM && len(l.buf) >= n && string(l.buf[:n]) == byteOrderMark {
		l.pos, l.first.offset = n, n
	}
}

// ahead returns the input in memory from the next match on.
func (l *Lexer) ahead() []byte { return l.buf[l.pos-l.base:] }

func (l *Lexer) startsLine(offset int) bool {
	// Sliding keeps some history, so only the start of the input is first.
	return offset == l.first.offset || l.buf[offset-l.base-1] == '\n'
}

// charAt returns the character n bytes after pos and its size, reading if it
// must. At the end of the input they are -1 and 0.
func (l *Lexer) charAt(n int) (c rune, size int) {
	for {
		text := l.ahead()[n:]
		if len(text) > 0 && (byteMode || text[0] < utf8.RuneSelf) {
			return rune(text[0]), 1
		}
		if utf8.FullRune(text) {
			return utf8.DecodeRune(text)
		}
		if l.fill() {
			continue
		}
		if len(text) > 0 {
			return utf8.RuneError, 1
		}
		return -1, 0
	}
}

// fill reads more input, and reports false if there is none.
func (l *Lexer) fill() bool {
	if l.reader == nil {
		return false
	}
	atStart := l.buf == nil
	more := l.read()
	if passesBOM && atStart {
		for len(l.buf) < len(byteOrderMark) && string(l.buf) == byteOrderMark[:len(l.buf)] && l.reader != nil {
			l.read()
		}
		l.passBOM()
	}
	return more
}

// read appends to buf what one fruitful Read gives.
func (l *Lexer) read() bool {
	if len(l.buf) == cap(l.buf) {
		l.slide()
	}
	free := l.buf[len(l.buf):cap(l.buf)]
	n, err := 0, error(nil)
	if l.base > math.MaxInt-cap(l.buf)-checkpointGap {
		err = errTooBig
	}
	for tries := 0; n == 0 && err == nil; tries++ {
		if tries == maxEmptyReads {
			err = io.ErrNoProgress
		} else if n, err = l.reader.Read(free); n < 0 || n > len(free) {
			n, err = 0, errBadCount
		}
	}
	l.buf = l.buf[:len(l.buf)+n]
	if err != nil {
		l.reader = nil
		if err != io.EOF { //nolint:errorlint // a wrapped EOF is a failure, says io.Reader
			l.err = err
		}
	}
	return n > 0
}

// slide makes room in buf by dropping what has been scanned, and doubles buf
// if that leaves it more than half full.
func (l *Lexer) slide() {
	if cut := l.pos - l.joined - history; cut > l.first.offset {
		l.first = l.seek(l.charStart(cut))
	}
	rest := l.buf[l.first.offset-l.base:]
	if l.buf == nil || len(rest) > cap(l.buf)/2 {
		l.buf = make([]byte, 0, max(bufferSize, 2*cap(l.buf)))
	}
	l.buf, l.base = append(l.buf[:0], rest...), l.first.offset
}
