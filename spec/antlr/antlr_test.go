package antlr_test

import (
	"fmt"
	"io/fs"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/antlr"
	"github.com/deltalex/deltalex/spec/dlx"
	"github.com/deltalex/deltalex/spec/internal/importtest"
)

var parse = importtest.Parser(antlr.Parse)

// lexerGrammar puts the rules on line 1, so that only their columns differ from the text here.
func lexerGrammar(rules string) string { return "lexer grammar T;" + rules + "\n" }

const words = " W: [a-z]+; S: ' ' -> skip;"

// TestAgainstANTLR has ANTLR confirm these too.
var cases = []importtest.Case{
	{Name: "sets and ranges", Source: lexerGrammar(`A: [a-c\]\-x-]+; B: '0'..'9'; C: ~([a-z] | '0'..'9' | ' '); D: .;`),
		Input: "ab]-x1é ", Tokens: `A"ab]-x" B"1" C"é" D" "`},
	{Name: "escapes", Source: lexerGrammar(`A: '\u00e9' '\u{1F600}\'\\\t'; B: [\u0041-\u{43}\n]+; C: '\uD83D\uDE01'; D: [\uD800-\uDFFF] | 'd';`),
		Input: "é😀'\\\tAC\n😁d", Tokens: `A"é😀'\\\t" B"AC\n" C"😁" D"d"`},
	{Name: "properties", Source: lexerGrammar(`G: [\p{Script=Greek}]+; U: [\p{Lu}_]+; B: [\p{InArrows}]; C: [\p{Control}]; N: [\P{Letter}];`),
		Input: "αβÉ_→\u00ad1", Tokens: `G"αβ" U"É_" B"→" C"\u00ad" N"1"`},
	{Name: "ANTLR's own properties", Source: lexerGrammar(`K: [\p{EmojiRK}]; P: [\p{EmojiPresentation=EmojiDefault}]; T: [\p{EmojiNRK}]; X: [\p{EmojiPresentation=Text}];`),
		Input: "#😀☺a", Tokens: `K"#" P"😀" T"☺" X"a"`},
	{Name: "many single characters", Source: lexerGrammar(`A: ('a'|'b'|'c'|'d'|'e'|'f'|'g'|'h'|'i'|'j'|'k'|'l'..'n'|'xy'|'z')+; B: .;`), Input: "amxyzx", Tokens: `A"amxyz" B"x"`},
	{Name: "a byte-order mark is input", Source: lexerGrammar(`B: '\uFEFF';` + words), Input: "\ufeffa", Tokens: `B"\ufeff" W"a"`},
	{Name: "case", Source: lexerGrammar(`options { caseInsensitive = true; } K: 'ask' | 'é'; X options { caseInsensitive = false; }: 'x' F; fragment F: [p-q]; N: ~[a-z]; L: .;`),
		Input: "AsKÉxPXaſk", Tokens: `K"AsK" K"É" X"xP" L"X" L"a" N"ſ" L"k"`},
	{Name: "case of one rule", Source: lexerGrammar(`K options { caseInsensitive = true; }: 'k' F; fragment F: 'f'; L: .;`),
		Input: "KfKF", Tokens: `K"Kf" L"K" L"F"`},
	{Name: "a range of mixed case does not fold", Source: lexerGrammar(`options { caseInsensitive = true; } A: [X-b]; L: .;`), Input: "Yy", Tokens: `A"Y" L"y"`},
	{Name: "commands", Source: lexerGrammar(`tokens { STR } channels { DOC } Q: '"' -> more, pushMode(IN); H: '#' -> channel(DOC); N: '0' -> type(W);` + words +
		`mode IN; END: '"' -> type(STR), popMode; TEXT: . -> more;`), Input: `a "b c"#0 "d`, Tokens: `W"a" STR"\"b c\"" W"0"`},
	{Name: "a mode in two sections", Source: lexerGrammar(`A: 'a' -> mode(M); mode M; B: 'b'; mode N; C: 'c'; mode M; D: 'd' -> mode(N);`), Input: "abdc", Tokens: `A"a" B"b" D"d" C"c"`},
	{Name: "numbers as arguments", Source: lexerGrammar(`A: 'a' -> mode(1); mode M; B: 'b' -> type(1), mode(0), channel(0);`), Input: "aba", Tokens: `A"a" A"b" A"a"`},
	{Name: "literals of parser rules", Source: "grammar T;\ns[int x] returns [int y] @init { f('{'); } : <assoc=right> 'if' W ('+' | '-') {g(\"'\");}? # One\n | 'if' # Two; catch [E e] { }\nMINUS: '-';" + words,
		Input: "if iff + -", Tokens: `T__0"if" W"iff" T__1"+" MINUS"-"`},
	{Name: "a literal that a rule does not stand for", Source: "grammar T;\ns: 'a' 'b' 'c' 'd';\nA: ('a'); fragment B: 'b'; C: 'c' -> type(A); D: 'd' -> type(A), channel(0);",
		Input: "abcd", Tokens: `T__0"a" T__1"b" A"c" T__2"d"`},

	{Name: "lazy comment", Source: lexerGrammar(`C: '/*' .*? '*/';` + words), Input: "/*/ a **/ b /**/", Tokens: `C"/*/ a **/" W"b" C"/**/"`},
	{Name: "lazy string goes on after an escaped quote", Source: lexerGrammar(`T: '"' ('\\"' | .)*? '"';` + words),
		Input: `"a\"b" c "d\"`, Tokens: `T"\"a\\\"b\"" W"c" T"\"d\\\""`},
	{Name: "lazy string whose wildcard comes first", Source: lexerGrammar(`T: '"' (. | '\\"')*? '"';` + words), Input: `"a\"b`, Tokens: `T"\"a\\\"" W"b"`},
	{Name: "greed after a lazy loop", Source: lexerGrammar(`A: '<' .*? '>'+; B: .;`), Input: "<a>>b>", Tokens: `A"<a>>" B"b" B">"`},
	{Name: "a lazy loop at the end", Source: lexerGrammar(`A: 'a' 'b'+?; B: 'b' 'c'??; C: 'c';`), Input: "abbc", Tokens: `A"ab" B"b" C"c"`},
	{Name: "a lazy loop in a fragment sees its caller", Source: lexerGrammar(`A: F '!'; fragment F: '<' .*? '>'; B: .;`), Input: "<a>b>!>!", Tokens: `A"<a>b>!" B">" B"!"`},
	{Name: "an earlier alternative ends a lazy one", Source: lexerGrammar(`A: 'ab' | 'a' .*? 'c'; B: .;`), Input: "abcaac", Tokens: `A"ab" B"c" A"aac"`},

	{Name: "EOF ends a comment", Source: lexerGrammar(`C: '#' .*? ('\n' | EOF);` + words), Input: "#a\nb #c", Tokens: `C"#a\n" W"b" C"#c"`},
	{Name: "EOF beats an earlier rule", Source: lexerGrammar(`A: 'a'; B: 'a' END; fragment END: ';' | EOF;`), Input: "aa;a", Tokens: `A"a" B"a;" B"a"`},
	{Name: "EOF after more", Source: lexerGrammar(`Q: '"' -> more, pushMode(M); mode M; OPEN: EOF; C: . -> more;`), Input: `"ab`, Tokens: `OPEN"\"ab"`},
	{Name: "EOF alone", Source: lexerGrammar(`END: EOF;` + words), Input: "a", Tokens: `W"a"`, Warnings: []string{"1:17: can match EOF alone"}},
	{Name: "empty match", Source: lexerGrammar(`A: 'a'*; B: 'b';`), Input: "aab", Tokens: `A"aa" B"b"`, Warnings: []string{"1:17: can match the empty string"}},
	{Name: "empty match that changes mode", Source: lexerGrammar(`A: 'a' -> pushMode(M); mode M; B: 'b'; OUT: -> popMode;`),
		Input: "aba", Tokens: `A"a" B"b" OUT"" A"a"`, Warnings: []string{"1:56: where no other rule matches"}},

	{Name: "nested comments", Source: lexerGrammar(`C: '/*' (C | .)*? '*/'; OP: [/*]+;` + words), Input: "/** a /* b /**/ */ c */ d /* e",
		Tokens: `C"/** a /* b /**/ */ c */" W"d" OP"/*" W"e"`, Warnings: []string{"1:17: nests by a mode"}},
	{Name: "nested brackets through fragments", Source: lexerGrammar(`B: '$' P '!' | '$'; fragment P: '(' I* ')'; fragment I: P | Q | ~[()[\]]; fragment Q: '[' I* ']';` + words),
		Input: "$(a[b()]c)! $a", Tokens: `B"$(a[b()]c)!" B"$" W"a"`, Warnings: []string{"1:17: nests by a mode"}},
	{Name: "nested comments that EOF may close", Source: lexerGrammar(`C: '{' (C | .)*? ('}' | EOF);` + words), Input: "{{}} a {b {c",
		Tokens: `C"{{}}" W"a" C"{b {c"`, Warnings: []string{"1:17: nests by a mode"}},
	{Name: "a rule around a nested one", Source: lexerGrammar(`D: '{!' (C | .)*? '}'; C: '{' (C | .)*? '}' -> channel(HIDDEN);` + words), Input: "{!{}} {{}} a",
		Tokens: `D"{!{}}" W"a"`, Warnings: []string{"1:17: nests by a mode", "1:40: nests by a mode"}},
	{Name: "an unrolled nesting loop", Source: lexerGrammar(`P: '(' ~[()]* (P ~[()]*)* ')';` + words), Input: "(a(b)c()) d",
		Tokens: `P"(a(b)c())" W"d"`, Warnings: []string{"1:17: nests by a mode"}},
	{Name: "nesting with alternatives that overlap", Source: lexerGrammar(`P: '(' (P | '\\' . | ~[()])* ')';`), Input: `(\(())`,
		Tokens: `P"(\\(())"`, Warnings: []string{"1:17: none is the beginning of another"}},
	{Name: "a wildcard before the call", Source: lexerGrammar(`C: '{' (. | C)*? '}'; X: .;`), Input: "{{}}", Tokens: `C"{{}" X"}"`, Warnings: []string{"1:17: never nests"}},

	{Name: "a loop written as recursion", Source: lexerGrammar(`L: '[' I ']'; fragment I: W | W ',' T; fragment T: I;` + words + ` X: .;`), Input: "[a,b,c,d,e][a,]", Tokens: `L"[a,b,c,d,e]" X"[" W"a" X"," X"]"`},
	{Name: "recursion that adds nothing", Source: lexerGrammar(`N: [0-9]+ ('E' N)*; B: '<' (B | .)* '>'; X: .;`), Input: "1E2E3E4E<<>>a>b", Tokens: `N"1E2E3E4" X"E" B"<<>>a>" X"b"`},

	{Name: "code", Source: lexerGrammar("options { superClass = Base; }\n@members { Token nextToken() { } }\n@header { }\nA: {p()}? 'a'\n  { f(\"}\"); } F {};\nfragment F: 'f' {g();} -> skip;"),
		Input: "af", Tokens: `A"af"`, Warnings: []string{"1:27: superclass Base", "2:2: @members takes part", "3:2: is not carried over",
			"4:4: predicate {p()}? of rule A needs porting", "5:3: action needs porting", "6:17: never runs the actions", "6:27: never runs the commands"}},
	{Name: "code that sets the mode", Source: lexerGrammar("@members { { _mode = 1; } } A: 'a';"), Warnings: []string{"1:18: @members takes part"}},
	{Name: "a misspelt option", Source: lexerGrammar("options { caseinsensitive = true; } A: 'a';"), Input: "a", Tokens: `A"a"`, Warnings: []string{"1:27: did you mean caseInsensitive?"}},
	{Name: "other recursion", Source: lexerGrammar(`A: '=' A '=' | 'a'; B: '<' (B | 'b')+ '>'; X: .;`), Input: "=a=", Tokens: `X"=" A"a" X"="`,
		Warnings: []string{"1:17: recursive in a way that needs porting", "1:37: recursive in a way that needs porting"}},
	{Name: "commands to port", Source: lexerGrammar(`A: 'a' -> type(EOF); B: 'b' -> more, channel(HIDDEN); C: 'c' -> Skip;`), Input: "bac", Tokens: `A"ba"`,
		Warnings: []string{"1:17: type(EOF)", "1:38: the channel of a rule with more", "1:81: counts as skip"}},
}

