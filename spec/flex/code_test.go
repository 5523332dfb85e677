package flex_test

import (
	"io/fs"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/dlx"
	"github.com/deltalex/deltalex/spec/flex"
	"github.com/deltalex/deltalex/spec/internal/importtest"
)

// file puts C code above rules. With one line of code, the rules start on line 5.
func file(code, rules string) string { return "%{\n" + code + "\n%}\n%%\n" + rules }

var nameCases = []importtest.Case{
	{Name: "an alias", Source: file("#define KW A\n#define K2 (KW)", "a return A;\nk return KW;\nl return K2;"), Input: "akl", Tokens: `A"a" A"k" A"l"`},
	{Name: "an alias in an enum", Source: file("enum { A = 1, B, C = A, D }; const int E = 1 << 1;", "a return A;\nb return B;\nc return C;\nd return D;\ne return E;\nf return 2;"),
		Input: "abcdef", Tokens: `A"a" B"b" A"c" B"d" B"e" B"f"`},
	{Name: "a name for a character", Source: file("#define ADD '+'", "a return '+';\nb return ADD;\nc return 43;"), Input: "abc", Tokens: `ADD"a" ADD"b" ADD"c"`},
	{Name: "a macro for 0", Source: file("#define END 0", "e return END;\n<<EOF>> return END;"), Input: "e", Tokens: `END"e"`, Warnings: []string{"5: since END is 0"}},
	{Name: "an enum starts at 0", Source: file("typedef enum kind { ID, NUM } kind;", "i return ID;\nn return NUM;"), Input: "in", Tokens: `ID"i" NUM"n"`, Warnings: []string{"5: since ID is 0"}},
	{Name: "a qualified 0", Source: file("struct token { enum type { END, A }; }; enum class Other { B };", "<<EOF>> return token::END;\nb return B;"), Input: "b", Tokens: `B"b"`},
	{Name: "a negative constant", Source: file("static const int BAD = 1 - 3;", "b return BAD;"), Input: "b", Tokens: `BAD"b"`, Warnings: []string{"5: is -2"}},
	{Name: "a name defined as itself", Source: file("enum { A = 258 };\n#define A A\n#define B C\n#define C B", "a return A;"), Input: "a", Tokens: `A"a"`},
	{Name: "a number that an #if picks", Source: file("#ifdef BIG\n#define A 1000\n#else\n#define A 1\n#endif", "a return A;"), Input: "a", Tokens: `A"a"`},
	{Name: "a constant in lower case", Source: file("enum { word = 1 };", "a return word;"), Input: "a", Tokens: `word"a"`},
	{Name: "an undeclared name in lower case", Source: "%%\na return last;\nb return next;", Input: "a", Tokens: `last"a"`, Warnings: []string{"2: last is not declared"}},
	{Name: "a start condition", Source: "%x TEXT\n%%\na return TEXT;", Input: "a", Tokens: `TEXT"a"`, Warnings: []string{"3: is a start condition"}},
	{Name: "a byte that C makes negative", Source: "%%\n[+\\xe9] return yytext[0];", Input: "+", Tokens: `ANY_CHAR"+"`, Warnings: []string{"2: porting"}},
	{Name: "a redefined scanner function", Source: file("#define yymore() return M", "a yymore();"), Input: "a", Tokens: `M"a"`},
	{
		Name: "names for unported rules", Input: "ab12/*whileIf\t.é", Tokens: `IDENT"ab" DIGITS"12" SLASH_STAR"/*" WHILE"while" IF"If" SPACES"\t" DOT"." COUNT_LINES"é" END_OF_INPUT""`,
		Source:   "ident [a-b]+\n%%\n{ident} f();\n[0-9]+ f();\n\"/*\" f();\nwhile f();\n[iI][fF] f();\n[ \\t]+ f();\n\\. f();\n[\\x80-\\xff]+ countLines();\n<<EOF>> f();",
		Warnings: strings.Fields("3: 4: 5: 6: 7: 8: 9: 10: 11:"),
	},
}

func TestNames(t *testing.T) { parse.Run(t, nameCases) }

