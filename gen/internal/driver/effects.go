package driver

import "unicode/utf8"

// A cursor is all that decides which tokens follow, given the input.
type cursor struct {
	pos    int // the offset of the next match
	joined int // how many bytes before pos belong to the next token
	mode   mode
	stack  []mode
	done   bool // only EOF follows

	// stalls counts the matches at stalledAt that consumed nothing.
	stalls, stalledAt int
}

// A mode is a set of rules that are active together.
type mode uint16

// An effect is what a rule does with its match, in the order of the fields.
type effect struct {
	stuck      bool                  // take in the character after the match
	head       func(*Lexer, int) int // the match's length without trailing context
	keep, back int                   // characters to give back; keep is one too high, so that 0 is none
	moves      []move
	kind       Kind
	skip, more bool
	action     bool
}

// A move changes the mode: it pops, or enters a mode with or without a push.
type move struct {
	push, pop bool
	to        mode
}

// A match is a token in the making. It starts at the lexer's pos.
type match struct {
	length     int
	kind       Kind
	skip, more bool
}

// apply carries out a match of the rule r, or the lack of one.
func (l *Lexer) apply(r rule, length int) Token {
	if r == noRule {
		if len(l.ahead()) == 0 {
			return l.finish()
		}
		return l.unmatched()
	}
	e := &effects[r]
	if e.stuck {
		_, size := l.charAt(length)
		length += size
	}
	if e.head != nil {
		length = e.head(l, length)
	}
	if e.keep > 0 {
		length = l.firstChars(length, e.keep-1)
	}
	if e.back > 0 {
		length = l.withoutLastChars(length, e.back)
	}
	if m, ok := l.fire(r, length); ok {
		return l.emit(m)
	}
	return l.unmatched()
}

// fire makes the moves of the rule r, and runs its action. It reports false for
// a match that stalls the lexer once too often.
func (l *Lexer) fire(r rule, length int) (m match, ok bool) {
	e, depth := &effects[r], len(l.stack)
	if length == 0 && !e.action && !e.shrinks(depth) && l.stall() {
		return m, false
	}
	m = match{length, e.kind, e.skip, e.more}
	moved := true
	for i := 0; i < len(e.moves) && moved; i++ {
		moved = l.move(e.moves[i])
	}
	if !moved {
		m = match{length: length, kind: Invalid}
	} else if e.action {
		m = l.act(r, m)
	}
	// What an action consumes and pops is known only afterwards.
	return m, !e.action || m.length > 0 || len(l.stack) < depth || l.done || !l.stall()
}

// emit consumes a match.
func (l *Lexer) emit(m match) Token {
	if l.joined+m.length > l.limit {
		return l.tooLong()
	}
	t := Token{m.kind, l.pos - l.joined, l.pos + m.length}
	l.pos, l.joined = t.End, 0
	if m.more {
		l.joined = t.End - t.Start
	}
	if m.more || m.skip {
		t.Kind = dropped
	}
	return t
}

// unmatched makes the next character an Invalid token.
func (l *Lexer) unmatched() Token {
	_, size := l.charAt(0)
	return l.emit(match{length: size, kind: Invalid})
}

// finish returns the next token at the end of the input.
func (l *Lexer) finish() Token {
	r := eofRules[l.mode]
	switch {
	case l.done || l.err != nil:
	case r == noRule:
		if len(l.stack) > 0 || l.joined > 0 {
			l.done = true
			return l.emit(match{kind: Invalid})
		}
	default:
		was, depth := l.mode, len(l.stack)
		if m, ok := l.fire(r, 0); ok {
			m.more = false
			l.done = l.done || l.mode == was && len(l.stack) == depth
			return l.emit(m)
		}
	}
	l.done = true
	return Token{EOF, l.pos, l.pos}
}

// cutOff ends the input where the current token starts.
func (l *Lexer) cutOff() {
	l.pos -= l.joined
	l.buf, l.reader, l.err = l.buf[:l.pos-l.base], nil, nil
	l.joined, l.done = 0, true
}

// stall counts a match that consumes nothing, and reports whether there have
// been so many in a row that the rules must be going round in a circle.
func (l *Lexer) stall() bool {
	if l.stalledAt != l.pos {
		l.stalls, l.stalledAt = 0, l.pos
	}
	l.stalls++
	return l.stalls > maxStall
}

// move reports false if it cannot pop.
func (l *Lexer) move(v move) bool {
	if v.pop {
		top := len(l.stack) - 1
		if top < 0 {
			return false
		}
		v.to, l.stack = l.stack[top], l.stack[:top]
	}
	if v.push {
		l.stack = append(l.stack, l.mode)
	}
	l.mode = v.to
	return true
}

// shrinks reports whether e's moves leave a stack of this depth shallower.
func (e *effect) shrinks(depth int) bool {
	after := depth
	for _, v := range e.moves {
		switch {
		case v.push:
			after++
		case v.pop && after == 0:
			return depth > 0
		case v.pop:
			after--
		}
	}
	return after < depth
}

// firstChars returns the length of the first n characters of a match.
func (l *Lexer) firstChars(length, n int) int {
	if byteMode {
		return min(length, n)
	}
	text, kept := l.ahead()[:length], 0
	for ; n > 0 && kept < length; n-- {
		_, size := utf8.DecodeRune(text[kept:])
		kept += size
	}
	return kept
}

// withoutLastChars returns the length of a match less its last n characters.
func (l *Lexer) withoutLastChars(length, n int) int {
	if byteMode {
		return max(length-n, 0)
	}
	for text := l.ahead(); n > 0 && length > 0; n-- {
		_, size := utf8.DecodeLastRune(text[:length])
		length -= size
	}
	return length
}
