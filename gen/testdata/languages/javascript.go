package main

import "slices"

// spellings holds the text of each kind of punctuator, which must have only one.
var spellings = map[Kind]string{}

// lexer is told which kind is due, in place of a parser that knows where an operand is.
func lexer(text string) (next func(due string) token) {
	l := NewString(text)
	l.KeepSkipped(true)
	return func(due string) token {
		t := l.Next()
		for t.Kind == SPACE {
			t = l.Next()
		}
		if due == "REGEX" && (t.Kind == SLASH || t.Kind == SLASH_ASSIGN) {
			t = l.Rescan(t, ModeOperand)
		}
		kind, spelling := t.Kind.String(), l.TextString(t)
		if due == "punctuator" && !slices.Contains([]Kind{Invalid, IDENT, PRIVATE, NUMBER, STRING, TEMPLATE}, t.Kind) {
			if spellings[t.Kind] == "" {
				spellings[t.Kind] = spelling
			}
			if spellings[t.Kind] == spelling {
				kind = due
			}
		}
		return token{kind, t.Start, t.End}
	}
}
