package driver

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/deltalex/deltalex/gen/internal/plan"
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

func TestBatchesChangeNothingForANTLR(t *testing.T) {
	p := newPlan(t, parse(t, `
		WORD    = /[a-z]+/
		SPACE   = / +/ -> channel 1
		COMMENT = /#[^\n]*/ before ("\n" | eof) -> channel 2
		LINE    = "\n" -> skip
		QUOTE   = /'[a-z]*'/
		BAD     = "!" -> error "bad"`), "")
	p.API.ANTLR = true
	type sent struct {
		Token
		channel int
	}
	tokens := func(tuning *plan.Tuning) (all []sent) {
		load(t, p, tuning)
		diversions = make([]diversion, len(effects))
		diversions[p.Machine.Labels[1]], diversions[p.Machine.Labels[2]] = diversion{3, 1}, diversion{4, 2}
		l, random := New(nil), rand.New(rand.NewPCG(1, 2))
		for i := range 300 {
			var src []byte
			pieces := []string{"ab", "cd ", " ", "\n", "'e'", "#", "é", "'", "!"}[:5+i%5]
			for range random.IntN([]int{10, 100, 9000}[i%3]) {
				src = append(src, pieces[random.IntN(len(pieces))]...)
			}
			for l.Reset(src); ; {
				token, channel := l.nextOnAnyChannel()
				if all = append(all, sent{token, channel}); token.Kind == EOF {
					break
				}
			}
		}
		return all
	}
	want := tokens(nil)
	for _, tuning := range []plan.Tuning{{}, {Lanes: true, Solo: true}} {
		if !slices.Equal(tokens(&tuning), want) {
			t.Errorf("the tokens differ with %+v", tuning)
		}
	}
}
