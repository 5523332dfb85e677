package driver

import "unicode/utf8"

// An input is the text that is in memory.
type input struct {
	buf        []byte
	base       int     `if:"streams"` // the offset of buf[0]
	first      spot    // the earliest place in buf, which is past any byte-order mark
	source     *source `if:"streams"` // nil once buf holds all that is left
	turn       uint    `if:"streams"` // see claim
	failure    error   `if:"streams"` // why there is no more, unless that is the end
	starved    bool    `if:"pushes"`  // a match waits for the next write
	firstPairs int     `if:"steers"`  // what pairsBefore gave for first
	original   string  `if:"steers"`  // the text of buf, if it was given as a string
}

const byteOrderMark = "\ufeff"

func (l *Lexer) passBOM() {
	if n := len(byteOrderMark); len(l.buf) >= n && string(l.buf[:n]) == byteOrderMark {
		l.pos, l.first.offset = n, n
	}
}

// ahead returns the input in memory from the next match on.
func (l *Lexer) ahead() []byte { return l.buf[l.pos-l.base:] }

// isComplete reports whether the input ends where buf does.
func (l *Lexer) isComplete() bool { return l.source == nil && l.failure == nil }

// endsAfter reports whether the input is known to end n bytes after pos.
func (l *Lexer) endsAfter(n int) bool { return n == len(l.ahead()) && (!streams || l.isComplete()) }

// charAt returns the character n bytes after pos, and its size. At the end of
// the input they are -1 and 0.
func (l *Lexer) charAt(n int) (c rune, size int) {
	if streams && byteMode {
		for n == len(l.ahead()) && l.fill() {
			continue
		}
	} else if streams {
		for !utf8.FullRune(l.ahead()[n:]) && l.fill() {
			continue
		}
	}
	text := l.ahead()[n:]
	if len(text) == 0 {
		return -1, 0
	}
	if byteMode {
		return rune(text[0]), 1
	}
	return utf8.DecodeRune(text)
}
