package automata

import (
	"fmt"
	"strings"
	"testing"

	"github.com/deltalex/deltalex/spec"
)

func describe(diags spec.Diagnostics) string {
	var lines []string
	for _, d := range diags {
		lines = append(lines, fmt.Sprintf("%d %s %s %q: %s", d.Pos.Line, d.Severity, d.Code, d.Example, d.Message))
	}
	return strings.Join(lines, "\n")
}

func TestDiagnostics(t *testing.T) {
	for _, test := range []struct {
		rules string
		want  []string // the beginning of each diagnostic
	}{
		{"A = /a*/\nB = \"b\"\nC = [ \"c\" ] before \"d\"", []string{`1 error empty-match "": rule A`, `3 error empty-match "": rule C`}},
		{`A = !"a"`, []string{"1 error empty-match"}},
		{`A = /a*/ - ""`, nil},
		{"ID = /[a-z]+/\nIF = \"if\"", []string{
			`2 warning unreachable-rule "if": rule IF can never win: all that it matches, such as "if", goes to the earlier rule ID (line 1)`}},
		{"A = /a+/\nX = \"x\"\nB = /b+/\nC = /aa|bbb/", []string{
			`4 warning unreachable-rule "aa": rule C can never win: all that it matches, such as "aa", goes to the earlier rules A (line 1) and B (line 3)`}},
		{"A = \"a\"\nA = \"a\"", []string{`2 warning unreachable-rule "a"`}},
		{"A = \"a\"\nB = \"a\" before eof", []string{`2 warning unreachable-rule "a"`}},
		{"B = \"a\" before eof\nA = \"a\"", nil},
		{"A = \"a\"\nB = ^ \"a\"", []string{`2 warning unreachable-rule "a"`}},
		{"B = ^ \"a\"\nA = \"a\"", nil},
		{"A = \"a\" -> begin m\nmode main, m {\nB = \"a\"\n}", nil},
		{"option bytes\nA = /[\\x80-\\xff]/\nB = /\\xfe/", []string{`3 warning unreachable-rule "\xfe"`}},
		{"A = \"a\"\nB = \"b\" - /./", []string{`2 warning unreachable-rule "": rule B can never win: it matches nothing`}},
		{"A = \"a\"\nE = eof\nF = eof", []string{`3 warning unreachable-rule "": rule F can never win: the end of the input goes to the earlier rule E`}},
	} {
		m, diags := Compile(mustParse(t, test.rules), Limits{})
		ok := len(diags) == len(test.want) && (m == nil) == (diags.Err() != nil)
		for i := 0; ok && i < len(diags); i++ {
			ok = strings.HasPrefix(describe(diags[i:i+1]), test.want[i])
		}
		if !ok {
			t.Errorf("%s\n got %s\nwant %s", test.rules, describe(diags), strings.Join(test.want, "\n"))
		}
	}
}

// A program can build patterns that no notation lets through.
func TestBadPatterns(t *testing.T) {
	a := spec.Literal{Chars: []rune("a")}
	loop := &spec.Def{Name: "loop"}
	loop.Expr = spec.Seq{a, spec.Ref{Def: loop}}
	for want, r := range map[string]spec.Rule{
		"defined by itself":  {Pattern: loop.Expr},
		"part missing":       {Pattern: spec.Seq{a, nil}},
		"eof in its pattern": {Pattern: spec.Seq{a, spec.End{}}},
		"complement of eof":  {Pattern: a, Before: spec.Not{X: spec.End{}}},
		"node 2":             {Pattern: spec.Diagram{Entry: []int{2}}},
	} {
		r.Modes = []spec.ModeID{0}
		m, diags := Compile(&spec.Spec{Modes: make([]spec.Mode, 1), Rules: []*spec.Rule{&r}}, Limits{})
		if m != nil || len(diags) != 1 || diags[0].Code != "bad-pattern" || !strings.Contains(diags[0].Message, want) {
			t.Errorf("got %s, want %s", describe(diags), want)
		}
	}
}

func doubling(first string) string {
	text := "let n0 = " + first + "\n"
	for i := range 60 {
		text += fmt.Sprintf("let n%d = n%d n%[2]d\n", i+1, i)
	}
	return text + `BIG = "b" n60`
}

// excessive holds rules that pass the default limits, each in its own way.
var excessive = []struct{ name, rule, flag string }{
	{"exponential", `BIG = /[01]*1[01]{24}/`, "--max-states"},
	{"complement", `BIG = "b" !/[01]*1[01]{24}/`, "--max-states"},
	{"reversed-tail", `BIG = /b+/ before /[01]{24}1[01]*/`, "--max-states"},
	{"lowering", `BIG = /\p{L}{1000}/`, "--max-states"},
	{"repeats", `BIG = /((a{1000}){1000}){1000}/`, "--max-nfa-states"},
	{"names", doubling(`"a"`), "--max-nfa-states"},
	{"empty-names", doubling(`""`), "--max-memory"},
	{"subsets", `BIG = /b((a?){1000}){100}/`, "--max-memory"},
	{"edges", `BIG = /(\p{L}{1000}){100}/`, "--max-memory"},
}

func amongOthers(rule string) string {
	return "ID = /[a-z01]+/\n" + rule + "\nNUM = /[0-9]{1,9}x/\n"
}

func TestLimitsNameTheRuleAndTheFlag(t *testing.T) {
	for _, test := range excessive {
		limits := Limits{MaxStates: 3000, MaxNFAStates: 20_000, MaxMemory: 40}
		if test.flag == "--max-memory" {
			limits = Limits{MaxMemory: 20}
		}
		m, diags := Compile(mustParse(t, amongOthers(test.rule)), limits)
		if m != nil || len(diags) == 0 {
			t.Fatalf("%s passed", test.name)
		}
		if d := diags[len(diags)-1]; d.Code != "too-many-states" || !strings.HasPrefix(d.Message, "rule BIG ") || !strings.Contains(d.Message, test.flag) {
			t.Errorf("%s: got %s, want %s", test.name, describe(diags), test.flag)
		}
	}
}

func TestTheLargestRuleIsBlamedRatherThanTheLast(t *testing.T) {
	_, diags := Compile(mustParse(t, "BIG = /a{990}/\nSMALL = /b{20}/"), Limits{MaxNFAStates: 1000})
	if want := `1 error too-many-states "": rule BIG needs more than 1000 NFA states`; !strings.HasPrefix(describe(diags), want) {
		t.Errorf("got %s", describe(diags))
	}
}

func TestLimitsLeaveRoomForRealUse(t *testing.T) {
	if got := len(mustCompile(t, mustParse(t, `A = /[01]*1[01]{12}/`)).Chars.States); got != 8192 {
		t.Errorf("%d states, want 8192", got)
	}
	mustCompile(t, mustParse(t, keywordSpec(500)))
	mustCompile(t, mustParse(t, `ID = /\p{XID_Start}\p{XID_Continue}{0,254}/`))
}
