package cover

import (
	"slices"
	"strings"
	"testing"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/dlx"
)

func compile(t *testing.T, rules string) *automata.Machine {
	t.Helper()
	s, diags := dlx.Parse("test.dlx", []byte(rules), spec.ReadOptions{})
	if s == nil {
		t.Fatal(diags)
	}
	m, diags := automata.Compile(s, automata.Limits{})
	if m == nil {
		t.Fatal(diags)
	}
	return m
}

// TestMutants cuts each edge of a machine in turn, and expects some input to show it.
func TestMutants(t *testing.T) {
	m := compile(t, `
IF    = "if"
NAME  = /[a-zé]+/
REAL  = /[0-9]+\.[0-9]+(e[0-9]+)?/
QUOTE = "'" -> push text
mode text {
  CHARS = /[A-Z]+/
  OPEN  = "${" -> begin code
}
mode code {
  CLOSE = "}}" -> pop
}`)
	inputs := Inputs(m)
	lexAll := func() (tokens []automata.Token) {
		for _, input := range inputs {
			tokens = slices.AppendSeq(tokens, m.Tokens([]byte(input)))
		}
		return tokens
	}
	want := lexAll()
	for s := range m.Bytes.States {
		state := &m.Bytes.States[s]
		edges := state.Edges
		for i, e := range edges {
			state.Edges = slices.Concat(edges[:i], edges[i+1:])
			if slices.Equal(lexAll(), want) {
				t.Errorf("no input needs the edge from state %d on %q to %q", s, e.Lo, e.Hi)
			}
		}
		state.Edges = edges
	}
}

func TestLargeMachines(t *testing.T) {
	for _, rules := range []string{`WIDE = /\p{L}+/`, `LONG = /a{1000}/`} {
		inputs := Inputs(compile(t, rules))
		if size := len(strings.Join(inputs, "")); len(inputs) < 100 || len(inputs) > maxInputs || size > maxBytes {
			t.Errorf("%s has %d inputs of %d bytes", rules, len(inputs), size)
		}
	}
}
