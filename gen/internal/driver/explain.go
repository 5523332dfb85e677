package driver

import (
	"cmp"
	"strconv"
	"sync"
	"unicode/utf8"
)

// A SyntaxError says why a token is Invalid.
type SyntaxError struct {
	Position Position // where the token starts
	Message  string
}

func (e *SyntaxError) Error() string {
	return strconv.Itoa(e.Position.Line) + ":" + strconv.Itoa(e.Position.Column) + ": " + e.Message
}

// Explain returns a [SyntaxError] for an Invalid token, and nil for any other.
// From a reader, call it while the token's text is still there.
func (l *Lexer) Explain(t Token) error {
	if t.Kind != Invalid {
		return nil
	}
	return &SyntaxError{l.Position(t), cmp.Or(l.reason(t), "invalid token")}
}

func (l *Lexer) reason(t Token) string {
	if t.Start < l.first.offset || t.End > l.base+len(l.buf) {
		return ""
	}
	switch f := l.faultOf(t); {
	case f.rule == byAction:
		return ""
	case f.rule != noRule && (!getsStuck || !effects[f.rule].stuck):
		return reasons[ruleReasons[f.rule]]
	case f.joined < t.End-t.Start:
		return cmp.Or(l.unfinished(t.Start+f.joined, f.mode), unexpected(l.buf[t.Start+f.joined-l.base:]))
	case f.nested:
		return reasons[modeReasons[f.mode]]
	case f.joined > 0:
		return "the input ends inside a token"
	}
	return ""
}

// unfinished runs the automaton again, and returns the last reason on its way.
func (l *Lexer) unfinished(from int, m mode) (reason string) {
	text, entry := l.buf[from-l.base:], 2*int(m)
	if hasAnchors && l.startsLine(from) {
		entry++
	}
	// Many tokens that each begin an unclosed comment would take quadratic time.
	if l.reread > 8*int64(l.base+len(l.buf)) {
		text = text[:min(len(text), 256)]
	}
	s := startStates[entry]
	for _, c := range text {
		if s = delta(s, c); s == dead {
			break
		}
		reason = cmp.Or(reasons[stateReasons[number(s)]], reason)
		l.reread++
	}
	return reason
}

func unexpected(text []byte) string {
	c, size := utf8.DecodeRune(text)
	switch hex := "0x" + strconv.FormatUint(uint64(text[0]), 16); {
	case byteMode && text[0] >= utf8.RuneSelf:
		return "unexpected byte " + hex
	case c == utf8.RuneError && size == 1:
		return "byte " + hex + " is not valid UTF-8"
	}
	return "unexpected " + strconv.QuoteRune(c)
}

// A fault is how an Invalid token came about. The zero fault is the commonest,
// that no rule of the first mode matched, and is not stored.
type fault struct {
	joined int // how much of the token came before its last match
	mode   mode
	rule   rule
	nested bool // there were modes on the stack
}

// byAction stands for the rule of a token that an action has made Invalid.
const byAction = ^rule(0)

// The faults are those of the tokens in memory. The copies of a lexer share them.
type faults struct {
	lock    sync.Mutex
	owner   *Lexer // only it may empty them for a new input; nil once a copy has stored one
	resets  uint   // which input they are about
	byToken map[Token]fault
}

func (l *Lexer) faultOf(t Token) fault {
	if l.faults == nil {
		return fault{}
	}
	l.faults.lock.Lock()
	defer l.faults.lock.Unlock()
	if l.faults.resets != l.resets { // the original of this copy has been Reset
		return fault{rule: byAction}
	}
	return l.faults.byToken[t]
}

// noteFault is called before a match of the rule r, or the lack of one, becomes an Invalid token.
func (l *Lexer) noteFault(r rule, length int) {
	f := fault{l.joined, l.mode, r, length == 0 && l.stack.depth > 0}
	if f == (fault{}) && l.faults == nil || pushes && l.source != nil && l.source.reader == nil {
		return
	}
	for !l.faults.store(l, Token{Invalid, l.pos - l.joined, l.pos + length}, f) {
		l.faults = &faults{owner: l, resets: l.resets, byToken: map[Token]fault{}}
	}
}

// store reports false if these are not the faults of l's input.
func (all *faults) store(l *Lexer, t Token, f fault) bool {
	if all == nil {
		return false
	}
	all.lock.Lock()
	defer all.lock.Unlock()
	if all.resets != l.resets {
		return false
	}
	if all.owner != l {
		all.owner = nil
	}
	if f == (fault{}) {
		delete(all.byToken, t)
	} else {
		all.byToken[t] = f
	}
	return true
}

// from returns the faults of the tokens from an offset on, in a map that is no larger than they need.
func (all *faults) from(l *Lexer, offset int) *faults {
	if all == nil {
		return nil
	}
	all.lock.Lock()
	defer all.lock.Unlock()
	rest := &faults{owner: l, resets: all.resets, byToken: map[Token]fault{}}
	for t, f := range all.byToken {
		if t.Start >= offset {
			rest.byToken[t] = f
		}
	}
	return rest
}

// cleared returns faults for l's next input.
func (all *faults) cleared(l *Lexer) *faults {
	if all == nil {
		return nil
	}
	all.lock.Lock()
	defer all.lock.Unlock()
	if all.owner != l || all.resets >= l.resets { // the latter if l was put back to a copy from before a Reset
		return nil
	}
	clear(all.byToken)
	all.resets = l.resets
	return all
}
