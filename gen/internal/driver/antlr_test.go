package driver

import (
	"fmt"
	"testing"
)

func TestTokensOnAnyChannel(t *testing.T) {
	p := newPlan(t, parse(t, `
		A = "a"
		A = "h" -> channel 2
		A = " " -> skip
		B = "bcd"
		Q = "<" -> more, push quoted
		mode quoted {
			Q = "q" -> more
			Q = eof -> skip
		}`), "")
	p.API.ANTLR = true
	load(t, p, nil)
	diversions = make([]diversion, len(effects))
	diversions[p.Machine.Labels[1]] = diversion{2, 2}

	const src = "ah bcéa<q"
	l, got := New([]byte(src)), ""
	for range 6 {
		token, channel := l.nextOnAnyChannel()
		got += fmt.Sprintf("%v@%d%q ", token.Kind, channel, src[token.Start:token.End])
	}
	if want := `A@0"a" A@2"h" Invalid@0"bcé" A@0"a" EOF@0"<q" EOF@0"" `; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	if m := l.moveByNumber(false, true, 0); m != 0 {
		t.Errorf("a pop leads to mode %d", m)
	}
}