func TestCases(t *testing.T) { parse.Run(t, cases) }

const sample = `// A sample.
lexer grammar Sample;
options { caseInsensitive = true; }
channels { DOC }

// Keywords.
SELECT : 'select' ;
NAME   : LETTER (LETTER | [0-9])* ; // or a keyword
TEXT   : '"' ('\\"' | .)*? '"' ;
REMARK : '<!--' .*? '-->' -> channel(DOC) ;
COUNT  : [0-9]+ { count++; } ;
NESTED : '{' (NESTED | .)*? '}' -> skip ;
fragment LETTER : [\p{L}_] ;
`

func TestImportIsReadable(t *testing.T) {
	want := `# A sample.
#
# Channel 2 is DOC.
# The token lines are in the order of ANTLR's token numbers, which gen --antlr takes from them.

option keepbom
option foldascii

token SELECT, NAME, TEXT, REMARK, COUNT, NESTED

let LETTER = /[_\p{L}]/

# Keywords.
SELECT = "select"i

# or a keyword
NAME = LETTER /({LETTER}|[0-9])*/

# In the grammar: '"' ('\\"' | .)*? '"'
TEXT   = /"([^"\\]|\\(\\|"\\)*([^"\\]|"[^"\\]))*("|\\(\\|"\\)*""?)/
REMARK = "<!--" upto "-->" -> channel 2

# TODO: port this action:
#   count++;
COUNT = /[0-9]+/

NESTED = "{" before upto "}" -> more, push NESTED

mode NESTED {
  NESTED = "}"      -> skip, pop
  NESTED = "{"      -> more, push NESTED_inner
  NESTED = /[\s\S]/ -> more
}

mode NESTED_inner {
  NESTED = "}"      -> more, pop
  NESTED = "{"      -> more, push NESTED_inner
  NESTED = /[\s\S]/ -> more
}
`
	if diff := cmp.Diff(want, string(dlx.Format(parse.Import(t, sample).Spec))); diff != "" {
		t.Error(diff)
	}
}

