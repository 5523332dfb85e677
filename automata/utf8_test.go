package automata

import (
	"testing"
	"unicode"
	"unicode/utf8"
)

func TestLoweringAgreesOnEveryCharacter(t *testing.T) {
	m := mustCompile(t, mustParse(t, `
L = /\p{Lu}/
N = /[\p{N}\x{7ff}-\x{801}\x{ffff}-\x{10040}\x{3ffff}-\x{c0001}]/
R = /[^\p{Ll}]/`))
	characters := 0
	for c := rune(0); c <= unicode.MaxRune; c++ {
		want := m.Chars.Step(m.Chars.Starts[0], c)
		if want == Dead {
			continue
		}
		characters++
		s := m.Bytes.Starts[0]
		for _, b := range utf8.AppendRune(nil, c) {
			s = m.Bytes.Step(s, rune(b))
		}
		if !utf8.ValidRune(c) || s == Dead || m.Bytes.States[s].Accept != m.Chars.States[want].Accept {
			t.Fatalf("%U leads to state %d", c, s)
		}
	}
	// There are as many byte strings as characters, so none of them is ill-formed.
	var count func(StateID) int
	count = func(s StateID) (n int) {
		if m.Bytes.States[s].Accept != Reject {
			n = 1
		}
		for _, e := range m.Bytes.States[s].Edges {
			n += int(e.Hi-e.Lo+1) * count(e.To)
		}
		return n
	}
	if got := count(m.Bytes.Starts[0]); got != characters {
		t.Errorf("%d byte strings for %d characters", got, characters)
	}
}
