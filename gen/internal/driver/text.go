package driver

import "unicode/utf8"

// NewString returns a lexer for src, which it does not copy.
func NewString(src string) *Lexer {
	l := New(bytesOf(src))
	l.original = src
	return l
}

// ResetString is Reset for a string, which it does not copy.
func (l *Lexer) ResetString(src string) {
	l.Reset(bytesOf(src))
	l.original = src
}

// bytesOf copies only under the build tag purego, which rules out package unsafe.
var bytesOf = func(s string) []byte { return []byte(s) }

// TextString returns the text of t. If the input is a string, that is a part of it and no copy.
func (l *Lexer) TextString(t Token) string {
	if 0 <= t.Start && t.Start <= t.End && t.End <= len(l.original) {
		return l.original[t.Start:t.End]
	}
	return string(l.Text(t))
}

// PositionAt returns the position of the character that holds the byte at offset,
// or the zero Position if that is not in memory.
func (l *Lexer) PositionAt(offset int) Position {
	if passesBOM && 0 <= offset && offset < l.first.offset && l.first.line+l.first.column == 0 {
		offset = l.first.offset // a byte-order mark has no width
	}
	return l.Position(Token{Start: offset})
}

// UTF16Column returns the column of an offset as editors count it, in UTF-16 code
// units from 1, or 0 if the offset is not in memory.
func (l *Lexer) UTF16Column(offset int) int {
	at := l.PositionAt(offset)
	if at.Line == 0 {
		return 0
	}
	if byteMode {
		return at.Column
	}
	return at.Column + l.pairsBefore(l.charStart(max(offset, l.first.offset)), at.Line)
}

// pairsBefore counts the characters that take two code units, from the start of a line to an offset in it.
func (l *Lexer) pairsBefore(offset, line int) int {
	u := &l.units
	if u.line != line || u.offset < l.first.offset {
		*u = spot{l.lineStart(offset), line, 0}
		if streams && u.offset == l.first.offset {
			u.column = l.firstPairs
		}
	}
	n := 0
	for text := l.buf[min(u.offset, offset)-l.base : max(u.offset, offset)-l.base]; len(text) > 0; text = text[1:] {
		if text[0] >= 0xf0 {
			_, size := utf8.DecodeRune(text)
			n += size / utf8.UTFMax
		}
	}
	if offset < u.offset {
		n = -n
	}
	u.offset, u.column = offset, u.column+n
	return u.column
}
