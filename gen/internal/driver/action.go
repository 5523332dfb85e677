package driver

// An action is what the Go code in a rule knows as l: the match, and the
// lexer that made it.
type action struct {
	lexer   *Lexer
	match   match
	overran bool `if:"limits"` // it tried to read on past the lexer's limit
	// State holds the fields that the spec declares.
	State *stateFields
}

// act runs the action of the rule r.
func (l *Lexer) act(r rule, m match) match {
	if steers {
		l.saveState()
	}
	a := action{lexer: l, match: m, State: &l.State}
	a.run(r)
	return a.outcome(r)
}

// outcome returns what the action of the rule r has made of its match.
func (l *action) outcome(r rule) match {
	switch {
	case l.overran: // whatever it made of that, the token is too long
		return match{length: l.lexer.maxLen - l.lexer.joined + 1}
	case l.match.kind == EOF:
		l.lexer.cutOff()
		return match{kind: EOF}
	case steers && l.match.kind == Invalid:
		if effects[r].kind != Invalid {
			r = byAction
		}
		l.lexer.noteFault(r, l.match.length)
	}
	return l.match
}

// Text returns the token so far. It is valid until the action ends or reads.
func (l *action) Text() []byte {
	at := l.lexer.pos - l.lexer.base
	return l.lexer.buf[at-l.lexer.joined : at+l.match.length : at+l.match.length]
}

// Position returns where the token starts.
func (l *action) Position() Position {
	return l.lexer.Position(Token{Start: l.lexer.pos - l.lexer.joined})
}

// SetKind makes the match a token of the kind k, even if it was to be skipped or
// joined. With EOF, the input ends where the token starts.
func (l *action) SetKind(k Kind) { l.match = match{length: l.match.length, kind: k} }

// Skip drops the token.
func (l *action) Skip() { l.match.skip, l.match.more = true, false }

// More makes the text the beginning of the next token.
func (l *action) More() { l.match.more = true }

// Mode returns the current mode.
func (l *action) Mode() mode { return l.lexer.mode }

// Begin replaces the current mode.
func (l *action) Begin(m mode) { l.lexer.steer(move{to: m}) }

// Push saves the current mode, then replaces it.
func (l *action) Push(m mode) { l.lexer.steer(move{push: true, to: m}) }

// Pop returns to the mode saved last. If there is none, the token is Invalid.
func (l *action) Pop() {
	if !l.lexer.steer(move{pop: true}) {
		l.SetKind(Invalid)
	}
}

// steer makes a move that the tokens found ahead know nothing of.
func (l *Lexer) steer(v move) bool {
	if batches && (v.push || v.pop || v.to != l.mode) {
		l.dropBatch()
	}
	return l.move(v)
}

// Keep gives back all but the first n characters of the match.
func (l *action) Keep(n int) { l.match.length = l.lexer.firstChars(l.match.length, max(n, 0)) }

// Back gives back the last n characters of the match.
func (l *action) Back(n int) { l.match.length = l.lexer.withoutLastChars(l.match.length, max(n, 0)) }

// Peek returns the character after the token, or -1 at the end of the input.
func (l *action) Peek() rune {
	c, _ := l.peek()
	return c
}

// Read adds the next character to the token and returns it, or -1 at the end of the input.
func (l *action) Read() rune {
	c, size := l.peek()
	l.match.length += size
	return c
}

func (l *action) peek() (c rune, size int) {
	if limits && l.pastLimit() {
		return -1, 0
	}
	return l.lexer.charAt(l.match.length)
}

// pastLimit reports whether to feign the end of the input, to get the action to return.
func (l *action) pastLimit() bool {
	l.overran = l.overran || l.lexer.tooLong(l.match.length)
	return l.overran
}

// Accept adds s to the token if s comes next, and reports whether it did.
func (l *action) Accept(s string) bool {
	if limits && l.pastLimit() {
		return false
	}
	for i := range len(s) {
		n := l.match.length + i
		if n == len(l.lexer.ahead()) && (!streams || !l.lexer.fill()) || l.lexer.ahead()[n] != s[i] {
			return false
		}
	}
	l.match.length += len(s)
	return true
}

// Emit makes an empty token of the kind k where this one starts, and before it.
func (l *action) Emit(k Kind) {
	if batches {
		l.lexer.dropBatch()
	}
	e := &l.lexer.pending
	if e.count < len(e.few) {
		e.few[e.count] = k
	} else {
		e.many = append(e.many, k)
	}
	e.count++
}

// An emitted holds the tokens of one action that Next has yet to return.
type emitted struct {
	own          Token // the match's own, which comes last
	taken, count int
	few          [8]Kind
	many         []Kind // made anew for each action, as copies of the lexer share it
	returned     int    `if:"steers"` // by all actions so far, so that Rescan repeats none
}

func (e *emitted) next() Token {
	t := Token{Start: e.own.Start, End: e.own.Start}
	switch i := e.taken; {
	case i == e.count:
		t, e.taken, e.count, e.many = e.own, 0, 0, nil
		return t
	case i < len(e.few):
		t.Kind = e.few[i]
	default:
		t.Kind = e.many[i-len(e.few)]
	}
	e.taken++
	if steers {
		e.returned++
	}
	return t
}
