package check

import (
	"strings"
	"testing"
)

func TestCompare(t *testing.T) {
	const nested = "O = \"(\" -> push m\nmode m {\nO = \"(\" -> push m\nC = \")\" -> pop\nS = / / -> skip\n}"
	alike, undecided := Comparison{Verdict: Alike}, Comparison{Verdict: Undecided}
	on := func(input string) Comparison { return Comparison{Verdict: Different, Input: input} }
	for _, test := range []struct {
		a, b string
		want Comparison
	}{
		{"golang", "golang", alike},
		{"A = /a+/\nB = \"b\"", "B = \"b\"\nA = \"a\"\nA = \"aa\" { \"a\" }", alike},
		{nested, strings.NewReplacer(" m", " inner", "S =", "BLANK =").Replace(nested), alike},
		{`A = /a+/ before /a*b/`, `A = { "a" }+ before { "a" } "b"`, alike},
		{`A = "a" -> { l.Skip() }`, `A = /a/ -> { l.Skip() }`, alike},
		{"option bytes\nA = \"a\"", "option bytes\noption keepbom\nA = \"a\"", alike},

		// The automata differ, but not the tokens.
		{"A = \"a\"\nS = / / -> skip", "A = \"a\"\nS = / +/ -> skip", alike},
		{"A = \"a\"\nInvalid = /./", `A = "a"`, alike},
		{"A = /@*a/\nInvalid = /@+[^a@]?/", "P = \"@\" -> more\nA = \"a\"", on("@\xff")},
		{"option driver stuck\nA = /a+/", "A = /a+/\nS = /[\\t-\\r ]/ -> skip", alike},

		{"IF = \"if\"\nID = /[a-z]+/", "ID = /[a-z]+/\nIF = \"if\"", on("if")},
		{`A = /a{1,40}/`, `A = /a{1,41}/`, on(strings.Repeat("a", 41))},
		{`A = "a"`, `B = "a"`, on("a")},
		{`A = "a"`, `A = ^ "a"`, on("aa")},
		{`A = ^ "a"`, "option newline cr\nA = ^ \"a\"", on("\ra")},
		{"option newline unicode\nA = ^ \"a\"", "option newline cr\nA = ^ \"a\"", on("\va")},
		{"option newline cr\nA = ^ \"\\n\"", `A = ^ "\n"`, alike},
		{"option newline cr\nA = \"a\"", `A = "a"`, alike},
		{`A = "a" -> error "no"`, `A = "a"`, on("a")},
		{"token B\nA = \"a\" -> error \"no\"", `Invalid = "a"`, alike},
		{"A = \"a\"\nparser mode m { B = /b+/ }", "A = /a/\nparser mode m { B = { \"b\" }+ }", alike},
		{"A = \"a\"\nparser mode m { B = /b+/ }", "A = /a/\nparser mode m { B = /c+/ }", undecided},
		{`A = "a"`, "A = \"a\"\nE = eof", on("")},
		{`A = "a"`, "option keepbom\nA = \"a\"", on("\ufeff")},
		{`A = "a"`, "option bytes\nA = \"a\"", on("é")},
		{`A = "ab"`, "option driver stuck\nA = \"ab\"", on(" ")},
		{`A = /a+/ before "a"`, `A = "a" before /a+/`, on("aaa")},
		{nested, strings.Replace(nested, "-> pop", "-> begin main", 1), on("()")},

		{nested, strings.Replace(nested, "/ /", "/ +/", 1), undecided},
		{`A = "a" -> { l.Skip() }`, `A = "a" -> { l.More() }`, undecided},
	} {
		a, b := machine(t, test.a), machine(t, test.b)
		for _, got := range []Comparison{Compare(a, b), Compare(b, a)} {
			if got.Verdict != test.want.Verdict || got.Input != test.want.Input || (got.Reason != "") != (got.Verdict == Undecided) {
				t.Errorf("%s\nagainst\n%s\ngot %+v, want %+v", test.a, test.b, got, test.want)
			}
		}
	}
}
