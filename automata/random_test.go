package automata

import (
	"reflect"
	"slices"
	"testing"

	"github.com/deltalex/deltalex/internal/spectest"
	"github.com/deltalex/deltalex/spec"
)

const randomSpecs = 1000

func mustCompile(t testing.TB, s *spec.Spec) *Machine {
	t.Helper()
	m, diags := Compile(s, Limits{})
	if m == nil {
		t.Fatalf("%s: %v", s.Name, diags)
	}
	return m
}

func tokensOf(m *Machine, src []byte) []spectest.Token {
	var tokens []spectest.Token
	for t := range m.Tokens(src) {
		tokens = append(tokens, spectest.Token{Kind: m.Kinds[t.Kind], Start: t.Start, End: t.End})
	}
	return tokens
}

func TestTokensAgreeWithReference(t *testing.T) {
	for seed := range uint64(randomSpecs) {
		s := spectest.Random(seed)
		m := mustCompile(t, s)
		for i, size := range []int{0, 1, 2, 3, 5, 8, 13, 21, 34, 100} {
			src := spectest.RandomInput(s, seed<<8+uint64(i), size)
			if got, want := tokensOf(m, src), spectest.Reference(s, src); !slices.Equal(got, want) {
				t.Fatalf("seed %d, input %q:\n got %s\nwant %s", seed, src, spectest.Format(src, got), spectest.Format(src, want))
			}
		}
	}
}

// The exported stages keep whole subsets and work on characters, where Compile
// takes short cuts.
func TestStagesLeadToChars(t *testing.T) {
	for seed := range uint64(randomSpecs) {
		s := spectest.Random(seed)
		m := mustCompile(t, s)
		nfa, err := Thompson(s, Limits{})
		if err != nil {
			t.Fatal(err)
		}
		dfa, _, err := Determinize(nfa, Limits{})
		if err != nil {
			t.Fatal(err)
		}
		if minimal, _ := Minimize(m.Relabel(dfa)); !reflect.DeepEqual(minimal, m.Chars) {
			t.Fatalf("seed %d:\n got %v\nwant %v", seed, minimal, m.Chars)
		}
		if minimal, _ := Minimize(m.Bytes); !reflect.DeepEqual(minimal, m.Bytes) {
			t.Fatalf("seed %d: Bytes is not minimal, or not in breadth-first order", seed)
		}
	}
}

func TestDiagramRouteGivesTheSameDFA(t *testing.T) {
	for seed := range uint64(randomSpecs) {
		bytes := seed%4 == 0
		e := spectest.RandomPattern(seed, bytes)
		nfa, err := ThompsonRule(&spec.Spec{Bytes: bytes, Rules: []*spec.Rule{{Pattern: e}}}, 0, Limits{})
		if err != nil {
			t.Fatal(err)
		}
		bySubsets, _, err := Determinize(nfa, Limits{})
		if err != nil {
			t.Fatal(err)
		}
		diagram, err := ToDiagram(e, bytes, Limits{})
		if err != nil {
			t.Fatal(err)
		}
		byNodes, _, err := FromDiagram(diagram, Limits{})
		if err != nil {
			t.Fatal(err)
		}
		want, _ := Minimize(bySubsets)
		if got, _ := Minimize(byNodes); !reflect.DeepEqual(got, want) {
			t.Fatalf("seed %d:\n got %v\nwant %v", seed, got, want)
		}
	}
}

func TestTraceLeadsToTheTokens(t *testing.T) {
	for seed := range uint64(randomSpecs / 3) {
		s := spectest.Random(seed)
		m := mustCompile(t, s)
		src := spectest.RandomInput(s, seed, 30)
		var emitted []Token
		for step := range m.Trace(src) {
			if step.Op == Emit {
				emitted = append(emitted, step.Token)
			}
			// The label comes from Bytes and LastAccept from Chars.
			if o := m.Outcomes[step.Label]; step.Op >= Emit && !s.Stuck && o.Rule != nil && o.Rule.Pattern != nil &&
				o.Trail == nil && o.Rule.Cut.Op == spec.Whole && step.LastAccept != step.Token.End {
				t.Fatalf("seed %d, input %q: %+v", seed, src, step)
			}
		}
		if want := slices.Collect(m.Tokens(src)); !slices.Equal(emitted, want) {
			t.Fatalf("seed %d, input %q:\n got %v\nwant %v", seed, src, emitted, want)
		}
	}
}