func TestSavedForms(t *testing.T) { parse.CheckSavedForms(t, sample) }

func TestPortingMarksSurvivePrinting(t *testing.T) {
	s := parse.Import(t, lexerGrammar("options { superClass = B; }\nA: 'a'\n {p}?;\nB: 'b' {f();};\nC: EOF {g();};\nD: 'd' D? 'e';")).Spec
	_, diags := dlx.Parse("printed.dlx", dlx.Format(s), spec.ReadOptions{})
	if len(diags) != 5 || diags[0].Code != spec.NeedsPorting {
		t.Errorf("%v\n%s", diags, dlx.Format(s))
	}
}

func TestChannelsGetOutcomesOfTheirOwn(t *testing.T) {
	s := parse.Import(t, lexerGrammar(`A: 'a' -> skip; B: 'b' -> type(A), channel(HIDDEN); C: 'c' -> type(A), channel(7);`)).Spec
	m, _ := automata.Compile(s, automata.Limits{})
	for i, want := range []int{0, 1, 7} {
		if r := m.Outcomes[m.Labels[i]].Rule; r.Channel != want || !r.Skip {
			t.Errorf("rule %d has channel %d and skip %v", i, r.Channel, r.Skip)
		}
	}
}

func TestATokenCalledInvalidIsRenamed(t *testing.T) {
	parse.Run(t, []importtest.Case{{Source: lexerGrammar(`Invalid: 'a';`), Input: "ab", Tokens: `Invalid_2"a" Invalid"b"`, Warnings: []string{"1:17: Invalid_2"}}})
}

