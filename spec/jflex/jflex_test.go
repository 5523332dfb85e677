package jflex_test

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/dlx"
	"github.com/deltalex/deltalex/spec/internal/importtest"
	"github.com/deltalex/deltalex/spec/jflex"
)

var parse = importtest.Parser(jflex.Parse)

func readFile(t testing.TB, name string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// rules starts a file that has only rules, which then begin on line 3.
const rules = "%%\n%%\n"

var cases = []importtest.Case{
	{Name: "a dot stops at any line end", Source: rules + ".+ { return L; }", Input: "a\rb\u2028é", Tokens: `L"a" Invalid"\r" L"b" Invalid"\u2028" L"é"`},
	{Name: "$ needs a line end", Source: rules + "a$ { return L; }\na { return A; }\n\\R { }", Input: "a\ra\r\na", Tokens: `L"a" L"a" A"a"`},
	{Name: "^ follows any line end", Source: rules + "^a { return L; }\n[^] { }", Input: "aa\ra\u2028a\fa", Tokens: `L"a" L"a" L"a" L"a"`},
	{Name: "\\w has no joiners", Source: rules + `\w+ { return W; } \W { return N; }`, Input: "a\u200db", Tokens: `W"a" N"\u200d" W"b"`, Warnings: []string{"3:1: follow Unicode"}},
	{Name: "8 bits", Source: "%%\n%8bit\n%%\n. { return A; }", Input: "€", Tokens: `A"€"`, Warnings: []string{"2:1: throws"}},
	{Name: "a space before a predefined class", Source: rules + "[ \\d] { return D; }\n[\\d ] { return S; }", Input: "1 ", Tokens: `D"1" S" "`, Warnings: []string{"3:3: follow Unicode"}},
	{Name: "$ leaves all of a line end", Source: rules + "[^\\n]+$ { return L; }\n\\R { }", Input: "ab\r\n", Tokens: `L"ab" L"\r"`},
	{Name: "a shared action with lookahead", Source: rules + "ab |\nb/c { return A; }", Warnings: []string{"4: share its action"}},
	{Name: "the four i", Source: "%%\n%caseless\n%%\n\"if\" { return IF; }\nİ { f(); }", Input: "İFıfi", Tokens: `IF"İF" IF"ıf" LETTER"i"`, Warnings: []string{"5: porting"}},
	{
		Name: "constants", Input: "abcd", Tokens: `A"a" A"b" STOP"c" ZERO"d"`, Warnings: []string{"10: since STOP is -1"},
		Source: "%%\n%int\n%{\npublic final static int A = 1, B = A;\nstatic final int STOP = -1;\nfinal int ZERO = 0;\n%}\n%%\na { return A; } b { return B; }\nc { return STOP; }\nd { return this.ZERO; }",
	},
	{Name: "0 ends the scan for byaccj", Source: "%%\n%byaccj\n%%\na { return 0; }\n<<EOF>> { return 0; }", Input: "a", Tokens: `A"a"`, Warnings: []string{"4: ends the scan"}},
	{
		Name: "variables", Input: "abcd", Tokens: `A"a" B"b" C"c" D"d"`, Warnings: []string{"9: porting", "10: porting", "11: porting", "12: porting"},
		Source: "%%\n%ctorarg int Given\n%{\nprivate int ONE, TWO;\nMap<String, Kind> m; final Config CFG;\nstatic class Box { static int NOW; }\n%}\n%%\n" +
			"a { return Given; }\nb { return TWO; }\nc { return CFG.KIND; }\nd { return Box.NOW; }",
	},
	{
		Name: "wrappers that are looked into", Input: "abcde", Tokens: `A"a" B"b" C"c" D"d" E"e"`, Warnings: []string{"12: word does more", "13: porting", "14: porting"},
		Source: "%%\n%{\nSymbol symbol(int t) { return symbol(t, null); }\nSymbol symbol(int t, Object v) { return new Symbol(t, yyline, yycolumn, v); }\n" +
			"Token token(Kind k) { Token t = new Token(k, yytext()); return t; }\nSymbol word(int v) { return new Symbol(sym.WORD, v); }\n" +
			"Symbol newToken(int t) { if (yylength() > 3) return symbol(sym.LONG); return symbol(t); }\n%}\n%%\n" +
			"a { return symbol(sym.A); }\nb { return token(Kind.B); }\nc { return word(C); }\nd { return newToken(sym.D); }\ne { other.yybegin(YYINITIAL); return E; }",
	},
	{Name: "an inherited wrapper", Source: "%%\n%extends Base\n%%\na { return symbol(A); }\nb { return symbol(B); }", Input: "ab", Tokens: `A"a" B"b"`, Warnings: []string{"4: symbol is not defined"}},
	{Name: "a state as a token", Source: "%%\n%state TEXT\n%%\na { return TEXT; }\nb { return sym.TEXT; }", Warnings: []string{"4: is a start condition"}},
	{
		Name: "the scanner's own fields", Warnings: []string{"4:1: zzLexicalState", "7:17: zzMarkedPos", "8:23: zzAtBOL", "9:5: peek calls the scanner"},
		Source: "%%\n%x S\n%init{\nzzLexicalState = S;\n%init}\n%{\nvoid back() { --zzMarkedPos; }\nvoid restart() { this.zzAtBOL = true; }\n" +
			"int peek() throws A, B { int t = yylex(); return t == 1 ? 2 : t; }\nint at() { return zzStartRead; }\n%}\n%%\na { }",
	},
	{Name: "a byte-order mark is input", Source: rules + "[^] { return C; }", Input: "\ufeff", Tokens: `C"\ufeff"`},
	{Name: "the empty class", Source: rules + "a [] { return N; }\na ![] { return A; }", Input: "abc", Tokens: `A"abc"`},
	{Name: "surrogates", Source: rules + `"\uD83D\uDE00" { return S; }` + "\n\\uD800 { }", Input: "😀", Tokens: `S"😀"`, Warnings: []string{"4:1: surrogates"}},
	{Name: "break properties", Source: "%%\n%unicode 6.3\n%%\n[\\p{WB:ALetter}\\p{LB : SA}]+ { return W; }", Input: "aก", Tokens: `W"aก"`, Warnings: []string{"2:1: not 6.3"}},
	{Name: "a later macro wins", Source: "%%\nA = a\nA = b\n%%\n{ A } { return A; }", Input: "b", Tokens: `A"b"`, Warnings: []string{"3:1: already defined"}},
	{Name: "a macro on the next line", Source: "%%\nA =\n  // first\n  \"a\"\n  /* second */\n  | b\n%%\n{A} { return A; }", Input: "ab", Tokens: `A"a" A"b"`},
	{Name: "an unused cycle", Source: "%%\nA = a{A}\nB = {C}\n%%\na { }", Warnings: []string{"2:1: never used", "3:1: never used"}},
	{Name: "a macro in a class", Source: "%%\nD = [0-9] | _\n%%\n[{D}a--1]+ { return H; }", Input: "a_21", Tokens: `H"a_2" Invalid"1"`},
	{Name: "directives share a line", Source: "%%\n%line %caseless /* c */\n%%\na { return A; }", Input: "A", Tokens: `A"A"`},
	{Name: "an empty match is lost", Source: rules + "!(a|[^]{2}[^]*) { return N; }", Input: "ba", Tokens: `N"b" Invalid"a"`, Warnings: []string{"3:1: empty string"}},
	{
		Name: "wrappers", Input: "abcde+", Tokens: `A"a" B"b" C"c" d"d" E"e" PLUS"+"`,
		Source: rules + `a { return symbol(sym.A); }
b { return new Symbol(sym.B, yyline, yycolumn, yytext()); }
c { return factory.newSymbol("c", sym.C); }
d { return symbol(sym.d); }
e { return Types.E; }
"+" { return (int) yycharat(0); }`,
	},
	{Name: "one name in two classes", Source: rules + "a { return Html.X; }\nb { return Css.X; }\nc { return X; }", Input: "abc", Tokens: `X"a" Css_X"b" X"c"`},
	{
		Name: "actions to port", Source: rules + "a { return symbol(NUM, parse(yytext())); }\nb { throw new Error(); }\nc { return this.kind; }\nd { yypushStream(f); }",
		Input: "abcd", Tokens: `NUM"a" B"b" C"c" D"d"`, Warnings: []string{"3: porting", "4: porting", "5: porting", "6: buffer switching"},
	},
	{Name: "a string as the value", Source: rules + `a { return symbol(sym.A, "1"); }`, Input: "a", Tokens: `A"a"`, Warnings: []string{"3: porting"}},
	{Name: "a field", Source: "%%\n%{\nKind pending;\n%}\n%%\na { return pending; }", Input: "a", Tokens: `A"a"`, Warnings: []string{"6: porting"}},
	{Name: "all of the match goes back", Source: "%%\n%x S\n%%\na { yybegin(S); yypushback(yylength()); }\n<S> a+ { return A; }", Input: "aa", Tokens: `A"aa"`},
	{Name: "pushback in UTF-16 units", Source: rules + "a [^] { yypushback(1); return A; }", Input: "a😀", Tokens: `A"a" Invalid"😀"`, Warnings: []string{"3:1: UTF-16"}},
	{Name: "<<EOF>> that stops", Source: rules + "<<EOF>> { return symbol(sym.EOF); }"},
	{Name: "<<EOF>> in a state", Source: "%%\n%x S\n%%\ns { yybegin(S); }\n<<EOF>> { return null; }\n<S> <<EOF>> { yybegin(YYINITIAL); return OPEN; }", Input: "s", Tokens: `OPEN""`},
	{Name: "%eofval", Source: "%%\n%eofval{\n return END;\n%eofval}\n%%\na { }", Input: "a", Tokens: `END""`},
	{
		Name: "code that steers", Source: "%%\n%x S\n%init{\n yybegin(S);\n%init}\n%eof{\n close();\n%eof}\n%%\na { }",
		Warnings: []string{"4:2: yybegin", "6:1: %eof{"},
	},
}

func TestCases(t *testing.T) { parse.Run(t, cases) }

func TestSavedForms(t *testing.T) { parse.CheckSavedForms(t, readFile(t, "language.flex")) }

func TestNamesAndCommentsAreKept(t *testing.T) {
	text := string(dlx.Format(parse.Import(t, readFile(t, "language.flex")).Spec))
	for _, want := range []string{"# A small language", "# Macros may use", "let Number ", `\p{Greek}`, "# Keywords come first", "# a } in a comment", "mode STRING {"} {
		_, after, ok := strings.Cut(text, want)
		if !ok {
			t.Fatalf("no %q in\n%s", want, text)
		}
		text = after
	}
}

func TestErrors(t *testing.T) {
	for src, want := range map[string][]string{
		"class A {}":                             {"1:11: no rules"},
		"%%\nDigit = [0-9]\n%%\n{Digt} {X} { }":  {"4:1: did you mean Digit?", "4:8: X is not defined"},
		"%%\n%state STR\n%%\n<STRR> a { }":       {"4:2: did you mean STR?"},
		"%%\nA = {B}\nB = [{A}]\n%%\n{A} { }":    {"3:6: A is defined in terms of itself"},
		"%%\nA = ab\n%%\n[{A}] { }":              {"4:2: not a class"},
		"%%\n%unicod\nA a\n%%\na { }":            {"2:1: did you mean unicode?", "3:3: expected a macro"},
		rules + "[z-a] { }\n(a { }\n* { }\n\"b":  {"3:2: backwards", "4:1: parenthesis", "5:1: unexpected *", "6:1: string"},
		rules + "\\p{Greec} { }\n\\U110000 { }":  {"3:1: did you mean Greek?", "4:1: no such character"},
		rules + "a\nb { }\nc{2,1} { }\nd {\n":    {"3:1: no action", "5:2: minimum", "6:3: never ends"},
		rules + "<YYINITIAL> {\n a { }":          {"3:1: never closed"},
		rules + "a |":                            {"3:1: no rule follows"},
		rules + "\"caf\xe9\" { }":                {"3:5: code page"},
		rules + "\"a” { }":                       {"3:1: curly quote"},
		"%%\nA\u00a0= a\n%%\na { }":              {"2:2: no-break space"},
		"%%\n%{\nint x;\n":                       {"2:1: never closed"},
		rules + strings.Repeat("(", 1<<20):       {"3:1001: --max-nesting"},
		rules + strings.Repeat(`\w`, 1<<13):      {"3: --max-size"},
		rules + strings.Repeat("[", 1<<20):       {"3:1001: --max-nesting"},
		rules + strings.Repeat("~", 1<<16) + "a": {"3: --max-nesting"},
	} {
		parse.Reject(t, src, want...)
	}
}

func TestInclude(t *testing.T) {
	files := fstest.MapFS{
		"dir/my macros": {Data: []byte("\ufeffA = a\r\n%include sub/more")},
		"dir/sub/more":  {Data: []byte("%xstate S")},
		"dir/rules":     {Data: []byte("{A} { return A; }")},
		"dir/late":      {Data: []byte("[a-z] { return ANY; }")},
		"dir/faulty":    {Data: []byte("\nB = (")},
		"dir/loop":      {Data: []byte("%include sub/loop")},
		"dir/sub/loop":  {Data: []byte("%include ../loop")},
	}
	for i := range 40 {
		files[fmt.Sprint("dir/twice", i)] = &fstest.MapFile{Data: []byte(strings.Repeat(fmt.Sprintf("%%include twice%d\n", i+1), 2))}
	}
	files["dir/twice40"] = &fstest.MapFile{}
	opts := spec.ReadOptions{MaxSize: 1 << 16, ReadFile: func(path string) ([]byte, error) { return fs.ReadFile(files, filepath.ToSlash(path)) }}

	s, diags := jflex.Parse("dir/main.flex", []byte("%%\n%include my macros\n%%\n<S> {\n  %include rules\n}"), opts)
	if len(diags) > 0 || len(s.Rules) != 1 || filepath.ToSlash(s.Rules[0].Pos.String()) != "dir/rules:1:1" || s.Rules[0].Modes[0] != 1 {
		t.Fatalf("got %+v, %v", s, diags)
	}
	if s, _ = jflex.Parse("dir/main.flex", []byte(rules+"a { return A; }\n%include late"), opts); s.Rules[0].Token != "ANY" {
		t.Errorf("JFlex prefers the action on the lower line, but got\n%s", dlx.Format(s))
	}
	for name, want := range map[string]string{
		"faulty":    "dir/faulty:2:6: error: expected a pattern",
		"loop":      "dir/sub/loop:1:10: error: ../loop includes itself",
		"main.flex": "dir/main.flex:2:10: error: main.flex includes itself",
		"missing":   "dir/main.flex:2:10: error: cannot include missing",
		"twice0":    "with the files that it includes",
	} {
		_, diags := jflex.Parse("dir/main.flex", []byte("%%\n%include "+name+"\n%%\na { }"), opts)
		if len(diags) != 1 || !strings.Contains(filepath.ToSlash(diags.Error()), want) {
			t.Errorf("%s: got %v, want %s", name, diags, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	parse.Fuzz(f, append(cases, importtest.Case{Source: readFile(f, "language.flex")}, importtest.Case{Source: "%%\n%include x\n%%\n{Included} { }"}))
}
