package dlx_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/dlx"
)

// Each of these has exactly one error: at this line and column, with these words in it.
var faults = []struct{ src, at, words string }{
	{"# nothing", "1:1", "no token rules"},
	{`A "a"`, "1:3", "expected = after"},
	{`A =`, "1:4", "expected a pattern"},
	{`A = "a" )`, "1:9", "expected the end of the line"},
	{`A = "a"*`, "1:8", "write { X }"},
	{`A = 'a'`, "1:5", "double quotes"},
	{`A = "a" B = "b"`, "1:11", "a line of its own"},
	{`A = "a" // b`, "1:9", "starts with #"},
	{"A = \"a\"\n  -> skip", "2:3", "end of the line above"},
	{"%option yylineno", "1:1", "--notation"},
	{`A = "a`, "1:5", "not closed"},
	{"A = `a", "1:5", "never closed"},
	{`A = "\d"`, "1:6", "use a /regex/"},
	{`A = "\xff"`, "1:5", `\u00ff`},
	{"A = ( \"a\"\nB = \"b\"", "1:5", "never closed; add )"},
	{"A = ( \"a\"\n  \"b\" ]\n \"c\" )", "2:7", ") to close the ( on line 1"},
	{"A = \"a\" @\n | \"b\" -> {\n x = 1\n}\nB = \"b\"", "1:9", "found '@'"},

	{`A = “a”`, "1:5", "curly quote"},
	{`A = "a”`, "1:7", "curly quote"},
	{"A\u00a0= \"a\"", "1:2", "no-break space"},
	{"A = \"a\" –> skip", "1:9", "typographic dash"},
	{"A = \"caf\xe9\"", "1:9", "legacy code page"},
	{"A = /[\xe9]/", "1:7", "legacy code page"},
	{"A = \"a\" -> { f(“a”) }", "1:16", "curly quote"},

	{`A = /a`, "1:5", "not closed"},
	{`A = /(a/`, "1:6", "add a )"},
	{`A = /a)/`, "1:7", "closes nothing"},
	{`A = /[a/`, "1:6", "add a ]"},
	{`A = /a.*?b/`, "1:8", "write upto"},
	{`A = /(?U)a/`, "1:8", "write upto"},
	{`A = /a++/`, "1:7", "possessive"},
	{`A = /a**/`, "1:8", "(X*)*"},
	{`A = /+/`, "1:6", `write \+`},
	{`A = /a{3,2}/`, "1:7", "{2,3}"},
	{`A = /a{99999999999999999999}/`, "1:7", "too large in A"},
	{`A = /\bif/`, "1:6", "write before"},
	{`A = /(a)\1/`, "1:9", "back-references"},
	{`A = /a(?=b)/`, "1:7", "A before B"},
	{`A = /(?<=a)b/`, "1:6", "look behind"},
	{`A = /a\z/`, "1:7", "before eof"},
	{`A = /\Qa/`, "1:6", `add \E`},
	{`A = /[z-a]/`, "1:7", "backwards"},
	{`A = /[[:alfa:]]/`, "1:7", "alpha"},
	{`A = /\p{Greak}/`, "1:6", "did you mean Greek?"},
	{`A = /\x{d800}/`, "1:6", "surrogate"},
	{`A = /^a|b/`, "1:6", "^(a|b)"},
	{`A = /a$b/`, "1:7", "only close"},
	{"let a = /^a/\nA = a", "1:10", "only open"},
	{"option bytes\nA = /[aé]/", "2:8", "holds bytes"},
	{"option bytes\nA = /\\pL/", "2:6", "holds bytes"},
	{"option bytes\nA = /\\x{100}/", "2:6", `at most \xff`},

	{"let digit = \"0\"\nA = /{digti}/", "2:7", "did you mean digit?"},
	{"A = \"a\"\nB = A", "2:5", "it is a token"},
	{"A = c.string", "1:5", "use c.string"},
	{"use c.strng", "1:5", "did you mean c.string?"},
	{"use nested.c\nA = nested.c", "2:5", "whole rules"},
	{"use other.dlx", "1:5", `use "other.dlx"`},
	{"use \"missing\"\nA = from_there", "1:5", "cannot read missing"},
	{"let a = \"a\"\nlet a = \"b\"\nA = a", "2:5", "already defined at t.dlx:1:5"},
	{"let a = b\nlet b = \"x\" a\nA = a", "2:13", "a -> b -> a"},
	{"let a = (\nA = a", "1:9", "never closed"},
	{"let a = \"a\" -> skip", "1:13", "only names a pattern"},
	{"let unused = /{b}/\nA = \"a\"", "1:16", "b is not defined"},
	{`let eof = "a"`, "1:5", "another name"},
	{`A = "a" eof`, "1:9", "follow before"},
	{"let e = eof\nA = \"a\" e", "2:9", "e holds eof"},
	{`A = "a" before !eof`, "1:17", "outside any"},
	{`A = "a" before "b" before "c"`, "1:20", "second rule"},

	{"option newline dos", "1:16", "lf, cr or unicode"},
	{"token\nA = \"a\"", "1:6", "name of a token"},
	{"token B,\nA = \"a\"", "1:9", "name of a token"},
	{`A = "a" -> error`, "1:17", "a message"},
	{`A = "a" -> error ""`, "1:18", "empty"},
	{`A = "a" -> error "x", skip`, "1:23", "choose one"},
	{`parser mode * { A = "a" }`, "1:1", "name the modes"},
	{"option caseles", "1:8", "did you mean caseless?"},
	{"option driver fast", "1:15", "stuck or longest"},
	{"optoin bytes", "1:1", "did you mean option?"},
	{`A = "a" -> skpi`, "1:12", "did you mean skip?"},
	{`A = "a" -> skip, more`, "1:18", "choose one"},
	{`A = "a" -> keep 1, back 1`, "1:20", "one keep or back"},
	{"A = \"a\" -> push txt\nmode text {}", "1:17", "did you mean text?"},
	{"mode m {\nA = \"a\"", "1:8", "never closed"},
	{"mode m {\nA = \"a\"\nmode n {\nB = \"b\"\n}", "3:1", "close the one above"},
	{"mode m {\nA = ( \"a\"\n}\nmode n {}", "3:1", ") to close"},
	{"mode m { A = @ }\nmode n {}", "1:14", "found '@'"},
	{"mode 1 {\nA = \"a\"\n}", "1:6", "name of a mode"},
	{"A = \"a\" -> {\n  if x {\n}", "1:12", "never closed"},
	{"A = \"a\" -> {\n  x := := 1\n}", "2:8", "not valid Go"},
	{"code { import \"os\" }", "1:8", "not valid Go"},
	{"state { a := 1 }", "1:11", "not valid Go"},
	{`import "a b"`, "1:8", "import path"},
	{`A = diagram { start -> 2; 1: "a" -> end }`, "1:24", "no node 2"},
	{"A = diagram {\nstart -> 1\n2: \"a\" -> end\n}\nB = \"b\"", "3:1", "must be 1"},
	{`A = diagram { start -> 1; 1: "ab" -> end }`, "1:30", "exactly one character"},
}

