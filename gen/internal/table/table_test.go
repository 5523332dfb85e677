package table_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/gen/internal/table"
	"github.com/deltalex/deltalex/internal/spectest"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/dlx"
	"github.com/deltalex/deltalex/spec/load"
)

func compile(t *testing.T, s *spec.Spec, diagnostics spec.Diagnostics) *automata.Machine {
	t.Helper()
	if err := diagnostics.Err(); err != nil {
		t.Fatal(err)
	}
	m, diagnostics := automata.Compile(s, automata.Limits{})
	if err := diagnostics.Err(); err != nil {
		t.Fatal(err)
	}
	return m
}

func tableOf(t *testing.T, text string) *table.Table {
	s, diagnostics := dlx.Parse("test.dlx", []byte(text), spec.ReadOptions{})
	return table.New(compile(t, s, diagnostics))
}

// eachMachine runs test on two real lexers and many random ones.
func eachMachine(t *testing.T, test func(*testing.T, *automata.Machine, *table.Table)) {
	run := func(s *spec.Spec, diagnostics spec.Diagnostics) {
		m := compile(t, s, diagnostics)
		t.Run(s.Name, func(t *testing.T) { test(t, m, table.New(m)) })
	}
	run(load.Spec("golang", load.Options{}))
	run(load.Spec("sql", load.Options{}))
	for seed := range uint64(100) {
		run(spectest.Random(seed), nil)
	}
}

func TestTableIsTheDFA(t *testing.T) {
	eachMachine(t, func(t *testing.T, m *automata.Machine, tab *table.Table) {
		for id := automata.Dead; int(id) < len(m.Bytes.States); id++ {
			var state automata.State
			if id != automata.Dead {
				state = m.Bytes.States[id]
			}
			s := table.Of(id)
			if tab.Accept[s] != state.Accept || tab.AcceptAtEnd[s] != state.AcceptAtEnd || tab.IsFinal(s) != (len(state.Edges) == 0) {
				t.Fatalf("state %d is not %+v", s, state)
			}
			for c, to := range tab.Row(s) {
				if want := table.Of(m.Bytes.Step(id, rune(c))); to != want || tab.Next(s, byte(c)) != want {
					t.Fatalf("δ(%d, %#x) = %d, want %d", s, c, to, want)
				}
			}
		}
	})
}

func TestClassesAreAsFewAsCanBe(t *testing.T) {
	eachMachine(t, func(t *testing.T, _ *automata.Machine, tab *table.Table) {
		if newline := tab.Class['\n']; tab.Samples[newline] != '\n' || slices.Contains(tab.Class['\n'+1:], newline) {
			t.Error("the newline shares its class")
		}
		seen := map[string]byte{}
		for _, c := range tab.Samples {
			var column []table.State
			for s := range tab.Rows {
				column = append(column, tab.Next(table.State(s), c))
			}
			key := fmt.Sprint(c == '\n', column)
			if other, ok := seen[key]; ok {
				t.Errorf("no state tells %#x from %#x", c, other)
			}
			seen[key] = c
		}
	})
}

func TestSetBacksAgreeWithWalks(t *testing.T) {
	eachMachine(t, func(t *testing.T, m *automata.Machine, tab *table.Table) {
		backs, input := tab.SetBacks(), spectest.RandomInput(m.Spec, 1, 500)
		for from := range input {
			s, last := tab.Starts[from%len(tab.Starts)], table.SetBack{Known: true}
			for _, c := range input[from:] {
				if s = tab.Next(s, c); s == table.Dead {
					break
				}
				if last.Bytes++; tab.Accept[s] != automata.Reject {
					last = table.SetBack{Known: true, Label: tab.Accept[s]}
				}
				if backs[s] != last && (backs[s] != table.SetBack{} || last.Bytes == 0) {
					t.Fatalf("state %d sets back by %+v, but by %+v in %.20q", s, backs[s], last, input[from:])
				}
			}
		}
	})
}

func TestSetBackIsFoundWhereItIsFixed(t *testing.T) {
	tab := tableOf(t, `N = /[0-9]+(\.[0-9]+|e[+-][0-9]|  +k)?/`)
	backs := tab.SetBacks()
	for input, want := range map[string]table.SetBack{
		"": {Known: true}, "1": {Known: true, Label: 1}, "1  ": {},
		"1.": {Known: true, Label: 1, Bytes: 1}, "1e+": {Known: true, Label: 1, Bytes: 2},
	} {
		s := tab.Starts[0]
		for _, c := range []byte(input) {
			s = tab.Next(s, c)
		}
		if backs[s] != want {
			t.Errorf("after %q: got %+v, want %+v", input, backs[s], want)
		}
	}
}

func TestShape(t *testing.T) {
	for _, test := range []struct {
		spec              string
		rescans, anchored bool
	}{
		{`A = /[a-z]+/`, false, false},
		{`A = /[0-9]+(\.[0-9]+)?/`, false, false},
		{`A = /a{50}|a/`, false, false},
		{`A = /[a-z]+=/`, true, false},
		{`A = /x(abc)*;/`, true, false},
		{`A = /a+/ before eof`, true, false},
		{`A = ^ "a"`, false, true},
		{"A = \"a\" -> begin b\nmode b {\nB = ^ \"b\"\n}", false, true},
	} {
		if tab := tableOf(t, test.spec); tab.CanRescan() != test.rescans || tab.Anchored() != test.anchored {
			t.Errorf("%s: CanRescan is %v, and Anchored %v", test.spec, tab.CanRescan(), tab.Anchored())
		}
	}
}
