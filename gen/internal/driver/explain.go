package driver

import (
	"cmp"
	"slices"
	"strconv"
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
	if l.faults == nil || t.Start < l.first.offset {
		return ""
	}
	i, found := slices.BinarySearchFunc(l.faults.list, t, fault.compare)
	if !found {
		return ""
	}
	switch f := l.faults.list[i]; {
	case f.rule == byAction:
		return ""
	case f.rule != noRule && (!getsStuck || !effects[f.rule].stuck):
		return reasons[ruleReasons[f.rule]]
	case f.from < t.End:
		return cmp.Or(l.unfinished(f), unexpected(l.buf[f.from-l.base:]))
	case f.nested:
		return reasons[modeReasons[f.entry/2]]
	}
	return "the input ends inside a token"
}

// unfinished runs the automaton again, and returns the last reason on its way.
func (l *Lexer) unfinished(f fault) (reason string) {
	text := l.buf[f.from-l.base:]
	// Many tokens that each begin an unclosed comment would take quadratic time.
	if l.faults.reread > 8*int64(l.base+len(l.buf)) {
		text = text[:min(len(text), 256)]
	}
	s := startStates[f.entry]
	for _, c := range text {
		if s = delta(s, c); s == dead {
			break
		}
		reason = cmp.Or(reasons[stateReasons[number(s)]], reason)
		l.faults.reread++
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

// The faults are how the Invalid tokens in memory came about, in their order.
type faults struct {
	owner  *Lexer // a copy of it starts its own list
	list   []fault
	reread int64
}

type fault struct {
	start, from, end int // from is where the last match of the token starts
	entry            int // the index of that match's start state
	rule             rule
	nested           bool // there were modes on the stack
}

// byAction stands for the rule of a token that an action has made Invalid.
const byAction = ^rule(0)

func (f fault) compare(t Token) int {
	return cmp.Or(cmp.Compare(f.start, t.Start), cmp.Compare(f.end, t.End))
}

// noteFault is called before a match of the rule r, or the lack of one, becomes an Invalid token.
func (l *Lexer) noteFault(r rule, length int) {
	if l.faults == nil || l.faults.owner != l {
		l.faults = &faults{owner: l}
	}
	t, list := Token{Invalid, l.pos - l.joined, l.pos + length}, l.faults.list
	for len(list) > 0 && list[len(list)-1].compare(t) >= 0 { // the lexer has gone back
		list = list[:len(list)-1]
	}
	for len(list) > 0 && list[0].start < l.first.offset {
		list = list[1:]
	}
	l.faults.list = append(list, fault{t.Start, l.pos, t.End, l.startIndex(int(l.mode)), r, l.stack.depth > 0})
}

// cleared returns faults for l's next input.
func (f *faults) cleared(l *Lexer) *faults {
	if f == nil || f.owner != l {
		return nil
	}
	f.list, f.reread = f.list[:0], 0
	return f
}
