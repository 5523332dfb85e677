package driver

import (
	"bytes"
	"encoding/binary"
	"unicode/utf8"
)

// A Position is a line and a column, both from 1. A line ends with '\n', and a
// column is a character.
type Position struct{ Line, Column int }

// A mark is an offset with its line and column, here from 0.
type mark struct{ offset, line, column int }

// Position returns where t starts. Lines are counted only now, from the place
// last asked for, so asking for every token in turn takes linear time. With a
// reader, a token that has left the buffer has the zero Position.
func (l *Lexer) Position(t Token) Position {
	if t.Start < l.first.offset || t.Start > l.base+len(l.buf) {
		return Position{}
	}
	m := l.seek(l.charStart(t.Start))
	return Position{m.line + 1, m.column + 1}
}

// charStart returns the offset of the character that holds the byte at offset.
// Columns are counted piece by piece, so a piece must not end inside one.
func (l *Lexer) charStart(offset int) int {
	if i := offset - l.base; byteMode || i == len(l.buf) || utf8.RuneStart(l.buf[i]) {
		return offset
	}
	return l.leadByte(offset)
}

// leadByte returns the offset itself for a continuation byte that has none.
func (l *Lexer) leadByte(offset int) int {
	for at := offset - 1; at > offset-utf8.UTFMax && at >= l.first.offset; at-- {
		if _, size := utf8.DecodeRune(l.buf[at-l.base:]); at+size > offset {
			return at
		}
	}
	return offset
}

// seek moves l.mark to an offset in the buffer.
func (l *Lexer) seek(offset int) mark {
	m := l.mark
	if m.offset < l.first.offset || m.offset-offset > offset-l.first.offset {
		m = l.first
	}
	if offset >= m.offset {
		text := l.buf[m.offset-l.base : offset-l.base]
		if lines := bytes.Count(text, newline); lines > 0 {
			m.line, m.column = m.line+lines, 0
			text = text[bytes.LastIndexByte(text, '\n')+1:]
		}
		m.column += width(text)
	} else {
		text := l.buf[offset-l.base : m.offset-l.base]
		if lines := bytes.Count(text, newline); lines > 0 {
			m.line, m.column = m.line-lines, l.columnAt(offset)
		} else {
			m.column -= width(text)
		}
	}
	m.offset = offset
	l.mark = m
	return m
}

var newline = []byte{'\n'}

// columnAt counts from the start of the line.
func (l *Lexer) columnAt(offset int) int {
	text := l.buf[l.first.offset-l.base : offset-l.base]
	if i := bytes.LastIndexByte(text, '\n'); i >= 0 {
		return width(text[i+1:])
	}
	return l.first.column + width(text)
}

// width counts characters. A byte that is not valid UTF-8 is one.
func width(text []byte) int {
	if byteMode {
		return len(text)
	}
	// A reader counts all of a long line as it slides past, so ASCII goes by words.
	const notASCII = 0x8080808080808080
	n := len(text)
	for len(text) > 0 {
		for len(text) > 64 && (orWords(text[:32])|orWords(text[32:64]))&notASCII == 0 {
			text = text[64:]
		}
		for len(text) > 8 && binary.LittleEndian.Uint64(text)&notASCII == 0 {
			text = text[8:]
		}
		for rest := max(len(text)-8, 0); len(text) > rest || len(text) > 0 && text[0] >= utf8.RuneSelf; {
			_, size := utf8.DecodeRune(text)
			text = text[size:]
			n -= size - 1
		}
	}
	return n
}

func orWords(b []byte) uint64 {
	le := binary.LittleEndian
	return le.Uint64(b) | le.Uint64(b[8:]) | le.Uint64(b[16:]) | le.Uint64(b[24:])
}
