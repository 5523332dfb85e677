package driver

// An action is what the Go code in a rule knows as l: the match, and the
// lexer that made it.
type action struct {
	lexer   *Lexer
	match   match
	overran bool // it tried to read on past the lexer's limit
	// State holds the fields that the spec declares.
	State *stateFields
}

// userState gives a Lexer its State.
type userState struct {
	// State holds the fields that the spec declares for its actions. Reset zeroes them.
	State stateFields
}

// act runs the action of the rule r.
func (l *Lexer) act(r rule, m match) match {
	a := action{lexer: l, match: m, State: &l.State}
	a.run(r)
	switch {
	case a.overran: // whatever it made of that, the token is too long
		return match{length: l.limit - l.joined + 1}
	case a.match.kind == EOF:
		l.cutOff()
		return match{kind: EOF}
	}
	return a.match
}

func (l *action) token() Token {
	pos := l.lexer.pos
	return Token{l.match.kind, pos - l.lexer.joined, pos + l.match.length}
}

// Text returns the token so far. It is valid until the action ends or reads.
func (l *action) Text() []byte { return l.lexer.Text(l.token()) }

// Position returns where the token starts.
func (l *action) Position() Position { return l.lexer.Position(l.token()) }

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
func (l *action) Begin(m mode) { l.lexer.move(move{to: m}) }

// Push saves the current mode, then replaces it.
func (l *action) Push(m mode) { l.lexer.move(move{push: true, to: m}) }

// Pop returns to the mode saved last. If there is none, the token is Invalid.
func (l *action) Pop() {
	if !l.lexer.move(move{pop: true}) {
		l.SetKind(Invalid)
	}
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
	if l.pastLimit() {
		return -1, 0
	}
	return l.lexer.charAt(l.match.length)
}

// pastLimit reports whether to feign the end of the input, to get the action to return.
func (l *action) pastLimit() bool {
	l.overran = l.overran || l.lexer.joined+l.match.length > l.lexer.limit
	return l.overran
}

// Accept adds s to the token if s comes next, and reports whether it did.
func (l *action) Accept(s string) bool {
	if l.pastLimit() {
		return false
	}
	for i := range len(s) {
		n := l.match.length + i
		if n == len(l.lexer.ahead()) && !l.lexer.fill() || l.lexer.ahead()[n] != s[i] {
			return false
		}
	}
	l.match.length += len(s)
	return true
}