func TestErrors(t *testing.T) {
	for _, tt := range faults {
		s, diags := dlx.Parse("t.dlx", []byte(tt.src), withFiles(nil))
		if s != nil || len(diags) != 1 || diags[0].Pos.String() != "t.dlx:"+tt.at || !strings.Contains(diags[0].Message, tt.words) {
			t.Errorf("%s\n got %v\nwant %s: %s", tt.src, diags, tt.at, tt.words)
		}
	}
}

func TestAllErrorsInOneRun(t *testing.T) {
	_, diags := dlx.Parse("t.dlx", []byte(`A = x y
B = "b
mode m {
  C = /c*?/
  D = "d" -> push n
}
E = [ "e"
F = /\p{F}/ z`), spec.ReadOptions{})
	var got []string
	for _, d := range diags {
		got = append(got, fmt.Sprint(d.Pos.Line, ":", d.Pos.Col))
	}
	if want := strings.Fields("1:5 1:7 2:5 4:9 5:19 7:5 8:6 8:13"); !slices.Equal(got, want) {
		t.Errorf("got errors at %v, want %v:\n%v", got, want, diags)
	}
}

// numbered repeats a line n times, with %[1]d counting from 0 and %[2]d from 1.
func numbered(line string, n int) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, line+"\n", i, i+1)
	}
	return b.String()
}

