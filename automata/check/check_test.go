package check

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/dlx"
	"github.com/deltalex/deltalex/spec/examples"
	"github.com/deltalex/deltalex/spec/goyacc"
)

func compile(t testing.TB, s *spec.Spec) *automata.Machine {
	t.Helper()
	m, diags := automata.Compile(s, automata.Limits{})
	if m == nil {
		t.Fatal(diags)
	}
	return m
}

// machine compiles rules, or the example that they name.
func machine(t testing.TB, rules string) *automata.Machine {
	t.Helper()
	src, ok := examples.Source(rules)
	if !ok {
		src = []byte(rules)
	}
	s, diags := dlx.Parse("t.dlx", src, spec.ReadOptions{})
	if s == nil {
		t.Fatal(diags)
	}
	return compile(t, s)
}

func withCode(diags spec.Diagnostics, code string) spec.Diagnostics {
	return slices.DeleteFunc(slices.Clone(diags), func(d spec.Diagnostic) bool { return d.Code != code })
}

func TestFindings(t *testing.T) {
	const stuck = "option driver stuck\n"
	for _, test := range []struct{ code, rules, want string }{
		{"unused-name", "let a = \"a\"\nlet b = a\nlet c = \"c\"\nlet d = \"d\"\nA = !{ c } before d", `warning 1 "", warning 2 ""`},
		{"unused-name", "use c\nA = c.string", ""},

		{"unused-mode", "A = \"a\"\nmode m {\nB = \"b\" -> push n\n}\nmode n {\nC = \"c\"\n}", `warning 2 "", warning 5 ""`},
		{"unused-mode", "A = \"a\"\nB = \"a\" -> push m\nmode m {\nB = \"b\"\n}", `warning 3 ""`},
		{"unused-mode", "A = \"a\" -> { l.Push(modeText) }\nmode text {\nB = \"b\"\n}", ""},
		{"unused-mode", "A = \"a\"\nE = eof -> begin m\nmode m {\nF = eof\n}", ""},

		{"unreachable-rule", stuck + "NL = \"\\n\"\nS = \" \" -> skip\nW = /a|\\t/", `warning 2 "\n"`},

		{"quadratic-lookahead", `A = "a" before /a*b/`, `warning 1 "ab"`},
		{"quadratic-lookahead", `A = "a" before upto "b"`, `warning 1 "ab"`},
		{"quadratic-lookahead", "A = \"a\" before upto \"b\" -> push m\nmode m { B = \"b\" -> pop\nC = /./ }", ""},
		{"quadratic-lookahead", "A = \"a\" before upto \"b\" -> push m\nmode m { B = \"a\" -> pop\nC = /./ }", `warning 1 "ab"`},
		{"quadratic-lookahead", `A = /a+/ -> keep 1`, `warning 1 "a"`},
		{"quadratic-lookahead", "A = /a+/ before /b{0,80}c/\nB = /b+/ $\nC = /c+/ -> back 1\nD = /d{1,9}/ -> keep 1", ""},
		{"quadratic-lookahead", `A = "a" before ( /b+/ - /bbb+/ )`, ""},

		{"unmatched-input", "custom", `note 1 "a"`},
		{"unmatched-input", `A = /.|\n/`, ""},
		{"unmatched-input", `A = /./`, `note 1 "\n"`},
		{"unmatched-input", "A = /[^x]/\nB = \"x\" before ( /[^y]/ | eof )", `note 1 "xy"`},
		{"unmatched-input", "A = /[^x]/\nB = ^ \"x\"", `note 1 " x"`},
		{"unmatched-input", stuck + `A = /\S/`, ""},
		{"unmatched-input", "option bytes\nA = /[^\\xfe]/", `note 1 "\xfe"`},
		{"unmatched-input", "A = /[^<]/\nO = \"<<\" -> push m\nO = \"<\"\nmode m {\nB = /[^>]/\n}", `note 4 "<<>"`},

		{"backs-up", "custom", `note 8 "0.", note 7 "0.0e"`},
		{"backs-up", "keywords", ""},
		{"backs-up", "javafloat", ""},
		{"backs-up", "O = \"(\" -> push m\nmode m {\nA = \"a\"\nB = \"abc\"\n}", `note 3 "(ab"`},

		{"drivers-differ", "keywords", ""},
		{"drivers-differ", "custom", `note 7 "0.0E"`},
		{"drivers-differ", "javafloat", `note 9 "0.e"`},
		{"drivers-differ", stuck + "D = \".\"\nE = \"...\"", `warning 2 ".."`},
		{"drivers-differ", stuck + "A = \"a\"\nB = \"a b\"", `warning 2 "a "`},
		{"drivers-differ", stuck + "A = \"a\"\nB = \"abc\"\nC = \"bde\"", `warning 2 "abde"`},
		{"drivers-differ", stuck + "A = \"a\"\nB = \"abc\"\nC = \"bc\"", `note 2 "ab"`},
		{"drivers-differ", stuck + "O = \"(\" -> push m\nmode m {\nA = /a|aaa/\nC = \")\" -> pop\n}", `warning 4 "(aa)"`},
	} {
		m := machine(t, test.rules)
		var found []string
		all := Run(m, Options{Notes: true})
		for _, d := range withCode(all, test.code) {
			found = append(found, fmt.Sprintf("%s %d %q", d.Severity, d.Pos.Line, d.Example))
		}
		if got := strings.Join(found, ", "); got != test.want {
			t.Errorf("%s in\n%s\n got %s\nwant %s", test.code, test.rules, got, test.want)
		}
		warnings := slices.DeleteFunc(all, func(d spec.Diagnostic) bool { return d.Severity == spec.Note })
		if got := Run(m, Options{}); !slices.Equal(got, warnings) {
			t.Errorf("%s\nwithout notes: got %v, want %v", test.rules, got, warnings)
		}
	}
}

