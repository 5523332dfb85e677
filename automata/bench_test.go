package automata

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/deltalex/deltalex/internal/spectest"
)

// keywordSpec returns a lexer in the style of SQL, with n caseless keywords and Unicode identifiers.
func keywordSpec(n int) string {
	var b strings.Builder
	r := rand.New(rand.NewPCG(1, 1))
	for i := range n {
		word := make([]byte, 4+r.IntN(7))
		for j := range word {
			word[j] = 'a' + byte(r.IntN(26))
		}
		fmt.Fprintf(&b, "K%d = %qi\n", i, word)
	}
	b.WriteString(`ID = /[\p{L}_][\p{L}\p{Nd}_]*/
NUMBER = /[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?/
STRING = /'([^']|'')*'/
OPERATOR = /[-+*\/=<>(),;.]|<>|<=|>=/
COMMENT = /--.*/ | "/*" upto "*/" -> skip
SPACE = /\s+/ -> skip
`)
	return b.String()
}

func BenchmarkCompile(b *testing.B) {
	for _, n := range []int{500, 5000} {
		b.Run(fmt.Sprint("keywords=", n), func(b *testing.B) {
			s := mustParse(b, keywordSpec(n))
			b.ReportAllocs()
			for b.Loop() {
				if m := mustCompile(b, s); len(m.Kinds) != n+8 {
					b.Fatalf("%d kinds", len(m.Kinds))
				}
			}
		})
	}
}

func BenchmarkRefusal(b *testing.B) {
	for _, test := range excessive {
		b.Run("spec="+test.name, func(b *testing.B) {
			s := mustParse(b, amongOthers(test.rule))
			b.ReportAllocs()
			for b.Loop() {
				if _, diags := Compile(s, Limits{}); !strings.Contains(diags.Error(), test.flag) {
					b.Fatal(diags)
				}
			}
		})
	}
}

func BenchmarkTokens(b *testing.B) {
	s := example(b, "golang")
	m := mustCompile(b, s)
	for _, mb := range []int{1, 10} {
		b.Run(fmt.Sprint("MB=", mb), func(b *testing.B) {
			src := spectest.RandomInput(s, 1, mb<<20)
			b.SetBytes(int64(len(src)))
			b.ReportAllocs()
			for b.Loop() {
				end := 0
				for t := range m.Tokens(src) {
					end = t.End
				}
				if end < len(src)/2 {
					b.Fatalf("the last token ends at %d", end)
				}
			}
		})
	}
}

// Package fsm has the benchmark that sets this against OpenFst.
func BenchmarkMinimize(b *testing.B) {
	for _, states := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint("states=", states), func(b *testing.B) {
			r := rand.New(rand.NewPCG(1, 1))
			d := &DFA{States: make([]State, states), Starts: []StateID{0}}
			for i := range d.States {
				s := &d.States[i]
				s.Accept = Label(r.IntN(2))
				s.AcceptAtEnd = s.Accept
				for c := '0'; c <= '9'; c++ {
					s.Edges = append(s.Edges, Edge{c, c, StateID(r.IntN(states))})
				}
			}
			b.ReportAllocs()
			for b.Loop() {
				// Random states all differ, and nearly all can be reached.
				if minimal, _ := Minimize(d); len(minimal.States) < states*99/100 {
					b.Fatalf("%d states", len(minimal.States))
				}
			}
		})
	}
}
