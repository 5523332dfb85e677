package driver

// This file runs the automaton. All it knows of a strategy is:
//
//	state, dead       a state, and the one from which nothing is accepted
//	delta(s, c)       δ: the state after s on the byte c
//	accepts(s)        the rule that s accepts, or noRule
//	number, numbered  a state's number, and the way back

// A rule is an index into effects.
type rule uint16

const noRule rule = 0

// dropped is the kind of a match that makes no token.
const dropped = ^Kind(0)

// step makes one longest match: it runs while there is a transition, then sets
// back to the last accepting state.
func (l *Lexer) step() Token {
	s, n := l.startState(), 0 // the state after n bytes
	r, length := noRule, 0    // the last accept
run:
	for {
		text := l.ahead()
		if l.limit != noLimit || l.remembering() {
			text = text[:min(len(text), l.nextPause(n))]
		}
		for n < len(text) {
			if s = delta(s, text[n]); s == dead {
				break run
			}
			n++
			if a := accepts(s); a != noRule {
				r, length = a, n
			}
		}

		// The automaton is alive, but the text at hand has run out.
		switch {
		case l.joined+n > l.limit:
			return l.tooLong()
		case l.remembering() && l.memo.failedBefore(s, l.pos+n):
			break run
		case n < len(l.ahead()): // it was only a pause
		case n > 0 && isFinal[number(s)]: // decided: do not wait for a reader
			break run
		case !l.fill():
			if a := rule(acceptsAtEnd[number(s)]); a != noRule {
				r, length = a, n
			}
			break run
		}
	}
	if canRescan && n > length {
		l.setBack(length, n)
	}

	kind := plainKinds[r]
	if kind == EOF || canJoin && l.joined > 0 {
		return l.apply(r, length)
	}
	start := l.pos
	l.pos += length
	return Token{kind, start, l.pos}
}

// startIndex tells apart the places where a token can start: by mode, and by
// whether a line starts there.
func (l *Lexer) startIndex(m mode) int {
	if hasAnchors && l.startsLine(l.pos) {
		return 2*int(m) + 1
	}
	return 2 * int(m)
}

func (l *Lexer) startState() state {
	if !hasModes {
		return startStates[l.startIndex(modeMain)]
	}
	return startStates[l.startIndex(l.mode)]
}

// nextPause returns how far a match that has read n bytes may run before it
// has to mind the limit or the memo.
func (l *Lexer) nextPause(n int) int {
	pause := min(l.limit-l.joined, noLimit-1) + 1
	if l.remembering() {
		pause = min(pause, n+checkpointGap-(l.pos+n)%checkpointGap)
	}
	return pause
}

// tooLong ends the input at the token that passed the limit.
func (l *Lexer) tooLong() Token {
	l.cutOff()
	l.err = &TooLongError{Start: l.pos, Position: l.Position(Token{Start: l.pos}), Limit: l.limit}
	return Token{EOF, l.pos, l.pos}
}
