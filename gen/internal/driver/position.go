package driver

import (
	"bytes"
	"cmp"
	"unicode/utf8"
)

// A Position is a line and a column, both from 1. A column is a character.
type Position struct{ Line, Column int }

// A spot is an offset with its line and column, here from 0.
type spot struct{ offset, line, column int }

// Position returns where t starts. Lines are counted only now, from the place
// last asked for, so asking for every token in turn takes linear time. A token
// whose text is gone has the zero Position.
func (l *Lexer) Position(t Token) Position {
	if batches {
		return l.inLine(t.Start, callLocate)
	}
	if streams {
		l.checkTurn()
	}
	if t.Start < l.first.offset || t.Start > l.base+len(l.buf) {
		return Position{}
	}
	at := l.seek(l.charStart(t.Start))
	return Position{at.line + 1, at.column + 1}
}

// charStart returns the offset of the character that holds the byte at offset.
// Columns are counted piece by piece, so a piece must not end inside one.
func (l *Lexer) charStart(offset int) int {
	if byteMode {
		return offset
	}
	if offset-l.base == len(l.buf) || utf8.RuneStart(l.buf[offset-l.base]) {
		return offset
	}
	for at := offset - 1; at > offset-utf8.UTFMax && at >= l.first.offset; at-- {
		if _, size := utf8.DecodeRune(l.buf[at-l.base:]); at+size > offset {
			return at
		}
	}
	return offset
}

// seek returns the spot at an offset in the buffer, and remembers it.
func (l *Lexer) seek(offset int) spot {
	at := l.seen
	if at.offset < l.first.offset || at.offset-offset > offset-l.first.offset {
		at = l.first
	}
	if lines := l.linesBetween(at.offset, offset); lines > 0 {
		at = spot{l.lineStart(offset), at.line + cmp.Compare(offset, at.offset)*lines, 0}
		if streams && at.offset == l.first.offset {
			at = l.first
		}
	}
	if batches || byteMode {
		at.column += cmp.Compare(offset, at.offset) * countChars(l.between(at.offset, offset))
	} else {
		at.column += cmp.Compare(offset, at.offset) * utf8.RuneCount(l.between(at.offset, offset))
	}
	at.offset = offset
	if endsAtCR && streams && offset == l.base+len(l.buf) {
		return at // a '\n' may yet follow a '\r'
	}
	l.seen = at
	return at
}

func (l *Lexer) between(a, b int) []byte { return l.buf[min(a, b)-l.base : max(a, b)-l.base] }

func (l *Lexer) linesBetween(a, b int) (n int) {
	if !endsAtCR {
		return bytes.Count(l.between(a, b), []byte{'\n'})
	}
	for i, c := range l.between(a, b) {
		if (c <= '\r' || endsAtUnicode && c >= utf8.RuneSelf) && l.startsLine(min(a, b)+i+1) {
			n++
		}
	}
	return n
}

// lineStart returns where the line that holds an offset starts, as far as that is in memory.
func (l *Lexer) lineStart(offset int) int {
	if !endsAtCR {
		return l.first.offset + bytes.LastIndexByte(l.between(l.first.offset, offset), '\n') + 1
	}
	for !l.startsLine(offset) {
		offset--
	}
	return offset
}

// startsLine reports whether a line, or the text in memory, starts at an offset.
func (l *Lexer) startsLine(offset int) bool {
	if offset == l.first.offset {
		return true
	}
	i := offset - l.base
	if !endsAtCR {
		return l.buf[i-1] == '\n'
	}
	switch c := l.buf[i-1]; {
	case c == '\r':
		return i == len(l.buf) || l.buf[i] != '\n'
	case endsAtUnicode && !byteMode && c >= utf8.RuneSelf:
		last, _ := utf8.DecodeLastRune(l.buf[:i])
		return last == '\u0085' || last == '\u2028' || last == '\u2029'
	default:
		return c == '\n' || endsAtUnicode && (c == '\v' || c == '\f')
	}
}
