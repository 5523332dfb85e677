package gen_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/gen"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/dlx"
	"github.com/deltalex/deltalex/spec/goyacc"
)

func TestTokensNotShared(t *testing.T) {
	for _, test := range []struct {
		name, rules, grammar string
		want                 []string // the beginning of each diagnostic
	}{
		{"by name", `A = "a"`, "%token A\n%%\ns: A", nil},
		{"but for case", `num = "0"`, "%token NUM\n%%\ns: NUM", nil},
		{"the exact name first", "a = \"a\"\nA = \"b\"", "%token A\n%%\ns: A", []string{"s.dlx:1:1: warning: the grammar has no token a,"}},
		{"by character", `OP = /[-+×]/`, "%%\ns: '+' '×'", nil},
		{"a character with lookahead", `CALL = "(" before /[a-z]+/`, "%%\ns: '('", nil},
		{"a character that is kept", `LT = "<<" -> keep 1`, "%%\ns: '<'", nil},
		{"only for precedence", `A = "a"`, "%token A\n%left NEG\n%%\ns: A %prec NEG", nil},
		{"skipped", "A = \"a\"\nB = \"b\" -> skip", "%token A\n%%\ns: A", nil},
		{"the lexer's own kinds", "A = \"a\"\nInvalid = \"b\"", "%token A EOF\n%%\ns: A EOF", nil},
		{"left to an action", "A = \"a\" -> { l.SetKind(B) }\nB = \"b\" -> skip", "%token B\n%%\ns: B", nil},
		{"misspelt", `NUMBER = "0"`, "%token NUMBR\n%%\ns: NUMBR", []string{
			"g.y:1:8: warning: the parser will never get NUMBR: the spec has no token",
			"s.dlx:1:1: warning: the grammar has no token NUMBER,",
		}},
		{"wanted but skipped", `A = "a" -> skip`, "%token A\n%%\ns: A", []string{"g.y:1:8: warning: the parser will never get A: its rule in the spec makes no token"}},
		{"only the start of a token", `INC = "++"`, "%token INC\n%%\ns: INC '+'", []string{"g.y:3:8: warning: the parser will never get '+': no rule"}},
		{"a character with a name", `PLUS = "+"`, "%token PLUS\n%%\ns: '+'", []string{"g.y:3:4: warning: the parser will never get '+': the lexer passes that character on as PLUS"}},
		{"a declared literal", "literal NL \"\\n\"\nNL = /\\r\\n/", "%token NL\n%%\ns: '\\n'", nil},
		{"a declared number", "literal N 300\nN = \"n\"", "%token NUM 300\n%%\ns: NUM", nil},
		{"a literal that the grammar lacks", "literal EQ \"=\"\nEQ = \":\"", "%%\ns: ':'", []string{
			"g.y:2:4: warning: the parser will never get ':': the lexer passes that character on as '='", "s.dlx:2:1: warning: EQ stands for '=', which",
		}},
		{"not always one character", `NL = /\r?\n/`, "%%\ns: '\\n'", []string{"s.dlx:1:1: warning: the grammar has no token NL, so one of several"}},
		{"no Go name", `if = "if"`, "%token if\n%%\ns: if", []string{"g.y:1:8: error: goyacc cannot make a Go constant of if"}},
		{"hiding what the lexer needs", "max = \"m\"\nio = \"i\"\nint = \"j\"", "%token max io int\n%%\ns: max io int", []string{
			"g.y:1:15: error: this int hides Go's built-in of that name, which the lexer needs; call the token INT",
		}},
		{"no field", `A = "a"`, "%token <a b> A\n%%\ns: A", []string{"g.y:1:14: error: <a b> cannot be the type of A"}},
	} {
		t.Run(test.name, func(t *testing.T) {
			s, specDiags := dlx.Parse("s.dlx", []byte(test.rules), spec.ReadOptions{})
			g, grammarDiags := goyacc.Parse("g.y", []byte(test.grammar), spec.ReadOptions{})
			if s == nil || g == nil {
				t.Fatal(specDiags, grammarDiags)
			}
			m, diags := automata.Compile(s, automata.Limits{})
			if m == nil {
				t.Fatal(diags)
			}
			p, err := gen.Generate(m, gen.Options{Strategy: "packed", Grammar: g})
			if err == nil {
				diags = p.Warnings
			} else if !errors.As(err, &diags) {
				t.Fatal(err)
			}
			if !slices.EqualFunc(diags, test.want, func(d spec.Diagnostic, want string) bool {
				return strings.HasPrefix(fmt.Sprint(spec.Diagnostics{d}), want)
			}) {
				t.Errorf("got\n%v\nwant %q", diags, test.want)
			}
		})
	}
}
