package automata

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/deltalex/deltalex/internal/spectest"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/dlx"
	"github.com/deltalex/deltalex/spec/examples"
)

func mustParse(t testing.TB, text string) *spec.Spec {
	t.Helper()
	s, diags := dlx.Parse("t.dlx", []byte(text), spec.ReadOptions{})
	if s == nil {
		t.Fatal(diags)
	}
	return s
}

func example(t testing.TB, name string) *spec.Spec {
	t.Helper()
	text, ok := examples.Source(name)
	if !ok {
		t.Fatalf("no example %s", name)
	}
	return mustParse(t, string(text))
}

func TestCases(t *testing.T) {
	for _, c := range spectest.Cases() {
		t.Run(c.Name, func(t *testing.T) {
			s := mustParse(t, c.Spec)
			m := mustCompile(t, s)
			for _, e := range c.Examples {
				src := []byte(e.Input)
				if got := spectest.Format(src, tokensOf(m, src)); got != e.Want {
					t.Errorf("%q:\n got %s\nwant %s", src, got, e.Want)
				}
				if got := spectest.Format(src, spectest.Reference(s, src)); got != e.Want {
					t.Errorf("%q by the reference:\n got %s\nwant %s", src, got, e.Want)
				}
			}
		})
	}
}

func TestWorkedExampleSizes(t *testing.T) {
	for name, want := range map[string][2]int{"custom": {56, 55}, "javafloat": {8, 8}, "keywords": {8, 7}} {
		s := example(t, name)
		shipped := len(mustCompile(t, s).Chars.States)
		s.Rules = slices.DeleteFunc(s.Rules, func(r *spec.Rule) bool { return r.Skip })
		if got := [2]int{shipped, len(mustCompile(t, s).Chars.States)}; got != want {
			t.Errorf("%s has %v states with and without white space, want %v", name, got, want)
		}
	}
}

func TestWorkedExampleTokens(t *testing.T) {
	longest := "A" + strings.Repeat("b", 30)
	for _, test := range []struct{ name, input, want string }{
		{"custom", "+ +5", `OPERATOR"+" INTEGER"+5"`},
		{"custom", "1.1234567", `FLOAT"1.123456" INTEGER"7"`},
		{"custom", longest + "1", fmt.Sprintf(`IDENTIFIER%q INTEGER"1"`, longest)},
		{"custom", "A_1", `IDENTIFIER"A_1"`},
		{"custom", "1.5e+", `FLOAT"1.5" Invalid"e" OPERATOR"+"`},
		{"javafloat", "6.0027e+12F 3E-9D 3e3f 2. .3", `FLOAT"6.0027e+12F" FLOAT"3E-9D" FLOAT"3e3f" FLOAT"2." FLOAT".3"`},
		{"javafloat", "12.3E 123 . 12.3E-", `Invalid"12.3E " Invalid"123 " Invalid". " Invalid"12.3E-"`},
		{"keywords", "if count 123 := ifx", `IF"if" IDENTIFIER"count" NUMBER"123" ASSIGN_OP":=" IDENTIFIER"ifx"`},
	} {
		src := []byte(test.input)
		if got := spectest.Format(src, tokensOf(mustCompile(t, example(t, test.name)), src)); got != test.want {
			t.Errorf("%s, %q:\n got %s\nwant %s", test.name, src, got, test.want)
		}
	}
}

func walk(d *DFA, text string) StateID {
	s := d.Starts[0]
	for _, c := range text {
		s = d.Step(s, c)
	}
	return s
}

func TestTrueAndFalseShareAState(t *testing.T) {
	d := mustCompile(t, example(t, "custom")).Chars
	if a, b := walk(d, "tru"), walk(d, "fals"); a != b || a == Dead {
		t.Errorf("states %d and %d", a, b)
	}
}