func TestVariablesAreNoTokens(t *testing.T) {
	for _, test := range []struct{ code, result string }{
		{"extern int ext, other;", "ext"},
		{"extern int ext, other;", "other"},
		{"int a = f(1, 2), *p, LAST;", "LAST"},
		{"static TOKEN LAST;", "LAST"},
		{"enum kind { A = 1 } LAST;", "LAST"},
		{"struct { int a; } s, LAST;", "LAST"},
		{"namespace n { std::pair<int, int> p; kind_t LAST{A}; }", "n::LAST"},
		{`extern "C" { volatile int LAST; }`, "LAST"},
		{"void set(int t) { LAST = t; }", "LAST"},
		{"void step(void) { ++LAST; }", "LAST"},
		{"#define YY_DECL int scan(void *p, int First)", "First"},
		{"int v;\n#define LAST (v + 1)", "LAST"},
		{"#define LAST stack[0]", "LAST"},
		{"#define NEXT() f()\n#define LAST NEXT", "LAST"},
		{"#ifdef OLD\n#define KW A\n#endif", "KW"},
		{"#ifdef OLD\n#define KW 0\n#else\n#define KW 1\n#endif", "KW"},
		{"#define KW A\n#undef KW\n#define KW B", "KW"},
		{"", "state.KIND"},
		{"", "yy_act"},
		{"", `'\377'`},
		{"", "(char) A"},
	} {
		l := parse.Import(t, file(test.code, "x return "+test.result+";"))
		if len(l.Diagnostics) != 1 || l.Spec.Rules[0].Token != "X" {
			t.Errorf("%s after %q yields %s, with %v", test.result, test.code, l.Spec.Rules[0].Token, l.Diagnostics)
		}
	}
}

func TestWrappersMustBeProved(t *testing.T) {
	for code, want := range map[string]string{
		"int token(int t) { return t; }":                                        "",
		"int token(int t) { const int n = yyleng; return (int) (t); }":          "",
		"Tok token(int t, int more = 0) { return Tok(t, yytext); }":             "",
		"int token(int t) { return lookup(yytext, t); }":                        "does more than hand on",
		"int token(int t) { t = lookup(yytext); return t; }":                    "does more than hand on",
		"int token(int t) { find(&t); return t; }":                              "does more than hand on",
		"int token(int t) { if (yyleng > 2) t = B; return t; }":                 "does more than hand on",
		"int token(int t) { int k = lookup(t); return k; }":                     "does more than hand on",
		"int token(int t) { int k = t; k++; return k; }":                        "does more than hand on",
		"int token(int t) { return t + 1; }":                                    "does more than hand on",
		"char token(int t) { return t; }":                                       "does more than hand on",
		"int token(bool t) { return t; }":                                       "does more than hand on",
		"int token(int t) { return B; }":                                        "does more than hand on",
		"int token(int t) { return token(t); }":                                 "does more than hand on",
		"int token(int t) { int n = next(); return t; }":                        "does more than make",
		"int token(int t) { if (yyleng > 2) return B; return t; }":              "this action needs porting",
		"int token(int t) { return yyleng > 2 ? B : t; }":                       "this action needs porting",
		"int token(int t);":                                                     "is not defined",
		"int token(int t) { return t; } int token(long t) { return other(t); }": "does more than hand on",
	} {
		diags := parse.Import(t, file(code, "a return token(A);")).Diagnostics
		if want == "" && diags != nil || !strings.Contains(diags.Error(), want) {
			t.Errorf("%s: got %v, want %q", code, diags, want)
		}
	}
}

const goHead = "%{\npackage p\nfunc (s *scanner) Lex(lval *yySymType) (kind int) {\n%}\n%yyt s.sc\n%x S\n%%\n" // the rules start on line 8

