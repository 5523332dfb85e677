package driver

import "unicode/utf8"

// This file is the half of the adapter for ANTLR that needs the lexer's insides.
// It makes one match at a time, since a batch does not keep the rule of a token.

// A diversion is where a rule sends the token that Next would skip.
type diversion struct {
	kind    Kind
	channel int
}

// nextOnAnyChannel is like Next, but also returns the tokens of other channels.
func (l *Lexer) nextOnAnyChannel() (t Token, channel int) {
	for {
		from := l.pos
		switch t = l.step(); {
		case t.Kind == Invalid && l.matched == noRule && from < len(l.buf):
			t.End = l.passFailure(from)
			return t, 0
		case t.Kind != dropped:
			return t, 0
		case l.joined > 0:
			continue
		}
		if d := diversions[l.matched]; d.channel > 0 {
			return Token{d.kind, t.Start, t.End}, d.channel
		}
		if l.done && from == t.End { // ANTLR's EOF takes in what "more" has left
			return Token{EOF, t.Start, t.End}, 0
		}
	}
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
