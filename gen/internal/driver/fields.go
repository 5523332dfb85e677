package driver

import "strconv"

// A Field is a named part of a token.
type Field int

// String returns the field's name as the spec has it.
func (f Field) String() string {
	if f >= 0 && int(f) < len(fieldNames) {
		return fieldNames[f]
	}
	return "Field(" + strconv.Itoa(int(f)) + ")"
}

// A finding holds the fields of the token that was last asked about.
type finding struct {
	token Token
	// at begins with the start and the end of each field. They are one too high,
	// so that 0 stands for a field that took no part.
	at registers
}

// Field returns the text of a field of t, or nil if it took no part. The caller
// must not change it, and it is valid for as long as t's text is.
func (l *Lexer) Field(t Token, f Field) []byte { return l.field(t, f, callFindFields, foundText) }

// field takes functions because the compiler prices such calls lower, which lets it inline Field.
func (l *Lexer) field(t Token, f Field, find func(*Lexer, Token), text func(*Lexer, Field) []byte) []byte {
	if t != l.found.token {
		find(l, t)
	}
	return text(l, f)
}

func callFindFields(l *Lexer, t Token) { l.findFields(t) }

func foundText(l *Lexer, f Field) []byte {
	start, end := l.found.at[2*f]-1-l.base, l.found.at[2*f+1]-1-l.base
	if start < 0 || end < start || end > len(l.buf) {
		return nil
	}
	return l.buf[start:end:end]
}

// Span returns the offsets of a field of t in the input, or -1 and -1 if it took no part.
func (l *Lexer) Span(t Token, f Field) (start, end int) {
	if t != l.found.token {
		l.findFields(t)
	}
	return l.found.at[2*f] - 1, l.found.at[2*f+1] - 1
}

// Field returns the text of a field of t, or nil if it took no part. The caller
// must not change it, and it is valid for as long as t's text is.
func (f *Feeder) Field(t Token, field Field) []byte { return f.lexer.Field(t, field) }

// Span returns the offsets of a field of t in the input, or -1 and -1 if it took no part.
func (f *Feeder) Span(t Token, field Field) (start, end int) { return f.lexer.Span(t, field) }

// Field returns a field of the token so far, or nil if it took no part. It is
// valid until the action ends or reads.
func (l *action) Field(f Field) []byte {
	start, end := l.Span(f)
	if start < 0 {
		return nil
	}
	return l.lexer.buf[start-l.lexer.base : end-l.lexer.base : end-l.lexer.base]
}

// Span returns the offsets of a field of the token so far, or -1 and -1 if it took no part.
func (l *action) Span(f Field) (start, end int) {
	x := l.lexer
	t := Token{l.match.kind, x.pos - x.joined, x.pos + l.match.length}
	if l.match.more {
		t.Kind = Invalid // its kind says nothing of its pattern
	}
	if t != x.found.token {
		x.findIn(t, l.Text())
		if hasNotes {
			x.findInNotes(x.lastNote)
		}
	}
	return x.found.at[2*f] - 1, x.found.at[2*f+1] - 1
}

func (l *Lexer) findFields(t Token) {
	text := l.Text(t)
	if l.findIn(t, text); hasNotes && text != nil {
		l.findInNotes(l.noteOf(t))
	}
}

// findIn finds the fields of a token whose kind and text tell its rule.
func (l *Lexer) findIn(t Token, text []byte) {
	l.found.token = t
	l.found.at = registers{}
	if len(text) > 0 {
		findByKind(t.Kind, text, t.Start+1, &l.found.at)
	}
}
