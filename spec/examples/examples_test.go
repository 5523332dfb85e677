package examples_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/internal/spectest"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/dlx"
	"github.com/deltalex/deltalex/spec/examples"
)

func ExampleNames() {
	fmt.Println(examples.Names())
	// Output: [accesslog c csv custom golang javafloat javascript json keywords python sql syslog template]
}

// compile builds an example, which must not even get a warning.
func compile(t *testing.T, name string, edits ...func(*spec.Spec)) *automata.Machine {
	t.Helper()
	src, _ := examples.Source(name)
	s, diags := dlx.Parse(name+".dlx", src, spec.ReadOptions{})
	if len(diags) > 0 {
		t.Fatal(diags)
	}
	for _, edit := range edits {
		edit(s)
	}
	m, diags := automata.Compile(s, automata.Limits{})
	if len(diags) > 0 {
		t.Fatal(diags)
	}
	return m
}

func tokens(m *automata.Machine, src []byte) (all []spectest.Token) {
	for t := range m.Tokens(src) {
		all = append(all, spectest.Token{Kind: m.Kinds[t.Kind], Start: t.Start, End: t.End})
	}
	return all
}

func TestStateCounts(t *testing.T) {
	dropSpace := func(s *spec.Spec) { s.Rules = slices.DeleteFunc(s.Rules, func(r *spec.Rule) bool { return r.Skip }) }
	for name, want := range map[string][2]int{"custom": {56, 55}, "javafloat": {8, 8}, "keywords": {8, 7}} {
		if got := [2]int{len(compile(t, name).Chars.States), len(compile(t, name, dropSpace).Chars.States)}; got != want {
			t.Errorf("%s has %v states with and without white space, want %v", name, got, want)
		}
	}
}

func TestTrueAndFalseShareAState(t *testing.T) {
	d := compile(t, "custom").Chars
	walk := func(input string) automata.StateID {
		s := d.Starts[0]
		for _, c := range input {
			s = d.Step(s, c)
		}
		return s
	}
	if tru, fals := walk("tru"), walk("fals"); tru != fals || tru == automata.Dead {
		t.Errorf("tru leads to %d and fals to %d", tru, fals)
	}
}

