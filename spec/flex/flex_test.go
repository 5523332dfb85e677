package flex_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/dlx"
	"github.com/deltalex/deltalex/spec/flex"
	"github.com/deltalex/deltalex/spec/internal/importtest"
)

var parse = importtest.Parser(flex.Parse)

func readFile(t testing.TB, name string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

var syntaxCases = []importtest.Case{
	{Name: "unmatched input is Invalid", Source: "%%\na return A;", Input: "aé", Tokens: `A"a" Invalid"\xc3" Invalid"\xa9"`},
	{Name: "a code page keeps its bytes", Source: "/* caf\xe9 */\n%%\n\xe9+ return E;", Input: "\xe9\xe9", Tokens: `E"\xe9\xe9"`},
	{Name: "$ needs a newline", Source: "%%\na$ return L;\na return A;\n\\r|\\n", Input: "a\na\r\na", Tokens: `L"a" A"a" A"a"`},
	{Name: "trailing context is exact", Source: "%%\nzx*/xy* return H;\n[xy]", Input: "zxxy", Tokens: `H"zx"`},
	{Name: "the union of a negated class", Source: "%%\n[^a-z]{+}[b] return C;", Input: "1ba", Tokens: `C"1" C"b" Invalid"a"`},
	{Name: "lex's directives", Source: "%e 100\n%p2000\n%Start A\n%X B\n%array\n%top{\nint f() { }\n}\n%%\nx return X;", Input: "x", Tokens: `X"x"`},
	{Name: "options for C", Source: "%option noyywrap  prefix=\"a b\" c++ extra-type = \"t\"\n%option nocaseful\n%%\nx return X;", Input: "X", Tokens: `X"X"`},
	{Name: "a misspelt option", Source: "%option case_insensitive\n%%\nx return X;", Input: "X", Tokens: `Invalid"X"`, Warnings: []string{"1:9: did you mean case-insensitive?"}},
	{Name: "lex-compat expands without parentheses", Source: "%option lex-compat\nN ab\n%%\n{N}+ return N;", Input: "abb", Tokens: `N"abb"`},
	{Name: "a comment after a definition", Source: "D [0-9] /* digit */\n%%\n{D} return D;", Input: "1", Tokens: `D"1"`},
	{Name: "an escaped space ends a definition", Source: "S a\\ \n%%\n{S} return S;", Input: "a ", Tokens: `S"a "`},
	{Name: "a definition with spaces under x", Source: "D a b\n%%\n(?x:{D}) return D;", Input: "ab", Tokens: `D"ab"`},
	{Name: "an unused faulty definition", Source: "D [a\n%%\na return A;", Input: "a", Tokens: `A"a"`, Warnings: []string{"1:1: never used"}},
	{Name: "the brace of a scope on the next line", Source: "%x A\n%%\n<A,\n INITIAL>\n{\n a return T;\n} /* A */\n", Input: "a", Tokens: `T"a"`},
	{Name: "scopes add up", Source: "%x A B\n%%\nb BEGIN B;\n<A>{\n<B>x return X;\n}", Input: "xbx", Tokens: `Invalid"x" X"x"`},
	{Name: "names that a spec reserves", Source: "%x main a-b\neof e\n%%\n{eof} BEGIN(main);\n<main>i return Invalid;", Input: "ei", Tokens: `Invalid_2"i"`},
	{Name: "braces in strings and comments", Source: "%%\na { /* } */ // }\n return '}'; }\nb return B;", Input: "ab", Tokens: `RBRACE"a" B"b"`},
	{
		Name: "an empty match is lost", Source: "%%\na* return A;\nb?c? return B;\nd*/e return D;\n\"\" return N;", Input: "aacdee",
		Tokens:   `A"aa" B"c" D"d" Invalid"e" Invalid"e"`,
		Warnings: []string{"2:1: empty string", "3:1: empty string", "4:1: empty string", "5:1: empty string"},
	},
	{Name: "\\x without digits", Source: "%%\n\\xg return A;", Input: "\x00g", Tokens: `A"\x00g"`, Warnings: []string{"2:1: NUL"}},
	{Name: "a backslash joins no lines", Source: "%%\na return A; \\\nb return B;", Input: "ab", Tokens: `A"a" B"b"`},
	{Name: "curly quotes", Source: "%%\n“a” return A;", Input: "a", Tokens: `Invalid"a"`, Warnings: []string{"2:1: curly quote"}},
	{Name: "text after a | action", Source: "%%\na | b return B;\nc return C;", Input: "ab", Tokens: `C"a" Invalid"b"`, Warnings: []string{"2:5: rest of the line"}},
	{Name: "an indented first rule", Source: "%%\n \"a\" return A;\nb return B;", Input: "b", Tokens: `B"b"`, Warnings: []string{"2:2: indentation"}},
}

var actionCases = []importtest.Case{
	{Name: "empty", Source: "%%\na\nb ;\nc { }\nd /* no */\ne continue;\nf { break; }\nx return X;", Input: "abcdefx", Tokens: `X"x"`},
	{
		Name: "returns", Source: "%%\na return(A);\nb return (int) yy::token::B;\nc return P::make_C(loc);\nd return 300;\ne return TOK(E);\nf return tIdent;",
		Input: "abcdef", Tokens: `A"a" B"b" C"c" TOKEN_300"d" E"e" tIdent"f"`, Warnings: []string{"6: TOK is not defined"},
	},
	{Name: "characters", Source: "%%\np return '+';\n[-+] return *yytext;\nq return PLUS;\nn return '\\n';", Input: "p+-qn", Tokens: `PLUS_2"p" PLUS_2"+" MINUS"-" PLUS"q" NEWLINE"n"`},
	{Name: "C's escapes", Source: "%%\na return '\\\"';\nb return '\\?';\nc return '\\33';", Input: "abc", Tokens: `QUOTE"a" QUESTION"b" CHAR_1B"c"`},
	{Name: "C++ casts", Source: "%%\n[+] return static_cast<P::kind>(*yytext);\na return static_cast<int>(A);", Input: "+a", Tokens: `PLUS"+" A"a"`},
	{Name: "other zeros", Source: "%%\na return 0x0;\nb return '\\0';", Input: "ab", Tokens: `A"a" B"b"`, Warnings: []string{"2: ends the scan", "3: ends the scan"}},
	{
		Name: "an assignment is returned", Source: "%%\na return (yylval->last = A);\nb return x ? y = B : C;", Input: "ab", Tokens: `A"a" B_OR_C"b"`,
		Warnings: []string{"2: yields A", "3: yields B_OR_C"},
	},
	{
		Name: "a variable that is set elsewhere", Source: "%{\nextern int next;\n#define NEXT next\n%}\n%%\na return next;\nb return NEXT;\nc if (x) f(); else return tC;\nd return tC;",
		Input: "abd", Tokens: `A"a" B"b" tC"d"`, Warnings: []string{"6: porting", "7: porting", "8: porting"},
	},
	{
		Name: "a wrapper that does other work is one place", Input: "abcd", Tokens: `A"a" B"b" C"c" D"d"`, Warnings: []string{"2: save does more", "4: mapped does more", "5: located does more"},
		Source: "%%\na return save(A);\nb return save(B);\nc return mapped(C);\nd return located(D);\n%%\n" +
			"int save(int t) { yylval = strdup(yytext); return t; }\nint mapped(int t) { return table[t]; }\nTok located(int t) { Loc at = here(); return Tok(t, at); }",
	},
	{Name: "any character", Source: "%%\n. return yytext[0];", Input: "a", Tokens: `ANY_CHAR"a"`, Warnings: []string{"2:1: a character of the text"}},
	{Name: "a value is left to port", Source: "%%\n1 { yylval = atoi(yytext); return NUM; }", Input: "1", Tokens: `NUM"1"`, Warnings: []string{"2:1: needs porting"}},
	{
		Name: "uncertain results", Source: "%%\na if (x) return A;\nb { if (x) return A; return B; }\nc { int t = f(); return t; }\nd return lookup();\ne count++;\nf {\n#if X\nreturn A;\n#endif\n}",
		Input: "abcdef", Tokens: `MAYBE_A"a" A_OR_B"b" C"c" D"d" E"e" MAYBE_A_2"f"`,
		Warnings: []string{"2: MAYBE_A", "3: A_OR_B", "4: yields C", "5: yields D", "6: yields E", "7: MAYBE_A_2"},
	},
	{
		Name: "uncertain moves", Source: "%x S\n%%\na { BEGIN(S); if (x) BEGIN(0); return A; }\nb { if (x) break; BEGIN(S); }\nc { f(); BEGIN(S); }\n<S>a return IN;",
		Input: "abaca", Tokens: `A"a" B"b" A"a" C"c" IN"a"`, Warnings: []string{"3: porting", "4: porting", "5: porting"},
	},
	{Name: "a shared action is one place", Source: "%%\na |\nb f();", Input: "ab", Tokens: `A"a" A"b"`, Warnings: []string{"3:1: needs porting"}},
	{
		Name: "unsupported", Source: "%%\na { REJECT; }\nb { unput('x'); return B; }\nc yy_switch_to_buffer(next);", Input: "abc", Tokens: `A"a" B"b" C"c"`,
		Warnings: []string{"2: REJECT is unsupported", "3: unput is unsupported", "4: buffer switching (yy_switch_to_buffer) is unsupported"},
	},
	{Name: "stopping early", Source: "%%\na return 0;\nb yyterminate();", Input: "ab", Tokens: `A"a" B"b"`, Warnings: []string{"2: ends the scan", "3: ends the scan"}},
	{Name: "ECHO", Source: "%%\na+ ECHO;", Input: "aa", Tokens: `Invalid"aa"`, Warnings: []string{"2: needs porting"}},
	{
		Name: "macros", Source: "%{\n#define NUM 258\n#define KW(k) { return KW_##k; }\n#define QUIT return NUM\n#ifdef X\n#define M return A\n#else\n#define M\n#endif\n%}\n%%\na KW(IF)\nb QUIT;\nc M; return C;",
		Input: "abc", Tokens: `KW_IF"a" NUM"b" MAYBE_C"c"`, Warnings: []string{"14: needs porting"},
	},
	{
		Name: "a wrapper that steers", Source: "%x S\n%%\na return token(A);\nb return plain(B);\n%%\nvoid enter() { BEGIN(S); }\nint token(int t) { enter(); return t; }\nint plain(int t) { return t; }",
		Input: "ab", Tokens: `A"a" B"b"`, Warnings: []string{"3: needs porting", "6:16: BEGIN"},
	},
	{Name: "YY_USER_ACTION", Source: "%{\n#define YY_USER_ACTION col++;\n%}\n%%\na return A;", Input: "a", Tokens: `A"a"`, Warnings: []string{"2:1: YY_USER_ACTION"}},
	{Name: "YY_BREAK", Source: "%{\n#define YY_BREAK count(); break;\n%}\n%%\na", Warnings: []string{"2:1: YY_BREAK"}},
	{Name: "options that hold code", Source: "%option pre-action=\"col++;\"\n%%\na", Warnings: []string{"1:9: option pre-action takes part"}},
	{
		Name: "code that supplies the input", Source: "%{\n#define YY_INPUT(b, n, max) n = lower(b, max)\n%}\n%%\na\n%%\nint yywrap() { return open_next() ? 0 : 1; }",
		Warnings: []string{"2:1: YY_INPUT supplies", "7:5: yywrap supplies"},
	},
	{Name: "the usual yywrap", Source: "%%\na return A;\n%%\nint yywrap(void) { return 1; }", Input: "a", Tokens: `A"a"`},
	{Name: "code on entry", Source: "%x S\n%%\n BEGIN(S);\na return A;", Input: "a", Tokens: `A"a"`, Warnings: []string{"3:2: BEGIN"}},
	{Name: "yyless(0)", Source: "%x S\n%%\na { yyless(0); BEGIN(S); }\n<S>a+ return A;", Input: "aa", Tokens: `A"aa"`},
	{Name: "yyless(0) must not loop", Source: "%%\na { yyless(0); BEGIN(saved); }", Input: "a", Tokens: `A"a"`, Warnings: []string{"2: needs porting"}},
	{Name: "yyless after yymore", Source: "%%\na yymore();\nbb { yyless(1); return B; }\nb", Input: "abb", Tokens: `B"ab"`, Warnings: []string{"3: yymore kept"}},
	{Name: "yyless before ^", Source: "%%\na\\n { yyless(1); return A; }\n^\\n return E;\n\\n", Input: "a\n", Tokens: `A"a"`, Warnings: []string{"2: check the rules with ^"}},
	{Name: "yyless beyond the match", Source: "%%\na+ yyless(2);", Warnings: []string{"2: at least 2"}},
	{Name: "strlen and NUL", Source: "%%\na.b yyless(strlen(yytext) - 1);\nab yyless(strlen(yytext) - 1);", Warnings: []string{"2: strlen stops"}},
	{Name: "yymore with return", Source: "%%\na { yymore(); return A; }", Input: "aa", Tokens: `A"a" A"a"`, Warnings: []string{"2: needs porting"}},
	{Name: "<<EOF>> in a mode", Source: "%x S\n%%\ns BEGIN(S);\n<S><<EOF>> { BEGIN(0); return OPEN; }\n<<EOF>> return END;", Input: "s", Tokens: `OPEN"" END""`},
	{Name: "<<EOF>> reaches exclusive modes", Source: "%x S\n%%\ns BEGIN(S);\n<<EOF>> return END;", Input: "s", Tokens: `END""`},
	{Name: "<<EOF>> that stops", Source: "%x S\n%%\ns BEGIN(S);\n<S><<EOF>> { BEGIN(0); yyterminate(); }\n<<EOF>> return END;", Input: "s"},
	{Name: "two <<EOF>>", Source: "%%\n<<EOF>> return A;\n<<EOF>> return B;", Tokens: `A""`, Warnings: []string{"3: another <<EOF>>"}},
	{Name: "the end inside a pushed mode", Source: "%x S T\n%%\ns yy_push_state(S, yyscanner);\n<S>t BEGIN(T);", Input: "st"},
}

var golexCases = []importtest.Case{
	{
		Name: "actions go on in indented lines", Source: "%yyc c\n%yyt sc\n%x S\n%%\n\\0\treturn 0\na\n\tbegin(S)\n\n\treturn int(A)\n<S>[^a]\n\tsc = INITIAL\n",
		Input: "a\x00bab", Tokens: `A"a" Invalid"\x00" A"a"`, Warnings: []string{"6: begin is taken"},
	},
	{Name: "a backward range", Source: "%yyc c\n%%\n[\\+-*] return OP", Input: "-", Tokens: `OP"-"`, Warnings: []string{"3:2: three characters"}},
	{Name: "bytes that stand for classes", Source: "%yyc c\nletter \\x81\n%%\n{letter} return L\n\\x80 return END", Input: "\x81", Tokens: `L"\x81"`, Warnings: []string{"2:1: only that byte"}},
	{Name: "a sketch", Source: "%{\npackage p\nvar n int\n%}\n%%\na n++; return A\nb m++; return B", Input: "ab", Tokens: `A"a" B"b"`, Warnings: []string{"7: needs porting"}},
	{Name: "a variable that init fills", Source: "%{\npackage p\nvar n int\nfunc init() { n = 1 }\n%}\n%%\na println(n)", Input: "a", Tokens: `A"a"`, Warnings: []string{"7: needs porting"}},
	{Name: "a local l", Source: "%yyc c\n%%\na l := 1; println(l)", Input: "a", Tokens: `A"a"`, Warnings: []string{"3: needs porting"}},
}

func TestSyntax(t *testing.T)  { parse.Run(t, syntaxCases) }
func TestActions(t *testing.T) { parse.Run(t, actionCases) }
func TestGolex(t *testing.T)   { parse.Run(t, golexCases) }

func TestSavedForms(t *testing.T) { parse.CheckSavedForms(t, readFile(t, "language.l")) }

func TestNamesAndCommentsAreKept(t *testing.T) {
	text := string(dlx.Format(parse.Import(t, readFile(t, "language.l")).Spec))
	for _, want := range []string{"# A small language", "# Numbers.\nlet digit ", "# Keywords come first", "# a '}' in a comment", "mode STRING {"} {
		_, after, ok := strings.Cut(text, want)
		if !ok {
			t.Fatalf("no %q in\n%s", want, text)
		}
		text = after
	}
}

func TestErrors(t *testing.T) {
	for src, want := range map[string][]string{
		"":                                     {"1:1: no rules"},
		"digit [0-9]\n%%\n{digt}+{x} ;":        {"3:1: did you mean digit?", "3:8: x is not defined"},
		"%x STR\n%%\n<STRR>a ;":                {"3:2: did you mean STR?"},
		"A {B}\nB x{A}\n%%\n{A} ;\n{B} ;":      {"2:4: A is defined in terms of itself"},
		"A ^{A}\n%%\n{A} ;":                    {"1:4: A is defined in terms of itself"},
		"A a\nA b\nB\n%%\na ;":                 {"2:1: already defined", "3:1: no pattern"},
		"A a b\n%%\n{A} ;":                     {"1:4: a space ends a pattern"},
		"%%\n[z-a] ;\n(a {\n}\n\"b ;\n[[:x:]]": {"2:2: backwards", "3:1: parenthesis", "5:1: string", "6:2: no class"},
		"%%\na/b/c ;\n(a/b) ;\na/b$ ;":         {"2:4: only one trailing", "3:3: outside parentheses", "4:4: only one trailing"},
		"%%\n*a ;\na{3,1} ;\na| ;\n(?z:a) ;":   {"2:1: unexpected *", "3:2: minimum", "4:3: expected a pattern", "5:2: flags"},
		"%%\na {\nb ;":                         {"2:3: never ends"},
		"%%\na\n {\n f();\n }":                 {"3:2: move this brace up"},
		"%%\na |":                              {"2:1: no rule follows"},
		"%x S\n%%\n<S>{\na ;":                  {"3:1: never closed"},
		"%{\nint x;":                           {"1:1: never closed"},
		"%optoin x\n%%\na ;":                   {"1:1: did you mean %option?"},
		"%option prefix=“x”\n%%\na ;":          {"1:16: curly quote"},
		"D\u00a0[0-9]\n%%\n{D} ;":              {"1:2: no-break space"},
		"%x\xa0S\n%%\na ;":                     {"1:3: code page"},
	} {
		parse.Reject(t, src, want...)
	}
}

func TestLimits(t *testing.T) {
	const many = 1 << 20
	parse.Reject(t, "%%\n"+strings.Repeat("(", many), "2: --max-nesting")
	parse.Reject(t, "%%\na"+strings.Repeat("*", many), "2: --max-nesting")
	parse.Reject(t, strings.Repeat(" ", spec.DefaultMaxSize+1), "1:1: --max-size")

	doubling, macros := "", ""
	for i := range 60 {
		doubling += fmt.Sprintf("d%d {d%d}{d%[2]d}\n", i, i+1)
		macros += fmt.Sprintf("#define M%d M%d M%[2]d\n", i, i+1)
	}
	doubling += "d60 a?\n%%\n{d0} ;"
	if s, diags := flex.Parse("test", []byte(doubling), spec.ReadOptions{}); s == nil || len(s.Defs) != 61 {
		t.Errorf("names that double are not kept as names: %v", diags)
	}
	_, diags := flex.Parse("test", []byte("%option lex-compat\n"+doubling), spec.ReadOptions{MaxSize: 1 << 16})
	if len(diags) != 1 || diags[0].Code != "too-large" {
		t.Errorf("names that double as text: %v", diags)
	}
	importtest.Expect(t, parse.Import(t, "%{\n"+macros+"%}\n%%\na M0").Diagnostics, "64: needs porting")
	_, diags = flex.Parse("test", []byte("%%\na\n%%\n"+strings.Repeat("yywrap(){", 1<<17)+strings.Repeat("}", 1<<17)), spec.ReadOptions{})
	if len(diags) != 1 {
		t.Errorf("%d diagnostics for nested copies of yywrap", len(diags))
	}
	var chain strings.Builder
	for i := range 1000 {
		fmt.Fprintf(&chain, "#define N%d N%d\nint f%[1]d(int t) { return f%d(t); }\n", i, i+1)
	}
	importtest.Expect(t, parse.Import(t, file(chain.String(), "a return N0;\nb return f0(B);")).Diagnostics, "2005: needs porting", "2006: f0 does more")
	_, diags = flex.Parse("test", []byte("%%\n"+strings.Repeat("{x} ;\n", 1000)), spec.ReadOptions{})
	if len(diags) != 100 || !strings.Contains(diags[99].Message, "too many errors") {
		t.Errorf("%d diagnostics for 1000 errors", len(diags))
	}
}

func FuzzParse(f *testing.F) {
	samples := []importtest.Case{{Source: readFile(f, "language.l")}, {Source: readFile(f, "golex.l")}}
	parse.Fuzz(f, slices.Concat(syntaxCases, actionCases, golexCases, nameCases, outsideCases, samples))
}
