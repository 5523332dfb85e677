package driver

import (
	"bytes"
	"encoding/binary"
	"unicode/utf8"
)

// A currentLine is a stretch of one line in which a column is a byte, so that
// Position there is a subtraction.
type currentLine struct {
	lineFrom   int  // an offset
	lineLength uint // with the '\n' that may end it
	lineNumber int
	columnZero int // the offset that column 0 would have
	asciiUntil int // as far as the text after lineFrom is known to be ASCII
}

// inLine takes what it otherwise does as a parameter for the same reason as pop.
func (l *Lexer) inLine(offset int, otherwise func(*Lexer, int) Position) Position {
	if uint(offset-l.lineFrom) < l.lineLength {
		return Position{l.lineNumber, offset - l.columnZero}
	}
	return otherwise(l, offset)
}

func callLocate(l *Lexer, offset int) Position { return l.locate(offset) }

func (l *Lexer) position(offset int) Position {
	if offset < l.first.offset || offset > l.base+len(l.buf) {
		return Position{}
	}
	at := l.seek(l.charStart(offset))
	return Position{at.line + 1, at.column + 1}
}

// lookAhead is how much text is tested for ASCII at once.
const lookAhead = 2 << 10

// locate returns the position of an offset, and makes its line the current one.
func (l *Lexer) locate(offset int) Position {
	if streams {
		l.checkTurn()
	}
	l.isClean = false
	if endsAtCR {
		return l.position(offset)
	}
	from := l.lineFrom + int(l.lineLength)
	number, zero := l.lineNumber, l.columnZero
	if from <= offset && offset < l.asciiUntil && l.lineFrom >= l.first.offset {
		number, zero = number+1, from-1
	} else {
		// The count can go on from the current line.
		if l.lineLength > 0 && l.seen.offset < l.lineFrom {
			l.seen = spot{l.lineFrom, number - 1, l.lineFrom - zero - 1}
		}
		at, forwards := l.position(offset), offset >= from
		l.currentLine = currentLine{lineFrom: offset}
		if !forwards || at.Line == 0 {
			return at
		}
		text := l.buf[offset-l.base:]
		text = text[:min(len(text), lookAhead)]
		if !byteMode {
			text = text[:asciiPrefix(text)]
		}
		if len(text) == 0 {
			return at
		}
		from, number, zero, l.asciiUntil = offset, at.Line, offset-at.Column, offset+len(text)
	}
	for {
		text := l.buf[from-l.base : l.asciiUntil-l.base]
		length := bytes.IndexByte(text, '\n') + 1
		if length == 0 {
			length = len(text)
		}
		if offset < from+length {
			l.lineFrom, l.lineLength, l.lineNumber, l.columnZero = from, uint(length), number, zero
			return Position{number, offset - zero}
		}
		from += length
		number, zero = number+1, from-1
	}
}

// asciiPrefix returns how many bytes at the start of text are ASCII.
func asciiPrefix(text []byte) (n int) {
	le := binary.LittleEndian
	for rest := text; len(rest) >= 32 && (le.Uint64(rest)|le.Uint64(rest[8:])|le.Uint64(rest[16:])|le.Uint64(rest[24:]))&highBits == 0; rest = rest[32:] {
		n += 32
	}
	for n < len(text) && text[n] < utf8.RuneSelf {
		n++
	}
	return n
}

// countChars counts columns, and is quick on long text, such as a line that a reader slides past.
func countChars(text []byte) int {
	n := len(text)
	if byteMode {
		return n
	}
	for text = text[asciiPrefix(text):]; len(text) > 0; text = text[asciiPrefix(text):] {
		for len(text) > 0 && text[0] >= utf8.RuneSelf {
			_, size := utf8.DecodeRune(text)
			text, n = text[size:], n-size+1
		}
	}
	return n
}