func TestImports(t *testing.T) {
	files := map[string]string{
		"B.g4":     "lexer grammar B; import C, T; options { caseInsensitive = true; } tokens { FromB } A: 'hidden'; B: 'b' F -> pushMode(M); mode M; MB: 'm';",
		"C.g4":     "lexer grammar C; fragment F: 'f'; C: 'c' | 'bf'; mode M; MC: [mn];",
		"V.tokens": "OLD=2\n'='=2\n",
	}
	withFiles := importtest.Parser(func(name string, src []byte, opts spec.ReadOptions) (*spec.Spec, spec.Diagnostics) {
		opts.ReadFile = func(path string) ([]byte, error) {
			if files[path] == "" {
				return nil, fs.ErrNotExist
			}
			return []byte(files[path]), nil
		}
		return antlr.Parse(name, src, opts)
	})
	src := lexerGrammar("options { tokenVocab = V; } import B; A: 'a';")
	withFiles.Run(t, []importtest.Case{{Source: src, Input: "aAcbfmn", Tokens: `A"a" Invalid"A" C"c" B"bf" MB"m" MC"n"`, Warnings: []string{"1:41: put this one in T.g4"}}})
	var names []string
	for _, token := range withFiles.Import(t, src).Spec.Tokens {
		names = append(names, token.Name)
	}
	if got := strings.Join(names, " "); got != "TOKEN_1 OLD FromB A B C MB MC" {
		t.Errorf("the tokens are numbered %s", got)
	}
	withFiles.Reject(t, lexerGrammar("import D; A: 'a';"), "1:24: cannot import D.g4")
}

