package driver

import "unicode/utf8"

// This file is the half of the adapter for ANTLR that needs the lexer's insides.

// A diversion is where a rule sends the token that Next would skip.
type diversion struct {
	kind    Kind
	channel int
}

// nextOnAnyChannel is like Next, but also returns the tokens of other channels.
func (l *Lexer) nextOnAnyChannel() (t Token, channel int) {
	for {
		var from int
		switch t, from = l.nextMatch(); {
		case t.Kind == Invalid && l.matched == noRule && from < len(l.buf):
			t.End = l.passFailure(from)
			l.given = t.End
			return t, 0
		case t.Kind != dropped:
			return t, 0
		case l.joined > 0:
			continue
		}
		if d := diversions[l.matched]; d.channel > 0 {
			return Token{d.kind, t.Start, t.End}, d.channel
		}
		if canJoin && l.done && from == t.End { // ANTLR's EOF takes in what "more" has left
			return Token{EOF, t.Start, t.End}, 0
		}
	}
}

// A lookout is how far the adapter has got, where Next is ahead of it.
type lookout struct {
	given int // the offset of the next match
	holds bool
	held  Token // the first from there on that is not skipped
}

// nextMatch is step, and also returns where the match starts. A batch has no skipped
// tokens, so those are matched once more, if one match does not depend on another.
func (l *Lexer) nextMatch() (t Token, from int) {
	if !batches || hasModes || canJoin || canStall || hasEOFRules || hasNotes {
		from = l.pos
		return l.step(), from
	}
	if !l.holds {
		l.held, l.holds = l.Next(), true
	}
	if from = max(l.given, l.first.offset); from == l.held.Start && l.held.Kind != Invalid {
		l.given, l.holds = l.held.End, false
		return l.held, from
	}
	saved := l.cursor
	l.pos, l.done = from, false
	if t = l.step(); t.Kind == Invalid { // the adapter may go on elsewhere than Next would
		l.holds = false
		l.dropBatch()
	} else {
		l.cursor = saved
	}
	l.given = t.End
	return t, from
}

// passFailure goes on as ANTLR does where no rule matches: after the character
// on which the automaton fails. It returns that offset.
func (l *Lexer) passFailure(from int) int {
	l.pos = from
	for s := l.startState(); s != dead && l.pos < len(l.buf); l.pos++ {
		s = delta(s, l.buf[l.pos])
	}
	for l.pos < len(l.buf) && !utf8.RuneStart(l.buf[l.pos]) {
		l.pos++
	}
	l.done = l.pos == len(l.buf)
	return l.pos
}

// moveByNumber changes the mode for a program that knows ANTLR's numbers, and
// returns the new one. It panics at a mistake, as ANTLR does.
func (l *Lexer) moveByNumber(push, pop bool, to int) int {
	if to < 0 || to >= len(startStates)/2 {
		panic("the lexer has no such mode")
	}
	if hasModes {
		if !l.move(move{push, pop, mode(to)}) {
			panic("the lexer has no mode to pop")
		}
	}
	return int(l.mode)
}