func TestRulesWithOneOutcomeShareStates(t *testing.T) {
	d := mustCompile(t, mustParse(t, "A = \"ax\"\nB = \"bx\"\nA = \"cx\"\nA = \"dx\" -> skip")).Chars
	if a := walk(d, "a"); a != walk(d, "c") || a == walk(d, "b") || a == walk(d, "d") {
		t.Errorf("%v", d)
	}
}

func TestTrace(t *testing.T) {
	m := mustCompile(t, mustParse(t, "N = /[0-9]+(é[0-9])?/\nS = \" \" -> skip"))
	var got []string
	for s := range m.Trace([]byte("1é \xff")) {
		if s.Op == Read {
			got = append(got, fmt.Sprintf("%d: %d -%d-> %d, last %d", s.Pos, s.From, s.Char, s.To, s.LastAccept))
		} else {
			got = append(got, fmt.Sprint(map[Op]string{SetBack: "back from ", Emit: "emit at ", Skip: "skip at "}[s.Op], s.Pos, " ", s.Token))
		}
	}
	want := []string{
		"0: 0 -49-> 2, last 1", "1: 2 -233-> 3, last 1", "3: 3 -32-> -1, last 1", "back from 3 {2 0 1}", "emit at 1 {2 0 1}",
		"1: 0 -233-> -1, last -1", "emit at 3 {1 1 3}",
		"3: 0 -32-> 1, last 4", "4: 1 --2-> -1, last 4", "skip at 4 {3 3 4}",
		"4: 0 --2-> -1, last -1", "emit at 5 {1 4 5}",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestInterpreterTakesLinearTime(t *testing.T) {
	const size = 100_000
	for rules, unit := range map[string]string{
		"A = /[a-z]+=/\nB = /./":             "a",
		"A = /[a-z]+=/":                      "a",
		"A = /(aaa)+=/\nB = /(aa)+!/":        "a",
		"C = \"/*\" upto \"*/\"\nB = /[^a]/": "/* é",
		"A = \"a\" before { \"a\" } \"b\"":   "a",
	} {
		in := newInterpreter(mustCompile(t, mustParse(t, rules)), window{src: []byte(strings.Repeat(unit, size/len(unit)))})
		for range in.matches {
			if in.steps > 8*memoStride*size {
				t.Fatalf("%q: %d steps by offset %d", rules, in.steps, in.pos)
			}
		}
	}
}

// Remembered failures must not hide a match that passes the same place in another state.
func TestRememberedFailures(t *testing.T) {
	s := mustParse(t, "A = /(aaa)+=/\nB = /(aa)+!/\nC = /a{70}c?/ before eof\nD = /[ab]+d/")
	m := mustCompile(t, s)
	for n := 60; n < 140; n++ {
		for _, end := range []string{"", "=", "!", "b=", "=aad"} {
			src := []byte(strings.Repeat("a", n) + end)
			if got, want := tokensOf(m, src), spectest.Reference(s, src); !slices.Equal(got, want) {
				t.Fatalf("%q:\n got %v\nwant %v", src, got, want)
			}
		}
	}
}

func TestFromDiagramGivesSetsOfNodes(t *testing.T) {
	char := func(c rune) spec.Class { return spec.Class{Set: spec.Set{{Lo: c, Hi: c}}} }
	// { "a" } "a" "b"
	diagram := spec.Diagram{Entry: []int{1, 2}, Nodes: []spec.Node{
		{Label: char('a'), Next: []int{1, 2}}, {Label: char('a'), Next: []int{3}}, {Label: char('b'), Next: []int{0}},
	}}
	d, nodes, err := FromDiagram(diagram, Limits{})
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff([][]StateID{{1, 2}, {1, 2, 3}, {0}}, nodes); diff != "" || d.States[walk(d, "aab")].Accept != 1 {
		t.Errorf("%v\n%s", d, diff)
	}
	if _, _, err := FromDiagram(spec.Diagram{Entry: []int{1}}, Limits{}); err == nil {
		t.Error("an arc to a missing node passed")
	}
	if _, err := ToDiagram(spec.End{}, false, Limits{}); err == nil {
		t.Error("eof passed")
	}
}
