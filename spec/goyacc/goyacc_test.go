package goyacc

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/deltalex/deltalex/spec"
)

const calculator = `%{
package calc // a } and a %% do no harm here
%}
%union { n int; s struct{ a, b int } }
%token <n> NUM 300, ID
%token LE "<="
%left '+' LE
%left NEG
%type <s> expr '\n'
%start lines
%%
expr: NUM { $$ = f("}", '}', ` + "`}`" + `) /* } */ }
    | ID args // : no rule
    | expr '+' expr | expr "<=" expr
    | '-' expr %prec NEG
args: /* none */ | '(' expr ')' ;
lines: | lines expr '\n' | error '\n'
%%
func main() { ' }
`

func mustParse(t *testing.T, text string) *Grammar {
	t.Helper()
	g, diags := Parse("g.y", []byte(text), spec.ReadOptions{})
	if g == nil {
		t.Fatal(diags)
	}
	return g
}

func TestDeclarations(t *testing.T) {
	g := mustParse(t, calculator)
	var got []string
	for _, tok := range g.Tokens {
		got = append(got, fmt.Sprintf("%s %d <%s> %v %t", tok.Name, tok.Char, tok.Type, tok.Pos, tok.Used))
	}
	want := []string{
		"NUM 0 <n> g.y:5:12 true", "ID 0 <n> g.y:5:21 true", "LE 0 <> g.y:6:8 true",
		"'+' 43 <> g.y:7:7 true", "NEG 0 <> g.y:8:7 false", `'\n' 10 <s> g.y:9:16 true`,
		"'-' 45 <> g.y:15:7 true", "'(' 40 <> g.y:16:20 true", "')' 41 <> g.y:16:29 true",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
	if g.Union != " n int; s struct{ a, b int } " || !strings.HasPrefix(g.Prologue, "\npackage calc") {
		t.Errorf("union %q, prologue %q", g.Union, g.Prologue)
	}
}

func TestOnlyBisonHasAliases(t *testing.T) {
	for text, want := range map[string]string{
		"%token NUM \"+\" \"-\"\n%%\ns: NUM \"+\" \"-\"":                       "NUM '+' '-'",
		"%token NUM \"+\"\n%error NUM NUM : \"two numbers\"\n%%\ns: NUM \"+\"": "NUM '+'",
		"%token NUM 300 \"+\"\n%%\ns: NUM '+'":                                 "NUM '+'",
		"%token PLUS 300 \"+\" LE \"<=\"\n%%\ns: \"+\" \"<=\"":                 "PLUS LE",
		"%define api.pure\n%token PLUS \"+\"\n%%\ns: \"+\"":                    "PLUS",
		"%{ /* C */\n#include <stdio.h>\n%}\n%token PLUS \"+\"\n%%\ns: PLUS":   "PLUS",
	} {
		if got := strings.Join(mustParse(t, text).Terminals(), " "); got != want {
			t.Errorf("%q has %s, want %s", text, got, want)
		}
	}
}

func adjacentPairs(g *Grammar) string {
	var pairs []string
	for _, a := range g.Tokens {
		for _, b := range g.Tokens {
			if g.Adjacent(a.Name, b.Name) {
				pairs = append(pairs, a.Name+b.Name)
			}
		}
	}
	slices.Sort(pairs)
	return strings.Join(pairs, " ")
}

func TestAdjacent(t *testing.T) {
	for _, test := range []struct{ name, rules, want string }{
		{"sequence", "s: A B C", "AB BC"},
		{"last and first of nonterminals", "s: x y; x: A | B; y: C | D A", "AC AD BC BD DA"},
		{"across what may be empty", "s: A e e B; e: | C", "AB AC CB CC"},
		{"recursion", "s: A | s B", "AB BB"},
		{"nesting", "s: | A s B", "AA AB BB"},
		{"a rule that the start does not reach", "s: A B; t: B A", "AB"},
		{"a rule that never ends", "s: A B | C t; t: D t", "AB"},
		{"an action in the middle", "s: A { x++ } B", "AB"},
		{"error stands between", "s: A error B", ""},
	} {
		if got := adjacentPairs(mustParse(t, "%token A B C D\n%%\n"+test.rules)); got != test.want {
			t.Errorf("%s: got %q, want %q", test.name, got, test.want)
		}
	}
	g := mustParse(t, strings.ReplaceAll("\ufeff"+calculator, "\n", "\r\n"))
	if !g.Adjacent("LE", "'-'") || !g.Adjacent(`'\n'`, "ID") || g.Adjacent("NUM", "'('") || g.Adjacent("NUM", "unknown") {
		t.Errorf("calculator: %s", adjacentPairs(g))
	}
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		"":                            "1:1: error: this is not a yacc grammar",
		"%token A\n%%\n":              "3:1: error: the grammar has no rules",
		"%token NUMBER\n%%\ns: NUMBR": "3:4: error: NUMBR is neither a token nor has rules; did you mean NUMBER?",
		"%start t\n%%\ns: 'a'":        "1:8: error: t is neither",
		"%token A\n%%\nA: 'a'":        "3:1: error: A is a token",
		"%%\n| 'a'":                   "2:1: error: a rule begins with a name",
		"%%\ns: 'a' { {}":             "2:8: error: { is never closed",
		"%{\n%%\ns:":                  "1:1: error: %{ is never closed",
		"%%\ns: 'a\n":                 "2:4: error: ' is never closed",
		"%%\ns: ‘a’":                  "2:4: error: ‘ is a curly quote",
		"%%\ns: s + s":                "2:6: error: unexpected '+'",
	} {
		if g, diags := Parse("g.y", []byte(text), spec.ReadOptions{}); g != nil || !strings.HasPrefix(diags.Error(), "g.y:"+want) {
			t.Errorf("%q: got %v, want %s", text, diags, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(calculator)
	f.Add("%token A \"a\" <t<u>>\n%%\ns[x]: %empty | A \"ab\" '\\'' s")
	f.Fuzz(func(t *testing.T, text string) {
		g, diags := Parse("g.y", []byte(text), spec.ReadOptions{})
		if (g == nil) != (diags.Err() != nil) {
			t.Fatalf("grammar %v with diagnostics %v", g, diags)
		}
		for _, d := range diags {
			if d.Pos.Line < 1 || d.Pos.Col < 1 {
				t.Errorf("no position: %s", d.Render())
			}
		}
		if g == nil {
			return
		}
		for _, a := range g.Tokens {
			for _, b := range g.Tokens {
				if g.Adjacent(a.Name, b.Name) && (!a.Used || !b.Used) {
					t.Errorf("%s and %s are adjacent, but not both used", a.Name, b.Name)
				}
			}
		}
	})
}
