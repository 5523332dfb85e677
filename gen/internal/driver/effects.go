package driver

import "unicode/utf8"

// An effect is what a rule does with its match, in the order of the fields.
type effect struct {
	stuck      bool                  `if:"getsStuck"` // take in the character after the match
	head       func(*Lexer, int) int `if:"hasTrails"` // the match's length without trailing context
	needsEnd   bool                  `if:"hasTrails"` // head asks whether the input ends with the match
	keep, back int                   `if:"hasCuts"`   // characters to give back; keep is one too high, so that 0 is none
	moves      []move                `if:"hasMoves"`
	kind       Kind
	skip       bool
	more       bool `if:"canJoin"`
	noted      bool `if:"hasNotes"`
	action     bool `if:"hasActions"`
}

// A match is a token in the making. It starts at the lexer's pos.
type match struct {
	length int
	kind   Kind
	skip   bool `if:"hasEffects"`
	more   bool `if:"canJoin"`
}

// maxStall is how many matches in a row may consume nothing.
const maxStall = 1000

// apply carries out a match of the rule r, or the lack of one.
func (l *Lexer) apply(r rule, length int) Token {
	if steers && l.joined == 0 {
		l.saveCursor()
	}
	if r == noRule {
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
	if e.noted {
		l.takeNote(r, length)
	}
	if e.keep > 0 {
		length = l.firstChars(length, e.keep-1)
	}
	if e.back > 0 {
		length = l.withoutLastChars(length, e.back)
	}
	if !canStall && !hasModes {
		return l.consume(match{length: length, kind: e.kind, skip: e.skip, more: e.more})
	}
	if !canStall {
		return l.consume(l.fire(r, length))
	}
	if m, ok := l.fireUnlessStalled(r, length); ok {
		return l.consume(m)
	}
	return l.unmatched()
}

// fire makes the moves of the rule r, and runs its action.
func (l *Lexer) fire(r rule, length int) match {
	l.matched = r
	e := &effects[r]
	m := match{length: length, kind: e.kind, skip: e.skip, more: e.more}
	if steers && m.kind == Invalid {
		l.noteFault(r, length)
	}
	for _, v := range e.moves {
		if !l.move(v) {
			if steers {
				l.noteFault(r, length)
			}
			return match{length: length, kind: Invalid}
		}
	}
	if e.action {
		return l.act(r, m)
	}
	return m
}

// fireUnlessStalled reports false for a match that stalls the lexer once too often.
func (l *Lexer) fireUnlessStalled(r rule, length int) (m match, ok bool) {
	if !hasModes {
		return l.fire(r, length), length > 0 || !l.stall()
	}
	depth := l.stack.depth
	if hasActions && effects[r].action {
		// What an action consumes and pops is known only afterwards.
		m = l.fire(r, length)
		if ok = m.length > 0 || l.stack.depth < depth || l.done || !l.stall(); emits && !ok {
			l.pending = emitted{}
		}
		return m, ok
	}
	if length == 0 && depthAfter(effects[r].moves, depth) >= depth && l.stall() {
		return m, false
	}
	return l.fire(r, length), true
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

// consume moves past a match, and returns its token.
func (l *Lexer) consume(m match) Token {
	if limits && l.tooLong(m.length) {
		return l.endTooLong()
	}
	t := Token{m.kind, l.pos - l.joined, l.pos + m.length}
	l.pos, l.joined = t.End, 0
	if m.more {
		l.joined = t.End - t.Start
	}
	if m.more || m.skip && !l.keepsSkipped {
		t.Kind = dropped
	}
	if hasNotes && l.lastNote.rule != noRule {
		l.fileNotes(t)
	}
	if emits && l.pending.count > 0 {
		l.pending.own = t
		return l.pending.next()
	}
	return t
}

// finish returns the next token at the end of the input.
func (l *Lexer) finish() Token {
	switch {
	case l.err != nil: // this is not the end, only as far as could be read
	case hasEOFRules && eofRules[l.mode] != noRule:
		if !hasModes {
			l.done = true
			m := l.fire(eofRules[l.mode], 0)
			m.more = false
			return l.consume(m)
		}
		was, depth := l.mode, l.stack.depth
		if m, ok := l.fireUnlessStalled(eofRules[l.mode], 0); ok {
			m.more = false
			l.done = l.done || l.mode == was && l.stack.depth == depth
			return l.consume(m)
		}
	case hasModes && l.stack.depth > 0 || l.joined > 0:
		l.done = true
		if steers {
			l.noteFault(noRule, 0)
		}
		return l.consume(match{kind: Invalid})
	}
	l.done = true
	return Token{EOF, l.pos, l.pos}
}

// cutOff ends the tokens where the current one starts.
func (l *Lexer) cutOff() {
	l.pos -= l.joined
	l.joined, l.done = 0, true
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
