package lex

import (
	"strings"
	"testing"
	"testing/iotest"
)

func TestActions(t *testing.T) {
	const input = "a=1 if=22 b= #x:y z <12>3 <4"
	for _, l := range []*Lexer{NewString(input), NewReader(iotest.OneByteReader(strings.NewReader(input)))} {
		var tokens []string
		for token := range l.All() {
			tokens = append(tokens, describe(l, token, input))
		}
		want := "PAIR(key=a,value=1) KEYWORD(key=if,value=22) PAIR(key=b) WORD(key=x,word=y) WORD(word=z) CUT(value=1) DIGITS() DIGITS() Invalid() DIGITS()"
		if got := strings.Join(tokens, " "); got != want {
			t.Errorf("\n got %s\nwant %s", got, want)
		}
		if got, want := strings.Join(l.State.seen, " "), "a:1 if:22 b: x xy z 12 1"; got != want {
			t.Errorf("the actions saw %s, want %s", got, want)
		}
	}
}
