package action_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/action"
)

var pieces = strings.Split("A B f t 0 1 'a' ' \" ( ) ( ) { } { } [ ] ; ; , = := < > . :: ? : * & ++ \n \n "+
	"int f(int\tt){ f(A) return return new this enum class struct interface extern const static final var func iota if do while for break "+
	"BEGIN yybegin begin yyless yylex() yywrap() zzMarkedPos sc ECHO make_A static_cast (void) "+
	"\n#define\tA \n#define\tf(t) \n#define\tYY_DECL \n#define\tYY_BREAK \n#undef \n#if\t0\n \n#ifndef \n#else\n \n#endif\n \n#include", " ")

func jumble(r *rand.Rand, most int) string {
	var b strings.Builder
	for range r.IntN(most) {
		b.WriteString(pieces[r.IntN(len(pieces))] + " ")
	}
	return b.String()
}

// Code in a file may be in any state of disrepair.
func TestJumbledCodeIsNeverTakenAsCertain(t *testing.T) {
	for seed := range uint64(6000) {
		r := rand.New(rand.NewPCG(seed, 0))
		p := action.NewProgram(action.Language(seed % 3))
		p.Modes["B"], p.ModeVariable = 0, "sc"
		for _, place := range []action.Place{action.Head, action.Entry, action.Between, action.Tail} {
			src := jumble(r, 30)
			p.Declare(src, place, func(offset int) spec.Pos {
				if offset < 0 || offset >= len(src) {
					t.Fatalf("offset %d is outside %q", offset, src)
				}
				return spec.Pos{}
			})
		}
		p.Observe(spec.Code{Text: jumble(r, 8)})
		p.Hooks()
		p.Fallback()
		for _, code := range []string{jumble(r, 8), "return " + jumble(r, 6), "return A;", "return f(B);"} {
			if tr := p.Translate(code); tr.Result.Kind == action.Unknown && !tr.Partial {
				t.Fatalf("seed %d: %q has an unknown result, yet counts as translated", seed, code)
			}
		}
	}
}