func TestTokens(t *testing.T) {
	tests := map[string][]spectest.Example{
		"custom": {
			{Input: "+ +5 true ## x", Want: `OPERATOR"+" INTEGER"+5" BOOLEAN"true" COMMENT"## x"`},
			{Input: "1.1234567", Want: `FLOAT"1.123456" INTEGER"7"`},
			{Input: "1.5e+", Want: `FLOAT"1.5" Invalid"e" OPERATOR"+"`},
			{Input: "A_345678901234567890123456789012;", Want: `IDENTIFIER"A_34567890123456789012345678901" INTEGER"2" PUNCTUATOR";"`},
		},
		"javafloat": {
			{Input: "6.0027e+12F 3E-9D 3e3f 2. .3", Want: `FLOAT"6.0027e+12F" FLOAT"3E-9D" FLOAT"3e3f" FLOAT"2." FLOAT".3"`},
			{Input: "12.3E 123 . 12.3E-", Want: `Invalid"12.3E " Invalid"123 " Invalid". " Invalid"12.3E-"`},
		},
		"accesslog": {{Input: `a - - [t] "-" 408 -` + "\r\nb - -\n", Want: `LINE"a - - [t] \"-\" 408 -" Invalid"b - -"`}},
		"syslog":    {{Input: "<0>1 - - - - - -\n<192>1 - - - - - -", Want: `MESSAGE"<0>1 - - - - - -" Invalid"<192>1 - - - - - -"`}},
		"keywords":  {{Input: "if count 123 := ifx", Want: `IF"if" IDENTIFIER"count" NUMBER"123" ASSIGN_OP":=" IDENTIFIER"ifx"`}},
		"json":      {{Input: `[-1.5e3,01,"\x"]`, Want: `LBRACKET"[" NUMBER"-1.5e3" COMMA"," NUMBER"0" NUMBER"1" COMMA"," Invalid"\"" Invalid"\\" Invalid"x" Invalid"\"" RBRACKET"]"`}},
		"golang":    {{Input: "é:=0x1p-2i&^'\\''// c", Want: `IDENT"é" DEFINE":=" IMAG"0x1p-2i" AND_NOT"&^" CHAR"'\\''" COMMENT"// c"`}},
		"csv":       {{Input: "a b,,\"x\"\"\n,\"\r\n", Want: `FIELD"a b" COMMA"," COMMA"," QUOTED"\"x\"\"\n,\"" NEWLINE"\r\n"`}},
		// Package gen judges these two by their languages' own tokenizers, since they need a generated lexer.
		"python": {{Input: "x=0_0j # c\n 'a", Want: `NAME"x" OP"=" NUMBER"0_0j" COMMENT"# c" NEWLINE"\n" INDENT" " Invalid"'a"`}},
		"javascript": {
			{Input: "`a$${{}}`/b", Want: "BACKQUOTE\"`\" " + `TEMPLATE"a$" DOLLAR_BRACE"${" LBRACE"{" RBRACE"}" RBRACE"}" ` + "BACKQUOTE\"`\" " + `SLASH"/" IDENT"b"`},
			{Input: "'a\n/* b", Want: `Invalid"'a" Invalid"/* b"`},
		},
		"sql": {{
			Input: `Select "a""b", é$1 fROM t WHERE x<>'it''s'--c`,
			Want:  `SELECT"Select" QUOTED_IDENT"\"a\"\"b\"" COMMA"," IDENT"é$1" FROM"fROM" IDENT"t" WHERE"WHERE" IDENT"x" NE"<>" STRING"'it''s'" COMMENT"--c"`,
		}},
		"c": {
			{Input: "# include <a/b.h> // c\\\nd\nx<y>1UL", Want: `INCLUDE"# include <a/b.h>" COMMENT"// c\\\nd" IDENT"x" LT"<" IDENT"y" GT">" INT_LIT"1UL"`},
			{Input: "#define A(x) \\\r\n x##1.f L'\\0'", Want: `DIRECTIVE"#define" IDENT"A" LPAREN"(" IDENT"x" RPAREN")" IDENT"x" PASTE"##" FLOAT_LIT"1.f" CHAR_LIT"L'\\0'"`},
			{Input: "#error can't /* a\nb */\nint 1.2.3", Want: `MESSAGE"#error can't " COMMENT"/* a\nb */" INT"int" PP_NUMBER"1.2.3"`},
		},
		"template": {
			{Input: "a{b{{/* c */}}{{- if .X -}}", Want: `TEXT"a" TEXT"{" TEXT"b" COMMENT"{{/* c */}}" OPEN"{{- " IF"if" FIELD".X" CLOSE"-}}"`},
			{
				Input: `{{"$a${f "${$x}"}\""}}}`,
				Want: `OPEN"{{" QUOTE"\"" CHARS"$" CHARS"a" EXPR_OPEN"${" IDENT"f" QUOTE"\"" EXPR_OPEN"${" VARIABLE"$x" EXPR_CLOSE"}" ` +
					`UNQUOTE"\"" EXPR_CLOSE"}" ESCAPE"\\\"" UNQUOTE"\"" CLOSE"}}" TEXT"}"`,
			},
			{Input: `{{"`, Want: `OPEN"{{" QUOTE"\"" Invalid""`},
		},
	}
	for _, name := range examples.Names() {
		if len(tests[name]) == 0 {
			t.Errorf("%s has no test", name)
		}
		m := compile(t, name)
		for _, tt := range tests[name] {
			if got := spectest.Format([]byte(tt.Input), tokens(m, []byte(tt.Input))); got != tt.Want {
				t.Errorf("%s on %q:\n got %s\nwant %s", name, tt.Input, got, tt.Want)
			}
		}
	}
}
