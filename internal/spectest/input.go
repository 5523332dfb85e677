package spectest

import (
	"unicode/utf8"

	"github.com/deltalex/deltalex/spec"
)

// RandomInput returns size bytes that exercise a spec: matches of its rules,
// some of them cut short, among stray characters and ill-formed UTF-8.
func RandomInput(s *spec.Spec, seed uint64, size int) []byte {
	g := newGenerator(seed)
	g.bytes = s.Bytes
	var text []byte
	if g.oneIn(8) {
		text = []byte("\ufeff")
	}
	for len(text) < size {
		switch r := pick(g, s.Rules); {
		case g.oneIn(30):
			text = append(text, pick(g, []string{"\x80", "\xff", "\xc3", "\xe2\x82", "\xc0\x80", "\xed\xa0\x80", "\xf4\x90\x80\x80"})...)
		case s.LineEnds != spec.EndsLF && g.oneIn(4):
			text = append(text, pick(g, []string{"\r", "\r", "\r\n", "\n", "\v", "\f", "\x85", "\u0085", "\u2028", "\u2029"})...)
		case r.Pattern == nil || g.oneIn(5):
			text = g.appendChar(text, g.char())
		default:
			match := g.sample(nil, whole(r))
			if g.oneIn(6) {
				match = match[:g.IntN(len(match)+1)]
			}
			text = append(text, match...)
		}
	}
	return text[:size:size]
}

func (g *generator) appendChar(text []byte, c rune) []byte {
	if g.bytes {
		return append(text, byte(c))
	}
	return utf8.AppendRune(text, c)
}

// sample appends a text that e is likely to match.
func (g *generator) sample(text []byte, e spec.Expr) []byte {
	switch e := e.(type) {
	case spec.Literal:
		for _, c := range e.Chars {
			set := spec.Set{{Lo: c, Hi: c}}
			if e.Fold {
				set = set.Fold(g.bytes)
			}
			text = g.member(text, set)
		}
	case spec.Class:
		return g.member(text, e.Set)
	case spec.Seq:
		for _, part := range e {
			text = g.sample(text, part)
		}
	case spec.Alt:
		if len(e) > 0 {
			return g.sample(text, pick(g, e))
		}
	case spec.Repeat:
		for n := 0; n < e.Min || n != e.Max && !g.oneIn(3); n++ {
			text = g.sample(text, e.X)
		}
	case spec.Ref:
		return g.sample(text, e.Def.Expr)
	case spec.Group:
		return g.sample(text, e.X)
	case spec.Upto:
		return g.sample(g.noise(text), e.X)
	case spec.Not:
		return g.noise(text)
	case spec.Diff:
		return g.sample(text, e.X)
	case spec.Diagram:
		for next := e.Entry; len(next) > 0 && !g.oneIn(50); {
			n := pick(g, next)
			if n == 0 {
				break
			}
			text, next = g.member(text, e.Nodes[n-1].Label.Set), e.Nodes[n-1].Next
		}
	}
	return text
}

func (g *generator) noise(text []byte) []byte {
	for range g.IntN(5) {
		text = g.appendChar(text, g.char())
	}
	return text
}

// member appends a character of the set: a common one, or one at its borders.
func (g *generator) member(text []byte, set spec.Set) []byte {
	if c := g.char(); set.Contains(c) {
		return g.appendChar(text, c)
	}
	if len(set) == 0 {
		return text
	}
	r := pick(g, set)
	return g.appendChar(text, pick(g, []rune{r.Lo, r.Hi, r.Lo + g.Int32N(r.Hi-r.Lo+1)}))
}