func TestLimits(t *testing.T) {
	const million = 1_000_000
	tests := []struct{ name, src, code, words string }{
		{"size", strings.Repeat("#", spec.DefaultMaxSize+1), "too-large", "--max-size"},
		{"brackets", "Deep = " + strings.Repeat("(", million), "too-deep", "Deep is nested more than 1000 deep"},
		{"braces", "Deep = " + strings.Repeat("{\n", million), "too-deep", "--max-nesting"},
		{"complements", "Deep = " + strings.Repeat("!", million), "too-deep", "--max-nesting"},
		{"groups", "Deep = /" + strings.Repeat("(", million), "too-deep", "--max-nesting"},
		{"classes", "Deep = /" + strings.Repeat("[a--", million), "too-deep", "--max-nesting"},
		{"names", "A = a0\n" + numbered("let a%d = a%d", 5000) + `let a5000 = "a"`, "too-deep", "--max-nesting"},
		{"names built bottom up", `let a0 = "a"` + "\n" + numbered("let a%[2]d = a%[1]d", 5000) + `A = "a"`, "too-deep", "--max-nesting"},
		{"a long cycle", "A = a0\n" + numbered("let a%d = a%d", 500) + "let a500 = a0", "cycle", "a3 -> ... -> a499"},
		{"a cycle of files", `use "a.dlx"`, "cycle", "a.dlx -> b.dlx -> a.dlx"},
		{"files together", `use "big.dlx"` + strings.Repeat(" ", million), "too-large", "--max-size"},
		{"large classes", numbered(`A = /[\pL%d%d]/`, 10_000), "too-large", "--max-size"},
		{"many parts", "A = /" + strings.Repeat(".|", million) + "/", "too-large", "with A, the spec's patterns pass"},
		{"many rules in many modes", numbered("mode m%d_%d { }", 3000) + "mode * {\n" + numbered(`T%d = "%d"`, 3000) + "}", "too-large", "with T1397, the rules of all modes"},
		{"a huge name", "A = " + strings.Repeat("x", million), "unknown-name", "xxx... is not defined"},
		{"a huge line", "A = " + strings.Repeat(`"a" `, million/4) + "@" + strings.Repeat(" x", million/4), "syntax", "found '@'"},
	}
	opts := withFiles(map[string]string{"a.dlx": `use "b.dlx"`, "b.dlx": `use "./a.dlx"`, "big.dlx": strings.Repeat(" ", spec.DefaultMaxSize-million)})
	for _, tt := range tests {
		_, diags := dlx.Parse("t.dlx", []byte(tt.src), opts)
		if len(diags) != 1 || diags[0].Code != tt.code || !strings.Contains(diags[0].Message, tt.words) {
			t.Errorf("%s: got %.500v, want %s with %q", tt.name, diags, tt.code, tt.words)
		} else if n := len(diags[0].Render()); n > 500 {
			t.Errorf("%s: the message has %d bytes", tt.name, n)
		}
	}
}

func TestLimitsCanBeRaised(t *testing.T) {
	src := []byte("A = " + strings.Repeat("(", 2000) + `"a"` + strings.Repeat(")", 2000))
	for limit, ok := range map[int]bool{1999: false, 2000: true} {
		if s, diags := dlx.Parse("t.dlx", src, spec.ReadOptions{MaxNesting: limit}); (s != nil) != ok {
			t.Errorf("with a limit of %d: %v", limit, diags)
		}
	}
}

func TestNamesThatDoubleAreNotExpanded(t *testing.T) {
	s := parse(t, "A = /{a60}/i\nlet a0 = \"a\"\n"+numbered("let a%[2]d = a%[1]d a%[1]d", 60))
	if lines := strings.Count(string(dlx.Format(s)), "\n"); len(s.Defs) != 61 || lines != 63 {
		t.Errorf("got %d names on %d lines", len(s.Defs), lines)
	}
}

func TestErrorsAreBounded(t *testing.T) {
	for _, line := range []string{"@\n", "mode m {\n", "A = x\n", "\x01"} {
		_, diags := dlx.Parse("t.dlx", []byte(strings.Repeat(line, 100_000)), spec.ReadOptions{})
		if len(diags) == 0 || len(diags) > 201 {
			t.Errorf("%q: %d errors", line, len(diags))
		}
	}
}
