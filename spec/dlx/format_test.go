package dlx_test

import (
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/internal/spectest"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/dlx"
	"github.com/deltalex/deltalex/spec/examples"
)

// Each of these is already as Format would print it.
var formatted = []string{
	`# About the spec.

option bytes
option keepbom

import "strconv"

state { n int }

code {
func f() string { return strconv.Itoa(1) } // }
}

let digit = /[0-9]/

# Two lines
# of comment.
let number = { digit }+

let blank = /[\t\n ]/

IF    = "if"i
OP    = "+" | "-" | "\xff"
HEX   = /0[xX][0-9a-f]{1,8}/
NOTE  = "/*" upto "*/"   -> skip
QUOTE = "\""             -> more, push text
NAME  = /[a-z]+/ - "let" -> keep 1, { l.State.n++ }
HEAD  = ^ ( "#" | "=" ) $
CALL  = number before ( "(" | eof )

mode text {
  END   = !( "a" "b"i ) -> back 2, pop, begin empty
  UNEND = eof
}

mode main, text {
  ANY = /./
}

mode * {
  NL = "\n"
}

mode empty {}
`,
	`NUMBER = diagram {
           start -> 1
           1: /[0-9]/ -> 1, 2, end
           2: "." -> ;
         }
LONG   = "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"
       | "bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb"
WORD   = /[\p{L}--[a-z]]\p{Greek}*/
`,
}

func TestFormatKeepsTidyText(t *testing.T) {
	for _, want := range formatted {
		if diff := cmp.Diff(want, string(dlx.Format(parse(t, want)))); diff != "" {
			t.Errorf("(-want +got)\n%s", diff)
		}
	}
}

func TestFormatRepairsWhatTheNotationLacks(t *testing.T) {
	a := spec.Literal{Chars: []rune("a")}
	eof, dashed, plain := &spec.Def{Name: "eof", Expr: a}, &spec.Def{Name: "x-y", Expr: a}, &spec.Def{Name: "x_y", Expr: a}
	unlisted := &spec.Def{Name: "1st", Expr: spec.Alt{}}
	s := &spec.Spec{
		Comment: "one\x1b[0m\rline",
		Defs:    []*spec.Def{eof, dashed, plain},
		Modes:   []spec.Mode{{Name: "main"}, {Name: "main"}},
		Rules: []*spec.Rule{
			{Token: "mode", Modes: []spec.ModeID{0}, Pattern: spec.Seq{spec.Ref{Def: eof}, spec.Ref{Def: dashed}, spec.Ref{Def: unlisted}}},
			{Token: "'+'", Modes: []spec.ModeID{1}, Pattern: spec.Repeat{X: spec.Upto{X: a}, Min: 2, Max: 3}},
			{Token: "C", Modes: []spec.ModeID{0}, Pattern: spec.Class{Set: spec.Set{{Lo: 'a', Hi: 'c'}}, Text: "[a-z]"}, Action: &spec.Code{Text: "f() // g"}},
		},
	}
	const want = `# one [0m line

let eof_2 = "a"
let x_y_2 = "a"
let x_y   = "a"
let _1st  = /[^\s\S]/
let part  = upto "a"

mode = eof_2 x_y_2 _1st

mode main_2 {
  ___ = /{part}{2,3}/
}

C = /[a-c]/ -> { f() // g
}
`
	if diff := cmp.Diff(want, string(dlx.Format(s))); diff != "" {
		t.Errorf("(-want +got)\n%s", diff)
	}
	parse(t, want)
}

func TestFormatReadsBack(t *testing.T) {
	var specs []*spec.Spec
	for _, name := range examples.Names() {
		src, _ := examples.Source(name)
		specs = append(specs, parse(t, string(src)))
	}
	for _, c := range spectest.Cases() {
		specs = append(specs, parse(t, c.Spec))
	}
	for seed := range uint64(150) {
		specs = append(specs, spectest.Random(seed))
		if seed%8 == 0 {
			specs = append(specs, spectest.RandomLines(seed))
		}
	}
	for _, s := range specs {
		text := string(dlx.Format(s))
		before, after := compile(t, s), compile(t, parse(t, text))
		if len(before.Chars.States) != len(after.Chars.States) {
			t.Fatalf("%d states became %d in\n%s", len(before.Chars.States), len(after.Chars.States), text)
		}
		for seed := range uint64(10) {
			input := spectest.RandomInput(s, seed, 100)
			if !slices.Equal(slices.Collect(before.Tokens(input)), slices.Collect(after.Tokens(input))) {
				t.Fatalf("the tokens of %q changed in\n%s", input, text)
			}
		}
	}
}

func parse(t *testing.T, src string) *spec.Spec {
	t.Helper()
	s, diags := dlx.Parse("t.dlx", []byte(src), spec.ReadOptions{})
	if len(diags) > 0 {
		t.Fatalf("%v\nin\n%s", diags, src)
	}
	return s
}

func compile(t *testing.T, s *spec.Spec) *automata.Machine {
	t.Helper()
	m, diags := automata.Compile(s, automata.Limits{})
	if m == nil {
		t.Fatalf("%v\nin\n%s", diags, dlx.Format(s))
	}
	return m
}

func TestChannelsAndASCIIFoldingAreReadAndPrinted(t *testing.T) {
	const src = "option foldascii\n\nA = \"ask-é\"i -> channel 2\nB = /[Kk]/   -> channel 3, pop\n"
	s, diags := dlx.Parse("t.dlx", []byte(src), spec.ReadOptions{})
	if len(diags) > 0 {
		t.Fatal(diags)
	}
	if got := string(dlx.Format(s)); got != src {
		t.Errorf("printed as\n%s", got)
	}
	if r := s.Rules[0]; !r.Skip || r.Channel != 2 {
		t.Errorf("skip %v, channel %d", r.Skip, r.Channel)
	}
	for input, want := range map[string]bool{"aSK-é": true, "aſk-é": false, "as\u212a-é": false, "ask-É": false} {
		if got := len(spectest.Ends(s.Rules[0].Pattern, []byte(input), 0, false)) > 0; got != want {
			t.Errorf("%q matches: %v", input, got)
		}
	}
}
