package lex

import "testing"

func TestAgainstRegexp(t *testing.T) {
	for _, c := range cases {
		l, token := NewString("<<"+c.text+">>"), Token{c.kind, 2, 2 + len(c.text)}
		for f := range Field(len(c.spans) / 2) {
			start, end := l.Span(token, f)
			if start >= 0 {
				start, end = start-2, end-2
			}
			if start != c.spans[2*f] || end != c.spans[2*f+1] {
				t.Errorf("%v of %v %q is from %d to %d, want %v", f, c.kind, c.text, start, end, c.spans[2*f:2*f+2])
			}
		}
	}
}

// A token of another input has no meaningful fields, but asking must do no harm.
func TestTokensThatDoNotMatch(t *testing.T) {
	for i, c := range cases {
		text := cases[(i*31+7)%len(cases)].text + "\xff"
		l := NewString(text)
		for end := range len(text) + 2 {
			field := l.Field(Token{c.kind, 0, end}, Field(i%(len(c.spans)/2)))
			if len(field) > len(text) {
				t.Fatalf("%v in %q has a field of %d bytes", c.kind, text, len(field))
			}
		}
	}
}
