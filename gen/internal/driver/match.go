package driver

// A rule is the number of one of the spec's rules.
type rule uint16

const noRule rule = 0

// dropped is the kind of a match that makes no token.
const dropped = ^Kind(0)

// A cursor is all that decides which tokens follow, given the input.
type cursor struct {
	pos      int       // the offset of the next match
	joined   int       `if:"canJoin"` // how many bytes before pos belong to the next token
	mode     mode      `if:"hasModes"`
	done     bool      `if:"canEnd"` // only EOF follows
	stack    modeStack `if:"hasModes"`
	err      error     `if:"limits"` // why the input ended early
	pending  emitted   `if:"emits"`
	lastNote note      `if:"hasNotes"` // of the next token
	lookout  `if:"adaptsANTLR"`

	// stalls counts the matches at stalledAt that consumed nothing.
	stalls, stalledAt int `if:"canStall"`
}

// step makes one longest match: it follows δ while there is a transition, and
// then sets back to the last accepting state.
func (l *Lexer) step() Token {
	if emits && l.pending.count > 0 {
		return l.pending.next()
	}
	if l.done {
		l.undoable = false
		return Token{EOF, l.pos, l.pos}
	}
	if streams && l.source != nil {
		if l.claim(); len(l.ahead()) == 0 {
			l.fill()
		}
	}
	s, n := l.startState(), 0 // the state after n bytes
	r, length := noRule, 0    // the last accept
	if pushes && l.suspended.n > 0 {
		s, n, r, length = l.resume()
	}
	text := l.ahead()
	if limits && l.maxLen > 0 || canRescan && l.remembering() {
		text = l.untilPause(n)
	}
scan:
	for n < len(text) {
		if s = delta(s, text[n]); s == dead {
			break
		}
		n++
		if a := accepts(s); a != noRule {
			r, length = a, n
		}
	}
	if pauses && s != dead && (l.maxLen > 0 || !l.endsAfter(n)) {
		// The automaton is alive, but the text at hand has run out.
		if limits && l.tooLong(n) {
			return l.endTooLong()
		}
		if text = l.further(s, n); n < len(text) {
			goto scan
		}
	}
	if pushes && l.mustWait(r, length) {
		return l.suspend(progress{s, n, r, length})
	}
	if looksAtEnd && s != dead && l.endsAfter(n) && acceptsAtEnd[number(s)] != noRule {
		r, length = acceptsAtEnd[number(s)], n
	}
	if canRescan && n > length && !l.mayRescan(n-length) {
		l.remember(length, n)
	}

	l.matched = r
	kind := plainKinds[r]
	if hasEffects && (kind == EOF || l.joined > 0 || l.keepsSkipped) {
		return l.apply(r, length)
	}
	if !hasEffects && r == noRule {
		return l.unmatched()
	}
	l.undoable = false
	start := l.pos
	l.pos += length
	return Token{kind, start, l.pos}
}

func (l *Lexer) startState() state {
	if hasModes || hasAnchors {
		return startStates[l.startIndex(int(l.mode))]
	}
	return startStates[0]
}

// startIndex tells apart the places where a token can start: by mode, and by
// whether a line starts there.
func (l *Lexer) startIndex(m int) int {
	if hasAnchors && l.startsLine(l.pos) {
		return 2*m + 1
	}
	return 2 * m
}

// unmatched makes the next character an Invalid token, if the input has one.
func (l *Lexer) unmatched() Token {
	_, size := l.charAt(0)
	if size == 0 {
		if hasModes || canJoin || hasEOFRules {
			return l.finish()
		}
		l.done = true
		return Token{EOF, l.pos, l.pos}
	}
	if hasEffects || limits {
		if steers {
			l.noteFault(noRule, size)
		}
		return l.consume(match{length: size, kind: Invalid})
	}
	l.pos += size
	return Token{Invalid, l.pos - size, l.pos}
}

// further returns the text for a match that has read all of its own n bytes and
// is in the state s. That is no longer than before if the match is over.
func (l *Lexer) further(s state, n int) []byte {
	if canRescan && l.remembering() && l.memo.failed.has(s, l.pos+n) {
		return nil
	}
	// A match that is decided does not wait for more input.
	if streams && n == len(l.ahead()) && !isFinal[number(s)] {
		l.fill()
	}
	return l.untilPause(n)
}

// untilPause returns the text that a match which has read n bytes may run over
// before it has to be checked.
func (l *Lexer) untilPause(n int) []byte {
	text := l.ahead()
	if limits && l.tooLong(len(text)) {
		text = text[:l.maxLen-l.joined+1]
	}
	if canRescan && l.remembering() {
		text = text[:min(len(text), n+checkpointGap-(l.pos+n)%checkpointGap)]
	}
	return text
}