var outsideCases = []importtest.Case{
	{Name: "an empty ECHO", Source: file("#define ECHO", "a return A;"), Input: "?a?", Tokens: `A"a"`},
	{Name: "an ECHO that does nothing", Source: file("#define ECHO ((void) 0)", "a return A;\nb+ ECHO;"), Input: "?abb", Tokens: `A"a"`},
	{Name: "an ECHO that returns", Source: file("#define ECHO return BAD", "a return A;"), Input: "?a", Tokens: `BAD"?" A"a"`},
	{Name: "an ECHO to port", Source: file("#define ECHO keep(yytext)", "a return A;"), Input: "?", Tokens: `ANY_CHAR"?"`, Warnings: []string{"2:1: porting"}},
	{Name: "an ECHO that never runs", Source: file("#define ECHO keep(yytext)", "[a-z][0-9]* return A;\n[^a-z]+ return B;"), Input: "a", Tokens: `A"a"`},
	{Name: "ECHO without a default rule", Source: "%option nodefault\n" + file("#define ECHO", "a return A;"), Input: "?", Tokens: `Invalid"?"`},
	{Name: "a macro below the rules", Source: "%%\na return A;\n%%\n#define ECHO\n#define YY_USER_ACTION f();", Input: "?", Tokens: `Invalid"?"`},
	{Name: "an empty YY_BREAK", Source: file("#define YY_BREAK", "a ;\nb return B;\nc break;"), Input: "abc", Tokens: `A"a" B"b"`, Warnings: []string{"5: runs on into the next"}},
	{Name: "yyterminate at the end", Source: file("#define yyterminate() return END", "a yyterminate();"), Input: "a", Tokens: `END"a" END""`},
	{Name: "YY_NULL at the end", Source: file("#define YY_NULL END", "a"), Tokens: `END""`},
	{Name: "YY_USER_INIT", Source: file("#define YY_USER_INIT return START", "a"), Warnings: []string{"2:1: YY_USER_INIT"}},
	{Name: "yywrap as a macro", Source: file("#define yywrap() next_file()", "a"), Warnings: []string{"2:1: yywrap supplies"}},
	{Name: "yywrap under a prefix", Source: "%option prefix=\"c\"\n%%\na\n%%\nint cwrap(void) { return more(); }", Warnings: []string{"5:5: cwrap supplies"}},
	{
		Name: "a function round the scanner", Warnings: []string{"7:5: yylex calls the scanner"},
		Source: file("#define YY_DECL int raw(void)", "a\n%%\nint yylex(void) { int t; while ((t = raw()) == A); return t; }\nint next(void) { return raw(); }\nint main() { return raw(); }"),
	},
	{
		Name: "each function that steers", Warnings: []string{"8:12: ENTER", "9:12: yy_start", "10:12: unput", "11:12: yy_set_bol"},
		Source: "%x S\n" + file("#define ENTER BEGIN S", "a\n%%\nvoid f() { ENTER; }\nvoid g() { yy_start = 3; }\nvoid h() { unput(1); }\nvoid i() { yy_set_bol(1); }"),
	},
	{Name: "entry code that returns", Source: "%%\n  int depth = 0;\n  if (first) {\n    return START;\n  }\na", Warnings: []string{`3:3: "if (first) {" runs each time`}},
	{Name: "entry code that reads", Source: "%%\n%{\nint c = input();\n%}\na", Warnings: []string{"3:1: runs each time"}},
	{Name: "entry code that calls", Source: "%%\n\tskip_header();\na", Warnings: []string{"2:2: runs each time"}},
	{Name: "a variable of the entry code", Source: "%%\n\tint A = 1;\nx return A;", Input: "x", Tokens: `X"x"`, Warnings: []string{"3: porting"}},
	{Name: "#if among the rules", Source: "%%\na\n%{\n#ifdef X\n%}\nb\n%{\n#endif\n%}\n", Warnings: []string{"4:1: this #if"}},
	{Name: "a bare <<EOF>> comes first", Source: "%x S\n%%\ns BEGIN(S);\n<<EOF>> return A;\n<S><<EOF>> return B;", Input: "s", Tokens: `A""`, Warnings: []string{"5: another <<EOF>>"}},
	{Name: "package in a comment", Source: "%{\n/*\npackage foo\n%yyc c\n*/\n%}\n%%\n. return A;", Input: "\x00", Tokens: `A"\x00"`},
	{Name: "package below the rules", Source: "%%\n. return A;\n%%\n#if 0\npackage foo\n#endif", Input: "\x00", Tokens: `A"\x00"`},

	{Name: "a comment that takes in the next line", Source: "%%\nx { // \\\nreturn A;\n}", Input: "x", Tokens: `MAYBE_A"x"`, Warnings: []string{"2:1: porting"}},
	{Name: "7 bits", Source: "%option 7bit\n%%\n. return A;", Input: "\xe9", Tokens: `A"\xe9"`, Warnings: []string{"1:9: above 0x7f"}},
	{Name: "full tables have 7 bits", Source: "%option ecs full\n%%\na", Warnings: []string{"1:13: above 0x7f"}},
	{Name: "full tables with classes", Source: "%option full ecs\n%%\na"},
	{Name: "fast tables with 8 bits", Source: "%option 8bit fast\n%%\na"},

	{Name: "golex does not back up", Source: goHead + "\\. return A\n\"...\" return B\n%%\n}", Input: "..", Tokens: `A"." A"."`, Warnings: []string{`9:1: fails after ".."`}},
	{Name: "golex backs up with %yym", Source: "%yym s.Mark()\n" + goHead + "\\. return A\n\"...\" return B\n%%\n}"},
	{Name: "golex need not back up", Source: goHead + "=|==|[0-9]+\\.?|'[^']*' return A\n<S>a return B\n%%\n}"},
	{
		Name: "patterns that golex reads otherwise", Input: "aa\\t1bA\xe9", Tokens: `A"aa" B"\\t" C"1" D"b" F"A" G"\xe9"`,
		Source:   goHead + "a{2} return A\n\"\\t\" return B\n[[:digit:]] return C\n[bc]{-}[c] return D\ne$ return E\n\\u0041 return F\n[\\u0080-\\uffff] return G\n%%\n}",
		Warnings: []string{"8:2: only that text", "9:2: a backslash and a letter", "10:2: very characters", "11:5: no operator", "12:2: end of the input", "14:2: the byte \\x80", "14:9: the byte \\xff"},
	},
	{Name: "a backslash in golex's quotes", Source: goHead + `"\x\"" return A` + "\n%%\n}", Input: `\x"`, Tokens: `A"\\x\""`},
	{Name: "a backslash in what may not be golex", Source: "%{\npackage p\n%}\n%%\n\"\\t\" return A", Input: "\t", Tokens: `A"\t"`, Warnings: []string{"5:2: only a backslash"}},
	{Name: "a block goes on with golex's action", Source: goHead + "a\n%{\ns.sc = S\n%}\n\treturn A\n<S>b\n%{\nreturn B\n%}\n%%\n}", Input: "ab", Tokens: `A"a" B"b"`},
	{Name: "golex and case", Source: "%option case-insensitive\n" + goHead + "a return A\n%%\n}", Warnings: []string{"1:9: outside quotes"}},
	{Name: "golex's fallback", Source: goHead + "a return A\n%%\n\treturn int(c)\n}", Warnings: []string{"10:2: no rule matches"}},
	{Name: "a fallback that panics", Source: goHead + "a return A\n%%\n\tpanic(1)\n}"},
	{Name: "a fallback for the end alone", Source: goHead + "<*>.|\\n return A\n%%\n\treturn 0\n}"},
	{Name: "golex's entry code", Source: goHead + "\tif s.pending {\n\t\treturn SEMI\n\t}\na return A\n%%\n}", Warnings: []string{"8:2: runs each time"}},
	{Name: "code at the head of Lex", Source: "%{\npackage p\nfunc lex() int {\nc := now\nif first { return START }\n%}\n%%\na return A\n%%\n}", Warnings: []string{"5:1: runs each time"}},
	{Name: "Go's variables", Source: goHead + "a return s.Kind\nb return kind\n%%\n}", Input: "ab", Tokens: `A"a" B"b"`, Warnings: []string{"8: porting", "9: porting"}},
	{Name: "iota", Source: goHead + "a return END\nb return KW\n%%\n}\nconst (\nEND = iota\nB\nKW = B\n)", Input: "ab", Tokens: `END"a" B"b"`, Warnings: []string{"8: since END is 0"}},
	{Name: "golex's end is in one mode", Source: goHead + "s s.sc = S\n\\0 return END\n%%\n}", Input: "s"},
	{Name: "golex's end in a class", Source: goHead + "[\\0\\n] return END\n%%\n}", Warnings: []string{"8: end of the input"}},
	{Name: "a begin that is proved", Source: goHead + "s s.begin(S)\n<S>s return A\n%%\n}\nfunc (s *scanner) begin(n int) { s.sc = n }", Input: "ss", Tokens: `A"s"`},
}

func TestCodeOutsideActions(t *testing.T) { parse.Run(t, outsideCases) }

func TestHeadersAreRead(t *testing.T) {
	files := fstest.MapFS{
		"src/sub/tokens.h": {Data: []byte("#ifndef TOKENS_H\n#define TOKENS_H\n#include \"more.def\"\n#define KW A\n#endif\n")},
		"src/sub/more.def": {Data: []byte("#include \"tokens.h\"\nenum { END };\n#define YY_USER_ACTION f();")},
	}
	opts := spec.ReadOptions{ReadFile: func(path string) ([]byte, error) { return fs.ReadFile(files, filepath.ToSlash(path)) }}
	s, diags := flex.Parse("src/scan.l", []byte(file("#include \"y.tab.h\"\n#include <sub/tokens.h>", "k return KW;\ne return END;")), opts)
	importtest.Expect(t, diags, "2:1: cannot read y.tab.h, so", "3:1: YY_USER_ACTION", "7:1: since END is 0")
	if s.Rules[0].Token != "A" {
		t.Errorf("got\n%s", dlx.Format(s))
	}
}