func TestErrors(t *testing.T) {
	for rules, want := range map[string]string{
		"":                              "1:15: no token rules",
		"A: 'a'":                        "1:23: the file ends here",
		"A: 'a'\nB: 'b';":               "2:1: end rule A with a semicolon",
		"A: 'a;":                        "1:20: literal is never closed",
		"A: [a;":                        "1:20: set is never closed",
		"A: 'a' {f(;":                   "1:24: { is never closed",
		"A: 'a'; /* b":                  "1:25: comment is never closed",
		"A: ('a';":                      "1:24: expected )",
		"A: '';":                        "1:20: cannot be empty",
		"A: [];":                        "1:20: cannot be empty",
		`A: "a";`:                       "1:20: single quotes",
		"A: ‘a’;":                       "1:20: curly quote",
		"A: '\xe9';":                    "1:21: legacy code page",
		`A: '\d';`:                      `1:21: \d is not an escape`,
		`A: '\u12';`:                    "1:21: four hex digits",
		`A: [\u{110000}];`:              "1:21: four hex digits",
		`A: [z-a];`:                     "1:21: swap its ends",
		`A: [\p{Lettr}];`:               "1:21: did you mean Letter?",
		`A: [a-\p{L}];`:                 "1:23: end of a range",
		"A: ~'ab';":                     "1:21: single characters",
		"A: ~B; B: 'b';":                "1:21: a character, a range or a set",
		"A: DIGT; DIGIT: '0';":          "1:20: did you mean DIGIT?",
		"A: b;":                         "1:20: start with a capital",
		"a: 'a';":                       "1:17: start with a capital",
		"A: 'a'; A: 'b';":               "1:25: already defined at test:1:17",
		"A: ('a'?)*;":                   "1:17: repeats something that can match the empty string",
		"A: 'a' | 'b' -> skip;":         "1:30: one alternative",
		"A: ('a' -> skip);":             "1:25: inside brackets",
		"A: 'a' -> skp;":                "1:27: did you mean skip?",
		"A: 'a' -> pushMode;":           "1:27: needs an argument",
		"A: 'a' -> skip(A);":            "1:32: takes no argument",
		"A: 'a' -> mode(M);":            "1:32: no mode M",
		"A: 'a' -> type(99999999999);":  "1:32: no token",
		"A: 'a' -> channel(COMMENTS);":  "1:35: no channel COMMENTS",
		"options {caseInsensitive=on;}": "1:42: true or false",
	} {
		t.Run(rules, func(t *testing.T) { parse.Reject(t, lexerGrammar(rules), want) })
	}
	parse.Reject(t, "A: 'a';", "1:1: to begin the file")
	parse.Reject(t, "parser grammar P; options { tokenVocab = L; } s: A;", "1:16: L.g4")
	parse.Reject(t, "grammar G; A: 'a'; mode M; B: 'b';", "1:20: only a lexer grammar")
	parse.Reject(t, "grammar G; s: 'a'\nA: 'a';", "1:12: rule s is not finished")
	parse.Reject(t, lexerGrammar("A: 'a' );\nB: ~;"), "1:24: expected ;", "2:5: expected a character")
}

func TestLimits(t *testing.T) {
	var chain, doubling strings.Builder
	for i := range 2000 {
		fmt.Fprintf(&chain, "F%d: F%d;", i, i+1)
	}
	for i := range 60 {
		fmt.Fprintf(&doubling, "fragment F%d: F%d F%[2]d;", i, i+1)
	}
	parse.Reject(t, lexerGrammar("A: "+strings.Repeat("(", 5000)), "1: nested more than")
	parse.Reject(t, lexerGrammar(chain.String()+"F2000: 'a';"), "1: nested more than")
	small := importtest.Parser(func(name string, src []byte, _ spec.ReadOptions) (*spec.Spec, spec.Diagnostics) {
		return antlr.Parse(name, src, spec.ReadOptions{MaxSize: 1 << 16})
	})
	small.Reject(t, lexerGrammar("A: 'a'; B: .*? F0;"+doubling.String()+"fragment F60: 'a';"), "1:25: rule B needs too large an automaton")
	small.Reject(t, lexerGrammar("A: 'a'; B: .*? 'a' "+strings.Repeat("[ab] ", 40)+"'c';"), "1:25: rule B needs too large an automaton")
}

func FuzzParse(f *testing.F) { parse.Fuzz(f, append(cases, importtest.Case{Source: sample})) }