func TestExamplesAreSound(t *testing.T) {
	for _, name := range examples.Names() {
		m := machine(t, name)
		_, diags := automata.Compile(m.Spec, automata.Limits{})
		for _, d := range append(diags, Run(m, Options{Notes: true})...) {
			if d.Severity != spec.Note || d.Code == "incomplete" {
				t.Errorf("%s: %s", name, d.Render())
			}
		}
	}
}

// clashes returns the pairs in the notes, as "FIRST SECOND", with their examples.
func clashes(m *automata.Machine, g Grammar) map[string]string {
	pairs := map[string]string{}
	for _, d := range withCode(Run(m, Options{Notes: true, Grammar: g}), "adjacent-tokens") {
		names, _, _ := strings.Cut(d.Message, ":")
		first, seconds, _ := strings.Cut(names, " needs a separator before ")
		for second := range strings.SplitSeq(seconds, ", ") {
			pairs[first+" "+second] = d.Example
		}
	}
	return pairs
}

func TestAdjacentTokens(t *testing.T) {
	want := map[string]string{
		"IF IF": "ifif", "IF IDENTIFIER": "ifa", "IF NUMBER": "if0", "NUMBER NUMBER": "00",
		"IDENTIFIER IF": "aif", "IDENTIFIER IDENTIFIER": "aa", "IDENTIFIER NUMBER": "a0",
	}
	if diff := cmp.Diff(want, clashes(machine(t, "keywords"), nil)); diff != "" {
		t.Error(diff)
	}
	if got := clashes(machine(t, "custom"), nil)["OPERATOR INTEGER"]; got != "+0" {
		t.Errorf("OPERATOR INTEGER: %q", got)
	}
	// The second token is read in the mode that the first one leaves.
	got := clashes(machine(t, "O = /<+/ -> push m\nmode m {\nL = \"<\" -> pop\nLL = \"<<<\"\n}"), nil)
	if diff := cmp.Diff(map[string]string{"O L": "<<", "O LL": "<<<<", "L O": "< <<<"}, got); diff != "" {
		t.Error(diff)
	}
}

func TestAdjacentTokensInAGrammar(t *testing.T) {
	g, diags := goyacc.Parse("g.y", []byte("%token Integer FLOAT\n%%\ne: Integer | FLOAT | e '+' Integer | '(' e ')'"), spec.ReadOptions{})
	if g == nil {
		t.Fatal(diags)
	}
	if diff := cmp.Diff(map[string]string{"OPERATOR INTEGER": "+0"}, clashes(machine(t, "custom"), g)); diff != "" {
		t.Error(diff)
	}
}

func keywords(n int) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, "K%d = \"k%xz\"i\n", i, i*2654435761%(1<<24))
	}
	return b.String() + `ID = /\p{L}[\p{L}0-9]*/`
}

func TestManyClashesAreGrouped(t *testing.T) {
	m := machine(t, keywords(60))
	if notes, pairs := withCode(Run(m, Options{Notes: true}), "adjacent-tokens"), clashes(m, nil); len(notes) != 61 || len(pairs) != 61*61 {
		t.Errorf("%d notes for %d pairs", len(notes), len(pairs))
	}
}

func TestStatesLeavesOutTheDeadState(t *testing.T) {
	if got := States(machine(t, "A = \"a\" -> begin m\nmode m {\nE = eof\n}")); got != 2 {
		t.Errorf("%d states, want 2", got)
	}
}

func BenchmarkRun(b *testing.B) {
	for _, n := range []int{50, 500} {
		b.Run(fmt.Sprint("keywords=", n), func(b *testing.B) {
			m := machine(b, keywords(n))
			b.ReportAllocs()
			for b.Loop() {
				if notes := withCode(Run(m, Options{Notes: true}), "adjacent-tokens"); len(notes) != n+1 {
					b.Fatalf("%d notes", len(notes))
				}
			}
		})
	}
}
